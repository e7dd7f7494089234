/* OpenDocument spreadsheets, whose sheets all stand in one part. */
#include "workbook/format.h"

#include "base/memory.h"

#define CONTENT "content.xml"

typedef struct {
    ep_workbook *book;
    size_t wanted, sheets; /* the second counts those that have begun */
    size_t row, column, row_times, cell_times;
    bool is_stored, is_number; /* the value is an attribute's, not the text that is shown */
    bool is_unsaved, row_has_cells;
} reader;

static size_t times_of(const char **attributes, const char *name)
{
    unsigned long times = strtoul(ep_attribute(attributes, name), NULL, 10);
    return times < 1 ? 1 : times < EP_SHEET_ROWS ? times : EP_SHEET_ROWS;
}

static void begin_cell(reader *state, const char **attributes)
{
    static const char *const stored[] = {"value", "date-value", "boolean-value"};
    ep_text *value = &state->book->value;
    bool is_error = false;
    for (const char **attribute = attributes; *attribute; attribute += 2)
        is_error |= strstr(*attribute, "value-type") && ep_is_named(attribute[1], "error");
    value->length = 0;
    state->is_number = false;
    for (size_t i = 0; i < EP_COUNT(stored) && !is_error && !value->length; i++) {
        ep_text_add(value, ep_attribute(attributes, stored[i]));
        state->is_number = i == 0 && value->length;
    }
    state->is_stored = value->length > 0;
    state->is_unsaved = !state->is_stored && *ep_attribute(attributes, "formula");
    state->cell_times = times_of(attributes, "number-columns-repeated");
    ep_grid_merge(&state->book->grid,
                  (ep_merged){.row = state->row,
                              .last_row = state->row + times_of(attributes, "number-rows-spanned") - 1,
                              .column = state->column});
}

static void end_cell(reader *state)
{
    ep_grid *grid = &state->book->grid;
    ep_view value = state->is_unsaved
                        ? ep_view_of(EP_UNSAVED_FORMULA)
                        : (ep_view){ep_text_string(&state->book->value), state->book->value.length};
    for (size_t i = 0; value.length && i < state->cell_times && !grid->fault; i++)
        (state->is_number ? ep_grid_put_decimal : ep_grid_put_text)(grid, state->row, state->column + i,
                                                                    value);
    state->row_has_cells |= value.length > 0;
    state->column += state->column < EP_SHEET_ROWS ? state->cell_times : 0;
}

static void on_start(ep_part *part, const char *element, const char **attributes)
{
    reader *state = part->context;
    ep_view name = ep_view_of(element);
    if (ep_is_named(element, "table-cell")) {
        begin_cell(state, attributes);
    } else if (ep_is_named(element, "p") && !state->is_stored) {
        part->text = &state->book->value;
        ep_text_add(part->text, part->text->length ? " " : "");
        state->is_unsaved = false;
    } else if (ep_is_named(element, "table-row")) {
        state->column = 0;
        state->row_has_cells = false;
        state->row_times = times_of(attributes, "number-rows-repeated");
        state->book->grid.hidden =
            ep_view_among(ep_view_of(ep_attribute(attributes, "visibility")), "collapse|filter");
    } else if (part->text && ep_view_among(name, "s|tab|line-break")) {
        ep_text_add(part->text, " ");
    } else if (ep_is_named(element, "covered-table-cell")) {
        state->column += state->column < EP_SHEET_ROWS ? times_of(attributes, "number-columns-repeated") : 0;
        part->skipped = part->depth;
    } else if (ep_is_named(element, "table")
                   ? state->sheets++ != state->wanted
                   : !ep_view_among(name, "document-content|body|spreadsheet|table-rows|table-row-group|"
                                          "table-header-rows|span|a")) {
        part->skipped = part->depth; /* also remarks and drawings */
    }
}

static void on_end(ep_part *part, const char *element)
{
    reader *state = part->context;
    if (ep_is_named(element, "p")) {
        part->text = NULL;
    } else if (ep_is_named(element, "table-cell")) {
        end_cell(state);
    } else if (ep_is_named(element, "table-row")) {
        if (state->row_has_cells)
            ep_grid_repeat_row(&state->book->grid, state->row_times - 1);
        state->row += state->row < EP_SHEET_ROWS ? state->row_times : 0;
    }
}

static void list_sheet(ep_part *part, const char *element, const char **attributes)
{
    if (ep_is_named(element, "table") &&
        !ep_add_sheet(part->context, ep_view_of(ep_attribute(attributes, "name")), false))
        part->fault = "too many sheets";
    if (!ep_view_among(ep_view_of(element), "document-content|body|spreadsheet"))
        part->skipped = part->depth;
}

static void find_encryption(ep_part *part, const char *element, const char **attributes)
{
    (void)attributes;
    *(bool *)part->context |= ep_is_named(element, "encryption-data");
}

static bool open_book(ep_workbook *book, ep_error *error)
{
    bool encrypted = false;
    ep_part sheets = {.on_start = list_sheet, .context = book},
            manifest = {.on_start = find_encryption, .context = &encrypted};
    if (ep_part_parse_whole(sheets, book->path, CONTENT, EP_MOST_UNPACKED, error))
        return true;
    ep_part_parse_whole(manifest, book->path, "META-INF/manifest.xml", EP_MOST_CELL_BYTES, &(ep_error){0});
    return encrypted && EP_ENCRYPTED(error);
}

static bool start_sheet(ep_workbook *book, const ep_sheet *sheet, ep_error *error)
{
    reader *state = book->reader;
    *state = (reader){.book = book, .wanted = sheet->position};
    book->part = (ep_part){.on_start = on_start, .on_end = on_end, .context = state};
    return ep_part_open(&book->part, book->path, CONTENT, EP_MOST_UNPACKED, error);
}

static bool read_cells(ep_workbook *book, bool *ended, ep_error *error)
{
    reader *state = book->reader;
    bool read = ep_part_parse(&book->part, ended, error);
    *ended |= state->sheets > state->wanted + 1;
    return read;
}

const ep_workbook_format ep_ods_format = {sizeof(reader), open_book, start_sheet, read_cells, NULL};
