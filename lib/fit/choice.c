#include "fit/choice.h"

#include "base/memory.h"

/* Up to here the lognormal law's bound holds for Gumbel's loads too. */
#define RARE_LOAD 0.05

bool ep_doubts_method(const ep_note *note)
{
    return ep_note_has(note, EP_FLAG_REJECTED) || ep_note_has(note, EP_FLAG_BATCHES);
}

static const ep_candidate *counted_as(const ep_candidate *own)
{
    return own->positive && own->positive->caution < own->caution ? own->positive : own;
}

ep_choice ep_choose_safest(const ep_candidate *candidates, size_t count)
{
    const ep_candidate *best = NULL, *sound = NULL;
    for (const ep_candidate *own = candidates; own < candidates + count; own++) {
        if (isnan(own->caution))
            continue;
        if (!best || (own->ruled_out == best->ruled_out ? counted_as(own)->caution > counted_as(best)->caution
                                                        : best->ruled_out))
            best = own;
        if (!sound && !own->ruled_out && !own->in_doubt)
            sound = own;
    }
    if (!best)
        return (ep_choice){0};
    const ep_candidate *chosen = counted_as(best);
    return (ep_choice){.index = (size_t)(chosen - candidates),
                       .sound = sound && chosen->in_doubt ? sound->name : NULL,
                       .normal = chosen != best ? best->name : NULL,
                       .is_last_resort = best->ruled_out && count > 1};
}

void ep_note_choice(const ep_choice *choice, const char *subject, ep_note *note)
{
    static const ep_phrase doubts[] = {
        EP_SAY_LAW_REJECTED,     EP_SAY_LAW_FIRMLY_REJECTED, EP_SAY_RESIDUALS_NOT_EXTREME,
        EP_SAY_POOL_NOT_EXTREME, EP_SAY_EVERY_LAW_REJECTED,  EP_SAY_RESIDUALS_REJECTED,
        EP_SAY_VARIANCES_DIFFER, EP_SAY_BATCHES_IGNORED,     EP_SAY_LINE_BENDS};
    ep_note remark = {0};
    for (size_t i = 0; choice->sound && i < EP_COUNT(doubts); i++)
        ep_note_withdraw(note, subject, doubts[i]);
    if (choice->normal)
        EP_NOTE(&remark, STANDS_FOR_NORMAL, choice->normal);
    else if (choice->sound && !ep_doubts_method(note))
        EP_NOTE(&remark, SAFEST_BOUND, choice->sound);
    if (choice->is_last_resort)
        EP_NOTE(&remark, ALL_RULED_OUT);
    ep_note_merge(note, &remark, subject);
}

void ep_note_missing_gumbel(const ep_fit *records, size_t count, double rarity, ep_note *note)
{
    if (records->estimator->of_a_sample && !ep_fit_of_family(records, count, &ep_gumbel) &&
        !(rarity >= RARE_LOAD))
        EP_NOTE(note, GUMBEL_MISSING);
}

void ep_note_low_confidence(double confidence, ep_note *note)
{
    if (confidence < 0.5)
        EP_NOTE(note, LOW_CONFIDENCE, 100 * confidence, 100 - 100 * confidence);
}
