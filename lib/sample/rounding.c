#include "sample/rounding.h"

#include "base/memory.h"

enum { MOST_DIVISIONS = 12 };

static double least_gap(const ep_sample *sample, double least_count)
{
    double gap = INFINITY, previous = -INFINITY;
    for (size_t i = 0; i < sample->size; i++) {
        if (sample->counts[i] < least_count)
            continue;
        gap = sample->values[i] - previous < gap ? sample->values[i] - previous : gap;
        previous = sample->values[i];
    }
    return gap;
}

/* The step near `guess` of which every gap between values of at least `least_count` specimens is a multiple,
   within `slack` of a step for each step, or else within `allowance`; 0 if there is none. */
static double lattice_step(const ep_sample *sample, double least_count, double guess, double slack,
                           double allowance)
{
    double previous = NAN, span = 0, steps = 0;
    for (size_t i = 0; i < sample->size; i++) {
        if (sample->counts[i] < least_count)
            continue;
        double gap = sample->values[i] - previous, step = (span + guess) / (steps + 1),
               multiple = round(gap / step);
        previous = sample->values[i];
        if (isnan(gap) || multiple * slack > 0.5)
            continue; /* so long a gap fits any step */
        if (multiple < 1 || fabs(gap - multiple * step) > fmax(slack * multiple * step, allowance))
            return 0;
        span += gap;
        steps += multiple;
    }
    return steps > 0 ? span / steps : 0;
}

/* 0.01 rather than 0.009999999999999998. */
static double tidy(double step)
{
    if (step == 0)
        return 0;
    int places = 2 - (int)floor(log10(step));
    double power = pow(10, abs(places)),
           rounded = places > 0 ? round(step * power) / power : round(step / power) * power;
    return fabs(rounded - step) < 1e-9 * step ? rounded : step;
}

double ep_resolution(const ep_sample *sample)
{
    if (!isnan(sample->resolution))
        return sample->resolution;
    double n = 0, tied = 0;
    for (size_t i = 0; i < sample->size; i++) {
        n += sample->counts[i];
        tied += sample->counts[i] > 1 ? sample->counts[i] : 0;
    }
    if (tied == 0 || sample->size < 2)
        return 0;
    double gap = least_gap(sample, 1), step = 0, coarse = 0;
    for (int divisions = 1; divisions <= MOST_DIVISIONS && step == 0; divisions++)
        step = lattice_step(sample, 1, gap / divisions, 1e-5, 0);
    /* Values converted and rounded again lie only near a lattice, and a few may be typed more finely. */
    if (n >= 2 * (double)sample->size) {
        double least_count = tied >= 0.9 * n && n >= 5 * (double)sample->size ? 2 : 1;
        coarse =
            lattice_step(sample, least_count, least_gap(sample, least_count) + step / 2, 0.12, 1.2 * step);
    }
    return tidy(coarse > 3.5 * step ? coarse : step);
}

bool ep_is_heaped(const ep_sample *sample, double step)
{
    double heaped = 0;
    for (size_t i = 1; i + 1 < sample->size; i++)
        if (sample->counts[i] >= 4 && sample->values[i] - sample->values[i - 1] > 2.5 * step &&
            sample->values[i + 1] - sample->values[i] > 2.5 * step)
            heaped += sample->counts[i];
    return heaped > fmax(10, 0.15 * sample->n);
}

bool ep_sample_to_classes(const ep_sample *sample, double step, ep_sample *classes, ep_error *error)
{
    *classes = (ep_sample){.proof_load = sample->proof_load, .resolution = 0};
    classes->spans = ep_allocate(sample->size + sample->span_count, sizeof(ep_span));
    if (!classes->spans)
        return EP_NO_MEMORY(error);
    bool open_below = sample->span_count && isinf(sample->spans[0].low);
    double least = open_below ? sample->spans[0].high : sample->proof_load;
    size_t commonest = 0;
    for (size_t i = 0; i < sample->size; i++)
        commonest = sample->counts[i] > sample->counts[commonest] ? i : commonest;
    for (size_t i = 0; i < sample->size; i++) {
        double origin = sample->values[commonest], place = round((sample->values[i] - origin) / step);
        ep_span span = {origin + (place - 0.5) * step, origin + (place + 0.5) * step, sample->counts[i]};
        /* A value rounded to the proof load, or to the limit of "<20", still lay above it. */
        if (span.high > least)
            span.low = fmax(span.low, least);
        classes->spans[classes->span_count++] = span;
    }
    for (size_t i = 0; i < sample->span_count; i++)
        classes->spans[classes->span_count++] = sample->spans[i];
    ep_sample_settle(classes);
    return true;
}
