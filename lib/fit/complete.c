/* Estimates and exact intervals from a sample in which every specimen was measured. */
#include "fit/estimators.h"

#include "base/memory.h"
#include "base/threads.h"
#include "fit/anderson.h"
#include "numeric/extreme.h"
#include "numeric/gamma.h"
#include "numeric/student.h"

enum { LOGS_A_TASK = 1 << 16 };

static void take_some_logs(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const ep_complete_sample *complete = context;
    const ep_sample *sample = complete->sample;
    for (size_t i = task * LOGS_A_TASK; i < (task + 1) * LOGS_A_TASK && i < sample->size; i++)
        complete->logs[i] = log(sample->values[i] / complete->unit);
}

static bool take_logs(ep_complete_sample *complete, unsigned threads)
{
    const ep_sample *sample = complete->sample;
    if (complete->logs)
        return true;
    complete->logs = ep_allocate(sample->size, sizeof(double));
    if (!complete->logs)
        return false;
    /* Logarithms near zero keep the digits of a small scatter. */
    complete->unit = sample->values[sample->size / 2];
    ep_parallel_for(sample->size / LOGS_A_TASK + 1, threads, take_some_logs, complete);
    complete->log_summary = ep_summarize(complete->logs, sample->counts, sample->size, threads);
    return true;
}

static void set_intervals(ep_fit *fit, double confidence, ep_workspace *workspace)
{
    const ep_family *family = fit->law.family;
    double n = fit->n, outside = (1 - confidence) / 2, side = family->variate->extreme, ratios[2], centres[2];
    for (int end = 0; end < 2; end++) {
        double level = end ? outside : 1 - outside;
        if (side == 0) {
            ratios[end] = sqrt(ep_remembered(workspace, ep_chi_square_quantile, n - 1, level, 0) / (n - 1));
            centres[end] =
                (end ? 1 : -1) * ep_remembered(workspace, ep_student_upper, n - 1, outside, 0) / sqrt(n);
        } else {
            ratios[end] = ep_extreme_spread_pivot(workspace, n, level);
            centres[end] = -side * ep_extreme_quantile_pivot(workspace, n, 0, side > 0 ? level : 1 - level);
        }
    }
    ep_parameter centre = family->axis == EP_LINEAR ? EP_LOCATION : EP_SCALE;
    fit->low[centre] = ep_law_value(&fit->law, centres[0]);
    fit->high[centre] = ep_law_value(&fit->law, centres[1]);
    ep_set_spread_interval(fit, ep_law_spread(&fit->law) / ratios[0], ep_law_spread(&fit->law) / ratios[1]);
}

bool ep_estimate_complete(ep_complete_sample *complete, const ep_fit_request *request,
                          ep_workspace *workspace, ep_fit *fit, ep_error *error)
{
    const ep_family *family = fit->law.family;
    const ep_sample *sample = complete->sample;
    bool linear = family->axis == EP_LINEAR;
    if (!linear && !take_logs(complete, workspace->threads))
        return EP_NO_MEMORY(error);
    const double *y = linear ? sample->values : complete->logs;
    const ep_summary *summary = linear ? &complete->summary : &complete->log_summary;
    double n = sample->n, centre = summary->mean, spread = summary->sd, side = family->variate->extreme;
    if (side != 0 &&
        !ep_extreme_estimate(y, sample->counts, sample->size, side, workspace->threads, &centre, &spread))
        return EP_NO_FIGURE(error, NO_CONVERGENCE);
    fit->law = ep_law_on_axis(family, 0, linear ? 1 : complete->unit, centre, spread);
    double mean_log_density = side == 0 ? -log(spread * sqrt((n - 1) / n)) - EP_LOG_ROOT_TWO_PI - 0.5
                                        : side * (summary->mean - centre) / spread - 1 - log(spread);
    fit->loglik = n * (mean_log_density - (linear ? 0 : summary->mean + log(complete->unit)));
    if (!request->untested)
        fit->ad = ep_anderson_darling(y, sample->counts, sample->size, family->variate, centre, spread,
                                      workspace->threads);
    if (request->confidence > 0)
        set_intervals(fit, request->confidence, workspace);
    return true;
}
