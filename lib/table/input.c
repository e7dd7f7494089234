#include "table/input.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

enum { ROWS_BETWEEN_REPORTS = 1 << 14 };

static bool is_standard(const char *path)
{
    return strcmp(path, "-") == 0;
}

static bool open_path(const char *path, int *descriptor, ep_error *error)
{
    *descriptor =
        is_standard(path) ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3) : open(path, O_RDONLY | O_CLOEXEC);
    return *descriptor >= 0 || EP_FAIL(error, EP_SYSTEM, "%s: cannot open: %s", path, strerror(errno));
}

const char *ep_input_name(const ep_input *input, size_t file)
{
    return input->path_count && !is_standard(input->paths[file]) ? input->paths[file] : "stdin";
}

bool ep_input_open(ep_input *input, ep_error *error)
{
    if (input->is_open)
        return true;
    if (!open_path(input->path_count ? input->paths[input->file] : "-", &input->descriptor, error))
        return false;
    input->is_open = true;
    return ep_table_open(&input->table, input->descriptor, ep_input_name(input, input->file), &input->options,
                         input->reporter, error);
}

void ep_input_doubt(ep_input *input, const char *caveat)
{
    ep_report(input->reporter, "%s", caveat);
    ep_note_add_flagged(&input->doubts, EP_FLAG_SUSPECT_INPUT, caveat);
}

static void gather_doubts(ep_input *input)
{
    if (input->table.doubts.flags)
        ep_note_move(&input->doubts, &input->table.doubts);
    if (input->table.row_doubts.flags)
        ep_note_move(&input->doubts, &input->table.row_doubts);
}

bool ep_input_read(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row, void *context,
                   ep_error *error)
{
    size_t rows = 0;
    do {
        if (!ep_input_open(input, error) || !on_header(&input->table, context, error))
            return false;
        for (;;) {
            gather_doubts(input);
            if (!ep_table_next(&input->table, error))
                return false;
            if (!input->table.row.line)
                break;
            if (!on_row(&input->table, context, error))
                return false;
            if (++rows % ROWS_BETWEEN_REPORTS == 0)
                ep_report_progress(input->reporter, "rows read", rows);
        }
        gather_doubts(input);
        ep_input_close(input);
    } while (++input->file < input->path_count);
    return true;
}

void ep_input_close(ep_input *input)
{
    if (!input->is_open)
        return;
    ep_table_free(&input->table);
    close(input->descriptor);
    input->is_open = false;
}

bool ep_read_text_file(const char *path, size_t limit, ep_text *text, ep_error *error)
{
    int descriptor;
    if (!open_path(path, &descriptor, error))
        return false;
    ep_source source = ep_source_start(descriptor, path, NULL);
    bool read = true;
    while (read && !source.ended && source.text.length <= limit)
        read = ep_source_fill(&source, error);
    ep_view window = ep_source_window(&source);
    ep_view_take(&window, "\ufeff");
    if (read)
        ep_text_add_view(text, window);
    if (read && source.text.length > limit)
        read = EP_FAIL(error, EP_BAD_CALL, "%s: longer than the limit of %zu KiB", path, limit / 1024);
    ep_source_free(&source);
    close(descriptor);
    return read && (!text->failed || EP_NO_MEMORY(error));
}
