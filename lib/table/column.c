#include "table/column.h"

#include "numeric/decimal.h"
#include "table/words.h"
#include "workbook/workbook.h"

#include <math.h>
#include <stdlib.h>

void ep_column_observe(ep_column *column, ep_view cell)
{
    if (ep_is_missing(cell))
        return;
    ep_column_evidence *seen = &column->seen;
    ep_readings both = ep_read_both_ways(cell);
    seen->filled++;
    seen->with_digits += ep_has_digit(cell);
    if (!both.as_point && !both.as_comma)
        return;
    seen->numbers++;
    seen->points += !both.as_comma;
    seen->commas += !both.as_point;
    double size = fabs(both.as_point ? both.point.value : both.comma.value);
    if (!both.doubtful && size > 0) {
        seen->log_size += log(size);
        seen->sized++;
    }
}

bool ep_column_is_numeric(const ep_column *column)
{
    return column->seen.numbers && 3 * column->seen.numbers >= column->seen.filled;
}

/* Whether the column's other values are nearer to a doubtful cell's larger reading than to its smaller. */
static bool size_favours_thousands(const ep_column *column, const ep_readings *both)
{
    return column->seen.sized && 2 * column->seen.log_size / (double)column->seen.sized >
                                     log(fabs(both->point.value * both->comma.value));
}

/* The decimal mark that a cell calls for in a column that has none yet; 0 if nobody can tell. */
static char settle_mark(const ep_column *column, const ep_readings *both, const ep_mark_context *context)
{
    const ep_column_evidence *seen = &column->seen;
    if (seen->points || seen->commas)
        return seen->points >= seen->commas ? '.' : ',';
    if (!both->doubtful)
        return both->as_point ? '.' : ',';
    bool has_point = fabs(both->point.value) < fabs(both->comma.value);
    if (context->delimiter == ',')
        return has_point && !context->commas ? '.' : 0;
    if (size_favours_thousands(column, both))
        return 0;
    if (has_point)
        return !context->commas && (context->delimiter != ';' || context->points) ? '.' : 0;
    return !context->points && (context->delimiter == ';' || context->commas) ? ',' : 0;
}

static bool ask_for_mark(ep_view cell, const ep_readings *both, ep_error *error)
{
    return EP_FAIL(error, EP_BAD_DATA,
                   "'%.*s' could be %.10g or %.10g; give --decimal point or --decimal comma", EP_SHOWN(cell),
                   both->point.value, both->comma.value);
}

static bool apply_mark(ep_column *column, ep_view cell, const ep_readings *both,
                       const ep_mark_context *context, ep_number *number, ep_error *error)
{
    bool needs_mark = both->doubtful || both->as_point != both->as_comma;
    if (context->delimiter == EP_SHEET_CELLS && !both->doubtful) { /* stored numbers beside typed ones */
        *number = both->as_point ? both->point : both->comma;
        return true;
    }
    if (!column->mark && needs_mark) {
        column->mark = settle_mark(column, both, context);
        if (!column->mark)
            return ask_for_mark(cell, both, error);
    }
    bool comma = column->mark == ',';
    if (!(comma ? both->as_comma : both->as_point))
        return EP_FAIL(error, EP_BAD_DATA,
                       "'%.*s' has a decimal %s, but column '%s' is read with a decimal %s; correct the "
                       "cell, or check --decimal",
                       EP_SHOWN(cell), comma ? "point" : "comma", column->name, comma ? "comma" : "point");
    *number = comma ? both->comma : both->point;
    /* 504,123 among values near 500.0 is more likely a slip than half a million. */
    bool as_thousands =
        both->doubtful && fabs(number->value) > fabs((comma ? both->point : both->comma).value);
    return !as_thousands || column->mark_given || size_favours_thousands(column, both) ||
           ask_for_mark(cell, both, error);
}

static bool check_unit(ep_column *column, ep_view cell, ep_view typed, ep_error *error)
{
    if (!column->typed_unit)
        column->typed_unit = ep_view_copy(typed);
    if (!column->typed_unit)
        return EP_NO_MEMORY(error);
    const char *expected = ep_column_unit(column);
    if (ep_view_equal(typed, ep_view_of(expected)) ||
        (typed.length ? ep_same_unit(typed, ep_view_of(expected)) : *column->unit))
        return true;
    return EP_FAIL(error, EP_BAD_DATA,
                   "mixed units in column '%s': '%.*s' among values %s%s; convert them to one unit",
                   column->name, EP_SHOWN(cell), *expected ? "in " : "without a unit", expected);
}

ep_cell_status ep_column_read(ep_column *column, ep_view cell, const ep_mark_context *context,
                              ep_number *number, ep_error *error)
{
    number->relation = 0;
    /* In a sheet, only typed text has just three digits after a point. */
    bool stored =
        context->delimiter == EP_SHEET_CELLS && (cell.length < 4 || cell.start[cell.length - 4] != '.');
    if (column->typed_unit && !*column->typed_unit &&
        ep_read_decimal(cell, (char)(stored ? '.' : column->mark), &number->value))
        return EP_CELL_NUMBER;
    if (ep_is_missing(cell))
        return EP_CELL_MISSING;
    ep_readings both = ep_read_both_ways(cell);
    if (!both.as_point && !both.as_comma) {
        if (ep_view_equal(cell, ep_view_of(EP_UNSAVED_FORMULA)))
            ep_set_error(error, EP_BAD_DATA,
                         "the formula in column '%s' has no saved result, which a spreadsheet adds when it "
                         "saves the file",
                         column->name);
        else
            ep_set_error(error, EP_BAD_DATA, "'%.*s' in column '%s' is not a number", EP_SHOWN(cell),
                         column->name);
        return EP_CELL_TEXT;
    }
    bool read = apply_mark(column, cell, &both, context, number, error) &&
                check_unit(column, cell, number->unit, error);
    return read ? EP_CELL_NUMBER : EP_CELL_FAILED;
}

const char *ep_column_unit(const ep_column *column)
{
    bool typed = column->typed_unit && *column->typed_unit;
    return typed && !ep_is_unit(ep_view_of(column->unit)) ? column->typed_unit : column->unit;
}

void ep_column_free(ep_column *column)
{
    free(column->name);
    free(column->unit);
    free(column->typed_unit);
}
