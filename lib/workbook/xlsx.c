/* The sheets of Office Open XML workbooks (ECMA-376). xlsx_index.c reads what they share. */
#include "workbook/format.h"

#include "numeric/decimal.h"

typedef enum { NUMBER, SHARED, BOOLEAN, TEXT } cell_kind;

typedef struct {
    ep_workbook *book;
    const char *name;
    size_t rows, columns, style; /* the first two count up to and with the current cell */
    cell_kind kind;
    bool has_formula, has_value;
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
            state->kind = ep_is_named(value, "s") ? SHARED : *value == 'b' ? BOOLEAN : TEXT;
    }
}

static void on_start(ep_part *part, const char *element, const char **attributes)
{
    reader *state = part->context;
    if (ep_is_named(element, "c")) {
        begin_cell(state, attributes);
    } else if (ep_is_named(element, "v") || ep_is_named(element, "t")) {
        part->text = &state->book->value;
        state->has_value = true;
    } else if (ep_is_named(element, "row")) {
        const char *number = ep_attribute(attributes, "r"), *hidden = ep_attribute(attributes, "hidden");
        state->rows = *number ? take_whole(&number) : state->rows + 1;
        state->columns = 0;
        state->book->grid.hidden = *hidden == '1' || *hidden == 't';
    } else if (part->depth > 1 && !ep_is_named(element, "sheetData") && !ep_is_named(element, "is") &&
               !ep_is_named(element, "r")) {
        state->has_formula |= ep_is_named(element, "f");
        part->skipped = part->depth;
    }
}

static void end_cell(reader *state)
{
    ep_workbook *book = state->book;
    ep_view value = {ep_text_string(&book->value), book->value.length};
    size_t row = state->rows - 1, column = state->columns - 1;
    double number;
    if (state->has_formula && !value.length && !(state->kind == TEXT && state->has_value))
        ep_grid_put_text(&book->grid, row, column, ep_view_of(EP_UNSAVED_FORMULA));
    else if (!value.length || state->kind == TEXT)
        ep_grid_put_text(&book->grid, row, column, value);
    else if (state->kind == SHARED)
        ep_put_shared_string(book, row, column,
                             ep_is_digit(*value.start) ? take_whole(&value.start) : SIZE_MAX);
    else if (state->kind == BOOLEAN)
        ep_grid_put_text(&book->grid, row, column,
                         ep_view_of(ep_view_among(value, "1|true") ? "TRUE" : "FALSE"));
    else if (ep_is_date_style(&book->styles, state->style) && ep_read_decimal(value, '.', &number))
        ep_put_styled(book, row, column, number, state->style);
    else
        ep_grid_put_decimal(&book->grid, row, column, value);
}

static void on_end(ep_part *part, const char *element)
{
    part->text = NULL;
    if (ep_is_named(element, "c"))
        end_cell(part->context);
}

static void take_range(ep_grid *grid, const char *tag)
{
    const char *end = strchr(tag, '>'), *range = strstr(tag, "ref=");
    if (!end || !range || range + strlen("ref=") >= end)
        return;
    range += strlen("ref=\"");
    size_t column = take_letters(&range), row = take_whole(&range);
    range += *range == ':';
    take_letters(&range);
    size_t last_row = take_whole(&range);
    if (row && last_row)
        ep_grid_merge(grid, (ep_merged){.row = row - 1, .last_row = last_row - 1, .column = column - 1});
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
    bool read = ep_part_open(&part, state->book->path, state->name, EP_MOST_UNPACKED, &error);
    while (length && (read = read && ep_part_unpack(&part, bytes + kept, PIECE, &length, &error))) {
        size_t end = kept + length;
        bytes[end] = '\0';
        const char *last = memrchr(bytes, '<', end);
        kept = length && last && bytes + end - last < LONGEST_TAG ? (size_t)(bytes + end - last) : 0;
        for (const char *tag = bytes; (tag = strstr(tag, "mergeCell ")) && tag < bytes + end - kept; tag++)
            if (tag > bytes && (tag[-1] == '<' || tag[-1] == ':'))
                take_range(grid, tag);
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
    book->part = (ep_part){.on_start = on_start, .on_end = on_end, .context = state};
    book->grid.find_merged = find_merged;
    book->grid.context = state;
    return ep_part_open(&book->part, book->path, sheet->part, EP_MOST_UNPACKED, error);
}

static bool read_cells(ep_workbook *book, bool *ended, ep_error *error)
{
    return ep_part_parse(&book->part, ended, error);
}

const ep_workbook_format ep_xlsx_format = {sizeof(reader), ep_read_xlsx_index, start_sheet, read_cells, NULL};
