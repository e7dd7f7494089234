/* Strings: views, a growing buffer, and UTF-8. */
#ifndef EP_BASE_TEXT_H
#define EP_BASE_TEXT_H

#include "base/error.h"

#include <stdint.h>
#include <string.h>

/* Bytes that belong to someone else; not terminated. */
typedef struct {
    const char *start;
    size_t length;
} ep_view;

/* Whether a byte of UTF-8 is not the first of its character. */
static inline bool ep_utf8_continues(char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* Where the character that holds the byte `at` begins. */
static inline size_t ep_utf8_boundary(const char *text, size_t at)
{
    while (at && ep_utf8_continues(text[at]))
        at--;
    return at;
}

/* As much of a view as suits a message, in whole characters. */
static inline int ep_shown_length(ep_view view)
{
    return (int)(view.length <= 60 ? view.length : ep_utf8_boundary(view.start, 60));
}

/* The arguments for "%.*s". */
#define EP_SHOWN(view) ep_shown_length(view), (view).start

/* Strings that belong to someone else. */
typedef struct {
    const char **items;
    size_t count;
} ep_names;

/* Starts as {0}. A failed allocation sets `failed`, so that one check at the end is enough. */
typedef struct {
    char *bytes;
    size_t length, capacity;
    bool failed;
} ep_text;

enum { EP_LABEL_SIZE = 1000 };

/* A short string that is passed by value. */
typedef struct {
    char text[EP_LABEL_SIZE];
} ep_label;

/* Formats a label; one that does not fit ends in "…". */
ep_label ep_label_of(const char *format, ...) EP_PRINTF(1);
ep_label ep_label_of_view(ep_view view);

/* Two texts with a joint between them, unless one is empty. */
ep_label ep_join(const char *first, const char *joint, const char *second);

/* The start of a cell, as much as suits a message. */
ep_label ep_shown(ep_view view);

static inline bool ep_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

/* An ASCII letter, or a byte of any character beyond ASCII. */
static inline bool ep_is_letter(char c)
{
    return (unsigned char)c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
}

static inline ep_view ep_view_of(const char *string)
{
    return (ep_view){string, strlen(string)};
}

static inline ep_view ep_view_after(ep_view view, size_t skipped)
{
    return (ep_view){view.start + skipped, view.length - skipped};
}

static inline bool ep_view_equal(ep_view a, ep_view b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

/* Removes `prefix` from the start of the view if it is there, and says whether it was. */
bool ep_view_take(ep_view *view, const char *prefix);

/* Returns what stands before the next `separator` and moves past it; rest->start is NULL after the last. */
ep_view ep_view_split(ep_view *rest, char separator);

/* Whether the view is one of `words` (parted by '|'), in any ASCII case. */
bool ep_view_among(ep_view view, const char *words);

/* The view without spaces, tabs, no-break spaces and byte-order marks at its ends. */
ep_view ep_view_trim(ep_view view);

/* A terminated copy of all its bytes, to free; or NULL. */
char *ep_view_copy(ep_view view);

/* Room for `extra` more bytes and a terminator, at the end of the text; NULL on failure. */
char *ep_text_room(ep_text *text, size_t extra);

/* These three append, and keep the text terminated. */
void ep_text_add_view(ep_text *text, ep_view view);
void ep_text_add(ep_text *text, const char *string);
void ep_text_format(ep_text *text, const char *format, ...) EP_PRINTF(2);

/* Ends a line that has `used` columns with the words, broken at spaces into lines of at most `width`. The
   lines after the first are indented. */
void ep_text_add_wrapped(ep_text *text, const char *words, size_t used, size_t indent, size_t width);

/* Appends a character as UTF-8. */
void ep_text_add_character(ep_text *text, uint32_t code);

/* Appends valid UTF-8 only, with a space for each control character. */
void ep_text_add_printable(ep_text *text, ep_view view);

/* The text as a string, "" when it is empty. */
const char *ep_text_string(const ep_text *text);

/* Frees the bytes and leaves an empty text. */
void ep_text_free(ep_text *text);

/* The length of the character that starts the view; 0 if invalid, -1 if cut short. */
int ep_utf8_decode(ep_view view, uint32_t *code);

/* Columns that valid UTF-8 takes on a terminal. */
size_t ep_utf8_width(ep_view view);

#endif
