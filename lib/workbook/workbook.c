#include "workbook/format.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_PIPED = 1 << 30 };

bool ep_is_workbook(ep_view start)
{
    /* The last is a bare stream of Excel 2 to 4, as some testing machines still write. */
    return ep_view_take(&start, "PK\3\4") || ep_view_take(&start, "\xd0\xcf\x11\xe0") ||
           (start.length >= 4 && start.start[0] == 9 && start.start[1] >= 0 && start.start[1] <= 8 &&
            start.start[2] >= 4 && start.start[2] <= 16 && !start.start[3]);
}

/* These formats cannot be read in one pass, so a pipe is copied. */
static bool hold(ep_workbook *book, int descriptor, ep_view start, ep_error *error)
{
    struct stat file;
    bool is_file = fstat(descriptor, &file) == 0 && S_ISREG(file.st_mode) &&
                   lseek(descriptor, 0, SEEK_CUR) == (off_t)start.length;
    book->descriptor =
        is_file ? fcntl(descriptor, F_DUPFD_CLOEXEC, 3) : memfd_create("workbook", MFD_CLOEXEC);
    snprintf(book->path, sizeof book->path, "/dev/fd/%d", book->descriptor);
    char block[1 << 16];
    ssize_t got = book->descriptor < 0 ? -1 : is_file ? 0 : (ssize_t)start.length;
    for (size_t total = 0; got > 0; start.start = block) {
        if ((total += (size_t)got) > MOST_PIPED)
            return EP_FAIL(error, EP_BAD_DATA, "a workbook in a pipe may have 1 GiB; give it as a file");
        got = write(book->descriptor, start.start, (size_t)got) == got ? read(descriptor, block, sizeof block)
                                                                       : -1;
    }
    if (got != 0)
        return EP_FAIL(error, EP_SYSTEM, "cannot read: %s", strerror(errno));
    return access(book->path, R_OK) == 0 ||
           EP_FAIL(error, EP_SYSTEM,
                   "a workbook is read through /dev/fd, which fails here (%s); give it as CSV",
                   strerror(errno));
}

static bool list_sheets(ep_workbook *book, bool is_zip, ep_error *error)
{
    book->format = &ep_xls_format;
    if (is_zip && !(book->archive = ep_archive_open(book->path, error)))
        return false;
    if (is_zip)
        book->format = ep_has_part(book->archive, "content.xml") ? &ep_ods_format : &ep_xlsx_format;
    if (!(book->reader = ep_allocate_zeros(1, book->format->reader_size)))
        return EP_NO_MEMORY(error);
    return book->format->open(book, error) &&
           (book->sheet_count ||
            EP_FAIL(error, EP_BAD_DATA,
                    "this document has no sheet; save the table as a workbook or as CSV"));
}

ep_workbook *ep_workbook_open(int descriptor, ep_view start, ep_error *error)
{
    ep_workbook *book = ep_allocate_zeros(1, sizeof *book);
    if ((book || EP_NO_MEMORY(error)) && hold(book, descriptor, start, error) &&
        list_sheets(book, start.start[0] == 'P', error))
        return book;
    ep_workbook_close(book);
    return NULL;
}

static void leave_sheet(ep_workbook *book)
{
    ep_grid_free(&book->grid);
    ep_text_free(&book->value);
}

void ep_workbook_close(ep_workbook *book)
{
    if (!book)
        return;
    if (book->reader && book->format->close)
        book->format->close(book);
    for (size_t i = 0; i < book->sheet_count; i++) {
        free(book->sheets[i].name);
        free(book->sheets[i].part);
    }
    if (book->descriptor >= 0)
        close(book->descriptor);
    leave_sheet(book);
    ep_part_close(&book->part);
    ep_archive_close(book->archive);
    ep_text_free(&book->strings.bytes);
    free(book->strings.ends);
    free(book->styles.showings);
    free(book->sheets);
    free(book->reader);
    free(book);
}

ep_sheet *ep_add_sheet(ep_workbook *book, ep_view name, bool hidden)
{
    if (book->sheet_count == EP_MOST_SHEETS ||
        !EP_RESERVE(book->sheets, book->sheet_capacity, book->sheet_count + 1))
        return NULL;
    char *copy = ep_view_copy(name);
    if (!copy)
        return NULL;
    book->sheets[book->sheet_count] =
        (ep_sheet){.name = copy, .position = book->sheet_count, .hidden = hidden};
    return &book->sheets[book->sheet_count++];
}

size_t ep_sheet_count(const ep_workbook *book)
{
    return book->sheet_count;
}

const char *ep_sheet_name(const ep_workbook *book, size_t sheet)
{
    return book->sheets[sheet].name;
}

bool ep_sheet_is_hidden(const ep_workbook *book, size_t sheet)
{
    return book->sheets[sheet].hidden;
}

bool ep_sheet_start(ep_workbook *book, size_t sheet, ep_error *error)
{
    leave_sheet(book);
    return book->format->start(book, &book->sheets[sheet], error);
}

bool ep_sheet_read(ep_workbook *book, ep_text *lines, bool *ended, ep_error *error)
{
    ep_grid *grid = &book->grid;
    grid->lines = lines;
    bool read = book->format->read(book, ended, error);
    if (read && *ended)
        ep_grid_finish(grid);
    if (grid->fault)
        return EP_DAMAGED(error, grid->fault);
    return read && (!(lines->failed || grid->line.failed || book->value.failed) || EP_NO_MEMORY(error));
}

bool ep_sheet_column_is(const ep_workbook *book, size_t column, unsigned mark)
{
    return column < EP_SHEET_COLUMNS && book->grid.marks[column] & mark;
}

size_t ep_hidden_rows(const ep_workbook *book)
{
    return book->grid.hidden_rows;
}

bool ep_end_string(ep_strings *strings)
{
    if (strings->bytes.failed ||
        strings->bytes.length + strings->count * sizeof *strings->ends > EP_MOST_STRING_BYTES ||
        !EP_RESERVE(strings->ends, strings->capacity, strings->count + 1))
        return false;
    strings->ends[strings->count++] = (uint32_t)strings->bytes.length;
    return true;
}

void ep_put_shared_string(ep_workbook *book, size_t row, size_t column, size_t number)
{
    const ep_strings *strings = &book->strings;
    if (number >= strings->count) {
        book->grid.fault = "a cell's text is missing";
        return;
    }
    size_t from = number ? strings->ends[number - 1] : 0;
    ep_grid_put_text(&book->grid, row, column,
                     (ep_view){ep_text_string(&strings->bytes) + from, strings->ends[number] - from});
}
