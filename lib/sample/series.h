/* A series of any length in bounded memory: runs of successive values, spread evenly over it. */
#ifndef EP_SAMPLE_SERIES_H
#define EP_SAMPLE_SERIES_H

#include <stddef.h>

enum { EP_LONGEST_SERIES = 8192, EP_SERIES_RUN = 64 };

typedef struct {
    size_t seen, count;
    size_t stride; /* a power of two: of so many runs, the first is kept */
    double values[EP_LONGEST_SERIES];
} ep_thinned_series;

/* An empty one, to free; or NULL. */
ep_thinned_series *ep_new_series(void);

/* Drops every second run. */
void ep_halve_series(ep_thinned_series *series);

static inline void ep_add_to_series(ep_thinned_series *series, double value)
{
    if (series->seen++ / EP_SERIES_RUN & (series->stride - 1))
        return;
    if (series->count == EP_LONGEST_SERIES)
        ep_halve_series(series);
    series->values[series->count++] = value;
}

#endif
