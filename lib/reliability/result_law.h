/* The true law of a formula's result, as a curve that is drawn out as far as it is needed. */
#ifndef EP_RELIABILITY_RESULT_LAW_H
#define EP_RELIABILITY_RESULT_LAW_H

#include "base/workspace.h"
#include "formula/space.h"

typedef struct ep_result_law ep_result_law;

/* Parses a model as a record has it. NULL on failure. `mean` and `sd` are the record's. */
ep_result_law *ep_result_law_new(ep_view text, double mean, double sd, ep_error *error);

/* Takes NULL too. */
void ep_result_law_free(ep_result_law *result);

const ep_model *ep_result_model(const ep_result_law *result);

/* Whether there is a result, and it is neither constant nor linear in normal variables. */
bool ep_needs_curve(const ep_result_law *result);

/* The law so far, after a first ep_reach_score. It follows the later ones. */
ep_law ep_result_law_now(ep_result_law *result);

/* Draws the curve out to a normal deviate, or as far as it goes. Fails only for want of memory. */
bool ep_reach_score(ep_result_law *result, double score, ep_workspace *workspace, ep_error *error);

/* The same for a value. */
bool ep_reach_value(ep_result_law *result, double value, ep_workspace *workspace, ep_error *error);

/* The normal deviate at which the curve's low end (`side` −1) or high end (1) was last measured; infinite
   if the law ends there. */
double ep_score_reached(const ep_result_law *result, double side);

/* Whether the rest of that side is where the formula is undefined, which the curve puts beyond any value. */
bool ep_ends_undefined(const ep_result_law *result, double side);

/* The caveats of a figure that rests on the curve out to that deviate. */
void ep_note_result_law(const ep_result_law *result, double score, ep_note *note);

#endif
