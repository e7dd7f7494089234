/* The best limit of `safety --confidence 95%` where no textbook law is true, or the specimens are
   correlated. */
#include "study/study.h"

#include "base/memory.h"
#include "numeric/random.h"
#include "numeric/sort.h"

#include <gsl/gsl_randist.h>
#include <stdio.h>
#include <unistd.h>

enum { SAMPLES = 4000, LARGEST = 300, POPULATION = 200000 };
enum { HOLDS, HOLDS_FAR_OUT, NEGATIVE };

static const double risks[] = {0.05, 0.01};

/* Samples are drawn from it with replacement. */
typedef struct {
    double *values; /* ascending */
    size_t size, n;
} stock;

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const stock *own = context;
    double values[LARGEST];
    for (size_t i = 0; i < own->n; i++)
        values[i] = own->values[gsl_rng_uniform_int(generator, own->size)];
    ep_specimens specimens = ep_specimens_of(values, own->n);
    ep_criterion criterion = EP_NO_CRITERION;
    ep_limit best[2];
    criterion.confidence = 0.95;
    find_best_limits(&specimens, NULL, criterion, risks, 2, workspace, best);
    /* A limit holds if no more than its risk lies below it. */
    for (int i = 0; i < 2; i++)
        if (!isnan(best[i].limit))
            outcomes[HOLDS + i] =
                (double)ep_count_below(own->values, own->size, best[i].limit) <= risks[i] * (double)own->size;
    outcomes[NEGATIVE] = best[0].limit < 0 || best[1].limit < 0;
}

/* Below `fewest` specimens the row has no target. */
static void put_row(const char *title, double *values, size_t size, size_t fewest)
{
    static const size_t sizes[] = {10, 30, 100, LARGEST};
    tally found[EP_COUNT(sizes)], negative = {.mean = {0}};
    qsort(values, size, sizeof *values, ep_compare_doubles);
    begin_row("%s", title);
    for (size_t i = 0; i < EP_COUNT(sizes); i++) {
        found[i] = repeat(judge_once, &(stock){values, size, sizes[i]}, SAMPLES);
        put_rate(&found[i], HOLDS, sizes[i] >= fewest ? 92 : 0, 100);
        negative.mean[0] += found[i].mean[NEGATIVE];
    }
    put_rate(&found[2], HOLDS_FAR_OUT, 0, 100);
    put_rate(&found[3], HOLDS_FAR_OUT, 93, 100);
    put_figure(25 * negative.mean[0], 1, 0);
    end_row();
}

static void study_measured(const char *title, const char *path, const char *column, const char *count)
{
    if (access(path, R_OK) != 0) {
        printf("| %s: skipped, for want of %s |\n", title, path);
        return;
    }
    ep_input input = {.paths = &path, .path_count = 1};
    ep_selection selection = EP_NO_SELECTION;
    ep_campaign campaign = {0};
    ep_error error;
    double values[1000];
    size_t size = 0;
    selection.columns = (ep_names){&column, 1};
    selection.count = count;
    must(ep_campaign_read(&campaign, &input, &selection, &error));
    for (size_t row = 0; row < campaign.size; row++)
        for (size_t i = 0; i < (count ? (size_t)campaign.count[row] : 1) && size < EP_COUNT(values); i++)
            values[size++] = campaign.low[row];
    put_row(title, values, size, 0);
    ep_campaign_free(&campaign);
    ep_input_close(&input);
}

static void study_simulated(void)
{
    static const struct {
        population of;
        size_t fewest;
    } laws[] = {
        {.of = {"a weak tail: 3 % of N(65, 5) in N(100, 7)", .law = {&ep_normal, 100, 7, NAN},
                .weak_share = 0.03, .weak = {&ep_normal, 65, 5, NAN}}},
        {.of = {"a weak tail: 10 % of N(80, 12) in N(100, 8)", .law = {&ep_normal, 100, 8, NAN},
                .weak_share = 0.1, .weak = {&ep_normal, 80, 12, NAN}}},
        /* Of ten specimens one or none is weak in 15 % of samples, and the bound holds in just under 92 %. */
        {.of = {"two humps: 30 % of N(80, 5) in N(100, 5)", .law = {&ep_normal, 100, 5, NAN},
                .weak_share = 0.3, .weak = {&ep_normal, 80, 5, NAN}},
         .fewest = 30},
        {.of = {"lognormal, σ = 0.45", .law = {&ep_lognormal, 0, 100, 0.45}}},
        {.of = {"Weibull, modulus 2", .law = {&ep_weibull, 0, 100, 2}}},
        {.of = {"skewed to the weak side", .law = {&ep_lognormal3_high, 120, 20, 0.35}}},
        {.of = {"logistic", .law = {&ep_normal, 100, 4, NAN}, .kind = FROM_LOGISTIC}},
        /* A small sample often has none of these, and nothing in it then shows that they exist. */
        {{"a weak hump: 8 % of N(65, 5) in N(100, 5)", .law = {&ep_normal, 100, 5, NAN}, .weak_share = 0.08,
          .weak = {&ep_normal, 65, 5, NAN}},
         100},
    };
    double *values = ep_allocate(POPULATION, sizeof *values);
    gsl_rng *generator = ep_random_new(1, 0);
    must(values && generator);
    for (size_t i = 0; values && i < EP_COUNT(laws); i++) {
        for (size_t k = 0; k < POPULATION; k++)
            values[k] = fabs(draw_strength(&laws[i].of, generator));
        put_row(laws[i].of.title, values, POPULATION, laws[i].fewest);
    }
    gsl_rng_free(generator);
    free(values);
}

typedef struct {
    double lag1;
    size_t n;
} series;

static void correlate_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const series *own = context;
    double values[LARGEST], z = gsl_ran_gaussian(generator, 1);
    for (size_t i = 0; i < own->n; i++)
        values[i] =
            100 + 5 * (z = own->lag1 * z + gsl_ran_gaussian(generator, sqrt(1 - own->lag1 * own->lag1)));
    ep_specimens specimens = ep_specimens_of(values, own->n);
    for (size_t by_rule = 0; by_rule < 2; by_rule++) {
        ep_criterion criterion = EP_NO_CRITERION;
        ep_limit best;
        criterion.rule = by_rule ? ep_rule_named("b-basis") : NULL;
        criterion.confidence = by_rule ? NAN : 0.95;
        find_best_limits(&specimens, NULL, criterion, (const double[]){0.1}, 1, workspace, &best);
        outcomes[2 * by_rule] =
            best.limit > 100 + 5 * ep_gauss_quantile(0.1) && !ep_note_is_grave(&best.note);
        outcomes[2 * by_rule + 1] = ep_note_is_grave(&best.note);
    }
}

static void study_correlation(void)
{
    static const series all[] = {{0, 10},   {0, 30},    {0, 300},   {0.3, 30},  {0.3, 100}, {0.5, 30},
                                 {0.5, 60}, {0.75, 15}, {0.75, 30}, {0.75, 60}, {0.9, 60}};
    put_heading("Correlated normal specimens, risk 0.1 (%)",
                "lag-1 correlation, n|`--confidence`: too high with no grave flag|grave flag|`b-basis`: too "
                "high with no grave flag|grave flag");
    for (const series *own = all; own < all + EP_COUNT(all); own++) {
        tally found = repeat(correlate_once, own, SAMPLES);
        begin_row("%g, %zu", own->lag1, own->n);
        /* In a short series no test has the power. */
        for (int i = 0; i < 4; i++)
            put_rate(&found, i, 0, (i % 2 ? own->lag1 == 0 : own->n >= 30) ? 8 : 100);
        end_row();
    }
}

typedef struct {
    const ep_family *family;
    size_t n;
} load;

static void load_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const load *own = context;
    population of = {.law = ep_law_of_moments(own->family, 0, 100, 20, false)};
    drawn rows = draw_specimens(&of, own->n, generator);
    ep_criterion criterion = EP_NO_CRITERION;
    criterion.confidence = 0.95;
    criterion.known_cov = 0.2;
    criterion.high_side = true;
    for (size_t named = 0; named < 2; named++) {
        ep_limit best[2];
        find_best_limits(&rows.specimens, named ? own->family->name : NULL, criterion, risks, 2, workspace,
                         best);
        for (size_t i = 0; i < 2; i++)
            outcomes[2 * named + i] = best[i].limit >= ep_law_upper_quantile(&of.law, risks[i]);
        if (!named)
            outcomes[4] = ep_note_is_grave(&best[1].note);
    }
    free(rows.edges);
}

static void study_known_loads(void)
{
    static const ep_family *const families[] = {&ep_gumbel, &ep_normal, &ep_lognormal};
    put_heading("Loads of known scatter, `--side high --known-cov 0.2` (%)",
                "true law, n|holds, risk 0.05|0.01|with the law named, 0.05|0.01|grave flag");
    for (size_t i = 0; i < 3 * EP_COUNT(families); i++) {
        load own = {families[i / 3], (const size_t[]){5, 30, 100}[i % 3]};
        tally found = repeat(load_once, &own, SAMPLES);
        begin_row("%s, %zu", own.family->name, own.n);
        for (int k = 0; k < 5; k++)
            put_rate(&found, k, k < 4 ? 91 : 0, k < 4 ? 100 : 8);
        end_row();
    }
}

void study_materials(void)
{
    put_heading("The best bound where no law is true (%)",
                "population|holds, risk 0.05, n = 10|30|100|300|risk 0.01, n = 100|300|negative");
    study_measured("480 ceramic bars (NIST)", "../shared/data/nist-ceramic.csv", "strength", NULL);
    study_measured("389 steel bars (Weibull, 1951)", "../shared/data/bofors-steel.csv", "strength", "count");
    study_measured("130 composite coupons (MIL-HDBK-17)", "../shared/data/vangel-tension-12-batches.csv",
                   "strength", NULL);
    study_measured("125 composite coupons (Reese and Sorem, 1981)", "../shared/data/nasa-graphite-epoxy.csv",
                   "strength", NULL);
    study_simulated();
    study_correlation();
    study_known_loads();
}
