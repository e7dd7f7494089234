/* The likelihood and its derivatives. maximize.c searches it. */
#include "fit/likelihood.h"

#include "base/memory.h"
#include "base/threads.h"

/* A class narrower than this, in standard variates, counts by its density: differences would cancel. */
#define NARROW 1e-4

enum {
    LOGLIK,
    BY_SLOPE,
    BY_INTERCEPT,
    SLOPE_SLOPE,
    SLOPE_INTERCEPT,
    INTERCEPT_INTERCEPT,
    BY_COEFFICIENT,
    SLOPE_COEFFICIENT,
    INTERCEPT_COEFFICIENT,
    COEFFICIENT_COEFFICIENT
};

bool ep_likelihood_init(ep_likelihood *likelihood, const ep_family *family, const ep_sample *sample,
                        unsigned threads, ep_error *error)
{
    *likelihood = (ep_likelihood){.family = family,
                                  .sample = sample,
                                  .threads = threads,
                                  .least = ep_sample_least(sample),
                                  .greatest = ep_sample_greatest(sample)};
    likelihood->y = ep_allocate(sample->size, sizeof(double));
    likelihood->spans = ep_allocate(sample->span_count + 1, sizeof(ep_span));
    return (likelihood->y && likelihood->spans) || EP_NO_MEMORY(error);
}

static double on_axis(const ep_likelihood *likelihood, double x)
{
    return ep_to_axis(likelihood->family, likelihood->threshold, likelihood->unit, x);
}

static void widen(double range[2], double y)
{
    if (!isfinite(y))
        return;
    range[0] = y < range[0] ? y : range[0];
    range[1] = y > range[1] ? y : range[1];
}

/* Brings every finite y within ±2, so that the first guess overflows nothing. */
static void standardise(ep_likelihood *likelihood, const double range[2])
{
    double origin = likelihood->origin = (range[0] + range[1]) / 2,
           width = likelihood->width = (range[1] - range[0]) / 4;
    for (size_t i = 0; i < likelihood->sample->size; i++)
        likelihood->y[i] = (likelihood->y[i] - origin) / width;
    for (size_t i = 0; i < likelihood->span_count; i++) {
        likelihood->spans[i].low = (likelihood->spans[i].low - origin) / width;
        likelihood->spans[i].high = (likelihood->spans[i].high - origin) / width;
    }
}

bool ep_likelihood_place(ep_likelihood *likelihood, double threshold)
{
    const ep_sample *sample = likelihood->sample;
    ep_axis axis = likelihood->family->axis;
    double least = likelihood->least, greatest = likelihood->greatest, range[] = {INFINITY, -INFINITY},
           logs = 0;
    if ((axis == EP_LOG_ABOVE && least <= threshold) || (axis == EP_LOG_BELOW && greatest >= threshold))
        return false;
    likelihood->threshold = axis == EP_LINEAR ? least : threshold;
    likelihood->unit = fabs((axis == EP_LOG_BELOW ? least : greatest) - likelihood->threshold);
    likelihood->measured = 0;
    for (size_t i = 0; i < sample->size; i++) {
        widen(range, likelihood->y[i] = on_axis(likelihood, sample->values[i]));
        likelihood->measured += sample->counts[i];
        logs += sample->counts[i] * likelihood->y[i];
    }
    for (size_t i = 0; i < sample->span_count; i++) {
        ep_span span = {on_axis(likelihood, sample->spans[i].low), on_axis(likelihood, sample->spans[i].high),
                        sample->spans[i].count};
        widen(range, span.low);
        widen(range, span.high);
        likelihood->spans[i] = span;
    }
    likelihood->span_count = sample->span_count;
    if (!isnan(sample->proof_load))
        likelihood->spans[likelihood->span_count++] =
            (ep_span){on_axis(likelihood, sample->proof_load), INFINITY, -sample->n};
    if (!(range[1] > range[0]))
        return false;
    standardise(likelihood, range);
    likelihood->log_jacobian = -likelihood->measured * log(likelihood->unit * likelihood->width);
    if (axis != EP_LINEAR)
        likelihood->log_jacobian += axis == EP_LOG_ABOVE ? -logs : logs;
    return true;
}

double ep_log_probability_between(const ep_variate *variate, double low, double high)
{
    if (low == -INFINITY)
        return variate->tails(high).below;
    ep_log_tails from = variate->tails(low);
    if (high == INFINITY)
        return from.above;
    ep_log_tails to = variate->tails(high);
    if (to.below == -INFINITY || from.above == -INFINITY)
        return -INFINITY;
    return to.below < from.above ? to.below + ep_log_complement(from.below - to.below)
                                 : from.above + ep_log_complement(to.above - from.above);
}

/* A term's first derivative in z, and its second, at one y and one covariate x. */
static inline void add_derivatives(double *sums, double y, double x, double first, double second)
{
    sums[BY_SLOPE] += first * y;
    sums[BY_INTERCEPT] -= first;
    sums[SLOPE_SLOPE] -= second * y * y;
    sums[SLOPE_INTERCEPT] += second * y;
    sums[INTERCEPT_INTERCEPT] -= second;
    if (x == 0)
        return;
    sums[BY_COEFFICIENT] += first * x;
    sums[SLOPE_COEFFICIENT] -= second * y * x;
    sums[INTERCEPT_COEFFICIENT] += second * x;
    sums[COEFFICIENT_COEFFICIENT] -= second * x * x;
}

static double variate_at(const ep_line *line, double y, double x)
{
    return line->slope * y - (line->intercept - line->coefficient * x);
}

static inline void add_measured(double *sums, const ep_variate *variate, const ep_line *line, double y,
                                double x, double count)
{
    ep_density density = variate->density(variate_at(line, y, x));
    sums[LOGLIK] += count * density.log;
    add_derivatives(sums, y, x, count * density.slope, count * density.curvature);
}

/* count·log(slope), which each density brings. */
static void add_stretch(double *sums, const ep_line *line, double count)
{
    sums[LOGLIK] += count * log(line->slope);
    sums[BY_SLOPE] += count / line->slope;
    sums[SLOPE_SLOPE] += count / (line->slope * line->slope);
}

static void add_span(double *sums, const ep_variate *variate, const ep_line *line, const ep_span *span,
                     double x)
{
    double y[] = {span->low, span->high}, z[] = {variate_at(line, y[0], x), variate_at(line, y[1], x)},
           ratio[] = {0, 0};
    if (z[1] - z[0] < NARROW) {
        add_measured(sums, variate, line, (y[0] + y[1]) / 2, x, span->count);
        add_stretch(sums, line, span->count);
        sums[LOGLIK] += span->count * log(y[1] - y[0]);
        return;
    }
    double log_p = ep_log_probability_between(variate, z[0], z[1]);
    sums[LOGLIK] += span->count * log_p;
    for (int end = 0; end < 2; end++) {
        if (isinf(z[end]))
            continue;
        ep_density density = variate->density(z[end]);
        ratio[end] = (end ? 1 : -1) * exp(density.log - log_p);
        if (ratio[end] != 0)
            add_derivatives(sums, y[end], x, span->count * ratio[end],
                            span->count * ratio[end] * (density.slope - ratio[end]));
    }
    double cross = span->count * ratio[0] * ratio[1];
    if (cross == 0) /* as for a survivor, the only span that has a covariate */
        return;
    sums[SLOPE_SLOPE] += 2 * cross * y[0] * y[1];
    sums[SLOPE_INTERCEPT] -= cross * (y[0] + y[1]);
    sums[INTERCEPT_INTERCEPT] += 2 * cross;
}

typedef struct {
    const ep_likelihood *likelihood;
    const ep_line *line;
} evaluation;

static void add_terms(const void *context, size_t first, size_t end, double *sums)
{
    const evaluation *at = context;
    const ep_likelihood *likelihood = at->likelihood;
    const ep_variate *variate = likelihood->family->variate;
    const ep_sample *sample = likelihood->sample;
    const double *covariates = likelihood->covariates;
    for (size_t i = first; i < end; i++) {
        double x = covariates ? covariates[i] - likelihood->covariate_origin : 0;
        if (i < sample->size)
            add_measured(sums, variate, at->line, likelihood->y[i], x, sample->counts[i]);
        else
            add_span(sums, variate, at->line, &likelihood->spans[i - sample->size], x);
    }
    /* The chance to pass a proof load depends on the covariate, so each row then has such a term of its
       own. */
    for (size_t i = first; covariates && !isnan(sample->proof_load) && i < end; i++) {
        ep_span removed = likelihood->spans[sample->span_count];
        removed.count = -(i < sample->size ? sample->counts[i] : sample->spans[i - sample->size].count);
        add_span(sums, variate, at->line, &removed, covariates[i] - likelihood->covariate_origin);
    }
}

/* By the Schur complement of the information. */
static void eliminate_coefficient(const double *sums, ep_line *line)
{
    double curvature = fabs(line->curvature = sums[COEFFICIENT_COEFFICIENT]);
    for (int k = 0; k < 2; k++) {
        line->follows[k] = -sums[SLOPE_COEFFICIENT + k] / curvature;
        line->gradient[k] += line->follows[k] * sums[BY_COEFFICIENT];
        line->information[k] += line->follows[k] * sums[SLOPE_COEFFICIENT];
    }
    line->information[2] += line->follows[1] * sums[INTERCEPT_COEFFICIENT];
    line->follows[2] = sums[BY_COEFFICIENT] / curvature;
}

void ep_likelihood_evaluate(const ep_likelihood *likelihood, ep_line *line)
{
    const ep_sample *sample = likelihood->sample;
    double sums[EP_MOST_SUMS];
    ep_parallel_sums(sample->size + (likelihood->covariates ? sample->span_count : likelihood->span_count),
                     likelihood->threads, add_terms, &(evaluation){likelihood, line}, sums);
    add_stretch(sums, line, likelihood->measured);
    line->loglik = sums[LOGLIK] + likelihood->log_jacobian;
    memcpy(line->gradient, sums + BY_SLOPE, sizeof line->gradient);
    memcpy(line->information, sums + SLOPE_SLOPE, sizeof line->information);
    if (likelihood->free_coefficient)
        eliminate_coefficient(sums, line);
}

void ep_move_covariate_origin(ep_likelihood *likelihood, ep_line *line, double origin)
{
    line->intercept -= line->coefficient * (origin - likelihood->covariate_origin);
    likelihood->covariate_origin = origin;
    ep_likelihood_evaluate(likelihood, line);
}

ep_law ep_likelihood_law(const ep_likelihood *likelihood, const ep_line *line)
{
    double spread = likelihood->width / line->slope;
    return ep_law_on_axis(likelihood->family, likelihood->threshold, likelihood->unit,
                          likelihood->origin + line->intercept * spread, spread);
}

void ep_likelihood_free(ep_likelihood *likelihood)
{
    free(likelihood->y);
    free(likelihood->spans);
    *likelihood = (ep_likelihood){0};
}
