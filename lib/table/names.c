/* Finds a table's columns by name, by number, or as the only one that can be meant. */
#include "table/table.h"

#include "table/words.h"

#include <stdlib.h>

enum { LISTED_BYTES = 500 };

static void list_name(ep_text *list, const ep_column *column)
{
    if (list->length < LISTED_BYTES)
        ep_text_format(list, "%s%.*s", list->length ? ", " : "", EP_SHOWN(ep_view_of(column->name)));
    else if (!strstr(list->bytes + LISTED_BYTES, "…"))
        ep_text_add(list, ", …");
}

static bool refuse_unknown(const ep_table *table, const char *name, ep_error *error)
{
    ep_folded asked = ep_fold(ep_view_of(name));
    ep_text list = {0};
    const char *nearest = "";
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < table->width; i++) {
        ep_view unit;
        ep_folded folded = ep_fold(ep_split_unit(ep_view_of(table->columns[i].name), &unit));
        /* A name that contains what was typed is nearer than any other. */
        size_t distance =
            ep_edit_distance(&asked, &folded) + (strstr(folded.text, asked.text) ? 0 : sizeof folded);
        if (distance < least) {
            least = distance;
            nearest = table->columns[i].name;
        }
        list_name(&list, &table->columns[i]);
    }
    ep_set_error(error, EP_BAD_CALL, "%s: no column '%.100s'; the nearest is '%.100s', among: %s",
                 table->source.name, name, nearest, ep_text_string(&list));
    ep_text_free(&list);
    return false;
}

/* From the strictest way to match to the most forgiving. */
static bool matches(const ep_column *column, ep_view name, int leniency)
{
    ep_view own = ep_view_of(column->name), unit, bare = ep_split_unit(name, &unit);
    if (leniency == 0)
        return ep_view_equal(own, name);
    if (leniency == 1)
        return ep_same_folded(own, name);
    if (leniency == 3)
        return ep_answers_to(ep_after_section(own), name);
    return ep_answers_to(own, name) || (unit.length && ep_same_folded(own, bare) &&
                                        (!*column->unit || ep_same_unit(unit, ep_view_of(column->unit))));
}

bool ep_table_find(const ep_table *table, const char *name, size_t *column, ep_error *error)
{
    for (int leniency = 0; leniency < 4; leniency++) {
        *column = EP_NO_COLUMN;
        for (size_t i = 0; i < table->width; i++) {
            if (!matches(&table->columns[i], ep_view_of(name), leniency))
                continue;
            if (*column != EP_NO_COLUMN)
                return EP_FAIL(
                    error, EP_BAD_CALL,
                    "%s: '%s' could be column %zu, '%.100s', or column %zu, '%.100s'; give its number",
                    table->source.name, name, *column + 1, table->columns[*column].name, i + 1,
                    table->columns[i].name);
            *column = i;
        }
        if (*column != EP_NO_COLUMN)
            return true;
    }
    char *end;
    *column = strtoul(name, &end, 10) - 1 - table->splitter.margin;
    return (ep_is_digit(*name) && !*end && *column < table->width) || refuse_unknown(table, name, error);
}

size_t ep_table_column_named(const ep_table *table, const char *name)
{
    for (size_t i = table->width; i-- > 0;)
        if (ep_view_among(ep_view_of(table->columns[i].name), name))
            return i;
    return EP_NO_COLUMN;
}

static bool is_taken(size_t column, const size_t *taken, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (taken[i] == column)
            return true;
    return false;
}

bool ep_table_find_measured(const ep_table *table, const size_t *taken, size_t count, size_t *column,
                            ep_error *error)
{
    ep_text list = {0};
    size_t numeric = 0, others = 0, last = EP_NO_COLUMN;
    /* R and pandas write the rows' numbers under an empty name. */
    bool row_names = table->layout.header && table->width > 1 && !table->columns[0].named;
    for (size_t i = row_names; i < table->width; i++) {
        const ep_column *candidate = &table->columns[i];
        if (is_taken(i, taken, count) || (!candidate->named && !candidate->seen.filled && i > 0))
            continue;
        if (ep_column_is_numeric(candidate)) {
            numeric++;
            *column = i;
            list_name(&list, candidate);
        } else {
            others++;
            last = i;
        }
    }
    bool found = numeric == 1;
    if (numeric > 1) {
        ep_set_error(error, EP_BAD_CALL, "%s: several columns hold numbers (%s); choose one with --column",
                     table->source.name, ep_text_string(&list));
    } else if (numeric == 1 && others && ep_is_numbering_name(ep_view_of(table->columns[*column].name))) {
        found =
            EP_FAIL(error, EP_BAD_DATA,
                    "%s: only column '%s' holds numbers, and its name is that of a numbering; give --column",
                    table->source.name, table->columns[*column].name);
    } else if (numeric == 0) {
        /* Reading the last column will show the first cell that is no number. */
        *column = last;
        found = others || EP_FAIL(error, EP_BAD_CALL, "%s: no column is left to measure; give --column",
                                  table->source.name);
    }
    ep_text_free(&list);
    return found;
}
