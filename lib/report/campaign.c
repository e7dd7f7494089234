/* The parts that show what dispersion, stabilize, fitdist and tailfit print. */
#include "report/chapter.h"

#include "checks/dispersion.h"
#include "checks/stability.h"
#include "plot/campaign_plots.h"
#include "plot/legend.h"
#include "plot/paper.h"

/* As in stabilize. */
#define CONFIDENCE 0.95

static bool add_series(const ep_author *author, const ep_batch *batches, ep_error *error)
{
    const ep_campaign *campaign = author->dossier->sources->campaign;
    ep_summary summaries[EP_MOST_SERIES];
    ep_figure figure = ep_begin_figure(author);
    for (size_t i = 0; i < campaign->batch_counts[0]; i++)
        summaries[i] = batches[i].summary;
    if (ep_draw_series(&figure, campaign, summaries, error))
        return ep_add_figure(author, EP_SERIES_FIGURES, &figure, EP_SAY(SERIES_CAPTION), error);
    ep_figure_free(&figure);
    return false;
}

static bool add_scatter(const ep_author *author, ep_error *error)
{
    const ep_specimens *specimens = &author->strength->specimens;
    bool drawn = specimens->batch && ep_series_are_batches(author->dossier->sources->campaign) &&
                 specimens->batch_count <= EP_MOST_SERIES;
    ep_batch batches[EP_MOST_SERIES] = {0};
    ep_dispersion found;
    if (!ep_describe(specimens, author->workspace, drawn ? batches : NULL, &found, error))
        return false;
    const ep_summary *summary = &found.summary;
    ep_html *rows = ep_begin_cells(author, EP_SCATTER_ROWS);
    EP_HTML_NUMBERS(rows, summary->n, summary->mean, found.median, summary->sd, 100 * found.cov,
                    summary->mean_dev, found.max_below, found.max_above, found.outliers.count);
    ep_end_cells(rows);
    ep_remark_note(author, EP_SCATTER_REMARKS, "", &found.note);
    if (!specimens->batch) {
        ep_remark(author, EP_SCATTER_REMARKS, EP_SAY(NO_BATCHES_GIVEN));
        return true;
    }
    const ep_batch_check *check = &found.batches;
    rows = ep_begin_cells(author, EP_BATCH_ROWS);
    EP_HTML_NUMBERS(rows, check->variance.batches, check->sd_within, check->sd_between);
    ep_html_p_value(rows, check->adk_p);
    ep_html_p_value(rows, check->levene_p);
    ep_html_element(rows, "td",
                    check->differ         ? EP_SAY(THEY_DIFFER)
                    : isnan(check->adk_p) ? "–"
                                          : EP_SAY(NO_DIFFERENCE));
    ep_end_cells(rows);
    return !drawn || add_series(author, batches, error);
}

static bool add_running_mean(const ep_author *author, ep_error *error)
{
    const ep_specimens *specimens = &author->strength->specimens;
    ep_stability found;
    if (!ep_judge_stability(specimens, EP_USUAL_TOLERANCE, CONFIDENCE, author->workspace, &found, error))
        return false;
    const char *verdicts[] = {"–", EP_SAY(IS_STABLE), EP_SAY(IS_NOT_FIXED), EP_SAY(IS_DRIFTING)};
    bool sorted = ep_note_has(&found.note, EP_FLAG_SUSPECT_INPUT);
    ep_html *rows = ep_begin_cells(author, EP_MEAN_ROWS);
    EP_HTML_NUMBERS(rows, found.mean, 100 * found.precision, found.needed);
    ep_html_p_value(rows, found.drift_p);
    ep_html_element(rows, "td", verdicts[found.verdict]);
    ep_end_cells(rows);
    ep_remark_note(author, EP_MEAN_REMARKS, "", &found.note);
    /* Among several groups, the table says enough of a mean that does not drift. */
    bool is_needless = author->dossier->sources->count > 1 && found.verdict != EP_DRIFTING;
    if (!ep_is_pictured(author->dossier) || specimens->size < 3 || sorted || is_needless)
        return true;
    ep_trace trace;
    ep_figure figure = ep_begin_figure(author);
    if (!ep_trace_mean(specimens, EP_MOST_IN_TRACE / 2, CONFIDENCE, author->workspace, &trace, error))
        return false;
    ep_draw_running_mean(&figure, &author->dossier->sources->campaign->heading, &trace, 1, EP_USUAL_TOLERANCE,
                         CONFIDENCE);
    return ep_add_figure(author, EP_MEAN_FIGURES, &figure, EP_SAY(MEAN_CAPTION), error);
}

bool ep_write_campaign(const ep_author *author, ep_error *error)
{
    const ep_specimens *specimens = &author->strength->specimens;
    if (specimens->high) {
        ep_remark(author, EP_SCATTER_REMARKS, EP_SAY(NOT_ALL_MEASURED));
        return true;
    }
    if (specimens->count)
        ep_remark(author, EP_MEAN_REMARKS, EP_SAY(COUNTS_HAVE_NO_ORDER));
    return add_scatter(author, error) && (specimens->count || add_running_mean(author, error));
}

static void add_fits(const ep_author *author, const char *mode, const ep_analysis *analysis)
{
    for (const ep_fit *fit = analysis->fits; fit < analysis->fits + analysis->count; fit++) {
        if (!ep_law_is_sound(&fit->law)) {
            ep_remark_note(author, EP_LAW_REMARKS,
                           ep_join(mode, ", ", EP_SAY_CHOSEN(fit->law.family->title)).text, &fit->note);
            continue;
        }
        ep_html *rows = ep_begin_cells(author, EP_LAW_ROWS);
        ep_html_element(rows, "td", ep_join(mode, ", ", ep_law_legend(&fit->law).text).text);
        EP_HTML_NUMBERS(rows, fit->aicc);
        ep_html_p_value(rows, fit->ad_p);
        ep_html_element(rows, "td",
                        ep_join(fit->best ? EP_SAY(IS_LIKELIEST) : "", ", ",
                                ep_note_has(&fit->note, EP_FLAG_REJECTED) ? EP_SAY(IS_REJECTED) : "")
                            .text);
        ep_end_cells(rows);
    }
}

static bool add_tail(const ep_author *author, ep_paper_group *group, ep_error *error)
{
    ep_tail_request request = EP_USUAL_TAIL;
    ep_tail *tail = &group->tail;
    request.high_side = author->dossier->levels->criterion.high_side;
    if (author->strength->has_tail)
        *tail = author->strength->tail;
    else if (!ep_fit_tail(&group->analysis.sample, &request, tail, error))
        return false;
    bool detected = !isnan(tail->minimum);
    ep_remark_note(author, EP_TAIL_REMARKS, EP_SAY(THE_TAIL), &tail->fit.note);
    if (isnan(tail->tail_n))
        return true;
    ep_html *rows = ep_begin_cells(author, EP_TAIL_ROWS);
    EP_HTML_NUMBERS(rows, tail->tail_n);
    ep_html_p_value(rows, tail->p_value);
    EP_HTML_NUMBERS(rows, tail->minimum, tail->fit.end_bound);
    ep_html_element(rows, "td", detected ? EP_SAY(IS_DETECTED) : EP_SAY(IS_NOT_DETECTED));
    ep_end_cells(rows);
    ep_figure figure = ep_begin_figure(author);
    if (!detected || !ep_is_pictured(author->dossier))
        return true;
    group->analysis.count = 0;
    ep_paper paper = {.paper = &ep_normal, .down_to = 1e-6, .high_side = request.high_side};
    if (ep_analyse_frequencies(&group->analysis, error) &&
        ep_draw_paper(&figure, &paper, ep_heading_label(&author->dossier->sources->campaign->heading).text,
                      group, 1, error))
        return ep_add_figure(author, EP_TAIL_FIGURES, &figure, EP_SAY(TAIL_CAPTION), error);
    ep_figure_free(&figure);
    return false;
}

bool ep_write_laws(const ep_author *author, ep_error *error)
{
    const ep_specimens *specimens = &author->strength->specimens;
    ep_paper_group group = {.has_tail = true};
    ep_analysis *analysis = &group.analysis;
    ep_fit_request request = {.known = &author->strength->analysis};
    if (!ep_request_laws(&request, ep_compared_laws(author->dossier->levels).text, error))
        return false;
    bool done = ep_analyse(analysis, specimens, &request, author->workspace, error);
    if (done && !analysis->mode_count)
        add_fits(author, "", analysis);
    for (size_t i = 0; done && i < analysis->mode_count; i++)
        add_fits(author, analysis->modes[i].label, &analysis->modes[i].analysis);
    if (!isnan(specimens->proof_load) || specimens->mode)
        ep_remark(author, EP_TAIL_REMARKS, specimens->mode ? EP_SAY(TAIL_OF_MODES) : EP_SAY(TAIL_REMOVED));
    else
        done = done && add_tail(author, &group, error);
    ep_analysis_free(analysis);
    return done;
}

void ep_write_sn_models(const ep_author *author)
{
    const ep_sn_models *models = &author->strength->fatigue;
    for (size_t i = 0; i < models->count; i++) {
        const ep_sn_model *model = &models->items[i];
        const ep_fit *fit = &author->strength->analysis.fits[i];
        if (!ep_law_is_sound(&fit->law))
            continue;
        ep_html *rows = ep_begin_cells(author, EP_SN_ROWS);
        ep_html_element(rows, "td", ep_join(EP_SAY_CHOSEN(fit->law.family->title), ", ", fit->method).text);
        EP_HTML_NUMBERS(rows, fit->n, fit->censored, model->slope, model->slope_low, model->slope_high,
                        ep_law_quantile(&fit->law, 0.5));
        ep_html_p_value(rows, model->bend_p);
        ep_html_p_value(rows, fit->ad_p);
        ep_end_cells(rows);
    }
}
