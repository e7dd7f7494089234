/* campaigns steel | campaigns mortar SERIES.csv: prints a simulated campaign of datasets/. */
#include "base/memory.h"
#include "campaign/row_reader.h"
#include "numeric/random.h"
#include "support/simulate.h"

#include <stdio.h>

enum { STEEL_SPECIMENS = 10000, PRISMS = 24 };

/* The floors are Cassé's. The rest is made up: both strengths of a specimen go together, and rupture is the
 * higher. */
static void print_steel(gsl_rng *generator)
{
    const ep_law yield = {&ep_weibull3, 22, 7, 2.5}, rupture = {&ep_weibull3, 28.5, 13, 2.5};
    printf("# SIMULATED mild steel, with the floors that Cassé (1948) reports: 22 and 28.5. These are not "
           "measurements.\n");
    printf("yield (kg/mm²),rupture (kg/mm²)\n");
    for (int i = 0; i < STEEL_SPECIMENS; i++) {
        double shared = ep_gauss_variate.draw(generator), own = ep_gauss_variate.draw(generator);
        printf("%.2f,%.2f\n", ep_law_at_score(&yield, shared),
               ep_law_at_score(&rupture, 0.9 * shared + sqrt(1 - 0.9 * 0.9) * own));
    }
}

/* Each series gets Prot's mean, and about his mean deviation, from a law of smallest extremes. */
static bool print_series(ep_table *table, void *generator, ep_error *error)
{
    const size_t columns[] = {0, 1, 2};
    double figures[EP_COUNT(columns)], deviates[PRISMS], mean = 0, mean_dev = 0;
    bool complete = true;
    if (!ep_read_numbers(table, columns, EP_COUNT(columns), figures, &complete, error) || !complete)
        return false;
    for (int i = 0; i < PRISMS; i++)
        mean += (deviates[i] = ep_smallest_variate.draw(generator)) / PRISMS;
    for (int i = 0; i < PRISMS; i++)
        mean_dev += fabs(deviates[i] - mean) / PRISMS;
    double exact = 0, rounded = 0;
    for (int i = 0; i < PRISMS; i++) { /* rounding the running total keeps the mean */
        exact += figures[1] + (deviates[i] - mean) * figures[2] / mean_dev;
        printf("%.0f,%.0f\n", figures[0], round(exact) - rounded);
        rounded = round(exact);
    }
    return true;
}

static bool print_mortar_heading(ep_table *table, void *generator, ep_error *error)
{
    (void)table, (void)generator, (void)error;
    printf("# SIMULATED mortar prisms, with the series means of Prot (1948) and a heavy low tail. These are "
           "not measurements.\n");
    printf("series,strength (kg/cm²)\n");
    return true;
}

int main(int argc, char **argv)
{
    gsl_rng *generator = ep_random_new(1948, (unsigned long)argc);
    ep_input series = {.paths = (const char *const *)argv + 2, .path_count = 1};
    ep_error error = {EP_BAD_CALL, "usage: campaigns steel | campaigns mortar SERIES.csv"};
    must(generator != NULL);
    bool steel = argc == 2 && strcmp(argv[1], "steel") == 0;
    if (steel)
        print_steel(generator);
    bool printed = steel || (argc == 3 && strcmp(argv[1], "mortar") == 0 &&
                             ep_input_read(&series, print_mortar_heading, print_series, generator, &error));
    if (!printed)
        fprintf(stderr, "%s\n", error.message);
    ep_input_close(&series);
    gsl_rng_free(generator);
    return !printed;
}
