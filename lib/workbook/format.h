/* What the readers of the three formats share. */
#ifndef EP_WORKBOOK_FORMAT_H
#define EP_WORKBOOK_FORMAT_H

#include "workbook/grid.h"
#include "workbook/part.h"

/* Limits, each well above what a full sheet of a million rows needs. */
#define EP_MOST_UNPACKED ((uint64_t)4 << 30)
#define EP_MOST_STRING_BYTES ((uint64_t)512 << 20)
enum { EP_MOST_SHEETS = 10000 };

typedef struct {
    char *name;
    char *part;      /* in a zip archive, or NULL */
    size_t position; /* in a stream, or among the sheets of one part */
    bool hidden;
} ep_sheet;

/* Numbered strings. Starts as {0}. */
typedef struct {
    ep_text bytes;
    uint32_t *ends;
    size_t count, capacity;
} ep_strings;

/* How a style shows a number. */
typedef enum { EP_AS_BUILT_IN, EP_AS_NUMBER, EP_AS_PERCENTAGE, EP_AS_DATE, EP_AS_DURATION } ep_showing;

/* Starts as {0}. */
typedef struct {
    uint8_t *showings; /* of each style */
    size_t count, capacity;
    uint8_t formats[UINT16_MAX + 1]; /* the showing of each number format that the workbook defines */
    bool from_1904;
} ep_styles;

typedef struct {
    size_t reader_size;
    bool (*open)(ep_workbook *book, ep_error *error); /* lists the sheets */
    bool (*start)(ep_workbook *book, const ep_sheet *sheet, ep_error *error);
    bool (*read)(ep_workbook *book, bool *ended, ep_error *error); /* gives the grid some more cells */
    void (*close)(ep_workbook *book); /* NULL if the reader holds nothing to free */
} ep_workbook_format;

extern const ep_workbook_format ep_xlsx_format, ep_ods_format, ep_xls_format;

/* Finds the sheets, the shared strings and the styles of an .xlsx file. */
bool ep_read_xlsx_index(ep_workbook *book, ep_error *error);

struct ep_workbook {
    int descriptor;
    char path[32];       /* by which a library can open it */
    ep_archive *archive; /* NULL for .xls */
    const ep_workbook_format *format;
    void *reader;  /* the format's own, zeros at first */
    ep_part part;  /* in a zip archive, the one that has the current sheet */
    ep_text value; /* of the current cell */
    ep_sheet *sheets;
    size_t sheet_count, sheet_capacity;
    ep_strings strings;
    ep_styles styles;
    ep_grid grid;
};

/* The new sheet; NULL past the limit, or when memory is short. */
ep_sheet *ep_add_sheet(ep_workbook *book, ep_view name, bool hidden);

/* Ends the string that was appended to `bytes`. False when there is no room. */
bool ep_end_string(ep_strings *strings);

/* Puts a string of the table into the grid, which fails if there is none of that number. */
void ep_put_shared_string(ep_workbook *book, size_t row, size_t column, size_t number);

/* Records a number format that the workbook defines, and the next style with its format. */
void ep_define_format(ep_styles *styles, size_t format, const char *code);
bool ep_add_style(ep_styles *styles, size_t format);

static inline ep_showing ep_showing_of(const ep_styles *styles, size_t style)
{
    return style < styles->count ? styles->showings[style] : EP_AS_NUMBER;
}

/* Puts a number into the grid; as an ISO date or time, or in hours, if its style shows it so. */
void ep_put_styled(ep_workbook *book, size_t row, size_t column, double value, size_t style);

/* Call it before a raised or lowered run of a text that began at `from`, so that 10⁷ does not become 107. */
void ep_set_off_run(ep_text *text, size_t from, bool raised);

/* For .xlsx: follows the elements of a text that began at `from`; and at its end decodes the _x000D_ in
   it. */
void ep_follow_rich_text(ep_part *part, const char *element, const char **attributes, ep_text *text,
                         size_t from);
void ep_decode_escapes(ep_text *text, size_t from);

#define EP_DAMAGED(error, why)                                                                               \
    EP_FAIL(error, EP_BAD_DATA, "this workbook is damaged (%s); save it again, or as CSV", why)
#define EP_ENCRYPTED(error)                                                                                  \
    EP_FAIL(error, EP_BAD_DATA, "this workbook is encrypted; save a copy without its password")

#endif
