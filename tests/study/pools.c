/* The best limit of `safety --pool --confidence 95%`, whichever law the conditions' scatter follows. */
#include "study/study.h"

#include "base/memory.h"

enum { MOST_CONDITIONS = 6, MOST_SPECIMENS = 60 };

typedef struct {
    const ep_family *family;
    size_t conditions, n;
    bool same_sd; /* else the same coefficient of variation */
    bool high_side;
} design;

static const double risks[] = {0.1, 0.01};

static ep_law law_of(const design *own, size_t condition)
{
    double mean = 100 - 8 * (double)condition;
    return ep_law_of_moments(own->family, 0, mean, own->same_sd ? 7 : 0.08 * mean, false);
}

/* It is the last condition, the weakest, that is judged. */
static void pool_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const design *own = context;
    double values[MOST_CONDITIONS][MOST_SPECIMENS];
    ep_pool_member members[MOST_CONDITIONS];
    ep_law law = {0};
    for (size_t i = 0; i < own->conditions; i++) {
        law = law_of(own, i);
        for (size_t k = 0; k < own->n; k++)
            values[i][k] = ep_law_draw(&law, generator);
        members[i] = (ep_pool_member){.specimens = ep_specimens_of(values[i], own->n), .label = ""};
    }
    ep_pool pool = {.extreme = own->high_side ? &ep_gumbel : &ep_weibull};
    ep_strength strength = {.specimens = ep_specimens_of(values[own->conditions - 1], own->n), .pool = &pool};
    ep_error error;
    must(ep_make_pool(&pool, members, own->conditions, false, &error));
    for (size_t i = 0; i < EP_COUNT(risks); i++) {
        ep_request request = EP_NO_REQUEST;
        ep_limits limits;
        request.options = EP_WITH(POOL);
        request.criterion.risk = risks[i];
        request.criterion.confidence = 0.95;
        request.criterion.high_side = own->high_side;
        must(ep_plan_limits(&request, &error) &&
             ep_find_limits(&strength, &request, workspace, &limits, &error));
        double limit = limits.best->limit;
        outcomes[i] = own->high_side ? limit >= ep_law_upper_quantile(&law, risks[i])
                                     : limit <= ep_law_quantile(&law, risks[i]);
        outcomes[2] = ep_note_is_grave(&limits.best->note);
    }
    ep_analysis_free(&strength.analysis);
}

void study_pools(void)
{
    static const design designs[] = {{&ep_weibull, 3, .n = 6},
                                     {&ep_weibull, 3, .n = 18},
                                     {&ep_weibull, 3, 18, .same_sd = true},
                                     {&ep_weibull, 6, .n = 18},
                                     {&ep_weibull, 2, .n = 60},
                                     {&ep_normal, 3, .n = 18},
                                     {&ep_normal, 3, 18, .same_sd = true},
                                     {&ep_lognormal, 3, .n = 18},
                                     {&ep_gumbel, 3, 6, .high_side = true},
                                     {&ep_gumbel, 3, 18, .high_side = true}};
    put_heading("The best bound, with `--pool` (%)", "conditions|holds, risk 0.1|0.01|grave flag");
    for (const design *own = designs; own < designs + EP_COUNT(designs); own++) {
        tally found = repeat(pool_once, own, 2000);
        begin_row("%zu of %zu, %s, one %s%s", own->conditions, own->n, own->family->name,
                  own->same_sd ? "sd" : "cov", own->high_side ? ", `--side high`" : "");
        for (int k = 0; k < 3; k++)
            put_rate(&found, k, k < 2 ? 91 : 0, k < 2 ? 100 : 8);
        end_row();
    }
}
