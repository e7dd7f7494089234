#include "limit/explain.h"

typedef struct {
    ep_text *text;
    ep_language language;
    size_t lines;
} page;

static void add_line(page *out, const char *before, const char *words)
{
    ep_text_add(out->text, before);
    ep_translate(ep_view_of(words), out->language, out->text);
    ep_text_add(out->text, "\n");
    out->lines++;
}

#define HEADING(out, ...) add_line(out, "\n", EP_SAY(__VA_ARGS__))
#define ITEM(out, ...) add_line(out, "  ", EP_SAY(__VA_ARGS__))

/* A line for each caveat, as the figure of the phrase `frame`. */
static void add_caveats(page *out, ep_phrase frame, const ep_note *note)
{
    ep_label line;
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);)
        add_line(out, "  ", ep_pack(&line, (int)frame, ep_label_of_view(caveat.phrase).text));
    if (note->left_out)
        ITEM(out, MORE_REMARKS, (double)note->left_out);
}

static void add_data(page *out, const ep_strength *strength)
{
    static const ep_phrase kinds[EP_DATA_KINDS] = {[EP_COMPLETE] = EP_SAY_COMPLETE,
                                                   [EP_CENSORED] = EP_SAY_CENSORED,
                                                   [EP_GROUPED] = EP_SAY_GROUPED,
                                                   [EP_PROOF_LOADED] = EP_SAY_PROOF_LOADED,
                                                   [EP_DERIVED] = EP_SAY_DERIVED};
    const ep_sample *sample = &strength->analysis.sample;
    const ep_summary *summary = &strength->analysis.summary;
    const ep_fit *first = strength->analysis.fits;
    HEADING(out, DATA);
    if (strength->table.count)
        ITEM(out, FROM_TABLE, (double)strength->table.count);
    else if (strength->has_specimens)
        ITEM(out, FROM_SPECIMENS, sample->n, EP_SAY_CHOSEN(kinds[ep_sample_kind(sample)]),
             ep_sample_least(sample), ep_sample_greatest(sample));
    else if (!isnan(first->n))
        ITEM(out, FROM_RECORD, first->n, EP_SAY_CHOSEN(kinds[first->data]));
    else
        ITEM(out, FROM_GIVEN_LAW);
    if (sample->censored > 0)
        ITEM(out, SOME_CENSORED, sample->censored);
    if (summary->sd >= 0 && strength->has_specimens)
        ITEM(out, MEAN_AND_SD, summary->mean, summary->sd);
}

static void add_test_of_fit(page *out, const ep_fit *fit, bool handbook)
{
    double p = handbook ? ep_handbook_p(fit) : fit->ad_p;
    if (!isnan(p) && fit->law.family)
        ITEM(out, LAW_TEST, EP_SAY_CHOSEN(fit->law.family->title), fit->ad, p != fit->ad_p ? "OSL" : "p", p,
             p < EP_REJECTION_LEVEL ? EP_SAY(IS_REJECTED) : EP_SAY(NOT_REJECTED));
}

static void add_checks(page *out, const ep_strength *strength, bool handbook)
{
    HEADING(out, CHECKS);
    size_t lines = out->lines;
    if (strength->analysis.summary.n >= 3 && ep_note_is_empty(&strength->outliers))
        ITEM(out, OUTLIER_TEST, EP_SAY(NO_OUTLIER));
    add_caveats(out, EP_SAY_OUTLIER_TEST, &strength->outliers);
    const ep_batch_check *batches = &strength->batches;
    if (strength->has_batches && isnan(batches->adk_p))
        ITEM(out, BATCHES_TOO_FEW);
    else if (strength->has_batches)
        ITEM(out, BATCH_TEST, batches->variance.batches, batches->adk, batches->adk_p,
             batches->adk_p < EP_BATCH_LEVEL ? EP_SAY(THEY_DIFFER) : EP_SAY(NO_DIFFERENCE));
    if (batches->ranks_powerless)
        ITEM(out, F_TEST, batches->variance.f_p,
             batches->differ ? EP_SAY(THEY_DIFFER) : EP_SAY(NO_DIFFERENCE));
    if (strength->has_batches && !isnan(strength->within_p))
        ITEM(out, RESIDUAL_TEST, strength->within_p);
    if (strength->has_batches && !isnan(batches->levene_p))
        ITEM(out, LEVENE_TEST, batches->levene_p);
    for (size_t i = 0; i < strength->analysis.count; i++)
        add_test_of_fit(out, &strength->analysis.fits[i], handbook);
    if (strength->has_tail && isnan(strength->tail.tail_n))
        ITEM(out, FLOOR_TOO_FEW);
    else if (strength->has_tail)
        add_line(out, "  ",
                 isnan(strength->tail.minimum) ? EP_SAY(FLOOR_NOT_DETECTED) : EP_SAY(FLOOR_DETECTED));
    if (out->lines == lines)
        ITEM(out, NO_CHECK);
}

static void add_level(page *out, const ep_criterion *criterion, const ep_limit *limit)
{
    const ep_member *member = &criterion->member;
    HEADING(out, LEVEL);
    if (criterion->rule)
        ITEM(out, NOT_CERTIFIED, EP_SAY_CHOSEN(criterion->rule->title));
    if (criterion->high_side)
        ITEM(out, UPPER_LIMIT);
    if (!isnan(criterion->k)) {
        ITEM(out, K_DEVIATIONS, criterion->k);
        return;
    }
    if (isnan(limit->confidence))
        ITEM(out, AT_RISK, limit->risk);
    else
        ITEM(out, AT_RISK_AND_CONFIDENCE, limit->risk, limit->confidence);
    if (islessgreater(limit->specimen_risk, limit->risk)) {
        ITEM(out, MEMBER_RISK, member->model_risk, member->load_chance, member->size_ratio);
        ITEM(out, SPECIMEN_RISK, limit->specimen_risk);
    }
}

static void add_parameters(page *out, const ep_fit *fit)
{
    const ep_law *law = &fit->law;
    if (isnan(law->shape))
        ITEM(out, TWO_PARAMETERS, law->location, law->scale, fit->method);
    else
        ITEM(out, THREE_PARAMETERS, law->location, law->scale, law->shape, fit->method);
}

static void add_limit(page *out, const ep_criterion *criterion, const ep_limit *limit, bool among_several)
{
    const char *by_gamma = criterion->high_side ? "×" : "/";
    if (limit->best && among_several)
        HEADING(out, LAW_TO_USE, limit->law);
    else
        HEADING(out, LAW, limit->law);
    if (limit->fit && limit->fit->law.family && ep_law_is_sound(&limit->fit->law))
        add_parameters(out, limit->fit);
    add_caveats(out, EP_SAY_VERBATIM, &limit->working);
    if (isnan(limit->limit))
        ITEM(out, WITHOUT_RESULT);
    else
        ITEM(out, ADMISSIBLE, by_gamma, limit->limit, by_gamma, criterion->gamma, limit->admissible);
    add_caveats(out, EP_SAY_REMARK, &limit->note);
}

void ep_explain(const ep_calculation *calculation, ep_language language, ep_text *text)
{
    const ep_criterion *criterion = calculation->criterion;
    const ep_limit *limits = calculation->limits, *best = ep_best_limit(limits, calculation->count);
    page *out = &(page){.text = text, .language = language};
    add_line(out, "",
             *calculation->title ? EP_SAY(ABOUT, EP_SAY(CALCULATION_NOTE), calculation->title)
                                 : EP_SAY(CALCULATION_NOTE));
    add_data(out, calculation->strength);
    add_caveats(out, EP_SAY_REMARK, calculation->doubts);
    add_checks(out, calculation->strength, criterion->rule && criterion->rule->handbook);
    add_level(out, criterion, best);
    for (size_t i = 0; i < calculation->count; i++)
        if (!calculation->best_only || limits[i].best)
            add_limit(out, criterion, &limits[i], calculation->count > 1);
    if (isnan(best->limit))
        HEADING(out, NO_RESULT_AT_ALL);
    else
        HEADING(out, RESULT, best->limit, best->admissible, best->law);
    ep_text_add(text, "\n");
}
