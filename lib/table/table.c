/* Opening a table, and reading its cells. rows.c walks the rows; names.c finds columns. */
#include "table/table.h"

#include "base/memory.h"
#include "table/delimiter.h"
#include "table/words.h"

#include <stdio.h>

enum { HEAD_LINES = 1000, HEAD_BYTES = 1 << 20, FEWEST_HEAD_LINES = 8, PAUSE_MILLISECONDS = 200 };

/* Loads the lines that detection may look at, and gives their length. */
static bool load_head(ep_table *table, size_t *length, ep_error *error)
{
    ep_source *source = &table->source;
    size_t lines = 0, remarks = 0, fewest = FEWEST_HEAD_LINES + table->options.header_line;
    bool last_has_digit = false;
    for (*length = 0; lines - remarks < HEAD_LINES + table->options.header_line &&
                      (*length < HEAD_BYTES || lines < fewest);) {
        ep_view rest = ep_view_after(ep_source_window(source), *length), line = ep_view_split(&rest, '\n');
        if (rest.start || source->ended || line.length > EP_MOST_LINE_BYTES) {
            *length += line.length + (rest.start != NULL);
            last_has_digit = ep_has_digit(line);
            lines++;
            remarks +=
                !line.length || (line.start[0] == '#' && (line.length == 1 || !ep_is_digit(line.start[1])));
            if (!rest.start)
                break;
        } else if (source->on_wait && lines - remarks >= 2 && last_has_digit &&
                   ep_source_is_idle(source, PAUSE_MILLISECONDS)) {
            break;
        } else if (!ep_source_fill(source, error)) {
            return false;
        }
    }
    return true;
}

static bool name_column(ep_table *table, size_t index)
{
    ep_column *column = &table->columns[index];
    ep_view name = table->layout.header ? ep_row_cell(&table->layout.header->row, index) : ep_view_of(""),
            unit;
    ep_split_unit(name, &unit);
    if (table->layout.units) {
        const ep_row *units = &table->layout.units->row;
        /* Aligned columns have no empty cells: a short row of units belongs to the last ones. */
        size_t skipped = ep_is_aligned(table->splitter.delimiter) && units->count < table->width
                             ? table->width - units->count
                             : 0;
        ep_view cell = index < skipped ? ep_view_of("") : ep_row_cell(units, index - skipped);
        if (!ep_is_missing(cell) && ep_split_unit(cell, &unit).length)
            unit = cell;
    }
    char position[32];
    snprintf(position, sizeof position, "column%zu", index + 1);
    column->named = name.length > 0;
    column->name = ep_view_copy(column->named ? name : ep_view_of(position));
    column->unit = ep_view_copy(unit);
    column->mark = table->options.decimal;
    column->mark_given = column->mark != 0;
    return column->name && column->unit;
}

static bool describe_columns(ep_table *table)
{
    const ep_layout *layout = &table->layout;
    const ep_preview_row *rows = table->head.rows;
    size_t width = (layout->header ? layout->header : &rows[layout->first])->row.fields;
    table->columns = ep_allocate_zeros(width, sizeof *table->columns);
    if (!table->columns)
        return false;
    table->width = width;
    for (size_t i = 0; i < width; i++)
        if (!name_column(table, i))
            return false;
    for (size_t r = layout->first; r < table->head.count; r++) {
        const ep_row *row = &rows[r].row;
        /* Past a row of words, only rows like the first can be trusted to be of this table. */
        if (r >= layout->end &&
            (row->count != rows[layout->first].row.count || row->line != rows[r - 1].row.line + 1))
            break;
        for (size_t i = 0; i < row->count && i < width; i++)
            ep_column_observe(&table->columns[i], row->cells[i]);
    }
    table->marks.delimiter = table->splitter.delimiter;
    for (size_t i = 0; i < width; i++) {
        const ep_column *column = &table->columns[i];
        /* In the first column, 1.2 may be a specimen's name. */
        table->marks.points |= ep_column_is_numeric(column) && column->seen.points && i > 0;
        table->marks.commas |= ep_column_is_numeric(column) && column->seen.commas;
    }
    ep_labels_learn(&table->labels, &table->head, layout, table->columns, width);
    return true;
}

static void report_layout(ep_table *table)
{
    const ep_layout *layout = &table->layout;
    const char *name = table->source.name;
    size_t above = layout->header ? (size_t)(layout->header - table->head.rows) : layout->first,
           with_numbers = 0;
    for (size_t i = 0; i < above; i++)
        with_numbers += table->head.rows[i].numbers > 0;
    bool confirmed = table->options.header_line ||
                     (layout->header && ep_names_expected_column(layout->header, &table->options));
    if (with_numbers >= 2 && !confirmed)
        ep_table_doubt(table, table->head.rows[above].row.line, EP_SAY(TITLE_GUESSED));
    if (!layout->header && !table->options.no_header &&
        ep_counts_from_zero(&table->head.rows[layout->first].row, 0))
        ep_table_doubt(table, table->head.rows[layout->first].row.line, EP_SAY(NUMBERS_AS_NAMES));
    if (!table->options.verbose)
        return;
    ep_report(table->reporter, "%s: %s, %zu column%s parted by %s", name,
              table->source.encoding ? table->source.encoding : "ASCII", table->width,
              table->width == 1 ? "" : "s", ep_delimiter_name(table->splitter.delimiter));
    if (layout->header)
        ep_report(table->reporter, "%s:%zu: the header", name, layout->header->row.line);
    else
        ep_report(table->reporter, "%s: no header", name);
    if (layout->units)
        ep_report(table->reporter, "%s:%zu: the units", name, layout->units->row.line);
}

bool ep_table_open(ep_table *table, int descriptor, const char *name, const ep_read_options *options,
                   const ep_reporter *reporter, ep_error *error)
{
    *table = (ep_table){.options = *options,
                        .reporter = reporter,
                        .source = ep_source_start(descriptor, name, options->encoding)};
    table->source.on_wait = options->on_wait;
    size_t limit;
    ep_cursor start = {0};
    if (!load_head(table, &limit, error) ||
        !ep_find_delimiter(&table->splitter, &table->source, limit, options, &start, error) ||
        !ep_preview_read(&table->head, &table->splitter, &table->source, start, SIZE_MAX, limit, error))
        return false;
    ep_layout *layout = &table->layout;
    *layout = ep_find_layout(&table->head, options);
    if (options->header_line && !layout->header)
        return EP_FAIL(error, EP_BAD_DATA, "%s:%zu: there is no header on this line; check --header-line",
                       name, options->header_line);
    if (!table->head.count)
        return EP_FAIL(error, EP_BAD_DATA, "%s: no data", name);
    if (layout->header && !ep_row_is_sound(&layout->header->row, name, error))
        return false;
    if (!describe_columns(table))
        return EP_NO_MEMORY(error);
    bool has_data = layout->first < table->head.count;
    table->first_line = has_data ? table->head.rows[layout->first].row.line : 1 + table->head.end.lines;
    table->usual_fields = has_data ? table->head.rows[layout->first].row.fields : table->width;
    table->cursor = layout->header ? layout->header->start : start;
    report_layout(table);
    return true;
}

bool ep_table_locate(const ep_table *table, ep_error *error)
{
    ep_prefix_error(error, "%s:%zu", table->source.name, table->row.line);
    return false;
}

ep_cell_status ep_table_number(ep_table *table, size_t column, ep_number *number, ep_error *error)
{
    ep_cell_status status = ep_column_read(&table->columns[column], ep_row_cell(&table->row, column),
                                           &table->marks, number, error);
    if (status == EP_CELL_NUMBER || status == EP_CELL_MISSING)
        return status;
    ep_table_locate(table, error);
    if (status == EP_CELL_TEXT && table->options.skip_bad) {
        ep_report(table->reporter, "%s; skipped", error->message);
        return status;
    }
    if (status == EP_CELL_TEXT) {
        ep_error cause = *error;
        ep_set_error(error, EP_BAD_DATA, "%s; correct it, or give --skip-bad", cause.message);
    }
    return EP_CELL_FAILED;
}

ep_label ep_table_place(const ep_table *table, size_t line)
{
    const char *slash = strrchr(table->source.name, '/');
    return ep_label_of("%s:%zu", slash ? slash + 1 : table->source.name, line);
}

void ep_table_doubt(ep_table *table, size_t line, const char *caveat)
{
    ep_report(table->reporter, "%s:%zu: %s", table->source.name, line, caveat);
    bool of_row = line == table->row.line && !table->row.comment.length;
    ep_note_add_flagged(of_row ? &table->row_doubts : &table->doubts, EP_FLAG_SUSPECT_INPUT,
                        EP_SAY(ABOUT, ep_table_place(table, line).text, caveat));
}

void ep_table_count_missing(ep_table *table)
{
    if (!table->missing++)
        table->first_missing_line = table->row.line;
}

void ep_table_free(ep_table *table)
{
    for (size_t i = 0; i < table->width; i++)
        ep_column_free(&table->columns[i]);
    free(table->columns);
    ep_preview_free(&table->head);
    ep_splitter_free(&table->splitter);
    ep_source_free(&table->source);
    ep_labels_free(&table->labels);
    ep_text_free(&table->last_summary);
    *table = (ep_table){0};
}
