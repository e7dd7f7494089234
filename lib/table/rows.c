/* Tells the specimens from what else stands in a table: summaries, repeated headers, a second table. */
#include "table/table.h"

#include "table/words.h"

enum { LABEL_COLUMNS = 8, ROWS_AHEAD = 5 };

typedef enum { SPECIMEN, LEFT_OUT, FAILED } verdict;

static ep_view text_view(const ep_text *text)
{
    return (ep_view){ep_text_string(text), text->length};
}

static void remember(ep_text *text, ep_view label)
{
    text->length = 0;
    ep_text_add_view(text, label);
}

static bool is_group_word(const ep_table *table, ep_view cell)
{
    uint32_t number;
    return ep_dictionary_find(&table->group_words, cell, &number);
}

/* Whether nearly every row has an entry with a digit in this column, as numbers and specimens' names have. */
static bool always_has_digits(const ep_table *table, size_t column)
{
    size_t rows = table->layout.end - table->layout.first;
    if (rows > table->rows_read)
        rows = table->rows_read; /* the first rows may include the summaries */
    return column < table->width && rows >= 2 && 10 * table->columns[column].seen.with_digits >= 9 * rows;
}

static bool continues_series(const ep_table *table, const ep_row *row)
{
    ep_view last = text_view(&table->last_label);
    return ep_same_series(last, row->cells[0]) || (last.length && ep_view_equal(last, row->cells[0]));
}

/* The quick test, which nearly all rows pass. */
static bool is_ordinary(const ep_table *table, const ep_row *row)
{
    if (table->after_gap || table->after_summary || row->fields != table->width ||
        !continues_series(table, row))
        return false;
    for (size_t i = 1; i < row->count && i < LABEL_COLUMNS; i++) {
        ep_view cell = row->cells[i];
        if (cell.length > 2 && ep_is_letter(cell.start[0]) && !ep_is_digit(cell.start[cell.length - 1]) &&
            !is_group_word(table, cell))
            return false;
    }
    return true;
}

static bool same_cells(const ep_row *row, const ep_preview_row *model)
{
    if (!model || row->count != model->row.count)
        return false;
    for (size_t i = 0; i < row->count; i++)
        if (!ep_view_equal(row->cells[i], model->row.cells[i]) &&
            !(row->cells[i].length && ep_is_letter(row->cells[i].start[0]) &&
              ep_same_folded(row->cells[i], model->row.cells[i])))
            return false;
    return true;
}

static size_t count_numbers(const ep_row *row)
{
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++)
        numbers += ep_is_number(row->cells[i]);
    return numbers;
}

/* The cell that marks the row as a summary; empty if none does. */
static ep_view summary_label(const ep_table *table, const ep_row *row)
{
    bool first = true;
    for (size_t i = 0; i < row->count && i < LABEL_COLUMNS; i++) {
        ep_view cell = row->cells[i];
        if (cell.length && ep_is_letter(cell.start[0]) && !is_group_word(table, cell) &&
            !(i == 0 && continues_series(table, row))) {
            ep_summary_kind kind = ep_summary_kind_of(cell);
            bool out_of_place = always_has_digits(table, i);
            if (first && (kind >= EP_SUMMARY_PHRASE ||
                          (kind == EP_SUMMARY_SYMBOL && (out_of_place || table->after_summary))))
                return cell;
            /* Further right the word may be a remark on a specimen, unless it stands among names or beside a
             * lone figure. */
            if (kind == EP_SUMMARY_WORD &&
                (out_of_place || (row->count == 2 && !table->columns[i < table->width ? i : 0].named)))
                return cell;
            if (first && table->after_summary && out_of_place && ep_stem(cell).length == cell.length)
                return cell;
        }
        first = first && !cell.length;
    }
    return ep_view_of("");
}

static verdict leave_summary(ep_table *table, ep_view label, ep_error *error)
{
    if (table->after_summary && ep_view_equal(label, text_view(&table->last_summary))) {
        ep_set_error(error, EP_BAD_DATA,
                     "'%.*s' labels two rows running, so it may be a group and no summary; give --all-rows "
                     "to read them, or remove them",
                     EP_SHOWN(label));
        ep_table_locate(table, error);
        return FAILED;
    }
    ep_report(table->reporter, "%s:%zu: '%.*s' is a summary row, left out (--all-rows reads it)",
              table->source.name, table->row.line, EP_SHOWN(label));
    remember(&table->last_summary, label);
    table->after_summary = true;
    return LEFT_OUT;
}

/* How many different words stand where this table has numbers, or beyond its last column. */
static size_t words_out_of_place(const ep_table *table, const ep_row *row)
{
    size_t words = 0;
    for (size_t i = 0; i < row->count; i++) {
        ep_view cell = row->cells[i];
        bool numeric = i >= table->width || ep_column_is_numeric(&table->columns[i]);
        words += numeric && !ep_is_missing(cell) && !ep_is_number(cell) && !ep_is_mostly_digits(cell) &&
                 (i == 0 || !ep_view_equal(cell, row->cells[i - 1]));
    }
    return words;
}

/* Whether the rows ahead open another table: perhaps a title, then a header, then numbers. A word in place of
   a value must never pass for a header, so the fewer signs there are, the more the row must stand apart. */
static bool opens_table(const ep_table *table, const ep_preview *ahead)
{
    bool apart = table->after_gap || table->after_summary;
    for (size_t at = 0; at + 1 < ahead->count; at++) {
        const ep_preview_row *row = &ahead->rows[at];
        size_t words = words_out_of_place(table, &row->row), cells = row->row.count;
        bool titled = at > 0, renamed = table->width > 1 && always_has_digits(table, 0) &&
                                        ep_stem(row->row.cells[0]).length == row->row.cells[0].length;
        if (continues_series(table, &row->row) && !(titled && words >= 2))
            return false;
        int signs = apart + titled + (words >= 2) + (renamed && cells > 1) + (cells > table->width);
        if (words && signs >= 2 && (row[1].numbers || (at + 2 < ahead->count && row[2].numbers)))
            return true;
        if (row->numbers || (cells > 1 && !apart))
            return false;
    }
    return false;
}

/* Where files were joined, the title comes again: moves past the header that follows it. */
static bool skip_repeated_title(ep_table *table, const ep_preview *ahead)
{
    for (size_t at = 0; at < ahead->count; at++)
        if (same_cells(&ahead->rows[at].row, table->layout.header)) {
            table->cursor = at + 1 < ahead->count ? ahead->rows[at + 1].start : ahead->end;
            table->after_gap = table->after_summary = false;
            return true;
        }
    return false;
}

/* Looks past a row that is no specimen at first sight. If it stays one, it is read again. */
static verdict look_ahead(ep_table *table, bool repeats_title, ep_error *error)
{
    size_t title_rows = repeats_title ? (size_t)(table->layout.header - table->head.rows) : 0,
           line = table->row.line;
    ep_preview ahead = {0};
    ep_cursor here = {0};
    verdict result = SPECIMEN;
    if (!ep_preview_read(&ahead, &table->splitter, &table->source, here, title_rows + ROWS_AHEAD, SIZE_MAX,
                         error)) {
        result = FAILED;
    } else if (repeats_title && skip_repeated_title(table, &ahead)) {
        result = LEFT_OUT;
    } else if (opens_table(table, &ahead)) {
        ep_report(table->reporter,
                  "%s:%zu: a second table begins here, and is not read; --header-line chooses another table",
                  table->source.name, line);
        table->finished = true;
        result = LEFT_OUT;
    }
    ep_preview_free(&ahead);
    if (result == SPECIMEN && !ep_split_row(&table->splitter, &table->source, &here, &table->row, error))
        return FAILED;
    return result;
}

/* A row of the wrong shape is an error; with `skip_bad`, a warning. */
static verdict reject(ep_table *table, ep_error *error)
{
    ep_table_locate(table, error);
    if (!table->options.skip_bad)
        return FAILED;
    ep_report(table->reporter, "%s; skipped", error->message);
    return LEFT_OUT;
}

static verdict check_shape(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    char delimiter = table->splitter.delimiter;
    ep_view label = row->cells[0];
    bool has_digit = ep_stem(label).length < label.length;
    /* Among aligned columns, or with no separator left, nobody can tell which cell is missing. */
    bool too_short =
        row->fields < table->width && (ep_is_aligned(delimiter) || (row->fields == 1 && has_digit));
    if (row->count > table->width || too_short) {
        ep_set_error(error, EP_BAD_DATA,
                     "%zu field%s parted by %s, where the %s has %zu; correct the row, or check --delimiter",
                     row->count > table->width ? row->count : row->fields, row->fields == 1 ? "" : "s",
                     ep_delimiter_name(delimiter), table->layout.header ? "header" : "first row",
                     table->width);
        return reject(table, error);
    }
    if (table->options.all_rows || has_digit || table->width == 1 || !always_has_digits(table, 0) ||
        (!label.length && !table->last_label.length) ||
        (label.length && ep_column_is_numeric(&table->columns[0]) &&
         table->columns[0].seen.points + table->columns[0].seen.commas) ||
        !count_numbers(row))
        return SPECIMEN;
    if (table->after_gap || table->after_summary) {
        ep_set_error(error, EP_BAD_DATA,
                     "the row '%.*s' stands apart and is not named like the specimens; remove it, or give "
                     "--all-rows if it is one",
                     EP_SHOWN(label));
        return reject(table, error);
    }
    ep_report(table->reporter,
              "%s:%zu: the row '%.*s' is not named like the others, and is read as a specimen; remove it if "
              "it is a summary",
              table->source.name, row->line, EP_SHOWN(label));
    return SPECIMEN;
}

static verdict judge_row(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    const ep_layout *layout = &table->layout;
    bool declares_delimiter = row->count == 1 && ep_view_among(row->cells[0], "sep=");
    if (declares_delimiter || same_cells(row, layout->header) || same_cells(row, layout->units)) {
        table->after_gap = table->after_summary = false;
        return LEFT_OUT;
    }
    if (table->rows_read) {
        ep_view label = table->options.all_rows ? ep_view_of("") : summary_label(table, row);
        if (label.length &&
            (row->count == 1 || words_out_of_place(table, row) <= 1U + (label.start != row->cells[0].start)))
            return leave_summary(table, label, error);
        bool repeats_title = layout->header && layout->header != table->head.rows &&
                             ep_view_equal(row->cells[0], table->head.rows[0].row.cells[0]);
        if (repeats_title || words_out_of_place(table, row) || !count_numbers(row)) {
            verdict result = look_ahead(table, repeats_title, error);
            if (result != SPECIMEN)
                return result;
        }
    }
    return check_shape(table, error);
}

static void finish(ep_table *table)
{
    table->row = (ep_row){0};
    if (table->missing)
        ep_report(table->reporter, "%s: %zu row%s with a missing value left out, the first at line %zu",
                  table->source.name, table->missing, table->missing == 1 ? "" : "s",
                  table->first_missing_line);
    for (size_t i = 0; table->options.verbose && i < table->width; i++) {
        const ep_column *column = &table->columns[i];
        if (column->typed_unit)
            ep_report(table->reporter, "%s: column %zu, '%s', read with a decimal %s%s%s", table->source.name,
                      i + 1, column->name, column->mark == ',' ? "comma" : "point",
                      *ep_column_unit(column) ? ", in " : "", ep_column_unit(column));
    }
}

bool ep_table_next(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    while (!table->finished) {
        table->source.consumed += table->cursor.offset;
        table->source.line += table->cursor.lines;
        table->cursor = (ep_cursor){0};
        if (!ep_split_row(&table->splitter, &table->source, &table->cursor, &table->row, error))
            return false;
        if (!row->line)
            break;
        if (!row->count) {
            table->after_gap |= !row->comment;
            continue;
        }
        if (!ep_row_is_sound(row, table->source.name, error))
            return false;
        if (!is_ordinary(table, row)) {
            verdict result = judge_row(table, error);
            if (result == FAILED)
                return false;
            if (result == LEFT_OUT)
                continue;
            remember(&table->last_label, row->cells[0]);
            table->after_gap = table->after_summary = false;
        }
        table->rows_read++;
        return true;
    }
    finish(table);
    return true;
}
