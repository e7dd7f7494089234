/* How often safety's 95 % bounds lie below the true quantile. */
#include "study/study.h"

#include "base/memory.h"
#include "limit/limit.h"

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
    size_t n;           /* of specimens, or of batches */
    size_t batch_sizes[2];
    double share_between;
} setting;

/* A sample that gives no bound gives no wrong one, and does not count. */
static void bound_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    drawn rows = own->batch_sizes[0] ? draw_batches(own->n, own->batch_sizes, own->share_between, generator)
                                     : draw_specimens(&own->of, own->n, generator);
    ep_criterion criterion = {
        .k = NAN, .confidence = 0.95, .known_cov = NAN, .gamma = 1, .member = EP_SAME_AS_SPECIMEN};
    ep_methods methods;
    ep_strength strength = {0};
    ep_error error;
    must(ep_choose_methods(&methods, own->method, &criterion, own->batch_sizes[0] > 0, &error));
    methods.laws.untested = true;
    must(ep_strength_from_specimens(&strength, &rows.specimens, &methods, &criterion, workspace, &error));
    for (int i = 0; i < RISKS; i++) {
        ep_limit limits[EP_MOST_LIMITS];
        size_t count;
        criterion.risk = risks[i];
        must(ep_design_limits(&strength, &methods, &criterion, workspace, limits, &count, &error));
        if (!isnan(limits[0].limit))
            outcomes[i] = limits[0].limit <= ep_law_quantile(&own->of.law, risks[i]);
    }
    ep_sample_free(&strength.analysis.sample);
    free(rows.edges);
}

static void put_row(const setting *own, size_t samples, double least, double most, int first_risk)
{
    tally found = repeat(bound_once, own, samples);
    begin_row("%s, %zu%s", own->of.title, own->n, own->batch_sizes[0] ? " batches" : "");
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
        {{"ANOVA, no batch effect", .law = NORMAL}, "anova", 5, {6, 6}, 0},
        {{"ANOVA, 20 % of the variance between", .law = NORMAL}, "anova", 5, {6, 6}, 0.2},
        {{"ANOVA, 50 % between", .law = NORMAL}, "anova", 5, {6, 6}, 0.5},
        {{"ANOVA, 90 % between", .law = NORMAL}, "anova", 5, {6, 6}, 0.9},
        {{"ANOVA, 50 % between, unequal", .law = NORMAL}, "anova", 5, {3, 9}, 0.5},
        {{"ANOVA, 50 % between", .law = NORMAL}, "anova", 20, {6, 6}, 0.5},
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
