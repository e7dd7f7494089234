#include "limit/choice.h"

#include "fit/choice.h"
#include "limit/order_statistics.h"

/* Another limit is worth a caveat when it is safer by this share. */
#define WORTH_A_CAVEAT 0.01

static ep_limit *row_by(ep_limits *limits, const ep_method *method)
{
    for (ep_limit *row = limits->rows; row < limits->rows + limits->count; row++)
        if (row->by == method)
            return row;
    return NULL;
}

static ep_limit *unless_rejected(ep_limits *limits, const ep_family *family)
{
    for (ep_limit *row = limits->rows; row < limits->rows + limits->count; row++)
        if (row->fit && row->fit->law.family == family)
            return isnan(row->limit) || ep_handbook_p(row->fit) <= EP_REJECTION_LEVEL ? NULL : row;
    return NULL;
}

static ep_limit *handbook_choice(ep_limits *limits)
{
    ep_limit *normal = unless_rejected(limits, &ep_normal), *weibull = unless_rejected(limits, &ep_weibull),
             *lognormal = unless_rejected(limits, &ep_lognormal);
    if (normal)
        return normal;
    if (weibull && lognormal)
        return ep_handbook_p(lognormal->fit) > ep_handbook_p(weibull->fit) ? lognormal : weibull;
    if (weibull || lognormal)
        return weibull ? weibull : lognormal;
    return row_by(limits, &ep_by_ranks);
}

static bool is_likelier(const ep_limit *row, const ep_limit *other)
{
    if (isnan(row->limit) || isnan(other->limit))
        return !isnan(row->limit);
    if (row->fit && row->fit->estimator == &ep_tail_estimator)
        return true; /* it was asked for, and rests on the values that matter */
    return row->fit && other->fit && !other->fit->best &&
           (row->fit->best || row->fit->aicc < other->fit->aicc);
}

static ep_limit *usual_choice(const ep_limit_task *task, ep_limits *limits)
{
    ep_limit *best = task->strength->batches.differ ? row_by(limits, &ep_by_anova) : NULL;
    if (!best && ep_follows_handbook(task->criterion))
        best = handbook_choice(limits);
    if (best)
        return best;
    best = limits->rows;
    for (ep_limit *row = best + 1; row < limits->rows + limits->count; row++)
        best = row->by->precedence == EP_AMONG_OTHERS && is_likelier(row, best) ? row : best;
    return best;
}

/* The index of the row that does for Weibull's law what this one does for the normal law; else `count`. Few
   batches cannot show that their means are not normal, so there it serves only for a bound below zero. */
static size_t weibull_twin(const ep_limit *rows, size_t count, const ep_limit *normal)
{
    size_t i = normal->by == &ep_by_anova && normal->limit > 0 ? count : 0;
    while (i < count && !(normal->scatter == &ep_normal && rows[i].scatter == &ep_weibull &&
                          rows[i].by->precedence == normal->by->precedence &&
                          rows[i].by->allows_for_batches == normal->by->allows_for_batches))
        i++;
    return i;
}

/* Only the rows of that precedence compete. */
static ep_limit *safest_choice(const ep_limit_task *task, ep_limit *rows, size_t count,
                               ep_precedence precedence)
{
    /* Where the batches differ, a method that allows for them competes even if the data rule out all such. */
    bool batches_left_out = task->strength->batches.differ && precedence == EP_AMONG_OTHERS;
    for (const ep_limit *row = rows; row < rows + count; row++)
        batches_left_out &= !row->by->allows_for_batches || row->ruled_out || isnan(row->limit);
    ep_candidate candidates[EP_MOST_LIMITS];
    ep_label unsolved = {""};
    for (size_t i = 0; i < count; i++) {
        const ep_limit *row = &rows[i];
        size_t twin = task->is_open && !task->criterion->high_side ? weibull_twin(rows, count, row) : count;
        candidates[i] =
            (ep_candidate){.name = row->name,
                           .caution = row->by->precedence == precedence ? ep_side(task) * row->limit : NAN,
                           .ruled_out = row->ruled_out && !(batches_left_out && row->by->allows_for_batches),
                           .in_doubt = ep_doubts_method(&row->note),
                           .positive = twin < count ? &candidates[twin] : NULL};
        if (precedence == EP_AMONG_OTHERS && isnan(row->limit) && !row->by->name && row->fit->law.family &&
            ep_law_is_sound(&row->fit->law) && !ep_is_ruled_out(row->fit))
            unsolved = ep_join(unsolved.text, ", ", row->name);
    }
    ep_choice choice = ep_choose_safest(candidates, count);
    ep_limit *best = &rows[choice.index];
    ep_note_choice(&choice, NULL, &best->note);
    if (*unsolved.text && !isnan(best->limit))
        EP_NOTE(&best->note, LAWS_DROPPED, unsolved.text);
    return best;
}

static ep_limit *choose(const ep_limit_task *task, ep_limits *limits)
{
    const ep_analysis *analysis = &task->strength->analysis;
    /* S–N models count different specimens, so no likelihood ranks them. */
    bool unranked = analysis->count && analysis->fits->estimator->of_fatigue &&
                    !ep_best_fit(analysis->fits, analysis->count);
    bool must_hold = !isnan(task->criterion->confidence) || unranked;
    for (ep_limit *row = limits->rows; row < limits->rows + limits->count; row++) {
        if (row->by->precedence == EP_FIRST_IF_SOUND && !isnan(row->limit) && !row->ruled_out)
            return must_hold ? safest_choice(task, limits->rows, limits->count, EP_FIRST_IF_SOUND) : row;
        if (row->by->precedence == EP_ALWAYS_FIRST)
            return safest_choice(task, row, task->strength->analysis.count, EP_ALWAYS_FIRST);
    }
    return must_hold ? safest_choice(task, limits->rows, limits->count, EP_AMONG_OTHERS)
                     : usual_choice(task, limits);
}

/* Whichever of the two is the safer is in doubt only if both are. */
static void apply_cap(const ep_limit_task *task, ep_limits *limits, const ep_limit *cap)
{
    ep_limit *replaced = limits->best;
    double needed = ep_fewest_for_rank_bound(cap->specimen_risk, cap->confidence);
    if (!(ep_side(task) * (cap->limit - replaced->limit) > 0)) {
        bool cap_holds = cap->n >= needed && task->strength->analysis.summary.n > 0 &&
                         !isnan(cap->limit + replaced->limit) && !ep_doubts_method(&cap->note);
        if (cap_holds && ep_doubts_method(&replaced->note))
            ep_note_choice(&(ep_choice){.sound = EP_SAY(THE_RANKS)}, NULL, &replaced->note);
        return;
    }
    ep_limit *best = limits->best = &limits->rows[limits->count++];
    *best = *cap;
    if (!ep_note_has(&replaced->note, EP_FLAG_BATCHES))
        ep_note_withdraw(&best->note, NULL, EP_SAY_BATCHES_IGNORED);
    if (cap->n >= needed) {
        EP_NOTE(&best->note, RANK_DECIDES, replaced->name, replaced->limit);
        return;
    }
    EP_NOTE(&best->note, EXTREME_DECIDES, replaced->name, replaced->limit, needed);
    ep_note grave = ep_note_select(&replaced->note, EP_GRAVE, &best->note);
    ep_note_merge(&best->note, &grave, replaced->name);
}

/* A bound without a law, or of a condition without its pool, is lower as a rule, so those are not named. */
static void note_safer(const ep_limit_task *task, const ep_limit *rows, size_t count, ep_limit *best)
{
    const ep_limit *safest = best;
    for (const ep_limit *row = rows; row < rows + count; row++)
        if (!row->ruled_out && row->by->precedence == best->by->precedence &&
            (row->fit || row->by->allows_for_batches) && ep_side(task) * (row->limit - safest->limit) > 0)
            safest = row;
    if (fabs(safest->limit - best->limit) > WORTH_A_CAVEAT * fabs(best->limit))
        EP_NOTE(&best->note, SAFER_LIMIT, safest->name, safest->limit);
}

void ep_choose_limit(const ep_limit_task *task, ep_limits *limits, size_t advice, const ep_limit *cap)
{
    limits->best = choose(task, limits);
    if (cap)
        apply_cap(task, limits, cap);
    if (ep_follows_handbook(task->criterion) || task->strength->pool)
        ep_note_merge(&limits->best->note, &task->strength->outliers, NULL);
    if (!task->is_open)
        note_safer(task, limits->rows, limits->count + advice, limits->best);
}
