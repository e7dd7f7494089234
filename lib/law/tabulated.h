/* A law given as a table of values and probabilities (Costa, 1948). */
#ifndef EP_LAW_TABULATED_H
#define EP_LAW_TABULATED_H

#include "base/note.h"

typedef struct {
    double value, probability;

} ep_table_point;

/* One group's points, ascending. */
typedef struct {
    const ep_table_point *points;
    size_t count;
} ep_law_table;

/* The value at a probability, interpolated on normal paper between `*row` and the next; never beyond. */
bool ep_law_table_quantile(const ep_law_table *table, double probability, double *value, size_t *row,
                           ep_error *error);

#endif
