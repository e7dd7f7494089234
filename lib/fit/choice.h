/* A confidence must hold whichever law is true. So of several bounds it takes the safest that the data do not
   rule out; and if they rule out all, the safest of all. */
#ifndef EP_FIT_CHOICE_H
#define EP_FIT_CHOICE_H

#include "base/note.h"

typedef struct {
    const char *name;
    double caution; /* the greater, the safer; NaN if it has no result */
    bool ruled_out, in_doubt;
} ep_candidate;

typedef struct {
    size_t index;      /* 0 if none has a result */
    const char *sound; /* if that one is in doubt, the name of one that is not; or NULL */
    bool is_last_resort;
} ep_choice;

/* Whether a note doubts its method: the data reject it, or it ignores the batches. */
bool ep_doubts_method(const ep_note *note);

/* Chooses among one candidate or more. */
ep_choice ep_choose_safest(const ep_candidate *candidates, size_t count);

/* Says in the chosen one's note what the choice means for its doubts, which stand behind "SUBJECT: " unless
   that is NULL. A bound that is safer than a sound one holds whatever its own method is worth, so they are
   lifted. */
void ep_note_choice(const ep_choice *choice, const char *subject, ep_note *note);

#endif
