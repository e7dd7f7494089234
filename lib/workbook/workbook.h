/* Workbooks (.xlsx, .ods, .xls), whose sheets are read as lines of text: one for each row, from row 1 on. */
#ifndef EP_WORKBOOK_WORKBOOK_H
#define EP_WORKBOOK_WORKBOOK_H

#include "base/dictionary.h"

/* In a sheet's lines: what parts the cells, and what precedes one that repeats a merged cell above it. */
enum { EP_SHEET_CELLS = '\x1f', EP_MERGED_COPY = '\x01' };

/* The cell of a formula whose result was not saved. */
#define EP_UNSAVED_FORMULA "#UNSAVED!"

typedef struct ep_workbook ep_workbook;

/* Whether a file that begins so is a workbook, or at least of a workbook's container. */
bool ep_is_workbook(ep_view start);

/* Opens a file or a pipe from which `start` was read. NULL on failure, whose message lacks the name. */
ep_workbook *ep_workbook_open(int descriptor, ep_view start, ep_error *error);

/* Takes NULL too. */
void ep_workbook_close(ep_workbook *book);

size_t ep_sheet_count(const ep_workbook *book);
const char *ep_sheet_name(const ep_workbook *book, size_t sheet);
bool ep_sheet_is_hidden(const ep_workbook *book, size_t sheet);

/* Goes to the top of a sheet. */
bool ep_sheet_start(ep_workbook *book, size_t sheet, ep_error *error);

/* Appends some more whole lines, or sets `ended`. */
bool ep_sheet_read(ep_workbook *book, ep_text *lines, bool *ended, ep_error *error);

/* What the current sheet has shown of a column so far. */
enum { EP_IS_HIDDEN = 1, EP_SHOWS_PERCENT = 2, EP_SHOWS_HOURS = 4 };
bool ep_sheet_column_is(const ep_workbook *book, size_t column, unsigned mark);

/* How many of the rows so far that have cells are hidden. */
size_t ep_hidden_rows(const ep_workbook *book);

#endif
