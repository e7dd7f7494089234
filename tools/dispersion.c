#include "checks/dispersion.h"
#include "base/memory.h"
#include "cli/tool.h"
#include "plot/campaign_plots.h"

typedef struct {
    ep_summary *series; /* for the picture, or NULL */
} kept;

static bool describe(ep_job *job, const kept *keep, ep_dispersion *found, ep_error *error)
{
    ep_specimens specimens = ep_job_specimens(job);
    bool of_batches = keep->series && ep_series_are_batches(&job->session->campaign);
    ep_batch batches[EP_MOST_SERIES];
    // cppcheck-suppress legacyUninitvar ; the call fills them
    if (!ep_describe(&specimens, job->workspace, of_batches ? batches : NULL, found, error))
        return false;
    if (keep->series)
        keep->series[job->group] = found->summary;
    for (size_t i = 0; of_batches && i < specimens.batch_count; i++)
        keep->series[i] = batches[i].summary;
    return true;
}

static bool describe_group(ep_job *job, const void *context, ep_error *error)
{
    ep_dispersion found;
    if (!describe(job, context, &found, error))
        return false;
    const ep_summary *summary = &found.summary;
    const ep_batch_check *batches = &found.batches;
    ep_rows *rows = ep_begin_row(job);
    ep_put_text(rows, job->session->campaign.heading.variable);
    EP_PUT_NUMBERS(rows, summary->n, summary->mean, found.median, summary->sd, found.cov, summary->mean_dev,
                   summary->low_dev, summary->high_dev, found.max_above, found.max_below, summary->skewness,
                   found.outliers.count);
    if (job->session->selection.batch)
        EP_PUT_NUMBERS(rows, batches->variance.batches, batches->sd_within, batches->sd_between, batches->adk,
                       batches->adk_p, batches->levene_p);
    ep_note note = ep_job_note(job, &found.note);
    ep_put_note(rows, &note);
    ep_put_flags(rows, &note);
    ep_judge_row(job, (ep_row_outcome){.note = &note, .has_result = summary->n > 0});
    return true;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    (void)context;
    if (!ep_read_campaign(session, error))
        return false;
    ep_set_columns(
        session, &session->campaign.heading.groups,
        "variable n mean median sd cov mean_dev low_dev high_dev max_above max_below skewness outliers", 1);
    if (session->selection.batch)
        ep_add_columns(&session->output.columns, "batches sd_within sd_between batch_adk batch_p levene_p");
    ep_add_columns(&session->output.columns, "note flags");
    const ep_campaign *campaign = &session->campaign;
    size_t series = ep_series_are_batches(campaign) ? campaign->batch_counts[0] : ep_group_count(campaign);
    kept keep;
    if (!ep_keep_for_picture(session, &keep.series, series, sizeof *keep.series, error))
        return false;
    bool done = ep_run_campaign(session, describe_group, &keep, error);
    if (done && ep_wants_plot(session))
        done = ep_draw_series(&session->figure, campaign, keep.series, error);
    free(keep.series);
    return done;
}

static const ep_tool tool = {
    .name = "dispersion",
    .purpose = "how test results scatter, series by series",
    .description = "Prints Prot's table of a series: its mean and its deviations on each side. It names "
                   "outliers and never removes one. With --batch it says whether the batches differ.",
    .columns = "variable, n, mean, median, sd, cov: sd is taken with n - 1, and cov is sd/mean\n"
               "mean_dev, low_dev, high_dev: the mean distance from the mean: of all values, of those below "
               "it, of those above it\n"
               "max_above, max_below: the largest distance on each side\n"
               "skewness: corrected for the size of the sample, as spreadsheets do\n"
               "outliers: under the normal law, by the maximum normed residual at 5%; the note has their "
               "lines, and says if another law that fits makes them ordinary\n"
               "batches, sd_within, sd_between: with --batch, from the analysis of variance\n"
               "batch_adk, batch_p: the k-sample Anderson-Darling test; below 0.025 the batches differ\n"
               "levene_p: Levene's test, about the medians, that the batches scatter alike" EP_FLAGS_MEANING,
    .examples = "dispersion -c strength --by series tests.csv --plot series.svg\n"
                "dispersion -c strength --batch lot tests.csv",
    .takes = EP_TAKES_COLUMNS | EP_TAKES_BATCH | EP_TAKES_COUNT | EP_TAKES_FORMAT,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, NULL, argc, argv);
}
