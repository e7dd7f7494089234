/* What a user may say about how tables are read. {0} detects everything. */
#ifndef EP_TABLE_OPTIONS_H
#define EP_TABLE_OPTIONS_H

#include "base/text.h"

typedef struct {
    char delimiter, decimal;
    char date_order; /* 'd' or 'm': what comes first */
    const char *encoding;
    size_t header_line;
    bool no_header, all_rows, skip_bad;
    const ep_reporter *details;  /* hears what was detected, unless it is NULL */
    ep_names sheets, conditions; /* as typed after --sheet and --where */
    const char *expected_name;   /* of a column: it finds the header, the sheet and the encoding */
    bool wants_curve;            /* the longest table of each file or sheet, not the first */
    void (*on_wait)(void); /* when set, rows are wanted as they arrive; called before waiting for more */
} ep_read_options;

#endif
