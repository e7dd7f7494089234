/* The chapters' remarks, gathered: one that several groups share stands once, with their labels. */
#ifndef EP_REPORT_REMARKS_H
#define EP_REPORT_REMARKS_H

#include "report/dossier.h"

/* Appends a part's remarks as a list. */
void ep_gather_remarks(const ep_dossier *dossier, ep_part part, ep_html *page);

/* Appends the caveats, the grave ones first, each kind with what to do about it. */
void ep_gather_caveats(const ep_dossier *dossier, ep_html *page);

#endif
