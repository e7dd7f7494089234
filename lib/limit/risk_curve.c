#include "limit/risk_curve.h"

#define GREATEST_RISK 0.3

static double least_risk(const ep_request *levels, size_t count)
{
    double least = 1e-7;
    for (size_t i = 0; i < count; i++)
        least = fmin(least, isnan(levels[i].criterion.k)
                                ? levels[i].criterion.risk / 10
                                : fmax(1e-30, ep_gauss_cdf(-levels[i].criterion.k) / 10));
    return least;
}

bool ep_trace_limits(ep_strength *strength, const ep_request *levels, size_t count, ep_workspace *workspace,
                     ep_limits_by_risk *curves, ep_error *error)
{
    ep_request moved = *levels;
    ep_rule rule = moved.criterion.rule ? *moved.criterion.rule : (ep_rule){0};
    moved.criterion.rule = moved.criterion.rule ? &rule : NULL;
    moved.criterion.k = NAN;
    moved.criterion.explain = false;
    double least = least_risk(levels, count);
    for (int i = 0; i < EP_RISK_POINTS; i++) {
        ep_limits found;
        curves->risks[i] = rule.risk = moved.criterion.risk =
            least * pow(GREATEST_RISK / least, (double)i / (EP_RISK_POINTS - 1));
        if (!ep_find_limits(strength, &moved, workspace, &found, error))
            return false;
        curves->count = i == 0 || found.count < curves->count ? found.count : curves->count;
        for (size_t m = 0; m < curves->count; m++) {
            const ep_limit *row = &found.rows[m];
            curves->methods[m].law = row->name;
            curves->methods[m].rejected = row->fit && ep_note_has(&row->fit->note, EP_FLAG_REJECTED);
            curves->methods[m].limits[i] = row->limit;
        }
    }
    return true;
}
