/* The best limit of `safety --stress S --at LIFE --risk 5% --confidence 95%`, with no law or model named. */
#include "study/study.h"

#include "base/memory.h"
#include "numeric/search.h"

enum { SAMPLES = 2000, MOST = 30, LEVELS = 5 };
enum { HOLDS, UNFLAGGED_MISS, RATIO, RUN_OUTS, ANSWERED, GRAVE };

#define RISK 0.05
#define SLOPE 5
#define SCATTER 0.4 /* the deviation of the logarithm of life */

/* Stresses go from 100 to 200. The median life at 100 is about 1e7. */
typedef struct {
    const char *title;
    const ep_family *family;
    double stop, at; /* the life at which a test is stopped, and the one asked for */
    double limit;    /* under which nothing breaks */
    double bend;     /* the life grows without end towards this stress */
    size_t n;
} setting;

static double log_life(const setting *own, double stress, double variate)
{
    double centre = own->bend ? log(3e5) - 2.2 * log((stress - own->bend) / (200 - own->bend))
                              : log(1e7) - SLOPE * log(stress / 100);
    return stress < own->limit
               ? INFINITY
               : centre + variate * (own->family == &ep_weibull ? SCATTER * sqrt(6) / M_PI : SCATTER);
}

static double life_gap(double stress, void *context)
{
    const setting *own = context;
    return fmax(-1, log(own->at) - log_life(own, stress, own->family->variate->quantile(RISK)));
}

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    setting own = *(const setting *)context;
    double lives[MOST] = {0}, high[MOST], stresses[MOST], run_outs = 0;
    for (size_t i = 0; i < own.n; i++) {
        size_t levels = own.n < 10 ? LEVELS - 1 : LEVELS;
        stresses[i] = 100 * pow(2, (double)(i % levels) / (double)(levels - 1));
        lives[i] = fmin(own.stop, exp(log_life(&own, stresses[i], own.family->variate->draw(generator))));
        high[i] = lives[i] < own.stop ? lives[i] : INFINITY;
        run_outs += isinf(high[i]) != 0;
    }
    ep_strength strength = {.specimens = ep_specimens_of(lives, own.n)};
    ep_request request = EP_NO_REQUEST;
    ep_limits limits;
    ep_error error;
    strength.specimens.sizes = stresses;
    strength.specimens.high = run_outs ? high : NULL;
    request.options = EP_WITH(STRESS) | EP_WITH(AT);
    request.at = own.at;
    request.criterion.risk = RISK;
    request.criterion.confidence = 0.95;
    must(ep_plan_limits(&request, &error) && ep_find_limits(&strength, &request, workspace, &limits, &error));
    double truth = ep_root_between(life_gap, &own, own.bend + 1, 1000, 1e-9), limit = limits.best->limit;
    outcomes[RUN_OUTS] = run_outs / (double)own.n;
    outcomes[ANSWERED] = !isnan(limit);
    if (!isnan(limit)) {
        outcomes[HOLDS] = limit <= truth;
        outcomes[GRAVE] = ep_note_is_grave(&limits.best->note);
        outcomes[UNFLAGGED_MISS] = limit > truth && !outcomes[GRAVE];
        outcomes[RATIO] = limit / truth;
    }
    ep_analysis_free(&strength.analysis);
}

void study_fatigue(void)
{
    static const setting all[] = {
        {"lognormal, no run-out", &ep_lognormal, .stop = 1e10, .at = 2e6},
        {"Weibull, no run-out", &ep_weibull, .stop = 1e10, .at = 2e6},
        {"lognormal, run-outs", &ep_lognormal, .stop = 3.6e6, .at = 2e6},
        {"Weibull, run-outs", &ep_weibull, .stop = 3.2e6, .at = 2e6},
        {"Weibull, asked beyond the run-outs", &ep_weibull, .stop = 5e6, .at = 1e7},
        {"lognormal, a sharp fatigue limit", &ep_lognormal, .stop = 1e8, .at = 2e6, .limit = 110},
        {"Weibull, a sharp fatigue limit", &ep_weibull, .stop = 1e8, .at = 2e6, .limit = 110},
        {"Weibull, the same at a short life", &ep_weibull, .stop = 1e8, .at = 3e5, .limit = 110},
        {"lognormal, smoothly curved, at mid-range", &ep_lognormal, .stop = 1e7, .at = 1e6, .bend = 92},
        {"Weibull, the same", &ep_weibull, .stop = 1e7, .at = 1e6, .bend = 92}};
    static const size_t sizes[] = {8, 15, MOST, 20};
    put_heading("The fatigue strength, risk 0.05 (%)",
                "lives|holds, n = 8|15|30|n = 30: too high with no grave flag|grave flag|run-outs|"
                "n = 8: has a result|n = 20: median over the true strength");
    for (size_t row = 0; row < EP_COUNT(all); row++) {
        setting own = all[row];
        tally found[EP_COUNT(sizes)];
        begin_row("%s", own.title);
        for (size_t i = 0; i < EP_COUNT(sizes); i++) {
            own.n = sizes[i];
            found[i] = repeat(judge_once, &own, SAMPLES);
            if (i < 3)
                put_rate(&found[i], HOLDS, own.bend ? 0 : 92, 100);
        }
        put_rate(&found[2], UNFLAGGED_MISS, 0, 100);
        put_rate(&found[2], GRAVE, 0, 100);
        put_rate(&found[2], RUN_OUTS, 0, 100);
        put_rate(&found[0], ANSWERED, 0, 100);
        found[3].mean[RATIO] = found[3].median[RATIO];
        put_rate(&found[3], RATIO, 60, 100);
        end_row();
    }
}
