/* Prot's figures of a campaign. */
#ifndef EP_PLOT_CAMPAIGN_PLOTS_H
#define EP_PLOT_CAMPAIGN_PLOTS_H

#include "campaign/campaign.h"
#include "checks/conformity.h"
#include "checks/trace.h"
#include "plot/figure.h"
#include "recording/recording.h"
#include "sample/summary.h"
#include "size/effect.h"

/* Whether a campaign's series are its batches, as when it has one group; else they are its groups. */
static inline bool ep_series_are_batches(const ep_campaign *campaign)
{
    return campaign->batch && ep_group_count(campaign) == 1;
}

/* The series side by side, given a summary of each: their specimens, mean and deviation. */
bool ep_draw_series(ep_figure *figure, const ep_campaign *campaign, const ep_summary *summaries,
                    ep_error *error);

typedef struct {
    const char *label;
    double limit, admissible;
} ep_group_limit;

/* The groups' limits side by side; among their specimens, unless the campaign is NULL. */
bool ep_draw_group_limits(ep_figure *figure, const ep_campaign *campaign, const ep_group_limit *groups,
                          size_t count, const char *variable, ep_error *error);

/* The running mean of one series or of each group, its confidence interval, and the tolerance around its
   final value. */
void ep_draw_running_mean(ep_figure *figure, const ep_heading *heading, const ep_trace *traces, size_t count,
                          double tolerance, double confidence);

/* Each group's results in turn, with the limits and the failures. */
void ep_draw_control_chart(ep_figure *figure, const ep_heading *heading, const ep_conformity *lots);

/* Recorded curves over each other, with their peaks. */
bool ep_draw_curves(ep_figure *figure, const ep_recording *const *curves, size_t count, ep_error *error);

/* Stress against strain; and beside it the elastic part, with the lines and the points that were read. */
bool ep_draw_stress_strain(ep_figure *figure, const ep_recording *const *curves, size_t count, double offset,
                           ep_error *error);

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
