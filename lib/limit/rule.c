#include "limit/rule.h"

#include "base/memory.h"
#include "numeric/decimal.h"

static const ep_rule rules[] = {
    {.name = "en1990",
     .title = EP_SAY_RULE_EN1990,
     .risk = 0.05,
     .confidence = NAN,
     .least_cov = 0.1,
     .fewest = 3},
    {.name = "en1990-design",
     .title = EP_SAY_RULE_EN1990_DESIGN,
     .risk = 0.001,
     .confidence = NAN,
     .least_cov = 0.1,
     .fewest = 4},
    {.name = "en14358",
     .title = EP_SAY_RULE_EN14358,
     .risk = 0.05,
     .confidence = 0.75,
     .least_cov = 0.05,
     .least_log_sd = 0.05,
     .floors_known_cov = true,
     .fewest = 3,
     .usual_law = "lognormal"},
    {.name = "en13791",
     .title = EP_SAY_RULE_EN13791,
     .risk = 0.05,
     .confidence = NAN,
     .least_cov = 0.08,
     .fewest = 8,
     .usual_law = "normal",
     .of_cores = true},
    {.name = "b-basis",
     .title = EP_SAY_RULE_B_BASIS,
     .risk = 0.1,
     .confidence = 0.95,
     .fewest = 2,
     .handbook = true},
    {.name = "a-basis",
     .title = EP_SAY_RULE_A_BASIS,
     .risk = 0.01,
     .confidence = 0.95,
     .fewest = 2,
     .handbook = true},
};

const ep_rule *ep_rule_named(const char *name)
{
    for (size_t i = 0; i < EP_COUNT(rules); i++)
        if (ep_view_among(ep_view_of(name), rules[i].name))
            return &rules[i];
    return NULL;
}

double ep_least_cov(const ep_criterion *criterion)
{
    const ep_rule *rule = criterion->rule;
    if (!isnan(criterion->least_cov))
        return criterion->least_cov;
    return rule && (isnan(criterion->known_cov) || rule->floors_known_cov) ? rule->least_cov : 0;
}

double ep_least_log_sd(const ep_criterion *criterion)
{
    double cov = ep_least_cov(criterion);
    bool own = criterion->rule && criterion->rule->least_log_sd > 0 && isnan(criterion->least_cov);
    return own ? criterion->rule->least_log_sd : sqrt(log1p(cov * cov));
}

bool ep_read_deviation(const char *text, ep_criterion *criterion, ep_error *error)
{
    static const char *const names[] = {
        [EP_SD] = "sd", [EP_MEAN_DEV] = "mean", [EP_LOW_DEV] = "low", [EP_LOW_MEDIAN_DEV] = "low-median"};
    ep_view view = ep_view_of(text);
    for (size_t i = 0; i < EP_COUNT(names); i++)
        if (ep_view_among(view, names[i])) {
            criterion->deviation = (ep_deviation)i;
            return true;
        }
    criterion->deviation = EP_LOWEST_DEV;
    double *share = &criterion->lowest_share;
    return (ep_view_take(&view, "lowest:") && ep_read_argument(view, share) && *share > 0 && *share < 1) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "--deviation takes sd, mean, low, low-median or lowest:SHARE (such as lowest:10%%), not "
                   "'%.60s'",
                   text);
}

bool ep_specimen_risk(const ep_member *member, double risk, double *specimen_risk, ep_error *error)
{
    if (member->model_risk >= risk)
        return EP_NO_FIGURE(error, MODEL_RISK_TOO_HIGH, member->model_risk, risk);
    /* (1 − R)(1 − PC·q) = 1 − risk, and q = 1 − (1 − p)^M, both solved without a difference from 1. */
    double when_loaded = (risk - member->model_risk) / ((1 - member->model_risk) * member->load_chance);
    if (when_loaded >= 1)
        return EP_NO_FIGURE(error, LOAD_TOO_RARE, member->load_chance);
    *specimen_risk = member->size_ratio == 1 ? when_loaded : -expm1(log1p(-when_loaded) / member->size_ratio);
    return true;
}

const char *ep_criterion_name(const ep_criterion *criterion)
{
    if (criterion->rule)
        return criterion->rule->name;
    if (!isnan(criterion->k))
        return "deviations";
    return isnan(criterion->confidence) ? "quantile" : "tolerance";
}
