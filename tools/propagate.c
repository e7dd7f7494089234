#include "campaign/per_row.h"
#include "cli/tool.h"
#include "formula/draws.h"
#include "formula/moments.h"
#include "plot/design_plots.h"
#include "record/given_model.h"

#include <stdlib.h>

typedef struct {
    const char *file;
    ep_names variables;
    int order;
    double samples;
    bool each;

    ep_given_model given;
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

static bool put_moments(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    const ep_given_model *given = &chosen->given;
    const ep_model *model = &given->model;
    ep_propagation found;
    ep_space space;
    bool done =
        ep_space_open(&space, model, error) &&
        ep_propagate(&space, &given->space, chosen->order ? 1 : 4, job->workspace->seed, &found, error);
    ep_space_free(&space);
    if (!done)
        return false;
    found.fit.n = given->fewest;
    ep_note_merge(&found.fit.note, &given->caveats, NULL);
    ep_put_record(&job->rows, ep_result_name(model), &found.fit);
    EP_PUT_NUMBERS(&job->rows, found.skewness, found.kurtosis);
    ep_put_numbers(&job->rows, found.shares, model->variable_count);
    ep_put_note(&job->rows, &found.fit.note);
    /* It is for the next tool, and would spoil a table. */
    ep_put_view(&job->rows, job->rows.columns->format == EP_TABLE
                                ? ep_view_of("")
                                : (ep_view){given->line.bytes, given->line.length});
    ep_put_flags(&job->rows, &found.fit.note);
    ep_judge_row(job, (ep_row_outcome){.note = &found.fit.note, .has_result = true});
    ep_label legend =
        ep_join(ep_result_name(model), ", ", EP_SAY(MOMENTS_LEGEND, found.fit.mean, found.fit.sd));
    return !job->session->plot || ep_draw_shares(&job->session->figure, model, found.shares,
                                                 EP_SAY(VARIANCE_AXIS), legend.text, error);
}

static bool print_moments(ep_session *session, const settings *chosen, ep_error *error)
{
    ep_columns *columns = &session->output.columns;
    ep_set_columns(session, NULL, EP_RECORD_COLUMNS " skewness kurtosis", 1);
    ep_add_variable_columns(columns, "share", &chosen->given.model);
    ep_add_columns(columns, "note model flags");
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
    ep_judge_row(job, (ep_row_outcome){.note = &chosen->given.caveats, .has_result = true});
    return ep_simulate(&chosen->given.space, (size_t)chosen->samples, job->workspace->seed, put_sample, job,
                       error);
}

/* No row is written before all are read, so that a bad one leaves no partial table in a pipe. */
static bool print_each(ep_session *session, const settings *chosen, ep_error *error)
{
    ep_rows rows = {.columns = &session->output.columns};
    size_t computed;
    session->output.columns.keys = 1;
    bool done = ep_apply_to_rows(&chosen->given.model, chosen->given.assigned, &session->input,
                                 &session->output.columns, &rows, &computed, error);
    if (done)
        done = ep_emit(session, &rows, error);
    session->has_result = done && (computed || EP_FAIL(error, EP_BAD_DATA, "no row has a result"));
    ep_text_free(&rows.text);
    return session->has_result;
}

static bool read_model(ep_session *session, settings *chosen, ep_error *error)
{
    ep_input *input = &session->input;
    const char *formula = NULL;
    if (!chosen->file) {
        if (!input->path_count)
            return EP_FAIL(error, EP_BAD_CALL, "give a formula, such as 'y = a*b', or a model with -f FILE");
        formula = *input->paths++;
        input->path_count--;
    }
    return ep_read_given_model(&chosen->given, chosen->file, formula, &chosen->variables, &session->reporter,
                               error);
}

static bool check_options(const ep_session *session, ep_error *error)
{
    return ep_exclude(session, "each", "samples|order|plot|seed", "--each only computes the formulas",
                      error) &&
           ep_exclude(session, "samples", "order|plot", "samples are for another tool to fit or draw", error);
}

static bool print_results(ep_session *session, settings *chosen, ep_error *error)
{
    if (chosen->each)
        return print_each(session, chosen, error);
    if (!ep_refuse_input(session, "only --each reads a table", error) ||
        !ep_complete_model(&chosen->given, error))
        return false;
    if (chosen->samples == 0)
        return print_moments(session, chosen, error);
    ep_add_column(&session->output.columns, ep_result_name(&chosen->given.model));
    return ep_run_groups(session, NULL, 1, put_samples, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    if (!check_options(session, error))
        return false;
    bool done = read_model(session, chosen, error) && print_results(session, chosen, error);
    ep_given_model_free(&chosen->given);
    return done;
}

static const ep_tool tool = {
    .name = "propagate",
    .purpose = "carry scatter through a design formula",
    .operands = "FORMULA [FILE]...",
    .description = "Gives the mean and scatter of a formula's result from those of its variables, as a fit "
                   "record from which safety and ruin find its true law. FORMULA is one or more 'name = "
                   "expression', parted by ';' or new lines; the last is the result. It may use + - * / ^, "
                   "pi, sqrt, exp, log, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, abs, min "
                   "and max. A statement 'correlation(a, b) = 0.5' ties two variables.",
    .columns =
        EP_RECORD_MEANINGS "n: the fewest specimens behind a variable, where records say so\n"
                           "skewness, kurtosis: of the result, by the same series; 0 and 3 for a normal law\n"
                           "share_NAME: each variable's share of the first-order variance\n"
                           "note: caveats. Where the series fails, method is simulation\n"
                           "model: the formula with its laws; a table leaves it out" EP_FLAGS_MEANING,
    .examples = "propagate 'm = f*w' -v f=steel.fit -v w=normal:mean=20,cov=2% | safety -k 3\n"
                "propagate -f slab.model --samples 100000 | tailfit\n"
                "propagate --each 'stress = force/(pi*d^2/4)' tests.csv | fitdist -c stress",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    settings chosen = {0};
    int status = ep_main(&tool, &chosen, argc, argv);
    free((void *)chosen.variables.items);
    return status;
}
