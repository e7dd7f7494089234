/* A sample's empirical distribution function (EDF), seen from the end under study, and what its shape on
   normal paper shows. */
#ifndef EP_TAIL_EDF_H
#define EP_TAIL_EDF_H

#include "law/law.h"
#include "sample/sample.h"

/* `count` specimens broke at or below `x`. For the high side all values are negated. */
typedef struct {
    double x, count;
    bool is_edge; /* of a class, and so between two ranks */
} ep_edf_point;

/* It stops where the first survivor was withdrawn. */
typedef struct {
    ep_edf_point *points;
    size_t size;
    double n, sign; /* `sign` is −1 for the high side */
    double step;    /* of rounding, or 0 */
} ep_edf;

/* Builds the EDF, with rounded values as classes. Call ep_edf_free whatever the outcome. */
bool ep_edf_make(ep_edf *edf, const ep_sample *sample, bool high_side, ep_error *error);

/* The first point with at least that many specimens; the last if none has. */
size_t ep_edf_reach(const ep_edf *edf, double count);

/* Fits a normal law to the middle half, and compares the tail of that share with it: the result is a normal
   deviate, positive if the tail is lighter. NaN, with `middle` untouched, if the EDF does not cover the
   middle. */
double ep_edf_tail_score(const ep_edf *edf, double share, ep_law *middle);

/* Whether the EDF flattens and then steepens again below its upper quartile, as between two populations.
   `where` receives the middle of the flat part. */
bool ep_edf_has_step(const ep_edf *edf, double *where);

/* Frees the points. */
void ep_edf_free(ep_edf *edf);

#endif
