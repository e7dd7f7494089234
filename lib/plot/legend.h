/* Laws in legends. */
#ifndef EP_PLOT_LEGEND_H
#define EP_PLOT_LEGEND_H

#include "fit/fit.h"

/* A law with its parameters. */
ep_label ep_law_legend(const ep_law *law);

/* The legend, marked if the note says that the data reject what it names. */
ep_label ep_judged_legend(const char *legend, const ep_note *note);

#endif
