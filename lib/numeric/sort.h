/* A radix sort for doubles, and searches in what it sorted. */
#ifndef EP_NUMERIC_SORT_H
#define EP_NUMERIC_SORT_H

#include <stdbool.h>
#include <stddef.h>

/* Writes the values, none of them NaN, in ascending order to another array. False when memory is short. */
bool ep_sort_into(const double *values, double *sorted, size_t count, unsigned threads);

/* The order of two doubles, or of two structs that begin with one, for qsort. */
int ep_compare_doubles(const void *a, const void *b);

/* How many of the sorted values are below x. */
size_t ep_count_below(const double *sorted, size_t count, double x);

#endif
