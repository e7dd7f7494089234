/* The S–N diagram. */
#include "plot/design_plots.h"

#include "plot/legend.h"

enum { MOST_DRAWN = 3000 };

/* Of the width of the picture. */
#define ARROW 0.035

bool ep_add_sn_limit(ep_sn_plot *plot, const ep_strength *strength, const ep_limit *limit,
                     ep_workspace *workspace, ep_error *error)
{
    plot->specimens = strength->specimens;
    if (isnan(limit->limit) || plot->mark_count == EP_MOST_LAWS)
        return true;
    plot->marks[plot->mark_count].life = strength->at;
    plot->marks[plot->mark_count++].stress = limit->limit;
    return plot->count ||
           ep_trace_sn_model(&strength->specimens, ep_sn_model_of(strength, limit), strength->at,
                             strength->at, (ep_level){limit->specimen_risk, limit->confidence, false},
                             workspace, &plot->curves[plot->count++], error);
}

static void take_in(const ep_sn_plot *group, ep_extent *lives, ep_extent *stresses)
{
    for (size_t i = 0; i < group->specimens.size; i++) {
        ep_extent_add(lives, group->specimens.low[i]);
        ep_extent_add(stresses, group->specimens.sizes[i]);
    }
    for (size_t i = 0; i < group->mark_count; i++) {
        ep_extent_add(lives, group->marks[i].life);
        ep_extent_add(stresses, group->marks[i].stress);
    }
}

static void draw_specimens(ep_figure *figure, const ep_specimens *specimens, ep_extent lives, int colour,
                           const char *name)
{
    size_t stride = 1 + specimens->size / MOST_DRAWN;
    ep_figure_series(figure, ep_dots_for((double)specimens->size), colour, *name ? name : EP_SAY(FAILURES));
    for (size_t i = 0; i < specimens->size; i += stride)
        if (!isinf(ep_specimen_high(specimens, i)))
            ep_figure_point(figure, specimens->low[i], specimens->sizes[i]);
    if (!specimens->high)
        return;
    ep_figure_series(figure, "arrows", colour, *name ? NULL : EP_SAY(RUN_OUTS));
    for (size_t i = 0; i < specimens->size; i += stride)
        if (isinf(specimens->high[i]))
            ep_figure_whisker(figure, specimens->low[i], specimens->sizes[i],
                              specimens->low[i] * (pow(lives.high / lives.low, ARROW) - 1));
}

static void draw_line(ep_figure *figure, const ep_sn_curve *curve, const double *stresses, const char *style,
                      int colour, const char *legend)
{
    ep_figure_series(figure, style, colour, legend);
    for (int i = 0; i < EP_SN_POINTS; i++)
        ep_figure_point(figure, curve->lives[i], stresses[i] > 0 ? stresses[i] : NAN);
}

static void draw_curve(ep_figure *figure, const ep_sn_curve *curve, const char *style, int colour,
                       bool names_limit)
{
    const ep_sn_model *model = &curve->model;
    const char *law = EP_SAY_CHOSEN(model->fit.law.family->title);
    const char *legend = model->kind == EP_STAIRCASE ? EP_SAY(STAIRCASE_MEDIAN, law)
                         : model->above > 0          ? EP_SAY(FINITE_MEDIAN, model->above, law, model->slope)
                                                     : EP_SAY(LINE_MEDIAN, law, model->slope);
    draw_line(figure, curve, curve->medians, style, colour, ep_judged_legend(legend, &model->fit.note).text);
    if (isnan(curve->level.risk))
        return;
    legend = isnan(curve->level.confidence)
                 ? EP_SAY(AT_RISK, curve->level.risk)
                 : EP_SAY(AT_RISK_AND_CONFIDENCE, curve->level.risk, curve->level.confidence);
    draw_line(figure, curve, curve->limits, "dashed", colour, names_limit ? legend : NULL);
}

void ep_draw_sn_diagram(ep_figure *figure, const ep_heading *heading, const ep_sn_plot *groups, size_t count)
{
    ep_extent lives = EP_NO_LOG_EXTENT, stresses = EP_NO_LOG_EXTENT;
    for (size_t i = 0; i < count; i++)
        take_in(&groups[i], &lives, &stresses);
    lives = ep_extent_padded(lives, 0.07);
    ep_figure_frame(figure, lives, ep_heading_label(heading).text, ep_extent_padded(stresses, 0.1),
                    ep_size_label(heading).text);
    for (const ep_sn_plot *group = groups; group < groups + count; group++) {
        int colour = (int)(group - groups);
        draw_specimens(figure, &group->specimens, lives, colour,
                       count > 1 ? ep_group_name(&heading->groups, (size_t)colour).text : "");
        for (size_t k = 0; k < group->count; k++)
            draw_curve(figure, &group->curves[k], k ? "chained" : "solid", count > 1 ? colour : 1 + (int)k,
                       group == groups);
        bool is_named = count == 1 && group->mark_count == 1;
        ep_figure_series(figure, "large_rings", EP_INK,
                         is_named ? EP_SAY(STRENGTH_AT_LIFE, group->marks->stress, group->marks->life)
                                  : NULL);
        for (size_t k = 0; k < group->mark_count; k++)
            ep_figure_point(figure, group->marks[k].life, group->marks[k].stress);
    }
    ep_figure_draw(figure);
}
