#include "report/calculation.h"

#include "write/prose.h"

/* The lowest (−1) or the highest (1) of the values and edges that were recorded. */
static double farthest(const ep_sample *sample, int side)
{
    double found = sample->size ? side * sample->values[side < 0 ? 0 : sample->size - 1] : -INFINITY;
    for (size_t i = 0; i < 2 * sample->span_count; i++) {
        double edge = i % 2 ? sample->spans[i / 2].high : sample->spans[i / 2].low;
        found = isfinite(edge) ? fmax(found, side * edge) : found;
    }
    return side * found;
}

static void add_data(ep_page *out, const ep_strength *strength)
{
    static const ep_phrase kinds[EP_DATA_KINDS] = {[EP_COMPLETE] = EP_SAY_COMPLETE,
                                                   [EP_CENSORED] = EP_SAY_CENSORED,
                                                   [EP_GROUPED] = EP_SAY_GROUPED,
                                                   [EP_PROOF_LOADED] = EP_SAY_PROOF_LOADED,
                                                   [EP_DERIVED] = EP_SAY_DERIVED};
    const ep_sample *sample = &strength->analysis.sample;
    const ep_summary *summary = &strength->analysis.summary;
    const ep_fit *first = strength->analysis.fits;
    EP_HEADING(out, DATA);
    if (strength->table.count)
        EP_ITEM(out, FROM_TABLE, (double)strength->table.count);
    else if (ep_has_specimens(strength) && sample->n == 0)
        EP_ITEM(out, NO_SPECIMEN);
    else if (ep_has_specimens(strength))
        EP_ITEM(out, FROM_SPECIMENS, sample->n, EP_SAY_CHOSEN(kinds[ep_sample_kind(sample)]),
                farthest(sample, -1), farthest(sample, 1));
    else if (!isnan(first->n))
        EP_ITEM(out, FROM_RECORD, first->n, EP_SAY_CHOSEN(kinds[first->data]));
    else
        EP_ITEM(out, FROM_GIVEN_LAW);
    if (sample->censored > 0)
        EP_ITEM(out, SOME_CENSORED, sample->censored);
    if (summary->sd >= 0 && ep_has_specimens(strength) && !strength->fatigue.count)
        EP_ITEM(out, MEAN_AND_SD, summary->mean, summary->sd);
}

static void add_test_of_fit(ep_page *out, const ep_fit *fit, bool handbook)
{
    double p = handbook ? ep_handbook_p(fit) : fit->ad_p;
    if (!isnan(p) && fit->law.family)
        EP_ITEM(out, LAW_TEST,
                ep_join(EP_SAY_CHOSEN(fit->law.family->title), ", ",
                        fit->estimator->of_fatigue ? fit->method : "")
                    .text,
                fit->ad, p != fit->ad_p ? "OSL" : "p", p,
                p < EP_REJECTION_LEVEL ? EP_SAY(IS_REJECTED) : EP_SAY(NOT_REJECTED));
}

static void add_checks(ep_page *out, const ep_strength *strength, bool handbook, bool with_batches)
{
    EP_HEADING(out, CHECKS);
    size_t lines = out->lines;
    if (strength->analysis.summary.n >= 3 && !strength->specimens.sizes &&
        ep_note_is_empty(&strength->outliers))
        EP_ITEM(out, OUTLIER_TEST, EP_SAY(NO_OUTLIER));
    ep_page_caveats(out, EP_SAY_OUTLIER_TEST, &strength->outliers);
    const ep_batch_check *batches = &strength->batches;
    with_batches &= strength->specimens.batch != NULL;
    if (with_batches && isnan(batches->adk_p))
        EP_ITEM(out, BATCHES_TOO_FEW);
    else if (with_batches)
        EP_ITEM(out, BATCH_TEST, batches->variance.batches, batches->adk, batches->adk_p,
                batches->adk_p < EP_BATCH_LEVEL ? EP_SAY(THEY_DIFFER) : EP_SAY(NO_DIFFERENCE));
    if (batches->ranks_powerless && !isnan(batches->variance.f_p))
        EP_ITEM(out, F_TEST, batches->variance.f_p,
                batches->differ ? EP_SAY(THEY_DIFFER) : EP_SAY(NO_DIFFERENCE));
    if (strength->specimens.batch && !isnan(strength->within_p))
        EP_ITEM(out, RESIDUAL_TEST, strength->within_p);
    if (with_batches && !isnan(batches->levene_p))
        EP_ITEM(out, LEVENE_TEST, batches->levene_p);
    for (size_t i = 0; i < strength->analysis.count; i++)
        add_test_of_fit(out, &strength->analysis.fits[i], handbook);
    if (strength->has_tail && isnan(strength->tail.tail_n))
        EP_ITEM(out, FLOOR_TOO_FEW);
    else if (strength->has_tail)
        ep_page_line(out, "  ",
                     isnan(strength->tail.minimum) ? EP_SAY(FLOOR_NOT_DETECTED) : EP_SAY(FLOOR_DETECTED));
    if (out->lines == lines)
        ep_page_line(out, "  ", ep_has_specimens(strength) ? EP_SAY(FEW_TO_CHECK) : EP_SAY(NO_CHECK));
}

ep_label ep_level_title(const ep_criterion *criterion)
{
    if (criterion->rule)
        return ep_label_of("%s", EP_SAY_CHOSEN(criterion->rule->title));
    if (!isnan(criterion->k))
        return ep_label_of("%s", EP_SAY(K_DEVIATIONS, criterion->k));
    return ep_label_of("%s", isnan(criterion->confidence)
                                 ? EP_SAY(AT_RISK, criterion->risk)
                                 : EP_SAY(AT_RISK_AND_CONFIDENCE, criterion->risk, criterion->confidence));
}

ep_label ep_level_terms(const ep_criterion *criterion)
{
    static const char *const deviations[] = {"sd", "mean", "low", "low-median", "lowest"};
    ep_label terms =
        ep_join(criterion->deviation != EP_SD ? EP_SAY(OF_DEVIATION, deviations[criterion->deviation]) : "",
                " · ", isnan(criterion->known_cov) ? "" : EP_SAY(COV_KNOWN, criterion->known_cov));
    terms = ep_join(terms.text, " · ",
                    isnan(criterion->least_cov) ? "" : EP_SAY(COV_AT_LEAST, criterion->least_cov));
    return ep_join(terms.text, " · ", criterion->modified_cv ? EP_SAY(COV_MODIFIED) : "");
}

static void add_level(ep_page *out, const ep_criterion *criterion, const ep_limit *limit)
{
    const ep_member *member = &criterion->member;
    EP_HEADING(out, LEVEL);
    if (criterion->rule)
        EP_ITEM(out, NOT_CERTIFIED, EP_SAY_CHOSEN(criterion->rule->title));
    if (criterion->high_side)
        EP_ITEM(out, UPPER_LIMIT);
    if (*ep_level_terms(criterion).text)
        ep_page_line(out, "  ", ep_level_terms(criterion).text);
    if (!isnan(criterion->k)) {
        EP_ITEM(out, K_DEVIATIONS, criterion->k);
        return;
    }
    if (isnan(limit->confidence))
        EP_ITEM(out, AT_RISK, limit->risk);
    else
        EP_ITEM(out, AT_RISK_AND_CONFIDENCE, limit->risk, limit->confidence);
    if (islessgreater(limit->specimen_risk, limit->risk)) {
        EP_ITEM(out, MEMBER_RISK, member->model_risk, member->load_chance, member->size_ratio);
        EP_ITEM(out, SPECIMEN_RISK, limit->specimen_risk);
    }
}

static void add_parameters(ep_page *out, const ep_fit *fit)
{
    const ep_law *law = &fit->law;
    if (isnan(law->shape))
        EP_ITEM(out, TWO_PARAMETERS, law->location, law->scale, fit->method);
    else
        EP_ITEM(out, THREE_PARAMETERS, law->location, law->scale, law->shape, fit->method);
}

static void add_limit(ep_page *out, const ep_criterion *criterion, const ep_limit *limit, const char *name,
                      bool is_chosen)
{
    const char *by_gamma = criterion->high_side ? "×" : "/";
    if (is_chosen)
        EP_HEADING(out, LAW_TO_USE, name);
    else
        EP_HEADING(out, LAW, name);
    if (ep_law_of_limit(limit))
        add_parameters(out, limit->fit);
    ep_page_caveats(out, EP_SAY_VERBATIM, &limit->working);
    if (isnan(limit->limit))
        EP_ITEM(out, WITHOUT_RESULT);
    else
        EP_ITEM(out, ADMISSIBLE, by_gamma, limit->limit, by_gamma, criterion->gamma, limit->admissible);
}

/* A dossier has the laws' names in its own language. */
static ep_label name_of(const ep_calculation *calculation, const ep_limit *limit)
{
    return calculation->in_dossier && ep_law_of_limit(limit) ? ep_limit_title(limit)
                                                             : ep_label_of("%s", limit->law);
}

void ep_explain(const ep_calculation *calculation, ep_language language, ep_text *text)
{
    const ep_criterion *criterion = calculation->criterion;
    const ep_limit *limits = calculation->limits->rows, *best = calculation->limits->best;
    size_t count = calculation->limits->count;
    ep_page *out = &(ep_page){.text = text, .language = language};
    ep_page_title(out, calculation->title);
    bool in_full = !calculation->beside_tables;
    if (in_full) {
        add_data(out, calculation->strength);
        ep_page_caveats(out, EP_SAY_REMARK, calculation->doubts);
    }
    if (in_full || ep_follows_handbook(criterion))
        add_checks(out, calculation->strength, ep_follows_handbook(criterion), in_full);
    if (in_full || islessgreater(best->specimen_risk, best->risk))
        add_level(out, criterion, best);
    for (size_t i = 0; i < count; i++) {
        if (calculation->best_only && &limits[i] != best)
            continue;
        add_limit(out, criterion, &limits[i], name_of(calculation, &limits[i]).text,
                  &limits[i] == best && count > 1 && !isnan(best->limit));
        if (in_full)
            ep_page_caveats(out, EP_SAY_REMARK, &limits[i].note);
    }
    if (isnan(best->limit))
        EP_HEADING(out, NO_RESULT_AT_ALL);
    else
        EP_HEADING(out, RESULT, best->limit, best->admissible, name_of(calculation, best).text);
    ep_text_add(text, "\n");
}

void ep_explain_conformity(const char *title, const ep_specimens *specimens,
                           const ep_requirement *requirement, const ep_conformity *lot, const ep_note *doubts,
                           ep_language language, ep_text *text)
{
    static const ep_phrase verdicts[] = {EP_SAY_PASSES, EP_SAY_FAILS, EP_SAY_TOO_FEW_RESULTS,
                                         EP_SAY_ADVICE_ONLY};
    ep_page *out = &(ep_page){.text = text, .language = language};
    ep_page_title(out, title);
    EP_HEADING(out, DATA);
    if (lot->count > 1)
        EP_ITEM(out, RESULTS, (double)lot->count, lot->mean, lot->sd, lot->least);
    if (specimens->batch)
        EP_ITEM(out, RESULTS_ARE_MEANS);
    EP_ITEM(out, NOT_CERTIFIED, EP_SAY_CHOSEN(requirement->rule->title));
    ep_page_caveats(out, EP_SAY_REMARK, doubts);
    for (const ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++) {
        EP_HEADING(out, CRITERION, check->name);
        ep_page_caveats(out, EP_SAY_VERBATIM, &check->working);
        if (check->subject == EP_EACH_THREE && check->verdict != EP_TOO_FEW)
            EP_ITEM(out, WORST_OF_THREES, check->value);
        if (check->verdict != EP_TOO_FEW)
            EP_ITEM(out, CRITERION_VALUE, check->value, check->required,
                    EP_SAY_CHOSEN(verdicts[check->verdict]));
        ep_page_caveats(out, EP_SAY_REMARK, &check->note);
    }
    ep_text_add(text, "\n");
}
