#include "plot/sheet.h"

#include "base/memory.h"
#include "plot/legend.h"
#include "plot/ruling.h"

static const char *const line_styles[] = {"solid", "dashed", "chained", "dotted"};

static void take_in_law(ep_extent *x, const ep_law *law, bool high_side, double rarest)
{
    if (ep_law_is_sound(law))
        ep_extent_add(x, high_side ? ep_law_upper_quantile(law, rarest) : ep_law_quantile(law, rarest));
}

/* Widens both axes for a group's specimens, and for its laws as far as the paper is to reach. */
static void take_in_group(const ep_paper *paper, const ep_paper_group *group, ep_extent *x,
                          ep_extent *probabilities)
{
    const ep_analysis *analysis = &group->analysis;
    const ep_staircase *staircase = &analysis->staircase;
    ep_frequency frequency;
    for (ep_rank_walk walk = ep_rank_walk_start(staircase); ep_rank_walk_next(&walk, &frequency);) {
        double half_tie = frequency.is_class ? 0 : fmax(0, frequency.count - 1) / 2 * frequency.rank_step;
        ep_extent_add(x, frequency.value);
        for (int side = -1; side <= 1; side += 2)
            ep_extent_add(probabilities, ep_plotting_position(frequency.rank + side * half_tie, staircase->n,
                                                              paper->positions));
    }
    for (size_t i = 0; i < staircase->count; i++)
        if (staircase->steps[i].survivors > 0)
            ep_extent_add(x, staircase->steps[i].high);
    ep_extent_add(x, analysis->sample.proof_load);
    ep_extent_add(x, ep_sample_greatest(&analysis->sample));
    for (size_t i = 0; paper->down_to > 0 && isnan(analysis->sample.proof_load) && i < analysis->count; i++)
        take_in_law(x, &analysis->fits[i].law, paper->high_side, paper->down_to);
    if (!group->has_tail)
        return;
    take_in_law(x, &group->tail.fit.law, group->tail.fit.high_tail, paper->down_to);
    take_in_law(x, &group->tail.middle, group->tail.fit.high_tail, paper->down_to);
    ep_extent_add(x, group->tail.fit.end_bound);
}

static bool lay_out(ep_sheet *sheet, const ep_paper_group *groups, const char *variable, ep_error *error)
{
    const ep_paper *paper = sheet->paper;
    ep_figure *figure = sheet->figure;
    ep_extent probabilities = EP_NO_EXTENT;
    for (size_t i = 0; i < sheet->group_count; i++)
        take_in_group(paper, &groups[i], &sheet->x, &probabilities);
    if (sheet->x.low >= sheet->x.high)
        return EP_FAIL(error, EP_BAD_DATA, "nothing to draw: %s",
                       sheet->x.low > sheet->x.high ? "no specimen broke" : "all values are equal");
    for (size_t i = 0; i < paper->mark_count; i++)
        ep_extent_add(&sheet->x, paper->marks[i].value);
    for (size_t i = 0; paper->records && i < paper->records->fit_count; i++) {
        const ep_fit *fit = &paper->records->fits[i];
        take_in_law(&sheet->x, &fit->law, fit->high_tail, paper->down_to > 0 ? paper->down_to : 0.05);
    }
    sheet->x = ep_extent_padded(sheet->x, 0.06);
    sheet->y = (ep_extent){0, 100, false};
    if (paper->paper) {
        const ep_variate *variate = paper->paper->variate;
        double below = fmin(0.01, probabilities.low / 2), above = fmin(0.01, (1 - probabilities.high) / 2);
        double *rarest = paper->high_side ? &above : &below;
        if (paper->down_to > 0)
            *rarest = fmin(*rarest, paper->down_to);
        sheet->y = (ep_extent){variate->quantile(below), variate->upper_quantile(above), false};
    }
    ep_figure_frame(figure, sheet->x, variable, sheet->y, figure->text_width ? "%" : EP_SAY(FREQUENCY_AXIS));
    if (paper->paper)
        ep_rule_paper(figure, paper->paper->variate, sheet->y, paper->lambda);
    return true;
}

static ep_label fit_legend(const ep_fit *fit)
{
    return ep_judged_legend(ep_law_legend(&fit->law).text, &fit->note);
}

/* Cassé's figure: the dotted line of the middle, the law of the tail, and the asymptote. */
static void draw_tail(const ep_sheet *sheet, const ep_tail *tail, int colour, bool named)
{
    ep_sheet_law(sheet, &(ep_fit){.law = tail->middle, .tail_limit = NAN}, NAN, "dotted",
                 named ? EP_INK : colour, named ? EP_SAY(MIDDLE_LAW) : NULL);
    if (!ep_law_is_sound(&tail->fit.law))
        return;
    ep_sheet_law(sheet, &tail->fit, NAN, "solid", named ? 1 : colour,
                 EP_SAY(TAIL_LAW, ep_law_legend(&tail->fit.law).text));
    ep_sheet_mark(sheet, tail->minimum, "dashed", named ? 1 : colour,
                  tail->fit.high_tail ? EP_SAY(MAXIMUM, tail->minimum) : EP_SAY(MINIMUM, tail->minimum));
    ep_sheet_mark(sheet, tail->fit.end_bound, "chained", named ? 2 : colour,
                  EP_SAY(END_BOUND, 100 * tail->confidence, tail->fit.end_bound));
}

static void draw_specimens(const ep_sheet *sheet, const ep_paper_group *group, int colour)
{
    const ep_sample *sample = &group->analysis.sample;
    const char *name = *group->name.text ? group->name.text : EP_SAY(SPECIMENS);
    const char *legend = sample->censored > 0
                             ? EP_SAY(CENSORED_GROUP_LEGEND, name, sample->n, sample->censored)
                             : EP_SAY(GROUP_LEGEND, name, sample->n);
    ep_sheet_points(sheet, &group->analysis, NULL, colour,
                    sheet->group_count <= EP_MOST_IN_LEGEND ? legend : NULL);
}

/* Each mode's specimens stand at their frequency among all, which the joint curve should follow. */
static void draw_modes(const ep_sheet *sheet, const ep_paper_group *group, int colour)
{
    const ep_analysis *analysis = &group->analysis;
    bool alone = sheet->group_count == 1;
    for (size_t i = 0; i < analysis->mode_count; i++) {
        const ep_mode *mode = &analysis->modes[i];
        const ep_fit *fit = mode->analysis.fits;
        ep_label name = ep_join(group->name.text, ", ", mode->label);
        ep_sheet_points(sheet, analysis, mode, alone ? (int)i : colour,
                        EP_SAY(GROUP_LEGEND, name.text, ep_failures(&mode->analysis.sample)));
        if (mode->analysis.count)
            ep_sheet_law(sheet, fit, analysis->sample.proof_load,
                         line_styles[1 + i % (EP_COUNT(line_styles) - 1)], alone ? (int)i : colour,
                         fit_legend(fit).text);
    }
    ep_family family;
    if (group->joint)
        ep_sheet_law(sheet,
                     &(ep_fit){.law = ep_law_of_curve(&family, group->joint, &ep_normal), .tail_limit = NAN},
                     analysis->sample.proof_load, "solid", alone ? EP_INK : colour, EP_SAY(JOINT_LAW));
}

static void draw_group(const ep_sheet *sheet, const ep_paper_group *group, int colour)
{
    const ep_analysis *analysis = &group->analysis;
    bool alone = sheet->group_count == 1, on_top = sheet->figure->text_width;
    bool few = sheet->group_count * (1 + analysis->count) <= EP_MOST_IN_LEGEND / 2;
    if (group->band.confidence > 0)
        ep_sheet_band(sheet, &group->band, alone ? 1 + (int)group->band.fit : colour, colour == 0);
    if (analysis->mode_count)
        draw_modes(sheet, group, colour);
    else if (!on_top)
        draw_specimens(sheet, group, colour);
    for (size_t i = 0; i < analysis->count && !analysis->mode_count; i++) {
        const ep_fit *fit = &analysis->fits[i];
        ep_sheet_law(sheet, fit, analysis->sample.proof_load, line_styles[i % EP_COUNT(line_styles)],
                     alone ? 1 + (int)i : colour, few ? fit_legend(fit).text : NULL);
    }
    if (analysis->sample.survivors > 0)
        ep_sheet_survivors(sheet, &analysis->staircase, colour, colour ? NULL : EP_SAY(SURVIVORS));
    if (group->has_tail)
        draw_tail(sheet, &group->tail, colour, alone);
    if (on_top && !analysis->mode_count)
        draw_specimens(sheet, group, colour);
    ep_sheet_mark(sheet, analysis->sample.proof_load, "dotted", EP_INK, colour ? NULL : EP_SAY(PROOF_LOAD));
}

static void draw_overlays(const ep_sheet *sheet, size_t colours_taken)
{
    const ep_paper *paper = sheet->paper;
    for (size_t i = 0; paper->records && i < paper->records->fit_count; i++) {
        const ep_fit *fit = &paper->records->fits[i];
        ep_sheet_law(sheet, fit, NAN, line_styles[1 + i % (EP_COUNT(line_styles) - 1)],
                     (int)(colours_taken + i), fit_legend(fit).text);
    }
    for (size_t i = 0; i < paper->mark_count; i++) {
        const ep_mark *mark = &paper->marks[i];
        ep_sheet_mark(sheet, mark->value, line_styles[(mark->style + 1) % EP_COUNT(line_styles)],
                      mark->colour, mark->label.text);
    }
}

bool ep_draw_paper(ep_figure *figure, const ep_paper *paper, const char *variable,
                   const ep_paper_group *groups, size_t count, ep_error *error)
{
    bool logarithmic = paper->paper && paper->paper->axis != EP_LINEAR;
    ep_sheet sheet = {.figure = figure,
                      .paper = paper,
                      .x = logarithmic ? EP_NO_LOG_EXTENT : EP_NO_EXTENT,
                      .group_count = count};
    if (!ep_figure_can_show(count + (paper->records ? paper->records->fit_count : 0), error) ||
        !lay_out(&sheet, groups, variable, error))
        return false;
    for (size_t i = 0; i < count; i++)
        draw_group(&sheet, &groups[i], (int)i);

    draw_overlays(&sheet, count + groups->analysis.count);
    ep_figure_draw(figure);
    return true;
}
