#include "fit/anderson.h"

#include "base/memory.h"
#include "base/threads.h"

#include <math.h>

const double ep_anderson_sizes[EP_ANDERSON_SIZES] = {4, 5, 6, 7, 8, 10, 14, 20, 50, 500};
const double ep_anderson_levels[EP_ANDERSON_LEVELS] = {0.999, 0.99, 0.95, 0.9,   0.8,  0.65,  0.5,   0.35,
                                                       0.2,   0.1,  0.05, 0.025, 0.01, 0.004, 0.001, 0.0002};

typedef struct {
    const double *y, *counts;
    const ep_variate *variate;
    double centre, spread, n;
    double *below; /* the specimens before each block, so that a thread can start there */
} standardised;

static void add_terms(const void *context, size_t first, size_t end, double *sums)
{
    const standardised *of = context;
    double below = of->below[first / EP_BLOCK_TERMS], sum = 0;
    for (size_t i = first; i < end; i++) {
        ep_log_tails tails = of->variate->tails((of->y[i] - of->centre) / of->spread);
        double share = (2 * below + of->counts[i]) / of->n; /* the mean of (2i − 1)/n over a tie */
        sum -= of->counts[i] * (1 + share * tails.below + (2 - share) * tails.above);
        below += of->counts[i];
    }
    sums[0] = sum;
}

double ep_anderson_darling(const double *y, const double *counts, size_t size, const ep_variate *variate,
                           double centre, double spread, unsigned threads)
{
    double n = 0, sums[EP_MOST_SUMS], *below = ep_allocate(size / EP_BLOCK_TERMS + 1, sizeof *below);
    if (!below)
        return NAN;
    for (size_t i = 0; i < size; i++) {
        if (i % EP_BLOCK_TERMS == 0)
            below[i / EP_BLOCK_TERMS] = n;
        n += counts[i];
    }
    ep_parallel_sums(size, threads, add_terms, &(standardised){y, counts, variate, centre, spread, n, below},
                     sums);
    free(below);
    return sums[0];
}

static double logit(double p)
{
    return log(p / (1 - p));
}

double ep_anderson_darling_p(const ep_variate *variate, double n, double statistic)
{
    const double *sizes = ep_anderson_sizes, *levels = ep_anderson_levels;
    if (!(n >= sizes[0]) || isnan(statistic))
        return NAN;
    int row = 0, level = 1;
    while (row + 2 < EP_ANDERSON_SIZES && n > sizes[row + 1])
        row++;
    const double *smaller = ep_anderson_table[variate->extreme != 0][row],
                 *larger = ep_anderson_table[variate->extreme != 0][row + 1];
    double weight = (1 / sizes[row] - 1 / n) / (1 / sizes[row] - 1 / sizes[row + 1]),
           critical[EP_ANDERSON_LEVELS];
    for (int i = 0; i < EP_ANDERSON_LEVELS; i++)
        critical[i] = smaller[i] + weight * (larger[i] - smaller[i]);
    while (level + 1 < EP_ANDERSON_LEVELS && statistic > critical[level])
        level++;
    double along = (statistic - critical[level - 1]) / (critical[level] - critical[level - 1]);
    return 1 /
           (1 + exp(-logit(levels[level - 1]) - along * (logit(levels[level]) - logit(levels[level - 1]))));
}

double ep_handbook_significance(const ep_variate *variate, double n, double statistic)
{
    if (!(n >= 4))
        return NAN;
    double adjusted = statistic * (variate->extreme ? 1 + 0.2 / sqrt(n) : 1 + 4 / n - 25 / (n * n));
    return 1 / (1 + exp(variate->extreme ? -0.10 + 1.24 * log(adjusted) + 4.48 * adjusted
                                         : -0.48 + 0.78 * log(adjusted) + 4.58 * adjusted));
}
