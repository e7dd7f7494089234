#include "table/source.h"

#include "base/memory.h"
#include "table/encoding.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

enum { READ_SIZE = 1 << 16, SIGNATURE_SIZE = 4 };

#define SAVE_AS_CSV "open it in a spreadsheet and save it as CSV"

ep_source ep_source_start(int descriptor, const char *name, const char *encoding)
{
    return (ep_source){.name = name, .descriptor = descriptor, .encoding = encoding, .line = 1};
}

ep_label ep_source_prefix(const ep_source *source)
{
    return ep_label_of("%s%c", source->name, source->book ? '!' : ':');
}

ep_label ep_line_place(const ep_source *source, size_t line)
{
    return ep_label_of("%s%zu", ep_source_prefix(source).text, line);
}

bool ep_source_is_idle(const ep_source *source, int milliseconds)
{
    struct pollfd input = {.fd = source->descriptor, .events = POLLIN};
    return poll(&input, 1, milliseconds) == 0;
}

static ep_view undecoded(const ep_source *source)
{
    return (ep_view){source->raw.bytes, source->raw.length};
}

static bool read_bytes(ep_source *source, ep_error *error)
{
    /* A long line is scanned again after each read: growing reads keep that linear. */
    size_t wanted = READ_SIZE + ep_source_window(source).length;
    do {
        char *room = ep_text_room(&source->raw, wanted);
        if (!room)
            return EP_NO_MEMORY(error);
        if (source->on_wait && ep_source_is_idle(source, 0))
            source->on_wait();
        ssize_t got = read(source->descriptor, room, wanted);
        if (got < 0 && errno == EINTR)
            continue;
        if (got < 0)
            return EP_FAIL(error, EP_SYSTEM, "%s: cannot read: %s%s", source->name, strerror(errno),
                           errno == EISDIR ? "; give its files, as in folder/*.csv" : "");
        source->raw.length += (size_t)got;
        source->ended = got == 0;
        wanted -= (size_t)got;
    } while (!source->ended && wanted > READ_SIZE && !ep_source_is_idle(source, 5));
    return true;
}

static bool refuse_binary(const ep_source *source, ep_error *error)
{
    static const struct {
        const char *signature, *advice;
    } kinds[] = {
        {"\x1f\x8b", "a compressed file; pipe it through zcat to get the CSV"},
        {"%PDF", "a PDF document; save the table as CSV"},
        {"\x89PNG", "a picture; save the table as CSV"},
        {"<?xml", "XML, perhaps a workbook; " SAVE_AS_CSV},
        {"<html", "a web page, perhaps named as a workbook; " SAVE_AS_CSV},
    };
    for (size_t i = 0; i < EP_COUNT(kinds); i++) {
        ep_view start = undecoded(source);
        if (ep_view_take(&start, kinds[i].signature))
            return EP_FAIL(error, EP_BAD_DATA, "%s: this is %s", source->name, kinds[i].advice);
    }
    return true;
}

static const char *marked_encoding(const ep_text *raw)
{
    const unsigned char *b = (const unsigned char *)raw->bytes;
    if (raw->length < SIGNATURE_SIZE)
        return NULL;
    if (b[0] == 0xef && b[1] == 0xbb && b[2] == 0xbf)
        return "UTF-8";
    if (b[0] == 0xff && b[1] == 0xfe)
        return b[2] || b[3] ? "UTF-16LE" : "UTF-32LE";
    if (!b[0] && !b[1] && b[2] == 0xfe && b[3] == 0xff)
        return "UTF-32BE";
    if ((b[0] == 0xfe && b[1] == 0xff) || (!b[0] && b[1] && !b[2] && b[3]))
        return "UTF-16BE";
    return b[0] && !b[1] && b[2] && !b[3] ? "UTF-16LE" : NULL;
}

static bool start_converting(ep_source *source, ep_error *error)
{
    if (!source->encoding || ep_view_among(ep_view_of(source->encoding), "UTF-8|UTF8"))
        return true;
    source->converter = iconv_open("UTF-8", source->encoding);
    source->converting = (intptr_t)source->converter != -1;
    return source->converting ||
           EP_FAIL(error, EP_BAD_CALL, "--encoding: '%s' is not known; `iconv -l` lists the names",
                   source->encoding);
}

static void drop_raw(ep_source *source, size_t count)
{
    source->raw.length -= count;
    memmove(source->raw.bytes, source->raw.bytes + count, source->raw.length);
}

static size_t ascii_length(ep_view bytes)
{
    size_t length = 0;
    for (uint64_t word; length + sizeof word <= bytes.length; length += sizeof word) {
        memcpy(&word, bytes.start + length, sizeof word);
        if (word & 0x8080808080808080U)
            break;
    }
    while (length < bytes.length && (unsigned char)bytes.start[length] < 0x80)
        length++;
    return length;
}

static size_t line_at(const ep_source *source, const char *position)
{
    size_t line = source->line;
    for (const char *c = ep_source_window(source).start; c < position; c++)
        line += *c == '\n';
    return line;
}

static void take_stray(ep_source *source, char byte)
{
    ep_text_add_character(&source->text, ep_western_character(byte));
    if (!source->stray_seen && strcmp(source->encoding, EP_WESTERN) != 0 && !source->text.failed)
        ep_report(source->reporter,
                  "%s:%zu: a byte that is not UTF-8 is read as " EP_WESTERN "; check it, or give --encoding",
                  source->name, line_at(source, source->text.bytes + source->text.length));
    source->stray_seen = true;
}

/* Moves the bytes to the text. Any that is not UTF-8 is Western, so that a file may have some of each. */
static void pass_utf8(ep_source *source)
{
    ep_view rest = undecoded(source);
    const char *passed = rest.start;
    while ((rest = ep_view_after(rest, ascii_length(rest))).length) {
        uint32_t code;
        int length = ep_utf8_decode(rest, &code);
        if (length < 0 && !source->ended)
            break;
        if (length <= 0) {
            ep_text_add_view(&source->text, (ep_view){passed, (size_t)(rest.start - passed)});
            take_stray(source, *rest.start);
            passed = rest.start + 1;
        }
        rest = ep_view_after(rest, length > 0 ? (size_t)length : 1);
    }
    ep_text_add_view(&source->text, (ep_view){passed, (size_t)(rest.start - passed)});
    drop_raw(source, source->raw.length - rest.length);
}

static bool convert(ep_source *source)
{
    char *in = source->raw.bytes;
    size_t in_left = source->raw.length, room = 4 * in_left + 8, out_left = room;
    char *out = ep_text_room(&source->text, room);
    if (!out)
        return true; /* the text remembers the failure */
    bool valid = iconv(source->converter, &in, &in_left, &out, &out_left) != (size_t)-1 ||
                 (errno == EINVAL && !source->ended);
    if (valid && source->ended) /* some encodings hold back a letter, which an accent might follow */
        iconv(source->converter, NULL, NULL, &out, &out_left);
    source->text.length += room - out_left;
    drop_raw(source, source->raw.length - in_left);
    return valid;
}

static void unify_line_ends(ep_source *source, size_t from)
{
    char *text = source->text.bytes;
    if (!source->after_return && !memchr(text + from, '\r', source->text.length - from))
        return;
    size_t kept = from;
    for (size_t i = from; i < source->text.length; i++) {
        char c = text[i];
        if (!source->after_return || (c != '\n' && c != '\r') ||
            (c == '\r' && (i + 1 == source->text.length || text[i + 1] != '\n')))
            text[kept++] = (char)(c == '\r' ? '\n' : c);
        source->after_return = c == '\r';
    }
    source->text.length = kept;
}

/* At the first byte beyond ASCII, with enough after it to judge by. */
static bool settle_encoding(ep_source *source, ep_error *error)
{
    if (source->encoding || ascii_length(undecoded(source)) == source->raw.length)
        return true;
    while (!source->ended && source->raw.length < READ_SIZE / 2 &&
           !(source->on_wait && ep_source_is_idle(source, 50)))
        if (!read_bytes(source, error))
            return false;
    ep_encoding found = ep_find_encoding(undecoded(source), source->expected_name);
    source->encoding = found.name;
    if (found.is_guess)
        ep_report(source->reporter, "%s: its text is taken for %s; give --encoding if names look wrong",
                  source->name, found.name);
    if (found.in_doubt)
        ep_report(source->reporter, "%s: its encoding is not known, so names may be garbled; give --encoding",
                  source->name);
    return strcmp(found.name, EP_WESTERN) == 0 || start_converting(source, error);
}

static bool decode(ep_source *source, ep_error *error)
{
    size_t from = source->text.length;
    if (!settle_encoding(source, error))
        return false;
    bool valid = !source->converting || convert(source);
    if (!source->converting)
        pass_utf8(source);
    if (source->text.failed)
        return EP_NO_MEMORY(error);
    unify_line_ends(source, from);
    const char *zero = memchr(source->text.bytes + from, '\0', source->text.length - from);
    if (zero)
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s:%zu: binary data, not text; save the table as CSV, or give --encoding",
                       source->name, line_at(source, zero));
    return valid ||
           EP_FAIL(error, EP_BAD_DATA,
                   "%s:%zu: these bytes are not %s text; give --encoding, or save the table as CSV in UTF-8",
                   source->name, line_at(source, source->text.bytes + source->text.length), source->encoding);
}

bool ep_source_peek(ep_source *source, ep_view *start, ep_error *error)
{
    while (!source->ended && source->raw.length < SIGNATURE_SIZE)
        if (!read_bytes(source, error))
            return false;
    *start = undecoded(source);
    return true;
}

static bool begin(ep_source *source, ep_error *error)
{
    source->started = true;
    if (!ep_source_peek(source, &(ep_view){0}, error))
        return false;
    if (!source->encoding)
        source->encoding = marked_encoding(&source->raw);
    return refuse_binary(source, error) && start_converting(source, error);
}

bool ep_source_fill(ep_source *source, ep_error *error)
{
    if (source->consumed) {
        source->text.length -= source->consumed;
        memmove(source->text.bytes, source->text.bytes + source->consumed, source->text.length);
        source->consumed = 0;
    }
    if (!source->book)
        return (source->started ? read_bytes : begin)(source, error) && decode(source, error);
    if (ep_sheet_read(source->book, &source->text, &source->ended, error))
        return true;
    ep_prefix_error(error, "%s", source->name);
    return false;
}

void ep_source_free(ep_source *source)
{
    if (source->converting)
        iconv_close(source->converter);
    source->converting = false;
    ep_text_free(&source->raw);
    ep_text_free(&source->text);
}
