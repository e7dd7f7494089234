/* Limits as marks on probability paper, or as curves against the risk. */
#include "plot/design_plots.h"

ep_paper ep_paper_for_limits(const ep_request *request, const ep_mark *marks, size_t count)
{
    const ep_fit_request *laws = &request->laws;
    bool on_own_paper =
        laws->count == 1 && request->options & EP_WITH(MODE) && !laws->families[0]->has_threshold;
    ep_paper paper = {.paper = on_own_paper ? laws->families[0] : &ep_normal,
                      .down_to = 0.01,
                      .marks = marks,
                      .mark_count = count,
                      .high_side = request->criterion.high_side};
    for (size_t i = 0; i < count; i++)
        paper.down_to = fmax(1e-12, fmin(paper.down_to, marks[i].risk / 3));
    return paper;
}

ep_mark ep_limit_mark(const ep_groups *groups, size_t group, size_t level, const ep_limit *limit)
{
    ep_label name = ep_join(groups ? ep_shown(ep_view_of(ep_group_title(groups, group).text)).text : "", ", ",
                            ep_limit_title(limit).text);
    return (ep_mark){.value = limit->limit,
                     .risk = limit->specimen_risk,
                     .colour = groups && groups->labels.count > 1 ? (int)group : EP_INK,
                     .style = level,
                     .label = ep_label_of("%s", EP_SAY(LIMIT_MARK, name.text, limit->risk, limit->limit))};
}

static void draw_curves(ep_figure *figure, const ep_limits_plot *group)
{
    const ep_limits_by_risk *curves = &group->curves;
    for (size_t m = 0; m < curves->count; m++) {
        ep_label name = ep_join(group->name.text, ", ", curves->methods[m].law);
        const char *legend = curves->methods[m].rejected ? EP_SAY(REJECTED_LEGEND, name.text) : name.text;
        for (int i = 0, drawn = 0; i < EP_RISK_POINTS; i++) {
            if (!isnan(curves->methods[m].limits[i]) && !drawn++)
                ep_figure_series(figure, "solid", figure->legend_entries, legend);
            ep_figure_point(figure, curves->risks[i], curves->methods[m].limits[i]);
        }
    }
}

void ep_draw_limits_by_risk(ep_figure *figure, const ep_limits_plot *groups, size_t count,
                            const ep_mark *marks, size_t mark_count)
{
    ep_extent risks = {groups->curves.risks[0], groups->curves.risks[EP_RISK_POINTS - 1], true};
    ep_figure_frame(figure, risks, EP_SAY(RISK_AXIS), EP_NO_EXTENT, EP_SAY(LIMIT_AXIS));
    for (size_t i = 0; i < count; i++)
        draw_curves(figure, &groups[i]);
    ep_figure_series(figure, "rings", EP_INK, NULL);
    for (size_t i = 0; i < mark_count; i++)
        if (marks[i].risk > 0)
            ep_figure_point(figure, marks[i].risk, marks[i].value);
    ep_figure_draw(figure);
}
