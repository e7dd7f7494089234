#include "table/lookahead.h"

enum { ROWS_AHEAD = 5, LONGEST_FOOTER = 30 };

size_t ep_words_out_of_place(const ep_table *table, const ep_row *row)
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

/* Whether a row and the next are specimens of one series or group. */
static bool begins_run(const ep_preview *ahead, size_t at)
{
    if (at + 1 >= ahead->count)
        return false;
    ep_view label = ahead->rows[at].row.cells[0], next = ahead->rows[at + 1].row.cells[0];
    return ep_same_series(label, next) || (label.length && ep_view_equal(label, next));
}

static bool is_shaped_like_ours(const ep_table *table, const ep_preview_row *row)
{
    for (size_t i = 0; i < row->row.count; i++)
        if (i >= table->width ||
            (row->row.cells[i].length && row->is_number[i] != ep_column_is_numeric(&table->columns[i])))
            return false;
    return row->row.count >= table->head.rows[table->layout.first].row.count &&
           ep_summary_kind_of(row->row.cells[0]) != EP_SUMMARY_WORD;
}

/* Whether the rows ahead plainly open another table: perhaps a title, then a header, then numbers. A damaged
   row must never pass for that. So the header begins as ours does; or it has a title and several names; or it
   is set apart, and has a title or other kinds of rows. */
static bool opens_table(const ep_table *table, const ep_preview *ahead)
{
    for (size_t at = 0; at + 1 < ahead->count; at++) {
        const ep_preview_row *row = &ahead->rows[at],
                             *data = row[1].numbers || at + 2 == ahead->count ? row + 1 : row + 2;
        ep_view label = row->row.cells[0];
        size_t words = ep_words_out_of_place(table, &row->row), cells = row->row.count;
        bool titled = at > 0, same_start = cells > 1 && ep_row_begins_like(&row->row, table->layout.header);
        if (((label.length && ep_labels_know(&table->labels, label)) || begins_run(ahead, at)) &&
            !(titled && words >= 2))
            return false;
        bool plain =
            same_start || (titled && words >= 2) ||
            (ep_row_is_apart(table) && (titled || (!row->numbers && !is_shaped_like_ours(table, data))));
        if (words && data->numbers && plain)
            return true;
        if (row->numbers || (cells > 1 && !ep_row_is_apart(table)))
            return false;
    }
    return false;
}

/* The place of the header, if the rows ahead are shaped like the title and lead up to it again; else 0. */
static size_t header_after_title(const ep_table *table, const ep_preview *ahead)
{
    const ep_preview_row *title = ep_first_title_row(table);
    if (!title || !ahead->count || ahead->rows[0].row.count != title->row.count ||
        ep_labels_know(&table->labels, ahead->rows[0].row.cells[0]))
        return 0;
    for (size_t at = 1; at < ahead->count && at <= ep_title_rows(&table->head, &table->layout) + 1; at++)
        if (ep_row_repeats(&ahead->rows[at].row, table->layout.header))
            return at;
    return 0;
}

static bool has_rows_like_ours(const ep_table *table, const ep_preview *ahead)
{
    size_t at = 1;
    while (at < ahead->count && !ahead->rows[at].numbers)
        at++;
    return at < ahead->count && is_shaped_like_ours(table, &ahead->rows[at]) &&
           !ep_summary_kind_of(ahead->rows[at].row.cells[0]);
}

static bool specimens_go_on(const ep_labels *labels, const ep_preview *ahead)
{
    for (size_t at = 1; at < ahead->count && ahead->rows[at].numbers; at++) {
        ep_view label = ahead->rows[at].row.cells[0];
        if (ep_labels_know(labels, label) ||
            (labels->has_digits[0] && ep_is_numbered(label) && !ep_summary_kind_of(label)))
            return true;
    }
    return false;
}

bool ep_look_ahead(ep_table *table, ep_outlook *next, ep_error *error)
{
    const ep_preview_row *title = ep_first_title_row(table);
    size_t rows = ROWS_AHEAD + (title ? ep_title_rows(&table->head, &table->layout) : 0);
    ep_preview ahead = {0};
    ep_cursor here = {0};
    bool read = ep_preview_read(&ahead, &table->splitter, &table->source, here, rows, SIZE_MAX, error) &&
                ep_split_row(&table->splitter, &table->source, &here, &table->row, error);
    if (read) {
        size_t header = header_after_title(table, &ahead);
        next->joined_file = header && ep_row_begins_like(&table->row, title);
        next->second_table = table->rows_read && !next->joined_file && (header || opens_table(table, &ahead));
        next->same_kind = header > 0 || has_rows_like_ours(table, &ahead);
        next->same_label = begins_run(&ahead, 0);
        next->more_specimens = specimens_go_on(&table->labels, &ahead);
        if (next->joined_file)
            table->cursor = ahead.rows[header].start;
    }
    ep_preview_free(&ahead);
    return read;
}

static bool is_point(const ep_table *table, const ep_preview_row *row)
{
    const ep_preview_row *model = &table->head.rows[table->layout.first];
    model += !model->numbers && table->layout.first + 1 < table->head.count;
    return row->numbers == model->numbers && row->row.count == model->row.count &&
           !ep_words_out_of_place(table, &row->row);
}

/* Of so many rows before the header, the first of the title; those above it are the last part's footer. */
static size_t title_start(const ep_table *table, const ep_preview_row *rows, size_t count)
{
    size_t usual = ep_title_rows(&table->head, &table->layout);
    for (size_t at = 0; at < count; at++)
        if (ep_row_begins_like(&rows[at].row, ep_first_title_row(table)))
            return at;
    return usual && count > usual ? count - usual : 0;
}

bool ep_pass_title(ep_table *table, bool *passed, ep_error *error)
{
    size_t most = LONGEST_FOOTER + ep_title_rows(&table->head, &table->layout), at = 0;
    ep_preview ahead = {0};
    ep_cursor here = {0};
    bool read = ep_preview_read(&ahead, &table->splitter, &table->source, here, most, SIZE_MAX, error) &&
                ep_split_row(&table->splitter, &table->source, &here, &table->row, error);
    const ep_preview_row *rows = ahead.rows;
    while (at < ahead.count && !ep_row_repeats(&rows[at].row, table->layout.header) &&
           !is_point(table, &rows[at]))
        at++;
    bool named = read && table->row.count && table->width > 1 && ep_is_letter(*table->row.cells[0].start) &&
                 ep_column_is_numeric(table->columns);
    if (read && at < ahead.count) {
        *passed = !is_point(table, &rows[at]) || (named && at == 1 && table->row.count == 1);
        size_t from = title_start(table, rows, at);
        table->cursor = *passed ? rows[at].start : table->cursor;
        read = !*passed || table->on_title(table, rows + from, at - from, table->cursor.lines,
                                           table->on_title_context, error);
        table->title_ends = *passed ? rows[at].row.line : table->title_ends;
    } else if (named && ahead.count < most && table->rows_read) {
        *passed = true;
        table->cursor = ahead.end;
        ep_table_tell(table, table->reporter, table->row.line, EP_SAY(A_FOOTER));
    }
    table->lines.repeated += *passed ? table->cursor.lines : 0;
    ep_preview_free(&ahead);
    return read;
}
