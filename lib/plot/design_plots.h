/* Figures of limits, of ruin, and of a formula's variance. */
#ifndef EP_PLOT_DESIGN_PLOTS_H
#define EP_PLOT_DESIGN_PLOTS_H

#include "formula/moments.h"
#include "limit/limit.h"
#include "limit/sources.h"
#include "plot/paper.h"
#include "ruin/ruin.h"

/* The line for a group's limit at one of several levels. */
ep_mark ep_limit_mark(const ep_figure *figure, const ep_groups *groups, size_t group, size_t level,
                      const ep_limit *limit);

/* The specimens on normal paper, with their laws carried down to the marked limits. */
bool ep_draw_limits_on_paper(ep_figure *figure, const ep_subjects *subjects, const ep_mark *marks,
                             size_t count, ep_workspace *workspace, ep_error *error);

/* The limit against the risk, by each law, with a ring at each of the levels. */
bool ep_draw_limits_by_risk(ep_figure *figure, const ep_subjects *subjects, const ep_criterion *levels,
                            size_t count, ep_workspace *workspace, ep_error *error);

/* A strength that has been set against the load. */
typedef struct {
    const ep_fit *strength;
    ep_note name;
    ep_ruin ruin;
} ep_ruin_plot;

/* The densities with the critical stress, and pf against the central factor (Freudenthal, 1968). */
void ep_draw_ruin(ep_figure *figure, const ep_ruin_plot *members, size_t count, const ep_fit *load,
                  const ep_ruin_request *request);

/* Each variable's share of the variance. */
void ep_draw_shares(ep_figure *figure, const ep_model *model, const ep_propagation *result);

#endif
