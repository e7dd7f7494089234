#include "plot/sheet.h"

#include "base/memory.h"
#include "plot/ruling.h"

enum { MOST_BANDS = 4 };

static const char *const line_styles[] = {"solid", "dashed", "chained", "dotted"};

ep_note ep_law_legend(const ep_figure *figure, const ep_law *law)
{
    const ep_family *family = law->family;
    if (!family)
        return ep_figure_label(figure, "%.5g", law->location);
    const char *name = ep_figure_words(figure, family->title, family->french_title),
               *colon = ep_figure_words(figure, ":", " :"), *comma = ep_figure_words(figure, ",", " ;");
    bool gauss = !family->variate->extreme;
    const char *scale =
        gauss ? ep_figure_words(figure, "median", "médiane") : ep_figure_words(figure, "scale", "échelle");
    if (family->axis == EP_LINEAR)
        return ep_figure_label(figure, "%s%s %s %.5g%s %s %.4g", name, colon,
                               gauss ? ep_figure_words(figure, "mean", "moyenne") : "mode", law->location,
                               comma, gauss ? ep_figure_words(figure, "sd", "écart-type") : scale,
                               law->scale);
    ep_note origin = ep_figure_label(figure, " %s %.5g%s", ep_figure_words(figure, "location", "origine"),
                                     law->location, comma);
    return ep_figure_label(figure, "%s%s%s %s %.5g%s %s %.3g", name, colon,
                           law->location != 0 ? origin.text : "", scale, law->scale, comma,
                           gauss ? "σ(ln)" : ep_figure_words(figure, "modulus", "module"), law->shape);
}

const char *ep_rejection_legend(const ep_figure *figure, const ep_fit *fit)
{
    /* A record of a size effect or a tail has its verdict in the note only. */
    bool rejected =
        fit && (fit->ad_p < EP_REJECTION_LEVEL || (isnan(fit->ad_p) && strstr(fit->note.text, "reject")));
    return rejected ? ep_figure_words(figure, " (rejected)", " (rejetée)") : "";
}

bool ep_paper_laws(ep_paper *paper, const char *names, ep_error *error)
{
    return (names && strcmp(names, "none") == 0) || ep_request_laws(&paper->laws, names, error);
}

static bool prepare(const ep_sheet *sheet, const ep_specimens *specimens, ep_sheet_group *group,
                    const ep_reporter *reporter, ep_error *error)
{
    const ep_sample *sample = &group->fitted.sample;
    if (!ep_fit_specimens(specimens, &sheet->paper->laws, sheet->workspace, &group->fitted, error) ||
        !ep_staircase_make(&group->staircase, sample, error))
        return false;
    if (sheet->logarithmic && ep_sample_least(sample) <= 0)
        return EP_FAIL(error, EP_BAD_DATA, "%s; use --paper normal", ep_first_nonpositive(specimens).text);
    for (size_t i = 0; i < group->fitted.count; i++)
        if (!ep_law_is_sound(&group->fitted.fits[i].law))
            ep_report(reporter, "no %s line: %s", group->fitted.fits[i].law.family->name,
                      group->fitted.fits[i].note.text);
    return !sheet->paper->tail || ep_fit_tail(sample, sheet->paper->tail, &group->tail, error);
}

static void take_in(ep_sheet *sheet, double x)
{
    if (x > 0 || !sheet->logarithmic)
        ep_extent_add(&sheet->x, x);
}

static void take_in_law(ep_sheet *sheet, const ep_fit *fit, bool high_side, double rarest)
{
    if (ep_law_is_sound(&fit->law))
        take_in(sheet,
                high_side ? ep_law_upper_quantile(&fit->law, rarest) : ep_law_quantile(&fit->law, rarest));
}

static void take_in_group(ep_sheet *sheet, const ep_sheet_group *group, ep_extent *probabilities)
{
    const ep_paper *paper = sheet->paper;
    ep_frequency frequency;
    for (ep_rank_walk walk = ep_rank_walk_start(&group->staircase); ep_rank_walk_next(&walk, &frequency);) {
        take_in(sheet, frequency.value);
        ep_extent_add(probabilities,
                      ep_plotting_position(frequency.rank, group->staircase.n, paper->positions));
    }
    take_in(sheet, group->fitted.sample.proof_load);
    take_in(sheet, ep_sample_greatest(&group->fitted.sample));
    for (size_t i = 0;
         paper->down_to > 0 && isnan(group->fitted.sample.proof_load) && i < group->fitted.count; i++)
        take_in_law(sheet, &group->fitted.fits[i], false, paper->down_to);
    if (!paper->tail)
        return;
    take_in_law(sheet, &group->tail.fit, paper->tail->high_side, paper->down_to);
    take_in_law(sheet, &(ep_fit){.law = group->tail.middle}, paper->tail->high_side, paper->down_to);
    take_in(sheet, group->tail.fit.end_bound);
}

static bool lay_out(ep_sheet *sheet, const ep_sheet_group *groups, const ep_heading *heading, ep_error *error)
{
    const ep_paper *paper = sheet->paper;
    ep_figure *figure = sheet->figure;
    ep_extent probabilities = EP_NO_EXTENT;
    for (size_t i = 0; i < sheet->group_count; i++)
        take_in_group(sheet, &groups[i], &probabilities);
    if (sheet->x.low >= sheet->x.high)
        return EP_FAIL(error, EP_BAD_DATA, "nothing to draw: %s",
                       sheet->x.low > sheet->x.high ? "no specimen broke" : "all values are equal");
    for (size_t i = 0; i < paper->mark_count; i++)
        take_in(sheet, paper->marks[i].value);
    for (size_t i = 0; paper->records && i < paper->records->fit_count; i++) {
        const ep_fit *fit = &paper->records->fits[i];
        take_in_law(sheet, fit, fit->high_tail, paper->down_to > 0 ? paper->down_to : 0.05);
    }
    sheet->x = ep_extent_padded(sheet->x, 0.06, sheet->logarithmic);
    sheet->y = (ep_extent){0, 100};
    ep_figure_range(figure, "x", sheet->x.low, sheet->x.high, sheet->logarithmic);
    if (paper->paper) {
        const ep_variate *variate = paper->paper->variate;
        double below = fmin(0.01, probabilities.low / 2), above = fmin(0.01, (1 - probabilities.high) / 2);
        double *rarest = paper->tail && paper->tail->high_side ? &above : &below;
        if (paper->down_to > 0)
            *rarest = fmin(*rarest, paper->down_to);
        sheet->y = (ep_extent){variate->quantile(below), variate->upper_quantile(above)};
        ep_rule_paper(figure, variate, sheet->y, paper->lambda);
    } else {
        ep_figure_range(figure, "y", 0, 100, false);
    }
    const char *frequencies =
        figure->text_width ? "%"
                           : ep_figure_words(figure, "cumulative frequency (%)", "fréquences cumulées (%)");
    ep_figure_frame(figure, paper->paper ? ep_plot_paper : ep_plot_frame, ep_heading_label(heading).text,
                    frequencies);
    return true;
}

/* Cassé's figure: the dotted line of the middle, the law of the tail, and the asymptote. */
static void draw_tail(const ep_sheet *sheet, const ep_tail *tail, int colour, bool named)
{
    const ep_figure *figure = sheet->figure;
    bool high = tail->fit.high_tail;
    if (ep_law_is_sound(&tail->middle))
        ep_sheet_law(
            sheet, &(ep_fit){.law = tail->middle, .tail_limit = NAN}, NAN, "dotted", named ? EP_INK : colour,
            named ? ep_figure_words(figure, "normal law of the middle", "loi normale de la partie centrale")
                  : NULL);
    if (!ep_law_is_sound(&tail->fit.law))
        return;
    ep_note legend = ep_figure_label(figure, "%s, %s", ep_figure_words(figure, "tail", "queue"),
                                     ep_law_legend(figure, &tail->fit.law).text);
    ep_sheet_law(sheet, &tail->fit, NAN, "solid", named ? 1 : colour, legend.text);
    legend = ep_figure_label(figure, "%s %.4g", high ? "maximum" : "minimum", tail->minimum);
    ep_sheet_mark(sheet, tail->minimum, "dashed", named ? 1 : colour, legend.text);
    legend = ep_figure_label(figure, "%s %g %%: %.4g", ep_figure_words(figure, "its bound at", "sa borne à"),
                             100 * sheet->paper->tail->confidence, tail->fit.end_bound);
    ep_sheet_mark(sheet, tail->fit.end_bound, "chained", named ? 2 : colour, legend.text);
}

static bool draw_group(const ep_sheet *sheet, const ep_sheet_group *group, const char *name, int colour,
                       const ep_reporter *reporter, ep_error *error)
{
    const ep_figure *figure = sheet->figure;
    const ep_fitted *fitted = &group->fitted;
    const ep_fit *best = ep_best_fit(fitted->fits, fitted->count);
    bool alone = sheet->group_count == 1,
         few = sheet->group_count * (1 + fitted->count) <= EP_MOST_IN_LEGEND / 2, on_top = figure->text_width;
    ep_note censored = ep_figure_label(figure, " (%.0f %s)", fitted->sample.censored,
                                       ep_figure_words(figure, "censored", "censurées")),
            legend = {""};
    if (sheet->group_count <= EP_MOST_IN_LEGEND)
        ep_note_add(&legend, "%s, n = %.0f%s",
                    *name ? name : ep_figure_words(figure, "specimens", "éprouvettes"), fitted->sample.n,
                    fitted->sample.censored > 0 ? censored.text : "");
    bool banded = best && sheet->paper->confidence > 0 && sheet->group_count <= MOST_BANDS &&
                  best->data != EP_PROOF_LOADED && !ep_fit_is_by(best, "rank");
    if (banded && !ep_sheet_band(sheet, best, &fitted->sample,
                                 alone ? 1 + (int)(best - fitted->fits) : colour, colour == 0, error)) {
        if (error->fault != EP_NO_RESULT)
            return false;
        ep_report(reporter, "no confidence band: %s", error->message);
    }
    if (!on_top)
        ep_sheet_points(sheet, &group->staircase, colour, legend.text);
    for (size_t i = 0; i < fitted->count; i++) {
        const ep_fit *fit = &fitted->fits[i];
        if (!ep_law_is_sound(&fit->law))
            continue;
        ep_note law = ep_figure_label(figure, "%s%s", ep_law_legend(figure, &fit->law).text,
                                      ep_rejection_legend(figure, fit));
        ep_sheet_law(sheet, fit, fitted->sample.proof_load, line_styles[i % EP_COUNT(line_styles)],
                     alone ? 1 + (int)i : colour, few ? law.text : NULL);
    }
    if (fitted->sample.survivors > 0)
        ep_sheet_survivors(sheet, &group->staircase, colour,
                           colour ? NULL : ep_figure_words(figure, "survivors", "non rompues"));
    if (sheet->paper->tail)
        draw_tail(sheet, &group->tail, colour, alone);
    if (on_top)
        ep_sheet_points(sheet, &group->staircase, colour, legend.text);
    ep_sheet_mark(sheet, fitted->sample.proof_load, "dotted", EP_INK,
                  colour ? NULL : ep_figure_words(figure, "proof load", "charge d'épreuve"));
    return true;
}

static void draw_overlays(const ep_sheet *sheet)
{
    const ep_paper *paper = sheet->paper;
    for (size_t i = 0; paper->records && i < paper->records->fit_count; i++) {
        const ep_fit *fit = &paper->records->fits[i];
        if (fit->law.family && ep_law_is_sound(&fit->law))
            ep_sheet_law(sheet, fit, NAN, line_styles[1 + i % (EP_COUNT(line_styles) - 1)],
                         (int)(sheet->group_count + paper->laws.count + i),
                         ep_law_legend(sheet->figure, &fit->law).text);
    }
    for (size_t i = 0; i < paper->mark_count; i++)
        ep_sheet_mark(
            sheet, paper->marks[i].value, line_styles[(paper->marks[i].style + 1) % EP_COUNT(line_styles)],
            paper->marks[i].colour,
            ep_figure_label(sheet->figure, "%s %.5g", paper->marks[i].label, paper->marks[i].value).text);
}

bool ep_draw_paper(ep_figure *figure, const ep_campaign *campaign, const ep_paper *paper,
                   ep_workspace *workspace, const ep_reporter *reporter, ep_error *error)
{
    size_t count = ep_group_count(campaign);
    if (!ep_figure_can_show(count + (paper->records ? paper->records->fit_count : 0), error))
        return false;
    ep_sheet sheet = {figure,       paper,        workspace,
                      EP_NO_EXTENT, EP_NO_EXTENT, paper->paper && paper->paper->axis != EP_LINEAR,
                      count};
    ep_sheet_group *groups = ep_allocate_zeros(count, sizeof *groups);
    if (!groups)
        return EP_NO_MEMORY(error);
    bool drawn = true;
    for (size_t i = 0; drawn && i < count; i++) {
        ep_specimens specimens = ep_campaign_group(campaign, i);
        drawn = prepare(&sheet, &specimens, &groups[i], reporter, error);
    }
    drawn = drawn && lay_out(&sheet, groups, &campaign->heading, error);
    for (size_t i = 0; drawn && i < count; i++)
        drawn = draw_group(&sheet, &groups[i], ep_group_name(&campaign->heading.groups, i).text, (int)i,
                           reporter, error);
    if (drawn) {
        /* Inside, it would hide the vertical lines, or a weak group's points. */
        figure->legend_below =
            paper->mark_count > 0 || paper->tail || count > 1 || !isnan(campaign->selection.proof_load);
        draw_overlays(&sheet);
        ep_figure_draw(figure);
    }
    for (size_t i = 0; i < count; i++) {
        ep_sample_free(&groups[i].fitted.sample);
        ep_staircase_free(&groups[i].staircase);
    }
    free(groups);
    return drawn;
}
