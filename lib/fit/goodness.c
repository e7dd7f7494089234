#include "fit/goodness.h"

#include "fit/anderson.h"
#include "fit/estimators.h"
#include "fit/likelihood.h"
#include "sample/rounding.h"

/* Up to this, what rounding adds to A² may simply be taken off again. */
#define SLIGHT_INFLATION 0.06

/* The large-sample law serves from this many failures on, and above this many specimens in any case. */
enum { FEWEST_FAILURES = 4, ENOUGH_MEASURED = 11, ENOUGH_IN_CLASSES = 15, MOST_SIMULATED = 200 };

/* The mean of what rounding adds to A²: n·step²/12 times the mean of f²/(F(1 − F)). */
static double inflation(const ep_law *law, double n, double step)
{
    enum { POINTS = 8 };
    double mean = 0;
    for (int i = 0; step > 0 && i < POINTS; i++) {
        double p = (i + 0.5) / POINTS,
               in_class = step * exp(ep_law_log_density(law, ep_law_quantile(law, p)));
        mean += in_class * in_class / (p * (1 - p)) / POINTS;
    }
    return n * mean / 12;
}

static bool test_staircase(const ep_sample *sample, double step, const ep_law *law, unsigned long seed,
                           ep_fit *fit, ep_error *error)
{
    ep_observation seen;
    bool tested = ep_observe(&seen, sample, step, error);
    if (tested) {
        double distance = ep_staircase_distance(&seen, law), p = ep_asymptotic_p(&seen, law, distance);
        if (isnan(fit->ad))
            fit->ad = distance;
        bool small = ep_failures(sample) < (sample->size ? ENOUGH_MEASURED : ENOUGH_IN_CLASSES) &&
                     sample->n <= MOST_SIMULATED && !law->family->has_threshold;
        if (small && !isnan(p))
            tested = ep_simulated_p(&seen, law, distance, seed, &p, error);
        fit->ad_p = p;
        tested = tested && (!isnan(p) || EP_NO_FIGURE(error, FEW_VALUES_FOR_TEST));
    }
    ep_observation_free(&seen);
    return tested;
}

/* The law is fitted again, to the classes, since the test's theory asks for the most likely one. */
static bool test_rounded(const ep_sample *sample, double step, const ep_workspace *workspace, ep_fit *fit,
                         ep_error *error)
{
    ep_sample classes;
    ep_workspace single = {0};
    ep_fit again = ep_empty_fit(fit->law.family, &ep_unknown_estimator, EP_GROUPED, fit->n, fit->censored);
    if (!ep_sample_to_classes(sample, step, &classes, error))
        return false;
    bool tested = ep_sample_has_scatter(&classes, error) &&
                  (fit->law.family->has_threshold ? ep_estimate_threshold : ep_estimate_likelihood)(
                      &classes, 0, &single, &again, error);
    if (!tested && error->fault == EP_NO_RESULT)
        tested = EP_NO_FIGURE(error, FEW_VALUES_FOR_TEST);
    tested = tested && test_staircase(&classes, step, &again.law, workspace->seed, fit, error);
    ep_sample_free(&classes);
    return tested;
}

bool ep_test_fit(const ep_sample *sample, double step, const ep_workspace *workspace, ep_fit *fit,
                 ep_error *error)
{
    double failures = ep_failures(sample), added = inflation(&fit->law, failures, step);
    bool tabled = fit->data == EP_COMPLETE && !fit->law.family->has_threshold, tested = true;
    fit->resolution = step > 0 ? step : NAN;
    if (failures < FEWEST_FAILURES)
        EP_NOTE(&fit->note, FEW_FOR_TEST);
    else if (tabled && added <= SLIGHT_INFLATION)
        fit->ad_p = ep_anderson_darling_p(fit->law.family->variate, fit->n, fit->ad - added);
    else if (added > SLIGHT_INFLATION / 10 && sample->size)
        tested = test_rounded(sample, step, workspace, fit, error);
    else
        tested = test_staircase(sample, 0, &fit->law, workspace->seed, fit, error);
    if (fit->ad_p < EP_REJECTION_LEVEL && isnan(sample->resolution) && ep_is_heaped(sample, step)) {
        fit->ad_p = NAN;
        EP_NOTE(&fit->note, UNEVEN_ROUNDING);
    }
    return tested || ep_note_excuse(&fit->note, error);
}
