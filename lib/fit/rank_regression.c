/* A law as the least-squares line on its probability paper. */
#include "fit/estimators.h"

#include "numeric/regression.h"
#include "sample/frequencies.h"

enum { MOST_POINTS_A_TIE = 2000 };

/* Tied specimens keep a rank each; a class is one point at its edge, as heavy as its count. */
static void add_points(ep_regression *line, const ep_variate *variate, const ep_frequency *frequency,
                       double n, double y)
{
    int points = frequency->is_class ? 1 : (int)fmin(ceil(frequency->count), MOST_POINTS_A_TIE);
    for (int i = 0; i < points; i++) {
        double rank = frequency->rank + frequency->rank_step * frequency->count * ((i + 0.5) / points - 0.5);
        double position = ep_plotting_position(rank, n, EP_MEDIAN_RANKS);
        if (!isnan(position))
            ep_regression_add(line, variate->quantile(position), y, frequency->count / points);
    }
}

bool ep_estimate_by_ranks(const ep_sample *sample, const ep_family *family, ep_law *law, ep_error *error)
{
    ep_staircase staircase;
    ep_regression line = {0};
    double unit = family->axis == EP_LINEAR ? 1 : ep_sample_greatest(sample);
    bool made = ep_staircase_make(&staircase, sample, error);
    ep_frequency frequency;
    for (ep_rank_walk walk = ep_rank_walk_start(&staircase); made && ep_rank_walk_next(&walk, &frequency);)
        add_points(&line, family->variate, &frequency, sample->n,
                   ep_to_axis(family, 0, unit, frequency.value));
    ep_staircase_free(&staircase);
    *law = ep_law_on_axis(family, 0, unit, ep_regression_at(&line, 0), ep_regression_slope(&line));
    return made && (ep_law_is_sound(law) || EP_NO_FIGURE(error, LINE_NEEDS_TWO));
}
