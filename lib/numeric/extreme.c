#include "numeric/extreme.h"

#include "base/threads.h"
#include "numeric/exponential.h"

#include <gsl/gsl_minmax.h>
#include <math.h>

enum { CHUNK = 256, MOST_ITERATIONS = 200 };

typedef struct {
    const double *values, *counts;
    double mean, slope, offset;
} tilted_sample;

/* Weight, sum and sum of squares about the mean, each value weighted by exp(slope·value + offset). */
static void add_tilted(const void *context, size_t first, size_t end, double *sums)
{
    const tilted_sample *sample = context;
    double weights[CHUNK], total = 0, linear = 0, square = 0;
    for (; first < end; first += CHUNK) {
        size_t size = GSL_MIN(end - first, CHUNK);
        ep_exponentials(sample->values + first, size, sample->slope, sample->offset, weights);
        for (size_t i = 0; i < size; i++) {
            double weight = sample->counts ? weights[i] * sample->counts[first + i] : weights[i];
            double deviation = sample->values[first + i] - sample->mean;
            total += weight;
            linear += weight * deviation;
            square += weight * deviation * deviation;
        }
    }
    sums[0] = total;
    sums[1] = linear;
    sums[2] = square;
}

bool ep_extreme_estimate(const double *values, const double *counts, size_t size, double side,
                         unsigned threads, double *centre, double *spread)
{
    double sums[EP_MOST_SUMS], farthest = values[0];
    tilted_sample sample = {values, counts, values[size / 2], 0, 0};
    for (size_t i = 1; i < size; i++)
        farthest = side * values[i] > side * farthest ? values[i] : farthest;
    ep_parallel_sums(size, threads, add_tilted, &sample, sums);
    double n = sums[0], shift = sums[1] / n, variance = sums[2] / n - shift * shift;
    sample.mean += shift;
    if (!(variance > 0) || !(side * (farthest - sample.mean) > 0))
        return false;

    /* The modulus m solves tilted mean − mean = 1/m. The left side rises with m towards farthest − mean,
       which gives the lower end of the bracket. Newton's steps that leave the bracket are replaced. */
    double low = 1 / (side * (farthest - sample.mean)), high = INFINITY;
    double modulus = fmax(low, M_PI / sqrt(6 * variance));
    for (int i = 0; i < MOST_ITERATIONS; i++) {
        sample.slope = side * modulus;
        sample.offset = -sample.slope * farthest;
        ep_parallel_sums(size, threads, add_tilted, &sample, sums);
        double lead = side * sums[1] / sums[0], gap = lead - 1 / modulus;
        double step = -gap / (sums[2] / sums[0] - lead * lead + 1 / (modulus * modulus));
        if (fabs(step) < 1e-8 * modulus) { /* what remains after this step is its square */
            double log_mean = log(sums[0] / n) + step * (lead - side * (farthest - sample.mean));
            *spread = 1 / (modulus + step);
            *centre = farthest + side * log_mean * *spread;
            return true;
        }
        *(gap < 0 ? &low : &high) = modulus;
        modulus += step;
        if (!(modulus > low && modulus < high))
            modulus = isinf(high) ? 2 * low : sqrt(low * high);
    }
    return false;
}
