#include "cli/tool.h"
#include "plot/paper.h"

typedef struct {
    int positions;
    const char *laws;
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
    static const ep_note
        none = {"no specimen broke"},
        shared = {"censored values or classes overlap: the counts are Turnbull's shares, and have no bounds"};
    ep_judge_row(job, any, "", any ? &shared : &none, staircase->shared_out);
    return true;
}

static bool rank_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_sample sample;
    ep_staircase staircase = {0};
    bool made = ep_sample_make(&sample, &specimens, job->workspace->threads, error) &&
                ep_staircase_make(&staircase, &sample, error);
    ep_sample_free(&sample);
    bool done = made && put_frequencies(job, &staircase, (ep_positions)chosen->positions, error);
    ep_staircase_free(&staircase);
    return done;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_paper paper = {0};
    if (!ep_require(session, "law|resolution", "plot", error) ||
        !ep_paper_laws(&paper, chosen->laws, error) || !ep_read_campaign(session, error))
        return false;
    if (ep_given(session, "proof-load"))
        ep_report(&session->reporter, "these frequencies are among the specimens that passed the proof load");
    ep_set_columns(session, &session->campaign.heading.groups,
                   "value count cumulative probability z low high", 1);
    return ep_run_campaign(session, rank_group, chosen, error) &&
           (!ep_wants_plot(session) || ep_draw_paper(&session->figure, &session->campaign, &paper,
                                                     session->workspaces, &session->reporter, error));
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
