/* campaigns steel | mortar SERIES.csv | needle | crossing N | tension N | composite | cubes | welds: prints a
   simulated campaign of datasets/. */
#include "base/memory.h"
#include "campaign/row_reader.h"
#include "numeric/random.h"
#include "support/simulate.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>

enum { STEEL_SPECIMENS = 10000, PRISMS = 24 };

/* The floors are Cassé's. The rest is made up: both strengths of a specimen go together, and rupture is the
   higher. */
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

/* Wierzbicki's 160 series of 50 throws. A needle as long as the lines are apart is an example. */
static void print_needle(gsl_rng *generator)
{
    printf("# SIMULATED throws of Buffon's needle, in 160 series of 50 as Wierzbicki (1949) made them. These "
           "are not measurements.\nseries,crossings\n");
    for (int series = 1; series <= 160; series++) {
        int crossings = 0;
        for (int i = 0; i < 50; i++) {
            double distance = gsl_rng_uniform(generator);
            crossings += distance < sin(M_PI * gsl_rng_uniform(generator));
        }
        printf("%d,%d\n", series, crossings);
    }
}

/* Half a sine of static deflection, under a swing of 4 Hz that grows with the crossing and then decays. */
static void print_crossing(gsl_rng *generator, int number)
{
    double speed = 50 + 10 * number, duration = 180 / speed,
           amplitude = exp(gsl_ran_gaussian(generator, 0.25)) * speed / 70;
    double rate = 4 * log(1.04 + 0.08 * gsl_rng_uniform(generator));
    printf("SIMULATED crossing of a bridge; not a measurement\nSpeed,%g,km/h\n\nTime,Deflection\ns,mm\n",
           speed);
    for (int i = 0; i < 450; i++) {
        double t = i / 64.0,
               swing = t < duration ? sin(M_PI * t / (2 * duration)) : exp(-rate * (t - duration));
        printf("%g,%.2f\n", t,
               (t < duration ? 10 * sin(M_PI * t / duration) : 0) + amplitude * swing * sin(8 * M_PI * t) +
                   gsl_ran_gaussian(generator, 0.04));
    }
}

/* A coupon of a light alloy, after Ramberg and Osgood, with an extensometer of 50 mm. */
static void print_tension(gsl_rng *generator, int number)
{
    double width = 15 + round(gsl_ran_gaussian(generator, 6)) / 100,
           thickness = 2 + round(gsl_ran_gaussian(generator, 3)) / 100;
    double proof = 275 + gsl_ran_gaussian(generator, 6), modulus = 70000 + gsl_ran_gaussian(generator, 700),
           last = 0.09 + gsl_ran_gaussian(generator, 0.012), stress = 0, strain = 0;
    printf("SIMULATED tensile test; not a measurement\nSpecimen,T%d\nWidth,%.2f,mm\nThickness,%.2f,mm\n\n"
           "Time,Strain,Load\ns,%%,N\n",
           number, width, thickness);
    for (int i = 0, after = 0; after < 3; i++) {
        double plastic = 0.002 * pow(stress / proof, 25), necking = fmax(0, strain / last - 0.7) / 0.3;
        strain = stress / modulus + plastic;
        after += strain > last;
        printf("%.1f,%.4f,%.0f\n", 0.5 * i, 100 * strain,
               (after ? 0 : stress * (1 - 0.1 * necking * necking)) * width * thickness +
                   gsl_ran_gaussian(generator, 4));
        stress +=
            after ? 0 : (strain < 0.008 ? 1e-4 : 1.5e-3) / (1 / modulus + 25 * plastic / fmax(1, stress));
    }
}

/* Three conditions of one scatter, each with three batches of six. */
static void print_composite(gsl_rng *generator)
{
    static const struct {
        const char *name;
        double mean;
    } conditions[] = {{"cold", 780}, {"room", 720}, {"hot-wet", 590}};
    printf("# SIMULATED compression coupons of a composite. These are not "
           "measurements.\ncondition,batch,strength (MPa)\n");
    for (int i = 0; i < 54; i++)
        printf("%s,%c,%.1f\n", conditions[i / 18].name, 'A' + i / 6 % 3,
               conditions[i / 18].mean + gsl_ran_gaussian(generator, 32));
}

/* Three cubes from each of twenty samples, of which two are poor. */
static void print_cubes(gsl_rng *generator)
{
    printf("# SIMULATED concrete cubes at 28 days. These are not measurements.\nsample,cube1 (MPa),cube2 "
           "(MPa),cube3 (MPa)\n");
    for (int sample = 1; sample <= 20; sample++) {
        double mean = (sample == 13 || sample == 14 ? 37 : 45) + gsl_ran_gaussian(generator, 2.8);
        printf("%d", sample);
        for (int cube = 0; cube < 3; cube++)
            printf(",%.1f", mean + gsl_ran_gaussian(generator, 1.1));
        printf("\n");
    }
}

/* Lognormal lives of slope 3.2, above a fatigue limit that differs from weld to weld. */
static void print_welds(gsl_rng *generator)
{
    static const double ranges[] = {220, 180, 145, 120, 100, 85};
    printf("# SIMULATED fatigue tests of a weld. These are not measurements.\nrange (MPa),cycles,runout\n");
    for (int i = 0; i < 24; i++) {
        double range = ranges[i / 4],
               life = 2e6 * pow(112 / range, 3.2) * exp(gsl_ran_gaussian(generator, 0.35));
        bool lasts = life > 1e7 || range < 92 + gsl_ran_gaussian(generator, 8);
        printf("%g,%.0f,%d\n", range, lasts ? 1e7 : 1000 * round(life / 1000), lasts);
    }
}

static bool print_simple(const char *name, int number, gsl_rng *generator)
{
    static const struct {
        const char *name;
        void (*print)(gsl_rng *generator);
        void (*print_one)(gsl_rng *generator, int number);
    } kinds[] = {{"steel", print_steel, NULL},         {"needle", print_needle, NULL},
                 {"composite", print_composite, NULL}, {"cubes", print_cubes, NULL},
                 {"welds", print_welds, NULL},         {"crossing", NULL, print_crossing},
                 {"tension", NULL, print_tension}};
    for (size_t i = 0; i < EP_COUNT(kinds); i++) {
        if (strcmp(name, kinds[i].name) != 0)
            continue;
        if (kinds[i].print)
            kinds[i].print(generator);
        else
            kinds[i].print_one(generator, number);
        return true;
    }
    return false;
}

int main(int argc, char **argv)
{
    int number = argc == 3 ? (int)strtol(argv[2], NULL, 10) : 0;
    gsl_rng *generator = ep_random_new(1948, (unsigned long)argc + (unsigned long)number);
    ep_input series = {.paths = (const char *const *)argv + 2, .path_count = 1};
    ep_error error = {EP_BAD_CALL, "usage: campaigns KIND [SERIES.csv | N]"};
    must(generator != NULL);
    bool printed = (argc > 1 && print_simple(argv[1], number, generator)) ||
                   (argc == 3 && strcmp(argv[1], "mortar") == 0 &&
                    ep_input_read(&series, print_mortar_heading, print_series, generator, &error));
    if (!printed)
        fprintf(stderr, "%s\n", error.message);
    ep_input_close(&series);
    gsl_rng_free(generator);
    return !printed;
}
