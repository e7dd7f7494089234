/* The size of the test of fit, the coverage of the intervals, and the fits at the ends of their range. */
#include "study/study.h"

#include "base/memory.h"

enum { SAMPLES = 2000, SIZES = 5 };
enum { REJECTED, CENTRE_COVERED, SPREAD_COVERED, THRESHOLD_COVERED };

static const size_t sizes[SIZES] = {5, 10, 30, 100, 1000};

static const ep_law laws[] = {{&ep_normal, 430, 35, NAN},
                              {&ep_lognormal, 0, 430, 0.15},
                              {&ep_weibull, 0, 430, 10},
                              {&ep_gumbel, 100, 10, NAN}};

typedef struct {
    population of;
    size_t n;
} setting;

/* One end may be open, where the data set no bound; an interval without either counts as a miss. */
static double covers(const ep_fit *fit, ep_parameter parameter, double truth)
{
    return (fit->low[parameter] <= truth || fit->high[parameter] >= truth) &&
           !(fit->low[parameter] > truth) && !(fit->high[parameter] < truth);
}

static void fit_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    const ep_law *law = &own->of.law;
    ep_analysis fitted = draw_and_fit(
        &own->of, own->n, &(ep_fit_request){.families = {law->family}, .count = 1, .confidence = 0.95},
        generator, workspace);
    const ep_fit *fit = fitted.fits;
    bool linear = law->family->axis == EP_LINEAR;
    if (!isnan(fit->ad_p))
        outcomes[REJECTED] = fit->ad_p < EP_REJECTION_LEVEL;
    if (ep_law_is_sound(&fit->law)) {
        outcomes[CENTRE_COVERED] =
            linear ? covers(fit, EP_LOCATION, law->location) : covers(fit, EP_SCALE, law->scale);
        outcomes[SPREAD_COVERED] =
            linear ? covers(fit, EP_SCALE, law->scale) : covers(fit, EP_SHAPE, law->shape);
        if (law->family->has_threshold)
            outcomes[THRESHOLD_COVERED] = covers(fit, EP_LOCATION, law->location);
    }
    ep_sample_free(&fitted.sample);
}

/* `step` and `class_width` are in deviations here. */
typedef struct {
    population how;
    size_t test_from, intervals_from; /* the sizes from which the targets hold; 0 for none */
    bool exact;
} observation;

static const observation observations[] = {
    {{.title = "complete"}, 5, 5, true},
    {{.title = "rounded to sd/2", .step = 0.5}, 30, 0, false},
    {{.title = "30 % censored", .survivor_share = 0.3}, 30, 30, false},
    {{.title = "30 % censored at random", .survivor_share = 0.3, .withdrawn_at_random = true}, 0, 30, false},
    {{.title = "classes of sd/2", .class_width = 0.5}, 0, 30, false},
    {{.title = "10 % removed by proof", .removed_share = 0.1}, 0, 30, false},
    {{.title = "complete"}, 0, 30, false},
};

typedef struct {
    const observation *seen;
    ep_law law;
    tally found[SIZES];
} row;

static void measure(row *own)
{
    setting current = {own->seen->how, 0};
    current.of.law = own->law;
    current.of.step *= ep_law_moments(&own->law).sd;
    current.of.class_width *= ep_law_moments(&own->law).sd;
    for (int i = 0; i < SIZES; i++) {
        current.n = sizes[i];
        bool skipped = (is_quick() && (current.n == 1000 || (!own->seen->exact && current.n != 30))) ||
                       (own->law.family->has_threshold && (current.n < 30 || is_quick()));
        own->found[i] = repeat(fit_once, &current, skipped ? 0 : SAMPLES);
    }
}

static void put_rates(const row *own, const char *parameter, int outcome, size_t from, double least,
                      double most)
{
    begin_row("%s, %s%s", own->law.family->name, own->seen->how.title, parameter);
    for (int i = 0; i < SIZES; i++) {
        bool has_target = from && sizes[i] >= from && own->found[i].count[CENTRE_COVERED] > 0;
        put_rate(&own->found[i], outcome, has_target ? least : 0, has_target ? most : 100);
    }
    end_row();
}

static void put_coverage(const row *own)
{
    const observation *seen = own->seen;
    bool linear = own->law.family->axis == EP_LINEAR;
    double least = seen->exact ? 93.5 : 92, most = seen->exact ? 96.5 : 100;
    if (own->law.family->has_threshold)
        put_rates(own, ": location", THRESHOLD_COVERED, seen->intervals_from, least, most);
    put_rates(own, linear ? ": location" : ": scale", CENTRE_COVERED, seen->intervals_from, least, most);
    put_rates(own, linear ? ": scale" : ": shape", SPREAD_COVERED, seen->intervals_from, least, most);
}

enum { FITTED, BROKEN };

/* Every row must be whole, or empty with a reason. */
static void strain_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    static const double units[] = {1e-9, 1, 1e12}, survivors[] = {0, 0.3, 0.9, 0.99};
    static const ep_fit_request request = {
        .families = {&ep_normal, &ep_lognormal, &ep_weibull, &ep_gumbel, &ep_weibull3, &ep_lognormal3},
        .count = 6,
        .confidence = 0.95};
    population of = {.law = {&ep_weibull, 0, units[gsl_rng_uniform_int(generator, EP_COUNT(units))],
                             *(const double *)context}};
    of.survivor_share = survivors[gsl_rng_uniform_int(generator, EP_COUNT(survivors))];
    ep_analysis fitted =
        draw_and_fit(&of, sizes[gsl_rng_uniform_int(generator, is_quick() ? SIZES - 1 : SIZES)], &request,
                     generator, workspace);
    outcomes[BROKEN] = 0;
    for (const ep_fit *fit = fitted.fits; fit < fitted.fits + fitted.count; fit++) {
        bool whole = ep_law_is_sound(&fit->law) && isfinite(fit->loglik) &&
                     (!ep_note_is_empty(&fit->note) || (fit->ad_p >= 0 && isfinite(fit->mean + fit->sd)));
        if (!whole && !(isnan(fit->law.scale) && !ep_note_is_empty(&fit->note)))
            outcomes[BROKEN] = 1;
    }
    if (fitted.sample.n - fitted.sample.survivors >= 2)
        outcomes[FITTED] = ep_law_is_sound(&fitted.fits[2].law);
    ep_sample_free(&fitted.sample);
}

void study_fits(void)
{
    enum { KINDS = EP_COUNT(observations) - 1, ROWS = KINDS * EP_COUNT(laws) + 2 };
    static row rows[ROWS];
    for (size_t i = 0; i < ROWS - 2; i++)
        rows[i] = (row){.seen = &observations[i / EP_COUNT(laws)], .law = laws[i % EP_COUNT(laws)]};
    rows[ROWS - 2] = (row){.seen = &observations[KINDS], .law = {&ep_weibull3, 22, 7, 2.5}};
    rows[ROWS - 1] = (row){.seen = &observations[KINDS], .law = {&ep_lognormal3, 22, 6, 0.35}};
    put_heading("A true law rejected at the 5 % level (%)", "law, data|n = 5|10|30|100|1,000");
    for (row *own = rows; own < rows + ROWS; own++) {
        measure(own);
        put_rates(own, "", REJECTED, own->seen->test_from, 3.5, 6.5);
    }
    put_heading("Coverage of the 95 % intervals (%)", "law, data: parameter|n = 5|10|30|100|1,000");
    for (const row *own = rows; own < rows + ROWS; own++)
        put_coverage(own);

    static const double moduli[] = {0.2, 1, 10, 200, 5000};
    put_heading("Six laws fitted to extreme Weibull samples",
                "modulus|Weibull fitted, given two failures (%)|samples with a broken row");
    for (size_t i = 0; i < EP_COUNT(moduli); i++) {
        tally found = repeat(strain_once, &moduli[i], is_quick() ? SAMPLES / 8 : SAMPLES);
        begin_row("%g", moduli[i]);
        put_rate(&found, FITTED, 100, 100);
        put_figure(found.mean[BROKEN] * found.count[BROKEN], 0, 0);
        end_row();
    }
}
