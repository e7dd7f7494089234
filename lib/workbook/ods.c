/* OpenDocument spreadsheets, whose sheets all stand in one part. */
#include "workbook/format.h"

#include "base/memory.h"
#include "numeric/decimal.h"

#include <math.h>

#define CONTENT "content.xml"

typedef struct {
    size_t row, column, row_times, cell_times;
    size_t declared_columns;
    bool is_stored, is_number; /* the value is an attribute's, not the text that is shown */
    bool is_unsaved, row_has_cells;
    double duration; /* in seconds, or NaN */
} place;

typedef struct {
    ep_workbook *book;
    size_t wanted, sheets; /* the second counts those that have begun */
    size_t depth;          /* of the sheet that is being read, or 0 */
    bool has_ended;
    place at;
    ep_label style;                                   /* the name of the one that is being defined */
    ep_dictionary hidden, raised, lowered, durations; /* names of styles */
} reader;

static bool names_one_of(const ep_dictionary *styles, const char **attributes, const char *attribute)
{
    return ep_dictionary_find(styles, ep_view_of(ep_attribute(attributes, attribute)), &(uint32_t){0});
}

static bool has_style(const ep_dictionary *styles, const char **attributes)
{
    return names_one_of(styles, attributes, "style-name");
}

/* "PT412H30M00S"; NaN for anything else. */
static double seconds_of(const char *duration)
{
    static const char letters[] = "DHMS";
    static const double units[] = {86400, 3600, 60, 1};
    double seconds = *duration == 'P' ? 0 : NAN, number;
    for (size_t digits; *(duration += strspn(duration, "PT")); duration += digits + 1) {
        digits = strspn(duration, "0123456789.");
        if (!duration[digits] || !strchr(letters, duration[digits]) ||
            !ep_read_decimal((ep_view){duration, digits}, '.', &number))
            return NAN;
        seconds += number * units[strchr(letters, duration[digits]) - letters];
    }
    return seconds;
}

static size_t times_of(const char **attributes, const char *name)
{
    unsigned long times = strtoul(ep_attribute(attributes, name), NULL, 10);
    return times < 1 ? 1 : times < EP_SHEET_ROWS ? times : EP_SHEET_ROWS;
}

static void begin_cell(reader *state, const char **attributes)
{
    static const char *const stored[] = {"value", "date-value", "boolean-value", "string-value"};
    ep_text *value = &state->book->value;
    bool is_error = false;
    for (const char **attribute = attributes; *attribute; attribute += 2)
        is_error |= strstr(*attribute, "value-type") && ep_is_named(attribute[1], "error");
    value->length = 0;
    state->at.is_number = false;
    for (size_t i = 0; i < EP_COUNT(stored) && !is_error && !value->length; i++) {
        ep_text_add(value, ep_attribute(attributes, stored[i]));
        state->at.is_number = i == 0 && value->length;
    }
    double seconds = seconds_of(ep_attribute(attributes, "time-value"));
    bool is_duration = !isnan(seconds) && (seconds >= 86400 || has_style(&state->durations, attributes) ||
                                           ep_sheet_column_is(state->book, state->at.column, EP_SHOWS_HOURS));
    state->at.duration = is_duration ? seconds : NAN;
    if (ep_is_named(ep_attribute(attributes, "value-type"), "percentage"))
        ep_grid_mark_columns(&state->book->grid, state->at.column, state->at.column, EP_SHOWS_PERCENT);
    state->at.is_stored = value->length > 0 || !isnan(state->at.duration);
    state->at.is_unsaved = !state->at.is_stored && *ep_attribute(attributes, "formula");
    state->at.cell_times = times_of(attributes, "number-columns-repeated");
    ep_grid_merge(&state->book->grid,
                  (ep_merged){.row = state->at.row,
                              .last_row = state->at.row + times_of(attributes, "number-rows-spanned") - 1,
                              .column = state->at.column,
                              .last_column = state->at.column});
}

static void end_cell(reader *state)
{
    ep_grid *grid = &state->book->grid;
    ep_view value = state->at.is_unsaved
                        ? ep_view_of(EP_UNSAVED_FORMULA)
                        : (ep_view){ep_text_string(&state->book->value), state->book->value.length};
    bool is_filled = value.length || state->at.is_stored;
    for (size_t i = 0; is_filled && i < state->at.cell_times && !grid->fault; i++)
        if (isnan(state->at.duration))
            (state->at.is_number ? ep_grid_put_decimal : ep_grid_put_text)(grid, state->at.row,
                                                                           state->at.column + i, value);
        else
            ep_grid_put_duration(grid, state->at.row, state->at.column + i, state->at.duration);
    state->at.row_has_cells |= is_filled;
    state->at.column += state->at.column < EP_SHEET_ROWS ? state->at.cell_times : 0;
}

static bool is_hidden(const char **attributes)
{
    return ep_view_among(ep_view_of(ep_attribute(attributes, "visibility")), "collapse|filter");
}

static void declare_columns(reader *state, const char **attributes)
{
    size_t first = state->at.declared_columns;
    state->at.declared_columns +=
        first < EP_SHEET_COLUMNS ? times_of(attributes, "number-columns-repeated") : 0;
    ep_grid_mark_columns(
        &state->book->grid, first, state->at.declared_columns - 1,
        (is_hidden(attributes) ? EP_IS_HIDDEN : 0U) |
            (names_one_of(&state->durations, attributes, "default-cell-style-name") ? EP_SHOWS_HOURS : 0U));
}

static void start_in_text(ep_part *part, const reader *state, ep_view element, const char **attributes)
{
    if (ep_view_among(element, "s|tab|line-break"))
        ep_text_add(part->text, " ");
    else if (!ep_view_among(element, "span|a"))
        part->skipped = part->depth;
    else if (has_style(&state->raised, attributes) || has_style(&state->lowered, attributes))
        ep_set_off_run(part->text, 0, has_style(&state->raised, attributes));
}

static void on_start(ep_part *part, const char *element, const char **attributes)
{
    reader *state = part->context;
    ep_view name = ep_view_of(element);
    if (part->text) {
        start_in_text(part, state, name, attributes);
    } else if (ep_is_named(element, "table-cell")) {
        begin_cell(state, attributes);
    } else if (ep_is_named(element, "p") && !state->at.is_stored) {
        part->text = &state->book->value;
        ep_text_add(part->text, part->text->length ? " " : "");
        state->at.is_unsaved = false;
    } else if (ep_is_named(element, "table-row")) {
        state->at.column = 0;
        state->at.row_has_cells = false;
        state->at.row_times = times_of(attributes, "number-rows-repeated");
        state->book->grid.hidden = is_hidden(attributes);
    } else if (ep_is_named(element, "table-column")) {
        declare_columns(state, attributes);
    } else if (ep_is_named(element, "covered-table-cell")) {
        state->at.column +=
            state->at.column < EP_SHEET_ROWS ? times_of(attributes, "number-columns-repeated") : 0;
        part->skipped = part->depth;
    } else if (ep_is_named(element, "table") && !state->depth && state->sheets++ == state->wanted) {
        state->depth = part->depth;
    } else if (!ep_view_among(
                   name, "document-content|body|spreadsheet|table-rows|table-row-group|table-header-rows|"
                         "table-columns|table-column-group|table-header-columns")) {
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
        if (state->at.row_has_cells)
            ep_grid_repeat_row(&state->book->grid, state->at.row_times - 1);
        state->at.row += state->at.row < EP_SHEET_ROWS ? state->at.row_times : 0;
    } else if (part->depth == state->depth) {
        state->depth = 0;
        state->has_ended = true;
        ep_part_pause(part);
    }
}

static void note_style(ep_part *part, reader *state, const char *element, const char **attributes)
{
    const char *position = ep_attribute(attributes, "text-position");
    ep_dictionary *kind = NULL;
    if (ep_is_named(element, "style") || ep_is_named(element, "time-style"))
        state->style = ep_label_of("%s", ep_attribute(attributes, "name"));
    if (ep_is_named(ep_attribute(attributes, "truncate-on-overflow"), "false") ||
        names_one_of(&state->durations, attributes, "data-style-name"))
        kind = &state->durations;
    if (ep_is_named(element, "table-properties") && ep_is_named(ep_attribute(attributes, "display"), "false"))
        kind = &state->hidden;
    if (*position && *position != '0') /* "super", "sub" or a percentage */
        kind = *position == '-' || strncmp(position, "sub", strlen("sub")) == 0 ? &state->lowered
                                                                                : &state->raised;
    if (kind && !ep_dictionary_add(kind, ep_view_of(state->style.text), &(uint32_t){0}))
        part->fault = "too many styles";
}

static void list_sheet(ep_part *part, const char *element, const char **attributes)
{
    reader *state = part->context;
    if (!ep_is_named(element, "table"))
        note_style(part, state, element, attributes);
    else if (!ep_add_sheet(state->book, ep_view_of(ep_attribute(attributes, "name")),
                           has_style(&state->hidden, attributes)))
        part->fault = "too many sheets";
    if (!ep_view_among(ep_view_of(element),
                       "document-content|body|spreadsheet|automatic-styles|document-styles|styles|style"))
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
    ((reader *)book->reader)->book = book;
    ep_part sheets = {.on_start = list_sheet, .context = book->reader},
            manifest = {.on_start = find_encryption, .context = &encrypted};
    ep_part_parse_whole(sheets, book->archive, "styles.xml", EP_MOST_STRING_BYTES,
                        &(ep_error){0}); /* it is optional */
    if (ep_part_parse_whole(sheets, book->archive, CONTENT, EP_MOST_UNPACKED, error))
        return true;
    ep_part_parse_whole(manifest, book->archive, "META-INF/manifest.xml", EP_MOST_CELL_BYTES, &(ep_error){0});
    return encrypted && EP_ENCRYPTED(error);
}

/* A later sheet is reached by going on, so that the time to read them all is that of one pass. */
static bool start_sheet(ep_workbook *book, const ep_sheet *sheet, ep_error *error)
{
    reader *state = book->reader;
    bool goes_on = book->part.parser && !book->part.fault && state->sheets <= sheet->position;
    book->part.skipped = state->depth ? state->depth : book->part.skipped;
    book->part.text = NULL;
    state->wanted = sheet->position;
    state->depth = 0;
    state->has_ended = false;
    state->at = (place){0};
    if (goes_on)
        return true;
    state->sheets = 0;
    ep_part_close(&book->part);
    book->part = (ep_part){.on_start = on_start, .on_end = on_end, .context = state};
    return ep_part_open(&book->part, book->archive, CONTENT, EP_MOST_UNPACKED, error);
}

static bool read_cells(ep_workbook *book, bool *ended, ep_error *error)
{
    const reader *state = book->reader;
    bool read = ep_part_parse(&book->part, ended, error);
    *ended |= state->has_ended;
    return read;
}

static void close_reader(ep_workbook *book)
{
    reader *state = book->reader;
    ep_dictionary_free(&state->hidden);
    ep_dictionary_free(&state->raised);
    ep_dictionary_free(&state->lowered);
    ep_dictionary_free(&state->durations);
}

const ep_workbook_format ep_ods_format = {sizeof(reader), open_book, start_sheet, read_cells, close_reader};
