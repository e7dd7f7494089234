/* A law that is known as a curve on normal paper: straight between its knots, and beyond the last two. */
#ifndef EP_LAW_CURVE_H
#define EP_LAW_CURVE_H

#include <stddef.h>

enum { EP_MOST_KNOTS = 800 };

/* Both arrays ascend. A value may repeat, where the law has a lump or an end. */
typedef struct {
    double scores[EP_MOST_KNOTS], values[EP_MOST_KNOTS];
    size_t count; /* two or more, before it is used */
    double mean, sd;
} ep_law_curve;

/* The value at a normal deviate, and back. */
double ep_curve_value(const ep_law_curve *curve, double score);
double ep_curve_score(const ep_law_curve *curve, double value);

#endif
