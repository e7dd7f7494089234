#include "record/matching.h"

#include "table/words.h"

static bool has_group(const ep_records *records, const ep_record_set *set, const ep_groups *ours,
                      size_t group)
{
    const ep_groups *theirs = &records->groups;

    bool same_kind =
        theirs->column_count && ours->column_count && strcmp(theirs->names[0], ours->names[0]) == 0;
    if (theirs->labels.count <= 1 && !same_kind)
        return true;
    ep_view own = ep_dictionary_key(&ours->labels, group),
            labels = ep_dictionary_key(&theirs->labels, set->group);
    return labels.length <= own.length && memcmp(labels.start, own.start, labels.length) == 0;
}

/* With --by @column, it is a label that names the variable. */
static bool has_variable(const char *variable, const ep_heading *heading, size_t group)
{
    ep_view unit, name = ep_split_unit(ep_view_of(variable), &unit);
    bool same = ep_answers_to(ep_view_of(heading->variable), name);
    for (ep_view rest = ep_dictionary_key(&heading->groups.labels, group); !same && rest.length;)
        same = ep_answers_to(ep_view_split(&rest, '\0'), name);
    return same || !name.length;
}

const ep_record_set *ep_matching_set(const ep_records *records, const ep_heading *heading, size_t group,
                                     ep_note *note, ep_error *error)
{
    const ep_record_set *last[2] = {NULL};
    size_t found[2] = {0}; /* of other variables, and of this one */
    for (const ep_record_set *set = records->sets; set < records->sets + records->set_count; set++)
        if (has_group(records, set, &heading->groups, group)) {
            bool same = has_variable(ep_set_variable(records, set), heading, group);
            last[same] = set;
            found[same]++;
        }
    const ep_record_set *set = found[1] ? last[1] : last[0];
    const char *unit = ep_group_unit(heading, group);
    if (!set)
        ep_set_error(error, EP_BAD_DATA, "no record for '%s'; its groups must be the first of --by",
                     ep_group_title(&heading->groups, group).text);
    else if (found[found[1] > 0] > 1)
        ep_set_error(error, EP_BAD_DATA, "%zu records could serve for '%s'; keep the right one alone",
                     found[found[1] > 0], heading->variable);
    else if (ep_units_differ(ep_set_unit(records, set), unit))
        ep_set_error(error, EP_BAD_DATA,
                     "the qualification is in %s, and these values in %s; convert them to one unit",
                     ep_set_unit(records, set), unit);
    else {
        if (!found[1])
            EP_NOTE(note, OTHER_VARIABLE, ep_shown(ep_view_of(ep_set_variable(records, set))).text);
        return set;
    }
    return NULL;
}
