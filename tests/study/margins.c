/* Whether `pf_error` covers the true error of `ruin --margin`, and `pf_high` the true probability. */
#include "study/study.h"

#include "base/memory.h"
#include "reliability/margin.h"
#include "ruin/member.h"
#include "ruin/overlap.h"

#define X_AND_Y "x ~ normal:mean=0,sd=1; y ~ normal:mean=0,sd=1;"

typedef struct {
    const char *title, *model;
    double pf;
} problem;

/* True values: closed forms, and quadrature with SciPy 1.10. The problems named RP are those of RPRepo. */
static const problem problems[] = {
    {"two correlated lognormals",
     "R ~ lognormal:mean=5,sd=5; S ~ lognormal:mean=1,sd=1; correlation(R, S) = 0.5; g = R - S", 1.69276e-2},
    {"lognormal less Gumbel", "R ~ lognormal:mean=300,cov=0.1; Q ~ gumbel:mean=100,cov=0.2; g = R - Q",
     7.223e-6},
    {"a parabola with two points", X_AND_Y "g = 5 - y - 0.5*(x - 0.1)^2", 3.016312e-3},
    {"four branches", X_AND_Y "g = min(3 + 0.1*(x - y)^2 - abs(x + y)/sqrt(2), 7/sqrt(2) - abs(x - y))",
     2.222795e-3},
    {"a product with a false point (RP28)",
     "a ~ normal:mean=78064,sd=11710; b ~ normal:mean=0.0104,sd=0.00156; g = a*b - 146.14", 1.45329e-7},
    {"a corner", X_AND_Y "g = max(3 - x, 3 - y)", 1.822225e-6},
    {"a branch that rules only in the tail", X_AND_Y "g = min(1 - 0.1*x, 40 - 8*y)", 2.866516e-7},
    {"a ring of points", X_AND_Y "g = 25 - x^2 - y^2", 3.726653e-6},
    {"a pole", X_AND_Y "g = 100/(4 + x) - 1 + y/100", 3.167124e-5},
    {"the corner of two uniform laws",
     "x ~ uniform:location=0,scale=1; y ~ uniform:location=0,scale=1; g = x + y - 0.001", 5e-7},
};

enum { WITHIN_ONE, WITHIN_TWO, WITHIN_THREE, STATED };

static void assess_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const problem *own = context;
    ep_model model;
    ep_space space;
    ep_margin margin = {0};
    ep_error error;
    ep_workspace seeded = {.threads = workspace->threads, .seed = gsl_rng_get(generator)};
    must(ep_model_parse(&model, own->model, "model", &error) && ep_space_open(&space, &model, &error) &&
         ep_assess_margin(&space, &seeded, &margin, &error));
    for (int k = WITHIN_ONE; k <= WITHIN_THREE; k++)
        outcomes[k] = fabs(margin.pf / own->pf - 1) < (k + 1) * margin.pf_error;
    outcomes[STATED] = 100 * margin.pf_error;
    ep_space_free(&space);
    ep_model_free(&model);
}

static void study_errors(void)
{
    put_heading("The true error of a margin's pf is within so many `pf_error` (%)",
                "problem|one (68)|two (95)|three (99.7)|mean `pf_error`");
    for (const problem *own = problems; own < problems + EP_COUNT(problems); own++) {
        tally found = repeat(assess_once, own, is_quick() ? 60 : 400);
        begin_row("%s", own->title);
        put_rate(&found, WITHIN_ONE, 0, 100);
        put_rate(&found, WITHIN_TWO, 91, 100);
        put_rate(&found, WITHIN_THREE, is_quick() ? 90 : 98.5, 100);
        put_figure(found.mean[STATED], 2, 1);
        end_row();
    }
}

typedef struct {
    population truth;
    size_t n;
} setting;

enum { CONSTANT_LOAD, RANDOM_LOAD, TARGET, ANY_LAW };

static ep_ruin assess_sample(const ep_analysis *analysis, size_t count, const ep_fit *load, double target,
                             ep_workspace *workspace)
{
    ep_ruin_request request = EP_USUAL_RUIN;
    ep_alternatives laws = {analysis->fits, count}, loads = {load, 1};
    ep_ruin ruins[EP_MOST_LAWS];
    ep_error error;
    request.confidence = 0.95;
    request.target = target;
    size_t governing = 0;
    must(ep_assess_member(&laws, &loads, &request, workspace, ruins, &governing, &error));
    return ruins[governing];
}

static void bound_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    const ep_law *truth = &own->truth.law;
    ep_fit_request request = {.families = {truth->family}, .count = 1};
    const ep_family *usual[] = {&ep_normal, &ep_lognormal, &ep_weibull};
    for (size_t i = 0; i < EP_COUNT(usual); i++)
        if (usual[i] != truth->family)
            request.families[request.count++] = usual[i];
    ep_analysis analysis = draw_and_fit(&own->truth, own->n, &request, generator, workspace);
    ep_fit load = ep_empty_fit(NULL, &ep_as_given, EP_COMPLETE, NAN, 0);
    ep_fit_take_law(&load, (ep_law){NULL, ep_law_quantile(truth, 1e-4), NAN, NAN});
    outcomes[CONSTANT_LOAD] = assess_sample(&analysis, 1, &load, NAN, workspace).pf_high >= 1e-4;
    ep_fit_take_law(&load, ep_law_of_moments(&ep_gumbel, 0, 40, 8, false));
    outcomes[RANDOM_LOAD] = assess_sample(&analysis, 1, &load, NAN, workspace).pf_high >=
                            ep_failure_probability(truth, &load.law, 1);
    for (int k = TARGET; k <= ANY_LAW; k++) {
        ep_ruin ruin = assess_sample(&analysis, k == TARGET ? 1 : analysis.count, &load, 1e-6, workspace);
        if (ruin.found)
            outcomes[k] = ep_failure_probability(truth, &ruin.load, 1) <= 1e-6;
    }
    ep_analysis_free(&analysis);
}

void study_margins(void)
{
    static const population truths[] = {{.title = "normal", .law = {&ep_normal, 100, 7, NAN}},
                                        {.title = "lognormal", .law = {&ep_lognormal, 0, 100, 0.1}},
                                        {.title = "Weibull", .law = {&ep_weibull, 0, 100, 15}}};
    study_errors();
    put_heading("`ruin --confidence 95%` holds (%)",
                "true law, n|`pf_high`, constant load|Gumbel load|`--target 1e-6`|the same, no law named");
    for (size_t i = 0; i < 2 * EP_COUNT(truths); i++) {
        setting own = {truths[i / 2], i % 2 ? 30 : 10};
        tally found = repeat(bound_once, &own, is_quick() ? 300 : 2000);
        begin_row("%s, %zu", own.truth.title, own.n);
        for (int k = CONSTANT_LOAD; k <= TARGET; k++)
            put_rate(&found, k, 93, 97);
        put_rate(&found, ANY_LAW, 93, 100);
        end_row();
    }
}
