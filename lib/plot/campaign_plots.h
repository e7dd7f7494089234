/* Prot's figures of a campaign. */
#ifndef EP_PLOT_CAMPAIGN_PLOTS_H
#define EP_PLOT_CAMPAIGN_PLOTS_H

#include "plot/figure.h"
#include "size/effect.h"

/* The groups side by side, or the batches if there is one group: each specimen, the mean and the deviation.
 */
bool ep_draw_series(ep_figure *figure, const ep_campaign *campaign, ep_error *error);

/* The running mean of each group, its confidence interval, and the tolerance around its final value. */
bool ep_draw_running_mean(ep_figure *figure, const ep_campaign *campaign, double tolerance, double confidence,
                          ep_workspace *workspace, ep_error *error);

/* One group's strengths against size: specimens, or else summaries. */
typedef struct {
    ep_size_effect effect;
    ep_specimens specimens;
    const ep_size_class *classes;
    size_t class_count;
} ep_size_plot;

/* Strength against size for each group, with the model carried to the sizes `at`. */
bool ep_draw_sizes(ep_figure *figure, const ep_heading *heading, const ep_size_plot *groups, const double *at,
                   size_t at_count, ep_error *error);

#endif
