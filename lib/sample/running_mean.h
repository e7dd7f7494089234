/* The running mean of a series and its confidence interval, a specimen at a time. */
#ifndef EP_SAMPLE_RUNNING_MEAN_H
#define EP_SAMPLE_RUNNING_MEAN_H

#include "base/workspace.h"
#include "numeric/welford.h"

/* One batch so far. Starts as {0}. */
typedef struct {
    ep_welford sums;
    uint32_t group;
} ep_running_batch;

/* Starts as {0}. Means are kept relative to the first value, which spares their digits. */
typedef struct {
    double origin;
    ep_welford sums;
    double batches, within_squares, squared_sizes;
    double latest, lag_products;
} ep_running;

/* Adds a value. `batch` is NULL for every specimen of a series, or for none. */
void ep_running_add(ep_running *running, double value, ep_running_batch *batch);

/* NaN without a value. */
double ep_running_mean(const ep_running *running);

/* The correlation of each value with the next; NaN with fewer than three, or without scatter. */
double ep_running_lag1(const ep_running *running);

/* The independent units behind the mean: its batches, or else its specimens. */
double ep_running_units(const ep_running *running);

/* The standard error of the mean; NaN with fewer than two units. */
double ep_running_error(const ep_running *running);

/* The half-width of Student's interval. */
double ep_running_margin(const ep_running *running, double confidence, ep_workspace *workspace);

/* The series of all groups, in memory that grows with the groups and batches only. Starts as {0}. */
typedef struct {
    ep_running *groups;
    ep_running_batch *batches;
    size_t group_count, group_capacity, batch_count, batch_capacity;
} ep_running_set;

/* Adds a value to its group, and to its batch unless that is NULL. False when memory is short. */
bool ep_running_set_add(ep_running_set *set, double value, uint32_t group, const uint32_t *batch);

/* Makes each group's series that of its batches' means, each batch counting once. */
void ep_running_set_of_means(ep_running_set *set);

/* Frees the arrays. */
void ep_running_set_free(ep_running_set *set);

#endif
