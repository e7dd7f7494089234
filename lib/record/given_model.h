/* A model as a user gives it: a formula or a file, with laws or fit records for its variables. */
#ifndef EP_RECORD_GIVEN_MODEL_H
#define EP_RECORD_GIVEN_MODEL_H

#include "record/record.h"

/* Starts as {0}. */
typedef struct {
    ep_text text;
    ep_model model; /* as it was typed; a variable that is a formula's result has its normal law */
    bool assigned[EP_MOST_VARIABLES];      /* by -v */
    ep_records records[EP_MOST_VARIABLES]; /* those it was assigned from */
    ep_note caveats;                       /* of the records */
    double fewest;                         /* specimens behind any of them, or NaN */

    /* After ep_complete_model: */
    ep_text line;              /* for a record's `model`, with the records' own formulas written out */
    ep_model *whole, expanded; /* what that says: the first points to `model` or to the second */
    ep_space space;            /* of the whole */
} ep_given_model;

/* Reads the file unless that is NULL, else the formula; then each "NAME=LAW". Free the model in any case. */
bool ep_read_given_model(ep_given_model *given, const char *file, const char *formula,
                         const ep_names *assignments, const ep_reporter *reporter, ep_error *error);

/* Fails unless every variable has a law, and their correlations are possible. */
bool ep_complete_model(ep_given_model *given, ep_error *error);

void ep_given_model_free(ep_given_model *given);

#endif
