#include "plot/design_plots.h"

#include <stdio.h>

enum { CURVE_POINTS = 20 };

#define GREATEST_RISK 0.3

ep_mark ep_limit_mark(const ep_figure *figure, const ep_groups *groups, size_t group, size_t level,
                      const ep_limit *limit)
{
    const ep_family *family = limit->fit ? limit->fit->law.family : NULL;
    const char *law = family ? ep_figure_words(figure, family->title, family->french_title)
                      : strcmp(limit->law, "none") == 0 ? ep_figure_words(figure, "no law", "sans loi")
                                                        : limit->law;
    ep_mark mark = {limit->limit, limit->specimen_risk, groups->labels.count > 1 ? (int)group : EP_INK, level,
                    ""};
    snprintf(mark.label, sizeof mark.label, "%.24s%s%s, %s %.2g, %s", ep_group_title(groups, group).text,
             groups->column_count ? ", " : "", law, ep_figure_words(figure, "risk", "risque"), limit->risk,
             ep_figure_words(figure, "limit", "limite"));
    return mark;
}

bool ep_draw_limits_on_paper(ep_figure *figure, const ep_subjects *subjects, const ep_mark *marks,
                             size_t count, ep_workspace *workspace, ep_error *error)
{
    const ep_methods *methods = &subjects->methods;
    const ep_tail_request tail = {methods->tail_share, EP_USUAL_TAIL.confidence, false};
    ep_paper paper = {.paper = &ep_normal,
                      .laws = methods->laws,
                      .down_to = 0.01,
                      .tail = methods->tail ? &tail : NULL,
                      .marks = marks,
                      .mark_count = count};
    for (size_t i = 0; i < count; i++)
        paper.down_to = fmax(1e-12, fmin(paper.down_to, marks[i].risk / 3));
    return ep_draw_paper(figure, subjects->campaign, &paper, workspace, NULL, error);
}

/* The criterion at another risk: a rule keeps its formula, and k gives way to the plain quantile. */
static ep_criterion at_risk(const ep_criterion *criterion, ep_rule *rule, double risk)
{
    ep_criterion moved = *criterion;
    moved.k = NAN;
    moved.risk = risk;
    moved.explain = false;
    if (criterion->rule) {
        *rule = *criterion->rule;
        rule->risk = risk;
        moved.rule = rule;
    }
    return moved;
}

static bool draw_subject(ep_figure *figure, const char *group, const ep_evidence *evidence,
                         const ep_methods *methods, const ep_criterion *criteria, size_t count,
                         double least_risk, ep_workspace *workspace, ep_error *error)
{
    ep_limit limits[EP_MOST_LIMITS];
    double curves[EP_MOST_LIMITS][CURVE_POINTS + 1] = {{0}};
    ep_extent risks = {least_risk, GREATEST_RISK};
    size_t method_count = 0;
    for (int i = 0; i <= CURVE_POINTS; i++) {
        ep_rule rule;
        ep_criterion criterion =
            at_risk(criteria, &rule, ep_extent_at(risks, (double)i / CURVE_POINTS, true));
        if (!ep_design_limits(evidence, methods, &criterion, workspace, limits, &method_count, error))
            return false;
        for (size_t m = 0; m < method_count; m++)
            curves[m][i] = limits[m].limit;
    }
    for (size_t m = 0; m < method_count; m++) {
        ep_note legend = {""};
        ep_note_add(&legend, "%s%s%s%s", group, *group ? ", " : "", limits[m].law,
                    ep_rejection_legend(figure, limits[m].fit));
        for (int i = 0, drawn = 0; i <= CURVE_POINTS; i++) {
            if (!isnan(curves[m][i]) && !drawn++)
                ep_figure_series(figure, "solid", figure->legend_entries, legend.text);
            ep_figure_point(figure, ep_extent_at(risks, (double)i / CURVE_POINTS, true), curves[m][i]);
        }
    }
    ep_figure_series(figure, "rings", EP_INK, NULL);
    for (size_t level = 0; level < count; level++) {
        if (!ep_design_limits(evidence, methods, &criteria[level], workspace, limits, &method_count, error))
            return false;
        for (size_t m = 0; m < method_count; m++)
            if (limits[m].risk > 0)
                ep_figure_point(figure, limits[m].risk, limits[m].limit);
    }
    return true;
}

bool ep_draw_limits_by_risk(ep_figure *figure, const ep_subjects *subjects, const ep_criterion *levels,
                            size_t count, ep_workspace *workspace, ep_error *error)
{
    double least_risk = 1e-7;
    for (size_t i = 0; i < count; i++)
        least_risk = fmin(least_risk, isnan(levels[i].k) ? levels[i].risk / 10
                                                         : fmax(1e-30, ep_gauss_cdf(-levels[i].k) / 10));
    ep_figure_range(figure, "x", least_risk, GREATEST_RISK, true);
    ep_figure_frame(figure, ep_plot_frame, ep_figure_words(figure, "risk", "risque"),
                    ep_figure_words(figure, "limit", "limite"));
    figure->legend_below = true;
    bool drawn = ep_figure_can_show(subjects->count, error);
    for (size_t i = 0; drawn && i < subjects->count; i++) {
        ep_subject subject;
        drawn = ep_subject_load(&subject, subjects, i, levels, workspace, error) &&
                draw_subject(figure, ep_subject_title(subjects, &subject).text, &subject.evidence,
                             &subjects->methods, levels, count, least_risk, workspace, error);
        ep_sample_free(&subject.evidence.fitted.sample);
    }
    ep_figure_draw(figure);
    return drawn;
}
