/* What a user may say about how tables are read. {0} detects everything. */
#ifndef EP_TABLE_OPTIONS_H
#define EP_TABLE_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char delimiter, decimal;
    const char *encoding;
    size_t header_line;
    bool no_header, all_rows, skip_bad, verbose;
    const char *expected_name; /* of a column: it helps to tell the header from a title */
    void (*on_wait)(void);     /* when set, rows are wanted as they arrive; called before waiting for more */
} ep_read_options;

#endif
