/* On the fitted law's own paper the band is smooth, and straight far out. So a few bounds fix all of it. */
#include "ruin/bound_law.h"

#include "fit/bound.h"

/* The normal deviates of the risks at which bounds are computed. */
static const double scores[EP_BAND_POINTS] = {-9.5, -8,   -6.5, -5.25, -4.25, -3.5, -2.8, -2.2, -1.7, -1.2,
                                              -0.8, -0.4, 0,    0.4,   0.8,   1.3,  2,    3,    4.5};

bool ep_find_bound_band(ep_bound_band *band, const ep_fit *fit, double confidence, bool high_side,
                        ep_workspace *workspace, ep_error *error)
{
    double sign = high_side ? -1 : 1;
    band->high_side = high_side;
    if (!ep_usual_law(fit, workspace, &band->law, error))
        return false;
    for (size_t i = 0; i < EP_BAND_POINTS; i++) {
        ep_level level = {.risk = ep_gauss_cdf(scores[i]), .confidence = confidence, .high_side = high_side};
        band->own[i] = sign * ep_level_variate(&level, band->law.family);
        band->bound[i] = sign * ep_bound_variate(band->law.family, fit->n, &level, workspace);
        if (!isfinite(band->bound[i]))
            return EP_NO_FIGURE(error, NO_BOUND_HERE);
    }
    if (!(band->spline = gsl_interp_alloc(gsl_interp_cspline, EP_BAND_POINTS)))
        return EP_NO_MEMORY(error);
    gsl_interp_init(band->spline, band->own, band->bound, EP_BAND_POINTS);
    return true;
}

ep_law ep_tangent_law(const ep_bound_band *band, double position)
{
    const ep_law *law = &band->law;
    size_t k = (size_t)fmin(position, EP_BAND_POINTS - 2);
    double variate =
        fmin(band->own[k + 1], band->own[k] + (position - (double)k) * (band->own[k + 1] - band->own[k]));
    double slope = gsl_interp_eval_deriv(band->spline, band->own, band->bound, variate, NULL);
    double centre = gsl_interp_eval(band->spline, band->own, band->bound, variate, NULL) - slope * variate;
    double unit = law->family->axis == EP_LINEAR ? 1 : ep_law_spread(law);
    return ep_law_on_axis(law->family, law->location, law->scale, (band->high_side ? -centre : centre) * unit,
                          slope * unit);
}
