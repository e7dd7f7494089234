/* The rules of `conform`, from public statements of the standards. */
#include "checks/conformity.h"

#include "base/memory.h"
#include "checks/lot_factors.h"
#include "numeric/gamma.h"
#include "numeric/student.h"

#define PSI_IN_MPA 145.0377

#define WORK(...) (asked->explain ? EP_NOTE(&check->working, __VA_ARGS__) : (void)0)

static void require(const ep_requirement *asked, ep_subject subject, double margin, ep_check *check)
{
    const char *sign = margin < 0 ? "−" : "+";
    check->subject = subject;
    check->low = asked->specified + margin;
    WORK(REQUIRED_BY_MARGIN, sign, asked->specified, sign, fabs(margin), check->low);
}

static double en206_margin(const ep_requirement *asked)
{
    return asked->in_psi ? 4 * PSI_IN_MPA : 4;
}

static void en206_threes(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                         ep_check *check)
{
    (void)lot, (void)workspace;
    require(asked, EP_EACH_THREE, en206_margin(asked), check);
}

static void en206_each(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                       ep_check *check)
{
    (void)lot, (void)workspace;
    require(asked, EP_EACH_RESULT, -en206_margin(asked), check);
}

static void en206_mean(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                       ep_check *check)
{
    (void)lot, (void)workspace;
    check->subject = EP_THEIR_MEAN;
    check->low = asked->specified + 1.48 * asked->sigma;
    WORK(REQUIRED_BY_SIGMA, asked->specified, asked->sigma, check->low);
}

static void en206_scatter(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                          ep_check *check)
{
    double freedom = (double)lot->count - 1;
    check->subject = EP_THEIR_SCATTER;
    if (freedom < 1)
        return;
    check->low =
        asked->sigma * sqrt(ep_remembered(workspace, ep_chi_square_quantile, freedom, 0.025, 0) / freedom);
    check->high =
        asked->sigma * sqrt(ep_remembered(workspace, ep_chi_square_quantile, freedom, 0.975, 0) / freedom);
    WORK(REQUIRED_SCATTER, check->low, check->high);
    ep_note_add(&check->note, ep_is_outside(check, lot->sd) ? EP_SAY(SIGMA_NO_LONGER, check->low, check->high)
                                                            : EP_SAY(ALLOWED_RANGE, check->low, check->high));
}

static bool is_high_strength(const ep_requirement *asked)
{
    return asked->specified > (asked->in_psi ? 5000 : 35);
}

static double aci_margin(const ep_requirement *asked)
{
    return is_high_strength(asked) ? 0.1 * asked->specified : asked->in_psi ? 500 : 3.5;
}

static void aci_threes(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                       ep_check *check)
{
    (void)lot, (void)workspace;
    require(asked, EP_EACH_THREE, 0, check);
}

static void aci_each(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                     ep_check *check)
{
    (void)lot, (void)workspace;
    require(asked, EP_EACH_RESULT, -aci_margin(asked), check);
}

static void aci_target(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                       ep_check *check)
{
    (void)workspace;
    static const double factors[] = {1.16, 1.08, 1.03, 1, 1},
                        margins[2][3] = {{7, 8.3, 5}, {1000, 1200, 700}};
    double f = asked->specified, steps = fmin(3, ((double)lot->count - 15) / 5);
    check->verdict = EP_ADVICE;
    EP_NOTE(&check->note, IS_ADVICE);
    if (steps < 0) {
        int range = is_high_strength(asked) ? 2 : f >= (asked->in_psi ? 3000 : 21);
        require(asked, EP_THEIR_MEAN, margins[asked->in_psi][range] + (range == 2 ? 0.1 * f : 0), check);
        return;
    }
    size_t at = (size_t)steps;
    double factor = factors[at] + (steps - (double)at) * (factors[at + 1] - factors[at]);
    double for_threes = f + 1.34 * factor * lot->sd,
           for_each = f - aci_margin(asked) + 2.33 * factor * lot->sd;
    check->subject = EP_THEIR_MEAN;
    check->low = fmax(for_threes, for_each);
    WORK(TARGET_BY_SCATTER, factor, lot->sd, for_threes, for_each);
}

static void require_by_factor(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                              ep_subject subject, ep_check *check)
{
    ep_lot_factors factors;
    check->subject = subject;
    if (lot->count < 2 || !ep_find_lot_factors(workspace, (double)lot->count, asked->alpha, &factors))
        return;
    double k = subject == EP_THEIR_MEAN ? factors.mean : factors.individual;
    check->low = asked->mean - k * asked->sd;
    WORK(REQUIRED_BY_FACTOR, asked->mean, k, asked->sd, check->low, asked->alpha);
}

static void lot_mean(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                     ep_check *check)
{
    require_by_factor(asked, lot, workspace, EP_THEIR_MEAN, check);
}

static void lot_each(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                     ep_check *check)
{
    require_by_factor(asked, lot, workspace, EP_EACH_RESULT, check);
}

static void same_mean(const ep_requirement *asked, const ep_conformity *lot, ep_workspace *workspace,
                      ep_check *check)
{
    double n = (double)lot->count, freedom = asked->n + n - 2;
    check->subject = EP_THEIR_MEAN;
    if (n < 2)
        return;
    double pooled = hypot(sqrt(asked->n - 1) * asked->sd, sqrt(n - 1) * lot->sd) / sqrt(freedom);
    double t = ep_remembered(workspace, ep_student_upper, freedom, asked->alpha / 2, 0),
           margin = t * pooled * sqrt(1 / asked->n + 1 / n);
    check->low = asked->mean - margin;
    check->high = asked->mean + margin;
    WORK(REQUIRED_RANGE, asked->mean, t, pooled, asked->n, n);
    EP_NOTE(&check->note, ALLOWED_RANGE, check->low, check->high);
}

static const ep_conformity_rule rules[] = {
    {"en206-initial", "specified", "unit|batch", EP_SAY_RULE_EN206_INITIAL,
     .criteria = {{"mean", en206_threes, 3}, {"individual", en206_each, 1}}},
    {"en206", "specified|sigma", "unit|batch", EP_SAY_RULE_EN206,
     .criteria = {{"mean", en206_mean, 15}, {"individual", en206_each, 1}, {"scatter", en206_scatter, 15}}},
    {"aci318", "specified", "unit|batch", EP_SAY_RULE_ACI318,
     .criteria = {{"mean", aci_threes, 3}, {"individual", aci_each, 1}, {"target-mean", aci_target, 0}}},
    {"cmh17", "against|alpha", "modified-cv", EP_SAY_RULE_CMH17,
     .criteria = {{"mean", lot_mean, 2}, {"individual", lot_each, 2}}},
    {"same-mean", "against|alpha", "modified-cv", EP_SAY_RULE_SAME_MEAN, .criteria = {{"mean", same_mean, 2}},
     .needs_n = true},
};

const ep_conformity_rule *ep_conformity_rule_named(const char *name)
{
    for (size_t i = 0; i < EP_COUNT(rules); i++)
        if (ep_view_among(ep_view_of(name), rules[i].name))
            return &rules[i];
    return NULL;
}
