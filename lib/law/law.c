#include "law/law.h"

#include "numeric/search.h"

#include <math.h>

static double direction(const ep_family *family)
{
    return family->axis == EP_LOG_BELOW ? -1 : 1;
}

int ep_parameter_count(const ep_family *family)
{
    return family->has_threshold ? 3 : 2;
}

bool ep_is_plain_gauss(const ep_family *family)
{
    return family->variate == &ep_gauss_variate && !family->has_threshold && !family->curve;
}

double ep_to_axis(const ep_family *family, double threshold, double unit, double x)
{
    double distance = direction(family) * (x - threshold) / unit;
    if (family->axis == EP_LINEAR)
        return family->curve ? ep_curve_score(family->curve, distance) : distance;
    return direction(family) * (distance > 0 ? log(distance) : -INFINITY);
}

double ep_from_axis(const ep_family *family, double threshold, double unit, double y)
{
    if (family->curve)
        return threshold + unit * ep_curve_value(family->curve, y);
    return threshold +
           unit * (family->axis == EP_LINEAR ? y : direction(family) * exp(direction(family) * y));
}

ep_law ep_law_on_axis(const ep_family *family, double threshold, double unit, double centre, double spread)
{
    if (family->axis == EP_LINEAR)
        return (ep_law){family, threshold + unit * centre, unit * spread, NAN};
    return (ep_law){family, threshold, unit * exp(direction(family) * centre),
                    family->shape_is_modulus ? 1 / spread : spread};
}

ep_law ep_law_of_curve(ep_family *family, const ep_law_curve *curve, const ep_family *like)
{
    *family =
        (ep_family){.name = like->name, .title = like->title, .variate = &ep_gauss_variate, .curve = curve};
    return (ep_law){family, 0, 1, NAN};
}

static double axis_spread(const ep_law *law)
{
    if (law->family->axis == EP_LINEAR)
        return 1;
    return law->family->shape_is_modulus ? 1 / law->shape : law->shape;
}

double ep_law_spread(const ep_law *law)
{
    return law->family->axis == EP_LINEAR ? law->scale : axis_spread(law);
}

bool ep_law_is_sound(const ep_law *law)
{
    if (!law->family)
        return isfinite(law->location);
    return isfinite(law->location) && isfinite(law->scale) && law->scale > 0 && isfinite(axis_spread(law)) &&
           axis_spread(law) > 0;
}

double ep_law_variate(const ep_law *law, double x)
{
    return ep_to_axis(law->family, law->location, law->scale, x) / axis_spread(law);
}

double ep_law_value(const ep_law *law, double variate)
{
    return ep_from_axis(law->family, law->location, law->scale, variate * axis_spread(law));
}

double ep_law_log_density(const ep_law *law, double x)
{
    double z = ep_law_variate(law, x);
    if (isinf(z))
        return -INFINITY;
    if (law->family->curve) /* over many knots, which evens out their noise */
        return ep_gauss_variate.density(z).log -
               log(2 * (ep_law_value(law, z + 0.25) - ep_law_value(law, z - 0.25)));
    return law->family->variate->density(z).log -
           log(law->family->axis == EP_LINEAR ? law->scale : axis_spread(law) * fabs(x - law->location));
}

ep_log_tails ep_law_tails(const ep_law *law, double x)
{
    return law->family->variate->tails(ep_law_variate(law, x));
}

double ep_law_quantile(const ep_law *law, double below)
{
    return law->family ? ep_law_value(law, law->family->variate->quantile(below)) : law->location;
}

double ep_law_upper_quantile(const ep_law *law, double above)
{
    return law->family ? ep_law_value(law, law->family->variate->upper_quantile(above)) : law->location;
}

double ep_law_at_score(const ep_law *law, double z)
{
    if (law->family && law->family->variate == &ep_gauss_variate)
        return ep_law_value(law, z);
    return z < 0 ? ep_law_quantile(law, ep_gauss_cdf(z)) : ep_law_upper_quantile(law, ep_gauss_cdf(-z));
}

ep_moments ep_law_moments(const ep_law *law)
{
    if (!law->family)
        return (ep_moments){law->location, 0, 0, 0, 3};
    const ep_law_curve *curve = law->family->curve;
    ep_moments unit =
        curve ? (ep_moments){curve->mean, curve->sd, NAN, NAN, NAN} : law->family->moments(axis_spread(law));
    double sign = direction(law->family);
    return (ep_moments){law->location + sign * law->scale * unit.mean, law->scale * unit.sd,
                        law->scale * unit.mean_dev, sign * unit.skewness, unit.kurtosis};
}

ep_law ep_law_transformed(const ep_law *law, double factor, double offset)
{
    return (ep_law){law->family, factor * law->location + offset, factor * law->scale, law->shape};
}

double ep_law_draw(const ep_law *law, gsl_rng *generator)
{
    return law->family ? ep_law_value(law, law->family->variate->draw(generator)) : law->location;
}

typedef struct {
    const ep_family *family;
    bool by_mean_dev;
    double ratio; /* of the deviation to the mean's distance from the location */
} moment_match;

static double ratio_gap(double log_spread, void *context)
{
    const moment_match *match = context;
    ep_moments unit = match->family->moments(exp(log_spread));
    /* Capped, for the spreads at which the moments do not exist. */
    return fmin(50, log((match->by_mean_dev ? unit.mean_dev : unit.sd) / unit.mean / match->ratio));
}

ep_law ep_law_of_moments(const ep_family *family, double threshold, double mean, double deviation,
                         bool by_mean_dev)
{
    if (family->axis == EP_LINEAR) {
        ep_moments unit = family->moments(1);
        double scale = deviation / (by_mean_dev ? unit.mean_dev : unit.sd);
        return (ep_law){family, mean - scale * unit.mean, scale, NAN};
    }
    double distance = direction(family) * (mean - threshold);
    moment_match match = {.family = family, .by_mean_dev = by_mean_dev, .ratio = deviation / distance};
    double spread = exp(ep_root_near(ratio_gap, &match, log(log1p(match.ratio)), 0.2, 3, 1e-15));
    return ep_law_on_axis(family, threshold, isnan(spread) ? NAN : distance / family->moments(spread).mean, 0,
                          spread);
}
