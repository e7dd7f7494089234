#include "law/tabulated.h"

#include "numeric/gauss.h"

#include <math.h>

bool ep_law_table_quantile(const ep_law_table *table, double probability, double *value, size_t *row,
                           ep_error *error)
{
    const ep_table_point *points = table->points;
    if (table->count < 2)
        return EP_NO_FIGURE(error, TABLE_NEEDS_ROWS);
    double first = points[0].probability, last = points[table->count - 1].probability;
    if (probability < first * (1 - 1e-12) || probability > last * (1 + 1e-12))
        return EP_NO_FIGURE(error, OUTSIDE_TABLE, probability, first, last);
    for (*row = 0; *row + 2 < table->count && points[*row + 1].probability < probability;)
        ++*row;
    const ep_table_point *below = &points[*row], *above = below + 1;
    double from = ep_gauss_quantile(below->probability), to = ep_gauss_quantile(above->probability);
    double along = to > from ? fmin(1, fmax(0, (ep_gauss_quantile(probability) - from) / (to - from))) : 0;
    *value = below->value + along * (above->value - below->value);
    return true;
}
