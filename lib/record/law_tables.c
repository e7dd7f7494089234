#include "record/law_tables.h"

#include "base/memory.h"
#include "numeric/sort.h"

enum { VALUE, PROBABILITY, FIGURES };

typedef struct {
    ep_law_tables *tables;
    const ep_selection *selection;
    ep_input *input;
    size_t columns[FIGURES];
} reader;

static bool find_values(reader *state, const ep_table *table, ep_error *error)
{
    const ep_groups *groups = &state->tables->heading.groups;
    const char *name = ep_first_column(state->selection);
    if (state->selection->columns.count > 1)
        return EP_FAIL(error, EP_BAD_CALL, "a table has one --column of values");
    if (!name && ep_table_column_named(table, "value") != EP_NO_COLUMN)
        name = "value";
    if (name)
        return ep_table_find(table, name, &state->columns[VALUE], error);
    size_t *taken = ep_allocate(groups->column_count + 1, sizeof *taken);
    if (!taken)
        return EP_NO_MEMORY(error);
    taken[0] = state->columns[PROBABILITY];
    memcpy(taken + 1, groups->columns, groups->column_count * sizeof *taken);
    bool found =
        ep_table_find_measured(table, taken, groups->column_count + 1, &state->columns[VALUE], error);
    free(taken);
    return found;
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    ep_heading *heading = &state->tables->heading;
    size_t value = ep_table_column_named(table, "value");
    bool from_ecdf = value != EP_NO_COLUMN && ep_table_column_named(table, "cumulative") != EP_NO_COLUMN &&
                     !state->selection->by.count;
    if (!ep_table_find(table, "probability", &state->columns[PROBABILITY], error) ||
        !(from_ecdf ? ep_groups_bind_leading(&heading->groups, table, value, error)
                    : ep_groups_bind(&heading->groups, state->input, state->selection->by, error)) ||
        !find_values(state, table, error))
        return false;
    if (!heading->variable)
        heading->variable = strdup(table->columns[state->columns[VALUE]].name);
    return heading->variable || EP_NO_MEMORY(error);
}

static bool read_row(ep_table *table, void *context, ep_error *error)
{
    const reader *state = context;
    ep_law_tables *tables = state->tables;
    double values[FIGURES] = {0};
    bool complete = true;
    if (!ep_read_numbers(table, state->columns, FIGURES, values, &complete, error))
        return false;
    if (!complete)
        return true;
    bool per_cent = strcmp(ep_column_unit(&table->columns[state->columns[PROBABILITY]]), "%") == 0;
    ep_table_point point = {values[VALUE], values[PROBABILITY] / (per_cent ? 100 : 1), 0};
    if (!(point.probability >= 0 && point.probability <= 1)) {
        ep_set_error(error, EP_BAD_DATA,
                     "%g is no probability; if these are per cent, name the column 'probability (%%)'",
                     values[PROBABILITY]);
        return ep_table_locate(table, error);
    }
    if (!ep_groups_find(&tables->heading.groups, table, &point.group, error))
        return false;
    if (!EP_RESERVE(tables->points, tables->capacity, tables->count + 1))
        return EP_NO_MEMORY(error);
    if (point.probability > 0 && point.probability < 1)
        tables->points[tables->count++] = point; /* 0 and 1 are off the paper */
    return true;
}

static int compare_points(const void *a, const void *b)
{
    const ep_table_point *first = a, *second = b;
    if (first->group != second->group)
        return first->group < second->group ? -1 : 1;
    int order = ep_compare_doubles(&first->value, &second->value);
    return order ? order : ep_compare_doubles(&first->probability, &second->probability);
}

bool ep_law_tables_read(ep_law_tables *tables, ep_input *input, const ep_selection *selection,
                        ep_error *error)
{
    reader state = {.tables = tables, .selection = selection, .input = input};
    if (!ep_input_read(input, bind_columns, read_row, &state, error))
        return false;
    if (!tables->count)
        return EP_FAIL(error, EP_BAD_DATA, "%s: no data", ep_input_name(input, 0));
    size_t groups = tables->heading.groups.labels.count;
    tables->group_starts = ep_allocate_zeros(groups + 1, sizeof(size_t));
    if (!tables->group_starts)
        return EP_NO_MEMORY(error);
    qsort(tables->points, tables->count, sizeof *tables->points, compare_points);
    for (const ep_table_point *point = tables->points; point < tables->points + tables->count; point++) {
        tables->group_starts[point->group + 1]++;
        if (point > tables->points && point[-1].group == point->group &&
            point[-1].probability > point->probability)
            return EP_FAIL(error, EP_BAD_DATA,
                           "%s: the probability falls from the value %g to %g; it must be cumulative, and "
                           "several laws need --by",
                           ep_input_name(input, 0), point[-1].value, point->value);
    }
    for (size_t group = 0; group < groups; group++)
        tables->group_starts[group + 1] += tables->group_starts[group];
    return true;
}

ep_law_table ep_law_table_of(const ep_law_tables *tables, size_t group)
{
    return (ep_law_table){tables->points + tables->group_starts[group],
                          tables->group_starts[group + 1] - tables->group_starts[group]};
}

void ep_law_tables_free(ep_law_tables *tables)
{
    ep_heading_free(&tables->heading);
    free(tables->points);
    free(tables->group_starts);
    *tables = (ep_law_tables){0};
}
