#include "checks/outliers.h"

#include "base/memory.h"
#include "numeric/gauss.h"
#include "numeric/student.h"
#include "sample/rounding.h"

#define LEVEL 0.05

/* Each step past one that found nothing is one more chance of a false alarm, so it is held to less. */
#define MASKED_LEVEL 0.005
#define MOST_MASKED 10

static double residual_of(double t, double n)
{
    return (n - 1) / sqrt(n) * sqrt(t * t / (n - 2 + t * t));
}

double ep_critical_residual(double n, double level)
{
    return residual_of(ep_student_upper(n - 2, level / (2 * n), 0), n);
}

/* What is left of a sample as its farthest values are set aside, measured from `origin`. */
typedef struct {
    const ep_sample *sample;
    size_t first, last;
    double gone[2]; /* of the ties at `first` and at `last` */
    double origin, n, mean, squares, summed_squares;
} remainder_of;

static double count_at(const remainder_of *rest, size_t i)
{
    return rest->sample->counts[i] - (i == rest->first ? rest->gone[0] : 0) -
           (i == rest->last ? rest->gone[1] : 0);
}

static void sum_again(remainder_of *rest)
{
    const double *values = rest->sample->values;
    rest->origin = values[(rest->first + rest->last) / 2];
    rest->mean = rest->squares = 0;
    for (size_t i = rest->first; i <= rest->last; i++)
        rest->mean += count_at(rest, i) * (values[i] - rest->origin) / rest->n;
    for (size_t i = rest->first; i <= rest->last; i++)
        rest->squares += count_at(rest, i) * pow(values[i] - rest->origin - rest->mean, 2);
    rest->summed_squares = rest->squares;
}

static void set_aside(remainder_of *rest, bool high, double count)
{
    size_t *end = high ? &rest->last : &rest->first;
    double distance = rest->sample->values[*end] - rest->origin - rest->mean;
    rest->squares -= distance * distance * count * rest->n / (rest->n - count);
    rest->n -= count;
    rest->mean -= count * distance / rest->n;
    rest->gone[high] += count;
    if (rest->gone[high] == rest->sample->counts[*end]) {
        *end = high ? *end - 1 : *end + 1;
        rest->gone[high] = 0;
    }
    if (!(rest->squares > 1e-6 * rest->summed_squares)) /* the subtraction has cost too many digits */
        sum_again(rest);
}

static bool exceeds(double residual, double n, double level)
{
    /* Student's quantile is slow to find. No critical residual is below the first figure, or Gauss's. */
    return residual > fmin(2, 0.3 * n) && residual > residual_of(ep_gauss_quantile(level / (2 * n)), n) &&
           residual > ep_critical_residual(n, level);
}

ep_outliers ep_find_outliers(const ep_sample *sample, const ep_summary *summary, ep_outlier_test test)
{
    ep_outliers found = {
        .count = summary->n < 3 ? NAN : 0, .least_kept = -INFINITY, .greatest_kept = INFINITY};
    if (summary->n < 3)
        return found;
    remainder_of rest = {
        .sample = sample, .last = sample->size - 1, .origin = summary->mean, .n = summary->n};
    rest.summed_squares = rest.squares = (summary->n - 1) * summary->sd * summary->sd;
    double step = test == EP_UNMASKING_TEST ? ep_resolution(sample) : 0;
    double most_masked = test == EP_UNMASKING_TEST ? fmin(MOST_MASKED, floor((summary->n + 1) / 3) - 1) : 0;
    for (int masked = 0; rest.n >= 3 && rest.first < rest.last && masked <= most_masked;) {
        double below = rest.mean - (sample->values[rest.first] - rest.origin);
        double above = sample->values[rest.last] - rest.origin - rest.mean;
        double residual =
            (fmax(below, above) - step / 2) / sqrt(rest.squares / (rest.n - 1) + step * step / 12);
        bool high = above >= below, stands_out = exceeds(residual, rest.n, masked ? MASKED_LEVEL : LEVEL);
        /* Values tied with an outlier are outliers too. */
        set_aside(&rest, high, stands_out ? count_at(&rest, high ? rest.last : rest.first) : 1);
        masked = stands_out ? 0 : masked + 1;
        if (stands_out)
            found = (ep_outliers){.count = summary->n - rest.n - rest.gone[0] - rest.gone[1],
                                  .least_kept = sample->values[rest.first],
                                  .greatest_kept = sample->values[rest.last]};
    }
    return found;
}

static bool finds_ordinary(const ep_fit *fit, const ep_sample *sample, const ep_outliers *outliers)
{
    double least = sample->values[0], greatest = sample->values[sample->size - 1],
           rare = log(LEVEL / (2 * sample->n));
    return fit->ad_p >= EP_REJECTION_LEVEL &&
           (!ep_is_outlier(outliers, least) || ep_law_tails(&fit->law, least).below > rare) &&
           (!ep_is_outlier(outliers, greatest) || ep_law_tails(&fit->law, greatest).above > rare);
}

/* A law that fits the specimens and would often give such extremes; NULL if there is none. */
static bool find_other_law(const ep_outliers *outliers, const ep_specimens *specimens,
                           const ep_analysis *analysis, ep_workspace *workspace, const ep_family **other,
                           ep_error *error)
{
    static const ep_family *const others[] = {&ep_weibull, &ep_lognormal};
    *other = NULL;
    for (size_t i = 0; !*other && i < EP_COUNT(others); i++) {
        const ep_fit *known = ep_fit_of_family(analysis->fits, analysis->count, others[i]);
        ep_fit fit;
        if (!known && !ep_fit_family(specimens, others[i], workspace, &fit, error))
            return false;
        *other = finds_ordinary(known ? known : &fit, &analysis->sample, outliers) ? others[i] : NULL;
    }
    return true;
}

bool ep_name_outliers(const ep_outliers *outliers, ep_outlier_test test, const ep_specimens *specimens,
                      const ep_analysis *analysis, ep_workspace *workspace, ep_note *note, ep_error *error)
{
    ep_places places = {0};
    const ep_family *other;
    for (size_t row = 0; outliers->count > 0 && row < specimens->size; row++)
        if (ep_is_outlier(outliers, specimens->low[row]))
            ep_places_add(&places, row);
    if (!places.count)
        return true;
    if (!find_other_law(outliers, specimens, analysis, workspace, &other, error))
        return false;
    ep_label lines = ep_name_places(&places, specimens);
    if (!other || test == EP_HANDBOOK_TEST)
        ep_note_add(note, places.count > 1 ? EP_SAY(ARE_OUTLIERS, lines.text)
                                           : EP_SAY(IS_OUTLIER, lines.text, specimens->low[places.rows[0]]));
    if (other)
        EP_NOTE(note, ORDINARY_OTHERWISE, lines.text, EP_SAY_CHOSEN(other->title));
    return true;
}
