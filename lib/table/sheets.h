/* Which of a workbook's sheets to read. */
#ifndef EP_TABLE_SHEETS_H
#define EP_TABLE_SHEETS_H

#include "table/table.h"

/* Fills `sheets`, which has room for all and for those that the options name. Without names it is the one
   sheet that has the column asked for, or any data; for curves, each such sheet. */
bool ep_choose_sheets(ep_workbook *book, const char *file, const ep_read_options *options, size_t *sheets,
                      size_t *count, ep_error *error);

/* Starts a sheet as a source, whose name is kept in `title`. */
bool ep_open_sheet(ep_workbook *book, size_t sheet, const char *file, ep_label *title, ep_source *source,
                   ep_error *error);

#endif
