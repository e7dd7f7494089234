#include "sample/running_mean.h"

#include "base/memory.h"
#include "numeric/student.h"

#include <math.h>

/* Beyond it Student's t is quick, and remembering it would make memory grow with the series. */
#define MOST_REMEMBERED_FREEDOM 5000

/* Welford's update; returns what the value adds to the sum of squares. */
static double update(double *n, double *mean, double value)
{
    double deviation = value - *mean;
    *mean += deviation / ++*n;
    return deviation * (value - *mean);
}

void ep_running_add(ep_running *running, double value, ep_running_batch *batch)
{
    if (running->n == 0)
        running->origin = value;
    running->squares += update(&running->n, &running->mean, value - running->origin);
    running->lag_products += running->latest * (value - running->origin);
    running->latest = value - running->origin;
    if (!batch)
        return;
    running->batches += batch->n == 0;
    running->squared_sizes += 2 * batch->n + 1;
    running->within_squares += update(&batch->n, &batch->mean, value - running->origin);
}

double ep_running_mean(const ep_running *running)
{
    return running->n > 0 ? running->origin + running->mean : NAN;
}

double ep_running_sd(const ep_running *running)
{
    return running->n > 1 ? sqrt(running->squares / (running->n - 1)) : NAN;
}

double ep_running_lag1(const ep_running *running)
{
    double n = running->n, mean = running->mean;
    double products = running->lag_products + mean * running->latest - (n + 1) * mean * mean;
    return n > 2 && running->squares > 0 ? products / running->squares : NAN;
}

double ep_running_units(const ep_running *running)
{
    return running->batches > 0 ? running->batches : running->n;
}

double ep_running_error(const ep_running *running)
{
    double n = running->n, k = ep_running_units(running);
    if (k < 2)
        return NAN;
    double between = fmax(0, running->squares - running->within_squares) / (k - 1);
    if (k == n)
        return sqrt(between / n);
    /* With equal batches this is the scatter of their means. Unequal ones give more weight to the variance
       between batches, and the analysis of variance estimates that excess. */
    double within = running->within_squares / (n - k), weighted_size = running->squared_sizes / n;
    double excess = weighted_size / ((n - weighted_size) / (k - 1)) - 1;
    return sqrt((between + excess * fmax(0, between - within)) / n);
}

double ep_running_margin(const ep_running *running, double confidence, ep_workspace *workspace)
{
    double freedom = ep_running_units(running) - 1, above = (1 - confidence) / 2;
    if (freedom < 1)
        return NAN;
    double t = freedom > MOST_REMEMBERED_FREEDOM
                   ? ep_student_upper(freedom, above, 0)
                   : ep_remembered(workspace, ep_student_upper, freedom, above, 0);
    return t * ep_running_error(running);
}

bool ep_running_set_add(ep_running_set *set, const ep_specimen *specimen, bool with_batches)
{
    if (!EP_RESERVE(set->groups, set->group_capacity, (size_t)specimen->group + 1) ||
        !EP_RESERVE(set->batches, set->batch_capacity, (size_t)specimen->batch + 1))
        return false;
    while (set->group_count <= specimen->group)
        set->groups[set->group_count++] = (ep_running){0};
    while (set->batch_count <= specimen->batch)
        set->batches[set->batch_count++] = (ep_running_batch){.group = specimen->group};
    ep_running_add(&set->groups[specimen->group], specimen->low,
                   with_batches ? &set->batches[specimen->batch] : NULL);
    return true;
}

void ep_running_set_free(ep_running_set *set)
{
    free(set->groups);
    free(set->batches);
    *set = (ep_running_set){0};
}
