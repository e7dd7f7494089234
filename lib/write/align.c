/* The table format: cells aligned for a terminal. */
#include "write/writer.h"

#include "base/memory.h"

enum { GAP = 2, NOTE_INDENT = 4, STREAM_WIDTH = 10, MOST_ROWS_ACROSS = 6 };

/* Row 0 is the header. */
typedef struct {
    ep_view *cells;
    size_t rows, columns, keys;
    size_t *widths; /* 0 for a column that is left out */
    size_t best;    /* the column that says which rows are bold, or none */
    bool *figures;  /* for each column: whether it is aligned to the right */
} grid;

static ep_view cell_at(const grid *table, size_t row, size_t column)
{
    return table->cells[row * table->columns + column];
}

#define BOLD "\033[1m"
#define PLAIN "\033[0m"

static bool is_bold(const grid *table, size_t row)
{
    return table->best < table->columns && ep_view_among(cell_at(table, row, table->best), "yes");
}

static void add_padded(ep_text *text, ep_view cell, size_t width, bool to_right, bool first)
{
    size_t own = ep_utf8_width(cell);
    int padding = own < width ? (int)(width - own) : 0;
    ep_text_format(text, "%*s", (first ? 0 : GAP) + (to_right ? padding : 0), "");
    ep_text_add_printable(text, cell);
    if (!to_right)
        ep_text_format(text, "%*s", padding, "");
}

static void end_line(ep_text *text, bool was_bold)
{
    while (text->length && text->bytes[text->length - 1] == ' ')
        text->length--;
    ep_text_add(text, was_bold ? PLAIN "\n" : "\n");
}

static bool holds_figures(const grid *table, size_t column)
{
    for (size_t row = 1; row < table->rows; row++) {
        ep_view cell = cell_at(table, row, column);
        if (cell.length)
            return ep_is_digit(cell.start[cell.length - 1]) && !ep_is_letter(cell.start[0]);
    }
    return false;
}

/* The keys, then the columns from `first` up to `end`. */
static void add_panel(const grid *table, size_t first, size_t end, ep_text *text)
{
    for (size_t row = 0; row < table->rows; row++) {
        bool starts_line = true;
        ep_text_add(text, is_bold(table, row) ? BOLD : "");
        for (size_t column = 0; column < end; column++)
            if ((column < table->keys || column >= first) && table->widths[column]) {
                add_padded(text, cell_at(table, row, column), table->widths[column], table->figures[column],
                           starts_line);
                starts_line = false;
            }
        end_line(text, is_bold(table, row));
    }
}

static size_t width_of(const grid *table, size_t first, size_t end)
{
    size_t width = 0;
    for (size_t column = first; column < end; column++)
        width += table->widths[column] ? table->widths[column] + GAP : 0;
    return width;
}

static bool fits(const grid *table, size_t width)
{
    return width_of(table, 0, table->columns) <= width + GAP;
}

static void add_panels(const grid *table, size_t width, ep_text *text)
{
    size_t keys = width_of(table, 0, table->keys), first = table->keys;
    do {
        size_t end = first, used = keys;
        while (end < table->columns &&
               (used == keys || used + width_of(table, end, end + 1) <= width + GAP || !table->widths[end])) {
            used += width_of(table, end, end + 1);
            end++;
        }
        if (first > table->keys)
            ep_text_add(text, "\n");
        add_panel(table, first, end, text);
        first = end;
    } while (first < table->columns);
}

/* A line per column, when a few rows would need several panels. False if that does not fit either. */
static bool add_turned(const grid *table, size_t width, ep_text *text)
{
    size_t widths[MOST_ROWS_ACROSS + 1] = {0}, total = 0;
    if (table->rows > MOST_ROWS_ACROSS + 1)
        return false;
    for (size_t row = 0; row < table->rows; row++) {
        for (size_t column = 0; column < table->columns; column++) {
            size_t own = table->widths[column] ? ep_utf8_width(cell_at(table, row, column)) : 0;
            widths[row] = own > widths[row] ? own : widths[row];
        }
        total += widths[row] + GAP;
    }
    for (size_t column = 0; column < table->columns && total <= width + GAP; column++) {
        for (size_t row = 0; row < table->rows && table->widths[column]; row++) {
            ep_text_add(text, is_bold(table, row) ? BOLD : "");
            add_padded(text, cell_at(table, row, column), widths[row], row > 0, row == 0);
            ep_text_add(text, is_bold(table, row) ? PLAIN : "");
        }
        if (table->widths[column])
            end_line(text, false);
    }
    return total <= width + GAP;
}

/* Each note begins with its flags, unless `flags` is no column. */
static void add_notes(const grid *table, const ep_dictionary *notes, size_t note, size_t flags, size_t width,
                      ep_text *text)
{
    for (size_t i = 0, row = 1; i < notes->count; i++) {
        ep_label mark = ep_label_of("[%zu]", i + 1);
        while (!ep_view_equal(cell_at(table, row, note), ep_view_of(mark.text)))
            row++;
        ep_view codes = flags < table->columns ? cell_at(table, row, flags) : ep_view_of("");
        ep_text line = {0};
        ep_text_format(&line, "%s ", mark.text);
        if (codes.length)
            ep_text_format(&line, "(%.*s) ", (int)codes.length, codes.start);
        ep_text_add_view(&line, ep_dictionary_key(notes, i));
        ep_text_add(text, i ? "" : "\n");
        ep_text_add_wrapped(text, ep_text_string(&line), 0, NOTE_INDENT, width);
        text->failed |= line.failed;
        ep_text_free(&line);
    }
}

/* Replaces each note by a mark such as "[1]". `marks` keeps their text. */
static bool mark_notes(grid *table, size_t column, ep_dictionary *notes, ep_text *marks)
{
    if (!ep_text_room(marks, 16 * table->rows))
        return false;
    for (size_t row = 1; row < table->rows; row++) {
        ep_view *cell = &table->cells[row * table->columns + column];
        uint32_t number;
        size_t start = marks->length;
        if (!cell->length)
            continue;
        if (!ep_dictionary_add(notes, *cell, &number))
            return false;
        ep_text_format(marks, "[%u]", number + 1);
        *cell = (ep_view){marks->bytes + start, marks->length - start};
    }
    return true;
}

static void measure(grid *table)
{
    for (size_t column = 0; column < table->columns; column++) {
        size_t *width = &table->widths[column];
        for (size_t row = table->rows; row-- > 0;) {
            size_t own = row || *width ? ep_utf8_width(cell_at(table, row, column)) : 0;
            *width = own > *width ? own : *width;
        }
        table->figures[column] = holds_figures(table, column);
    }
}

/* Columns that say the same in every row go into a caption above a table that is too wide, until it fits. */
static void add_caption(grid *table, size_t width, size_t skipped, ep_text *text)
{
    size_t used = 0, excess = width_of(table, 0, table->columns) - (width + GAP);
    for (size_t column = 0, freed = 0; column < table->columns && freed < excess; column++) {
        ep_view name = cell_at(table, 0, column), value = cell_at(table, 1, column);
        bool constant = table->widths[column] && column != skipped;
        for (size_t row = 2; constant && row < table->rows; row++)
            constant = ep_view_equal(cell_at(table, row, column), value);
        if (!constant)
            continue;
        size_t own = ep_utf8_width(name) + 2 + ep_utf8_width(value);
        if (used)
            ep_text_add(text, used + GAP + own > width ? "\n" : "  ");
        used = used && used + GAP + own <= width ? used + GAP + own : own;
        ep_text_add_printable(text, name);
        ep_text_format(text, ": %.*s", (int)value.length, value.start);
        freed += table->widths[column] + GAP;
        table->widths[column] = 0;
    }
    if (used)
        ep_text_add(text, "\n\n");
}

static size_t find_best(const grid *table, const ep_columns *columns)
{
    uint32_t best;
    for (size_t row = 1; row < table->rows && ep_dictionary_find(&columns->names, ep_view_of("best"), &best);
         row++)
        if (ep_view_among(cell_at(table, row, best), "no"))
            return best;
    return SIZE_MAX;
}

void ep_lay_out_table(const ep_columns *columns, ep_view cells, size_t width, bool with_bold, ep_text *text)
{
    size_t count = columns->names.count;
    for (size_t i = 0; i < cells.length; i++)
        count += cells.start[i] == EP_CELL_END;
    grid table = {.cells = ep_allocate_zeros(count, sizeof(ep_view)),
                  .rows = count / columns->names.count,
                  .columns = columns->names.count,
                  .keys = columns->keys};
    table.widths = ep_allocate_zeros(table.columns, sizeof *table.widths);
    table.figures = ep_allocate_zeros(table.columns, sizeof *table.figures);
    ep_dictionary notes = {0};
    ep_text marks = {0};
    uint32_t note = UINT32_MAX, flags = UINT32_MAX;
    bool ready = table.cells && table.widths && table.figures;
    for (size_t i = 0; ready && i < count; i++)
        table.cells[i] =
            i < table.columns ? ep_dictionary_key(&columns->names, i) : ep_view_split(&cells, EP_CELL_END);
    if (ready && ep_dictionary_find(&columns->names, ep_view_of("note"), &note))
        ready = mark_notes(&table, note, &notes, &marks);
    if (ready) {
        table.best = with_bold ? find_best(&table, columns) : SIZE_MAX;
        measure(&table);
        if (notes.count && !fits(&table, width) &&
            ep_dictionary_find(&columns->names, ep_view_of("flags"), &flags))
            table.widths[flags] = 0;
        if (table.rows > 2 && !fits(&table, width))
            add_caption(&table, width, note, text);
        if (fits(&table, width) || !add_turned(&table, width, text))
            add_panels(&table, width, text);
        add_notes(&table, &notes, note, flags, width, text);
    }
    text->failed |= !ready;
    free(table.cells);
    free(table.widths);
    free(table.figures);
    ep_dictionary_free(&notes);
    ep_text_free(&marks);
}

void ep_lay_out_stream(const ep_columns *columns, ep_view cells, bool with_header, ep_text *text)
{
    for (bool header = with_header; header || cells.length; header = false) {
        for (size_t i = 0; i < columns->names.count; i++) {
            ep_view name = ep_dictionary_key(&columns->names, i);
            size_t width = ep_utf8_width(name);
            add_padded(text, header ? name : ep_view_split(&cells, EP_CELL_END),
                       width > STREAM_WIDTH ? width : STREAM_WIDTH, true, i == 0);
        }
        end_line(text, false);
    }
}
