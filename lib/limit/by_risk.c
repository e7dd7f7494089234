#include "limit/by_risk.h"

#define GREATEST_RISK 0.3

static double least_risk(const ep_criterion *levels, size_t count)
{
    double least = 1e-7;
    for (size_t i = 0; i < count; i++)
        least = fmin(least,
                     isnan(levels[i].k) ? levels[i].risk / 10 : fmax(1e-30, ep_gauss_cdf(-levels[i].k) / 10));
    return least;
}

bool ep_trace_limits(const ep_strength *strength, const ep_methods *methods, const ep_criterion *levels,
                     size_t count, ep_workspace *workspace, ep_limits_by_risk *curves, ep_error *error)
{
    ep_criterion moved = *levels;
    ep_rule rule = levels->rule ? *levels->rule : (ep_rule){0};
    moved.rule = levels->rule ? &rule : NULL;
    moved.k = NAN;
    moved.explain = false;
    double least = least_risk(levels, count);
    for (int i = 0; i < EP_RISK_POINTS; i++) {
        ep_limit limits[EP_MOST_LIMITS];
        curves->risks[i] = rule.risk = moved.risk =
            least * pow(GREATEST_RISK / least, (double)i / (EP_RISK_POINTS - 1));
        size_t found;
        if (!ep_design_limits(strength, methods, &moved, workspace, limits, &found, error))
            return false;
        curves->count = i == 0 || found < curves->count ? found : curves->count;
        for (size_t m = 0; m < curves->count; m++) {
            curves->methods[m].law = limits[m].law;
            curves->methods[m].rejected =
                limits[m].fit && ep_note_has(&limits[m].fit->note, EP_FLAG_REJECTED);
            curves->methods[m].limits[i] = limits[m].limit;
        }
    }
    return true;
}
