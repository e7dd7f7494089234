/* Probability laws. Each is a standard variate, shifted and stretched along a linear or a logarithmic axis:
   a straight line on its own probability paper. */
#ifndef EP_LAW_LAW_H
#define EP_LAW_LAW_H

#include "base/note.h"
#include "law/curve.h"
#include "numeric/gauss.h"

#include <gsl/gsl_rng.h>

/* The logarithm of a density, with its first two derivatives. */
typedef struct {
    double log, slope, curvature;
} ep_density;

/* A standard variate. Its density must be log-concave. */
typedef struct {
    ep_density (*density)(double z);
    ep_log_tails (*tails)(double z);
    double (*quantile)(double below);
    double (*upper_quantile)(double above);
    double (*draw)(const gsl_rng *generator);
    int extreme; /* 1 for smallest extremes, -1 for largest, else 0 */
} ep_variate;

extern const ep_variate ep_gauss_variate, ep_smallest_variate, ep_largest_variate;

typedef struct {
    double mean, sd, mean_dev, skewness, kurtosis;
} ep_moments;

typedef enum {
    EP_LINEAR,    /* z = (x − location)/scale */
    EP_LOG_ABOVE, /* z = log((x − location)/scale)/spread */
    EP_LOG_BELOW  /* z = −log((location − x)/scale)/spread: the mirror image, for loads with a ceiling */
} ep_axis;

typedef struct {
    const char *name, *aliases; /* aliases are parted by '|' */
    ep_phrase title;
    const ep_variate *variate;
    ep_axis axis;
    bool has_threshold;    /* on a logarithmic axis, the location is free; else it is 0 */
    bool shape_is_modulus; /* shape = 1/spread; else shape = spread */
    /* With location 0 and scale 1, and before any mirroring. */
    ep_moments (*moments)(double spread);
    const ep_law_curve *curve; /* unless NULL, it bends the linear axis */
} ep_family;

#define EP_DECLARE_LAW(name, english, french) extern const ep_family ep_##name;
EP_LAWS(EP_DECLARE_LAW, EP_DECLARE_LAW)

/* The names of the laws that can be fitted, each followed by a comma and a space. */
#define EP_NAME_LAW(name, english, french) #name ", "
#define EP_OMIT_LAW(name, english, french)
#define EP_FITTED_LAW_NAMES EP_LAWS(EP_NAME_LAW, EP_OMIT_LAW)

/* Without a family, it is the constant `location`. `shape` is NaN on a linear axis. */
typedef struct {
    const ep_family *family;
    double location, scale, shape;
} ep_law;

/* The law of a curve, under the name of `like`. It points to both `family`, which this fills, and `curve`. */
ep_law ep_law_of_curve(ep_family *family, const ep_law_curve *curve, const ep_family *like);

/* The family of that name or alias, or NULL. */
const ep_family *ep_family_named(ep_view name);

/* Whether specimens can be fitted with it. */
bool ep_can_fit(const ep_family *family);

/* The names of all laws, or of those that can be fitted, for a message. */
ep_label ep_law_names(bool fitted_only);

/* The number of parameters that are fitted. */
int ep_parameter_count(const ep_family *family);

/* Whether it is the normal law or the lognormal without a threshold, which a mean and a deviation fix. */
bool ep_is_plain_gauss(const ep_family *family);

/* x on the family's axis, in units of `unit`; infinite outside the range of the law. */
double ep_to_axis(const ep_family *family, double threshold, double unit, double x);
double ep_from_axis(const ep_family *family, double threshold, double unit, double y);

/* The law whose z is (ep_to_axis(x) − centre)/spread. */
ep_law ep_law_on_axis(const ep_family *family, double threshold, double unit, double centre, double spread);

/* The slope of the law's line: its scale on a linear axis, else the scale of the logarithms. */
double ep_law_spread(const ep_law *law);

/* Its family's name, "constant", or "" if it has neither. */
const char *ep_law_name(const ep_law *law);

/* Whether the parameters are finite, and positive where they must be. */
bool ep_law_is_sound(const ep_law *law);

/* The standard variate of x, and back. */
double ep_law_variate(const ep_law *law, double x);
double ep_law_value(const ep_law *law, double variate);

/* The logarithms of the density and of both tails, accurate far out. */
double ep_law_log_density(const ep_law *law, double x);
ep_log_tails ep_law_tails(const ep_law *law, double x);

/* The value with that probability below it, or above it. These and the next two take constants too. */
double ep_law_quantile(const ep_law *law, double below);
double ep_law_upper_quantile(const ep_law *law, double above);

/* The value that is as rare as the normal deviate z. */
double ep_law_at_score(const ep_law *law, double z);

/* Exact moments; the kurtosis of a normal law is 3. */
ep_moments ep_law_moments(const ep_law *law);

/* The law of that mean and deviation, which is the mean one if `by_mean_dev`; not sound if there is none. A
   linear axis ignores the threshold. */
ep_law ep_law_of_moments(const ep_family *family, double threshold, double mean, double deviation,
                         bool by_mean_dev);

/* The law of factor·X + offset, for a positive factor. */
ep_law ep_law_transformed(const ep_law *law, double factor, double offset);

/* One simulated value. */
double ep_law_draw(const ep_law *law, gsl_rng *generator);

#endif
