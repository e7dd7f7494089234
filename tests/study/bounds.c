/* How often safety's 95 % bounds lie below the true quantile, when the method is named. */
#include "study/study.h"

#include "base/memory.h"

enum { SAMPLES = 4000, RISKS = 3 };

#define NORMAL                                                                                               \
    {                                                                                                        \
        &ep_normal, 100, 5, NAN                                                                              \
    }
#define LOGNORMAL                                                                                            \
    {                                                                                                        \
        &ep_lognormal, 0, 100, 0.15                                                                          \
    }
#define WEIBULL                                                                                              \
    {                                                                                                        \
        &ep_weibull, 0, 100, 10                                                                              \
    }
#define RISK_COLUMNS "|risk 0.1|0.01|1e-6"

static const double risks[RISKS] = {0.1, 0.01, 1e-6};

typedef struct {
    population of;
    const char *method; /* as --law takes it */
    size_t n;
} setting;

void find_best_limits(const ep_specimens *specimens, const char *laws, ep_criterion criterion,
                      const double *asked, size_t count, ep_workspace *workspace, ep_limit *best)
{
    ep_request request = EP_NO_REQUEST;
    ep_strength strength = {.specimens = *specimens};
    ep_error error;
    request.criterion = criterion;
    request.criterion.risk = criterion.rule ? NAN : asked[0];
    request.names = laws;
    request.options = (specimens->batch ? EP_WITH(BATCH) : 0) | (specimens->mode ? EP_WITH(MODE) : 0);
    must(ep_plan_limits(&request, &error));
    request.laws.untested =
        request.named; /* the test decides nothing where one law is named, and takes long */
    for (size_t i = 0; i < count; i++) {
        ep_limits limits;
        request.criterion.risk = asked[i];
        must(ep_find_limits(&strength, &request, workspace, &limits, &error));
        best[i] = *limits.best;
    }
    ep_analysis_free(&strength.analysis);
}

/* A sample that gives no bound gives no wrong one, and does not count. */
static void bound_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    drawn rows = draw_specimens(&own->of, own->n, generator);
    ep_criterion criterion = EP_NO_CRITERION;
    ep_limit best[RISKS];
    criterion.confidence = 0.95;
    find_best_limits(&rows.specimens, own->method, criterion, risks, RISKS, workspace, best);
    for (int i = 0; i < RISKS; i++)
        if (!isnan(best[i].limit))
            outcomes[i] = best[i].limit <= ep_law_quantile(&own->of.law, risks[i]);
    free(rows.edges);
}

static void put_row(const setting *own, size_t samples, double least, double most, int first_risk)
{
    tally found = repeat(bound_once, own, samples);
    begin_row("%s, %zu", own->of.title, own->n);
    for (int i = 0; i < RISKS; i++) {
        if (i < first_risk)
            found.mean[i] = NAN;
        put_rate(&found, i, i < first_risk ? 0 : least, i < first_risk ? 100 : most);
    }
    end_row();
}

static void put_by_size(const char *title, setting *settings, size_t count, double least, double most)
{
    static const size_t sizes[] = {3, 5, 10, 30, 300};
    put_heading(title, "law, n" RISK_COLUMNS);
    for (setting *own = settings; own < settings + count; own++)
        for (size_t i = 0; i < EP_COUNT(sizes); i++) {
            own->n = sizes[i];
            put_row(own, SAMPLES, least, most, 0);
        }
}

void study_bounds(void)
{
    setting exact[] = {{.of = {"normal", .law = NORMAL}, .method = "normal"},
                       {.of = {"lognormal", .law = LOGNORMAL}, .method = "lognormal"},
                       {.of = {"Weibull", .law = WEIBULL}, .method = "weibull"}};
    setting lawless[] = {{.of = {"normal", .law = NORMAL}, .method = "none"},
                         {.of = {"Weibull", .law = WEIBULL}, .method = "none"},
                         {.of = {"normal, rounded to sd/2", .law = NORMAL, .step = 2.5}, .method = "none"}};
    static const setting approximate[] = {

        {.of = {"normal, 30 % censored", .law = NORMAL, .survivor_share = 0.3}, .method = "normal", .n = 29},
        {.of = {"lognormal, 30 % censored at random", .law = LOGNORMAL, .survivor_share = 0.3,
                .withdrawn_at_random = true},
         .method = "lognormal",
         .n = 29},
        {.of = {"Weibull, 30 % censored", .law = WEIBULL, .survivor_share = 0.3},
         .method = "weibull",
         .n = 29},
        {.of = {"Weibull, 90 % censored", .law = WEIBULL, .survivor_share = 0.9},
         .method = "weibull",
         .n = 200},
        {.of = {"Weibull, 30 % censored", .law = WEIBULL, .survivor_share = 0.3},
         .method = "weibull",
         .n = 300},
        {.of = {"normal, in classes of sd/2", .law = NORMAL, .class_width = 2.5},
         .method = "normal",
         .n = 20},
        {.of = {"Weibull, in classes of sd/2", .law = WEIBULL, .class_width = 5.7},
         .method = "weibull",
         .n = 20},
        {.of = {"normal, 10 % removed by proof", .law = NORMAL, .removed_share = 0.1},
         .method = "normal",
         .n = 20},
        {.of = {"Weibull, 10 % removed by proof", .law = WEIBULL, .removed_share = 0.1},
         .method = "weibull",
         .n = 20},
        {.of = {"Weibull, 10 % removed by proof", .law = WEIBULL, .removed_share = 0.1},
         .method = "weibull",
         .n = 300},
    };
    static const setting tails[] = {
        {.of = {"tail of a normal law", .law = NORMAL}, .method = "tail", .n = 300},
        {.of = {"tail of a lognormal law", .law = LOGNORMAL}, .method = "tail", .n = 3000},
        {.of = {"tail of a Weibull law", .law = WEIBULL}, .method = "tail", .n = 300},
        {.of = {"tail of a Weibull law", .law = WEIBULL}, .method = "tail", .n = 3000},
        {.of = {"tail of 22 + 7·Weibull(2.5)", .law = {&ep_weibull3, 22, 7, 2.5}},
         .method = "tail",
         .n = 3000},
        {.of = {"tail of 22 + 6·lognormal(σ 0.35)", .law = {&ep_lognormal3, 22, 6, 0.35}},
         .method = "tail",
         .n = 3000},
    };
    put_by_size("Exact bounds that hold (%)", exact, EP_COUNT(exact), 94, 96);
    /* Where the rank's confidence is nearly 95 %, the rate may fall short by its sampling error. */
    put_by_size("Bounds without a law that hold (%)", lawless, EP_COUNT(lawless), 94, 100);
    put_heading("Approximate bounds that hold (%)", "data, n" RISK_COLUMNS);
    for (size_t i = 0; i < EP_COUNT(approximate); i++)
        put_row(&approximate[i], SAMPLES, 93, 100, 0);
    /* The 10 % quantile is the tail's own limit. */
    for (size_t i = 0; i < EP_COUNT(tails); i++)
        put_row(&tails[i], is_quick() ? SAMPLES / 20 : SAMPLES, 93, 100, 1);
}
