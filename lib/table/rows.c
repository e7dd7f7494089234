/* Tells the specimens from what else stands in a table: summaries, repeated headers, a second table. */
#include "table/lookahead.h"

enum { LONGEST_FOOTER = 6 };

typedef enum { SPECIMEN, LEFT_OUT, FAILED } verdict;

static bool is_ordinary(const ep_table *table, const ep_row *row)
{
    return table->in_stride && row->fields == table->usual_fields && row->count <= table->width &&
           !ep_row_begins_like(row, ep_first_title_row(table)) &&
           !ep_row_begins_like(row, table->layout.header) && ep_labels_are_plain(&table->labels, row);
}

static bool has_number(const ep_row *row)
{
    for (size_t i = 0; i < row->count; i++)
        if (ep_is_number(row->cells[i]))
            return true;
    return false;
}

/* A row that cannot be read is an error; with `skip_bad`, a warning. */
static verdict reject(ep_table *table, ep_error *error)
{
    ep_table_locate(table, error);
    if (!table->options.skip_bad)
        return FAILED;
    ep_report(table->reporter, "%s", EP_SAY(SKIPPED, error->message));
    return LEFT_OUT;
}

static verdict leave_summary(ep_table *table, ep_view label, ep_summary_kind kind, ep_error *error)
{
    /* Subtotals come again too, but after runs of one label, or among numbered specimens. */
    const ep_labels *labels = &table->labels;
    bool again =
        ep_view_equal(label, (ep_view){ep_text_string(&table->last_summary), table->last_summary.length});
    if (again && kind == EP_SUMMARY_DOUBTFUL && !(labels->in_runs || labels->has_digits[0])) {
        ep_set_error(error, EP_BAD_DATA,
                     "'%.*s' labels several rows; give --all-rows if it is a group, or remove them if they "
                     "are summaries",
                     EP_SHOWN(label));
        ep_table_locate(table, error);
        return FAILED;
    }
    ep_table_tell(table, table->reporter, table->row.line, EP_SAY(SUMMARY_LEFT_OUT, ep_shown(label).text));
    table->last_summary.length = 0;
    ep_text_add_view(&table->last_summary, label);
    table->after_summary = true;
    return LEFT_OUT;
}

/* A separator in a cell makes the row longer than the others, and pushes the rest along: a number comes to
   stand where they have none, or a word where they have numbers. Past the header's end, either is enough. */
static bool is_pushed_along(const ep_table *table, const ep_row *row)
{
    bool number_moved = false, word_moved = false;
    for (size_t i = 1; row->fields > table->usual_fields && i < row->count && i < table->width; i++) {
        const ep_column_evidence *seen = &table->columns[i].seen;
        bool has_numbers = 2 * seen->usual_numbers > seen->usual_rows,
             is_number = ep_is_number(row->cells[i]);
        number_moved |= is_number && !has_numbers;
        word_moved |= has_numbers && !is_number && !ep_is_missing(row->cells[i]);
    }
    return row->fields > table->width ? number_moved || word_moved : number_moved && word_moved;
}

static verdict check_width(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    char delimiter = table->splitter.delimiter;
    bool too_long = (row->count > table->width && !table->source.book) || is_pushed_along(table, row),
         is_short = row->fields < table->width;
    /* Among aligned columns, or with no separator left, nobody can tell which cell is missing. */
    bool lost = is_short && (ep_is_aligned(delimiter) || (row->fields == 1 && ep_has_digit(row->cells[0])));
    if (too_long || lost) {
        size_t fields = row->count > table->width ? row->count : row->fields;
        ep_set_error(error, EP_BAD_DATA,
                     "%zu field%s parted by %s, where the %s has %zu; correct the row, or check --delimiter",
                     fields, fields == 1 ? "" : "s", ep_delimiter_name(delimiter),
                     table->layout.header ? "header" : "first row", table->width);
        return reject(table, error);
    }
    if (is_short && row->fields > 1 && row->fields < table->usual_fields && !table->short_row_seen) {
        ep_table_doubt(table, row->line, EP_SAY(SHORT_ROW, (double)row->fields, (double)table->usual_fields));
        ep_note_move(&table->doubts, &table->row_doubts); /* it is said once, for all such rows */
        table->short_row_seen = true;
    }
    return SPECIMEN;
}

static bool has_name_further_right(const ep_table *table)
{
    for (size_t i = 1; i < table->row.count && i < EP_LABEL_COLUMNS; i++) {
        ep_view cell = table->row.cells[i];
        if (table->labels.has_digits[i] && !ep_column_is_numeric(&table->columns[i]) && ep_has_digit(cell))
            return true;
    }
    return false;
}

/* A row with a number, whose label is new and begins no series. */
static verdict judge_stranger(ep_table *table, ep_error *error)
{
    ep_view label = table->row.cells[0];
    bool unnumbered = table->labels.first_names_rows && table->labels.has_digits[0] && !ep_has_digit(label);
    if (!table->rows_read || ep_is_numbered(label) || has_name_further_right(table))
        return SPECIMEN;
    if (table->after_summary && table->labels.first_names_rows &&
        (table->labels.has_digits[0] || table->labels.in_runs))
        return leave_summary(table, label, EP_NOT_SUMMARY, error);
    if (table->after_gap && unnumbered) {
        ep_set_error(error, EP_BAD_DATA,
                     "the row '%.*s' stands apart and is not named like the specimens; remove it, or give "
                     "--all-rows if it is one",
                     EP_SHOWN(label));
        return reject(table, error);
    }
    if (unnumbered && table->labels.in_series)
        ep_table_doubt(table, table->row.line, EP_SAY(ODD_LABEL, ep_shown(label).text));
    return SPECIMEN;
}

static ep_summary_kind summary_kind(const ep_table *table, ep_view *label)
{
    const ep_row *row = &table->row;
    bool only_row = table->layout.first + 1 == table->head.count && !table->rows_read;
    if (table->options.all_rows || only_row)
        return EP_NOT_SUMMARY;
    ep_summary_kind kind = ep_summary_label(&table->labels, row, table->after_gap && table->rows_read,
                                            table->after_summary, label);
    if (!kind || row->count == 1)
        return kind;
    size_t own_words = label->start == row->cells[0].start ? 1 : 2; /* its label, and a name before that */
    return ep_words_out_of_place(table, row) <= own_words ? kind : EP_NOT_SUMMARY;
}

/* A lone text that is set apart, or any that begins with the mark of a footnote. */
static bool is_remark(const ep_table *table, bool known)
{
    ep_view text = table->row.cells[0];
    bool marked = ep_view_take(&text, "*") || ep_view_take(&text, "†") || ep_view_take(&text, "Note:") ||
                  ep_view_take(&text, "¹");
    bool alone = table->row.count == 1;
    if (!table->rows_read || known || ep_is_mostly_digits(table->row.cells[0]))
        return false;
    if (marked)
        return alone || (ep_is_aligned(table->splitter.delimiter) && table->row.count != table->width);
    return alone && table->width > 1 && ep_row_is_apart(table) && ep_is_letter(text.start[0]);
}

static bool leave_second_table(ep_table *table, bool same_kind, ep_error *error)
{
    ep_source *source = &table->source;
    size_t line = table->row.line;
    table->row = (ep_row){0};
    for (bool begun = false;;) {
        ep_view text = ep_source_window(source);
        for (size_t i = 0; i < text.length; i++) {
            table->lines.unread += !begun;
            begun = text.start[i] != '\n';
        }
        source->consumed += text.length;
        if (source->ended)
            break;
        if (!ep_source_fill(source, error))
            return false;
    }
    const char *caveat = EP_SAY(SECOND_TABLE, (double)table->lines.unread);
    if (same_kind)
        ep_table_doubt(table, line, caveat);
    else
        ep_table_tell(table, table->reporter, line, caveat);
    table->finished = true;
    return true;
}

static verdict judge_row(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    if ((row->count == 1 && ep_view_among(row->cells[0], "sep=")) ||
        ep_row_repeats(row, table->layout.header) || ep_row_repeats(row, table->layout.units) ||
        ep_row_repeats(row, table->layout.more_names)) {
        table->lines.repeated++;
        table->after_gap = table->after_summary = false;
        table->last_summary.length = 0;
        return LEFT_OUT;
    }
    ep_view label;
    ep_summary_kind kind = summary_kind(table, &label);
    /* After a summary, "25%" is one even before "50%", and "Min" even before another "Min". */
    bool one_more = kind && table->after_summary &&
                    (kind == EP_SUMMARY_SYMBOL ? ep_has_digit(label) : !ep_is_numbered(label));
    if (kind >= EP_SUMMARY_PHRASE || one_more)
        return leave_summary(table, label, kind, error);
    bool known = ep_labels_know(&table->labels, row->cells[0]), has_figure = has_number(row);
    bool strange =
        !known && (ep_row_is_apart(table) || (table->labels.has_digits[0] && !ep_has_digit(row->cells[0])));
    ep_outlook next = {0};
    if (kind || (table->rows_read && (strange || !has_figure || ep_words_out_of_place(table, row) ||
                                      ep_row_begins_like(row, ep_first_title_row(table))))) {
        if (!ep_look_ahead(table, &next, error))
            return FAILED;
        if (next.second_table)
            return leave_second_table(table, next.same_kind, error) ? LEFT_OUT : FAILED;
        table->lines.repeated += next.joined_file ? table->cursor.lines : 0;
        if (next.joined_file)
            return LEFT_OUT;
        kind = summary_kind(table, &label); /* the row was read again, so its cells have moved */
    }
    if (kind && !next.same_label)
        return leave_summary(table, label, kind, error);
    if (is_remark(table, known)) {
        ep_table_tell(table, table->reporter, row->line,
                      EP_SAY(TAKEN_FOR_REMARK, ep_shown(row->cells[0]).text));
        return LEFT_OUT;
    }
    verdict result = check_width(table, error);
    bool vouched_for = known || next.same_label || (next.more_specimens && ep_row_is_apart(table)) ||
                       table->options.all_rows;
    return result != SPECIMEN || vouched_for || !has_figure ? result : judge_stranger(table, error);
}

static void accept(ep_table *table)
{
    if (ep_row_is_apart(table) && table->rows_read) {
        bool vouched_for =
            table->labels.first_names_rows && ep_labels_know(&table->labels, table->row.cells[0]);
        table->tail_line = table->rows_before_tail || vouched_for ? 0 : table->row.line;
        table->rows_before_tail = table->rows_read;
    }
    ep_labels_accept(&table->labels, &table->row);
    table->after_gap = table->after_summary = false;
}

/* Specimens may be numbered with a hash, so a comment that is shaped like one is not dropped in silence. */
static void pass_comment(ep_table *table)
{
    ep_view rest = ep_view_trim(table->row.comment);
    uint64_t numbers;
    if (ep_view_take(&rest, "# ") || table->width == 1)
        return;
    if (ep_line_shape(rest, table->splitter.delimiter, &numbers) == table->usual_fields && numbers)
        ep_table_doubt(table, table->row.line, EP_SAY(COMMENT_LIKE_ROW, ep_shown(table->row.comment).text));
}

static void account_for_lines(const ep_table *table)
{
    size_t all = table->source.line - 1 + table->lines.unread,
           first = table->first_line - 1 < all ? table->first_line - 1 : all;
    size_t title = table->layout.header ? table->layout.header->row.line - 1 : first;
    size_t named =
        all - first - table->lines.data - table->lines.blank - table->lines.repeated - table->lines.unread;
    ep_table_tell(table, table->options.details, 0,
                  EP_SAY(LINE_ACCOUNT, (double)all, (double)title, (double)(first - title),
                         (double)table->lines.data, (double)table->lines.blank, (double)table->lines.repeated,
                         (double)named, (double)table->lines.unread));
    for (size_t i = 0; i < table->width; i++) {
        const ep_column *column = &table->columns[i];
        if (column->typed_unit)
            ep_table_tell(table, table->options.details, 0,
                          EP_SAY(COLUMN_READ, (double)i + 1, column->name,
                                 column->mark == ',' ? EP_SAY(DECIMAL_COMMA) : EP_SAY(DECIMAL_POINT),
                                 *ep_column_unit(column) ? EP_SAY(IN_UNIT, ep_column_unit(column)) : ""));
    }
}

static void finish(ep_table *table)
{
    size_t tail = table->rows_read - table->rows_before_tail;
    table->row = (ep_row){0};
    if (table->tail_line && tail <= LONGEST_FOOTER && tail < table->rows_before_tail &&
        !table->options.all_rows)
        ep_table_doubt(table, table->tail_line, EP_SAY(ROWS_APART));
    if (table->missing)
        ep_table_tell(table, table->reporter, 0,
                      EP_SAY(MISSING_LEFT_OUT, (double)table->missing, table->missing == 1 ? "" : "s",
                             (double)table->first_missing_line));
    double hidden = table->source.book ? (double)ep_hidden_rows(table->source.book) : 0;
    if (hidden > 0)
        ep_table_tell(table, table->reporter, 0,
                      hidden > 1 ? EP_SAY(HIDDEN_ROWS, hidden) : EP_SAY(HIDDEN_ROW, hidden));
    for (size_t i = 0; table->source.book && i < table->width; i++)
        if (table->columns[i].seen.filled &&
            ep_sheet_column_is(table->source.book, table->splitter.margin + i, EP_IS_HIDDEN))
            ep_table_tell(table, table->reporter, 0, EP_SAY(HIDDEN_COLUMN, table->columns[i].name));
    if (table->options.details)
        account_for_lines(table);
}

static bool may_begin_title(const ep_table *table, const ep_row *row)
{
    return table->on_title && (table->rows_read || row->count == 1) && row->line >= table->first_line &&
           row->line > table->title_ends &&
           (row->comment.length || (row->count && !is_ordinary(table, row) &&
                                    (!has_number(row) || ep_words_out_of_place(table, row) ||
                                     (row->count == 1 && table->width > 1))));
}

static verdict take_row(ep_table *table, ep_error *error)
{
    const ep_row *row = &table->row;
    bool passed = false;
    if (may_begin_title(table, row) && !ep_pass_title(table, &passed, error))
        return FAILED;
    table->in_stride &= !passed;
    if (passed)
        return LEFT_OUT;
    table->lines.blank += !row->count && row->line >= table->first_line;
    if (row->comment.length) {
        pass_comment(table);
        return LEFT_OUT;
    }
    if (row->line < table->first_line)
        return LEFT_OUT;
    if (row->count && !ep_row_is_sound(row, table->source.name, error))
        return FAILED;
    verdict result = row->count ? SPECIMEN : LEFT_OUT;
    table->after_gap |= !row->count;
    if (result == SPECIMEN && !is_ordinary(table, row) && (result = judge_row(table, error)) == SPECIMEN)
        accept(table);
    table->in_stride = result == SPECIMEN;
    return result;
}

bool ep_table_next(ep_table *table, ep_error *error)
{
    while (!table->finished) {
        table->source.consumed += table->cursor.offset;
        table->source.line += table->cursor.lines;
        table->cursor = (ep_cursor){0};
        if (!ep_split_row(&table->splitter, &table->source, &table->cursor, &table->row, error))
            return false;
        if (!table->row.line)
            break;
        verdict result = take_row(table, error);
        table->rows_read += result == SPECIMEN;
        table->lines.data += result == SPECIMEN ? table->cursor.lines : 0;
        if (result != LEFT_OUT)
            return result == SPECIMEN;
    }
    finish(table);
    return true;
}
