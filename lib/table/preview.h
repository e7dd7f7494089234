/* A copy of the next few rows, to look at before deciding how to read them. */
#ifndef EP_TABLE_PREVIEW_H
#define EP_TABLE_PREVIEW_H

#include "table/splitter.h"

typedef struct {
    ep_row row;
    bool *is_number; /* for each cell */
    size_t numbers;
    ep_cursor start;
    bool is_underlined; /* a ruler follows it */
} ep_preview_row;

/* Starts as {0}. It holds neither blank rows nor comments. */
typedef struct {
    ep_preview_row *rows;
    size_t count, capacity;
    ep_cursor end;
} ep_preview;

/* Copies up to `most_rows` rows from the cursor on, stopping at the offset `limit`. Nothing is consumed. */
bool ep_preview_read(ep_preview *preview, ep_splitter *splitter, ep_source *source, ep_cursor from,
                     size_t most_rows, size_t limit, ep_error *error);

/* Frees the rows and leaves an empty preview. */
void ep_preview_free(ep_preview *preview);

static inline bool ep_has_number_at(const ep_preview_row *row, size_t column)
{
    return column < row->row.count && row->is_number[column];
}

#endif
