/* What the labels of a table's rows say: which rows are specimens of one series, and which are summaries. */
#ifndef EP_TABLE_LABELS_H
#define EP_TABLE_LABELS_H

#include "base/dictionary.h"
#include "table/column.h"
#include "table/layout.h"
#include "table/words.h"

/* Labels are looked for this far to the right. */
enum { EP_LABEL_COLUMNS = 8 };

/* Starts as {0}. */
typedef struct {
    bool has_digits[EP_LABEL_COLUMNS]; /* in nearly every row, as numbers and specimens' names have */
    bool first_names_rows;             /* the first column is a label, not a measurement */
    bool in_series;                    /* most first cells are numbered under the stem of the one before */
    bool in_runs;                      /* equal labels follow each other */
    ep_dictionary plain_words;         /* known to be no summary here, be it "max" */
    ep_text last;                      /* the first cell of the latest specimen */
} ep_labels;

/* Learns from the first rows. */
void ep_labels_learn(ep_labels *labels, const ep_preview *head, const ep_layout *layout,
                     const ep_column *columns, size_t width);

/* Remembers a specimen's labels. */
void ep_labels_accept(ep_labels *labels, const ep_row *row);

/* Whether the first cell carries on the series of the specimens so far, or is a word that they have. */
bool ep_labels_know(const ep_labels *labels, ep_view first);

/* A quick test that nearly all specimens pass, and no summary. */
bool ep_labels_are_plain(const ep_labels *labels, const ep_row *row);

/* How surely the row is a summary, and the cell that says so. What stands right above it bears on that. */
ep_summary_kind ep_summary_label(const ep_labels *labels, const ep_row *row, bool after_gap,
                                 bool after_summary, ep_view *label);

/* Frees everything. */
void ep_labels_free(ep_labels *labels);

#endif
