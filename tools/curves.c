#include "base/memory.h"
#include "cli/tool.h"
#include "plot/campaign_plots.h"
#include "recording/entry_table.h"

typedef struct {
    ep_recording_request request;
    const char *area, *gauge;

    ep_label formulas[2];
    ep_model models[2]; /* of the area and the gauge */

    bool has_titles;

    ep_session *session;
    ep_recordings *files;
    const ep_recording **curves; /* of the files that could be read */
    size_t count, capacity;
    const ep_recording *with_unit[2]; /* the first to have one for the column, and for --along */
    ep_entry_table entries;
} settings;

static bool take_window(const ep_option *option, const char *text, void *target, ep_error *error)
{
    double *window = target;
    ep_view rest = ep_view_of(text);
    ep_label from = ep_label_of_view(ep_view_split(&rest, ','));
    return (rest.start && ep_take_nonnegative(option, from.text, &window[0], error) &&
            ep_take_probability(option, rest.start, &window[1], error) && window[0] < window[1]) ||
           EP_FAIL(error, EP_BAD_CALL, "--window takes two rising strains, as 0.05%%,0.25%%; not '%.60s'",
                   text);
}

static const ep_option options[] = {
    {"column", 'c', "COL", ep_take_text, offsetof(settings, request.columns[EP_VALUE]),
     "the recorded load or stress, whose peak is wanted"},
    {"along", 0, "COL", ep_take_text, offsetof(settings, request.columns[EP_ALONG]),
     "time or travel: add its value at the peak"},
    {"by", 'b', "COL", ep_take_names, offsetof(settings, request.by),
     "for curves in one long table; may be repeated"},
    {"area", 0, "MM2", ep_take_text, offsetof(settings, area),
     "the cross-section, or a formula of the entries such as 'width*thickness': add the strength"},
    {"strain", 0, "COL", ep_take_text, offsetof(settings, request.columns[EP_DEFORMATION]),
     "add the modulus, the proof and yield stresses, the elongations and the energy"},
    {"gauge", 0, "MM", ep_take_text, offsetof(settings, gauge),
     "its length, or a formula, if that column is a length"},
    {"offset", 0, "STRAIN", ep_take_probability, offsetof(settings, request.tensile.offset),
     "of the proof stress (default 0.2%)"},
    {"window", 0, "FROM,TO", take_window, offsetof(settings, request.tensile.window),
     "the strains between which the modulus is taken, as 0.05%,0.25%"},
    {"oscillation", 0, NULL, ep_take_switch, offsetof(settings, request.oscillation),
     "for a bridge's deflection along time: its period, damping and dynamic factor"},
    {0},
};

static void read_file(void *context, size_t file, unsigned worker)
{
    settings *chosen = context;
    ep_read_recordings(&chosen->session->input, file, &chosen->request, &chosen->files[file]);
    if (worker == 0)
        ep_report_progress(&chosen->session->reporter, "files read", file);
}

static bool take_curve(settings *chosen, const ep_recording *curve, ep_error *error)
{
    const char *const *names = chosen->request.columns;
    for (int i = 0; i < 2; i++) {
        const ep_recording *first = chosen->with_unit[i];
        if (first &&
            !ep_check_units(names[i], curve->name, curve->units[i], first->name, first->units[i], error))
            return false;
        if (!first && curve->units[i] && *curve->units[i])
            chosen->with_unit[i] = curve;
    }
    if (chosen->count == chosen->capacity &&
        !ep_grow((void *)&chosen->curves, &chosen->capacity, chosen->count + 1, sizeof(void *)))
        return EP_NO_MEMORY(error);
    chosen->curves[chosen->count++] = curve;
    return ep_visit_entries(&chosen->entries, curve, error);
}

static bool take_file(settings *chosen, const ep_recordings *file, ep_error *error)
{
    const ep_session *session = chosen->session;
    for (size_t at = 0; at < file->warnings.length; at += strlen(file->warnings.bytes + at) + 1)
        ep_report(&session->reporter, "%s", file->warnings.bytes + at);
    if (file->failed && session->input.options.skip_bad) {
        ep_report(&session->reporter, "%s; the file is skipped", file->error.message);
        return true;
    }
    /* A column that other files have is no fault of the call. */
    if (file->failed)
        return EP_FAIL(error, chosen->count ? EP_BAD_DATA : file->error.fault, "%s", file->error.message);
    for (size_t i = 0; i < file->count; i++)
        if (!take_curve(chosen, &file->items[i], error))
            return false;
    return true;
}

static const char *const tensile_columns[] = {
    "modulus (MPa)",      "proof (MPa)",         "upper_yield (MPa)", "lower_yield (MPa)",
    "strain_at_peak (%)", "strain_at_break (%)", "energy (MJ/m³)"};

static void set_columns(ep_session *session, const settings *chosen)
{
    ep_columns *columns = &session->output.columns;
    const char *unit = chosen->with_unit[0] ? chosen->with_unit[0]->units[0] : NULL;
    const char *along_unit = chosen->with_unit[1] ? chosen->with_unit[1]->units[1] : NULL;
    ep_set_columns(session, NULL, chosen->has_titles ? "file curve" : "file", chosen->has_titles ? 2 : 1);
    ep_add_entry_columns(&chosen->entries, columns);
    ep_add_column(columns, "points");
    if (chosen->request.columns[EP_VALUE])
        ep_add_column(columns, ep_column_title("peak", unit).text);
    if (chosen->request.columns[EP_ALONG])
        ep_add_column(columns, ep_column_title("at", along_unit).text);
    if (chosen->request.oscillation) {
        ep_add_column(columns, ep_column_title("period", along_unit).text);
        ep_add_columns(columns, "decrement damping");
        ep_add_column(columns, ep_column_title("static", unit).text);
        ep_add_column(columns, "dynamic_factor");
    }
    if (chosen->area)
        ep_add_column(columns, "strength (MPa)");
    for (size_t i = 0; chosen->request.columns[EP_DEFORMATION] && i < EP_COUNT(tensile_columns); i++)
        ep_add_column(columns, tensile_columns[i]);
    ep_add_columns(columns, "note flags");
}

static bool put_curves(ep_job *job, const void *context, ep_error *error)
{
    settings *chosen = *(settings *const *)context;
    for (size_t i = 0; i < chosen->count; i++) {
        const ep_recording *curve = chosen->curves[i];
        const ep_oscillation *swing = &curve->oscillation;
        if (!ep_visit_entries(&chosen->entries, curve, error))
            return false;
        ep_put_text(&job->rows, curve->name);
        if (chosen->has_titles)
            ep_put_text(&job->rows, curve->title ? curve->title : "1");
        ep_put_entries(&chosen->entries, &job->rows);
        ep_put_numbers(&job->rows, (const double[]){curve->points, curve->peak, curve->at},
                       1U + (chosen->request.columns[EP_VALUE] != NULL) +
                           (chosen->request.columns[EP_ALONG] != NULL));
        if (chosen->request.oscillation)
            EP_PUT_NUMBERS(&job->rows, swing->period, swing->decrement, swing->damping, swing->mean_peak,
                           swing->dynamic_factor);
        const ep_tensile *tensile = &curve->tensile;
        if (chosen->area)
            ep_put_number(&job->rows, curve->strength);
        if (chosen->request.columns[EP_DEFORMATION])
            EP_PUT_NUMBERS(&job->rows, tensile->modulus, tensile->proof.value, tensile->upper_yield.value,
                           tensile->lower_yield.value, 100 * tensile->strain_at_peak,
                           100 * tensile->at_break.along, tensile->energy);
        ep_put_note(&job->rows, &curve->note);
        ep_put_flags(&job->rows, &curve->note);
        job->doubts = ep_note_select(&curve->note, EP_GRAVE, &(ep_note){0}); /* the reader has said those */
        ep_judge_row(job, (ep_row_outcome){
                              .subject = ep_join(curve->name, ", ", curve->title ? curve->title : "").text,
                              .note = &curve->note,
                              .has_result = true});
    }
    return true;
}

static bool parse_dimension(settings *chosen, size_t which, const char *option, const char *text,
                            const ep_model **model, ep_error *error)
{
    if (!text)
        return true;
    chosen->formulas[which] = ep_label_of("_=%s", text);
    *model = &chosen->models[which];
    return ep_model_parse(&chosen->models[which], chosen->formulas[which].text, option, error);
}

static bool check_options(const ep_session *session, settings *chosen, ep_error *error)
{
    ep_recording_request *request = &chosen->request;
    return ep_require(session, "along|plot|area|strain", "column", error) &&
           ep_require(session, "oscillation", "along", error) &&
           ep_require(session, "gauge|offset|window", "strain", error) &&
           ep_exclude(session, "oscillation", "strain|area", "a deflection is no load", error) &&
           (request->tensile.offset < 0.1 ||
            EP_FAIL(error, EP_BAD_CALL, "--offset %g is %g %%; type the sign if per cent were meant",
                    request->tensile.offset, 100 * request->tensile.offset)) &&
           parse_dimension(chosen, 0, "--area", chosen->area, &request->area, error) &&
           parse_dimension(chosen, 1, "--gauge", chosen->gauge, &request->gauge, error);
}

static void reserve_names(settings *chosen, size_t files)
{
    for (size_t i = 0; i < files; i++)
        for (size_t k = 0; !chosen->files[i].failed && k < chosen->files[i].count; k++)
            chosen->has_titles |= chosen->files[i].items[k].title != NULL;
    chosen->entries.reserved =
        ep_label_of("file%s%s%s", chosen->has_titles ? "|curve" : "", chosen->area ? "|strength" : "",
                    chosen->request.columns[EP_DEFORMATION]
                        ? "|modulus|proof|upper yield|lower yield|strain at peak|strain at break|energy"
                        : "");
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    if (!chosen->request.columns[EP_DEFORMATION])
        return ep_draw_curves(&session->figure, chosen->curves, chosen->count, error);
    return ep_draw_stress_strain(&session->figure, chosen->curves, chosen->count,
                                 chosen->request.tensile.offset, error);
}

static bool read_files(ep_session *session, settings *chosen, ep_error *error)
{
    size_t files = session->input.path_count ? session->input.path_count : 1;
    chosen->session = session;
    chosen->request.keeps_outline = session->plot != NULL;
    if (!(chosen->files = ep_allocate_zeros(files, sizeof *chosen->files)))
        return EP_NO_MEMORY(error);
    ep_parallel_for(files, session->workspaces[0].threads, read_file, chosen);
    reserve_names(chosen, files);
    bool done = true;
    for (size_t i = 0; done && i < files; i++)
        done = take_file(chosen, &chosen->files[i], error);
    set_columns(session, chosen);
    done = done && (chosen->count || EP_FAIL(error, EP_BAD_DATA, "no file could be read")) &&
           ep_run_groups(session, NULL, 1, put_curves, (const void *)&chosen, error) &&
           (!session->plot || draw(session, chosen, error));
    for (size_t i = 0; i < files; i++)
        ep_recordings_free(&chosen->files[i]);
    free(chosen->files);
    free((void *)chosen->curves);
    ep_entry_table_free(&chosen->entries);
    return done;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    bool done = check_options(session, chosen, error) && read_files(session, chosen, error);
    ep_model_free(&chosen->models[0]);
    ep_model_free(&chosen->models[1]);
    free((void *)chosen->request.by.items);
    return done;
}

static const ep_tool tool = {
    .name = "curves",
    .purpose = "from recorded curves to a table of specimens",
    .description =
        "Prints a row for each curve that a testing machine saved: the entries of its title block, its peak, "
        "and with --area and --strain its strength, modulus and proof stress. Units come from the file, or "
        "after a column's name, as in 'Load (kN)'. With --skip-bad, a file that cannot be read is left out.",
    .columns =
        "file, curve: its name, and the sheet's where there are several; and where one holds several curves, "
        "the title or the number. Each entry of the title blocks follows, with its unit\n"
        "points: of the curve\n"
        "peak: with --column, its value of greatest magnitude, as a positive number\n"
        "at: with --along, that column at the peak\n"
        "period, decrement, damping: with --oscillation, of the free decay. The decrement is the ratio of "
        "successive amplitudes, and the damping a share of the critical one\n"
        "static, dynamic_factor: the peak of the mean line, and the peak over that, freed of noise\n"
        "strength: with --area, the peak over it\n"
        "modulus, proof: with --strain, the slope of the elastic line, and the stress at the offset from it\n"
        "upper_yield, lower_yield: where the curve has a yield point\n"
        "strain_at_peak, strain_at_break, energy: total strains, less the toe; the area under the curve up "
        "to the break\n"
        "note: a peak that is not to be trusted, or why a cell is empty" EP_FLAGS_MEANING,
    .examples = "curves -c Load --strain Strain --area 'width*thickness' run/*.csv -o run.svg\n"
                "curves -c Load run/*.csv | safety -c peak --rule b-basis\n"
                "curves -c deflection --along time --oscillation crossings/*.csv",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){.request.tensile = {0.002, {NAN, NAN}}}, argc, argv);
}
