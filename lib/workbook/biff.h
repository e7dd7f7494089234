/* The records of an .xls file's stream (BIFF), and their strings. */
#ifndef EP_WORKBOOK_BIFF_H
#define EP_WORKBOOK_BIFF_H

#include "base/text.h"

/* Reads the stream out of its compound file, by libolecf; or the whole file, if it is a bare stream. */
bool ep_read_biff_stream(const char *path, ep_text *stream, ep_error *error);

enum { EP_BIFF_FONTS = 1024 };

typedef struct {
    ep_view rest; /* of the stream, after the record */
    ep_view data; /* what is left of the record */
    unsigned type;
    unsigned code_page;          /* of strings before Excel 97; 0 from then on */
    const uint8_t *font_scripts; /* of each font: 1 if it is raised, 2 if it is lowered */
    bool damaged;                /* a record was shorter than what was taken from it */
} ep_biff;

/* Moves to the next record; false at the end of the stream. */
bool ep_biff_next(ep_biff *at);

/* Takes a little-endian number of up to 8 bytes, which may go on into a continuation. */
uint64_t ep_biff_take(ep_biff *at, size_t bytes);

/* Appends a string, whose length comes first in so many bytes, as UTF-8. */
void ep_biff_take_string(ep_biff *at, size_t length_bytes, ep_text *text);

#endif
