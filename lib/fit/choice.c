#include "fit/choice.h"

#include "base/memory.h"

#include <math.h>

bool ep_doubts_method(const ep_note *note)
{
    return ep_note_has(note, EP_FLAG_REJECTED) || ep_note_has(note, EP_FLAG_BATCHES);
}

ep_choice ep_choose_safest(const ep_candidate *candidates, size_t count)
{
    const ep_candidate *best = NULL, *sound = NULL;
    for (const ep_candidate *own = candidates; own < candidates + count; own++) {
        if (isnan(own->caution))
            continue;
        if (!best || (own->ruled_out == best->ruled_out ? own->caution > best->caution : best->ruled_out))
            best = own;
        if (!sound && !own->ruled_out && !own->in_doubt)
            sound = own;
    }
    return (ep_choice){.index = best ? (size_t)(best - candidates) : 0,
                       .sound = sound && best->in_doubt ? sound->name : NULL,
                       .is_last_resort = best && best->ruled_out && count > 1};
}

void ep_note_choice(const ep_choice *choice, const char *subject, ep_note *note)
{
    static const ep_phrase doubts[] = {EP_SAY_LAW_REJECTED, EP_SAY_EVERY_LAW_REJECTED,
                                       EP_SAY_RESIDUALS_REJECTED, EP_SAY_VARIANCES_DIFFER,
                                       EP_SAY_BATCHES_IGNORED};
    ep_note remark = {0};
    for (size_t i = 0; choice->sound && i < EP_COUNT(doubts); i++)
        ep_note_withdraw(note, subject, doubts[i]);
    if (choice->sound && !ep_doubts_method(note))
        EP_NOTE(&remark, SAFEST_BOUND, choice->sound);
    if (choice->is_last_resort)
        EP_NOTE(&remark, ALL_RULED_OUT);
    ep_note_merge(note, &remark, subject);
}
