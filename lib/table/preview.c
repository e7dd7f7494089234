#include "table/preview.h"

#include "base/memory.h"
#include "table/cell.h"
#include "table/words.h"

/* One block holds the views, the flags and the text, with room for one more cell. */
static bool copy_row(ep_preview_row *copy, const ep_row *row, const ep_source *source)
{
    size_t bytes = (row->count + 1) * (sizeof(ep_view) + sizeof(bool) + 1);
    for (size_t i = 0; i < row->count; i++)
        bytes += row->cells[i].length;
    ep_view *cells = ep_allocate(bytes / sizeof *cells + 1, sizeof *cells);
    if (!cells)
        return false;
    copy->row = *row;
    copy->row.cells = cells;
    copy->is_number = (bool *)(cells + row->count + 1);
    copy->numbers = 0;
    copy->is_underlined = false;
    char *text = (char *)(copy->is_number + row->count + 1);
    for (size_t i = 0; i < row->count; i++) {
        cells[i] = (ep_view){text, ep_is_merged_copy(source, row->cells[i]) ? 0 : row->cells[i].length};
        text = mempcpy(text, row->cells[i].start, cells[i].length);
        *text++ = '\0';
        copy->is_number[i] = !row->bad_quote && ep_is_number(cells[i]);
        copy->numbers += copy->is_number[i];
    }
    return true;
}

/* R's write.table has no header over the rows' names. Quotes or a count tell that from a stray comma. */
static void name_row_names(ep_preview *preview, char delimiter)
{
    ep_row *header = &preview->rows[0].row;
    for (size_t i = 1; i < preview->count; i++) {
        const ep_row *row = &preview->rows[i].row;
        bool counts = delimiter != ',' && strtoul(row->cells[0].start, NULL, 10) == i && header->count > 1 &&
                      !ep_is_numbering_name(header->cells[0]);
        if (row->fields != header->fields + 1 || !((row->begins_quoted && header->begins_quoted) || counts))
            return;
    }
    memmove(header->cells + 1, header->cells, header->count * sizeof *header->cells);
    header->cells[0] = ep_view_of("");
    preview->rows[0].is_number[header->count++] = false;
    header->fields++;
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
        if (row.is_ruler && preview->count)
            preview->rows[preview->count - 1].is_underlined = true;
        if (!row.count)
            continue;
        if (!EP_RESERVE(preview->rows, preview->capacity, preview->count + 1) ||
            !copy_row(&preview->rows[preview->count], &row, source))
            return EP_NO_MEMORY(error);
        preview->rows[preview->count++].start = start;
    }
    if (preview->count > 2 && !preview->rows[0].numbers && !preview->rows[0].row.bad_quote &&
        from.offset == 0 && source->line == 1)
        name_row_names(preview, splitter->delimiter);
    return true;
}

void ep_preview_free(ep_preview *preview)
{
    for (size_t i = 0; i < preview->count; i++)
        free(preview->rows[i].row.cells);
    free(preview->rows);
    *preview = (ep_preview){0};
}
