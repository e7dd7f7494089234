/* What paper.c lays out and curves.c draws on. */
#ifndef EP_PLOT_SHEET_H
#define EP_PLOT_SHEET_H

#include "fit/analysis.h"
#include "plot/paper.h"

typedef struct {
    ep_fitted fitted;
    ep_staircase staircase;
    ep_tail tail;
} ep_sheet_group;

typedef struct {
    ep_figure *figure;
    const ep_paper *paper;
    ep_workspace *workspace;
    ep_extent x, y;
    bool logarithmic;
    size_t group_count;
} ep_sheet;

/* The specimens, thinned where they would cover each other. */
void ep_sheet_points(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend);

/* Survivors have no frequency, and are shown along the top edge. */
void ep_sheet_survivors(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend);

/* A law where it holds. With a proof load (else NaN), the law of the specimens that passed it. */
void ep_sheet_law(const ep_sheet *sheet, const ep_fit *fit, double proof_load, const char *style, int colour,
                  const char *legend);

/* The two-sided confidence interval of each quantile of a fit, where there is one. */
bool ep_sheet_band(const ep_sheet *sheet, const ep_fit *fit, const ep_sample *sample, int colour,
                   bool with_legend, ep_error *error);

/* A vertical line, if x is on the sheet. */
void ep_sheet_mark(const ep_sheet *sheet, double x, const char *style, int colour, const char *legend);

#endif
