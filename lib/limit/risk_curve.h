/* How the limit falls with the risk, by each method. */
#ifndef EP_LIMIT_RISK_CURVE_H
#define EP_LIMIT_RISK_CURVE_H

#include "limit/limit.h"

enum { EP_RISK_POINTS = 21 };

typedef struct {
    double risks[EP_RISK_POINTS]; /* ascending, from well below the levels that were asked */
    size_t count;
    struct {
        const char *law;
        bool rejected;
        double limits[EP_RISK_POINTS];
    } methods[EP_MOST_LIMITS];
} ep_limits_by_risk;

/* Carries the first of `count` levels to other risks: a rule keeps its formula, and k gives way to the plain
   quantile. */
bool ep_trace_limits(ep_strength *strength, const ep_request *levels, size_t count, ep_workspace *workspace,
                     ep_limits_by_risk *curves, ep_error *error);

#endif
