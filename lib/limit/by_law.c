/* Limits from a fitted law. */
#include "limit/formulas.h"

#include "fit/bound.h"
#include "numeric/gamma.h"
#include "numeric/student.h"

static bool find_deviation(const ep_limit_task *task, const ep_fit *fit, double *deviation, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_sample *sample = &task->evidence->fitted.sample;
    const double recorded[] = {[EP_SD] = isnan(criterion->known_cov) ? fit->sd
                                                                     : criterion->known_cov * fabs(fit->mean),
                               [EP_MEAN_DEV] = fit->mean_dev,
                               [EP_LOW_DEV] = fit->low_dev};
    if (criterion->deviation <= EP_LOW_DEV)
        *deviation = recorded[criterion->deviation];
    else if (!task->evidence->has_specimens || ep_sample_kind(sample) != EP_COMPLETE)
        return EP_FAIL(error, EP_NO_RESULT, "this deviation needs the specimens, all measured");
    else if (criterion->deviation == EP_LOW_MEDIAN_DEV)
        *deviation = ep_low_median_deviation(sample);
    else
        *deviation =
            fit->mean - ep_mean_of_lowest(sample, fmax(1, floor(criterion->lowest_share * sample->n + 1e-9)));
    return (*deviation > 0 && isfinite(*deviation + fit->mean)) ||
           EP_FAIL(error, EP_NO_RESULT, "the data do not give this deviation");
}

static bool by_deviations(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_fit *fit = result->fit;
    double deviation;
    if (!find_deviation(task, fit, &deviation, error))
        return false;
    result->limit = fit->mean - result->k * deviation;
    result->risk = result->specimen_risk = exp(ep_law_tails(&fit->law, result->limit).below);
    EP_WORK(task, result, "limit = mean − k × deviation = %.6g − %g × %.6g = %.6g", fit->mean, result->k,
            deviation, result->limit);
    EP_WORK(task, result, "this law puts a risk of %.3g below it", result->risk);
    return true;
}

static double gauss_factor(const ep_limit_task *task, ep_limit *result)
{
    double n = result->n, risk = result->specimen_risk, confidence = result->confidence,
           z = -ep_gauss_quantile(risk);
    bool known = !isnan(task->criterion->known_cov);
    if (isnan(confidence) && !task->criterion->rule) {
        EP_WORK(task, result, "k = z(%g) = %.6g", 1 - risk, z);
        return z;
    }
    if (isnan(confidence)) {
        double t = known ? z : ep_remembered(task->workspace, ep_student_upper, n - 1, risk, 0);
        EP_WORK(task, result, "k = %s × √(1 + 1/n) = %.6g × √(1 + 1/%.0f)",
                known ? "z(1 − risk)" : "t(1 − risk, n − 1)", t, n);
        return t * sqrt(1 + 1 / n);
    }
    if (known) {
        EP_WORK(task, result, "k = z(1 − risk) + z(confidence)/√n = %.6g + %.6g/√%.0f", z,
                ep_gauss_quantile(confidence), n);
        return z + ep_gauss_quantile(confidence) / sqrt(n);
    }
    double k = ep_remembered(task->workspace, ep_tolerance_factor, n, risk, confidence);
    EP_WORK(task, result,
            "k = t′/√n = %.6g/√%.0f, t′ being the %g quantile of the noncentral t with %.0f degrees and "
            "noncentrality %.6g",
            k * sqrt(n), n, confidence, n - 1, z * sqrt(n));
    return k;
}

/* mean − k·deviation, of the values or of their logarithms. */
static bool by_gauss_factor(const ep_limit_task *task, ep_law law, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    bool linear = law.family->axis == EP_LINEAR;
    double *spread = linear ? &law.scale : &law.shape, cov = criterion->known_cov,
           least = criterion->rule ? criterion->rule->least_cov : 0;
    if (linear && law.location <= 0 && (!isnan(cov) || least > 0))
        return EP_FAIL(error, EP_NO_RESULT, "a relative deviation needs a mean above zero");
    if (!isnan(cov)) {
        double known = linear ? cov * law.location : sqrt(log1p(cov * cov));

        *spread = known;
        EP_WORK(task, result, "s = %s = %.6g, from the known V = %g", linear ? "V × m" : "√ln(1 + V²)", known,
                cov);
    }
    if (*spread < least * (linear ? law.location : 1)) {
        *spread = least * (linear ? law.location : 1);
        EP_WORK(task, result, "s is raised to the rule's floor, %.6g", *spread);
    }
    result->k = gauss_factor(task, result);
    result->limit = ep_law_value(&law, -result->k);
    if (linear)
        EP_WORK(task, result, "limit = m − k × s = %.6g − %.6g × %.6g = %.6g", law.location, result->k,
                law.scale, result->limit);
    else
        EP_WORK(task, result,
                "limit = exp(m − k × s) = exp(%.7g − %.6g × %.6g) = %.6g, m and s being of the logarithms",
                log(law.scale), result->k, law.shape, result->limit);
    return true;
}

static void show_quantile(const ep_limit_task *task, const ep_law *law, ep_limit *result)
{
    double variate = law->family->variate->quantile(result->specimen_risk),
           quantile = ep_law_value(law, variate);
    const char *formula = law->family->variate->extreme > 0   ? "ln(−ln(1 − risk))"
                          : law->family->variate->extreme < 0 ? "−ln(−ln risk)"
                                                              : "z(risk)";
    EP_WORK(task, result, "w = %s = %.6g", formula, variate);
    if (law->family->axis == EP_LINEAR)
        EP_WORK(task, result, "quantile = location + scale × w = %.6g + %.6g × (%.6g) = %.6g", law->location,
                law->scale, variate, quantile);
    else
        EP_WORK(task, result,
                "quantile = location + scale × exp(w %s shape) = %.6g + %.6g × exp(%.6g %s %.6g) = %.6g",
                law->family->shape_is_modulus ? "/" : "×", law->location, law->scale, variate,
                law->family->shape_is_modulus ? "/" : "×", law->shape, quantile);
}

static bool by_bound(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_evidence *evidence = task->evidence;
    const ep_fit *fit = result->fit;
    const ep_sample *sample = evidence->has_specimens ? &evidence->fitted.sample : NULL;
    double risk = result->specimen_risk, confidence = result->confidence;
    if (fit == &evidence->tail.fit
            ? !ep_tail_quantile_bound(sample, &evidence->tail, risk, confidence, task->workspace,
                                      &result->limit, error)
            : !ep_quantile_bound(fit, sample, risk, confidence, task->workspace, &result->limit, error))
        return false;
    ep_law law = fit->law;
    if (fit->data == EP_COMPLETE && !ep_usual_law(fit, task->workspace, &law, error))
        return false;
    show_quantile(task, &law, result);
    if (fit->data != EP_COMPLETE) {
        result->method = "likelihood-ratio";
        EP_WORK(task, result,
                "limit = %.6g, the least quantile that the likelihood ratio accepts at this confidence",
                result->limit);
        return true;
    }
    double pivot = law.family->variate->quantile(risk) - ep_law_variate(&law, result->limit);
    EP_WORK(task, result, "V = %.6g, the pivot for this n, risk and confidence", pivot);
    EP_WORK(task, result, "limit = %s = %.6g",
            law.family->axis == EP_LINEAR ? "quantile − V × scale" : "quantile × exp(−V / shape)",
            result->limit);
    return true;
}

static bool find_limit(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_criterion *criterion = task->criterion;
    const ep_fit *fit = result->fit;
    const ep_rule *rule = criterion->rule;
    bool gauss = ep_is_plain_gauss(fit->law.family), known = !isnan(criterion->known_cov);
    bool bounded = rule || !isnan(result->confidence),
         adjusted = known || (rule && (isnan(rule->confidence) || rule->least_cov > 0));
    if (fit->n < 2 && bounded && !known)
        return EP_FAIL(error, EP_NO_RESULT, "one specimen shows no scatter; give --known-cov");
    if (!isnan(criterion->k))
        return by_deviations(task, result, error);
    if (!gauss && (known || (rule && rule->gauss_only)))
        return EP_FAIL(error, EP_NO_RESULT, "%s covers the normal and lognormal laws only",
                       rule && rule->gauss_only ? rule->name : "--known-cov");
    if (adjusted && fit->data != EP_COMPLETE && (task->evidence->has_specimens || !bounded))
        return EP_FAIL(error, EP_NO_RESULT,
                       "%s is for complete samples; for other specimens give --risk and --confidence",
                       rule ? rule->name : "--known-cov");
    ep_law law = fit->law;
    if (gauss && (adjusted || (bounded && fit->data == EP_COMPLETE)))
        return (!bounded || ep_usual_law(fit, task->workspace, &law, error)) &&
               by_gauss_factor(task, law, result, error);
    if (bounded)
        return by_bound(task, result, error);
    show_quantile(task, &law, result);
    result->limit = ep_law_quantile(&law, result->specimen_risk);
    return true;
}

static void check_known_cov(const ep_limit_task *task, const ep_fit *fit, ep_note *note)
{
    double cov = fit->sd / fit->mean, ratio = cov / task->criterion->known_cov;
    if (ratio > 1 + 1e-9 &&
        !(fit->n > 1 && (fit->n - 1) * ratio * ratio <
                            ep_remembered(task->workspace, ep_chi_square_quantile, fit->n - 1, 0.95, 0)))
        ep_note_add(note, "the specimens scatter more than --known-cov allows (cov %.3g)", cov);
}

bool ep_limit_by_law(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_fit *fit = result->fit;
    if (!ep_law_is_sound(&fit->law) || !fit->law.family)
        return EP_FAIL(error, EP_NO_RESULT, "%s",
                       fit->note.text[0] ? fit->note.text : "the record has no result");
    if (fit->high_tail)
        return EP_FAIL(error, EP_NO_RESULT,
                       "this is the high tail of a load; a limit needs the low tail of a strength");
    if (!find_limit(task, result, error))
        return false;
    bool of_quantile = isnan(task->criterion->k);
    if (!ep_fit_holds_at(fit, result->limit) ||
        (of_quantile && !ep_fit_holds_at(fit, ep_law_quantile(&fit->law, result->specimen_risk))))
        return EP_FAIL(error, EP_NO_RESULT,
                       "the limit would lie above tail_limit, %.6g, where the tail's law does not hold; ask "
                       "a smaller risk, or use fitdist",
                       fit->tail_limit);
    if (fit->note.text[0])
        ep_note_add(&result->note, "%s", fit->note.text);
    ep_note_rejection(fit, &result->note);
    check_known_cov(task, fit, &result->note);
    if (fit->law.family->variate->extreme < 0)
        ep_note_add(&result->note, "this law is meant for loads: its low tail is too light for a strength");
    return true;
}
