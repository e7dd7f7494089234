/* The first rows are cut into blocks, each of some rows of words over some rows with numbers. The table is
   the first block that is not a list of settings; its header is the nearest row that has words over its
   numbers. */
#include "table/layout.h"

#include "table/cell.h"
#include "table/decimal.h"
#include "table/words.h"

enum { LONGEST_TITLE_RUN = 60 };

bool ep_answers_to(ep_view header_cell, ep_view name)
{
    ep_view unit, asked_unit, bare = ep_split_unit(header_cell, &unit),
                              asked = ep_split_unit(name, &asked_unit);
    if (ep_same_folded(header_cell, name))
        return true;
    return bare.length && ep_same_folded(bare, asked) &&
           (!asked_unit.length || ep_same_unit(unit, asked_unit));
}

bool ep_same_series(ep_view a, ep_view b)
{
    ep_view stem = ep_stem(a);
    return stem.length < a.length && stem.length < b.length && ep_is_digit(b.start[stem.length]) &&
           memcmp(stem.start, b.start, stem.length) == 0 &&
           ep_is_digit(a.start[a.length - 1]) == ep_is_digit(b.start[b.length - 1]);
}

bool ep_counts_from_zero(const ep_row *row, size_t from)
{
    double value;
    for (size_t i = from; i < row->count; i++)
        if (!ep_read_decimal(row->cells[i], 0, &value) || value != (double)(i - from))
            return false;
    return row->count > from;
}

bool ep_names_expected_column(const ep_preview_row *row, const ep_read_options *options)
{
    double number;
    if (!options->expected_name || ep_read_decimal(ep_view_of(options->expected_name), '.', &number))
        return false;
    for (size_t i = 0; i < row->row.count; i++)
        if (ep_answers_to(row->row.cells[i], ep_view_of(options->expected_name)))
            return true;
    return false;
}

/* Some of its units may be unknown, but then nothing stands under the specimens' names. */
static bool is_units_row(const ep_preview_row *row)
{
    size_t units = 0, others = 0;
    ep_view first = row->row.cells[0];
    bool marked = ep_is_missing(first) || ep_view_among(first, "unit|units|unité|unités|Einheit|Einheiten");
    for (size_t i = marked; i < row->row.count; i++) {
        ep_view unit, cell = row->row.cells[i], name = ep_split_unit(cell, &unit);
        if (ep_is_unit(cell) || (cell.length && !name.length))
            units++;
        else
            others += !ep_is_missing(cell);
    }
    return units > 0 && !row->numbers && others <= (marked ? units : 0);
}

static bool is_word(ep_view cell)
{
    return !ep_is_missing(cell) && !ep_is_mostly_digits(cell) && !ep_is_number(cell) &&
           !ep_view_among(cell, "nan|inf|-inf|+inf|infinity");
}

/* Whether the row has a word where the one below has a number, and is not a specimen of the same series. */
static bool heads(const ep_preview_row *row, const ep_preview_row *below)
{
    if (ep_same_series(row->row.cells[0], below->row.cells[0]) && (!below->is_number[0] || row->is_number[0]))
        return false;
    for (size_t i = 0; i < row->row.count; i++)
        if (ep_has_number_at(below, i) && is_word(row->row.cells[i]))
            return true;
    return false;
}

/* Whether a row of words is rather the first specimen, with a slip for its value: it is labelled like the
 * next. */
static bool is_like_next(const ep_preview_row *row, const ep_preview_row *next)
{
    ep_view own = row->row.cells[0], other = next->row.cells[0];
    if (row->row.count == 1)
        return ep_is_digit(own.start[0]) && !strchr(own.start, ' ');
    return own.length &&
           (ep_view_equal(own, other) || (own.length == 1 && other.length == 1 && !next->is_number[0]));
}

/* "7 days, 28 days" over plain numbers. */
static bool names_ages(const ep_preview_row *row)
{
    ep_number own, below;
    size_t last = row->row.count - 1;
    return ep_read_cell(row->row.cells[last], '.', &own) && ep_view_among(own.unit, "days|jours|Tage|h") &&
           ep_read_cell(ep_row_cell(&row[1].row, last), '.', &below) && !below.unit.length;
}

/* Whether the row is a header although some of its names are numbers, as in "specimen,7,28". */
static bool is_numeric_header(const ep_preview *preview, size_t at, const ep_read_options *options)
{
    const ep_preview_row *row = &preview->rows[at];
    if (at + 1 == preview->count || !row[1].numbers || row->row.fields < row[1].row.count)
        return false;
    return ep_names_expected_column(row, options) ||
           (ep_is_numbering_name(row->row.cells[0]) &&
            !ep_view_equal(row->row.cells[0], row[1].row.cells[0])) ||
           heads(row, row + 1) || names_ages(row) ||
           (!row->row.cells[0].length && ep_counts_from_zero(&row->row, 1));
}

/* Takes the header and the units from the rows without numbers that stand from `top` to `first`. */
static void find_header(ep_layout *layout, const ep_preview *preview, size_t top,
                        const ep_read_options *options)
{
    const ep_preview_row *rows = preview->rows, *data = &rows[layout->first];
    size_t below = layout->first;
    while (below > top && !heads(&rows[below - 1], data) &&
           !ep_names_expected_column(&rows[below - 1], options) && !is_units_row(&rows[below - 1]))
        below--;
    if (below == top) { /* only titles, or specimens without a value */
        while (layout->first > top && (rows[layout->first - 1].row.fields >= data->row.count ||
                                       rows[layout->first - 1].row.bad_quote))
            layout->first--;
        return;
    }
    size_t header = below - 1;
    if (header > top && is_like_next(&rows[header], data) && rows[header - 1].row.count >= data->row.count &&
        !ep_names_expected_column(&rows[header], options) && !is_units_row(&rows[header]))
        header--;
    if (header > top && is_units_row(&rows[header]) && !ep_names_expected_column(&rows[header], options))
        layout->units = &rows[header--];
    /* A word in place of the first value must not pass for the header. */
    if (!ep_names_expected_column(&rows[header], options))
        for (size_t above = header; above-- > top;)
            if (ep_names_expected_column(&rows[above], options) &&
                rows[above].row.fields >= data->row.count) {
                header = above;
                layout->units = is_units_row(&rows[header + 1]) ? &rows[header + 1] : NULL;
                break;
            }
    layout->header = &rows[header];
    layout->first = header + 1 + (layout->units != NULL);
}

/* The first block from `top` on: rows without numbers, then rows with numbers. */
static ep_layout find_block(const ep_preview *preview, size_t top, const ep_read_options *options,
                            size_t *numbers_from)
{
    const ep_preview_row *rows = preview->rows;
    ep_layout layout = {.first = top};
    while (layout.first < preview->count && !rows[layout.first].numbers)
        layout.first++;
    *numbers_from = layout.end = layout.first;
    if (layout.first == preview->count)
        return layout;
    for (size_t last = layout.end++; layout.end < preview->count; layout.end++) {
        const ep_preview_row *row = &rows[layout.end];
        bool same_series = ep_same_series(rows[last].row.cells[0], row->row.cells[0]);
        if (row->numbers)
            last = layout.end;
        else if (!same_series && is_word(row->row.cells[row->row.count - 1]))
            break;
    }
    if (!options->no_header)
        find_header(&layout, preview, top, options);
    size_t at = *numbers_from;
    bool header_fits = layout.header && layout.header->row.count >= rows[at].row.count;
    if (!options->no_header && !header_fits && is_numeric_header(preview, at, options)) {
        layout.header = &rows[at];
        layout.units = NULL;
        layout.first = ++*numbers_from;
    }
    return layout;
}

/* Whether rows with numbers are settings such as "Speed; 150; mm/min": each has a label of its own. */
static bool are_settings(const ep_preview *preview, size_t from, size_t end)
{
    if (end - from <= 1)
        return true;
    if (end - from > LONGEST_TITLE_RUN)
        return false;
    size_t letters = 0;
    for (size_t i = from; i < end; i++) {
        ep_view label = preview->rows[i].row.cells[0];
        if (!is_word(label))
            return false;
        for (size_t j = from; j < i; j++)
            if (ep_view_equal(ep_stem(label), ep_stem(preview->rows[j].row.cells[0])))
                return false;
        letters += label.length;
    }
    return letters > 3 * (end - from);
}

static ep_layout layout_at_line(const ep_preview *preview, size_t line)
{
    size_t at = 0;
    while (at < preview->count && preview->rows[at].row.line != line)
        at++;
    if (at == preview->count)
        return (ep_layout){NULL, NULL, at, at};
    ep_layout layout = {&preview->rows[at], NULL, at + 1, preview->count};
    if (layout.first < preview->count && is_units_row(layout.header + 1))
        layout.units = &preview->rows[layout.first++];
    return layout;
}

static bool repeats_header(const ep_layout *layout, const ep_layout *next)
{
    return layout->header && ep_view_equal(layout->header->row.cells[0], next->header->row.cells[0]) &&
           layout->header->row.count == next->header->row.count;
}

/* Whether the next block's header may be just a specimen with a word for its value, in the middle of this
 * one. */
static bool may_continue(const ep_preview *preview, const ep_preview_row *last, const ep_layout *next)
{
    if (next->units || next->first >= preview->count || next->header->row.count != last->row.count)
        return false;
    ep_view before = last->row.cells[0], after = preview->rows[next->first].row.cells[0];
    bool adjacent = next->header->row.line == last->row.line + 1;
    return ep_same_series(before, after) || (adjacent && !ep_has_digit(after));
}

/* Whether a block is a table, rather than part of the title above the next block that has a header. */
static bool is_table(const ep_preview *preview, const ep_layout *layout, size_t numbers_from,
                     const ep_layout *next, const ep_read_options *options)
{
    if (!next->header || repeats_header(layout, next) || !are_settings(preview, numbers_from, layout->end))
        return true;
    if (next->first < preview->count &&
        ep_summary_kind_of(preview->rows[next->first].row.cells[0]) >= EP_SUMMARY_PHRASE &&
        layout->end > numbers_from + 1)
        return true;
    if (ep_names_expected_column(next->header, options))
        return false;
    return (layout->header && ep_names_expected_column(layout->header, options)) ||
           may_continue(preview, &preview->rows[layout->end - 1], next);
}

ep_layout ep_find_layout(const ep_preview *preview, const ep_read_options *options)
{
    if (options->header_line)
        return layout_at_line(preview, options->header_line);
    size_t numbers_from, next_from;
    ep_layout layout = find_block(preview, 0, options, &numbers_from);
    if (options->no_header)
        return (ep_layout){NULL, NULL, 0, layout.end};
    if (numbers_from == preview->count && preview->count)
        return layout_at_line(preview, preview->rows[0].row.line);
    for (ep_layout next = layout; next.end < preview->count;) {
        next = find_block(preview, next.end, options, &next_from);
        if (!next.header && next_from < preview->count && are_settings(preview, next_from, next.end))
            continue;
        if (is_table(preview, &layout, numbers_from, &next, options))
            break;
        layout = next;
        numbers_from = next_from;
    }
    return layout;
}
