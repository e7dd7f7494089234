/* A sample's cumulative curve, seen from the end under study, and what its shape on normal paper shows. */
#ifndef EP_TAIL_CUMULATIVE_H
#define EP_TAIL_CUMULATIVE_H

#include "law/law.h"
#include "sample/sample.h"

/* `count` specimens broke at or below `x`. For the high side all values are negated. */
typedef struct {
    double x, count;
    bool is_edge; /* of a class, and so between two ranks */
} ep_curve_point;

/* It stops where the first survivor was withdrawn. */
typedef struct {
    ep_curve_point *points;
    size_t size;
    double n, sign; /* `sign` is −1 for the high side */
    double step;    /* of rounding, or 0 */
} ep_curve;

/* Builds the curve, with rounded values as classes. Call ep_curve_free whatever the outcome. */
bool ep_curve_make(ep_curve *curve, const ep_sample *sample, bool high_side, ep_error *error);

/* The first point with at least that many specimens; the last if none has. */
size_t ep_curve_reach(const ep_curve *curve, double count);

/* Fits a normal law to the middle half, and compares the tail of that share with it: the result is a normal
   deviate, positive if the tail is lighter. NaN, with `middle` untouched, if the curve does not cover the
   middle. */
double ep_curve_tail_score(const ep_curve *curve, double share, ep_law *middle);

/* Whether the curve flattens and then steepens again below its upper quartile, as between two populations.
   `where` receives the middle of the flat part. */
bool ep_curve_has_step(const ep_curve *curve, double *where);

/* Frees the points. */
void ep_curve_free(ep_curve *curve);

#endif
