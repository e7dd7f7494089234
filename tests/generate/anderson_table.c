/* Prints lib/fit/anderson_table.c: `make generated`. */
#include "base/memory.h"
#include "base/threads.h"
#include "fit/anderson.h"
#include "numeric/extreme.h"
#include "numeric/random.h"
#include "numeric/sort.h"
#include "sample/summary.h"

#include <stdio.h>

enum { SAMPLES = 2000000, LARGEST = 500 };

static double statistic(const ep_variate *variate, size_t n, gsl_rng *generator)
{
    double drawn[LARGEST], sorted[LARGEST], ones[LARGEST];
    for (size_t i = 0; i < n; i++) {
        drawn[i] = variate->draw(generator);
        ones[i] = 1;
    }
    if (!ep_sort_into(drawn, sorted, n, 1))
        abort();
    ep_summary summary = ep_summarize(sorted, ones, n, 1);
    if (variate->extreme && !ep_extreme_estimate(sorted, NULL, n, 1, 1, &summary.mean, &summary.sd))
        abort();
    return ep_anderson_darling(sorted, ones, n, variate, summary.mean, summary.sd, 1);
}

static void simulate_row(void *context, size_t row, unsigned worker)
{
    (void)worker;
    double *critical = (double *)context + row * EP_ANDERSON_LEVELS,
           *statistics = ep_allocate(SAMPLES, sizeof(double));
    gsl_rng *generator = ep_random_new(1948, row);
    if (!statistics || !generator)
        abort();
    for (size_t i = 0; i < SAMPLES; i++)
        statistics[i] = statistic(row < EP_ANDERSON_SIZES ? &ep_gauss_variate : &ep_smallest_variate,
                                  (size_t)ep_anderson_sizes[row % EP_ANDERSON_SIZES], generator);
    qsort(statistics, SAMPLES, sizeof(double), ep_compare_doubles);
    for (int level = 0; level < EP_ANDERSON_LEVELS; level++)
        critical[level] = statistics[(size_t)((1 - ep_anderson_levels[level]) * SAMPLES)];
    free(statistics);
    gsl_rng_free(generator);
}

int main(void)
{
    enum { ROWS = 2 * EP_ANDERSON_SIZES };
    double table[ROWS][EP_ANDERSON_LEVELS];
    ep_parallel_for(ROWS, ep_processor_count(), simulate_row, table);
    printf("/* Simulated by tests/generate/anderson_table.c, %d samples a row; `make generated` writes it "
           "again. */\n",
           SAMPLES);
    printf("#include \"fit/anderson.h\"\n\nconst double "
           "ep_anderson_table[2][EP_ANDERSON_SIZES][EP_ANDERSON_LEVELS] = {\n");
    for (int row = 0; row < ROWS; row++) {
        printf("%s{", row % EP_ANDERSON_SIZES ? "" : "{\n");
        for (int level = 0; level < EP_ANDERSON_LEVELS; level++)
            printf("%s%.4f", level ? ", " : "", table[row][level]);
        printf("},\n%s", (row + 1) % EP_ANDERSON_SIZES ? "" : "},\n");
    }
    printf("};\n");
    return 0;
}
