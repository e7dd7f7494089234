/* libcsv's strict mode refuses 1/2" bar, and its lenient mode swallows the rows after an unclosed quote.
   So each row's quotes are checked here, and libcsv reads the rows in which they are sound. */
#include "table/splitter.h"

#include "base/memory.h"
#include "table/cell.h"
#include "table/words.h"

typedef enum { UNQUOTED, QUOTED, BAD_QUOTE, TOO_LONG, NEEDS_MORE } quoting;

static inline void add_cell(ep_splitter *splitter, const char *start, const char *end)
{
    ep_view cell = {start, (size_t)(end - start)};
    if (end > start && ((signed char)start[0] <= ' ' || (signed char)end[-1] <= ' '))
        cell = ep_view_trim(cell);
    if (splitter->count > EP_MOST_COLUMNS)
        return;
    if (EP_RESERVE(splitter->cells, splitter->capacity, splitter->count + 1))
        splitter->cells[splitter->count++] = cell;
    else
        splitter->out_of_memory = true;
}

static void split_plainly(ep_splitter *splitter, ep_view line)
{
    const char *start = line.start, *end = line.start + line.length;
    for (const char *found; (found = memchr(start, splitter->delimiter, (size_t)(end - start)));
         start = found + 1)
        add_cell(splitter, start, found);
    add_cell(splitter, start, end);
}

/* What stands in the margin is a label, and takes the first cell if that is free. */
static void split_sheet_row(ep_splitter *splitter, ep_view line)
{
    ep_view label = {"", 0};
    for (size_t i = 0; i < splitter->margin && line.start; i++) {
        ep_view cell = ep_view_split(&line, EP_SHEET_CELLS);
        label = cell.length ? cell : label;
    }
    split_plainly(splitter, line.start ? line : ep_view_of(""));
    if (splitter->count && !splitter->cells[0].length && !ep_is_number(label))
        splitter->cells[0] = ep_view_trim(label);
    for (ep_view *cell = splitter->cells; cell < splitter->cells + splitter->count; cell++)
        if (cell->length && *cell->start == EP_MERGED_COPY)
            *cell = ep_view_after(*cell, 1);
}

static const char *word_end(const char *c, const char *end)
{
    while (c < end && *c != ' ' && *c != '\t')
        c++;
    return c;
}

/* Whether one space only joins two parts of a cell, as in "Rm (MPa)" and "514.2 MPa". */
static bool continues_cell(char delimiter, const char *space, const char *end)
{
    if (end - space < 2 || *space != ' ' || space[1] == ' ' || space[1] == '\t')
        return false;
    ep_view next = {space + 1, (size_t)(word_end(space + 1, end) - space - 1)};
    if (delimiter == EP_WIDE_SPACES)
        return true;
    if (next.start[0] == '(' || next.start[0] == '[')
        return space[-1] != ')' && space[-1] != ']';
    return space[-1] == '>' || space[-1] == '<' ||
           (ep_is_digit(space[-1]) && next.length > 1 && ep_is_unit(next));
}

static void split_aligned(ep_splitter *splitter, ep_view line)
{
    for (const char *c = line.start, *end = c + line.length; c < end;) {
        const char *start = c++;
        if (*start == ' ' || *start == '\t')
            continue;
        const char *close = *start == '"' ? memchr(c, '"', (size_t)(end - c)) : NULL;
        if (close && word_end(close, end) == close + 1) {
            add_cell(splitter, c, close);
            c = close + 1;
            continue;
        }
        for (c = word_end(c, end); continues_cell(splitter->delimiter, c, end);)
            c = word_end(c + 1, end);
        add_cell(splitter, start, c);
    }
}

static const char *skip_spaces(const char *c, const char *end, char delimiter)
{
    while (c < end && (*c == ' ' || *c == '\t') && *c != delimiter)
        c++;
    return c;
}

/* The quote that closes a field, `end` if the text stops first. */
static const char *closing_quote(const char *c, const char *end)
{
    while ((c = memchr(c, '"', (size_t)(end - c))) && c + 1 < end && c[1] == '"')
        c += 2;
    return c ? c : end;
}

/* Finds the length of a row that has quotes in it. */
static quoting scan_quotes(ep_view text, char delimiter, bool ended, size_t *length)
{
    quoting found = UNQUOTED;
    const char *end = text.start + text.length;
    for (const char *c = text.start;; c++) {
        c = skip_spaces(c, end, delimiter);
        if (c < end && *c == '"') {
            const char *close = closing_quote(c + 1, end);
            if (close - c > EP_MOST_FIELD_BYTES + 1)
                return TOO_LONG;
            if (close == end)
                return ended ? BAD_QUOTE : NEEDS_MORE;
            c = skip_spaces(close + 1, end, delimiter);
            if (c < end && *c != delimiter && *c != '\n')
                return BAD_QUOTE;
            found = QUOTED;
        }
        while (c < end && *c != delimiter && *c != '\n')
            c++;
        if (c == end && !ended)
            return NEEDS_MORE;
        if (c == end || *c == '\n') {
            *length = (size_t)(c - text.start);
            return found;
        }
    }
}

size_t ep_line_shape(ep_view line, char delimiter, uint64_t *numbers)
{
    size_t fields = 0;
    for (*numbers = 0; line.start; fields++)
        *numbers |= (uint64_t)ep_is_number(ep_view_trim(ep_view_split(&line, delimiter))) << fields % 64;
    return fields;
}

/* Two stray quotes, such as ditto marks, make one cell of lines that are each a whole row, and alike. */
static bool swallows_rows(ep_view record, char delimiter, size_t fields)
{
    uint64_t first, next;
    bool is_ditto = memmem(record.start, record.length, (const char[]){delimiter, '"', delimiter}, 3) != NULL;
    if (ep_line_shape(ep_view_split(&record, '\n'), delimiter, &first) < fields)
        return false;
    while (record.start)
        if (ep_line_shape(ep_view_split(&record, '\n'), delimiter, &next) >= fields && next &&
            (is_ditto || (first && !(first & ~next))))
            return true;
    return false;
}

static void take_field(void *field, size_t length, void *context)
{
    ep_splitter *splitter = context;
    const char *start = splitter->unquoted.bytes + splitter->unquoted.length;
    ep_text_add_view(&splitter->unquoted, (ep_view){field, length});
    add_cell(splitter, start, start + length);
}

static void split_quoted(ep_splitter *splitter, ep_view record)
{
    if (!splitter->has_parser) {
        csv_init(&splitter->parser, 0);
        csv_set_blk_size(&splitter->parser, 1 << 16);
        splitter->has_parser = true;
    }
    csv_set_delim(&splitter->parser,
                  (unsigned char)(splitter->delimiter == EP_NO_DELIMITER ? 0 : splitter->delimiter));
    splitter->unquoted.length = 0;
    /* With room for the whole record, the cells never move. */
    if (!ep_text_room(&splitter->unquoted, record.length) ||
        csv_parse(&splitter->parser, record.start, record.length, take_field, NULL, splitter) !=
            record.length ||
        csv_fini(&splitter->parser, take_field, NULL, splitter) != 0)
        splitter->out_of_memory = true;
}

static bool is_comment(const ep_splitter *splitter, ep_view line)
{
    if (!line.length || (line.start[0] != '#' && line.start[0] != ' '))
        return false;
    line = ep_view_trim(line);
    if (!ep_view_take(&line, "#"))
        return false;
    if (!line.length)
        return true;
    if (ep_is_digit(line.start[0]))
        return !splitter->hash_numbers;
    if (line.start[0] == splitter->delimiter && splitter->delimiter != ' ')
        return false;
    /* A spreadsheet's error is a cell: #N/A, #DIV/0!, #NAME? */
    ep_view first = ep_view_split(&line, splitter->delimiter);
    return !ep_view_among(first,
                          "N/A|NV|DIV/0!|VALUE!|VALEUR!|WERT!|REF!|BEZUG!|NAME?|NOM?|NUM!|NOMBRE!|ZAHL!");
}

/* A line drawn under a header. */
static bool is_ruler(ep_view line)
{
    size_t strokes = 0, longest = 0;
    for (size_t i = 0; i < line.length; i++) {
        char c = line.start[i];
        if (ep_is_digit(c) || !strchr("-=_+|:;,\t \x1f", c))
            return false;
        strokes = c == '-' || c == '=' || c == '_' ? strokes + 1 : 0;
        longest = strokes > longest ? strokes : longest;
    }
    return longest > 3;
}

/* Splits the row that starts the text, and says how long it is. */
static quoting split(ep_splitter *splitter, ep_view text, bool ended, ep_row *row, size_t *length)
{
    const char *newline = memchr(text.start, '\n', text.length);
    if (!newline && !ended)
        return NEEDS_MORE;
    ep_view line = {text.start, newline ? (size_t)(newline - text.start) : text.length};
    quoting found = UNQUOTED;
    *length = line.length;
    splitter->count = 0;
    row->begins_quoted = line.length && line.start[0] == '"';
    if (line.length && !ep_is_digit(line.start[0]) && !ep_is_letter(line.start[0]) && is_ruler(line)) {
        row->comment = line;
        row->is_ruler = true;
        return UNQUOTED;
    }
    if (is_comment(splitter, line)) {
        if (row->line != splitter->header_line) {
            row->comment = line;
            return UNQUOTED;
        }
        line = ep_view_after(ep_view_trim(line), 1);
    } else if (!ep_is_aligned(splitter->delimiter) && splitter->delimiter != EP_SHEET_CELLS &&
               memchr(line.start, '"', line.length)) {
        found = scan_quotes(text, splitter->delimiter, ended, length);
    }
    if (found == QUOTED) {
        ep_view record = {text.start, *length};
        split_quoted(splitter, record);
        if (*length == line.length || !swallows_rows(record, splitter->delimiter, splitter->count))
            return QUOTED;
        found = BAD_QUOTE;
        *length = line.length;
        splitter->count = 0;
    }
    if (ep_is_aligned(splitter->delimiter))
        split_aligned(splitter, line);
    else if (splitter->delimiter == EP_SHEET_CELLS)
        split_sheet_row(splitter, line);
    else
        split_plainly(splitter, line);
    return found;
}

static const char *limit_passed(const ep_splitter *splitter, size_t length)
{
    if (length > EP_MOST_LINE_BYTES)
        return "a line is longer than the limit of 16 MiB";
    if (splitter->count > EP_MOST_COLUMNS)
        return "a row has more than the limit of 16,384 columns";
    return NULL;
}

bool ep_split_row(ep_splitter *splitter, ep_source *source, ep_cursor *cursor, ep_row *row, ep_error *error)
{
    ep_view text;
    size_t length = 0;
    quoting found;
    *row = (ep_row){.line = source->line + cursor->lines};
    for (;;) {
        text = ep_view_after(ep_source_window(source), cursor->offset);
        if (text.length && text.start[0] == '\xef' &&
            ep_view_take(&text, "\ufeff")) /* also where files were joined */
            cursor->offset += strlen("\ufeff");
        if (!text.length && source->ended) {
            row->line = 0;
            return true;
        }
        found = split(splitter, text, source->ended, row, &length);
        if (found != NEEDS_MORE || text.length > EP_MOST_LINE_BYTES)
            break;
        if (!ep_source_fill(source, error))
            return false;
    }
    if (splitter->out_of_memory)
        return EP_NO_MEMORY(error);
    const char *limit = limit_passed(splitter, found == NEEDS_MORE ? text.length : length);
    if (limit)
        return EP_FAIL(error, EP_BAD_DATA, "%s: %s; is this a table?", ep_line_place(source, row->line).text,
                       limit);
    row->cells = splitter->cells;
    row->count = row->fields = splitter->count;
    while (row->count && !row->cells[row->count - 1].length)
        row->count--;
    if (splitter->sheet_width)
        row->fields = splitter->sheet_width;
    row->bad_quote = found == BAD_QUOTE || found == TOO_LONG;
    row->oversized = found == TOO_LONG;
    for (size_t i = 0; length > EP_MOST_FIELD_BYTES && i < row->count; i++)
        row->oversized = row->oversized || row->cells[i].length > EP_MOST_FIELD_BYTES;
    for (size_t i = 0; found == QUOTED && i < length; i++)
        cursor->lines += text.start[i] == '\n';
    cursor->lines++;
    cursor->offset += length + (length < text.length);
    return true;
}

bool ep_row_is_sound(const ep_row *row, const char *file, ep_error *error)
{
    if (row->oversized)
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s:%zu: a field is longer than the limit of 1 MiB; is a quote left open?", file,
                       row->line);
    return !row->bad_quote ||
           EP_FAIL(error, EP_BAD_DATA,
                   "%s:%zu: a quote is opened and not closed at the end of its cell; close it, or remove it",
                   file, row->line);
}

void ep_splitter_free(ep_splitter *splitter)
{
    if (splitter->has_parser)
        csv_free(&splitter->parser);
    free(splitter->cells);
    ep_text_free(&splitter->unquoted);
    *splitter = (ep_splitter){0};
}

ep_phrase ep_delimiter_phrase(char delimiter)
{
    switch (delimiter) {
    case ',':
        return EP_SAY_COMMAS;
    case ';':
        return EP_SAY_SEMICOLONS;
    case '\t':
        return EP_SAY_TABS;
    case '|':
        return EP_SAY_BARS;
    case EP_NO_DELIMITER:
        return EP_SAY_NO_DELIMITER;
    default:
        return ep_is_aligned(delimiter) ? EP_SAY_SPACES : EP_SAY_GIVEN_DELIMITER;
    }
}

const char *ep_delimiter_name(char delimiter)
{
    return ep_wording(ep_delimiter_phrase(delimiter), EP_ENGLISH);
}
