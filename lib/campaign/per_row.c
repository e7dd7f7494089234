#include "campaign/per_row.h"

#include "base/memory.h"
#include "numeric/decimal.h"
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
    bool is_code[EP_MOST_COLUMNS]; /* it stays text in JSON */
} applier;

static bool bind_variable(applier *state, const ep_table *table, size_t variable, ep_error *error)
{
    const ep_model *model = state->model;
    const ep_symbol *symbol = &model->symbols[model->variables[variable]];
    const char *name = ep_variable_name(model, variable);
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

/* Of equal names the last stays, as with ep_add_column; but this takes linear time. */
static void add_columns(const applier *state, const ep_table *table)
{
    ep_dictionary names = {0};
    struct {
        uint32_t name;
        size_t all, added; /* columns of the name that has this number */
    } *tally = ep_allocate_zeros(table->width, sizeof *tally);
    ep_text name = {.failed = !tally};
    for (size_t i = 0; !name.failed && i < table->width; i++) {
        const ep_column *column = &table->columns[i];
        name.failed = !ep_dictionary_add(
            &names,
            ep_view_of(*column->unit ? ep_label_with_unit(column->name, column->unit).text : column->name),
            &tally[i].name);
        tally[tally[i].name].all++;
    }
    for (size_t i = 0; tally && !name.failed && i < table->width; i++) {
        size_t number = tally[i].name, turn = ++tally[number].added;
        name.length = 0;
        ep_text_add_view(&name, ep_dictionary_key(&names, number));
        if (turn < tally[number].all)
            ep_text_format(&name, turn == 2 ? "_1_%zu" : "_%zu", turn == 2 ? 1 : turn);
        ep_add_column(state->columns, ep_text_string(&name));
    }
    state->columns->failed |= name.failed;
    ep_text_free(&name);
    ep_dictionary_free(&names);
    free(tally);
    for (size_t i = 0; i < state->model->result_count; i++)
        ep_add_column(state->columns, ep_model_name(state->model, state->model->results[i]));
}

/* Lots such as 007 and 1.10 would lose their zeros as numbers. A measured column has its zeros in step. */
static bool holds_codes(const ep_table *table, size_t index)
{
    const ep_column *column = &table->columns[index];
    bool named = column->seen.numbers < column->seen.filled || ep_is_label_name(ep_view_of(column->name));
    bool ends_in_zero = false, uneven = false;
    for (size_t r = table->layout.first, before = 0; r < table->layout.end; r++) {
        ep_view cell = ep_row_cell(&table->head.rows[r].row, index);
        const char *point = memchr(cell.start, '.', cell.length);
        size_t decimals = point ? (size_t)(cell.start + cell.length - point) : 0;
        if (ep_has_leading_zero(cell))
            return true;
        ends_in_zero |=
            cell.length && decimals > 2 && cell.start[cell.length - 1] == '0' && !table->source.book;
        uneven |= before && decimals && decimals != before;
        before = decimals ? decimals : before;
    }
    return ends_in_zero && (named || uneven);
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
    for (size_t i = 0; i < table->width; i++)
        state->is_code[i] = holds_codes(table, i);
    for (size_t i = 0; i < state->model->variable_count; i++) {
        if (!bind_variable(state, table, i, error))
            return false;
        if (state->sources[i] != EP_NO_COLUMN)
            state->is_code[state->sources[i]] = false;
    }
    return true;
}

/* Decimal commas and thousands marks give way to plain numbers, so that the next tool need not guess. */
static void copy_cell(ep_table *table, size_t index, bool is_code, ep_rows *rows)
{
    ep_column *column = &table->columns[index];
    ep_view cell = ep_row_cell(&table->row, index);
    ep_number number = {0};
    ep_error ignored;
    bool marked = memchr(cell.start, ',', cell.length) || column->mark == ',' || column->seen.commas;
    bool converted = marked && ep_column_is_numeric(column) &&
                     ep_column_read(column, cell, &table->marks, &number, &ignored) == EP_CELL_NUMBER &&
                     !number.relation && !*column->typed_unit;
    if (converted || (rows->columns->format == EP_JSON && !is_code && !ep_has_leading_zero(cell) &&
                      ep_read_decimal(cell, '.', &number.value)))
        ep_put_number(rows, number.value);
    else
        ep_put_view(rows, ep_unguarded(cell));
}

static bool read_variable(const applier *state, ep_table *table, size_t variable, double *value,
                          ep_error *error)
{
    size_t source = state->sources[variable];
    ep_number number = {.value = ep_variable_law(state->model, variable)->location};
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
    double variables[EP_MOST_VARIABLES];
    bool simulated = false, any_copy = false, any_own = false;
    for (size_t i = 0; i < model->variable_count; i++) {
        if (!read_variable(state, table, i, &variables[i], error))
            return false;
        ep_view cell = ep_row_cell(&table->row, state->sources[i]);
        simulated |= ep_is_draw(cell);
        *(ep_is_merged_copy(&table->source, cell) ? &any_copy : &any_own) |= cell.length > 0;
    }
    for (size_t i = 0; any_copy && !any_own && i < model->variable_count; i++)
        variables[i] = NAN; /* what is merged over several rows was measured once */
    size_t undefined = ep_model_evaluate(model, variables, state->values);
    if (undefined < model->node_count)
        ep_report(table->reporter, "%s: %s, so a result is left empty",
                  ep_line_place(&table->source, table->row.line).text,
                  model->nodes[undefined].operation == EP_VARIABLE ? "a value is missing"
                                                                   : "the formula is undefined");
    for (size_t i = 0; i < table->width; i++)
        copy_cell(table, i, state->is_code[i], state->rows);
    for (size_t i = 0; i < model->result_count; i++)
        (simulated ? ep_put_draw : ep_put_number)(state->rows,
                                                  state->values[model->symbols[model->results[i]].node]);
    state->computed += isfinite(state->values[model->root]) != 0;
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
