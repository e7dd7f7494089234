/* A confidence must hold whichever law is true. So of several bounds it takes the safest that the data do not
   rule out; and if they rule out all, the safest of all. A strength is positive, and the normal law's tail is
   not: so its bound counts as no safer than Weibull's. */
#ifndef EP_FIT_CHOICE_H
#define EP_FIT_CHOICE_H

#include "fit/fit.h"

typedef struct ep_candidate {
    const char *name;
    double caution; /* the greater, the safer; NaN if it has no result */
    bool ruled_out, in_doubt;
    const struct ep_candidate *positive; /* for a strength's normal law, its Weibull law; or NULL */
} ep_candidate;

typedef struct {
    size_t index;       /* 0 if none has a result */
    const char *sound;  /* if that one is in doubt, the name of one that is not; or NULL */
    const char *normal; /* the name of the one that it stands for, or NULL */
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

/* Flags records of loads, at a confidence, if they lack Gumbel's law and the load is rare enough to need
   it. */
void ep_note_missing_gumbel(const ep_fit *records, size_t count, double rarity, ep_note *note);

/* Flags a confidence below one half, which is likely to be the risk. */
void ep_note_low_confidence(double confidence, ep_note *note);

#endif
