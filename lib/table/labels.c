#include "table/labels.h"

#include "table/words.h"

enum { MOST_WORDS = 1 << 16, MOST_SUMMARIES = 60 };

static bool has_digit(ep_view cell)
{
    return ep_stem(cell).length < cell.length;
}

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
    size_t with = 0, without = 0, summaries = 0;
    for (size_t r = layout->first; r < layout->end; r++) {
        const ep_row *row = &head->rows[r].row;
        if (has_digit(ep_row_cell(row, column)))
            with++;
        else if (without + summaries < MOST_SUMMARIES &&
                 (ep_summary_kind_of(ep_row_cell(row, column)) || ep_summary_kind_of(row->cells[0])))
            summaries++;
        else
            without++;
    }
    return with >= 2 && with >= 3 * without;
}

bool ep_labels_learn(ep_labels *labels, const ep_preview *head, const ep_layout *layout,
                     const ep_column *columns, size_t width)
{
    labels->first_names_rows =
        width > 1 && !(ep_column_is_numeric(columns) && columns->seen.points + columns->seen.commas);
    for (size_t i = 0; i < width && i < EP_LABEL_COLUMNS; i++)
        labels->has_digits[i] = nearly_always_has_digits(head, layout, i);
    /* A word that labels two rows running names a group. */
    for (size_t r = layout->first + 1; r < layout->end; r++)
        for (size_t i = 0; i < head->rows[r].row.count && i < EP_LABEL_COLUMNS; i++) {
            ep_view cell = head->rows[r].row.cells[i];
            uint32_t number;
            if (!cell.length || !ep_is_letter(cell.start[0]) || labels->has_digits[i] ||
                !ep_view_equal(cell, ep_row_cell(&head->rows[r - 1].row, i)))
                continue;
            labels->in_runs |= i == 0;
            if (!ep_dictionary_add(&labels->plain_words, cell, &number))
                return false;
        }
    return true;
}

/* A word that is not kept is only judged again. */
void ep_labels_accept(ep_labels *labels, const ep_row *row)
{
    uint32_t number;
    labels->last.length = 0;
    ep_text_add_view(&labels->last, row->cells[0]);
    for (size_t i = 0; i < row->count && i < EP_LABEL_COLUMNS && labels->plain_words.count < MOST_WORDS; i++)
        if (!labels->has_digits[i] && !is_code(row->cells[i]) &&
            (i == 0 || !ep_summary_kind_of(row->cells[i]) || row->cells[i].length == 1))
            ep_dictionary_add(&labels->plain_words, row->cells[i], &number);
}

bool ep_labels_know(const ep_labels *labels, ep_view first)
{
    return ep_same_series((ep_view){ep_text_string(&labels->last), labels->last.length}, first) ||
           is_plain_word(labels, first);
}

/* A row with a name of its own is a specimen, whatever the remarks beside it say. */
static bool has_own_name(const ep_labels *labels, const ep_row *row)
{
    return labels->first_names_rows && labels->has_digits[0] && has_digit(row->cells[0]);
}

bool ep_labels_are_plain(const ep_labels *labels, const ep_row *row)
{
    if (!is_code(row->cells[0]) && !ep_labels_know(labels, row->cells[0]))
        return false;
    for (size_t i = 1; i < row->count && i < EP_LABEL_COLUMNS; i++) {
        ep_view cell = row->cells[i];
        if (!cell.length || !ep_is_letter(cell.start[0]) || is_code(cell))
            continue;
        if (labels->has_digits[i] ? !has_digit(cell)
                                  : !has_own_name(labels, row) && !is_plain_word(labels, cell))
            return false;
    }
    return true;
}

ep_view ep_summary_label(const ep_labels *labels, const ep_row *row, bool apart)
{
    bool first = true;
    for (size_t i = 0; i < row->count && i < EP_LABEL_COLUMNS; i++) {
        ep_view cell = row->cells[i];
        bool known = i == 0 ? ep_labels_know(labels, cell) : is_plain_word(labels, cell);
        ep_summary_kind kind = !cell.length || known || (!first && !ep_is_letter(cell.start[0]))
                                   ? EP_NOT_SUMMARY
                                   : ep_summary_kind_of(cell);
        if (first &&
            (kind >= EP_SUMMARY_PHRASE || (kind == EP_SUMMARY_SYMBOL && (labels->has_digits[i] || apart))))
            return cell;
        /* Further right, only a summary's very word counts. */
        if (kind == EP_SUMMARY_WORD && (labels->has_digits[i] || !has_own_name(labels, row)))
            return cell;
        first = first && !cell.length;
    }
    return ep_view_of("");
}

void ep_labels_free(ep_labels *labels)
{
    ep_dictionary_free(&labels->plain_words);
    ep_text_free(&labels->last);
}
