#include "cli/tool.h"
#include "formula/per_row.h"
#include "plot/design_plots.h"

#include <stdlib.h>

typedef struct {
    const char *file;
    ep_names variables;
    int order;
    double samples;
    bool each;

    ep_model model;
    bool assigned[EP_MOST_VARIABLES];
    ep_note caveats; /* of the variables' records */
    double fewest;   /* specimens behind any of them */
} settings;

static const ep_option options[] = {
    {"variable", 'v', "NAME=LAW", ep_take_names, offsetof(settings, variables),
     "a variable's law, a file of fit records, or a number; may be repeated"},
    {"file", 'f', "FILE", ep_take_text, offsetof(settings, file),
     "a model in place of FORMULA: formulas, and lines such as x ~ normal:mean=10,sd=1"},
    {"order", 0, "4|1", ep_take_choice, offsetof(settings, order),
     "Sobotka's four moments (default), or their linear form"},
    {"samples", 0, "N", ep_take_whole, offsetof(settings, samples),
     "print N simulated results instead. Each ends in e-0, by which the other tools know it from a specimen"},
    {"each", 0, NULL, ep_take_switch, offsetof(settings, each),
     "append the formulas' values to each row of a table"},
    {0},
};

static const char *result_name(const ep_model *model)
{
    return ep_model_name(model, ep_model_result(model));
}

static bool put_moments(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    const ep_model *model = &chosen->model;
    ep_propagation found;
    if (!ep_propagate(model, chosen->order ? 1 : 4, &found, error))
        return false;
    found.fit.n = chosen->fewest;
    ep_note_merge(&found.fit.note, &chosen->caveats, NULL);
    ep_put_record(&job->rows, result_name(model), &found.fit);
    EP_PUT_NUMBERS(&job->rows, found.skewness, found.kurtosis);
    ep_put_numbers(&job->rows, found.shares, model->variable_count);
    ep_put_note(&job->rows, &found.fit.note);
    ep_put_flags(&job->rows, &found.fit.note);
    ep_judge_row(job, (ep_row_outcome){.note = &found.fit.note, .has_result = true});
    if (job->session->plot)
        ep_draw_shares(&job->session->figure, model, &found);
    return true;
}

static bool print_moments(ep_session *session, const settings *chosen, ep_error *error)
{
    ep_columns *columns = &session->output.columns;
    ep_text name = {0};
    ep_set_columns(session, NULL, EP_RECORD_COLUMNS " skewness kurtosis", 1);
    for (size_t i = 0; i < chosen->model.variable_count; i++) {
        name.length = 0;
        ep_text_format(&name, "share_%s", ep_model_name(&chosen->model, chosen->model.variables[i]));
        ep_add_column(columns, ep_text_string(&name));
    }
    columns->failed |= name.failed;
    ep_text_free(&name);
    ep_add_columns(columns, "note flags");
    return ep_run_groups(session, NULL, 1, put_moments, chosen, error);
}

static bool put_sample(double value, void *job, ep_error *error)
{
    ep_put_draw(ep_begin_row(job), value);
    return ep_relieve(job, error);
}

static bool put_samples(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_judge_row(job, (ep_row_outcome){.note = &chosen->caveats, .has_result = true});
    return ep_simulate(&chosen->model, (size_t)chosen->samples, job->workspace->seed, put_sample, job, error);
}

/* No row is written before all are read, so that a bad one leaves no partial table in a pipe. */
static bool print_each(ep_session *session, const settings *chosen, ep_error *error)
{
    ep_rows rows = {.columns = &session->output.columns};
    size_t computed;
    session->output.columns.keys = 1;
    bool done = ep_apply_to_rows(&chosen->model, chosen->assigned, &session->input, &session->output.columns,
                                 &rows, &computed, error);
    if (done)
        done = ep_emit(session, &rows, error);
    session->has_result = done && (computed || EP_FAIL(error, EP_BAD_DATA, "no row has a result"));
    ep_text_free(&rows.text);
    return session->has_result;
}

static bool assign(ep_session *session, settings *chosen, const char *assignment, ep_error *error)
{
    ep_view law = ep_view_of(assignment), name = ep_view_trim(ep_view_split(&law, '='));
    ep_fit fit;
    size_t variable;
    if (!law.start || memchr(name.start, ':', name.length))
        return EP_FAIL(error, EP_BAD_CALL, "-v takes NAME=LAW, as in -v x=normal:mean=10,sd=1, not '%.60s'",
                       assignment);
    if (!ep_one_law(law.start, &session->reporter, &fit, error) ||
        !ep_model_assign(&chosen->model, name, &fit.law, &variable, error))
        return false;
    if (chosen->assigned[variable])
        return EP_FAIL(error, EP_BAD_CALL, "-v gives '%.*s' twice", EP_SHOWN(name));
    if (ep_fit_is_by(&fit, "tail"))
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s is the law of a tail, and a formula needs the whole law; use fitdist", law.start);
    chosen->assigned[variable] = true;
    chosen->fewest = fmin(chosen->fewest, fit.n);
    ep_note_merge(&chosen->caveats, &fit.note, ep_shown(name).text);
    return true;
}

static bool read_model(ep_session *session, settings *chosen, ep_text *text, ep_error *error)
{
    ep_input *input = &session->input;
    if (chosen->file) {
        if (!ep_read_text_file(chosen->file, EP_MOST_FORMULA_BYTES, text, error))
            return false;
    } else {
        if (!input->path_count)
            return EP_FAIL(error, EP_BAD_CALL, "give a formula, such as 'y = a*b', or a model with -f FILE");
        ep_text_add(text, *input->paths++);
        input->path_count--;
    }
    bool read =
        ep_model_parse(&chosen->model, ep_text_string(text), chosen->file ? chosen->file : "formula", error);
    for (size_t i = 0; read && i < chosen->variables.count; i++)
        read = assign(session, chosen, chosen->variables.items[i], error);
    return read;
}

static bool check_options(const ep_session *session, ep_error *error)
{
    return ep_require(session, "seed", "samples", error) &&
           ep_exclude(session, "each", "samples|order|plot", "--each only computes the formulas", error) &&
           ep_exclude(session, "samples", "order|plot", "samples are for another tool to fit or draw", error);
}

static bool print_results(ep_session *session, const settings *chosen, ep_error *error)
{
    if (chosen->each)
        return print_each(session, chosen, error);
    if (!ep_refuse_input(session, "only --each reads a table", error))
        return false;
    if (chosen->samples == 0)
        return print_moments(session, chosen, error);
    ep_add_column(&session->output.columns, result_name(&chosen->model));
    return ep_run_groups(session, NULL, 1, put_samples, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    ep_text text = {0};
    if (!check_options(session, error))
        return false;
    bool done = read_model(session, chosen, &text, error) && print_results(session, chosen, error);
    ep_model_free(&chosen->model);
    ep_text_free(&text);
    return done;
}

static const ep_tool tool = {
    .name = "propagate",
    .purpose = "carry scatter through a design formula",
    .operands = "FORMULA [FILE]...",
    .description =
        "Gives the mean and scatter of a formula's result from those of its independent variables, as a fit "
        "record for safety and ruin. FORMULA is one or more 'name = expression', parted by ';' or new lines; "
        "the last is the result. It may use + - * / ^, pi, sqrt, exp, log, log10, sin, cos, tan, asin, acos, "
        "atan, sinh, cosh, tanh, abs, min and max.",
    .columns =
        EP_RECORD_MEANINGS "n: the fewest specimens behind a variable, where records say so\n"
                           "skewness, kurtosis: of the result, by the same series; 0 and 3 for a normal law\n"
                           "share_NAME: each variable's share of the first-order variance\n"
                           "note: warns when the result is too skewed for a normal law, or the formula too "
                           "far from linear" EP_FLAGS_MEANING,
    .examples = "propagate 'm = f*w' -v f=steel.fit -v w=normal:mean=20,cov=2% | safety -k 3\n"
                "propagate -f slab.model --samples 100000 | tailfit\n"
                "propagate --each 'stress = force/(pi*d^2/4)' tests.csv | fitdist -c stress",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    settings chosen = {.fewest = NAN};
    int status = ep_main(&tool, &chosen, argc, argv);
    free((void *)chosen.variables.items);
    return status;
}
