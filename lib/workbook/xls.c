/* Excel's binary workbooks. They are small, so the stream is held whole, and a sheet's cells are sorted. */
#include "base/memory.h"
#include "workbook/biff.h"
#include "workbook/format.h"

/* Types of record. Before Excel 5, some have other bits in their high byte. */
enum {
    INTEGER = 0x02,
    NUMBER = 0x03,
    LABEL = 0x04,
    BOOLEAN_OR_ERROR = 0x05,
    FORMULA = 0x06,
    STRING = 0x07,
    ROW = 0x08,
    BEGIN = 0x09,
    END = 0x0a,
    FROM_1904 = 0x22,
    PASSWORD = 0x2f,
    FONT = 0x31,
    CODE_PAGE = 0x42,
    COLUMNS = 0x7d,
    PACKED = 0x27e,
    SHEET = 0x85,
    PACKED_RUN = 0xbd,
    RICH_LABEL = 0xd6,
    STYLE = 0xe0,
    MERGED = 0xe5,
    SHARED_STRINGS = 0xfc,
    SHARED_LABEL = 0xfd,
    NUMBER_FORMAT = 0x41e
};

enum { ROWS = 1 << 16, CELLS_AT_ONCE = 1024, WESTERN = 1252 };

typedef struct {
    uint32_t place, position; /* its row and first column; of its record in the stream */
} cell;

typedef struct {
    ep_text stream;
    unsigned code_page;
    bool is_excel_2;
    cell *cells;
    size_t count, capacity, done;
    uint8_t hidden[ROWS / 8];
    size_t fonts;
    uint8_t font_scripts[EP_BIFF_FONTS];
} reader;

static ep_biff stream_at(const reader *state, size_t position)
{
    size_t length = position < state->stream.length ? state->stream.length - position : 0;
    return (ep_biff){.rest = {ep_text_string(&state->stream) + state->stream.length - length, length},
                     .code_page = state->code_page,
                     .font_scripts = state->font_scripts};
}

static unsigned type_of(const ep_biff *at)
{
    return (at->type & ~0x600U) <= BEGIN || at->type == (0x800 | BEGIN) ? at->type & 0xff : at->type;
}

static bool take_sheet(ep_workbook *book, ep_biff *at, ep_text *name)
{
    size_t position = (size_t)ep_biff_take(at, 4);
    bool hidden = ep_biff_take(at, 1) & 3, is_worksheet = ep_biff_take(at, 1) == 0;
    ep_biff_take_string(at, 1, name);
    ep_sheet *sheet = is_worksheet ? ep_add_sheet(book, ep_view_of(ep_text_string(name)), hidden) : NULL;
    if (sheet)
        sheet->position = position;
    return sheet || !is_worksheet;
}

static bool take_strings(ep_strings *strings, ep_biff *at)
{
    ep_biff_take(at, 4); /* how often they are used */
    bool kept = true;
    for (uint64_t left = ep_biff_take(at, 4); kept && left && !at->damaged; left--) {
        ep_biff_take_string(at, 2, &strings->bytes);
        kept = at->damaged || ep_end_string(strings);
    }
    /* Some programs count too many. A string that is missed shows when a cell wants it. */
    at->damaged = false;
    return kept;
}

static bool take_global(ep_workbook *book, ep_biff *at)
{
    reader *state = book->reader;
    book->value.length = 0;
    ep_text_add(&book->value, "");
    switch (at->type) {
    case SHEET:
        return take_sheet(book, at, &book->value);
    case SHARED_STRINGS:
        return take_strings(&book->strings, at);
    case STYLE:
        return ep_add_style(&book->styles, (size_t)(ep_biff_take(at, 4) >> 16));
    case NUMBER_FORMAT: {
        size_t format = (size_t)ep_biff_take(at, 2);
        ep_biff_take_string(at, at->code_page ? 1 : 2, &book->value);
        ep_define_format(&book->styles, format, ep_text_string(&book->value));
        return true;
    }
    case CODE_PAGE:
        if (state->code_page)
            state->code_page = (unsigned)ep_biff_take(at, 2);
        at->code_page = state->code_page;
        return true;
    case FONT:
        state->fonts += state->fonts == 4; /* that number is never used */
        if (state->fonts < EP_BIFF_FONTS && at->data.length > 8)
            state->font_scripts[state->fonts++] = (uint8_t)at->data.start[8];
        return true;
    case FROM_1904:
        book->styles.from_1904 = ep_biff_take(at, 2);
        return true;
    default:
        return true;
    }
}

static bool open_book(ep_workbook *book, ep_error *error)
{
    reader *state = book->reader;
    if (!ep_read_biff_stream(book->path, &state->stream, error))
        return false;
    ep_biff at = stream_at(state, 0);
    if (!ep_biff_next(&at) || type_of(&at) != BEGIN)
        return EP_DAMAGED(error, "its stream has no beginning");
    state->is_excel_2 = at.type == BEGIN;
    at.code_page = state->code_page = ep_biff_take(&at, 2) == 0x600 && at.type == 0x809 ? 0 : WESTERN;
    bool sound =
        ep_biff_take(&at, 2) != 0x10 || ep_add_sheet(book, ep_view_of("Sheet1"), false); /* a lone sheet */
    while (sound && ep_biff_next(&at) && at.type != END) {
        if (at.type == PASSWORD)
            return EP_ENCRYPTED(error);
        sound = take_global(book, &at) && !at.damaged;
    }
    return (sound && at.type == END) || EP_DAMAGED(error, "a record is cut short");
}

static void take_merged(ep_grid *grid, ep_biff *at)
{
    for (uint64_t left = ep_biff_take(at, 2); left && !at->damaged; left--) {
        uint64_t range = ep_biff_take(at, 8);
        ep_grid_merge(grid, (ep_merged){.row = range & 0xffff,
                                        .last_row = range >> 16 & 0xffff,
                                        .column = range >> 32 & 0xffff,
                                        .last_column = (size_t)(range >> 48)});
    }
}

static bool note_record(ep_workbook *book, ep_biff *at)
{
    reader *state = book->reader;
    unsigned type = type_of(at);
    uint32_t position = (uint32_t)(at->data.start - state->stream.bytes - 4);
    if (type == MERGED)
        take_merged(&book->grid, at);
    if (type == COLUMNS && at->data.length > 8 && at->data.start[8] & 1) {
        uint64_t range = ep_biff_take(at, 4);
        ep_grid_mark_columns(&book->grid, range & 0xffff, (size_t)(range >> 16), EP_IS_HIDDEN);
    }
    if (type == ROW && at->data.length >= 16) {
        size_t row = (size_t)ep_biff_take(at, 2);
        state->hidden[row / 8] |= (uint8_t)((at->data.start[10] >> 5 & 1) << row % 8);
    }
    if (!((type > INTEGER || at->type == INTEGER) && type <= FORMULA) && type != PACKED &&
        type != PACKED_RUN && type != RICH_LABEL && type != SHARED_LABEL)
        return true;
    if (!EP_RESERVE(state->cells, state->capacity, state->count + 1))
        return false;
    uint32_t place = (uint32_t)ep_biff_take(at, 4);
    state->cells[state->count++] = (cell){.place = place << 16 | place >> 16, .position = position};
    return true;
}

static int by_place(const void *a, const void *b)
{
    const cell *one = a, *other = b;
    return (one->place > other->place) - (one->place < other->place);
}

static bool start_sheet(ep_workbook *book, const ep_sheet *sheet, ep_error *error)
{
    reader *state = book->reader;
    ep_biff at = stream_at(state, sheet->position);
    int depth = 0; /* a chart within the sheet has a beginning and an end of its own */
    state->count = state->done = 0;
    memset(state->hidden, 0, sizeof state->hidden);
    do {
        if (!ep_biff_next(&at) || at.damaged)
            return EP_DAMAGED(error, "a sheet is cut short");
        depth += (type_of(&at) == BEGIN) - (at.type == END);
        if (depth == 1 && !note_record(book, &at))
            return EP_NO_MEMORY(error);
    } while (depth > 0);
    if (state->count)
        qsort(state->cells, state->count, sizeof *state->cells, by_place);
    return true;
}

static double double_of(uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* Thirty bits of a whole number or of a double, which may be in hundredths. */
static double unpacked(uint64_t bits)
{
    double value = bits & 2 ? (int32_t)(uint32_t)(bits & ~3U) / 4.0 : double_of((bits & ~3U) << 32);
    return bits & 1 ? value / 100 : value;
}

static const char *boolean_or_error(bool is_error, unsigned code)
{
    static const char *const errors[] = {"#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"};
    if (!is_error)
        return code ? "TRUE" : "FALSE";
    return errors[code / 7 < EP_COUNT(errors) ? code / 7 : 0];
}

/* A result that is no number has its kind in the first byte. A string comes in a later record. */
static void take_result(const reader *state, ep_biff *at, uint64_t result, ep_text *text)
{
    unsigned kind = result & 0xff;
    if (kind == 1 || kind == 2)
        ep_text_add(text, boolean_or_error(kind == 2, result >> 16 & 0xff));
    for (int i = 0; kind == 0 && i < 3 && ep_biff_next(at); i++)
        if (type_of(at) == STRING) {
            ep_biff_take_string(at, state->is_excel_2 ? 1 : 2, text);
            return;
        }
    ep_text_add(text, kind == 0 ? EP_UNSAVED_FORMULA : "");
}

static void put_cell(ep_workbook *book, ep_biff *at)
{
    reader *state = book->reader;
    ep_text *text = &book->value;
    unsigned type = type_of(at);
    size_t row = (size_t)ep_biff_take(at, 2), column = (size_t)ep_biff_take(at, 2);
    book->grid.hidden = state->hidden[row / 8] >> row % 8 & 1;
    while (type == PACKED_RUN && at->data.length >= 6) {
        uint64_t entry = ep_biff_take(at, 6);
        ep_put_styled(book, row, column++, unpacked(entry >> 16), entry & 0xffff);
    }
    size_t style = (size_t)ep_biff_take(at, state->is_excel_2 ? 3 : 2);
    uint64_t bits = type == BOOLEAN_OR_ERROR ? ep_biff_take(at, 2) : 0;
    if (type == NUMBER || type == FORMULA)
        bits = ep_biff_take(at, 8);
    text->length = 0;
    if (type == NUMBER || (type == FORMULA && bits >> 48 != 0xffff))
        ep_put_styled(book, row, column, double_of(bits), style);
    else if (type == PACKED)
        ep_put_styled(book, row, column, unpacked(ep_biff_take(at, 4)), style);
    else if (type == INTEGER)
        ep_put_styled(book, row, column, (double)ep_biff_take(at, 2), style);
    else if (type == SHARED_LABEL)
        ep_put_shared_string(book, row, column, (size_t)ep_biff_take(at, 4));
    else if (type == FORMULA)
        take_result(state, at, bits, text);
    else if (type == BOOLEAN_OR_ERROR)
        ep_text_add(text, boolean_or_error(bits >> 8, bits & 0xff));
    else if (type != PACKED_RUN)
        ep_biff_take_string(at, state->is_excel_2 ? 1 : 2, text);
    ep_grid_put_text(&book->grid, row, column, (ep_view){ep_text_string(text), text->length});
}

static bool read_cells(ep_workbook *book, bool *ended, ep_error *error)
{
    reader *state = book->reader;
    for (int i = 0; i < CELLS_AT_ONCE && state->done < state->count; i++) {
        ep_biff at = stream_at(state, state->cells[state->done++].position);
        ep_biff_next(&at);
        put_cell(book, &at);
        if (at.damaged)
            return EP_DAMAGED(error, "a cell is cut short");
    }
    *ended = state->done == state->count;
    return true;
}

static void close_reader(ep_workbook *book)
{
    reader *state = book->reader;
    ep_text_free(&state->stream);
    free(state->cells);
}

const ep_workbook_format ep_xls_format = {sizeof(reader), open_book, start_sheet, read_cells, close_reader};
