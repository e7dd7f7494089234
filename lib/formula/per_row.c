#include "formula/per_row.h"

#include "base/memory.h"
#include "table/words.h"

#include <math.h>

typedef struct {
    const ep_model *model;
    const bool *fixed;
    ep_columns *columns;
    ep_rows *rows;
    ep_text header; /* the first file's names and units, which the others must repeat */
    size_t sources[EP_MOST_VARIABLES], computed;
    double *values;
} applier;

static bool bind_variable(applier *state, const ep_table *table, size_t variable, ep_error *error)
{
    const ep_model *model = state->model;
    const ep_symbol *symbol = &model->symbols[model->variables[variable]];
    const char *name = ep_model_name(model, model->variables[variable]);
    size_t *source = &state->sources[variable];
    bool constant = symbol->has_law && !symbol->law.family,
         found = !state->fixed[variable] && ep_table_find(table, name, source, error);
    if (found) {
        /* In a formula, b and B are two things. */
        ep_view unit, own = ep_split_unit(ep_view_of(table->columns[*source].name), &unit);
        uint32_t other;
        if (!ep_dictionary_find(&model->names, own, &other) || other == model->variables[variable])
            return true;
        ep_set_error(error, EP_BAD_CALL, "%s: no column '%.60s'", table->source.name, name);
    }
    *source = EP_NO_COLUMN;
    if (constant)
        return true;
    if (symbol->has_law)
        return EP_FAIL(error, EP_BAD_CALL,
                       "with --each, '%.60s' must be a column or a constant, not a law; give -v %.60s=NUMBER",
                       name, name);
    ep_prefix_error(error, "unknown name '%.60s' in the formula", name);
    return false;
}

static void add_columns(const applier *state, const ep_table *table)
{
    for (size_t i = 0; i < table->width; i++) {
        const ep_column *column = &table->columns[i];
        ep_label name = ep_label_with_unit(column->name, column->unit);
        ep_add_column(state->columns, *column->unit ? name.text : column->name);
    }
    for (size_t i = 0; i < state->model->result_count; i++)
        ep_add_column(state->columns, ep_model_name(state->model, state->model->results[i]));
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    applier *state = context;
    ep_text header = {0};
    for (size_t i = 0; i < table->width; i++)
        ep_text_format(&header, "%s\n%s\n", table->columns[i].name, table->columns[i].unit);
    bool first = !state->header.length,
         same = first || strcmp(ep_text_string(&header), state->header.bytes) == 0;
    ep_text_free(&state->header);
    state->header = header;
    if (first)
        add_columns(state, table);
    if (header.failed || state->columns->failed)
        return EP_NO_MEMORY(error);
    if (!same)
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s: its columns or units are not those of the first file; run the files apart",
                       table->source.name);
    for (size_t i = 0; i < state->model->variable_count; i++)
        if (!bind_variable(state, table, i, error))
            return false;
    return true;
}

/* Numbers with a decimal comma or thousands marks are written plainly, so that the next tool need not guess.
 */
static void copy_cell(ep_table *table, size_t index, ep_rows *rows)
{
    ep_column *column = &table->columns[index];
    ep_view cell = ep_row_cell(&table->row, index);
    ep_number number = {0};
    ep_error ignored;
    bool marked = memchr(cell.start, ',', cell.length) || column->mark == ',' || column->seen.commas;
    if (marked && ep_column_is_numeric(column) &&
        ep_column_read(column, cell, &table->marks, &number, &ignored) == EP_CELL_NUMBER &&
        !number.relation && !*column->typed_unit)
        ep_put_number(rows, number.value);
    else
        ep_put_cell(rows, ep_unguarded(cell));
}

static bool read_variable(const applier *state, ep_table *table, size_t variable, double *value,
                          ep_error *error)
{
    size_t source = state->sources[variable];
    ep_number number = {.value = state->model->symbols[state->model->variables[variable]].law.location};
    ep_cell_status status =
        source == EP_NO_COLUMN ? EP_CELL_NUMBER : ep_table_number(table, source, &number, error);
    *value = status == EP_CELL_NUMBER ? number.value : NAN;
    if (status != EP_CELL_NUMBER || !number.relation)
        return status != EP_CELL_FAILED;
    ep_set_error(error, EP_BAD_DATA,
                 "'%.*s' is censored, and a formula needs a number; mark survivors in a column of their own",
                 EP_SHOWN(ep_row_cell(&table->row, source)));
    return ep_table_locate(table, error);
}

static bool apply_to_row(ep_table *table, void *context, ep_error *error)
{
    applier *state = context;
    const ep_model *model = state->model;
    double variables[EP_MOST_VARIABLES], last = NAN;
    for (size_t i = 0; i < model->variable_count; i++)
        if (!read_variable(state, table, i, &variables[i], error))
            return false;
    size_t undefined = ep_model_evaluate(model, variables, state->values);
    if (undefined < model->node_count)
        ep_report(table->reporter, "%s:%zu: %s, so a result is left empty", table->source.name,
                  table->row.line,
                  model->nodes[undefined].operation == EP_VARIABLE ? "a value is missing"
                                                                   : "the formula is undefined");
    for (size_t i = 0; i < table->width; i++)
        copy_cell(table, i, state->rows);
    bool simulated = false;
    for (size_t i = 0; i < model->variable_count; i++)
        simulated |= ep_is_draw(ep_row_cell(&table->row, state->sources[i]));
    for (size_t i = 0; i < model->result_count; i++)
        (simulated ? ep_put_draw : ep_put_number)(
            state->rows, last = state->values[model->symbols[model->results[i]].node]);
    state->computed += isfinite(last) != 0;
    return true;
}

bool ep_apply_to_rows(const ep_model *model, const bool *fixed, ep_input *input, ep_columns *columns,
                      ep_rows *rows, size_t *computed, ep_error *error)
{
    applier state = {.model = model,
                     .fixed = fixed,
                     .columns = columns,
                     .rows = rows,
                     .values = ep_allocate(model->node_count, sizeof(double))};
    bool applied =
        state.values ? ep_input_read(input, bind_columns, apply_to_row, &state, error) : EP_NO_MEMORY(error);
    *computed = state.computed;
    free(state.values);
    ep_text_free(&state.header);
    return applied;
}

void ep_add_variable_columns(ep_columns *columns, const char *prefix, const ep_model *model)
{
    ep_text name = {0};
    for (size_t i = 0; i < model->variable_count; i++) {
        name.length = 0;
        ep_text_format(&name, "%s_%s", prefix, ep_variable_name(model, i));
        ep_add_column(columns, ep_text_string(&name));
    }
    columns->failed |= name.failed;
    ep_text_free(&name);
}
