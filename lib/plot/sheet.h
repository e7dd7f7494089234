/* What paper.c lays out and sheet.c draws on. */
#ifndef EP_PLOT_SHEET_H
#define EP_PLOT_SHEET_H

#include "plot/paper.h"

typedef struct {
    ep_figure *figure;
    const ep_paper *paper;
    ep_extent x, y;
    size_t group_count;
} ep_sheet;

/* The specimens, thinned where they would cover each other; those of one mode, unless `only` is NULL. */
void ep_sheet_points(const ep_sheet *sheet, const ep_analysis *analysis, const ep_mode *only, int colour,
                     const char *legend);

/* Survivors have no frequency, and are shown along the top edge. */
void ep_sheet_survivors(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend);

/* A law where it holds, if it is sound. With a proof load (else NaN), that of the specimens that passed. */
void ep_sheet_law(const ep_sheet *sheet, const ep_fit *fit, double proof_load, const char *style, int colour,
                  const char *legend);

/* A confidence band. */
void ep_sheet_band(const ep_sheet *sheet, const ep_band *band, int colour, bool with_legend);

/* A vertical line, if x is on the sheet. */
void ep_sheet_mark(const ep_sheet *sheet, double x, const char *style, int colour, const char *legend);

#endif
