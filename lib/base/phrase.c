/* A packed phrase is OPEN, two bytes of its number, each figure behind FIGURE, and CLOSE. */
#include "base/phrase.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { OPEN = '\x02', FIGURE = '\x1e', CLOSE = '\x03', FIRST_DIGIT = '@', BASE = 63, HEAD = 3 };
enum { MOST_FIGURES = 12, LONGEST_FIGURE = 600, DEEPEST = 8 };

static const struct {
    const char *wordings[EP_LANGUAGES];
    ep_flag flag;
} table[] = {
#define CAVEAT(name, flag, english, french) {{english, french}, EP_FLAG_##flag},
#define PHRASE(name, english, french) {{english, french}, EP_FLAG_NO_FLAG},
#include "base/phrases/all.def"
};

const char *ep_wording(ep_phrase phrase, ep_language language)
{
    return table[phrase].wordings[language];
}

ep_flag ep_phrase_flag(ep_phrase phrase)
{
    return table[phrase].flag;
}

/* The words of a wording up to its next conversion, and that conversion, which is empty at the end. */
typedef struct {
    ep_view words, conversion;
} piece;

static piece next_piece(const char **wording)
{
    piece found = {.words = {*wording, strcspn(*wording, "%")}};
    const char *at = *wording + found.words.length;
    if (*at && at[1] == '%') {
        found.words.length++;
        *wording = at + 2;
        return found;
    }
    found.conversion = (ep_view){at, *at ? strcspn(at, "sfg") + 1 : 0};
    *wording = at + found.conversion.length;
    return found;
}

static bool is_text(ep_view conversion)
{
    return conversion.start[conversion.length - 1] == 's';
}

/* The length up to the first FIGURE or CLOSE that belongs to no phrase within the text. */
static size_t figure_length(ep_view text)
{
    size_t length = 0;
    for (size_t depth = 0; length < text.length; length++) {
        char c = text.start[length];
        if (depth == 0 && (c == FIGURE || c == CLOSE))
            break;
        depth += c == OPEN;
        depth -= c == CLOSE;
    }
    return length;
}

size_t ep_packed_length(ep_view text, ep_phrase *phrase)
{
    if (text.length <= HEAD || text.start[0] != OPEN)
        return 0;
    int number = (text.start[1] - FIRST_DIGIT) * BASE + text.start[2] - FIRST_DIGIT;
    size_t length = HEAD;
    while (length < text.length && text.start[length] == FIGURE)
        length += 1 + figure_length(ep_view_after(text, length + 1));
    if (number < 0 || number >= EP_PHRASES || length == text.length || text.start[length] != CLOSE)
        return 0;
    *phrase = (ep_phrase)number;
    return length + 1;
}

ep_view ep_packed_figure(ep_view packed, int index)
{
    ep_view rest = ep_view_after(packed, HEAD + 1);
    while (index-- > 0)
        rest = ep_view_after(rest, figure_length(rest) + 1);
    return (ep_view){rest.start, figure_length(rest)};
}

static size_t begin(ep_label *label, int phrase)
{
    memcpy(label->text,
           (const char[]){OPEN, (char)(FIRST_DIGIT + phrase / BASE), (char)(FIRST_DIGIT + phrase % BASE)},
           HEAD);
    return HEAD;
}

/* Whole phrases and characters are copied while they fit. A user's text cannot break the packing. */
static size_t add_figure(ep_label *label, size_t length, ep_view figure)
{
    size_t last = sizeof label->text - MOST_FIGURES * sizeof "\x1e…";
    size_t end = length + LONGEST_FIGURE < last ? length + LONGEST_FIGURE : last;
    label->text[length++] = FIGURE;
    while (figure.length) {
        ep_phrase inner;
        size_t packed = ep_packed_length(figure, &inner), size = packed ? packed : 1;
        while (!packed && size < figure.length && ep_utf8_continues(figure.start[size]))
            size++;
        if (length + size > (packed ? last : end))
            return (size_t)(stpcpy(label->text + length, "…") - label->text);
        memcpy(label->text + length, figure.start, size);
        if (!packed && (unsigned char)figure.start[0] < ' ')
            label->text[length] = ' ';
        length += size;
        figure = ep_view_after(figure, size);
    }
    return length;
}

static char *finish(ep_label *label, size_t length)
{
    memcpy(label->text + length, (const char[]){CLOSE, '\0'}, 2);
    return label->text;
}

char *ep_pack(ep_label *label, int phrase, ...)
{
    va_list figures;
    va_start(figures, phrase);
    size_t length = begin(label, phrase);
    for (const char *wording = table[phrase].wordings[EP_ENGLISH]; *wording;) {
        ep_view conversion = next_piece(&wording).conversion;
        if (!conversion.length)
            continue;
        if (is_text(conversion)) {
            length = add_figure(label, length, ep_view_of(va_arg(figures, const char *)));
            continue;
        }
        char number[40];
        int digits = conversion.start[1] == '.' ? (int)strtol(conversion.start + 2, NULL, 10) : 6;
        double value = va_arg(figures, double);
        bool fixed = conversion.start[conversion.length - 1] == 'f' && fabs(value) < 1e16;
        snprintf(number, sizeof number, fixed ? "%.*f" : "%.*g", digits, value);
        length = add_figure(label, length, ep_view_of(number));
    }
    va_end(figures);
    return finish(label, length);
}

static void translate(ep_view text, ep_language language, int depth, ep_text *out);

static void add_number(ep_view number, ep_language language, ep_text *out)
{
    size_t start = out->length;
    ep_text_add_printable(out, number);
    for (size_t i = start; language == EP_FRENCH && i < out->length; i++)
        if (out->bytes[i] == '.')
            out->bytes[i] = ',';
}

static void unpack(ep_phrase phrase, ep_view figures, ep_language language, int depth, ep_text *out)
{
    for (const char *wording = table[phrase].wordings[language]; *wording;) {
        piece next = next_piece(&wording);
        ep_text_add_view(out, next.words);
        if (!next.conversion.length || !ep_view_take(&figures, (const char[]){FIGURE, '\0'}))
            continue;
        ep_view figure = {figures.start, figure_length(figures)};
        figures = ep_view_after(figures, figure.length);
        if (is_text(next.conversion))
            translate(figure, language, depth + 1, out);
        else
            add_number(figure, language, out);
    }
}

static void translate(ep_view text, ep_language language, int depth, ep_text *out)
{
    while (text.length) {
        ep_phrase phrase;
        size_t length = depth < DEEPEST ? ep_packed_length(text, &phrase) : 0;
        if (length) {
            unpack(phrase, (ep_view){text.start + HEAD, length - HEAD}, language, depth, out);
        } else {
            const char *next = memchr(text.start + 1, OPEN, text.length - 1);
            length = next ? (size_t)(next - text.start) : text.length;
            ep_text_add_printable(out, (ep_view){text.start, length});
        }
        text = ep_view_after(text, length);
    }
}

void ep_translate(ep_view text, ep_language language, ep_text *out)
{
    translate(text, language, 0, out);
}

static size_t length_before(ep_view text, ep_view words)
{
    const char *found = memmem(text.start, text.length, words.start, words.length);
    return found ? (size_t)(found - text.start) : text.length;
}

static size_t clause_length(ep_view text)
{
    size_t length = length_before(text, ep_view_of("; "));
    return length - (length && length < text.length && text.start[length - 1] == ' ');
}

static size_t number_length(ep_view text)
{
    size_t length = 0;
    for (size_t i = 0; i < text.length && text.start[i] && strchr("0123456789.,e+-", text.start[i]); i++)
        if (ep_is_digit(text.start[i]))
            length = i + 1;
    return length;
}

typedef struct {
    ep_view figures[MOST_FIGURES];
    bool is_text[MOST_FIGURES];
    size_t count;
} reading;

/* Whether the text begins with a whole clause of this wording; if so it moves past it. */
static bool match(const char *wording, ep_view *text, reading *found)
{
    ep_view rest = *text;
    found->count = 0;
    while (*wording) {
        piece next = next_piece(&wording);
        if (next.words.length > rest.length || memcmp(next.words.start, rest.start, next.words.length) != 0)
            return false;
        rest = ep_view_after(rest, next.words.length);
        if (!next.conversion.length)
            continue;
        ep_view figure = {rest.start, is_text(next.conversion) ? clause_length(rest) : number_length(rest)};
        size_t most = figure.length;
        if (is_text(next.conversion) && *wording)
            figure.length = length_before(rest, (ep_view){wording, strcspn(wording, "%")});
        if (!figure.length || figure.length > most)
            return false;
        found->is_text[found->count] = is_text(next.conversion);
        found->figures[found->count++] = figure;
        rest = ep_view_after(rest, figure.length);
    }
    if (clause_length(rest) > 0)
        return false;
    *text = rest;
    return true;
}

static ep_phrase find_caveat(ep_view *text, reading *found)
{
    for (int phrase = 0; phrase < EP_SAY_VERBATIM; phrase++)
        for (int language = EP_LANGUAGES - 1; language >= 0; language--) {
            const char *wording = table[phrase].wordings[language];
            if ((*wording == '%' || *wording == *text->start) && match(wording, text, found))
                return (ep_phrase)phrase;
        }
    *found = (reading){.figures = {{text->start, clause_length(*text)}}, .is_text = {true}, .count = 1};
    *text = ep_view_after(*text, found->figures[0].length);
    return EP_SAY_VERBATIM;
}

static ep_flag recognise(ep_view *text, int depth, ep_label *packed)
{
    reading found;
    ep_phrase phrase = find_caveat(text, &found);
    ep_flag flag = table[phrase].flag;
    size_t length = begin(packed, (int)phrase);
    for (size_t i = 0; i < found.count; i++) {
        ep_label figure = ep_label_of_view(found.figures[i]);
        char *comma = strchr(figure.text, ',');
        if (!found.is_text[i] && comma)
            *comma = '.';
        if (found.is_text[i] && phrase != EP_SAY_VERBATIM && depth < DEEPEST / 2) {
            /* What stands behind a subject is a whole caveat, and may run past a semicolon. */
            bool is_caveat = phrase == EP_SAY_ABOUT && i == 1;
            if (is_caveat)
                *text = (ep_view){found.figures[i].start, found.figures[i].length + text->length};
            ep_flag inner = recognise(is_caveat ? text : &found.figures[i], depth + 1, &figure);
            flag = is_caveat ? inner : flag;
        }
        /* A part that is no phrase goes in bare, so that a caveat reads back as it was made. */
        ep_view part = ep_view_of(figure.text);
        ep_phrase inner;
        if (ep_packed_length(part, &inner) && inner == EP_SAY_VERBATIM)
            part = (ep_view){part.start + HEAD + 1, part.length - HEAD - 2};
        length = add_figure(packed, length, part);
    }
    finish(packed, length);
    return flag;
}

ep_flag ep_recognise(ep_view *text, ep_label *packed)
{
    return recognise(text, 0, packed);
}
