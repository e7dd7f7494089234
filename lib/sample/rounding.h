/* Rounded values: finding the step, and turning them back into the classes they stand for. */
#ifndef EP_SAMPLE_ROUNDING_H
#define EP_SAMPLE_ROUNDING_H

#include "sample/sample.h"

/* The step that was given, else the one that the ties show, else 0. It may be any number, as after a
   change of unit. */
double ep_resolution(const ep_sample *sample);

/* Whether rounding to that step (which may be NaN) would mislead a test of fit that ignores it. */
static inline bool ep_is_coarse(double step, double n, double sd)
{
    return n * (step / sd) * (step / sd) > 1.5;
}

/* Whether many specimens stand in heaps far wider apart than the step, as when three digits were kept. */
bool ep_is_heaped(const ep_sample *sample, double step);

/* A copy in which each measured value is the class of width `step` around it. Call ep_sample_free on it. */
bool ep_sample_to_classes(const ep_sample *sample, double step, ep_sample *classes, ep_error *error);

#endif
