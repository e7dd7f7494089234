#include "table/labels.h"

enum { MOST_WORDS = 1 << 16, MOST_SUMMARIES = 60, LONGEST_FOOT = 8, LONGEST_WORD = 28 };

static bool is_plain_word(const ep_labels *labels, ep_view cell)
{
    uint32_t number;
    return ep_dictionary_find(&labels->plain_words, cell, &number);
}

/* "S12", "514.2", "2021-03-04": neither a phrase nor a percentage. */
static bool is_code(ep_view cell)
{
    bool digit = false;
    for (size_t i = 0; i < cell.length; i++) {
        if (cell.start[i] == ' ' || cell.start[i] == '%' || cell.start[i] == '=')
            return false;
        digit = digit || ep_is_digit(cell.start[i]);
    }
    return digit;
}

static bool nearly_always_has_digits(const ep_preview *head, const ep_layout *layout, size_t column)
{
    size_t with = 0, without = 0, summaries = 0, end = layout->end;
    /* What stands at the foot without a label, or in the first column without a number, may be summaries. */
    while (end > layout->first && end + LONGEST_FOOT > layout->end &&
           (column ? !ep_row_cell(&head->rows[end - 1].row, column).length
                   : !ep_has_digit(head->rows[end - 1].row.cells[0])))
        end--;
    for (size_t r = layout->first; r < end; r++) {
        const ep_row *row = &head->rows[r].row;
        ep_view cell = ep_row_cell(row, column);
        if (column ? is_code(cell) : ep_has_digit(cell)) /* further right, "see 3" is a remark */
            with++;
        else if (without + summaries < MOST_SUMMARIES &&
                 (ep_summary_kind_of(cell) || ep_summary_kind_of(row->cells[0])))
            summaries++;
        else
            without++;
    }
    return with >= 2 && with >= 3 * without;
}

void ep_labels_learn(ep_labels *labels, const ep_preview *head, const ep_layout *layout,
                     const ep_column *columns, size_t width)
{
    labels->first_names_rows =
        width > 1 && !(ep_column_is_numeric(columns) && columns->seen.points + columns->seen.commas);
    for (size_t i = 0; i < width && i < EP_LABEL_COLUMNS; i++)
        labels->has_digits[i] = nearly_always_has_digits(head, layout, i);
    size_t following = 0;
    for (size_t r = layout->first + 1; r < layout->end; r++) {
        labels->in_runs |= ep_view_equal(head->rows[r].row.cells[0], head->rows[r - 1].row.cells[0]);
        following += ep_same_series(head->rows[r - 1].row.cells[0], head->rows[r].row.cells[0]);
    }
    labels->in_series = 3 * following + 1 >= layout->end - layout->first;
}

/* A word that is not kept is only judged again. */
void ep_labels_accept(ep_labels *labels, const ep_row *row)
{
    uint32_t number;
    labels->last.length = 0;
    ep_text_add_view(&labels->last, row->cells[0]);
    for (size_t i = 0; i < row->count && i < EP_LABEL_COLUMNS && labels->plain_words.count < MOST_WORDS; i++)
        if (!is_code(row->cells[i]) &&
            (row->cells[i].length ? i == 0 || row->cells[i].length <= LONGEST_WORD : !labels->has_digits[i]))
            ep_dictionary_add(&labels->plain_words, row->cells[i], &number);
}

bool ep_labels_know(const ep_labels *labels, ep_view first)
{
    return ep_same_series((ep_view){ep_text_string(&labels->last), labels->last.length}, first) ||
           is_plain_word(labels, first);
}

bool ep_labels_are_plain(const ep_labels *labels, const ep_row *row)
{
    if (!is_code(row->cells[0]) && !ep_labels_know(labels, row->cells[0]))
        return false;
    for (size_t i = 1; i < row->count && i < EP_LABEL_COLUMNS; i++) {
        ep_view cell = row->cells[i];
        if (cell.length && cell.length <= LONGEST_WORD && ep_is_letter(cell.start[0]) && !is_code(cell) &&
            !is_plain_word(labels, cell))
            return false;
    }
    return true;
}

/* A group is seldom named by a small or Greek letter; 25% or Q1 is a quantile only among summaries. */
static bool counts_as_symbol(ep_view symbol, bool among_digits, bool after_gap)
{
    bool capital = symbol.start[0] >= 'A' && symbol.start[0] <= 'Z';
    return !ep_has_digit(symbol) && (among_digits || (after_gap && !capital));
}

ep_summary_kind ep_summary_label(const ep_labels *labels, const ep_row *row, bool after_gap,
                                 bool after_summary, ep_view *label)
{
    bool lettered = labels->last.length == 1 && labels->last.bytes[0] >= 'a';
    bool first = true, own_name = labels->first_names_rows && labels->has_digits[0] && !labels->in_runs &&
                                  ep_has_digit(row->cells[0]);
    for (size_t i = 0; i < row->count && i < EP_LABEL_COLUMNS; i++) {
        *label = row->cells[i];
        bool known = i == 0 ? ep_labels_know(labels, *label) : is_plain_word(labels, *label);
        ep_summary_kind kind = !label->length || known || (!first && !ep_is_letter(label->start[0]))
                                   ? EP_NOT_SUMMARY
                                   : ep_summary_kind_of(*label);
        if (first && kind &&
            (kind > EP_SUMMARY_SYMBOL || after_summary ||
             counts_as_symbol(*label, labels->has_digits[i], after_gap && !lettered)))
            return kind;
        /* Further right a word may be a remark: "average" beside a specimen's name, or "min" anywhere. */
        if (kind == EP_SUMMARY_WORD && (labels->has_digits[i] || after_gap || after_summary || !own_name ||
                                        !ep_view_among(*label, "average|moyenne")))
            return kind;
        if (kind == EP_SUMMARY_DOUBTFUL && (labels->has_digits[i] || after_summary))
            return EP_SUMMARY_PHRASE;
        first = first && !label->length;
    }
    return EP_NOT_SUMMARY;
}

void ep_labels_free(ep_labels *labels)
{
    ep_dictionary_free(&labels->plain_words);
    ep_text_free(&labels->last);
}
