/* Bounds from several flaw populations and from pooled conditions, and how often a good lot is rejected. */
#include "study/study.h"

#include "base/memory.h"
#include "checks/conformity.h"
#include "numeric/search.h"
#include "record/sources.h"
#include "ruin/overlap.h"

#include <gsl/gsl_randist.h>

enum { MOST_SPECIMENS = 100 };

static const double risks[] = {0.1, 0.01};

typedef struct {
    const char *title;
    ep_law modes[3];
    size_t n;
    double risk, quantiles[2];
} material;

static double risk_gap(double x, void *context)
{
    const material *own = context;
    double survives = 1;
    for (size_t j = 0; j < EP_COUNT(own->modes) && own->modes[j].family; j++)
        survives *= 1 - ep_chance_below(&own->modes[j], x);
    return 1 - survives - own->risk;
}

static void break_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const material *own = context;
    double values[MOST_SPECIMENS];
    uint32_t modes[MOST_SPECIMENS], numbers[EP_COUNT(own->modes)] = {0}, seen = 0;
    for (size_t i = 0; i < own->n; i++) {
        size_t weakest = 0;
        values[i] = INFINITY;
        for (size_t j = 0; j < EP_COUNT(own->modes) && own->modes[j].family; j++) {
            double value = ep_law_quantile(&own->modes[j], gsl_rng_uniform_pos(generator));
            weakest = value < values[i] ? j : weakest;
            values[i] = fmin(values[i], value);
        }
        numbers[weakest] = numbers[weakest] ? numbers[weakest] : ++seen;
        modes[i] = numbers[weakest] - 1;
    }
    ep_specimens specimens = ep_specimens_of(values, own->n);
    ep_criterion criterion = EP_NO_CRITERION;
    ep_limit best[4];
    criterion.confidence = 0.95;
    find_best_limits(&specimens, "weibull", criterion, risks, 2, workspace, best + 2);
    specimens.mode = modes;
    specimens.batch_count = seen;
    find_best_limits(&specimens, "weibull", criterion, risks, 2, workspace, best);
    for (int i = 0; i < 4; i++)
        if (!isnan(best[i].limit))
            outcomes[i] = best[i].limit <= own->quantiles[i % 2];
    outcomes[4] = !isnan(best[1].limit);
}

static void study_modes(void)
{
    static const material materials[] = {
        {"moduli 20 and 5, 22 % by the second",
         .modes = {{&ep_weibull, 0, 100, 20}, {&ep_weibull, 0, 128, 5}}},
        {"moduli 12 and 6, half each", .modes = {{&ep_weibull, 0, 100, 12}, {&ep_weibull, 0, 100, 6}}},
        {"moduli 25, 10 and 6",
         .modes = {{&ep_weibull, 0, 100, 25}, {&ep_weibull, 0, 106, 10}, {&ep_weibull, 0, 120, 6}}},
        {"moduli 20 and 4, 6 % by the second",
         .modes = {{&ep_weibull, 0, 100, 20}, {&ep_weibull, 0, 195, 4}}},
    };
    put_heading("The bound of `safety --mode` holds (%)",
                "flaws, n|risk 0.1|0.01|without `--mode`, 0.1|0.01|has a bound");
    for (size_t i = 0; i < 2 * EP_COUNT(materials); i++) {
        material own = materials[i / 2];
        own.n = i % 2 ? 100 : 30;
        for (int k = 0; k < 2; k++) {
            own.risk = risks[k];
            own.quantiles[k] = ep_root_between(risk_gap, &own, 10, 100, 1e-9);
        }
        tally found = repeat(break_once, &own, 1000);
        /* One sample of 30 in six has no specimen of the rare mode. */
        bool may_miss_a_mode = i == 2 * EP_COUNT(materials) - 2;
        begin_row("%s, %zu", own.title, own.n);
        for (int k = 0; k < 5; k++)
            put_rate(&found, k, k < 2 && !may_miss_a_mode ? 92 : 0, 100);
        end_row();
    }
}

typedef struct {
    const char *title;
    double sds[3]; /* at the means 100, 80 and 60 */
    bool is_sound;
} conditions;

static void pool_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const conditions *own = context;
    ep_text table = {0};
    ep_text_add(&table, "condition,batch,x\n");
    for (int i = 0, at = 0; i < 54; at = ++i / 18)
        ep_text_format(&table, "c%d,b%d,%.6f\n", at, i / 6 % 3,
                       100 - 20 * at + gsl_ran_gaussian(generator, own->sds[at]));
    ep_selection selection = EP_NO_SELECTION;
    selection.by = (ep_names){.items = (const char *[]){"condition"}, .count = 1};
    selection.batch = "batch";
    ep_input input;
    ep_campaign campaign;
    read_campaign(&table, &selection, &input, &campaign);
    ep_request request = EP_NO_REQUEST;
    request.criterion.rule = ep_rule_named("b-basis");
    request.options = EP_WITH(BATCH) | EP_WITH(POOL);
    ep_sources sources = {0};
    ep_error error;
    must(ep_plan_limits(&request, &error) && ep_sources_from_campaign(&sources, &campaign, &request, &error));
    for (size_t at = 0; at < 3; at++) {
        ep_labelled_strength group;
        ep_limits limits;
        ep_load_strength(&group, &sources, at);
        must(ep_find_limits(&group.strength, &request, workspace, &limits, &error));
        const ep_limit *best = limits.best;
        outcomes[at] = best->limit <= 100 - 20 * (double)at + own->sds[at] * ep_gauss_quantile(0.1);
        outcomes[3] = strncmp(best->law, "pooled", 6) == 0;
        ep_analysis_free(&group.strength.analysis);
    }
    ep_sources_free(&sources);
    ep_campaign_free(&campaign);
    ep_input_close(&input);
    ep_text_free(&table);
}

static void study_pooling(void)
{
    static const conditions settings[] = {{"one deviation", {5, 5, 5}, true},
                                          {"one cov", {6, 4.8, 3.6}, false},
                                          {"the third 1.5 times the others", {5, 5, 7.5}, false}};
    put_heading("The best B-basis of `safety --pool` holds, three conditions of 18 (%)",
                "scatter|first condition|second|third|pooled");
    for (const conditions *own = settings; own < settings + EP_COUNT(settings); own++) {
        tally found = repeat(pool_once, own, 1000);
        begin_row("%s", own->title);
        for (int k = 0; k < 4; k++)
            put_rate(&found, k, k < 3 && own->is_sound ? 93 : 0, 100);
        end_row();
    }
}

typedef struct {
    size_t n;
    double alpha;
} lot_test;

static double is_rejected(const double *values, size_t n, const ep_requirement *requirement,
                          ep_workspace *workspace)
{
    ep_specimens specimens = ep_specimens_of(values, n);
    ep_conformity lot;
    must(ep_judge_conformity(&specimens, requirement, workspace, &lot, &(ep_error){0}));
    bool rejected = false;
    for (size_t i = 0; i < lot.check_count; i++)
        rejected = rejected || lot.checks[i].verdict == EP_FAILED;
    free(lot.results);
    return rejected;
}

static void deliver_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const lot_test *own = context;
    double values[MOST_SPECIMENS], sum = 0, squares = 0;
    for (int i = 0; i < 18; i++) {
        double value = gsl_ran_gaussian(generator, 5);
        sum += value;
        squares += value * value;
    }
    for (size_t i = 0; i < own->n; i++)
        values[i] = 100 + gsl_ran_gaussian(generator, 5);
    ep_requirement asked = {ep_conformity_rule_named("cmh17"), .mean = 100, .sd = 5, .n = 18,
                            .alpha = own->alpha};
    outcomes[0] = is_rejected(values, own->n, &asked, workspace);
    asked.mean += sum / 18;
    asked.sd = sqrt((squares - sum * sum / 18) / 17);
    outcomes[1] = is_rejected(values, own->n, &asked, workspace);
    asked.rule = ep_conformity_rule_named("same-mean");
    outcomes[2] = is_rejected(values, own->n, &asked, workspace);
}

static void study_lots(void)
{
    static const lot_test tests[] = {{2, 0.05}, {5, 0.05}, {9, 0.05}, {30, 0.05}, {5, 0.01}, {30, 0.01}};
    put_heading("Good lots that `conform` rejects (%)",
                "n, alpha|`cmh17`, the true law|`cmh17`, a qualification of 18|`same-mean`, the same");
    for (const lot_test *own = tests; own < tests + EP_COUNT(tests); own++) {
        tally found = repeat(deliver_once, own, 100000);
        begin_row("%zu, %g %%", own->n, 100 * own->alpha);
        put_rate(&found, 0, 90 * own->alpha, 110 * own->alpha);
        put_rate(&found, 1, 0, 100);
        put_rate(&found, 2, 90 * own->alpha, 110 * own->alpha);
        end_row();
    }
}

void study_qualify(void)
{
    study_modes();
    study_pooling();
    study_lots();
}
