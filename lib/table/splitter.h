/* Cuts the source's text into rows and cells. */
#ifndef EP_TABLE_SPLITTER_H
#define EP_TABLE_SPLITTER_H

#include "base/phrase.h"
#include "table/source.h"

#include <csv.h>

enum { EP_MOST_FIELD_BYTES = 1 << 20, EP_MOST_LINE_BYTES = 16 << 20, EP_MOST_COLUMNS = 16384 };

/* Delimiters that are not one character. */
enum { EP_NO_DELIMITER = '\n', EP_ANY_SPACES = ' ', EP_WIDE_SPACES = '\r' };

typedef struct {
    ep_view *cells;  /* trimmed */
    size_t count;    /* up to the last cell that is not empty: 0 for a blank row */
    size_t fields;   /* with the empty ones at the end */
    size_t line;     /* 0 at the end of the input */
    ep_view comment; /* the whole line, if it is one */
    bool is_ruler, bad_quote, oversized, begins_quoted;
} ep_row;

/* A place in the source, counted from the start of its window. */
typedef struct {
    size_t offset, lines;
} ep_cursor;

/* Starts as {0} with a delimiter. */
typedef struct {
    char delimiter;
    bool hash_numbers;          /* "#12" names a specimen; it is no comment */
    size_t margin, sheet_width; /* of a sheet: the empty columns left of the table, and the fields of a row */
    size_t header_line;         /* a line that is no comment either, or 0 */
    ep_view *cells;
    size_t count, capacity;
    ep_text unquoted;
    struct csv_parser parser;
    bool has_parser, out_of_memory;
} ep_splitter;

/* Reads the row at the cursor and moves past it. Its cells last until the next call on either object. */
bool ep_split_row(ep_splitter *splitter, ep_source *source, ep_cursor *cursor, ep_row *row, ep_error *error);

/* The number of a line's fields, quotes aside. `numbers` gets a bit for each that is a number. */
size_t ep_line_shape(ep_view line, char delimiter, uint64_t *numbers);

/* Fails for a row with a stray quote or an oversized field. */
bool ep_row_is_sound(const ep_row *row, const char *file, ep_error *error);

/* Frees the buffers. */
void ep_splitter_free(ep_splitter *splitter);

/* The delimiter in words, for messages. */
const char *ep_delimiter_name(char delimiter);
ep_phrase ep_delimiter_phrase(char delimiter);

static inline bool ep_is_aligned(char delimiter)
{
    return delimiter == EP_ANY_SPACES || delimiter == EP_WIDE_SPACES;
}

/* Whether a cell of the source's latest row repeats a merged one above it. */
static inline bool ep_is_merged_copy(const ep_source *source, ep_view cell)
{
    return source->book && cell.length && cell.start > source->text.bytes && cell.start[-1] == EP_MERGED_COPY;
}

/* A cell, empty if the row is too short for it. */
static inline ep_view ep_row_cell(const ep_row *row, size_t column)
{
    return column < row->count ? row->cells[column] : (ep_view){"", 0};
}

#endif
