#include "fit/band.h"

#include "fit/bound.h"

bool ep_find_band(const ep_analysis *analysis, double confidence, double down_to, ep_workspace *workspace,
                  ep_band *band, ep_error *error)
{
    const ep_fit *best = ep_best_fit(analysis->fits, analysis->count);
    *band = (ep_band){0};
    if (!best || best->data == EP_PROOF_LOADED || best->estimator == &ep_rank_regression)
        return true;
    double rarest = fmin(0.01, 0.2 / best->n), top = -ep_gauss_quantile(rarest);
    double bottom = down_to > 0 && down_to < rarest ? ep_gauss_quantile(down_to) : -top;
    ep_sample condensed;
    bool found = ep_sample_condense(&analysis->sample, &condensed, error);
    for (int i = 0; found && i < EP_BAND_POINTS; i++) {
        band->scores[i] = bottom + (top - bottom) * i / (EP_BAND_POINTS - 1);
        double risk = ep_gauss_cdf(band->scores[i]);
        ep_level low = {.risk = risk, .confidence = (1 + confidence) / 2}, high = low;
        high.risk = 1 - risk;
        high.high_side = true;
        found = ep_quantile_bound(best, &condensed, &low, workspace, &band->low[i], error) &&
                ep_quantile_bound(best, &condensed, &high, workspace, &band->high[i], error);
    }
    ep_sample_free(&condensed);
    band->confidence = found ? confidence : 0;
    band->fit = (size_t)(best - analysis->fits);
    return found;
}
