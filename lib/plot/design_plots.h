/* Figures of limits, of ruin, and of a formula's variance. */
#ifndef EP_PLOT_DESIGN_PLOTS_H
#define EP_PLOT_DESIGN_PLOTS_H

#include "campaign/heading.h"
#include "formula/model.h"
#include "limit/risk_curve.h"
#include "plot/paper.h"
#include "ruin/member.h"

/* The paper on which to mark limits. */
ep_paper ep_paper_for_limits(const ep_request *request, const ep_mark *marks, size_t count);

/* The line on probability paper for a group's limit at one of several levels; `groups` may be NULL. */
ep_mark ep_limit_mark(const ep_groups *groups, size_t group, size_t level, const ep_limit *limit);

/* One group's limits against the risk. */
typedef struct {
    ep_label name;
    ep_limits_by_risk curves;
} ep_limits_plot;

/* The curves, with a ring at each mark. */
void ep_draw_limits_by_risk(ep_figure *figure, const ep_limits_plot *groups, size_t count,
                            const ep_mark *marks, size_t mark_count);

/* One group's fatigue tests, with models or limits. Starts as {0}. */
typedef struct {
    ep_specimens specimens;
    ep_sn_curve curves[EP_SN_MODELS];
    struct {
        double life, stress;
    } marks[EP_MOST_LAWS]; /* what was asked for */
    size_t count, mark_count;
} ep_sn_plot;

/* Adds a limit's mark; and for the first, its model. */
bool ep_add_sn_limit(ep_sn_plot *plot, const ep_strength *strength, const ep_limit *limit,
                     ep_workspace *workspace, ep_error *error);

/* Stress against life on logarithmic axes, with run-outs as arrows. */
void ep_draw_sn_diagram(ep_figure *figure, const ep_heading *heading, const ep_sn_plot *groups, size_t count);

/* A strength that has been set against the load. */
typedef struct {
    const ep_fit *strength;
    ep_label name;
    ep_ruin ruin;
    ep_ruin_curve curve;
} ep_ruin_plot;

/* The densities with the critical stress, and pf against the central factor (Freudenthal, 1968). */
void ep_draw_ruin(ep_figure *figure, const ep_ruin_plot *members, size_t count);

/* A column for the share of each variable that scatters. Fails if they have none. */
bool ep_draw_shares(ep_figure *figure, const ep_model *model, const double *shares, const char *axis,
                    const char *legend, ep_error *error);

#endif
