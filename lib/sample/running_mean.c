#include "sample/running_mean.h"

#include "base/memory.h"
#include "numeric/student.h"

/* Beyond it Student's t is quick, and remembering it would make memory grow with the series. */
#define MOST_REMEMBERED_FREEDOM 5000

void ep_running_add(ep_running *running, double value, ep_running_batch *batch)
{
    if (running->sums.n == 0)
        running->origin = value;
    ep_welford_add(&running->sums, value - running->origin, 1);
    running->lag_products += running->latest * (value - running->origin);
    running->latest = value - running->origin;
    if (!batch)
        return;
    running->batches += batch->sums.n == 0;
    running->squared_sizes += 2 * batch->sums.n + 1;
    running->within_squares += ep_welford_add(&batch->sums, value - running->origin, 1);
}

double ep_running_mean(const ep_running *running)
{
    return running->sums.n > 0 ? running->origin + running->sums.mean : NAN;
}

double ep_running_lag1(const ep_running *running)
{
    double n = running->sums.n, mean = running->sums.mean;
    double products = running->lag_products + mean * running->latest - (n + 1) * mean * mean;
    return n > 2 && running->sums.squares > 0 ? products / running->sums.squares : NAN;
}

double ep_running_units(const ep_running *running)
{
    return running->batches > 0 ? running->batches : running->sums.n;
}

double ep_running_error(const ep_running *running)
{
    double n = running->sums.n, k = ep_running_units(running);
    if (k < 2)
        return NAN;
    double between = fmax(0, running->sums.squares - running->within_squares) / (k - 1);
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

bool ep_running_set_add(ep_running_set *set, double value, uint32_t group, const uint32_t *batch)
{
    if (!EP_RESERVE(set->groups, set->group_capacity, (size_t)group + 1) ||
        (batch && !EP_RESERVE(set->batches, set->batch_capacity, (size_t)*batch + 1)))
        return false;
    while (set->group_count <= group)
        set->groups[set->group_count++] = (ep_running){0};
    while (batch && set->batch_count <= *batch)
        set->batches[set->batch_count++] = (ep_running_batch){.group = group};
    ep_running_add(&set->groups[group], value, batch ? &set->batches[*batch] : NULL);
    return true;
}

void ep_running_set_of_means(ep_running_set *set)
{
    memset(set->groups, 0, set->group_count * sizeof *set->groups);
    for (size_t i = 0; i < set->batch_count; i++)
        ep_running_add(&set->groups[set->batches[i].group], set->batches[i].sums.mean, NULL);
}

void ep_running_set_free(ep_running_set *set)
{
    free(set->groups);
    free(set->batches);
    *set = (ep_running_set){0};
}
