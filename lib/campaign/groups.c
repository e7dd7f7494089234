#include "campaign/groups.h"

#include "base/memory.h"
#include "table/words.h"

#include <stdio.h>

static bool prepare(ep_groups *groups, size_t count)
{
    if (groups->columns)
        return true;
    groups->columns = ep_allocate_zeros(count, sizeof *groups->columns);
    groups->names = ep_allocate_zeros(count, sizeof *groups->names);
    if (groups->names)
        groups->column_count = count;
    return groups->columns && groups->names;
}

static bool keep_name(ep_groups *groups, const char *name, size_t i)
{
    if (!groups->names[i])
        groups->names[i] = strdup(name);
    return groups->names[i] != NULL;
}

bool ep_groups_bind(ep_groups *groups, ep_input *input, ep_names by, ep_error *error)
{
    groups->input = input;
    if (!prepare(groups, by.count))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < by.count; i++) {
        if (!ep_input_find(input, by.items[i], &groups->columns[i], error))
            return false;
        if (!keep_name(groups, ep_input_column_name(input, groups->columns[i]), i))
            return EP_NO_MEMORY(error);
    }
    return true;
}

bool ep_groups_bind_leading(ep_groups *groups, const ep_table *table, size_t count, ep_error *error)
{
    if (!prepare(groups, count))
        return EP_NO_MEMORY(error);
    bool same = count == groups->column_count;
    for (size_t i = 0; same && i < count; i++) {
        groups->columns[i] = i;
        if (!keep_name(groups, table->columns[i].name, i))
            return EP_NO_MEMORY(error);
        same = ep_same_folded(ep_view_of(groups->names[i]), ep_view_of(table->columns[i].name));
    }
    return same || EP_FAIL(error, EP_BAD_DATA,
                           "%s: its groups have other columns than the first file's; run the files apart",
                           table->source.name);
}

bool ep_groups_find(ep_groups *groups, const ep_table *table, uint32_t *group, ep_error *error)
{
    *group = groups->latest;
    if (!groups->column_count && groups->labels.count)
        return true;
    groups->key.length = 0;
    for (size_t i = 0; i < groups->column_count; i++) {
        size_t column = groups->columns[i];
        ep_text_add_view(&groups->key,
                         ep_unguarded(column < EP_AT_SHEET ? ep_row_cell(&table->row, column)
                                                           : ep_input_cell(groups->input, column)));
        groups->key.length += !groups->key.failed; /* keeps the terminator */
    }
    ep_view key = {ep_text_string(&groups->key), groups->key.length};
    if (groups->key.failed)
        return EP_NO_MEMORY(error);
    if (groups->labels.count && ep_view_equal(key, ep_dictionary_key(&groups->labels, *group)))
        return true;
    if (!ep_dictionary_add(&groups->labels, key, group))
        return EP_NO_MEMORY(error);
    groups->latest = *group;
    return true;
}

static ep_label title_of(ep_view label)
{
    ep_label title;
    size_t length = 0;
    for (size_t i = 0; i < label.length && length < 200; i++)
        if (label.start[i])
            title.text[length++] = label.start[i];
        else if (i + 1 < label.length)
            length += (size_t)sprintf(title.text + length, ", ");
    title.text[length] = '\0';
    return title;
}

static ep_view cells_of(const ep_groups *groups, size_t group)
{
    return groups->column_count ? ep_dictionary_key(&groups->labels, group) : ep_view_of("");
}

ep_label ep_group_title(const ep_groups *groups, size_t group)
{
    return title_of(cells_of(groups, group));
}

ep_label ep_group_name(const ep_groups *groups, size_t group)
{
    ep_label name = {""};
    ep_view rest = cells_of(groups, group);
    for (size_t i = 0, length = 0; i < groups->column_count && length < 200; i++) {
        ep_view label = ep_view_split(&rest, '\0');
        length += (size_t)sprintf(name.text + length, "%s%.60s %.*s", i ? ", " : "", groups->names[i],
                                  EP_SHOWN(label));
    }
    return name;
}

void ep_doubt_lookalikes(const ep_dictionary *labels, size_t skipped_bytes, const char *what, ep_input *input)
{
    ep_dictionary forms = {0};
    ep_text form = {0};
    size_t *first = ep_allocate(labels->count, sizeof *first);
    for (size_t i = 0; first && labels->count > 1 && i < labels->count; i++) {
        ep_view key = ep_dictionary_key(labels, i);
        ep_label title = title_of(ep_view_after(key, skipped_bytes));
        ep_folded folded = ep_fold(ep_view_of(title.text));
        form.length = 0;
        ep_text_add_view(&form, (ep_view){key.start, skipped_bytes});
        for (ep_view rest = ep_view_of(folded.text); rest.start;)
            ep_text_add_view(&form, ep_view_split(&rest, ' '));
        size_t known = forms.count;
        uint32_t number;
        if (form.failed || !ep_dictionary_add(&forms, (ep_view){form.bytes, form.length}, &number))
            break;
        if (!title.text[0])
            ep_input_doubt(input, EP_SAY(NO_LABEL, what, what));
        if (number == known) {
            first[number] = i;
            continue;
        }
        ep_label other = title_of(ep_view_after(ep_dictionary_key(labels, first[number]), skipped_bytes));
        ep_input_doubt(input, EP_SAY(LABELS_ALIKE, what, other.text, title.text));
    }
    free(first);
    ep_text_free(&form);
    ep_dictionary_free(&forms);
}

void ep_add_group_columns(ep_columns *columns, const ep_groups *groups)
{
    for (size_t i = 0; i < groups->column_count; i++)
        ep_add_column(columns, groups->names[i]);
}

void ep_put_group(ep_rows *rows, const ep_groups *groups, size_t group)
{
    ep_view rest = cells_of(groups, group);
    for (size_t i = 0; i < groups->column_count; i++)
        ep_put_view(rows, ep_view_split(&rest, '\0'));
}

void ep_groups_free(ep_groups *groups)
{
    for (size_t i = 0; i < groups->column_count; i++)
        free(groups->names[i]);
    free(groups->names);
    free(groups->columns);
    ep_dictionary_free(&groups->labels);
    ep_text_free(&groups->key);
    *groups = (ep_groups){0};
}
