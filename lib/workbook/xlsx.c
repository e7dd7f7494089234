/* The sheets of Office Open XML workbooks (ECMA-376). xlsx_index.c reads what they share. */
#include "workbook/format.h"

#include "numeric/decimal.h"

#include <stdlib.h>

/* Up to this size, a sheet is searched for merged cells in any case; beyond it, once a cell is missing. */
enum { SMALL_SHEET = 16 << 20 };

typedef enum { NUMBER, SHARED, BOOLEAN, TEXT, INLINE } cell_kind;

typedef struct {
    ep_workbook *book;
    const char *name;
    size_t rows, columns, style; /* the first two count up to and with the current cell */
    cell_kind kind;
    bool has_formula, has_value, in_string;
} reader;

static size_t take_whole(const char **text)
{
    size_t number = 0;
    for (; ep_is_digit(**text); ++*text)
        number = number > UINT32_MAX / 100 ? number : 10 * number + (size_t)(**text - '0');
    return number;
}

/* The column of "AB12", from 1. */
static size_t take_letters(const char **text)
{
    size_t column = 0;
    for (; **text >= 'A' && **text <= 'Z'; ++*text)
        column = column > EP_SHEET_COLUMNS ? column : 26 * column + (size_t)(**text - 'A' + 1);
    return column;
}

static void begin_cell(reader *state, const char **attributes)
{
    state->columns++;
    state->kind = NUMBER;
    state->style = state->book->value.length = 0;
    state->has_formula = state->has_value = false;
    for (; *attributes; attributes += 2) {
        const char *value = attributes[1];
        if (ep_is_named(*attributes, "r"))
            state->columns = take_letters(&value);
        else if (ep_is_named(*attributes, "s"))
            state->style = take_whole(&value);
        else if (ep_is_named(*attributes, "t") && *value != 'n')
            state->kind = ep_is_named(value, "s") ? SHARED
                          : *value == 'b'         ? BOOLEAN
                          : *value == 'i'         ? INLINE
                                                  : TEXT;
    }
}

/* "B2:C3", from 0. */
static ep_merged take_range(const char *text)
{
    ep_merged range = {.column = take_letters(&text) - 1};
    range.row = take_whole(&text) - 1;
    text += *text == ':';
    range.last_column = take_letters(&text) - 1;
    range.last_row = take_whole(&text) - 1;
    return range;
}

static bool is_hidden(const char **attributes)
{
    const char *hidden = ep_attribute(attributes, "hidden");
    return *hidden == '1' || *hidden == 't';
}

/* A cell may store both a value and a string, and its type says which counts. */
static void begin_value(ep_part *part, reader *state, bool is_string)
{
    ep_text *value = &state->book->value;
    if (value->length && is_string != (state->kind == INLINE)) {
        part->skipped = part->depth;
        return;
    }
    value->length = 0;
    state->has_value = true;
    state->in_string = is_string;
    part->text = is_string ? NULL : value;
}

static void start_other(ep_part *part, ep_grid *grid, const char *element, const char **attributes)
{
    if (ep_is_named(element, "col") && is_hidden(attributes))
        ep_grid_mark_columns(grid, strtoul(ep_attribute(attributes, "min"), NULL, 10) - 1,
                             strtoul(ep_attribute(attributes, "max"), NULL, 10) - 1, EP_IS_HIDDEN);
    if (ep_is_named(element, "mergeCell") && grid->find_merged) {
        ep_merged range = take_range(ep_attribute(attributes, "ref"));
        if (range.last_row > range.row)
            part->fault = "merged cells hide values of a very large sheet";
    }
    if (part->depth > 1 && !ep_view_among(ep_view_of(element), "sheetData|cols|mergeCells"))
        part->skipped = part->depth;
}

static void on_start(ep_part *part, const char *element, const char **attributes)
{
    reader *state = part->context;
    if (state->in_string) {
        ep_follow_rich_text(part, element, attributes, &state->book->value, 0);
    } else if (ep_is_named(element, "c")) {
        begin_cell(state, attributes);
    } else if (ep_is_named(element, "v") || ep_is_named(element, "is") || ep_is_named(element, "t")) {
        begin_value(part, state, *element == 'i');
    } else if (ep_is_named(element, "row")) {
        const char *number = ep_attribute(attributes, "r");
        state->rows = *number ? take_whole(&number) : state->rows + 1;
        state->columns = 0;
        state->book->grid.hidden = is_hidden(attributes);
    } else {
        state->has_formula |= ep_is_named(element, "f");
        start_other(part, &state->book->grid, element, attributes);
    }
}

static void end_cell(reader *state)
{
    ep_workbook *book = state->book;
    bool is_text = state->kind >= TEXT;
    if (is_text)
        ep_decode_escapes(&book->value, 0);
    ep_view value = {ep_text_string(&book->value), book->value.length};
    size_t row = state->rows - 1, column = state->columns - 1;
    double number;
    if (state->has_formula && !value.length && !(is_text && state->has_value))
        ep_grid_put_text(&book->grid, row, column, ep_view_of(EP_UNSAVED_FORMULA));
    else if (!value.length || is_text)
        ep_grid_put_text(&book->grid, row, column, value);
    else if (state->kind == SHARED)
        ep_put_shared_string(book, row, column,
                             ep_is_digit(*value.start) ? take_whole(&value.start) : SIZE_MAX);
    else if (state->kind == BOOLEAN)
        ep_grid_put_text(&book->grid, row, column,
                         ep_view_of(ep_view_among(value, "1|true") ? "TRUE" : "FALSE"));
    else if (ep_showing_of(&book->styles, state->style) != EP_AS_NUMBER &&
             ep_read_decimal(value, '.', &number))
        ep_put_styled(book, row, column, number, state->style);
    else
        ep_grid_put_decimal(&book->grid, row, column, value);
}

static void on_end(ep_part *part, const char *element)
{
    reader *state = part->context;
    part->text = NULL;
    state->in_string = state->in_string && !ep_is_named(element, "is");
    if (ep_is_named(element, "c"))
        end_cell(state);
}

static void take_merged(ep_grid *grid, const char *tag)
{
    const char *end = strchr(tag, '>'), *range = strstr(tag, "ref=");
    if (end && range && range + strlen("ref=") < end)
        ep_grid_merge(grid, take_range(range + strlen("ref=\"")));
}

/* They are listed after the cells, so the part is unpacked again, and searched without being parsed. */
static void find_merged(ep_grid *grid, void *context)
{
    enum { PIECE = 1 << 16, LONGEST_TAG = 256 };
    const reader *state = context;
    char bytes[LONGEST_TAG + PIECE + 1];
    ep_part part = {0};
    ep_error error;
    size_t kept = 0, length = 1;
    bool read = ep_part_open(&part, state->book->archive, state->name, EP_MOST_UNPACKED, &error);
    while (length && (read = read && ep_part_unpack(&part, bytes + kept, PIECE, &length, &error))) {
        size_t end = kept + length;
        bytes[end] = '\0';
        const char *last = memrchr(bytes, '<', end);
        kept = length && last && bytes + end - last < LONGEST_TAG ? (size_t)(bytes + end - last) : 0;
        for (const char *tag = bytes; (tag = strstr(tag, "mergeCell ")) && tag < bytes + end - kept; tag++)
            if (tag > bytes && (tag[-1] == '<' || tag[-1] == ':'))
                take_merged(grid, tag);
        memmove(bytes, bytes + end - kept, kept);
    }
    if (!read)
        grid->fault = "a part fails its checksum";
    ep_part_close(&part);
}

static bool start_sheet(ep_workbook *book, const ep_sheet *sheet, ep_error *error)
{
    reader *state = book->reader;
    *state = (reader){.book = book, .name = sheet->part};
    ep_part_close(&book->part);
    book->part = (ep_part){.on_start = on_start, .on_end = on_end, .context = state};
    if (!ep_part_open(&book->part, book->archive, sheet->part, EP_MOST_UNPACKED, error))
        return false;
    book->grid.context = state;
    if (book->part.size > SMALL_SHEET)
        book->grid.find_merged = find_merged;
    else
        find_merged(&book->grid, state);
    return true;
}

static bool read_cells(ep_workbook *book, bool *ended, ep_error *error)
{
    return ep_part_parse(&book->part, ended, error);
}

const ep_workbook_format ep_xlsx_format = {sizeof(reader), ep_read_xlsx_index, start_sheet, read_cells, NULL};
