#include "table/encoding.h"

#include "base/library.h"
#include "base/memory.h"
#include "table/words.h"

#include <iconv.h>
#include <uchardet/uchardet.h>

/* With fewer bytes beyond ASCII, uchardet is often wrong. */
enum { FEWEST_TO_GUESS = 6 };

/* Each under the names that uchardet has for it. Microsoft's variants hold the standard ones. */
static const struct {
    const char *name, *detected;
} code_pages[] = {
    {"Windows-1250", "WINDOWS-1250"},
    {"ISO-8859-2", "ISO-8859-2"},
    {"Windows-1251", "WINDOWS-1251|MAC-CYRILLIC"},
    {"KOI8-R", "KOI8-R"},
    {"CP866", "IBM866"},
    {"CP932", "SHIFT_JIS"},
    {"GB18030", "GB18030"},
    {"CP949", "EUC-KR|UHC"},
    {"CP950", "BIG5"},
    {"EUC-JP", "EUC-JP"},
    {"Windows-1253", "WINDOWS-1253|ISO-8859-7"},
    {"Windows-1254", "ISO-8859-9"},
    {"Windows-1257", "WINDOWS-1257|ISO-8859-13"},
};

uint32_t ep_western_character(char byte)
{
    static const uint16_t from_0x80[] = {0x20ac, 0xfffd, 0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                         0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0xfffd, 0x17d,  0xfffd,
                                         0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                         0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0xfffd, 0x17e,  0x178};
    unsigned char code = (unsigned char)byte;
    return code >= 0x80 && code < 0xa0 ? from_0x80[code - 0x80] : code;
}

static bool is_high(ep_view bytes, size_t at)
{
    return at < bytes.length && (unsigned char)bytes.start[at] >= 0x80;
}

static bool is_ascii_letter(ep_view bytes, size_t at)
{
    return at < bytes.length && !is_high(bytes, at) && ep_is_letter(bytes.start[at]);
}

/* Western text has its accents singly among plain letters, and its signs outside words. */
static bool looks_western(ep_view bytes)
{
    for (size_t i = 0; i < bytes.length; i++) {
        if (!is_high(bytes, i))
            continue;
        unsigned char code = (unsigned char)bytes.start[i];
        bool is_sign =
            code < 0xc0 && !strchr("\x8a\x8c\x8e\x9a\x9c\x9e\x91\x92\x96\x97\xa0\xb0\xb4\xb5\xb7", code);
        bool in_word =
            is_ascii_letter(bytes, i - 1) || is_ascii_letter(bytes, i + 1) || is_ascii_letter(bytes, i + 2);
        if (ep_western_character((char)code) == 0xfffd ||
            (is_sign && is_ascii_letter(bytes, i - 1) && i + 1 < bytes.length &&
             ep_is_letter(bytes.start[i + 1])))
            return false;
        if (code != 0xa0 && is_high(bytes, i + 1) && (unsigned char)bytes.start[i + 1] != 0xa0 &&
            (!in_word || (is_high(bytes, i + 2) && is_high(bytes, i + 3))))
            return false;
    }
    return true;
}

static bool is_mostly_utf8(ep_view bytes, size_t *high)
{
    size_t valid = 0, stray = 0;
    for (size_t i = 0; i < bytes.length;) {
        uint32_t code;
        int length = ep_utf8_decode(ep_view_after(bytes, i), &code);
        valid += length > 1;
        stray += length == 0 || (length < 0 && !valid);
        i += length > 0 ? (size_t)length : 1;
    }
    *high = 2 * valid + stray;
    return valid >= stray;
}

/* Whether the bytes are valid in the encoding, and some cell then answers to `name`, unless that is NULL. */
static bool reads_as(ep_view bytes, const char *encoding, const char *name)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return false;
    size_t left = bytes.length, room = 4 * left;
    char *copy = ep_view_copy(bytes), *text = ep_allocate_zeros(room + 1, 1), *in = copy, *out = text;
    bool valid = copy && text && (iconv(converter, &in, &left, &out, &room) != (size_t)-1 || left < 4);
    bool found = valid && (!name || (ep_utf8_width(ep_view_of(name)) < strlen(name) && strstr(text, name)));
    for (const char *cell = text; valid && !found && *cell; cell += *cell != '\0') {
        size_t length = strcspn(cell, ",;\t|\"\r\n");
        found = length && !ep_is_digit(*cell) && ep_answers_to((ep_view){cell, length}, ep_view_of(name));
        cell += length;
    }
    free(copy);
    free(text);
    iconv_close(converter);
    return found;
}

static const char *guess(ep_view bytes)
{
    static const char *const names[] = {"uchardet_new",         "uchardet_handle_data", "uchardet_data_end",
                                        "uchardet_get_charset", "uchardet_delete",      NULL};
    struct {
        __typeof__(uchardet_new) *begin;
        __typeof__(uchardet_handle_data) *feed;
        __typeof__(uchardet_data_end) *end;
        __typeof__(uchardet_get_charset) *answer;
        __typeof__(uchardet_delete) *release;
    } library;
    const char *found = NULL;
    if (!ep_load_library("libuchardet.so.0", names, &library, &(ep_error){0}))
        return NULL;
    uchardet_t detector = library.begin();
    library.feed(detector, bytes.start, bytes.length);
    library.end(detector);
    for (size_t i = 0; i < EP_COUNT(code_pages); i++)
        if (ep_view_among(ep_view_of(library.answer(detector)), code_pages[i].detected))
            found = code_pages[i].name;
    library.release(detector);
    return found && reads_as(bytes, found, NULL) ? found : NULL;
}

ep_encoding ep_find_encoding(ep_view bytes, const char *name)
{
    size_t high;
    if (is_mostly_utf8(bytes, &high))
        return (ep_encoding){.name = "UTF-8"};
    bool western = looks_western(bytes),
         name_tells = name && !ep_is_digit(*name) && !reads_as(bytes, EP_WESTERN, name);
    const char *guessed = western && !name_tells ? NULL : guess(bytes);
    /* A name in plain ASCII may read in any of them. */
    name_tells = name_tells && !memmem(bytes.start, bytes.length, name, strlen(name));
    if (name_tells && guessed && reads_as(bytes, guessed, name))
        return (ep_encoding){.name = guessed};
    for (size_t i = 0; name_tells && i < EP_COUNT(code_pages); i++)
        if (reads_as(bytes, code_pages[i].name, name))
            return (ep_encoding){.name = code_pages[i].name};
    if (!western && guessed && high >= FEWEST_TO_GUESS)
        return (ep_encoding){.name = guessed, .is_guess = true};
    return (ep_encoding){.name = EP_WESTERN, .in_doubt = !western};
}
