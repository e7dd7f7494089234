#include "base/memory.h"
#include "checks/serial.h"
#include "checks/stability.h"
#include "cli/tool.h"
#include "plot/campaign_plots.h"

#define SUMMARY_COLUMNS "n mean precision stable_from needed drift_p verdict"

#define WARNING_LEVEL 0.01

typedef struct {
    bool summary;
    double tolerance, every, cov;
} settings;

static const ep_option options[] = {
    {"summary", 0, NULL, ep_take_switch, offsetof(settings, summary),
     "one row: is the mean fixed, and if not, what would it take?"},
    {"tolerance", 0, "T", ep_take_probability, offsetof(settings, tolerance),
     "on the mean, relative (default 1%)"},
    {"every", 0, "N", ep_take_whole, offsetof(settings, every), "print every Nth row, and the last"},
    {"cov", 0, "V", ep_take_positive, offsetof(settings, cov),
     "read nothing: plan a campaign for this coefficient of variation"},
    {0},
};

typedef struct {
    ep_session *session;
    double every;
    ep_running_set means;
    ep_rows rows;
} stream;

static bool put_running(stream *state, size_t group, ep_error *error)
{
    ep_session *session = state->session;
    const ep_groups *groups = &session->campaign.heading.groups;
    const ep_running *running = &state->means.groups[group];
    if (!session->has_result)
        ep_set_columns(session, groups, "n mean sd low high", 1);
    session->has_result = true;
    double mean = ep_running_mean(running),
           margin = ep_running_margin(running, session->confidence, session->workspaces);
    ep_put_group(&state->rows, groups, group);
    EP_PUT_NUMBERS(&state->rows, running->sums.n, mean, ep_welford_sd(&running->sums), mean - margin,
                   mean + margin);
    return ep_emit(session, &state->rows, error);
}

static bool follow(const ep_specimen *specimen, const ep_input *input, void *context, ep_error *error)
{
    (void)input;
    stream *state = context;
    if (!ep_running_set_add(&state->means, specimen->low, specimen->group,
                            state->session->selection.batch ? &specimen->batch : NULL))
        return EP_NO_MEMORY(error);
    return (state->every > 1 && fmod(state->means.groups[specimen->group].sums.n, state->every) != 0) ||
           put_running(state, specimen->group, error);
}

static void warn_of_correlation(const stream *state, size_t group, const ep_running *series)
{
    ep_session *session = state->session;
    bool by_batch = session->selection.batch != NULL;

    if (!(ep_serial_p(series) < WARNING_LEVEL))
        return;
    const char *caveat =
        EP_SAY(SERIAL_IGNORED, by_batch ? EP_SAY(BATCHES) : EP_SAY(SPECIMENS), ep_running_lag1(series));
    ep_report(&session->reporter, "%s",
              ep_join(ep_group_name(&session->campaign.heading.groups, group).text, ": ", caveat).text);
    session->has_failed = true;
}

/* With batches, the series that must be independent is that of their means. */
static void check_correlation(stream *state)
{
    ep_running_set *means = &state->means;
    if (state->session->selection.batch)
        ep_running_set_of_means(means);
    for (size_t group = 0; group < means->group_count; group++)
        warn_of_correlation(state, group, &means->groups[group]);
}

/* Only a picture needs the specimens kept. */
static bool print_running(ep_session *session, const settings *chosen, ep_error *error)
{
    stream state = {
        .session = session, .every = chosen->every, .rows = {.columns = &session->output.columns}};
    session->output.streaming = true;
    session->input.options.on_wait = ep_flush;
    session->campaign.tap = follow;
    session->campaign.tap_context = &state;
    bool done = session->plot ? ep_read_campaign(session, error)
                              : ep_read_specimens(&session->input, &session->selection,
                                                  &session->campaign.heading, follow, &state, error);
    for (size_t group = 0; done && group < state.means.group_count; group++)
        if (fmod(state.means.groups[group].sums.n, state.every) != 0)
            done = put_running(&state, group, error);
    ep_flush();
    if (done)
        check_correlation(&state);
    ep_running_set_free(&state.means);
    ep_text_free(&state.rows.text);
    return done;
}

static void put_summary(ep_job *job, const ep_stability *found, double tolerance)
{
    ep_rows *rows = ep_begin_row(job);
    EP_PUT_NUMBERS(rows, found->n, found->mean, found->precision, found->stable_from, found->needed,
                   found->drift_p);
    ep_put_text(rows, (const char *[]){"", "stable", "too-few", "drifting"}[found->verdict]);
    if (job->session->selection.batch)
        EP_PUT_NUMBERS(rows, found->batches, found->batches_needed);
    ep_note note = ep_job_note(job, &found->note);
    ep_put_note(rows, &note);
    EP_PUT_NUMBERS(rows, found->lag1, found->n_effective);
    ep_put_flags(rows, &note);
    const char *answers[] = {NULL, EP_SAY(MEAN_FIXED, 100 * tolerance), NULL, EP_SAY(MEAN_DRIFTS)},
               *needed = isnan(found->needed) ? NULL : EP_SAY(MEAN_NEEDS, 100 * tolerance, found->needed);
    ep_answer(job, answers[found->verdict] ? answers[found->verdict] : needed, &note);
    ep_judge_row(job, (ep_row_outcome){.note = &note,
                                       .has_result = found->verdict != EP_UNJUDGED || !isnan(found->needed)});
}

static bool judge_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_stability found;
    if (!ep_judge_stability(&specimens, chosen->tolerance, job->session->confidence, job->workspace, &found,
                            error))
        return false;
    put_summary(job, &found, chosen->tolerance);
    return true;
}

static bool plan(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_stability planned = ep_no_stability();
    planned.needed = ep_units_needed(chosen->cov, chosen->tolerance, job->session->confidence);
    if (isnan(planned.needed))
        return EP_FAIL(error, EP_NO_RESULT, "that would take more than 1e15 specimens");
    put_summary(job, &planned, chosen->tolerance);
    return true;
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    size_t count = ep_group_count(&session->campaign),
           most = count > 10 ? EP_MOST_IN_TRACE / 8 : EP_MOST_IN_TRACE;
    ep_trace *traces;
    if (!ep_figure_can_show(count, error) ||
        !ep_keep_for_picture(session, &traces, count, sizeof *traces, error))
        return false;
    bool traced = true;
    for (size_t i = 0; traced && i < count; i++) {
        ep_specimens specimens = ep_campaign_group(&session->campaign, i);
        traced = ep_trace_mean(&specimens, most, session->confidence, session->workspaces, &traces[i], error);
    }
    if (traced)
        ep_draw_running_mean(&session->figure, &session->campaign.heading, traces, count, chosen->tolerance,
                             session->confidence);
    free(traces);
    return traced;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    const settings *chosen = context;
    if (!ep_exclude(session, "every", "summary|cov", "that prints one row", error) ||
        !ep_exclude(session, "cov", "plot", "a plan has nothing to draw", error) ||
        !ep_require(session, "tolerance", "summary|plot|cov", error))
        return false;
    if (chosen->cov > 0) {
        ep_set_columns(session, NULL, SUMMARY_COLUMNS " note lag1 n_effective flags", 0);
        return ep_refuse_input(session, "--cov plans a campaign without data", error) &&
               ep_run_groups(session, NULL, 1, plan, chosen, error);
    }
    if (chosen->summary ? !ep_read_campaign(session, error) : !print_running(session, chosen, error))
        return false;
    if (chosen->summary) {
        ep_set_columns(session, &session->campaign.heading.groups,
                       session->selection.batch ? SUMMARY_COLUMNS
                           " batches batches_needed note lag1 n_effective flags"
                                                : SUMMARY_COLUMNS " note lag1 n_effective flags",
                       0);
        if (!ep_run_campaign(session, judge_group, chosen, error))
            return false;
    }
    return !ep_wants_plot(session) || draw(session, chosen, error);
}

static const ep_tool tool = {
    .name = "stabilize",
    .purpose = "whether a campaign has tested enough",
    .description = "Prints the running mean in order of testing, with its confidence interval, as the rows "
                   "arrive. Specimens of one batch are not independent: with --batch, the interval, the "
                   "number needed and the test for a drift rest on the batches.",
    .columns =
        "n, mean, sd, low, high: after each specimen, the mean, the deviation and Student's interval so far\n"
        "precision: with --summary, the interval's half-width over the mean\n"
        "stable_from: the first n from which the running mean stays within the tolerance of its final value\n"
        "needed, batches_needed: the specimens, and batches, that would bring the precision within the "
        "tolerance\n"
        "drift_p: of Mann and Kendall's rank test for a trend\n"
        "lag1, n_effective: the correlation of successive specimens, or batch means, and how many "
        "independent specimens the series is worth. Where lag1 is significant at 5%, precision and needed "
        "allow for it\n"
        "verdict: drifting when drift_p is below 0.01, else stable or too-few by the "
        "precision" EP_FLAGS_MEANING,
    .examples = "stabilize -c strength --every 24 tests.csv --plot mean.svg\n"
                "stabilize -c strength --batch series --summary tests.csv\n"
                "stabilize --cov 9% --tolerance 2%",
    .takes = EP_TAKES_COLUMNS | EP_TAKES_BATCH | EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){.tolerance = EP_USUAL_TOLERANCE, .every = 1}, argc, argv);
}
