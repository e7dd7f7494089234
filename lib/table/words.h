/* The words of laboratory tables, in English, French and German: names, units, summaries, missing cells. */
#ifndef EP_TABLE_WORDS_H
#define EP_TABLE_WORDS_H

#include "base/text.h"

/* A name in lower case, without accents, with one space for each run of spaces and underscores. */
typedef struct {
    char text[512];
} ep_folded;

typedef enum {
    EP_NOT_SUMMARY,
    EP_SUMMARY_SYMBOL,   /* "s", "V", "25%": more often a group's name */
    EP_SUMMARY_DOUBTFUL, /* "max", "Std 1", "L1 Total": as often a name or a remark */
    EP_SUMMARY_PHRASE,   /* begins or ends with one of the next: "Mean of lot 2" */
    EP_SUMMARY_WORD      /* "Mean", "Écart-type", "x̄" */
} ep_summary_kind;

/* Folds the start of a name; what does not fit is dropped. */
ep_folded ep_fold(ep_view name);

/* Whether two names fold alike. */
bool ep_same_folded(ep_view a, ep_view b);

/* Whether a header's cell answers to a name, whatever its case, accents or unit. */
bool ep_answers_to(ep_view header_cell, ep_view name);

/* "Width" of "Coupon data : Width"; any other name as it is. */
ep_view ep_after_section(ep_view name);

/* Whether a name has one of these words (parted by '|', in lower case, without accents) as a part. */
bool ep_mentions(const char *name, const char *words);

/* The number of edits between two folded names. */
size_t ep_edit_distance(const ep_folded *a, const ep_folded *b);

/* Splits "Rm [MPa]" or "Rm / MPa": returns the name and sets `unit`, which is empty if there is none. */
ep_view ep_split_unit(ep_view name, ep_view *unit);

/* "name (unit)", or the name alone if `unit` is empty or NULL. The second spares a name that has its own. */
ep_label ep_column_title(const char *name, const char *unit);
ep_label ep_label_with_unit(const char *name, const char *unit);

/* Whether the text is a unit of measure that this file knows, as "N/mm²". */
bool ep_is_unit(ep_view text);

/* Whether two spellings are one unit, as "MPa" and "N/mm2". */
bool ep_same_unit(ep_view a, ep_view b);

/* Whether both are known units, and not the same; and whether they then measure the same kind of thing. */
bool ep_units_differ(const char *a, const char *b);
bool ep_units_are_akin(const char *a, const char *b);

/* Whether a cell says that there is no value. */
bool ep_is_missing(ep_view cell);

/* Whether a column of this name numbers the specimens; and whether it labels them or their lots. */
bool ep_is_numbering_name(ep_view name);
bool ep_is_label_name(ep_view name);

/* How much a row's label looks like that of a summary. */
ep_summary_kind ep_summary_kind_of(ep_view label);

/* What stands before a label's first digit: "S" of "S12". */
ep_view ep_stem(ep_view label);

static inline bool ep_has_digit(ep_view text)
{
    return ep_stem(text).length < text.length;
}

/* "B12" or "7", but not "Min 2". */
static inline bool ep_is_numbered(ep_view label)
{
    return label.length && ep_is_digit(label.start[label.length - 1]) &&
           !memchr(label.start, ' ', label.length);
}

#endif
