/* Rounded values: finding the step, and turning them back into the classes they stand for. */
#ifndef EP_SAMPLE_ROUNDING_H
#define EP_SAMPLE_ROUNDING_H

#include "sample/sample.h"

/* The step that was given, else the one that the ties show, else 0. It may be any number, as after a
   change of unit. */
double ep_resolution(const ep_sample *sample);

/* A copy in which each measured value is the class of width `step` around it. Call ep_sample_free on it. */
bool ep_sample_to_classes(const ep_sample *sample, double step, ep_sample *classes, ep_error *error);

#endif
