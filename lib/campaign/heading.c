#include "campaign/heading.h"

#include "base/memory.h"
#include "table/words.h"

ep_group_facts *ep_facts_of(ep_heading *heading, size_t group)
{
    if (!EP_RESERVE(heading->facts, heading->fact_capacity, group + 1))
        return NULL;
    while (heading->fact_count <= group)
        heading->facts[heading->fact_count++] = (ep_group_facts){0};
    return &heading->facts[group];
}

bool ep_keep_group_row(ep_heading *heading, const ep_table *table, const void *row, size_t size,
                       ep_error *error)
{
    uint32_t group;
    if (!ep_groups_find(&heading->groups, table, &group, error))
        return false;
    ep_group_facts *facts = ep_facts_of(heading, group);
    if (facts)
        ep_text_add_view(&facts->rows, (ep_view){row, size});
    return (facts && !facts->rows.failed) || EP_NO_MEMORY(error);
}

const char *ep_group_unit(const ep_heading *heading, size_t group)
{
    if (heading->unit && *heading->unit)
        return heading->unit;
    return group < heading->fact_count && heading->facts[group].unit ? heading->facts[group].unit : "";
}

bool ep_keep_row_doubts(ep_heading *heading, size_t group, ep_note *doubts)
{
    if (!doubts->flags)
        return true;
    ep_group_facts *facts = ep_facts_of(heading, group);
    if (!facts || (!facts->doubts && !(facts->doubts = ep_allocate_zeros(1, sizeof(ep_note)))))
        return false;
    ep_note_move(facts->doubts, doubts);
    return true;
}

void ep_add_group_doubts(const ep_heading *heading, size_t group, ep_note *note)
{
    if (group < heading->fact_count && heading->facts[group].doubts)
        ep_note_merge(note, heading->facts[group].doubts, NULL);
}

bool ep_any_group_doubted(const ep_heading *heading)
{
    for (size_t group = 0; group < heading->fact_count; group++)
        if (heading->facts[group].doubts && ep_note_is_grave(heading->facts[group].doubts))
            return true;
    return false;
}

ep_label ep_size_label(const ep_heading *heading)
{
    return ep_label_with_unit(heading->size_name, heading->size_unit);
}

ep_label ep_heading_label(const ep_heading *heading)
{
    const char *unit = ep_group_unit(heading, 0);
    for (size_t group = 1; group < heading->fact_count && *unit; group++)
        unit = ep_same_unit(ep_view_of(unit), ep_view_of(ep_group_unit(heading, group))) ? unit : "";
    return ep_label_with_unit(heading->variable, unit);
}

void ep_heading_free(ep_heading *heading)
{
    for (size_t i = 0; i < heading->fact_count; i++) {
        free(heading->facts[i].doubts);
        free(heading->facts[i].unit);
        ep_text_free(&heading->facts[i].rows);
    }
    free(heading->facts);
    free(heading->variable);
    free(heading->unit);
    free(heading->size_name);
    free(heading->size_unit);
    free(heading->batch_name);
    ep_groups_free(&heading->groups);
    ep_dictionary_free(&heading->batches);
    *heading = (ep_heading){0};
}
