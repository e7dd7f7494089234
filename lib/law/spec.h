/* Laws as a user types them: "weibull:scale=500,shape=12", "normal:mean=300,cov=10%,n=24", or a number. */
#ifndef EP_LAW_SPEC_H
#define EP_LAW_SPEC_H

#include "law/law.h"

/* Whether the text has that form, be its keys right or wrong. */
bool ep_is_law_spec(ep_view text);

/* Appends a law in that form, with every digit. */
void ep_write_law_spec(const ep_law *law, ep_text *text);

/* Reads the law, and n (NaN when not given). */
bool ep_read_law_spec(ep_view text, ep_law *law, double *n, ep_error *error);

#endif
