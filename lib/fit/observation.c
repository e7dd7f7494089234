/* How a sample was observed, and its distance from a law. */
#include "fit/goodness.h"

#include "base/memory.h"

/* Survivors within the last class were taken out of it, so its count says nothing: it goes with them. */
static void withdraw_cut_class(ep_staircase *staircase, const ep_sample *sample)
{
    ep_step *last = &staircase->steps[staircase->count - 1];
    if (sample->survivors == 0 || last->low == last->high || last->survivors > 0 || isinf(last->low) ||
        sample->spans[sample->span_count - 1].low <= last->low)
        return;
    *last = (ep_step){last->low, last->low, 0, last->failures};
}

bool ep_observe(ep_observation *seen, const ep_sample *sample, double step, ep_error *error)
{
    *seen =
        (ep_observation){.step = step, .proof_load = sample->proof_load, .only_classes = sample->size == 0};
    ep_staircase *staircase = &seen->staircase;
    if (!ep_staircase_count(staircase, sample, error)) {
        return error->fault == EP_NO_RESULT ? EP_NO_FIGURE(error, NO_TEST, error->message) : false;
    }
    seen->kept = ep_allocate(staircase->count, sizeof(double));
    if (!seen->kept)
        return EP_NO_MEMORY(error);
    withdraw_cut_class(staircase, sample);
    double at_risk = sample->n, kept = 1;
    for (size_t i = 0; i < staircase->count;
         i++) { /* Kaplan and Meier's estimate, with the roles exchanged */
        const ep_step *at = &staircase->steps[i];
        at_risk -= at->failures;
        if (at->survivors > 0)
            kept *= 1 - at->survivors / at_risk;
        at_risk -= at->survivors;
        seen->kept[i] = kept;
    }
    seen->end = kept > 0 ? INFINITY : staircase->steps[staircase->count - 1].high;
    return true;
}

static size_t steps_below(const ep_staircase *staircase, double x)
{
    size_t low = 0, high = staircase->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (staircase->steps[middle].high < x)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ep_span ep_observed_class(const ep_observation *seen, double x)
{
    const ep_step *steps = seen->staircase.steps;
    size_t count = seen->staircase.count, at = steps_below(&seen->staircase, x);
    if (at < count && steps[at].low < x)
        return (ep_span){steps[at].low, steps[at].high, 1};
    if (!seen->only_classes)
        return (ep_span){x, x, 1};
    /* An empty class is taken to be as wide as the nearest one that holds a specimen. */
    size_t nearest = at < count ? at : count - 1;
    while (nearest > 0 && steps[nearest].failures == 0)
        nearest--;
    while (nearest + 1 < count && (steps[nearest].failures == 0 || isinf(steps[nearest].low)))
        nearest++;
    double width = seen->step > 0 ? seen->step : steps[nearest].high - steps[nearest].low;
    double from = at > 0 ? steps[at - 1].high : -INFINITY, to = at < count ? steps[at].low : INFINITY;
    if (!(width > 0 && isfinite(width)))
        return (ep_span){from, to, 1};
    double origin = steps[nearest].high, place = ceil((x - origin) / width);
    double low = origin + (place - 1) * width, high = origin + place * width;
    return (ep_span){fmax(low < from + 1e-6 * width ? from : low, seen->proof_load),
                     high > to - 1e-6 * width ? to : high, 1};
}

double ep_observed_share(const ep_observation *seen, double x)
{
    size_t below = steps_below(&seen->staircase, x);
    return below ? seen->kept[below - 1] : 1;
}

ep_log_tails ep_observed_tails(const ep_observation *seen, const ep_law *law, double x)
{
    ep_log_tails tails = ep_law_tails(law, x);
    double passed = isnan(seen->proof_load) ? 0 : ep_law_tails(law, seen->proof_load).above;
    if (passed == 0)
        return tails;
    double above = fmin(0, tails.above - passed);
    return (ep_log_tails){ep_log_complement(above), above};
}

double ep_observed_quantile(const ep_observation *seen, const ep_law *law, double below)
{
    if (isnan(seen->proof_load))
        return ep_law_quantile(law, below);
    return ep_law_upper_quantile(law, (1 - below) * exp(ep_law_tails(law, seen->proof_load).above));
}

/* The integral of (share − F)²/(F(1 − F)) dF where the sample's share is constant. */
static double over_gap(double share, ep_log_tails from, ep_log_tails to)
{
    if (to.below <= from.below && to.above >= from.above)
        return 0;
    double low = share > 0 ? share * share * (to.below - fmax(from.below, -40 + to.below)) : 0;
    double high = share < 1 ? (1 - share) * (1 - share) * (from.above - to.above) : 0;
    return low + high - (exp(from.above) - exp(to.above));
}

static double at_edge(double share, ep_log_tails tails)
{
    double difference = share - exp(tails.below), variance = exp(tails.below + tails.above);
    return variance > 0 ? difference * difference / variance : 0;
}

double ep_staircase_distance(const ep_observation *seen, const ep_law *law)
{
    const ep_staircase *staircase = &seen->staircase;
    ep_log_tails reached = {-INFINITY, 0};
    double sum = 0, share = 0, kept = 1, at_risk = staircase->n;
    for (size_t i = 0; i < staircase->count; i++) {
        const ep_step *step = &staircase->steps[i];
        ep_log_tails low = ep_observed_tails(seen, law, step->low),
                     high = step->high > step->low ? ep_observed_tails(seen, law, step->high) : low;
        double after = step->failures == at_risk ? 1 : share + (1 - share) * step->failures / at_risk;
        sum += kept * over_gap(share, reached, low);
        /* Inside a class the sample's share is unknown: the trapezoid rule. */
        if (step->high > step->low)
            sum +=
                kept * (at_edge(share, low) + at_edge(after, high)) / 2 * (exp(low.above) - exp(high.above));
        reached = high;
        share = after;
        kept = seen->kept[i];
        at_risk -= step->failures + step->survivors;
    }
    if (kept > 0)
        sum += kept * over_gap(share, reached, (ep_log_tails){0, -INFINITY});
    return staircase->n * sum;
}

void ep_observation_free(ep_observation *seen)
{
    ep_staircase_free(&seen->staircase);
    free(seen->kept);
    seen->kept = NULL;
}
