/* Which limit is the best. A standard's rule keeps the standard's choice, and an estimate takes the likeliest
   law. A confidence must hold whichever law is true, so it takes the safest bound that the data do not rule
   out. */
#include "limit/formulas.h"

#include "base/memory.h"

/* Another limit is worth a caveat when it is safer by this share. */
#define WORTH_A_CAVEAT 0.01

static ep_limit *named(ep_limit *limits, size_t count, const char *law)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(limits[i].law, law) == 0)
            return &limits[i];
    return NULL;
}

static ep_limit *unless_rejected(ep_limit *limit)
{
    return limit && !isnan(limit->limit) && !(ep_handbook_p(limit->fit) <= EP_REJECTION_LEVEL) ? limit : NULL;
}

static ep_limit *handbook_choice(ep_limit *limits, size_t count)
{
    ep_limit *normal = unless_rejected(named(limits, count, "normal")),
             *weibull = unless_rejected(named(limits, count, "weibull"));
    ep_limit *lognormal = unless_rejected(named(limits, count, "lognormal"));
    if (normal)
        return normal;
    if (weibull && lognormal)
        return ep_handbook_p(lognormal->fit) > ep_handbook_p(weibull->fit) ? lognormal : weibull;
    if (weibull || lognormal)
        return weibull ? weibull : lognormal;
    return named(limits, count, "none");
}

static bool is_preferred(const ep_limit *limit, const ep_limit *other)
{
    if (ep_is_pooled(limit))
        return false;
    if (isnan(limit->limit) || isnan(other->limit))
        return !isnan(limit->limit);
    if (limit->fit && ep_fit_is_by(limit->fit, "tail"))
        return true; /* it was asked for, and rests on the values that matter */
    return limit->fit && other->fit && !other->fit->best &&
           (limit->fit->best || limit->fit->aicc < other->fit->aicc);
}

static ep_limit *usual_choice(const ep_limit_task *task, ep_limit *limits, size_t count)
{
    ep_limit *best = task->strength->batches.differ ? named(limits, count, "anova") : NULL;
    if (!best && ep_follows_handbook(task->criterion))
        best = handbook_choice(limits, count);
    if (best)
        return best;
    best = limits;
    for (size_t i = 1; i < count; i++)
        best = is_preferred(&limits[i], best) ? &limits[i] : best;
    return best;
}

static bool is_safer(const ep_limit_task *task, const ep_limit *limit, const ep_limit *other)
{
    return !isnan(limit->limit) && (!other || ep_side(task) * (limit->limit - other->limit) > 0);
}

static bool is_in_doubt(const ep_limit *limit)
{
    return ep_note_has(&limit->note, EP_FLAG_REJECTED) || ep_note_has(&limit->note, EP_FLAG_BATCHES);
}

/* A bound that is safer than a sound one holds whatever its own method is worth. */
static void lift_doubts(const ep_limit *limits, size_t count, ep_limit *best)
{
    static const ep_phrase doubts[] = {EP_SAY_LAW_REJECTED, EP_SAY_EVERY_LAW_REJECTED,
                                       EP_SAY_RESIDUALS_REJECTED, EP_SAY_VARIANCES_DIFFER,
                                       EP_SAY_BATCHES_IGNORED};
    const ep_limit *sound = limits;
    while (sound < limits + count && (isnan(sound->limit) || sound->ruled_out || is_in_doubt(sound)))
        sound++;
    if (sound == limits + count || !is_in_doubt(best))
        return;
    for (size_t i = 0; i < EP_COUNT(doubts); i++)
        ep_note_withdraw(&best->note, doubts[i]);
    if (!is_in_doubt(best))
        EP_NOTE(&best->note, SAFEST_BOUND, sound->law);
}

static ep_limit *safest_choice(const ep_limit_task *task, ep_limit *limits, size_t count)
{
    /* Where the batches differ, a method that allows for them competes even if none is left that fits. */
    bool batches_left_out = task->strength->batches.differ;
    for (size_t i = 0; i < count; i++)
        if (ep_is_by_batches(&limits[i]) && !limits[i].ruled_out && !isnan(limits[i].limit))
            batches_left_out = false;
    ep_limit *best = NULL, *of_all = NULL;
    for (ep_limit *limit = limits; limit < limits + count; limit++) {
        bool competes = !limit->ruled_out || (batches_left_out && ep_is_by_batches(limit));
        best = competes && is_safer(task, limit, best) ? limit : best;
        of_all = !ep_is_pooled(limit) && is_safer(task, limit, of_all) ? limit : of_all;
    }
    if (best) {
        lift_doubts(limits, count, best);
        return best;
    }
    if (of_all && count > 1)
        EP_NOTE(&of_all->note, ALL_RULED_OUT);
    return of_all ? of_all : limits;
}

void ep_note_safer(const ep_limit_task *task, const ep_limit *others, size_t count, ep_limit *best)
{
    const ep_limit *safest = best;
    if (ep_is_pooled(best)) /* a condition alone has fewer specimens, so its own bounds are lower as a rule */
        return;
    for (const ep_limit *other = others; other < others + count; other++)
        if (!other->ruled_out && (!task->strength->analysis.mode_count || strcmp(other->law, "joint") == 0) &&
            (other->fit || ep_is_by_batches(other)) && is_safer(task, other, safest))
            safest = other;
    if (fabs(safest->limit - best->limit) > WORTH_A_CAVEAT * fabs(best->limit))
        EP_NOTE(&best->note, SAFER_LIMIT, task->strength->at_size > 0 ? safest->method : safest->law,
                safest->limit);
}

/* The pooled rows come last, the deviation's first. */
static ep_limit *pooled_choice(ep_limit *limits, size_t count)
{
    for (ep_limit *limit = limits; limit < limits + count; limit++)
        if (ep_is_pooled(limit) && !isnan(limit->limit) && !limit->ruled_out)
            return limit;
    return NULL;
}

/* Only a joint law can be the material's; of several, the safest. */
static ep_limit *joint_choice(const ep_limit_task *task, ep_limit *limits, size_t count)
{
    ep_limit *first = named(limits, count, "joint");
    return first ? safest_choice(task, first, task->strength->analysis.count) : NULL;
}

void ep_choose_limit(const ep_limit_task *task, ep_limit *limits, size_t count)
{
    bool must_hold = !task->criterion->rule && !isnan(task->criterion->confidence);
    ep_limit *best = task->strength->pool ? pooled_choice(limits, count) : joint_choice(task, limits, count);
    if (!best)
        best = must_hold ? safest_choice(task, limits, count) : usual_choice(task, limits, count);
    best->best = true;
    if (ep_follows_handbook(task->criterion))
        ep_note_merge(&best->note, &task->strength->outliers, NULL);
}
