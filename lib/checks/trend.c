#include "checks/trend.h"

#include "base/memory.h"
#include "numeric/gauss.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

enum { LARGEST_EXACT = 50, MOST_EXACT_INVERSIONS = LARGEST_EXACT * (LARGEST_EXACT - 1) / 4 };

static uint_fast64_t merge(const double *from, double *to, size_t first, size_t middle, size_t end)
{
    uint_fast64_t inversions = 0;
    size_t left = first, right = middle, out = first;
    while (left < middle && right < end) {
        bool falls = from[right] < from[left];
        to[out++] = falls ? from[right] : from[left];
        inversions += falls * (middle - left);
        right += falls;
        left += !falls;
    }
    memcpy(mempcpy(to + out, from + left, (middle - left) * sizeof *to), from + right,
           (end - right) * sizeof *to);
    return inversions;
}

/* Counts the pairs that fall, by a merge sort between two arrays; *values ends up as the sorted one. */
static double count_inversions(double **values, double *scratch, size_t size)
{
    uint_fast64_t inversions = 0;
    for (size_t width = 1; width < size; width *= 2) {
        for (size_t first = 0; first < size; first += 2 * width)
            inversions += merge(*values, scratch, first, first + width < size ? first + width : size,
                                first + 2 * width < size ? first + 2 * width : size);
        double *merged = scratch;
        scratch = *values;
        *values = merged;
    }
    return (double)inversions;
}

/* The chance of at most that many inversions: the k-th value adds 0 to k − 1 of them, each as likely. */
static double exact_tail(size_t size, size_t inversions)
{
    double below[MOST_EXACT_INVERSIONS + 1];
    for (size_t j = 0; j <= inversions; j++)
        below[j] = 1;
    for (size_t k = 2; k <= size; k++) { /* a moving mean of k terms, as a difference of running sums */
        for (size_t j = 1; j <= inversions; j++)
            below[j] += below[j - 1];
        for (size_t j = inversions + 1; j-- > 0;)
            below[j] = (below[j] - (j >= k ? below[j - k] : 0)) / (double)k;
    }
    return below[inversions];
}

bool ep_test_trend(const double *values, size_t size, double exact_below, double *p, ep_error *error)
{
    *p = NAN;
    if (size < 3)
        return true;
    double *arrays = ep_allocate(2 * size, sizeof *arrays), *sorted = arrays;
    if (!arrays)
        return EP_NO_MEMORY(error);
    memcpy(arrays, values, size * sizeof *arrays);
    double n = (double)size, falls = count_inversions(&sorted, arrays + size, size);
    double pairs = n * (n - 1) / 2, variance = pairs * (2 * n + 5) / 9;
    for (size_t first = 0, end = 1; end <= size; end++)
        if (end == size || sorted[end] != sorted[first]) {
            double tie = (double)(end - first);
            pairs -= tie * (tie - 1) / 2;
            variance -= tie * (tie - 1) * (2 * tie + 5) / 18;
            first = end;
        }
    free(arrays);
    if (pairs <= 0)
        return true;
    double fewer = fmin(falls, pairs - falls);
    *p = fmin(1, 2 * ep_gauss_cdf((2 * fewer - pairs) / sqrt(variance)));
    if (*p < exact_below && size <= LARGEST_EXACT && pairs == n * (n - 1) / 2)
        *p = fmin(1, 2 * exact_tail(size, (size_t)fewer));
    return true;
}

bool ep_is_sorted(const double *values, size_t size)
{
    bool rises = false, falls = false;
    for (size_t i = 1; i < size && !(rises && falls); i++) {
        rises |= values[i] > values[i - 1];
        falls |= values[i] < values[i - 1];
    }
    return rises != falls;
}
