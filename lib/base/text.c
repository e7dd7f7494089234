#include "base/text.h"

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>
#include <utf8proc.h>

static void cut_short(ep_label *label, size_t length)
{
    memcpy(label->text + ep_utf8_boundary(label->text, length), "…", sizeof "…");
}

ep_label ep_label_of(const char *format, ...)
{
    ep_label label;
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    if (length >= EP_LABEL_SIZE)
        cut_short(&label, sizeof label.text - sizeof "…");
    return label;
}

ep_label ep_label_of_view(ep_view view)
{
    return ep_label_of("%.*s", (int)(view.length < EP_LABEL_SIZE ? view.length : EP_LABEL_SIZE), view.start);
}

ep_label ep_join(const char *first, const char *joint, const char *second)
{
    return ep_label_of("%s%s%s", first, *first && *second ? joint : "", second);
}

ep_label ep_shown(ep_view view)
{
    enum { SHOWN = 60 };
    ep_label label = ep_label_of_view(view);
    if (view.length > SHOWN)
        cut_short(&label, SHOWN);
    return label;
}

bool ep_view_take(ep_view *view, const char *prefix)
{
    size_t length = 0;
    for (; prefix[length]; length++)
        if (length == view->length || view->start[length] != prefix[length])
            return false;
    *view = ep_view_after(*view, length);
    return true;
}

ep_view ep_view_split(ep_view *rest, char separator)
{
    ep_view first = *rest;
    const char *found = memchr(first.start, separator, first.length);
    if (found)
        first.length = (size_t)(found - first.start);
    *rest = found ? ep_view_after(*rest, first.length + 1) : (ep_view){NULL, 0};
    return first;
}

bool ep_view_among(ep_view view, const char *words)
{
    for (ep_view rest = ep_view_of(words); rest.start;) {
        ep_view word = ep_view_split(&rest, '|');
        if (word.length == view.length && strncasecmp(word.start, view.start, word.length) == 0)
            return true;
    }
    return false;
}

static size_t blank_length(ep_view view, bool at_end)
{
    static const char *const blanks[] = {" ", "\t", "\u00a0", "\u202f", "\u2009", "\u200b", "\ufeff"};
    if (!view.length || (signed char)view.start[at_end ? view.length - 1 : 0] > ' ')
        return 0;
    for (size_t i = 0; i < EP_COUNT(blanks); i++) {
        size_t length = strlen(blanks[i]);
        if (length <= view.length &&
            memcmp(view.start + (at_end ? view.length - length : 0), blanks[i], length) == 0)
            return length;
    }
    return 0;
}

ep_view ep_view_trim(ep_view view)
{
    for (size_t blank; (blank = blank_length(view, false)) > 0;)
        view = ep_view_after(view, blank);
    for (size_t blank; (blank = blank_length(view, true)) > 0;)
        view.length -= blank;
    return view;
}

char *ep_view_copy(ep_view view)
{
    char *copy = malloc(view.length + 1);
    if (copy && view.length)
        memcpy(copy, view.start, view.length);
    if (copy)
        copy[view.length] = '\0';
    return copy;
}

char *ep_text_room(ep_text *text, size_t extra)
{
    if (text->failed || !EP_RESERVE(text->bytes, text->capacity, text->length + extra + 1)) {
        text->failed = true;
        return NULL;
    }
    return text->bytes + text->length;
}

void ep_text_add_view(ep_text *text, ep_view view)
{
    char *end = ep_text_room(text, view.length);
    if (!end)
        return;
    if (view.length)
        memcpy(end, view.start, view.length);
    end[view.length] = '\0';
    text->length += view.length;
}

void ep_text_add(ep_text *text, const char *string)
{
    ep_text_add_view(text, ep_view_of(string));
}

void ep_text_format(ep_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *end = length < 0 ? NULL : ep_text_room(text, (size_t)length);
    if (!end)
        return;
    va_start(arguments, format);
    text->length += (size_t)vsnprintf(end, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void ep_text_add_wrapped(ep_text *text, const char *words, size_t used, size_t indent, size_t width)
{
    for (ep_view rest = ep_view_of(words); rest.start;) {
        ep_view word = ep_view_split(&rest, ' ');
        size_t gap = word.start != words, own = ep_utf8_width(word);
        bool breaks = gap && used + gap + own > width;
        ep_text_format(text, "%s%*s", breaks ? "\n" : "", (int)(breaks ? indent : gap), "");
        ep_text_add_view(text, word);
        used = (breaks ? indent : used + gap) + own;
    }
    ep_text_add(text, "\n");
}

static bool is_control(uint32_t code)
{
    bool reorders = (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7f && code < 0xa0) || reorders || code == 0xfffe || code == 0xffff;
}

void ep_text_add_printable(ep_text *text, ep_view view)
{
    while (view.length) {
        uint32_t code = 0;
        int length = ep_utf8_decode(view, &code);
        if (length <= 0)
            ep_text_add(text, "\ufffd");
        else if (is_control(code))
            ep_text_add(text, " ");
        else
            ep_text_add_view(text, (ep_view){view.start, (size_t)length});
        view = ep_view_after(view, length <= 0 ? 1 : (size_t)length);
    }
}

const char *ep_text_string(const ep_text *text)
{
    return text->length ? text->bytes : "";
}

void ep_text_free(ep_text *text)
{
    free(text->bytes);
    *text = (ep_text){0};
}

int ep_utf8_decode(ep_view view, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)view.start;
    *code = bytes[0];
    if (bytes[0] < 0x80)
        return 1;
    if (bytes[0] < 0xc2 || bytes[0] > 0xf4)
        return 0;
    int length = bytes[0] < 0xe0 ? 2 : bytes[0] < 0xf0 ? 3 : 4;
    *code &= 0xffU >> (length + 1);
    for (int i = 1; i < length; i++) {
        if ((size_t)i == view.length)
            return -1;
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3fU);
    }
    bool surrogate = *code >= 0xd800 && *code <= 0xdfff;
    return *code < smallest[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

size_t ep_utf8_width(ep_view view)
{
    size_t width = 0;
    while (view.length) {
        uint32_t code = 0;
        int length = ep_utf8_decode(view, &code);
        width += code < 0x80 ? 1 : (size_t)utf8proc_charwidth((utf8proc_int32_t)code);
        view = ep_view_after(view, length <= 0 ? 1 : (size_t)length);
    }
    return width;
}

void ep_text_add_character(ep_text *text, uint32_t code)
{
    utf8proc_uint8_t bytes[4];
    utf8proc_int32_t valid =
        utf8proc_codepoint_valid((utf8proc_int32_t)code) ? (utf8proc_int32_t)code : 0xfffd;
    ep_text_add_view(text, (ep_view){(const char *)bytes, (size_t)utf8proc_encode_char(valid, bytes)});
}
