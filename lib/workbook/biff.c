/* After Microsoft's [MS-XLS]. FreeXL, the one reader in Debian, fails on files of real testing machines, and
   knows nothing of merged or hidden cells. */
#include "workbook/biff.h"

#include "base/library.h"
#include "base/memory.h"
#include "workbook/format.h"

#include <iconv.h>
#include <libolecf.h>
#include <stdio.h>

enum { CONTINUE = 0x3c, PIECE = 1 << 16 };

typedef struct {
    __typeof__(libolecf_file_initialize) *initialize;
    __typeof__(libolecf_file_open) *open;
    __typeof__(libolecf_file_get_root_item) *root;
    __typeof__(libolecf_item_get_sub_item_by_utf8_name) *find;
    __typeof__(libolecf_stream_read_buffer) *read;
    __typeof__(libolecf_item_free) *free_item;
    __typeof__(libolecf_file_free) *free_file;
} olecf;

static bool read_item(const olecf *library, libolecf_item_t *root, ep_text *stream, ep_error *error)
{
    static const char *const names[] = {"Workbook", "WORKBOOK", "Book", "BOOK", "EncryptedPackage"};
    libolecf_item_t *item = NULL;
    size_t tried = 0;
    for (; !item && tried < EP_COUNT(names); tried++)
        library->find(root, (const uint8_t *)names[tried], strlen(names[tried]), &item, NULL);
    if (!item)
        return EP_FAIL(error, EP_BAD_DATA,
                       "this is an Office document, but no workbook; save the table as CSV");
    ssize_t got = 1;
    for (char *room;
         got > 0 && stream->length <= EP_MOST_STRING_BYTES && (room = ep_text_room(stream, PIECE));)
        stream->length += (got = library->read(item, (uint8_t *)room, PIECE, NULL)) > 0 ? (size_t)got : 0;
    library->free_item(&item, NULL);
    if (tried == EP_COUNT(names)) /* only the last name was found */
        return EP_ENCRYPTED(error);
    return got == 0 || EP_DAMAGED(error, got < 0 ? "it is cut short" : "it is past the limit of 512 MiB");
}

static bool read_compound_file(const char *path, ep_text *stream, ep_error *error)
{
    static const char *const names[] = {
        "libolecf_file_initialize",    "libolecf_file_open",
        "libolecf_file_get_root_item", "libolecf_item_get_sub_item_by_utf8_name",
        "libolecf_stream_read_buffer", "libolecf_item_free",
        "libolecf_file_free",          NULL};
    olecf library;
    libolecf_file_t *file = NULL;
    libolecf_item_t *root = NULL;
    if (!ep_load_library("libolecf.so.1", names, &library, error))
        return false;
    bool opened = library.initialize(&file, NULL) == 1 &&
                  library.open(file, path, LIBOLECF_OPEN_READ, NULL) == 1 &&
                  library.root(file, &root, NULL) == 1;
    bool read =
        opened ? read_item(&library, root, stream, error) : EP_DAMAGED(error, "it is no whole compound file");
    library.free_item(&root, NULL);
    library.free_file(&file, NULL);
    return read;
}

bool ep_read_biff_stream(const char *path, ep_text *stream, ep_error *error)
{
    FILE *file = fopen(path, "rbe");
    bool is_bare = file && ungetc(getc(file), file) == 9;
    for (char *room; is_bare && !feof(file) && !ferror(file) && stream->length <= EP_MOST_STRING_BYTES &&
                     (room = ep_text_room(stream, PIECE));)
        stream->length += fread(room, 1, PIECE, file);
    if (file)
        fclose(file);
    return is_bare || read_compound_file(path, stream, error);
}

static unsigned word_at(const char *bytes)
{
    return (unsigned char)bytes[0] | (unsigned)(unsigned char)bytes[1] << 8;
}

bool ep_biff_next(ep_biff *at)
{
    if (at->rest.length < 4 || at->rest.length - 4 < word_at(at->rest.start + 2))
        return false;
    at->type = word_at(at->rest.start);
    at->data = (ep_view){at->rest.start + 4, word_at(at->rest.start + 2)};
    at->rest = ep_view_after(at->rest, 4 + at->data.length);
    return true;
}

static bool has_more(ep_biff *at)
{
    while (!at->data.length && !at->damaged)
        at->damaged = at->rest.length < 4 || word_at(at->rest.start) != CONTINUE || !ep_biff_next(at);
    return !at->damaged;
}

uint64_t ep_biff_take(ep_biff *at, size_t bytes)
{
    uint64_t number = 0;
    for (size_t i = 0; i < bytes && has_more(at); i++) {
        number |= (uint64_t)(unsigned char)*at->data.start << 8 * i;
        at->data = ep_view_after(at->data, 1);
    }
    return number;
}

static void take_old_string(ep_biff *at, size_t length, ep_text *text)
{
    char name[16], bytes[256];
    size_t left = length > 256 ? 256 : length, room = 4 * left;
    for (size_t i = 0; i < left; i++) // cppcheck-suppress knownConditionTrueFalse ; only for an empty string
        bytes[i] = (char)ep_biff_take(at, 1);
    snprintf(name, sizeof name, "CP%u", at->code_page);
    iconv_t converter = iconv_open("UTF-8//IGNORE", name);
    if ((intptr_t)converter == -1)
        converter = iconv_open("UTF-8//IGNORE", "CP1252");
    char *in = bytes, *out = ep_text_room(text, room);
    if ((intptr_t)converter == -1)
        return;
    if (out) {
        iconv(converter, &in, &left, &out, &room);
        *out = '\0';
        text->length = (size_t)(out - text->bytes);
    }
    iconv_close(converter);
}

/* The formats of a string's runs follow its characters, which begin at `from`. */
static void take_runs(ep_biff *at, size_t runs, ep_text *text, size_t from)
{
    ep_text plain = {0};
    ep_text_add_view(&plain, (ep_view){ep_text_string(text) + from, text->length - from});
    ep_view rest = {ep_text_string(&plain), plain.length};
    text->length = from;
    for (size_t units = 0; runs-- > 0 && !at->damaged;) {
        size_t start = (size_t)ep_biff_take(at, 2), font = (size_t)ep_biff_take(at, 2);
        for (; rest.length && (units < start || ep_utf8_continues(*rest.start));
             rest = ep_view_after(rest, 1)) {
            units += (size_t)!ep_utf8_continues(*rest.start) + ((unsigned char)*rest.start >= 0xf0);
            ep_text_add_view(text, (ep_view){rest.start, 1});
        }
        if (rest.length && font < EP_BIFF_FONTS && at->font_scripts[font])
            ep_set_off_run(text, from, at->font_scripts[font] == 1);
    }
    ep_text_add_view(text, rest);
    text->failed |= plain.failed;
    ep_text_free(&plain);
}

void ep_biff_take_string(ep_biff *at, size_t length_bytes, ep_text *text)
{
    enum { WIDE = 1, PHONETIC = 4, RICH = 8 };
    size_t length = (size_t)ep_biff_take(at, length_bytes);
    if (at->code_page) {
        take_old_string(at, length, text);
        return;
    }
    if (!length && !at->data.length)
        return;
    uint64_t flags = ep_biff_take(at, 1), runs = flags & RICH ? ep_biff_take(at, 2) : 0;
    uint64_t trailer = flags & PHONETIC ? ep_biff_take(at, 4) : 0;
    size_t from = text->length;
    for (uint32_t first_half = 0; length-- > 0 && !at->damaged;) {
        if (!at->data.length) /* each continuation says again how wide its characters are */
            flags = ep_biff_take(at, 1);
        uint32_t unit = (uint32_t)ep_biff_take(at, flags & WIDE ? 2 : 1);
        if (unit >> 10 != 0xd800 >> 10)
            ep_text_add_character(text, first_half ? 0x10000 + ((first_half & 0x3ff) << 10 | (unit & 0x3ff))
                                                   : unit);
        first_half = unit >> 10 == 0xd800 >> 10 ? unit : 0;
    }
    if (runs)
        take_runs(at, (size_t)runs, text, from);
    for (; trailer && !at->damaged; trailer--)
        ep_biff_take(at, 1);
}
