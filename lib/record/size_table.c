#include "record/size_table.h"

enum { SIZE, N, MEAN, DEVIATION, FIGURES };

typedef struct {
    ep_heading *heading;
    const ep_selection *selection;
    ep_input *input;
    size_t columns[FIGURES];
    double to_sd;
} reader;

bool ep_holds_size_summaries(const ep_table *table)
{
    return ep_table_column_named(table, "n") != EP_NO_COLUMN &&
           ep_table_column_named(table, "mean") != EP_NO_COLUMN &&
           ep_table_column_named(table, "sd|mean_dev") != EP_NO_COLUMN;
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    ep_heading *heading = state->heading;
    bool has_sd = ep_table_column_named(table, "sd") != EP_NO_COLUMN;
    const char *names[FIGURES] = {state->selection->size, "n", "mean", has_sd ? "sd" : "mean_dev"};
    state->to_sd = has_sd ? 1 : 1 / ep_normal.moments(1).mean_dev;
    for (int i = 0; i < FIGURES; i++)
        if (!ep_table_find(table, names[i], &state->columns[i], error))
            return false;
    if (!heading->variable) {
        size_t variable = ep_table_column_named(table, "variable");
        bool named = variable != EP_NO_COLUMN && table->layout.first < table->head.count;
        heading->variable =
            ep_view_copy(named ? ep_row_cell(&table->head.rows[table->layout.first].row, variable)
                               : ep_view_of("strength"));
        heading->size_name = strdup(table->columns[state->columns[SIZE]].name);
    }
    return ((heading->variable && heading->size_name) || EP_NO_MEMORY(error)) &&
           ep_groups_bind(&heading->groups, state->input, state->selection->by, error);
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
    if (!(values[SIZE] > 0 && values[N] >= 1 && values[N] == floor(values[N]) && values[DEVIATION] >= 0)) {
        ep_set_error(error, EP_BAD_DATA,
                     "the size must be above zero, n a whole number from 1, and the deviation not negative");
        return ep_table_locate(table, error);
    }
    ep_size_class row = {values[SIZE], values[N], values[MEAN], values[DEVIATION] * state->to_sd};
    return ep_keep_group_row(state->heading, table, &row, sizeof row, error);
}

bool ep_size_table_read(ep_heading *heading, ep_input *input, const ep_selection *selection, ep_error *error)
{
    reader state = {.heading = heading, .selection = selection, .input = input};
    return ep_input_read(input, bind_columns, read_row, &state, error) &&
           (heading->fact_count || EP_FAIL(error, EP_BAD_DATA, "%s: no data", ep_input_name(input, 0)));
}

const ep_size_class *ep_size_table_of(const ep_heading *heading, size_t group, size_t *count)
{
    *count = heading->facts[group].rows.length / sizeof(ep_size_class);
    return (const void *)heading->facts[group].rows.bytes;
}
