/* A calculation note that a checking engineer can redo by hand. */
#include "limit/limit.h"

static void add_clauses(const char *prefix, const char *clauses, ep_text *text)
{
    for (const char *end; *clauses; clauses = *end ? end + 2 : end) {
        end = strstr(clauses, "; ");
        if (!end)
            end = clauses + strlen(clauses);
        ep_text_format(text, "  %s", prefix);
        ep_text_add_printable(text, (ep_view){clauses, (size_t)(end - clauses)});
        ep_text_add(text, "\n");
    }
}

static void add_data(const ep_evidence *evidence, ep_text *text)
{
    const ep_sample *sample = &evidence->fitted.sample;
    const ep_fit *first = evidence->fitted.fits;
    ep_text_add(text, "\nData\n");
    if (evidence->table.count)
        ep_text_format(text, "  a table of %zu values with their probabilities\n", evidence->table.count);
    else if (evidence->has_specimens)
        ep_text_format(text, "  %.0f specimens, %s, from %.6g to %.6g\n", sample->n,
                       ep_data_kind_name(ep_sample_kind(sample)), ep_sample_least(sample),
                       ep_sample_greatest(sample));
    else if (!isnan(first->n))
        ep_text_format(text, "  a law from %.0f specimens, %s\n", first->n, ep_data_kind_name(first->data));
    else
        ep_text_add(text, "  a law as given\n");
    if (sample->censored > 0)
        ep_text_format(text, "  %.0f of them are censored\n", sample->censored);
    if (evidence->summary.sd >= 0 && evidence->has_specimens)
        ep_text_format(text, "  mean %.6g, standard deviation %.6g (with n − 1)\n", evidence->summary.mean,
                       evidence->summary.sd);
}

static void add_checks(const ep_evidence *evidence, bool handbook, ep_text *text)
{
    ep_text_add(text, "\nChecks\n");
    size_t start = text->length;
    if (evidence->summary.n >= 3)
        add_clauses("outliers (maximum normed residual, 5 %): ",
                    evidence->outliers.text[0] ? evidence->outliers.text : "none", text);
    const ep_batch_check *batches = &evidence->batches;
    if (evidence->has_batches && isnan(batches->adk_p))
        ep_text_add(text, "  batches: too few to compare\n");
    else if (evidence->has_batches)
        ep_text_format(text, "  %.0f batches (k-sample Anderson–Darling, 2.5 %%): ADK = %.4g, p = %.2g, %s\n",
                       batches->batches, batches->adk, batches->adk_p,
                       batches->adk_p < EP_BATCH_LEVEL ? "they differ" : "no difference shown");
    for (const ep_fit *fit = evidence->fitted.fits; fit < evidence->fitted.fits + evidence->fitted.count;
         fit++) {
        double p = handbook ? ep_handbook_p(fit) : fit->ad_p;
        if (!isnan(p) && fit->law.family)
            ep_text_format(text, "  %s law (Anderson–Darling, 5 %%): A² = %.4g, %s = %.2g, %s\n",
                           fit->law.family->title, fit->ad, handbook && p != fit->ad_p ? "OSL" : "p", p,
                           p < EP_REJECTION_LEVEL ? "rejected" : "not rejected");
    }
    if (evidence->has_tail)
        ep_text_format(text, "  floor under the strength: %s\n", evidence->tail.verdict);
    if (text->length == start)
        ep_text_add(text, "  none is possible without the specimens\n");
}

static void add_level(const ep_criterion *criterion, const ep_limit *limit, ep_text *text)
{
    const ep_member *member = &criterion->member;
    ep_text_add(text, "\nLevel\n");
    if (criterion->rule)
        ep_text_format(text, "  %s; no certified conformity is claimed\n", criterion->rule->title);
    if (!isnan(criterion->k))
        ep_text_format(text, "  %g deviations below the mean\n", criterion->k);
    else if (isnan(limit->confidence))
        ep_text_format(text, "  risk %g\n", limit->risk);
    else
        ep_text_format(text, "  risk %g, at a confidence of %g\n", limit->risk, limit->confidence);
    if (isnan(criterion->k) && (limit->specimen_risk < limit->risk || limit->specimen_risk > limit->risk))
        ep_text_format(text,
                       "  (1 − R)(1 − PC (1 − (1 − p)^M)) = 1 − risk, with R = %g, PC = %g, M = %g\n  gives "
                       "the specimen's risk, used below: p = %.6g\n",
                       member->model_risk, member->load_chance, member->size_ratio, limit->specimen_risk);
}

static void add_limit(const ep_criterion *criterion, const ep_limit *limit, bool among_several, ep_text *text)
{
    const ep_law *law = limit->fit ? &limit->fit->law : NULL;
    ep_text_format(text, "\nLaw: %s%s\n", limit->law,
                   limit->best && among_several ? " (the one to use)" : "");
    if (law && law->family && ep_law_is_sound(law)) {
        ep_text_format(text, "  location %.6g, scale %.6g", law->location, law->scale);
        if (!isnan(law->shape))
            ep_text_format(text, ", shape %.6g", law->shape);
        ep_text_add(text, ", by method ");
        ep_text_add_printable(text, ep_view_of(limit->fit->method));
        ep_text_add(text, "\n");
    }
    add_clauses("", limit->working.text, text);
    if (isnan(limit->limit))
        ep_text_add(text, "  no result\n");
    else
        ep_text_format(text, "  admissible = limit / gamma = %.6g / %g = %.6g\n", limit->limit,
                       criterion->gamma, limit->admissible);
    add_clauses("note: ", limit->note.text, text);
}

void ep_explain_limits(const char *subject, const ep_evidence *evidence, const ep_criterion *criterion,
                       const ep_limit *limits, size_t count, bool best_only, ep_text *text)
{
    const ep_limit *best = limits;
    for (size_t i = 0; i < count; i++)
        best = limits[i].best ? &limits[i] : best;
    ep_text_add(text, *subject ? "Calculation note: " : "Calculation note");
    ep_text_add_printable(text, ep_view_of(subject));
    ep_text_add(text, "\n");
    add_data(evidence, text);
    add_checks(evidence, criterion->rule && criterion->rule->handbook, text);
    add_level(criterion, best, text);
    for (size_t i = 0; i < count; i++)
        if (!best_only || limits[i].best)
            add_limit(criterion, &limits[i], count > 1, text);
    if (isnan(best->limit))
        ep_text_add(text, "\nResult: none\n\n");
    else
        ep_text_format(text, "\nResult: limit %.6g, admissible %.6g (law: %s)\n\n", best->limit,
                       best->admissible, best->law);
}
