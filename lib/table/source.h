/* Bytes from a file or a pipe, or a sheet, as a sliding window of UTF-8 text whose lines end in LF. */
#ifndef EP_TABLE_SOURCE_H
#define EP_TABLE_SOURCE_H

#include "workbook/workbook.h"

#include <iconv.h>

typedef struct {
    const char *name; /* for messages */
    int descriptor;
    const char *encoding;      /* NULL while everything was ASCII */
    const char *expected_name; /* of a column, which may show the encoding; or NULL */
    const ep_reporter *reporter;
    ep_workbook *book;     /* if the lines are those of its current sheet */
    void (*on_wait)(void); /* called before a read that would block; may be NULL */
    size_t line;           /* of the first byte not consumed */
    bool ended;

    iconv_t converter;
    bool converting, started, after_return, stray_seen;
    ep_text raw, text;
    size_t consumed;
} ep_source;

/* Starts on an open descriptor, which stays the caller's. `encoding` is NULL to detect it. */
ep_source ep_source_start(int descriptor, const char *name, const char *encoding);

/* Before anything else: the first few bytes, as they are. */
bool ep_source_peek(ep_source *source, ep_view *start, ep_error *error);

/* What stands before a line's number in messages: "file:", or "file:Sheet!". */
ep_label ep_source_prefix(const ep_source *source);

/* A line in messages. */
ep_label ep_line_place(const ep_source *source, size_t line);

/* Reads more text, or sets `ended`. Views of the window become invalid. */
bool ep_source_fill(ep_source *source, ep_error *error);

/* Whether no input arrives within that many milliseconds. */
bool ep_source_is_idle(const ep_source *source, int milliseconds);

/* The text read and not yet consumed. */
static inline ep_view ep_source_window(const ep_source *source)
{
    return (ep_view){source->text.bytes ? source->text.bytes + source->consumed : "",
                     source->text.length - source->consumed};
}

/* Frees the buffers. */
void ep_source_free(ep_source *source);

#endif
