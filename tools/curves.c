#include "base/memory.h"
#include "cli/tool.h"
#include "plot/campaign_plots.h"
#include "recording/entry_table.h"

typedef struct {
    ep_recording_request request;

    ep_session *session;
    ep_recordings *files;
    const ep_recording **curves; /* of the files that could be read */
    size_t count, capacity;
    const ep_recording *with_unit[2]; /* the first to have one for the column, and for --along */
    ep_entry_table entries;
} settings;

static const ep_option options[] = {
    {"column", 'c', "COL", ep_take_text, offsetof(settings, request.column),
     "the recorded load or stress, whose peak is wanted"},
    {"along", 0, "COL", ep_take_text, offsetof(settings, request.along),
     "time or travel: add its value at the peak"},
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
    const char *names[] = {chosen->request.column, chosen->request.along};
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

static void set_columns(ep_session *session, const settings *chosen)
{
    ep_columns *columns = &session->output.columns;
    const char *unit = chosen->with_unit[0] ? chosen->with_unit[0]->units[0] : NULL;
    const char *along_unit = chosen->with_unit[1] ? chosen->with_unit[1]->units[1] : NULL;
    ep_set_columns(session, NULL, "file", 1);
    ep_add_entry_columns(&chosen->entries, columns);
    ep_add_column(columns, "points");
    if (chosen->request.column)
        ep_add_column(columns, ep_column_title("peak", unit).text);
    if (chosen->request.along)
        ep_add_column(columns, ep_column_title("at", along_unit).text);
    if (chosen->request.oscillation) {
        ep_add_column(columns, ep_column_title("period", along_unit).text);
        ep_add_columns(columns, "decrement damping");
        ep_add_column(columns, ep_column_title("static", unit).text);
        ep_add_column(columns, "dynamic_factor");
    }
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
        ep_put_entries(&chosen->entries, &job->rows);
        ep_put_numbers(&job->rows, (const double[]){curve->points, curve->peak, curve->at},
                       1U + (chosen->request.column != NULL) + (chosen->request.along != NULL));
        if (chosen->request.oscillation)
            EP_PUT_NUMBERS(&job->rows, swing->period, swing->decrement, swing->damping, swing->mean_peak,
                           swing->dynamic_factor);
        ep_put_note(&job->rows, &curve->note);
        ep_put_flags(&job->rows, &curve->note);
        job->doubts = ep_note_select(&curve->note, EP_GRAVE, &(ep_note){0}); /* the reader has said those */
        ep_judge_row(job, (ep_row_outcome){.subject = curve->name, .note = &curve->note, .has_result = true});
    }
    return true;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    size_t files = session->input.path_count ? session->input.path_count : 1;
    if (!ep_require(session, "along|plot", "column", error) ||
        !ep_require(session, "oscillation", "along", error))
        return false;
    chosen->session = session;
    chosen->request.keeps_outline = session->plot != NULL;
    if (!(chosen->files = ep_allocate_zeros(files, sizeof *chosen->files)))
        return EP_NO_MEMORY(error);
    ep_parallel_for(files, session->workspaces[0].threads, read_file, chosen);
    bool done = true;
    for (size_t i = 0; done && i < files; i++)
        done = take_file(chosen, &chosen->files[i], error);
    set_columns(session, chosen);
    done = done && (chosen->count || EP_FAIL(error, EP_BAD_DATA, "no file could be read")) &&
           ep_run_groups(session, NULL, 1, put_curves, (const void *)&chosen, error) &&
           (!session->plot || ep_draw_curves(&session->figure, chosen->curves, chosen->count, error));
    for (size_t i = 0; i < files; i++)
        ep_recordings_free(&chosen->files[i]);
    free(chosen->files);
    free((void *)chosen->curves);
    ep_entry_table_free(&chosen->entries);
    return done;
}

static const ep_tool tool = {
    .name = "curves",
    .purpose = "from recorded curves to a table of specimens",
    .description = "Prints a row for each file that a testing machine saved, or each sheet with a curve: the "
                   "entries of its "
                   "title block, and the curve's peak. With --skip-bad, a file that cannot be read is listed "
                   "and left out.",
    .columns = "file: its name, and the sheet's where there are several. Each entry of the title blocks "
               "follows, with its unit\n"
               "points: of the curve\n"
               "peak: with --column, its value of greatest magnitude, as a positive number\n"
               "at: with --along, that column at the peak\n"
               "period, decrement, damping: with --oscillation, of the free decay. The decrement is the "
               "ratio of successive "
               "amplitudes, and the damping a share of the critical one\n"
               "static, dynamic_factor: the peak of the mean line, and the peak over that, freed of noise\n"
               "note: a peak that is not to be trusted, or why there is no oscillation" EP_FLAGS_MEANING,
    .examples = "curves -c Load run/*.csv | safety -c peak --rule b-basis\n"
                "curves -c deflection --along time --oscillation crossings/*.csv",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
