#include "limit/rule.h"

#include "base/memory.h"
#include "table/cell.h"

#include <math.h>

static const ep_rule rules[] = {
    {"en1990", "EN 1990, annex D, characteristic value", 0.05, NAN, 0, 3, NULL, true, false},
    {"en1990-design", "EN 1990, annex D, design value", 0.001, NAN, 0, 4, NULL, true, false},
    {"en14358", "EN 14358, characteristic value", 0.05, 0.75, 0.05, 3, "lognormal", true, false},
    {"b-basis", "CMH-17, B-basis value", 0.1, 0.95, 0, 2, NULL, false, true},
    {"a-basis", "CMH-17, A-basis value", 0.01, 0.95, 0, 2, NULL, false, true},
};

const ep_rule *ep_rule_named(const char *name)
{
    for (size_t i = 0; i < EP_COUNT(rules); i++)
        if (ep_view_among(ep_view_of(name), rules[i].name))
            return &rules[i];
    return NULL;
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
        return EP_FAIL(error, EP_NO_RESULT,
                       "the model risk, %g, leaves nothing of the risk allowed, %g: no stress is low enough",
                       member->model_risk, risk);
    /* (1 − R)(1 − PC·q) = 1 − risk, and q = 1 − (1 − p)^M, both solved without a difference from 1. */
    double when_loaded = (risk - member->model_risk) / ((1 - member->model_risk) * member->load_chance);
    if (when_loaded >= 1)
        return EP_FAIL(error, EP_NO_RESULT,
                       "the load is too rare to matter: its chance, %g, is itself within the risk allowed, "
                       "so it sets no limit",
                       member->load_chance);
    *specimen_risk = member->size_ratio == 1 ? when_loaded : -expm1(log1p(-when_loaded) / member->size_ratio);
    return true;
}
