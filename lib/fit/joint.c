#include "fit/joint.h"

#include "base/memory.h"
#include "fit/bound.h"
#include "numeric/search.h"

enum { MOST_DISTINCT = 2000, WIDEST_LOG_ODDS = 12 };

/* One failure still says that such flaws exist, and its likelihood bounds them; but not if it is the
   strongest. */
static bool add_mode(ep_joint *joint, const ep_mode *mode, size_t fit, ep_error *error)
{
    const ep_sample *sample = &mode->analysis.sample;
    const ep_fit *own = &mode->analysis.fits[fit];
    ep_joined_mode *added = &joint->modes[joint->count++];
    bool is_large = sample->size + sample->span_count > MOST_DISTINCT;
    added->of = mode;
    if (is_large && !ep_sample_condense(sample, &added->condensed, error))
        return false;
    if (ep_likelihood_fit(&added->likelihood, own->law.family, is_large ? &added->condensed : sample, 1,
                          &added->line, error)) {
        added->law =
            ep_law_is_sound(&own->law) ? own->law : ep_likelihood_law(&added->likelihood, &added->line);
        if (ep_failures(sample) < 5)
            EP_NOTE(&joint->note, MODE_HAS_FEW, mode->label, ep_failures(sample));
        if (own->ad_p < EP_REJECTION_LEVEL / 2)
            EP_NOTE(&joint->note, MODE_REJECTED, mode->label, own->ad_p);
        return true;
    }
    ep_likelihood_free(&added->likelihood);
    ep_sample_free(&added->condensed);
    memset(added, 0, sizeof *added);
    joint->count--;
    EP_NOTE(&joint->note, MODE_LEFT_OUT, mode->label, ep_failures(sample));
    return error->fault == EP_NO_RESULT;
}

bool ep_join_modes(ep_joint *joint, const ep_analysis *analysis, size_t fit, ep_error *error)
{
    const ep_fit *all = &analysis->fits[fit];
    if (all->law.family->has_threshold)
        return EP_NO_FIGURE(error, NO_BOUND_FOR_LAW);
    if (!ep_law_is_sound(&all->law))
        return ep_fit_excuse(all, error);
    for (size_t i = 0; i < analysis->mode_count; i++)
        if (!add_mode(joint, &analysis->modes[i], fit, error))
            return false;
    return joint->count || EP_NO_FIGURE(error, NO_MAXIMUM);
}

typedef struct {
    const ep_joint *joint;
    double hazard;                /* −ln(1 − risk), which the modes' own add up to */
    double shares[EP_MOST_MODES]; /* of it */
    size_t moved;
    double x, root, shortfall; /* the last of the estimated hazard at x */
} search;

static double hazard_of(const ep_law *law, double x)
{
    return -ep_law_tails(law, x).above;
}

static double hazard_gap(double variate, void *context)
{
    const search *asked = context;
    double sum = 0;
    for (size_t j = 0; j < asked->joint->count; j++)
        sum += hazard_of(&asked->joint->modes[j].law, ep_law_value(&asked->joint->modes->law, variate));
    return fmax(-1e3, fmin(1e3, log(sum / asked->hazard)));
}

/* Searches go along the first mode's variate, which suits the data's axis and scale. */
double ep_joint_quantile(const ep_joint *joint, double risk)
{
    const ep_law *first = &joint->modes->law;
    search asked = {.joint = joint, .hazard = -log1p(-risk)};
    if (!first->family)
        return NAN;
    return ep_law_value(
        first, ep_root_near(hazard_gap, &asked, first->family->variate->quantile(risk), 0.5, 1e6, 1e-12));
}

/* Gives one mode these odds of the hazard, and the others the rest in their proportions. */
static double fall_with_odds(double log_odds, void *context)
{
    search *asked = context;
    double share = 1 / (1 + exp(-log_odds)), rest = 0, fall = 0;
    for (size_t j = 0; j < asked->joint->count; j++)
        rest += j == asked->moved ? 0 : asked->shares[j];
    for (size_t j = 0; j < asked->joint->count; j++) {
        const ep_joined_mode *mode = &asked->joint->modes[j];
        if (rest > 0)
            asked->shares[j] = j == asked->moved ? share : asked->shares[j] / rest / (1 + exp(log_odds));
        double hazard = asked->shares[j] * asked->hazard;
        /* A mode need not move away from the side that all must go to; so the odds' range can stay narrow. */
        if ((hazard - hazard_of(&mode->law, asked->x)) * asked->shortfall > 0)
            fall += ep_likelihood_fall(&mode->likelihood, &mode->line, asked->x,
                                       mode->law.family->variate->quantile(-expm1(-hazard)));
    }
    return fall;
}

static double root_gap(double variate, void *context)
{
    search *asked = context;
    size_t count = asked->joint->count;
    double fall = 0, sum = 0;
    asked->x = ep_law_value(&asked->joint->modes->law, variate);
    for (size_t j = 0; j < count; j++)
        sum += asked->shares[j] =
            fmax(1e-9 * asked->hazard, hazard_of(&asked->joint->modes[j].law, asked->x));
    for (size_t j = 0; j < count; j++)
        asked->shares[j] /= sum;
    asked->shortfall = asked->hazard - sum;
    for (size_t turn = 0; turn < (count <= 2 ? 1 : 2 * count); turn++) {
        asked->moved = turn < count ? turn : turn - count;
        fall = fall_with_odds(
            count == 1
                ? 0
                : ep_scan_minimum(fall_with_odds, asked, -WIDEST_LOG_ODDS, WIDEST_LOG_ODDS, 12, 1e-4).x,
            asked);
    }
    return asked->root - copysign(sqrt(fmin(fall, 1e6)), asked->shortfall);
}

/* The critical value is that of the failures of the mode that rules at the bound. */
double ep_joint_bound(const ep_joint *joint, double risk, double confidence, ep_workspace *workspace)
{
    const ep_law *first = &joint->modes->law;
    search asked = {.joint = joint, .hazard = -log1p(-risk), .root = ep_gauss_quantile(confidence)};
    double variate = ep_law_variate(first, ep_joint_quantile(joint, risk));
    for (int pass = 0; pass < 2 && isfinite(variate); pass++) {
        variate = ep_root_near(root_gap, &asked, variate - 0.1, 0.3, 1e3, 1e-7);
        size_t ruling = 0;
        for (size_t j = 1; j < joint->count; j++)
            ruling = asked.shares[j] > asked.shares[ruling] ? j : ruling;
        asked.root =
            -ep_level_root(&(ep_level){.risk = risk, .confidence = confidence},
                           fmax(2, ep_failures(&joint->modes[ruling].of->analysis.sample)), workspace);
    }
    return ep_law_value(first, variate);
}

bool ep_trace_joint(const ep_analysis *analysis, ep_law_curve **curve, ep_error *error)
{
    enum { KNOTS = 161 };
    ep_joint joint = {0};
    bool joined = ep_join_modes(&joint, analysis, 0, error);
    if (joined && !(*curve = ep_allocate_zeros(1, sizeof **curve)))
        joined = EP_NO_MEMORY(error);
    for (size_t k = 0; joined && k < KNOTS; k++) {
        (*curve)->scores[k] = -8 + 0.08 * (double)k;
        (*curve)->values[(*curve)->count++] = ep_joint_quantile(&joint, ep_gauss_cdf((*curve)->scores[k]));
    }
    ep_joint_free(&joint);
    return joined || error->fault == EP_NO_RESULT;
}

void ep_joint_free(ep_joint *joint)
{
    for (size_t j = 0; j < joint->count; j++) {
        ep_likelihood_free(&joint->modes[j].likelihood);
        ep_sample_free(&joint->modes[j].condensed);
    }
    joint->count = 0;
}
