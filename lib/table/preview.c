#include "table/preview.h"

#include "base/memory.h"
#include "table/cell.h"

/* One block holds the views, the flags and the text. */
static bool copy_row(ep_preview_row *copy, const ep_row *row)
{
    size_t bytes = row->count * (sizeof(ep_view) + sizeof(bool) + 1);
    for (size_t i = 0; i < row->count; i++)
        bytes += row->cells[i].length;
    ep_view *cells = ep_allocate(bytes / sizeof *cells + 1, sizeof *cells);
    if (!cells)
        return false;
    copy->row = *row;
    copy->row.cells = cells;
    copy->is_number = (bool *)(cells + row->count);
    copy->numbers = 0;
    char *text = (char *)(copy->is_number + row->count);
    for (size_t i = 0; i < row->count; i++) {
        cells[i] = (ep_view){text, row->cells[i].length};
        text = mempcpy(text, row->cells[i].start, cells[i].length);
        *text++ = '\0';
        copy->is_number[i] = !row->bad_quote && ep_is_number(cells[i]);
        copy->numbers += copy->is_number[i];
    }
    return true;
}

bool ep_preview_read(ep_preview *preview, ep_splitter *splitter, ep_source *source, ep_cursor from,
                     size_t most_rows, size_t limit, ep_error *error)
{
    ep_preview_free(preview);
    preview->end = from;
    while (preview->count < most_rows && preview->end.offset < limit) {
        ep_cursor start = preview->end;
        ep_row row;
        if (!ep_split_row(splitter, source, &preview->end, &row, error))
            return false;
        if (!row.line)
            break;
        if (!row.count)
            continue;
        if (!EP_RESERVE(preview->rows, preview->capacity, preview->count + 1) ||
            !copy_row(&preview->rows[preview->count], &row))
            return EP_NO_MEMORY(error);
        preview->rows[preview->count++].start = start;
    }
    return true;
}

void ep_preview_free(ep_preview *preview)
{
    for (size_t i = 0; i < preview->count; i++)
        free(preview->rows[i].row.cells);
    free(preview->rows);
    *preview = (ep_preview){0};
}
