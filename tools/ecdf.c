#include "cli/tool.h"

typedef struct {
    int positions;
    const char *laws;
    ep_fit_request lines;
} settings;

static const ep_option options[] = {
    {"positions", 0, EP_POSITION_NAMES, ep_take_choice, offsetof(settings, positions),
     "for the rank r: (r-0.3)/(n+0.4), r/(n+1), (r-0.5)/n or (r-0.375)/(n+0.25)"},
    {"law", 'l', "LIST", ep_take_text, offsetof(settings, laws),
     "to draw with --plot, or none (default: normal, lognormal, weibull)"},
    {0},
};

static bool put_frequencies(ep_job *job, const ep_staircase *staircase, ep_positions positions,
                            ep_error *error)
{
    ep_frequency frequency;
    bool any = false;
    for (ep_rank_walk walk = ep_rank_walk_start(staircase); ep_rank_walk_next(&walk, &frequency);
         any = true) {
        double probability = ep_plotting_position(frequency.rank, staircase->n, positions), low, high;
        ep_frequency_bounds(&frequency, staircase->n, job->session->confidence, &low, &high);
        EP_PUT_NUMBERS(ep_begin_row(job), frequency.value, frequency.count, frequency.cumulative, probability,
                       ep_gauss_quantile(probability), low, high);
        if (!ep_relieve(job, error))
            return false;
    }
    ep_note note = {0};
    if (!any)
        EP_NOTE(&note, NONE_BROKE);
    else if (staircase->shared_out)
        EP_NOTE(&note, SHARED_OUT);
    ep_judge_row(job, (ep_row_outcome){.note = &note, .has_result = any});
    return true;
}

static bool rank_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_analysis analysis;
    bool done = ep_analyse(&analysis, &specimens, &chosen->lines, job->workspace, error) &&
                ep_analyse_frequencies(&analysis, error);
    if (done)
        done = put_frequencies(job, &analysis.staircase, (ep_positions)chosen->positions, error);
    ep_warn_of_missing_lines(job, &analysis);
    ep_hand_to_paper(job, &analysis, NULL);
    return done;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    if (!ep_require(session, "law|resolution", "plot", error))
        return false;
    if (session->plot && !ep_request_lines(&chosen->lines, chosen->laws, error))
        return false;
    if (!ep_read_campaign(session, error) || !ep_prepare_paper(session, error))
        return false;
    if (ep_given(session, "proof-load"))
        ep_report(&session->reporter, "these frequencies are among the specimens that passed the proof load");
    ep_set_columns(session, &session->campaign.heading.groups,
                   "value count cumulative probability z low high", 1);
    if (!ep_run_campaign(session, rank_group, chosen, error))
        return false;
    return !ep_wants_plot(session) || ep_draw_on_paper(session, &(ep_paper){0}, 0, error);
}

static const ep_tool tool = {
    .name = "ecdf",
    .purpose = "cumulative frequencies of test results",
    .description = "Prints the cumulative frequency of each distinct value, with its confidence interval. "
                   "--plot draws the S-curve on linear scales, with fitted laws.",
    .columns = "value, count: a value at which specimens broke, or a class's upper edge, and how many did\n"
               "cumulative: the share at or below it; Kaplan and Meier's estimate when there are survivors\n"
               "probability, z: the plotting position at the middle rank of a tie, and its normal deviate\n"
               "low, high: the confidence interval of that probability",
    .examples = "ecdf -c strength tests.csv\n"
                "ecdf -c lower --upper upper --count count classes.csv --plot curve.svg",
    .takes = EP_TAKES_ANY_DATA | EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
