/* The header is the row that has the name asked for, over numbers. Without a name, the first rows are cut
   into blocks, each of some rows of words over some rows with numbers: the table is the first block that is
   not a list of settings, and its header the nearest row that has words over its numbers. */
#include "table/layout.h"

#include "numeric/decimal.h"
#include "table/cell.h"
#include "table/words.h"

enum { LONGEST_TITLE_RUN = 60, MOST_HEADER_ROWS = 3, NO_HEADER = -1 };

bool ep_same_series(ep_view a, ep_view b)
{
    ep_view stem = ep_stem(a);
    return stem.length < a.length && stem.length < b.length && ep_is_digit(b.start[stem.length]) &&
           memcmp(stem.start, b.start, stem.length) == 0 &&
           ep_is_digit(a.start[a.length - 1]) == ep_is_digit(b.start[b.length - 1]);
}

bool ep_row_repeats(const ep_row *row, const ep_preview_row *model)
{
    if (!model || row->count != model->row.count || model->numbers == row->count)
        return false;
    for (size_t i = 0; i < row->count; i++) {
        ep_view cell = row->cells[i];
        if (!ep_view_equal(cell, model->row.cells[i]) &&
            !(cell.length && ep_is_letter(cell.start[0]) && ep_same_folded(cell, model->row.cells[i])))
            return false;
    }
    return true;
}

bool ep_counts_from_zero(const ep_row *row, size_t from)
{
    double value;
    for (size_t i = from; i < row->count; i++)
        if (!ep_read_decimal(row->cells[i], 0, &value) || value != (double)(i - from))
            return false;
    return row->count > from;
}

/* A few of its units may be unknown; more if nothing stands under the specimens' names. */
bool ep_is_units_row(const ep_preview_row *row)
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
    return units > 0 && !row->numbers && others <= (marked ? units : units / 2);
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

/* Whether a row of words is labelled like the next, and so is a specimen with a slip for its value. */
static bool is_like_next(const ep_preview_row *row, const ep_preview_row *next)
{
    ep_view own = row->row.cells[0], other = next->row.cells[0];
    if (row->row.count == 1)
        return ep_is_digit(own.start[0]) && !strchr(own.start, ' ');
    return own.length &&
           (ep_view_equal(own, other) || (own.length == 1 && other.length == 1 && !next->is_number[0]));
}

/* Whether a row below the header belongs to it too. It is no specimen if it has units over the numbers, or
   words there and no label like theirs, or numbers the columns under one name. */
static bool continues_header(const ep_preview_row *row, const ep_preview_row *data, bool *has_units)
{
    ep_view label = row->row.cells[0], next = data->row.cells[0], unit;
    size_t words = 0, units = 0, counted = 0, ages = 0;
    for (size_t i = 0; i < row->row.count; i++) {
        ep_view cell = row->row.cells[i];
        words += ep_has_number_at(data, i) && is_word(cell);
        units += ep_has_number_at(data, i) && ep_is_unit(ep_split_unit(cell, &unit).length ? cell : unit);
        ep_view above = ep_row_cell(&row[-1].row, i);
        bool shares_name = i && (!above.length || ep_view_equal(above, ep_row_cell(&row[-1].row, i - 1)));
        counted += row->is_number[i] && cell.length == 1 && (size_t)(*cell.start - '1') == counted;
        ages += row->is_number[i] && cell.length <= 3 && !strpbrk(cell.start, ".,") && (!ages || shares_name);
    }
    *has_units = units >= row->numbers && units && !ep_same_series(label, next);
    if (row->numbers || *has_units)
        return *has_units || (!label.length && next.length && row->numbers > 1 &&
                              (counted == row->numbers || ages == row->numbers));
    if (!label.length)
        return words && next.length;
    return words && row->row.count > 1 && ep_has_digit(next) &&
           (!ep_has_digit(label) || (words > 1 && data->is_number[0] && is_word(label)));
}

static size_t next_with_numbers(const ep_preview *preview, size_t from)
{
    while (from < preview->count && !preview->rows[from].numbers)
        from++;
    return from;
}

/* Where the rows with numbers that begin at `from` give way to words. */
static size_t block_end(const ep_preview *preview, size_t from)
{
    size_t end = from;
    for (size_t last = from; end < preview->count; end++) {
        const ep_preview_row *row = &preview->rows[end];
        if (row->numbers)
            last = end;
        else if (!ep_same_series(preview->rows[last].row.cells[0], row->row.cells[0]) &&
                 is_word(row->row.cells[row->row.count - 1]))
            break;
    }
    return end;
}

/* The table under a header that is known. */
static ep_layout layout_under(const ep_preview *preview, size_t header)
{
    const ep_preview_row *rows = preview->rows;
    ep_layout layout = {.header = &rows[header], .first = header + 1, .is_named = true};
    if (header && rows[header - 1].row.line + 1 == rows[header].row.line && rows[header - 1].row.count > 1 &&
        !rows[header - 1].numbers)
        layout.more_names = &rows[header - 1];
    size_t last = header + MOST_HEADER_ROWS, data = next_with_numbers(preview, header + 1), surely = header;
    /* Rows of words belong to the header down to a ruler or the units; the data are known by their fullest
       row. */
    for (size_t r = header + 1; r < data && r <= last && !rows[r - 1].is_underlined; r++)
        surely = rows[r].is_underlined || ep_is_units_row(&rows[r]) ? r : surely;
    for (size_t r = data; r < preview->count && r <= last + 1; r++)
        data = rows[r].numbers >= rows[data].numbers ? r : data;
    for (; layout.first < preview->count && layout.first <= last; layout.first++) {
        const ep_preview_row *row = &rows[layout.first];
        bool has_units = ep_is_units_row(row);
        if (!has_units && layout.first > surely &&
            !(data < preview->count && continues_header(row, &rows[data], &has_units)))
            break;
        *(has_units && !layout.units ? &layout.units : &layout.more_names) = row;
    }
    layout.end = block_end(preview, next_with_numbers(preview, layout.first));
    return layout;
}

/* The column of that name, or the row's count. */
static size_t column_named(const ep_row *row, ep_view name)
{
    size_t column = 0;
    while (column < row->count && !ep_answers_to(row->cells[column], name))
        column++;
    return column;
}

/* How many more numbers than words stand under the name, or NO_HEADER if the row cannot be their header.
   A row that has numbers itself is a header only over a majority of numbers. */
static long numbers_under(const ep_preview *preview, const ep_layout *layout, size_t column, ep_view name)
{
    const ep_preview_row *header = layout->header,
                         *data = preview->rows + next_with_numbers(preview, layout->first);
    long without_majority = header->numbers ? NO_HEADER : 0;
    if (data == preview->rows + preview->count)
        return without_majority;
    for (const ep_preview_row *row = header + 1; row < data; row++)
        if (!row->row.bad_quote && row->row.count >= header->row.count &&
            column_named(&row->row, name) < row->row.count)
            return NO_HEADER;
    if ((header->row.count == 1 && data->row.count > 1) ||
        (header->numbers && !ep_has_number_at(data, column)))
        return NO_HEADER;
    long excess = 0;
    for (const ep_preview_row *row = preview->rows + layout->first; row < preview->rows + layout->end; row++)
        excess += ep_has_number_at(row, column) ? 1 : -is_word(ep_row_cell(&row->row, column));
    return excess > 0 ? excess : without_majority;
}

/* It has no header if no row has the name. */
static ep_layout layout_by_name(const ep_preview *preview, ep_view name, bool longest)
{
    ep_layout best = {0};
    long most = NO_HEADER;
    for (size_t at = 0; at < preview->count && (longest || most < 1); at++) {
        size_t column = column_named(&preview->rows[at].row, name);
        if (column == preview->rows[at].row.count)
            continue;
        ep_layout layout = layout_under(preview, at);
        long numbers = numbers_under(preview, &layout, column, name);
        /* The same header again is that of a joined file. */
        if (numbers > most && !(best.header && ep_row_repeats(&layout.header->row, best.header)))
            best = layout;
        most = numbers > most ? numbers : most;
    }
    return best;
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
static bool is_numeric_header(const ep_preview *preview, size_t at)
{
    const ep_preview_row *row = &preview->rows[at];
    if (at + 1 == preview->count || !row[1].numbers || row->row.fields < row[1].row.count)
        return false;
    return (ep_is_numbering_name(row->row.cells[0]) &&
            !ep_view_equal(row->row.cells[0], row[1].row.cells[0])) ||
           heads(row, row + 1) || names_ages(row) ||
           (!row->row.cells[0].length && ep_counts_from_zero(&row->row, 1));
}

/* Takes the header and the units from the rows without numbers that stand from `top` to `first`. */
static void find_header(ep_layout *layout, const ep_preview *preview, size_t top)
{
    const ep_preview_row *rows = preview->rows, *data = &rows[layout->first];
    size_t below = layout->first;
    while (below > top && !heads(&rows[below - 1], data) && !ep_is_units_row(&rows[below - 1]))
        below--;
    if (below == top) { /* only titles, or specimens without a value */
        while (layout->first > top && (rows[layout->first - 1].row.fields >= data->row.count ||
                                       rows[layout->first - 1].row.bad_quote))
            layout->first--;
        return;
    }
    size_t header = below - 1;
    if (header > top && is_like_next(&rows[header], data) && rows[header - 1].row.count >= data->row.count &&
        !ep_is_units_row(&rows[header]))
        header--;
    if (header > top && ep_is_units_row(&rows[header]))
        layout->units = &rows[header--];

    layout->header = &rows[header];
    layout->first = header + 1 + (layout->units != NULL);
}

/* The first block from `top` on: rows without numbers, then rows with numbers. */
static ep_layout find_block(const ep_preview *preview, size_t top, size_t *numbers_from)
{
    const ep_preview_row *rows = preview->rows;
    size_t at = *numbers_from = next_with_numbers(preview, top);
    ep_layout layout = {.first = at, .end = block_end(preview, at)};
    if (at == preview->count)
        return layout;
    find_header(&layout, preview, top);
    bool has_units, header_fits = layout.header && layout.header->row.count >= rows[at].row.count;
    if (!header_fits && is_numeric_header(preview, at)) {
        layout.header = &rows[at];
        layout.units = NULL;
        layout.first = ++*numbers_from;
    } else if (layout.header && layout.header->row.fields >= rows[at].row.count && layout.first == at &&
               at + 1 < layout.end && continues_header(&rows[at], &rows[at + 1], &has_units) && !has_units) {
        layout.more_names = &rows[at];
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
    ep_layout layout = at < preview->count ? layout_under(preview, at) : (ep_layout){.first = at};
    layout.end = preview->count;
    return layout;
}

static bool repeats_header(const ep_layout *layout, const ep_layout *next)
{
    return layout->header && ep_view_equal(layout->header->row.cells[0], next->header->row.cells[0]) &&
           layout->header->row.count == next->header->row.count;
}

/* Whether the next block's header may be a specimen of this one, with a word for its value. */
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
                     const ep_layout *next)
{
    if (!next->header || repeats_header(layout, next) || !are_settings(preview, numbers_from, layout->end))
        return true;
    if (next->first < preview->count &&
        ep_summary_kind_of(preview->rows[next->first].row.cells[0]) >= EP_SUMMARY_PHRASE &&
        layout->end > numbers_from + 1)
        return true;
    return may_continue(preview, &preview->rows[layout->end - 1], next);
}

static ep_layout layout_by_blocks(const ep_preview *preview, bool longest)
{
    size_t numbers_from, next_from;
    ep_layout layout = find_block(preview, 0, &numbers_from);
    if (numbers_from == preview->count && preview->count)
        return layout_at_line(preview, preview->rows[0].row.line);
    for (ep_layout next = layout; next.end < preview->count;) {
        next = find_block(preview, next.end, &next_from);
        if (!next.header && next_from < preview->count && are_settings(preview, next_from, next.end))
            continue;
        if (longest && next.end - next_from <= layout.end - numbers_from)
            continue;
        if (!longest && is_table(preview, &layout, numbers_from, &next))
            break;
        layout = next;
        numbers_from = next_from;
    }
    return layout;
}

ep_layout ep_find_layout(const ep_preview *preview, const ep_read_options *options)
{
    double number;
    if (options->header_line)
        return layout_at_line(preview, options->header_line);
    if (options->no_header)
        return (ep_layout){.end = block_end(preview, next_with_numbers(preview, 0))};
    ep_layout layout = {0};
    if (options->expected_name && !ep_read_decimal(ep_view_of(options->expected_name), '.', &number))
        layout = layout_by_name(preview, ep_view_of(options->expected_name), options->wants_curve);
    return layout.header ? layout : layout_by_blocks(preview, options->wants_curve);
}
