/* What a result says of itself: its caveats, each a row of base/phrases/caveats.def with its figures. */
#ifndef EP_BASE_NOTE_H
#define EP_BASE_NOTE_H

#include "base/phrase.h"

/* A bit for each ep_flag. */
typedef uint32_t ep_flags;

/* Starts as {0}. When it is full it still takes each flag, and counts the caveats that it leaves out. */
typedef struct {
    ep_flags flags;
    uint16_t length, left_out;
    char caveats[EP_LABEL_SIZE]; /* each is a byte for its flag, then its packed phrase */
} ep_note;

/* Adds a caveat by its name, with its figures, unless the note has it already. */
#define EP_NOTE(note, ...) ep_note_add(note, EP_SAY(__VA_ARGS__))
void ep_note_add(ep_note *note, const char *caveat);

/* The same under another flag than the caveat's own. */
void ep_note_add_flagged(ep_note *note, ep_flag flag, const char *caveat);

/* For `return EP_NO_FIGURE(error, NAME, figures...)`: fails with EP_NO_RESULT, and a caveat as the reason. */
#define EP_NO_FIGURE(error, ...) EP_FAIL(error, EP_NO_RESULT, "%s", EP_SAY(__VA_ARGS__))

/* Moves an EP_NO_RESULT into the note and returns true; any other fault gives false. */
bool ep_note_excuse(ep_note *note, const ep_error *error);

/* Adds another note's caveats and flags; behind "SUBJECT: " unless that is NULL. */
void ep_note_merge(ep_note *note, const ep_note *other, const char *subject);

/* The same without a subject, leaving the other empty. */
void ep_note_move(ep_note *note, ep_note *other);

static inline bool ep_note_is_empty(const ep_note *note)
{
    return !note->length && !note->left_out;
}

static inline bool ep_note_has(const ep_note *note, ep_flag flag)
{
    return note->flags >> flag & 1;
}

/* Takes a caveat out again, with its flag unless another has that too. The subject is as it was merged. */
void ep_note_withdraw(ep_note *note, const char *subject, ep_phrase phrase);

/* The flag of a code; EP_FLAG_NO_FLAG if there is none. */
ep_flag ep_flag_named(ep_view code);

/* The gravity of a flag, and whether a note has a grave one. */
ep_gravity ep_flag_gravity(ep_flag flag);
bool ep_note_is_grave(const ep_note *note);

/* The caveats of at least that gravity, without those that `known` has. */
ep_note ep_note_select(const ep_note *note, ep_gravity least, const ep_note *known);

/* One caveat of a note. Starts as {0}. */
typedef struct {
    ep_flag flag;
    ep_view phrase;
} ep_caveat;

/* Moves to the note's next caveat; false after the last. */
bool ep_note_next(const ep_note *note, ep_caveat *caveat);

/* Append the cells of the columns `note` and `flags`. */
void ep_write_note(const ep_note *note, ep_language language, ep_text *text);
void ep_write_flags(const ep_note *note, ep_text *text);

/* The cell of the column `note` in English, for a message. */
ep_label ep_note_in_english(const ep_note *note);

/* Adds what two such cells hold. A flag whose caveat was lost gets one that names it. */
void ep_read_note(ep_note *note, ep_view words, ep_view flags);

#endif
