#include "table/where.h"

#include "base/memory.h"

struct ep_condition {
    size_t column;
    ep_view text;
    double number;
    bool is_number;
    bool if_below, if_equal, if_above; /* the cell is kept */
    bool orders;                       /* it is <, <=, > or >= */
};

static bool parse(ep_input *input, const char *typed, ep_condition *condition, ep_error *error)
{
    ep_view rest = ep_view_after(ep_view_of(typed), strcspn(typed, "!<>="));
    ep_view name = ep_view_trim((ep_view){typed, (size_t)(rest.start - typed)});
    bool negated = ep_view_take(&rest, "!");
    *condition = (ep_condition){0};
    condition->if_below = negated || ep_view_take(&rest, "<");
    condition->if_above = negated || ep_view_take(&rest, ">");
    bool equals = ep_view_take(&rest, "==") || ep_view_take(&rest, "=");
    condition->if_equal = equals && !negated;
    condition->text = ep_view_trim(rest);
    ep_number number;
    bool has_comma = memchr(rest.start, ',', rest.length) != NULL;
    condition->orders = condition->if_below != condition->if_above;
    condition->is_number = !has_comma && ep_read_cell(condition->text, '.', &number) && !number.relation;
    condition->number = condition->is_number ? number.value : 0;
    if (!name.length || (!equals && (negated || !(condition->if_below || condition->if_above))) ||
        (condition->orders && !condition->text.length))
        return EP_FAIL(error, EP_BAD_CALL,
                       "--where takes COL=TEXT, or the same with !=, <, <=, > or >=, in quotes; not '%.60s'",
                       typed);
    if (condition->orders && has_comma && ep_is_number(condition->text))
        return EP_FAIL(error, EP_BAD_CALL, "--where '%.60s': decimals take a point, and thousands no mark",
                       typed);
    return ep_input_find(input, ep_label_of_view(name).text, &condition->column, error);
}

bool ep_bind_conditions(ep_input *input, ep_error *error)
{
    const ep_names *typed = &input->options.conditions;
    if (typed->count && !input->conditions &&
        !(input->conditions = ep_allocate(typed->count, sizeof *input->conditions)))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < typed->count; i++) {
        if (!parse(input, typed->items[i], &input->conditions[i], error))
            return false;
        if (input->conditions[i].column == EP_AT_COLUMN && !input->measured)
            return EP_FAIL(error, EP_BAD_CALL, "@column is the measured column, and here there is none");
    }
    return true;
}

/* An empty cell is neither below nor above anything. Text where a number is to be ordered is an error. */
static bool meets(ep_input *input, const ep_condition *condition, bool *met, ep_error *error)
{
    ep_view cell = condition->column == EP_AT_ROW ? ep_view_of("") : ep_input_cell(input, condition->column);
    ep_number number = {.value = (double)input->table.row.line};
    bool is_number = condition->is_number && condition->column == EP_AT_ROW;
    if (condition->is_number && condition->column < EP_AT_SHEET &&
        (condition->orders || ep_is_number(cell))) {
        ep_cell_status status = ep_table_number(&input->table, condition->column, &number, error);
        *met = is_number = status == EP_CELL_NUMBER;
        if (!is_number)
            return status != EP_CELL_FAILED;
    } else if (condition->is_number && condition->column != EP_AT_ROW) {
        is_number = ep_read_cell(cell, '.', &number);
    }
    int order = (number.value > condition->number) - (number.value < condition->number);
    if (!is_number)
        order = strcmp(ep_fold(cell).text, ep_fold(condition->text).text);
    *met = order < 0 ? condition->if_below : order > 0 ? condition->if_above : condition->if_equal;
    *met = *met && (is_number || !condition->orders || !ep_is_missing(cell));
    return true;
}

bool ep_meets_conditions(ep_input *input, bool about_column, bool *met, ep_error *error)
{
    *met = true;
    for (size_t i = 0; *met && i < input->options.conditions.count; i++)
        if ((input->conditions[i].column == EP_AT_COLUMN) == about_column &&
            !meets(input, &input->conditions[i], met, error))
            return false;
    return true;
}

bool ep_refuse_selection(const ep_input *input, ep_error *error)
{
    ep_label list = {""};
    for (size_t i = 0; i < input->options.conditions.count; i++)
        list = ep_label_of("%s --where '%.100s'", list.text, input->options.conditions.items[i]);
    return EP_FAIL(error, EP_BAD_DATA, "%s: no value is left by%s", ep_input_name(input, 0), list.text);
}
