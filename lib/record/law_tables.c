#include "record/law_tables.h"

#include "base/memory.h"
#include "numeric/sort.h"

enum { VALUE, PROBABILITY, FIGURES };

typedef struct {
    ep_heading *heading;
    const ep_selection *selection;
    ep_input *input;
    size_t columns[FIGURES];
} reader;

static bool find_values(reader *state, const ep_table *table, ep_error *error)
{
    const ep_groups *groups = &state->heading->groups;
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
    ep_heading *heading = state->heading;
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

    double values[FIGURES] = {0};
    bool complete = true;
    if (!ep_read_numbers(table, state->columns, FIGURES, values, &complete, error))
        return false;
    if (!complete)
        return true;
    bool per_cent = strcmp(ep_column_unit(&table->columns[state->columns[PROBABILITY]]), "%") == 0;
    ep_table_point point = {values[VALUE], values[PROBABILITY] / (per_cent ? 100 : 1)};
    if (!(point.probability >= 0 && point.probability <= 1)) {
        ep_set_error(error, EP_BAD_DATA,
                     "%g is no probability; if these are per cent, name the column 'probability (%%)'",
                     values[PROBABILITY]);
        return ep_table_locate(table, error);
    }
    bool on_paper = point.probability > 0 && point.probability < 1;
    return ep_keep_group_row(state->heading, table, &point, on_paper ? sizeof point : 0, error);
}

static int compare_points(const void *a, const void *b)
{
    const ep_table_point *first = a, *second = b;
    int order = ep_compare_doubles(&first->value, &second->value);
    return order ? order : ep_compare_doubles(&first->probability, &second->probability);
}

bool ep_law_tables_read(ep_heading *heading, ep_input *input, const ep_selection *selection, ep_error *error)
{
    reader state = {.heading = heading, .selection = selection, .input = input};
    if (!ep_input_read(input, bind_columns, read_row, &state, error))
        return false;
    for (size_t group = 0; group < heading->fact_count; group++) {
        ep_law_table table = ep_law_table_of(heading, group);
        if (table.count)
            qsort(heading->facts[group].rows.bytes, table.count, sizeof *table.points, compare_points);
        for (size_t i = 1; i < table.count; i++)
            if (table.points[i - 1].probability > table.points[i].probability)
                return EP_FAIL(
                    error, EP_BAD_DATA,
                    "%s: the probability falls from the value %g to %g; it must be cumulative, and "
                    "several laws need --by",
                    ep_input_name(input, 0), table.points[i - 1].value, table.points[i].value);
    }
    return heading->fact_count || EP_FAIL(error, EP_BAD_DATA, "%s: no data", ep_input_name(input, 0));
}

ep_law_table ep_law_table_of(const ep_heading *heading, size_t group)
{
    const ep_text *rows = &heading->facts[group].rows;
    return (ep_law_table){(const void *)rows->bytes, rows->length / sizeof(ep_table_point)};
}
