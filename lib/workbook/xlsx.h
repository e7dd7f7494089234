/* Office Open XML workbooks (ECMA-376). xlsx.c reads a sheet, after this has read what the sheets share. */
#ifndef EP_WORKBOOK_XLSX_H
#define EP_WORKBOOK_XLSX_H

#include "workbook/format.h"
#include "workbook/part.h"

/* Finds the sheets, the shared strings and the styles. */
bool ep_read_xlsx_index(ep_workbook *book, ep_error *error);

#endif
