#include "checks/outliers.h"

#include "campaign/places.h"
#include "numeric/student.h"

double ep_critical_residual(double n)
{
    double t = ep_student_upper(n - 2, 0.05 / (2 * n), 0);
    return (n - 1) / sqrt(n) * sqrt(t * t / (n - 2 + t * t));
}

ep_outliers ep_find_outliers(const ep_sample *sample, const ep_summary *summary)
{
    if (summary->n < 3)
        return (ep_outliers){NAN, -INFINITY, INFINITY};
    const double *values = sample->values;
    size_t first = 0, last = sample->size - 1;
    double n = summary->n, mean = summary->mean, sd = summary->sd, summarised_sd = sd;
    while (n >= 3 && first < last) {
        size_t suspect = mean - values[first] > values[last] - mean ? first : last;
        double residual = (values[suspect] - mean) / sd, count = sample->counts[suspect];
        if (!(fabs(residual) > ep_critical_residual(n)))
            break;
        /* Values tied with an outlier would each be flagged in turn. */
        if (suspect == first)
            first++;
        else
            last--;
        mean -= count * residual * sd / (n - count);
        sd *= sqrt((n - 1 - residual * residual * count * n / (n - count)) / (n - count - 1));
        n -= count;
        if (!(sd > 1e-3 * summarised_sd)) { /* the subtraction has cost too many digits */
            ep_summary kept = ep_summarize(values + first, sample->counts + first, last - first + 1, 1);
            mean = kept.mean;
            summarised_sd = sd = kept.sd;
        }
    }
    return (ep_outliers){summary->n - n, values[first], values[last]};
}

void ep_name_outliers(const ep_outliers *outliers, const ep_specimens *specimens, ep_note *note)
{
    ep_places places = {0};
    for (size_t row = 0; outliers->count > 0 && row < specimens->size; row++)
        if (ep_is_outlier(outliers, specimens->low[row]))
            ep_places_add(&places, row);
    if (places.count == 1)
        EP_NOTE(note, IS_OUTLIER, ep_name_places(&places, specimens).text, specimens->low[places.rows[0]]);
    if (places.count > 1)
        EP_NOTE(note, ARE_OUTLIERS, ep_name_places(&places, specimens).text);
}
