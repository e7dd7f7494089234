/* Opening a table, and reading its cells. rows.c walks the rows; names.c finds columns. */
#include "table/table.h"

#include "base/memory.h"
#include "table/delimiter.h"
#include "table/lookahead.h"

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
    if (!name.length && table->layout.more_names && !ep_is_aligned(table->splitter.delimiter))
        name = ep_row_cell(&table->layout.more_names->row, index);
    ep_split_unit(name, &unit);
    if (table->layout.units) {
        const ep_row *units = &table->layout.units->row;
        /* Aligned columns have no empty cells: a short row of units belongs to the last ones. */
        size_t skipped = ep_is_aligned(table->splitter.delimiter) && units->count < table->width
                             ? table->width - units->count
                             : 0;
        ep_view cell = index < skipped ? ep_view_of("") : ep_row_cell(units, index - skipped);
        if (!ep_is_missing(cell) && !ep_is_number(cell) && ep_split_unit(cell, &unit).length)
            unit = cell;
    }
    char position[32];
    snprintf(position, sizeof position, "column%zu", table->splitter.margin + index + 1);
    column->named = name.length > 0;
    column->name = ep_view_copy(column->named ? name : ep_view_of(position));
    column->unit = ep_view_copy(unit);
    column->mark = table->options.decimal;
    column->mark_given = column->mark != 0;
    return column->name && column->unit;
}

/* The commonest number of fields, by Boyer and Moore's majority vote; but the header's, if some rows have
   that and others more. */
static size_t find_usual_fields(const ep_table *table)
{
    size_t usual = table->width, lead = 0;
    bool any_like_header = false;
    for (size_t r = table->layout.first; r < table->layout.end; r++) {
        size_t fields = table->head.rows[r].row.fields;
        usual = lead ? usual : fields;
        lead = fields == usual ? lead + 1 : lead - 1;
        any_like_header |= fields == table->width;
    }
    return any_like_header && (usual > table->width || !lead) ? table->width : usual;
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
    table->usual_fields = find_usual_fields(table);
    for (size_t i = 0; i < width; i++)
        if (!name_column(table, i))
            return false;
    for (size_t r = layout->first; r < table->head.count; r++) {
        const ep_row *row = &rows[r].row;
        /* Past a row of words, only rows like the first can be trusted to be of this table. */
        if (r >= layout->end &&
            (row->count != rows[layout->first].row.count || row->line != rows[r - 1].row.line + 1))
            break;
        for (size_t i = 0; i < row->fields && i < width; i++) {
            ep_column_observe(&table->columns[i], ep_row_cell(row, i));
            table->columns[i].seen.usual_rows += row->fields == table->usual_fields;
            table->columns[i].seen.usual_numbers +=
                row->fields == table->usual_fields && ep_has_number_at(&rows[r], i);
        }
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
    size_t above = ep_title_rows(&table->head, layout), with_numbers = 0;
    bool restated = false; /* an earlier series may stand under other names */
    for (size_t i = 0; i < above; i++) {
        const ep_preview_row *row = &table->head.rows[i];
        with_numbers += row->numbers > 0;
        restated |= !row->numbers && row[1].numbers && table->width > 1 && row->row.fields == table->width &&
                    row->row.cells[0].length && ep_row_begins_like(&row->row, layout->header) &&
                    !table->options.header_line;
    }
    if (with_numbers >= 2 && (!layout->is_named || restated) && !table->options.wants_curve)
        ep_table_doubt(table, table->head.rows[above].row.line, EP_SAY(TITLE_GUESSED));
    if (!layout->header && !table->options.no_header &&
        ep_counts_from_zero(&table->head.rows[layout->first].row, 0))
        ep_table_doubt(table, table->head.rows[layout->first].row.line, EP_SAY(NUMBERS_AS_NAMES));
    const ep_reporter *details = table->options.details;
    const char *plural = table->width == 1 ? "" : "s";
    if (!details)
        return;
    ep_table_tell(table, details, 0,
                  table->source.book
                      ? EP_SAY(A_SHEET, (double)table->width, plural)
                      : EP_SAY(A_TEXT, table->source.encoding ? table->source.encoding : "ASCII",
                               (double)table->width, plural,
                               EP_SAY_CHOSEN(ep_delimiter_phrase(table->splitter.delimiter))));
    ep_table_tell(table, details, layout->header ? layout->header->row.line : 0,
                  layout->header ? EP_SAY(THE_HEADER) : EP_SAY(NO_HEADER));
    if (layout->units)
        ep_table_tell(table, details, layout->units->row.line, EP_SAY(THE_UNITS));
}

static bool find_layout(ep_table *table, ep_cursor start, size_t limit, ep_error *error)
{
    if (!ep_preview_read(&table->head, &table->splitter, &table->source, start, SIZE_MAX, limit, error))
        return false;
    table->layout = ep_find_layout(&table->head, &table->options);
    return true;
}

/* A sheet's rows are all as long as its longest, and its table may stand anywhere. */
static bool find_sheet_layout(ep_table *table, ep_cursor start, size_t limit, ep_error *error)
{
    ep_splitter *splitter = &table->splitter;
    splitter->sheet_width = EP_MOST_COLUMNS;
    if (!find_layout(table, start, limit, error))
        return false;
    const ep_preview_row *rows = table->head.rows;
    size_t top = ep_title_rows(&table->head, &table->layout), width = 1,
           margin = top < table->head.count ? SIZE_MAX : 0;
    for (size_t r = top; r < table->head.count; r++) {
        size_t empty = 0;
        while (empty + 1 < rows[r].row.count && !rows[r].row.cells[empty].length)
            empty++;
        margin = empty < margin && (r == top || r < table->layout.end) ? empty : margin;
        width = rows[r].row.count > width ? rows[r].row.count : width;
    }
    splitter->margin = margin;
    splitter->sheet_width = width - margin;
    return find_layout(table, start, limit, error);
}

bool ep_table_open(ep_table *table, const ep_source *source, const ep_read_options *options, ep_error *error)
{
    *table = (ep_table){.options = *options, .reporter = source->reporter, .source = *source};
    const char *name = source->name;
    const ep_layout *layout = &table->layout;
    size_t limit;
    ep_cursor start = {0};
    if (!load_head(table, &limit, error) ||
        !ep_find_delimiter(&table->splitter, &table->source, limit, options, &start, error) ||
        !(source->book ? find_sheet_layout : find_layout)(table, start, limit, error))
        return false;
    if (options->header_line && !layout->header)
        return EP_FAIL(error, EP_BAD_DATA, "%s: there is no header on this line; check --header-line",
                       ep_line_place(source, options->header_line).text);
    if (!table->head.count)
        return EP_FAIL(error, EP_BAD_DATA, "%s: no data", name);
    if (layout->header && !ep_row_is_sound(&layout->header->row, name, error))
        return false;
    if (!describe_columns(table))
        return EP_NO_MEMORY(error);
    bool has_data = layout->first < table->head.count;
    table->first_line = has_data ? table->head.rows[layout->first].row.line : 1 + table->head.end.lines;

    table->cursor = layout->header ? layout->header->start : start;
    report_layout(table);
    return true;
}

bool ep_table_locate(const ep_table *table, ep_error *error)
{
    return ep_table_locate_cell(table, EP_NO_COLUMN, error);
}

bool ep_table_locate_cell(const ep_table *table, size_t column, ep_error *error)
{
    char letters[8] = "", *first = letters + sizeof letters - 1;
    for (size_t rest = table->splitter.margin + column + 1;
         table->source.book && column < table->width && rest; rest = (rest - 1) / 26)
        *--first = (char)('A' + (rest - 1) % 26);
    ep_prefix_error(error, "%s%s%zu", ep_source_prefix(&table->source).text, first, table->row.line);
    return false;
}

ep_cell_status ep_table_number(ep_table *table, size_t column, ep_number *number, ep_error *error)
{
    ep_cell_status status = ep_column_read(&table->columns[column], ep_row_cell(&table->row, column),
                                           &table->marks, number, error);
    if (status == EP_CELL_NUMBER || status == EP_CELL_MISSING)
        return status;
    ep_table_locate_cell(table, column, error);
    if (status == EP_CELL_TEXT && table->options.skip_bad) {
        ep_report(table->reporter, "%s", EP_SAY(SKIPPED, error->message));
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
    ep_label place = line ? ep_line_place(&table->source, line) : ep_label_of("%s", table->source.name);
    const char *slash = strrchr(place.text, '/');
    return slash ? ep_label_of("%s", slash + 1) : place;
}

void ep_table_tell(const ep_table *table, const ep_reporter *reporter, size_t line, const char *phrase)
{
    ep_report(reporter, "%s: %s", line ? ep_line_place(&table->source, line).text : table->source.name,
              phrase);
}

void ep_table_doubt(ep_table *table, size_t line, const char *caveat)
{
    ep_table_tell(table, table->reporter, line, caveat);
    bool of_row = line && line == table->row.line && !table->row.comment.length;
    ep_note_add_flagged(of_row ? &table->row_doubts : &table->doubts, EP_FLAG_SUSPECT_INPUT,
                        EP_SAY(ABOUT, ep_table_place(table, line).text, caveat));
}

void ep_table_count_missing(ep_table *table)
{
    if (!table->missing)
        table->first_missing_line = table->row.line;
    table->missing += table->row.line != table->last_missing_line;
    table->last_missing_line = table->row.line;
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
