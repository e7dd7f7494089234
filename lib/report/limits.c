/* The parts that show what safety prints. */
#include "report/chapter.h"

#include "base/memory.h"
#include "fit/joint.h"
#include "plot/design_plots.h"
#include "report/calculation.h"
#include "report/meaning.h"
#include "table/words.h"

static void add_fact(ep_html *html, const char *tag, const char *name, const char *words)
{
    ep_html_markup(html, "<div>");
    ep_html_element(html, "dt", name);
    ep_html_element(html, tag, words);
    ep_html_markup(html, "</div>");
}

static void add_headline(const ep_author *author, const ep_result *result)
{
    ep_html *html = &author->chapter->parts[EP_HEADLINE];
    ep_html_markup(html, "<dl class=\"headline\">");
    add_fact(html, "dd class=\"large\"",
             result->criterion->high_side ? EP_SAY(THE_UPPER_LIMIT) : EP_SAY(THE_LIMIT),
             ep_limit_words(result).text);
    add_fact(html, "dd class=\"large\"", EP_SAY_CHOSEN(ep_admissible_title(result, true)),
             ep_admissible_words(result).text);
    add_fact(html, "dd", EP_SAY(THE_LAW), ep_limit_title(result->limit).text);
    const ep_limit *limit = result->limit;
    double tested = author->strength->analysis.sample.n;
    add_fact(html, "dd", EP_SAY(THE_SPECIMENS),
             tested > limit->n ? EP_SAY(SO_MANY_OF, limit->n, tested) : ep_number_words(limit->n).text);
    if (limit->beyond > 0)
        add_fact(html, "dd", EP_SAY(PAST_THE_LIMIT), ep_number_words(limit->beyond).text);
    ep_html_markup(html, "</dl>\n");
}

static ep_html *begin_limit(const ep_author *author, ep_part part, const char *level, const ep_limit *limit)
{
    ep_html *rows = ep_begin_cells(author, part);
    if (*level)
        ep_html_element(rows, "td", level);
    ep_html_element(rows, "td", ep_limit_title(limit).text);
    return rows;
}

static void add_method(const ep_author *author, const char *level, const ep_limit *limit, bool is_best)
{
    ep_html *rows = begin_limit(author, EP_METHOD_ROWS, level, limit);
    EP_HTML_NUMBERS(rows, limit->k, limit->limit, limit->admissible);
    ep_label standing = ep_join(ep_note_has(&limit->note, EP_FLAG_REJECTED) ? EP_SAY(IS_REJECTED) : "", ", ",
                                ep_note_has(&limit->note, EP_FLAG_BATCHES) ? EP_SAY(BLIND_TO_BATCHES) : "");
    ep_html_element(
        rows, is_best ? "td class=\"chosen\"" : "td",
        ep_join(is_best && !isnan(limit->limit) ? EP_SAY(IS_USED) : "", ", ", standing.text).text);
    ep_end_cells(rows);
    if (isnan(limit->limit) && !is_best)
        ep_remark_note(author, EP_LAW_REMARKS, ep_limit_title(limit).text, &limit->note);
}

static void add_working(const ep_author *author, const ep_calculation *calculation, const char *level)
{
    ep_html *html = &author->chapter->parts[EP_WORKINGS];
    ep_text prose = {0};
    ep_label title = ep_join(author->chapter->label, ", ", level);
    ep_explain(calculation, html->language, &prose);
    ep_html_markup(html, "<div class=\"calculation\">");
    if (*title.text)
        ep_html_element(html, "h3", title.text);
    ep_html_prose(html, ep_text_string(&prose));
    ep_html_markup(html, "</div>\n");
    html->text.failed |= prose.failed;
    ep_text_free(&prose);
}

static bool add_level(const ep_author *author, size_t index, const ep_note *doubts, ep_mark *mark,
                      ep_sn_plot *diagram, ep_error *error)
{
    const ep_dossier *dossier = author->dossier;
    const ep_criterion *criterion = &dossier->levels[index].criterion;
    ep_limits limits;
    if (!ep_find_limits(author->strength, &dossier->levels[index], author->workspace, &limits, error))
        return false;
    const ep_limit *best = limits.best;
    ep_label level = dossier->level_count > 1 ? ep_level_title(criterion) : (ep_label){""};
    ep_result result = {dossier->sources, author->loaded, criterion, best};
    bool in_table = *author->chapter->label || *level.text;
    if (!isnan(best->limit))
        ep_remark(author, EP_MEANINGS,
                  *level.text ? EP_SAY(ABOUT, level.text, ep_limit_meaning(&result, false).text)
                              : ep_limit_meaning(&result, !in_table).text);
    if (!isnan(best->limit) && (ep_note_is_grave(&best->note) || ep_note_is_grave(doubts)))
        ep_remark(author, EP_MEANINGS, EP_SAY(GRAVE_BELOW));
    if (index == 0)
        author->chapter->result = (ep_group_limit){author->chapter->label, best->limit, best->admissible};
    if (in_table) {
        ep_html *rows = begin_limit(author, EP_RESULT_ROWS, level.text, best);
        EP_HTML_NUMBERS(rows, best->n);
        ep_html_element(rows, "td class=\"n chosen\"", ep_limit_words(&result).text);
        ep_html_element(rows, "td class=\"n chosen\"", ep_admissible_words(&result).text);
        ep_html_element(rows, "td class=\"chosen\"",
                        ep_note_is_grave(&best->note) || ep_note_is_grave(doubts) ? EP_SAY(GRAVE) : "");
        ep_end_cells(rows);
    } else {
        add_headline(author, &result);
    }
    ep_remark_note(author, EP_CAVEATS, level.text, &best->note);
    ep_note_merge(&author->outcome->caveats, &best->note, NULL);
    author->outcome->has_result |= !isnan(best->limit);
    for (const ep_limit *limit = limits.rows; limit < limits.rows + limits.count; limit++)
        if (limit == best || !dossier->best_only)
            add_method(author, level.text, limit, limit == best);
    add_working(author,
                &(ep_calculation){"", author->strength, doubts, criterion, &limits, !dossier->every_working,
                                  .in_dossier = true,
                                  .beside_tables = !dossier->every_working && dossier->sources->campaign},
                level.text);
    *mark = ep_limit_mark(NULL, 0, index, best);
    return !dossier->sources->of_fatigue ||
           ep_add_sn_limit(diagram, author->strength, best, author->workspace, error);
}

static bool add_limits_by_risk(const ep_author *author, const ep_mark *marks, ep_error *error)
{
    const ep_dossier *dossier = author->dossier;
    ep_limits_plot plot = {0};
    ep_figure figure = ep_begin_figure(author);
    ep_remark(author, EP_PAPER_REMARKS,
              dossier->sources->campaign ? EP_SAY(SIZES_DIFFER) : EP_SAY(WITHOUT_SPECIMENS));
    if (!author->outcome->has_result)
        return true;
    if (!ep_trace_limits(author->strength, dossier->levels, dossier->level_count, author->workspace,
                         &plot.curves, error))
        return false;
    ep_draw_limits_by_risk(&figure, &plot, 1, marks, dossier->level_count);
    return ep_add_figure(author, EP_PAPERS, &figure, EP_SAY(RISK_CAPTION), error);
}

static bool add_paper(const ep_author *author, const ep_mark *marks, ep_error *error)
{
    const ep_dossier *dossier = author->dossier;
    ep_strength *strength = author->strength;
    if (!ep_analyse_frequencies(&strength->analysis, error))
        return false;
    ep_paper paper = ep_paper_for_limits(dossier->levels, marks, dossier->level_count);
    ep_paper_group group = {
        .analysis = strength->analysis, .has_tail = strength->has_tail, .tail = strength->tail};
    if (group.analysis.mode_count && !ep_trace_joint(&group.analysis, &group.joint, error))
        return false;
    ep_figure figure = ep_begin_figure(author);
    figure.x_label = dossier->style.x_label;
    bool drawn = ep_draw_paper(
        &figure, &paper,
        ep_label_with_unit(dossier->sources->campaign->heading.variable, author->loaded->unit).text, &group,
        1, error);
    free(group.joint);
    if (drawn)
        return ep_add_figure(author, EP_PAPERS, &figure,
                             figure.small ? EP_SAY(SHORT_PAPER_CAPTION) : EP_SAY(PAPER_CAPTION), error);
    ep_figure_free(&figure);
    ep_remark(author, EP_PAPER_REMARKS, EP_SAY(NOTHING_TO_DRAW));
    return true;
}

static bool add_diagram(const ep_author *author, const ep_sn_plot *diagram, ep_error *error)
{
    ep_figure figure = ep_begin_figure(author);
    figure.x_label = author->dossier->style.x_label;
    ep_draw_sn_diagram(&figure, &author->dossier->sources->campaign->heading, diagram, 1);
    return ep_add_figure(author, EP_PAPERS, &figure, EP_SAY(SN_CAPTION), error);
}

bool ep_write_limits(const ep_author *author, const ep_note *doubts, ep_error *error)
{
    const ep_dossier *dossier = author->dossier;
    const ep_campaign *campaign = dossier->sources->campaign;
    ep_mark *marks = ep_allocate(dossier->level_count, sizeof *marks);
    ep_sn_plot diagram = {.count = 0};
    bool done = marks || EP_NO_MEMORY(error);
    ep_remark_note(author, EP_CAVEATS, "", doubts);
    for (size_t i = 0; done && i < dossier->level_count; i++)
        done = add_level(author, i, doubts, &marks[i], &diagram, error);
    if (!ep_is_pictured(dossier))
        ep_remark(author, EP_PAPER_REMARKS, EP_SAY(TOO_MANY_PICTURES, (double)EP_MOST_PICTURED));
    else if (done && dossier->sources->of_fatigue)
        done = add_diagram(author, &diagram, error);
    else if (done)
        done = (campaign && !campaign->sizes ? add_paper : add_limits_by_risk)(author, marks, error);
    free(marks);
    return done;
}
