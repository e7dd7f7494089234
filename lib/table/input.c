#include "table/input.h"

#include "base/memory.h"
#include "table/sheets.h"
#include "table/where.h"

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

static bool open_workbook(ep_input *input, const char *name, ep_view start, ep_error *error)
{
    if (!(input->book = ep_workbook_open(input->descriptor, start, error))) {
        ep_prefix_error(error, "%s", name);
        return false;
    }
    input->sheets =
        ep_allocate(ep_sheet_count(input->book) + input->options.sheets.count, sizeof *input->sheets);
    if (!input->sheets)
        return EP_NO_MEMORY(error);
    return ep_choose_sheets(input->book, name, &input->options, input->sheets, &input->sheet_count, error);
}

/* Text is left in `source`, which is to be freed in any case. */
static bool open_file(ep_input *input, ep_source *source, ep_error *error)
{
    const ep_read_options *options = &input->options;
    const char *name = ep_input_name(input, input->file);
    ep_view start;
    if (!open_path(input->path_count ? input->paths[input->file] : "-", &input->descriptor, error))
        return false;
    input->has_file = true;
    if (input->on_file && !input->on_file(input->on_file_context, name, &input->descriptor, error))
        return false;
    *source = ep_source_start(input->descriptor, name, options->encoding);
    source->on_wait = options->on_wait;
    source->expected_name = options->expected_name;
    source->reporter = input->reporter;
    if (!ep_source_peek(source, &start, error))
        return false;
    if (ep_is_workbook(start))
        return open_workbook(input, name, start, error);
    return !options->sheets.count ||
           EP_FAIL(error, EP_BAD_CALL, "%s is no workbook, so it has no --sheet", source->name);
}

bool ep_input_open(ep_input *input, ep_error *error)
{
    ep_source source = {0};
    if (input->is_open)
        return true;
    bool opened = input->has_file || open_file(input, &source, error);
    if (!opened || input->book)
        ep_source_free(&source);
    if (!opened || (input->book &&
                    !ep_open_sheet(input->book, input->sheets[input->sheet],
                                   ep_input_name(input, input->file), &input->sheet_title, &source, error)))
        return false;
    source.reporter = input->reporter;
    input->is_open = true;
    if (!ep_table_open(&input->table, &source, &input->options, error))
        return false;
    bool is_hidden = input->book && ep_sheet_is_hidden(input->book, input->sheets[input->sheet]);
    if (is_hidden && input->options.sheets.count)
        ep_table_tell(&input->table, input->reporter, 0, EP_SAY(HIDDEN_SHEET));
    else if (is_hidden)
        ep_table_doubt(&input->table, 0, EP_SAY(HIDDEN_SHEET));
    return ep_dictionary_add(&input->places, ep_view_of(ep_source_prefix(&source).text), &input->place) ||
           EP_NO_MEMORY(error);
}

/* In the order of their numbers, downwards from EP_AT_COLUMN. */
static const char *const origins[] = {"@column", "@row", "@file", "@sheet"};

bool ep_input_find(const ep_input *input, const char *name, size_t *column, ep_error *error)
{
    if (ep_table_find(&input->table, name, column, error))
        return true;
    for (size_t i = 0; i < EP_COUNT(origins); i++)
        if (ep_view_among(ep_view_of(name), origins[i])) {
            *column = EP_AT_COLUMN - i;
            return true;
        }
    return false;
}

const char *ep_input_column_name(const ep_input *input, size_t column)
{
    return column < EP_AT_SHEET ? input->table.columns[column].name : origins[EP_AT_COLUMN - column] + 1;
}

ep_view ep_input_cell(ep_input *input, size_t column)
{
    switch (column) {
    case EP_AT_COLUMN:
        return ep_view_of(input->measured ? input->measured : "");
    case EP_AT_ROW: /* rows of different tables must differ */
        input->row_label = input->path_count > 1 || input->sheet_count > 1
                               ? ep_line_place(&input->table.source, input->table.row.line)
                               : ep_label_of("%zu", input->table.row.line);
        return ep_view_of(input->row_label.text);
    case EP_AT_FILE:
        return ep_view_of(ep_input_name(input, input->file));
    case EP_AT_SHEET:
        return ep_view_of(input->book ? ep_sheet_name(input->book, input->sheets[input->sheet]) : "");
    default:
        return ep_row_cell(&input->table.row, column);
    }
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

bool ep_input_read_table(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row,
                         void *context, ep_error *error)
{
    ep_table *table = &input->table;
    if (!ep_input_open(input, error) || !on_header(table, context, error) ||
        !ep_bind_conditions(input, error))
        return false;
    for (;;) {
        bool kept = true;
        gather_doubts(input);
        if (!ep_table_next(table, error) ||
            (input->conditions && table->row.line && !ep_meets_conditions(input, false, &kept, error)))
            return false;
        if (!table->row.line)
            break;
        if (!kept)
            table->row_doubts = (ep_note){0};
        else if (!on_row(table, context, error))
            return false;
        input->selected += kept;
        if (table->rows_read % ROWS_BETWEEN_REPORTS == 0)
            ep_report_progress(input->reporter, "rows read", input->selected);
    }
    ep_doubt_conditions(input);
    gather_doubts(input);
    return true;
}

static void close_file(ep_input *input)
{
    ep_workbook_close(input->book);
    free(input->sheets);
    if (input->has_file)
        close(input->descriptor);
    input->book = NULL;
    input->sheets = NULL;
    input->sheet = input->sheet_count = 0;
    input->has_file = false;
}

bool ep_input_advance(ep_input *input)
{
    ep_table_free(&input->table);
    input->is_open = false;
    if (++input->sheet < input->sheet_count)
        return true;
    close_file(input);
    return ++input->file < input->path_count;
}

bool ep_input_read(ep_input *input, ep_table_visitor *on_header, ep_table_visitor *on_row, void *context,
                   ep_error *error)
{
    do {
        if (!ep_input_read_table(input, on_header, on_row, context, error))
            return false;
    } while (ep_input_advance(input));
    return input->selected || !input->conditions || ep_refuse_selection(input, error);
}

void ep_input_close(ep_input *input)
{
    ep_table_free(&input->table);
    close_file(input);
    ep_dictionary_free(&input->places);
    free(input->conditions);
    input->conditions = NULL;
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
