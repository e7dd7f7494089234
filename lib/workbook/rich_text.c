/* Texts whose runs have formats of their own, or whose characters are written by their codes. */
#include "workbook/format.h"

#include <stdlib.h>

void ep_set_off_run(ep_text *text, size_t from, bool raised)
{
    if (text->length > from && ep_is_digit(text->bytes[text->length - 1]))
        ep_text_add(text, raised ? "^" : "_");
}

void ep_follow_rich_text(ep_part *part, const char *element, const char **attributes, ep_text *text,
                         size_t from)
{
    part->text = ep_is_named(element, "t") ? text : NULL;
    if (ep_is_named(element, "rPh")) /* how a Japanese word is pronounced */
        part->skipped = part->depth;
    if (ep_is_named(element, "vertAlign") && !ep_is_named(ep_attribute(attributes, "val"), "baseline"))
        ep_set_off_run(text, from, ep_is_named(ep_attribute(attributes, "val"), "superscript"));
}

void ep_decode_escapes(ep_text *text, size_t from)
{
    enum { ESCAPE = sizeof "_x000D_" - 1 };
    if (text->length < from + ESCAPE || !memmem(text->bytes + from, text->length - from, "_x", 2))
        return;
    ep_text coded = {0};
    ep_text_add_view(&coded, (ep_view){text->bytes + from, text->length - from});
    text->length = from;
    text->failed |= coded.failed;
    for (const char *c = ep_text_string(&coded); *c; c++) {
        if (*c != '_' || c[1] != 'x' || strspn(c + 2, "0123456789ABCDEFabcdef") != 4 ||
            c[ESCAPE - 1] != '_') {
            ep_text_add_view(text, (ep_view){c, 1});
            continue;
        }
        uint32_t code = (uint32_t)strtoul(c + 2, NULL, 16);
        c += ESCAPE - 1;
        if (code != '\r' || c[1] != '\n')
            ep_text_add_character(text, code < ' ' ? ' ' : code);
    }
    ep_text_free(&coded);
}
