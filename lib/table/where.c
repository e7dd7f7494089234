#include "table/where.h"

#include "base/memory.h"
#include "numeric/decimal.h"
#include "table/date.h"

#include <math.h>

/* More digits than a double tells apart. */
enum { MOST_DIGITS = 15 };

typedef enum { AS_TEXT, AS_PART, AS_NUMBER, AS_DATE } comparison;

struct ep_condition {
    const char *typed;
    size_t column;
    ep_view text;
    comparison by;
    ep_number number;
    ep_date date;
    bool if_below, if_equal, if_above; /* the cell is kept */
    bool orders;                       /* it is <, <=, > or >= */
    bool day_first, month_first;       /* as the column's dates, or the user, have shown */
    size_t digits_met, filled, empty;  /* of the cells that were equal to the number; and counts of cells */
    bool doubted;
};

/* Zeros that are all the decimals do not count, nor those that end a sheet's stored number. */
static size_t digits_of(ep_view number, bool stored)
{
    size_t digits = 0, zeros = 0, decimals = 0;
    for (size_t i = 0; i < number.length; i++) {
        bool is_digit = ep_is_digit(number.start[i]);
        digits += is_digit;
        zeros = number.start[i] == '0' ? zeros + 1 : is_digit ? 0 : zeros;
        decimals += decimals ? is_digit : strchr(".,", number.start[i]) != NULL;
    }
    return digits -
           (decimals && (stored || zeros + 1 >= decimals) ? (zeros < decimals ? zeros : decimals - 1) : 0);
}

static void take_value(ep_condition *condition, ep_view text)
{
    bool quoted = text.length > 1 && *text.start == '"' && text.start[text.length - 1] == '"';
    condition->text = quoted ? (ep_view){text.start + 1, text.length - 2} : text;
    if (quoted || condition->by == AS_PART)
        return;
    if (ep_read_date(text, &condition->date))
        condition->by = AS_DATE;
    else if (!memchr(text.start, ',', text.length) && ep_read_cell(text, '.', &condition->number) &&
             !condition->number.relation && strspn(text.start, "0123456789") <= MOST_DIGITS)
        condition->by = AS_NUMBER;
}

static bool parse(ep_input *input, const char *typed, const char *signs, ep_condition *condition,
                  ep_error *error)
{
    ep_view rest = ep_view_after(ep_view_of(typed), strcspn(typed, signs));
    ep_view name = ep_view_trim((ep_view){typed, (size_t)(rest.start - typed)});
    bool negated = ep_view_take(&rest, "!"), contains = ep_view_take(&rest, "~");
    *condition = (ep_condition){.typed = typed, .by = contains ? AS_PART : AS_TEXT};
    condition->if_below = negated || (!contains && ep_view_take(&rest, "<"));
    condition->if_above = negated || (!contains && ep_view_take(&rest, ">"));
    bool equals = contains || ep_view_take(&rest, "==") || ep_view_take(&rest, "=");
    condition->if_equal = equals && !negated;
    condition->orders = condition->if_below != condition->if_above;
    take_value(condition, ep_view_trim(rest));
    if (!name.length || (!equals && (negated || !(condition->if_below || condition->if_above))) ||
        ((condition->orders || contains) && !condition->text.length))
        return EP_FAIL(
            error, EP_BAD_CALL,
            "--where takes COL=TEXT, or the same with !=, <, <=, >, >= or ~, in quotes; not '%.60s'", typed);
    if (condition->orders && memchr(rest.start, ',', rest.length) && ep_is_number(condition->text))
        return EP_FAIL(error, EP_BAD_CALL, "--where '%.60s': decimals take a point, and thousands no mark",
                       typed);
    return ep_input_find(input, ep_label_of_view(name).text, &condition->column, error);
}

static bool refuse(const ep_condition *condition, const char *why, ep_error *error)
{
    return EP_FAIL(error, EP_BAD_CALL, "--where '%.60s': %s", condition->typed, why);
}

static void learn_order(ep_condition *condition, const ep_date *date)
{
    condition->day_first |= date->day_first;
    condition->month_first |= date->month_first && !date->year_first;
}

/* Looks at the first rows. Text would be compared letter by letter, where a number or a date was surely
   meant. */
static bool meet_column(ep_condition *condition, const ep_table *table, ep_error *error)
{
    const ep_column *column = &table->columns[condition->column];
    bool has_loose_dates = false, is_quoted = strchr(condition->typed, '"') != NULL;
    ep_date date;
    for (size_t r = table->layout.first; r < table->layout.end; r++)
        if (ep_read_date(ep_row_cell(&table->head.rows[r].row, condition->column), &date)) {
            learn_order(condition, &date);
            has_loose_dates |= !date.year_first;
        }
    if (condition->by != AS_TEXT || is_quoted || !condition->text.length)
        return true;
    if (condition->orders && has_loose_dates)
        return refuse(condition, "this column has dates, so give one, as in 2024-03-31", error);
    bool is_measured = column->seen.numbers && column->seen.numbers == column->seen.filled &&
                       (condition->orders || *column->unit);
    return !is_measured || ep_is_number(condition->text) ||
           !(condition->orders || ep_has_digit(condition->text)) ||
           refuse(condition, "this column has numbers, so give one, in its unit", error);
}

bool ep_bind_conditions(ep_input *input, ep_error *error)
{
    const ep_names *typed = &input->options.conditions;
    if (typed->count && !input->conditions &&
        !(input->conditions = ep_allocate(typed->count, sizeof *input->conditions)))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < typed->count; i++) {
        ep_condition *condition = &input->conditions[i];
        /* A column's name may have a tilde. */
        if (!parse(input, typed->items[i], "!<>=", condition, error) &&
            !parse(input, typed->items[i], "!<>=~", condition, error))
            return false;
        condition->day_first = input->options.date_order == 'd';
        condition->month_first = input->options.date_order == 'm';
        if (condition->column == EP_AT_COLUMN && !input->measured)
            return EP_FAIL(error, EP_BAD_CALL, "@column is the measured column, and here there is none");
        if (condition->column < EP_AT_SHEET && !meet_column(condition, &input->table, error))
            return false;
    }
    return true;
}

static bool keeps(const ep_condition *condition, double difference)
{
    return difference < 0 ? condition->if_below : difference > 0 ? condition->if_above : condition->if_equal;
}

static bool meets_date(const ep_table *table, ep_condition *condition, const ep_date *date, bool *met,
                       ep_error *error)
{
    bool timed = condition->date.time >= 0, verdicts[2];
    learn_order(condition, date);
    for (int day_first = 0; day_first < 2; day_first++)
        verdicts[day_first] = keeps(condition, ep_date_rank(date, day_first, timed) -
                                                   ep_date_rank(&condition->date, day_first, timed));
    *met = verdicts[condition->day_first];
    if (verdicts[0] == verdicts[1] || condition->day_first != condition->month_first)
        return true;
    refuse(condition,
           condition->day_first
               ? "this column has both the day and the month first; write its dates alike"
               : "nothing shows whether the day or the month comes first; give --dates dmy or --dates mdy",
           error);
    return ep_table_locate_cell(table, condition->column, error);
}

static void doubt(ep_table *table, ep_condition *condition, const char *caveat)
{
    if (!condition->doubted)
        ep_table_doubt(table, 0, caveat);
    condition->doubted = true;
}

/* The number to compare with, in the column's unit. A sheet stores what it shows as 15 % as 0.15. */
static bool find_bound(ep_table *table, ep_condition *condition, double *bound, ep_error *error)
{
    const ep_column *column = &table->columns[condition->column];
    ep_view unit = condition->number.unit;
    bool is_fraction =
        table->source.book &&
        ep_sheet_column_is(table->source.book, table->splitter.margin + condition->column, EP_SHOWS_PERCENT);
    *bound = condition->number.value;
    if (is_fraction && !unit.length && *bound > 1)
        doubt(table, condition, EP_SAY(BOUND_AS_FRACTION, condition->typed));
    if (is_fraction && ep_view_among(unit, "%"))
        return ep_read_decimal(ep_view_of(ep_label_of("%.15g", *bound / 100).text), '.', bound);
    return !unit.length || ep_same_unit(unit, ep_view_of(ep_column_unit(column))) ||
           refuse(
               condition,
               *ep_column_unit(column)
                   ? ep_label_of("the column is in %s, and nothing is converted", ep_column_unit(column)).text
                   : "the column has no unit; give the bare number, as its cells have it",
               error);
}

/* Lots 1.1 and 1.10 are equal as numbers. In a column of labels they differ; elsewhere that is a doubt. */
static bool is_other_label(ep_table *table, ep_condition *condition, ep_view cell)
{
    bool stored = table->source.book && cell.length > 5 && cell.start[cell.length - 5] == '.';
    size_t digits = digits_of(cell, stored), typed = digits_of(condition->text, false);
    bool is_fraction = condition->number.value != floor(condition->number.value);
    if (is_fraction && digits != typed &&
        ep_is_label_name(ep_view_of(table->columns[condition->column].name)))
        return true;
    if (condition->digits_met ? digits != condition->digits_met
                              : is_fraction && typed > digits && !table->source.book)
        doubt(table, condition, EP_SAY(EQUAL_AS_NUMBERS, condition->typed, ep_shown(cell).text));
    condition->digits_met = digits;
    return false;
}

static bool meets_number(ep_table *table, ep_condition *condition, ep_view cell, bool *met, ep_error *error)
{
    ep_number number;
    double bound;
    ep_cell_status status = ep_table_number(table, condition->column, &number, error);
    *met = false;
    if (status != EP_CELL_NUMBER)
        return status != EP_CELL_FAILED;
    if (!find_bound(table, condition, &bound, error))
        return false;
    bool differs = number.value == bound && !condition->orders && !condition->number.unit.length &&
                   is_other_label(table, condition, cell);
    *met = keeps(condition, differs ? 1 : number.value - bound);
    return true;
}

/* An empty cell is neither below nor above anything. Text where a number or a date is to be ordered is an
   error. */
static bool meets(ep_input *input, ep_condition *condition, bool *met, ep_error *error)
{
    ep_view cell = condition->column == EP_AT_ROW ? ep_view_of("") : ep_input_cell(input, condition->column);
    ep_number number = {.value = (double)input->table.row.line};
    ep_date date;
    bool is_origin = condition->column >= EP_AT_SHEET, is_missing = ep_is_missing(cell);
    if (condition->by == AS_NUMBER && !is_origin && (condition->orders || ep_is_number(cell)))
        return meets_number(&input->table, condition, cell, met, error);
    if (condition->by == AS_DATE && ep_read_date(cell, &date))
        return meets_date(&input->table, condition, &date, met, error);
    if (condition->by == AS_DATE && condition->orders && !is_missing) {
        ep_set_error(error, EP_BAD_DATA, "'%.*s' is not a date, which --where '%.60s' needs", EP_SHOWN(cell),
                     condition->typed);
        return ep_table_locate_cell(&input->table, condition->column, error);
    }
    if (condition->by == AS_NUMBER && is_origin &&
        (condition->column == EP_AT_ROW || ep_read_cell(cell, '.', &number))) {
        *met = ep_same_unit(condition->number.unit,
                            condition->column == EP_AT_ROW ? ep_view_of("") : number.unit)
                   ? keeps(condition, number.value - condition->number.value)
                   : !condition->orders && keeps(condition, 1);
        return true;
    }
    ep_folded own = ep_fold(cell), asked = ep_fold(condition->text);
    *met = keeps(condition, condition->by == AS_PART ? !strstr(own.text, asked.text)
                                                     : strverscmp(own.text, asked.text)) &&
           !(condition->orders && is_missing);
    return true;
}

bool ep_meets_conditions(ep_input *input, bool about_column, bool *met, ep_error *error)
{
    *met = true;
    for (size_t i = 0; i < input->options.conditions.count; i++) {
        ep_condition *condition = &input->conditions[i];
        if ((condition->column == EP_AT_COLUMN) != about_column)
            continue;
        bool is_empty =
            condition->column < EP_AT_SHEET && !ep_row_cell(&input->table.row, condition->column).length;
        condition->empty += is_empty;
        condition->filled += !is_empty && (condition->filled || !condition->empty);
        if (*met && !meets(input, condition, met, error))
            return false;
    }
    return true;
}

/* A column of remarks seldom has one in its first row, and measurements are seldom missing so often. */
void ep_doubt_conditions(ep_input *input)
{
    ep_table *table = &input->table;
    for (size_t i = 0; i < input->options.conditions.count; i++) {
        const ep_condition *condition = &input->conditions[i];
        if (!condition->filled || !condition->empty || !condition->text.length ||
            (condition->orders && 2 * condition->empty < condition->filled))
            continue;
        const char *name = table->columns[condition->column].name;
        if (!input->measured || strcmp(input->measured, name) != 0)
            ep_table_doubt(table, 0, EP_SAY(LABEL_WRITTEN_ONCE, name));
    }
}

bool ep_refuse_selection(const ep_input *input, ep_error *error)
{
    ep_label list = {""};
    for (size_t i = 0; i < input->options.conditions.count; i++)
        list = ep_label_of("%s --where '%.100s'", list.text, input->options.conditions.items[i]);
    return EP_FAIL(error, EP_BAD_DATA, "%s: no value is left by%s", ep_input_name(input, 0), list.text);
}
