#include "base/note.h"

static const struct {
    const char *code;
    ep_gravity gravity;
} flag_table[EP_FLAGS] = {
    {"", EP_PLAIN},
#define FLAG(name, code, gravity) {code, gravity},
#include "base/phrases/flags.def"
};

ep_gravity ep_flag_gravity(ep_flag flag)
{
    return flag_table[flag].gravity;
}

bool ep_note_is_grave(const ep_note *note)
{
    for (int flag = 0; note->flags >> flag; flag++)
        if (ep_note_has(note, (ep_flag)flag) && flag_table[flag].gravity == EP_GRAVE)
            return true;
    return false;
}

bool ep_note_next(const ep_note *note, ep_caveat *caveat)
{
    size_t at =
        caveat->phrase.start ? (size_t)(caveat->phrase.start - note->caveats) + caveat->phrase.length : 0;
    if (at == note->length)
        return false;
    ep_phrase phrase;
    ep_view rest = {note->caveats + at + 1, note->length - at - 1};
    *caveat = (ep_caveat){.flag = (ep_flag)note->caveats[at],
                          .phrase = {rest.start, ep_packed_length(rest, &phrase)}};
    return true;
}

static bool holds(const ep_note *note, ep_view phrase)
{
    for (ep_caveat own = {0}; ep_note_next(note, &own);)
        if (ep_view_equal(own.phrase, phrase))
            return true;
    return false;
}

static void add(ep_note *note, ep_caveat caveat)
{
    note->flags |= *flag_table[caveat.flag].code ? (ep_flags)1 << caveat.flag : 0;
    if (holds(note, caveat.phrase))
        return;
    if (note->length + 1 + caveat.phrase.length > sizeof note->caveats) {
        if (note->left_out < UINT16_MAX)
            note->left_out++;
        return;
    }
    note->caveats[note->length] = (char)caveat.flag;
    memcpy(note->caveats + note->length + 1, caveat.phrase.start, caveat.phrase.length);
    note->length = (uint16_t)(note->length + 1 + caveat.phrase.length);
}

void ep_note_add_flagged(ep_note *note, ep_flag flag, const char *caveat)
{
    ep_phrase phrase;
    ep_label packed;
    if (!*caveat)
        return;
    if (ep_packed_length(ep_view_of(caveat), &phrase) != strlen(caveat))
        caveat = ep_pack(&packed, EP_SAY_VERBATIM, caveat);
    add(note, (ep_caveat){.flag = flag, .phrase = ep_view_of(caveat)});
}

void ep_note_add(ep_note *note, const char *caveat)
{
    ep_phrase phrase = EP_SAY_VERBATIM;
    ep_packed_length(ep_view_of(caveat), &phrase);
    ep_note_add_flagged(note, ep_phrase_flag(phrase), caveat);
}

bool ep_note_excuse(ep_note *note, const ep_error *error)
{
    if (error->fault != EP_NO_RESULT)
        return false;
    ep_note_add(note, error->message);
    return true;
}

void ep_note_merge(ep_note *note, const ep_note *other, const char *subject)
{
    for (ep_caveat caveat = {0}; ep_note_next(other, &caveat);)
        if (subject)
            ep_note_add_flagged(note, caveat.flag,
                                EP_SAY(ABOUT, subject, ep_label_of_view(caveat.phrase).text));
        else
            add(note, caveat);
    note->flags |= other->flags;
    if (other->left_out > note->left_out)
        note->left_out = other->left_out;
}

void ep_note_move(ep_note *note, ep_note *other)
{
    ep_note_merge(note, other, NULL);
    *other = (ep_note){0};
}

static bool says(ep_view caveat, const char *subject, ep_phrase phrase)
{
    ep_phrase own;
    if (!ep_packed_length(caveat, &own))
        return false;
    return subject ? own == EP_SAY_ABOUT && ep_view_equal(ep_packed_figure(caveat, 0), ep_view_of(subject)) &&
                         says(ep_packed_figure(caveat, 1), NULL, phrase)
                   : own == phrase;
}

void ep_note_withdraw(ep_note *note, const char *subject, ep_phrase phrase)
{
    ep_note kept = {.left_out = note->left_out, .flags = note->flags};
    for (ep_caveat caveat = {0}; !note->left_out && ep_note_next(note, &caveat);)
        if (says(caveat.phrase, subject, phrase))
            kept.flags &= ~((ep_flags)1 << caveat.flag);
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);)
        if (!says(caveat.phrase, subject, phrase))
            add(&kept, caveat);
    *note = kept;
}

ep_note ep_note_select(const ep_note *note, ep_gravity least, const ep_note *known)
{
    ep_note selected = {0};
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);)
        if (flag_table[caveat.flag].gravity >= least && !holds(known, caveat.phrase))
            add(&selected, caveat);
    if (selected.length)
        selected.left_out = note->left_out;
    return selected;
}

void ep_write_note(const ep_note *note, ep_language language, ep_text *text)
{
    const char *separator = "";
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);
         separator = language == EP_FRENCH ? " ; " : "; ") {
        ep_text_add(text, separator);
        ep_translate(caveat.phrase, language, text);
    }
    if (!note->left_out)
        return;
    ep_text_add(text, separator);
    ep_translate(ep_view_of(EP_SAY(MORE_REMARKS, (double)note->left_out)), language, text);
}

void ep_write_flags(const ep_note *note, ep_text *text)
{
    const char *separator = "";
    for (int flag = 0; note->flags >> flag; flag++)
        if (ep_note_has(note, (ep_flag)flag)) {
            ep_text_add(text, separator);
            ep_text_add(text, flag_table[flag].code);
            separator = " ";
        }
}

ep_label ep_note_in_english(const ep_note *note)
{
    ep_text text = {0};
    ep_write_note(note, EP_ENGLISH, &text);
    ep_label label = ep_label_of("%s", ep_text_string(&text));
    ep_text_free(&text);
    return label;
}

ep_flag ep_flag_named(ep_view code)
{
    for (int flag = 0; flag < EP_FLAGS; flag++)
        if (ep_view_among(code, flag_table[flag].code))
            return (ep_flag)flag;
    return EP_FLAG_NO_FLAG;
}

void ep_read_note(ep_note *note, ep_view words, ep_view flags)
{
    while ((words = ep_view_trim(words)).length) {
        if (ep_view_take(&words, "; "))
            continue;
        ep_label caveat;
        ep_flag flag = ep_recognise(&words, &caveat);
        ep_note_add_flagged(note, flag, caveat.text);
    }
    while (flags.start) {
        ep_view code = ep_view_split(&flags, ' ');
        ep_flag flag = ep_flag_named(code);
        if (code.length && !ep_note_has(note, flag))
            ep_note_add_flagged(note, flag, EP_SAY(CARRIED_FLAG, ep_label_of_view(code).text));
    }
}
