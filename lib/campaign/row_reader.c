#include "campaign/row_reader.h"

#include "base/memory.h"
#include "campaign/row_doubts.h"
#include "campaign/samples.h"
#include "campaign/survivors.h"
#include "campaign/watch.h"
#include "table/where.h"
#include "table/words.h"

#define LARGEST_COUNT 1e12

enum { COUNT, SIZE, BATCH, CENSORED, UPPER, ROLES };

typedef struct {
    size_t column;
    bool unit_checked;
    ep_watch watch;
} measured_column;

typedef struct {
    const ep_selection *selection;
    ep_heading *heading;
    ep_input *input;
    ep_specimen_visitor *visit;
    void *context;
    measured_column *all, *current; /* of the measured columns */
    size_t count, columns[ROLES];
    ep_survivor_column survivors;
    ep_row_doubts doubts;
    ep_text batch_key;
    ep_sample_register samples;
    size_t unit_column; /* one that is named "unit" */

    size_t lacks_size;
    bool any_specimen;
} reader;

static bool find_measured(reader *state, const ep_table *table, ep_error *error)
{
    const ep_groups *groups = &state->heading->groups;
    const ep_names *names = &state->selection->columns;
    size_t count = ROLES + groups->column_count, *taken = ep_allocate(count + state->count, sizeof *taken);
    if (!taken)
        return EP_NO_MEMORY(error);
    memcpy(mempcpy(taken, state->columns, sizeof state->columns), groups->columns,
           groups->column_count * sizeof *taken);
    bool found = true;
    for (size_t k = 0; found && k < state->count; k++, count++) {
        found = names->count ? ep_table_find(table, names->items[k], &taken[count], error)
                             : ep_table_find_measured(table, taken, count, &taken[count], error);
        state->all[k] = (measured_column){.column = found ? taken[count] : 0};
        for (size_t i = 0; found && i < count; i++)
            if (taken[i] == taken[count])
                found = EP_FAIL(error, EP_BAD_CALL,
                                "column '%s' is the measured one, and cannot serve another option too",
                                table->columns[taken[i]].name);
    }
    free(taken);
    return found;
}

/* The heading takes the first table's names. */
static bool name_variable(reader *state, const ep_table *table, ep_error *error)
{
    ep_heading *heading = state->heading;
    const ep_column *first = &table->columns[state->all->column];
    ep_view unit;
    const char *size_unit =
        state->selection->size ? ep_column_unit(&table->columns[state->columns[SIZE]]) : "";
    if (heading->variable && ep_units_differ(size_unit, heading->size_unit))
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s: mixed units: '%s' is in %s after %s; convert them to one unit",
                       table->source.name, heading->size_name, size_unit, heading->size_unit);
    if (heading->variable) {
        if (state->count == 1 && first->named &&
            !ep_answers_to(ep_view_of(first->name), ep_split_unit(ep_view_of(heading->variable), &unit)))
            ep_input_doubt(state->input, EP_SAY(ABOUT, table->source.name,
                                                EP_SAY(OTHER_COLUMN, first->name, heading->variable)));
        return true;
    }
    ep_label names = {""};
    for (size_t k = 0; k < state->count; k++)
        names = ep_join(
            names.text, ", ",
            ep_label_of_view(ep_split_unit(ep_view_of(table->columns[state->all[k].column].name), &unit))
                .text);
    heading->variable = strdup(state->count == 1 ? first->name : names.text);
    heading->size_name = strdup(state->selection->size ? table->columns[state->columns[SIZE]].name : "");
    heading->size_unit = strdup(size_unit);
    heading->batch_name = strdup(state->columns[BATCH] == EP_NO_COLUMN
                                     ? ""
                                     : ep_input_column_name(state->input, state->columns[BATCH]));
    return (heading->variable && heading->size_name && heading->size_unit && heading->batch_name) ||
           EP_NO_MEMORY(error);
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    const ep_selection *selection = state->selection;
    ep_heading *heading = state->heading;
    const char *names[ROLES] = {[COUNT] = selection->count,
                                [SIZE] = selection->size,
                                [BATCH] = selection->mode ? selection->mode : selection->batch,
                                [UPPER] = selection->upper};
    for (int role = 0; role < ROLES; role++) {
        state->columns[role] = EP_NO_COLUMN;
        if (names[role] &&
            !(role == BATCH ? ep_input_find(state->input, names[role], &state->columns[role], error)
                            : ep_table_find(table, names[role], &state->columns[role], error)))
            return false;
    }
    if (selection->censored && !ep_bind_survivors(&state->survivors, table, selection->censored, error))
        return false;
    if (selection->censored)
        state->columns[CENSORED] = state->survivors.column;
    ep_bind_row_doubts(&state->doubts, table);
    if (!ep_groups_bind(&heading->groups, state->input, selection->by, error) ||
        !find_measured(state, table, error))
        return false;
    state->input->measured = "";
    state->unit_column = ep_table_column_named(table, "unit|units|unité|Einheit");
    return name_variable(state, table, error);
}

/* Called after a column's first value, which may carry the unit. */
static bool check_unit(reader *state, const ep_table *table, ep_error *error)
{
    ep_heading *heading = state->heading;
    const char *unit = ep_column_unit(&table->columns[state->current->column]);
    state->current->unit_checked = true;
    if (!heading->unit || !*heading->unit) {
        free(heading->unit);
        heading->unit = strdup(unit);
        return heading->unit || EP_NO_MEMORY(error);
    }
    return !*unit || ep_same_unit(ep_view_of(unit), ep_view_of(heading->unit)) ||
           EP_FAIL(error, EP_BAD_DATA,
                   "%s: mixed units: values in %s after values in %s; convert them to one unit",
                   table->source.name, unit, heading->unit);
}

static bool refuse_cell(const ep_table *table, size_t column, const char *why, ep_error *error)
{
    ep_set_error(error, EP_BAD_DATA, "'%.*s' in column '%s' %s", EP_SHOWN(ep_row_cell(&table->row, column)),
                 table->columns[column].name, why);
    return ep_table_locate_cell(table, column, error);
}

bool ep_read_numbers(ep_table *table, const size_t *columns, size_t count, double *values, bool *complete,
                     ep_error *error)
{
    for (size_t i = 0; i < count && *complete; i++) {
        ep_number number;
        if (columns[i] == EP_NO_COLUMN)
            continue;
        ep_cell_status status = ep_table_number(table, columns[i], &number, error);
        if (status == EP_CELL_FAILED)
            return false;
        if (status == EP_CELL_MISSING)
            ep_table_count_missing(table);
        *complete = status == EP_CELL_NUMBER;
        if (*complete && number.relation)
            return refuse_cell(table, columns[i], "is censored, where an exact number is needed", error);
        if (*complete)
            values[i] = number.value;
    }
    return true;
}

/* An empty edge leaves a class open on that side. */
static ep_cell_status read_class(const reader *state, ep_table *table, ep_specimen *specimen, ep_error *error)
{
    const size_t columns[] = {state->current->column, state->columns[UPPER]};
    double edges[] = {-INFINITY, INFINITY};
    char relation = 0;
    for (int i = 0; i < 2; i++) {
        ep_number number;
        ep_view cell = ep_row_cell(&table->row, columns[i]);
        if (ep_is_missing(cell) || ep_view_among(cell, i ? "inf|+inf|∞" : "-inf"))
            continue;
        ep_cell_status status = ep_table_number(table, columns[i], &number, error);
        if (status != EP_CELL_NUMBER)
            return status;
        if (number.relation)
            relation = number.relation;
        edges[number.relation ? number.relation == '<' : i] = number.value;
    }
    specimen->low = edges[0];
    specimen->high = edges[1];
    if (edges[0] > edges[1]) {
        refuse_cell(table, columns[1],
                    "is below the lower edge; --column is the lower edge, --upper the upper", error);
        return EP_CELL_FAILED;
    }
    return !relation && isinf(edges[0]) && isinf(edges[1]) ? EP_CELL_MISSING : EP_CELL_NUMBER;
}

static ep_cell_status read_value(const reader *state, ep_table *table, ep_specimen *specimen, ep_error *error)
{
    ep_number number = {0};
    /* A value that is merged over several rows was measured once. */
    if (ep_is_merged_copy(&table->source, ep_row_cell(&table->row, state->current->column)))
        return EP_CELL_MISSING;
    ep_cell_status status = ep_table_number(table, state->current->column, &number, error);
    specimen->low = number.relation == '<' ? -INFINITY : number.value;
    specimen->high = number.relation == '>' ? INFINITY : number.value;
    return status;
}

/* Each group may be another property, in a unit of its own. */
static bool check_unit_column(reader *state, const ep_table *table, size_t group, ep_error *error)
{
    ep_view unit = ep_row_cell(&table->row, state->unit_column);
    ep_group_facts *facts = ep_facts_of(state->heading, group);
    if (!facts || (!facts->unit && ep_is_unit(unit) && !(facts->unit = ep_view_copy(unit))))
        return EP_NO_MEMORY(error);
    if (!facts->unit || ep_view_equal(unit, ep_view_of(facts->unit)) || !ep_is_unit(unit))
        return true;
    return ep_same_unit(unit, ep_view_of(facts->unit)) ||
           refuse_cell(table, state->unit_column,
                       "makes mixed units; convert the values to one, or part them with --by", error);
}

static bool apply_limits(reader *state, ep_table *table, ep_specimen *specimen, ep_error *error)
{
    if (state->selection->censored && ep_is_survivor(&state->survivors, table)) {
        if (isinf(specimen->low))
            return refuse_cell(table, state->current->column, "is marked as a survivor too", error);
        specimen->high = INFINITY;
    }
    if ((fabs(specimen->low) > EP_LARGEST_VALUE && isfinite(specimen->low)) ||
        (fabs(specimen->high) > EP_LARGEST_VALUE && isfinite(specimen->high)))
        return refuse_cell(table, state->current->column, "is beyond 1e100; use a larger unit", error);
    if (state->selection->exact_only && specimen->low != specimen->high)
        return refuse_cell(table, state->current->column,
                           "is censored, and this tool needs measured values; fitdist and ecdf take it",
                           error);
    if (!(specimen->count >= 0 && specimen->count <= LARGEST_COUNT) ||
        specimen->count != floor(specimen->count))
        return refuse_cell(table, state->columns[COUNT], "is no count: a whole number from 0 to 1e12", error);
    if (!(specimen->size > 0))
        return refuse_cell(table, state->columns[SIZE], "must be above zero", error);
    double proof_load = state->selection->proof_load;
    if (specimen->low < proof_load && specimen->count > 0) {
        if (specimen->high <= proof_load)
            return refuse_cell(
                table, state->current->column,
                "is below the proof load, which such a specimen cannot have passed; check --proof-load",
                error);
        specimen->low = proof_load;
    }
    return true;
}

static bool find_batch(reader *state, ep_specimen *specimen, ep_error *error)
{
    ep_text *key = &state->batch_key;
    key->length = 0;
    ep_text_add_view(key, (ep_view){(const char *)&specimen->group, sizeof specimen->group});
    ep_text_add_view(key, state->selection->mode && isinf(specimen->high)
                              ? ep_view_of(EP_NO_MODE)
                              : ep_input_cell(state->input, state->columns[BATCH]));
    if (state->selection->batches_are_samples && state->columns[BATCH] != EP_AT_ROW)
        return ep_find_sample(&state->samples, state->heading, &state->input->table, key, specimen->group,
                              &specimen->batch) ||
               EP_NO_MEMORY(error);
    return (!key->failed && ep_dictionary_add(&state->heading->batches, (ep_view){key->bytes, key->length},
                                              &specimen->batch)) ||
           EP_NO_MEMORY(error);
}

static bool read_specimen(reader *state, ep_table *table, ep_error *error)
{
    ep_groups *groups = &state->heading->groups;
    ep_specimen specimen = {0};
    ep_cell_status status =
        (state->selection->upper ? read_class : read_value)(state, table, &specimen, error);
    if (status == EP_CELL_FAILED)
        return false;
    if (status == EP_CELL_MISSING)
        ep_table_count_missing(table);
    bool complete = status == EP_CELL_NUMBER;
    /* A group keeps its row in the results although none of its values could be read. */
    if (!complete &&
        (!groups->column_count || table->row.fields < 2 ||
         !ep_input_cell(state->input, groups->columns[0]).length || groups->columns[0] == EP_AT_ROW))
        return true;
    double numbers[] = {[COUNT] = 1, [SIZE] = 1};
    if (complete && state->selection->size && !ep_row_cell(&table->row, state->columns[SIZE]).length &&
        !state->lacks_size++)
        ep_table_doubt(table, 0, EP_SAY(SIZE_MISSING, table->columns[state->columns[SIZE]].name));
    if (!ep_groups_find(groups, table, &specimen.group, error) ||
        !ep_read_numbers(table, state->columns, EP_COUNT(numbers), numbers, &complete, error))
        return false;
    if (!complete)
        return true;
    specimen.count = numbers[COUNT];
    specimen.size = numbers[SIZE];
    if (!apply_limits(state, table, &specimen, error) ||
        (!state->current->unit_checked && !check_unit(state, table, error)))
        return false;
    if (state->unit_column != EP_NO_COLUMN && !check_unit_column(state, table, specimen.group, error))
        return false;
    if (specimen.count == 0)
        return true;
    ep_carry_flags(&state->doubts, table, state->current->column, specimen.group);
    ep_note_zero(&state->doubts, table, specimen.group, specimen.low, specimen.high);
    if (specimen.low == specimen.high && !state->selection->count)
        ep_watch_value(&state->current->watch, table, state->current->column, specimen.low);
    if (!ep_keep_row_doubts(state->heading, specimen.group, &table->row_doubts))
        return EP_NO_MEMORY(error);
    state->any_specimen = true;
    return (state->columns[BATCH] == EP_NO_COLUMN || find_batch(state, &specimen, error)) &&
           state->visit(&specimen, state->input, state->context, error);
}

static bool read_row(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    for (state->current = state->all; state->current < state->all + state->count; state->current++) {
        bool wanted = true;
        state->input->measured = table->columns[state->current->column].name;
        if ((state->input->conditions && !ep_meets_conditions(state->input, true, &wanted, error)) ||
            (wanted && !read_specimen(state, table, error)))
            return false;
    }
    return true;
}

static bool read_tables(reader *state, ep_error *error)
{
    ep_input *input = state->input;
    if (state->selection->upper && state->count > 1)
        return EP_FAIL(error, EP_BAD_CALL, "--upper goes with one --column, which has the lower edges");
    do {
        if (!ep_input_read_table(input, bind_columns, read_row, state, error))
            return false;
        for (size_t k = 0; k < state->count; k++)
            ep_conclude_watch(&state->all[k].watch, input);
        ep_note_move(&input->doubts, &input->table.doubts);
    } while (ep_input_advance(input));
    ep_settle_zeros(&state->doubts, input->reporter);
    return true;
}

bool ep_read_specimens(ep_input *input, const ep_selection *selection, ep_heading *heading,
                       ep_specimen_visitor *visit, void *context, ep_error *error)
{
    reader state = {.selection = selection,
                    .heading = heading,
                    .input = input,
                    .visit = visit,
                    .context = context,
                    .doubts = {.heading = heading}};
    state.count = selection->columns.count ? selection->columns.count : 1;
    state.all = ep_allocate(state.count, sizeof *state.all);
    bool read = state.all ? read_tables(&state, error) : EP_NO_MEMORY(error);
    free(state.all);
    ep_text_free(&state.batch_key);
    ep_dictionary_free(&state.samples.names);

    if (!read)
        return false;
    if (!state.any_specimen && input->conditions)
        return ep_refuse_selection(input, error);
    if (!state.any_specimen)
        return EP_FAIL(error, EP_BAD_DATA, "%s: no data in column '%s'", ep_input_name(input, 0),
                       heading->variable);
    if (selection->censored && !state.survivors.any)
        ep_input_doubt(input, EP_SAY(NO_SURVIVOR, selection->censored));
    ep_doubt_lookalikes(&heading->groups.labels, 0, EP_SAY(GROUP), input);
    ep_doubt_lookalikes(&heading->batches, sizeof(uint32_t), selection->mode ? EP_SAY(MODE) : EP_SAY(BATCH),
                        input);
    return true;
}
