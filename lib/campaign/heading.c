#include "campaign/heading.h"

#include "base/memory.h"
#include "table/words.h"

bool ep_keep_row_doubts(ep_heading *heading, size_t group, ep_note *doubts)
{
    if (!doubts->flags)
        return true;
    if (group >= heading->doubt_capacity &&
        !ep_grow(&heading->doubts, &heading->doubt_capacity, group + 1, sizeof(void *)))
        return false;
    while (heading->doubted <= group)
        heading->doubts[heading->doubted++] = NULL;
    if (!heading->doubts[group])
        heading->doubts[group] = ep_allocate_zeros(1, sizeof(ep_note));
    if (heading->doubts[group])
        ep_note_move(heading->doubts[group], doubts);
    return heading->doubts[group] != NULL;
}

void ep_add_group_doubts(const ep_heading *heading, size_t group, ep_note *note)
{
    if (group < heading->doubted && heading->doubts[group])
        ep_note_merge(note, heading->doubts[group], NULL);
}

bool ep_any_group_doubted(const ep_heading *heading)
{
    for (size_t group = 0; group < heading->doubted; group++)
        if (heading->doubts[group] && ep_note_is_grave(heading->doubts[group]))
            return true;
    return false;
}

ep_label ep_heading_label(const ep_heading *heading)
{
    return ep_label_with_unit(heading->variable, heading->unit ? heading->unit : "");
}

void ep_heading_free(ep_heading *heading)
{
    for (size_t i = 0; i < heading->doubted; i++)
        free(heading->doubts[i]);
    free(heading->doubts);
    free(heading->variable);
    free(heading->unit);
    free(heading->size_name);
    free(heading->batch_name);
    ep_groups_free(&heading->groups);
    ep_dictionary_free(&heading->batches);
    *heading = (ep_heading){0};
}
