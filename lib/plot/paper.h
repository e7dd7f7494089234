/* Cumulative frequencies with their laws: on probability paper, or as Prot's S-curve on linear scales. */
#ifndef EP_PLOT_PAPER_H
#define EP_PLOT_PAPER_H

#include "plot/figure.h"
#include "record/record.h"
#include "sample/frequencies.h"
#include "tail/tail.h"

/* A stress to mark with a vertical line. */
typedef struct {
    double value;
    double risk; /* below it, where that is known; else 0 */
    int colour;
    size_t style; /* any number; lines of one number look alike */
    char label[96];
} ep_mark;

/* Any member may be 0 or NULL. */
typedef struct {
    const ep_family *paper; /* NULL for the S-curve */
    ep_fit_request laws;
    double confidence; /* of the band around each group's best law */
    double down_to;    /* the least frequency to show */
    bool lambda;
    ep_positions positions;
    const ep_tail_request *tail; /* for Cassé's figure */
    const ep_records *records;   /* to lay over */
    const ep_mark *marks;
    size_t mark_count;
} ep_paper;

/* Sets the laws to draw from their names; "none" gives none, and NULL the usual three. */
bool ep_paper_laws(ep_paper *paper, const char *names, ep_error *error);

/* Draws every group. Why a law is missing goes to the reporter. */
bool ep_draw_paper(ep_figure *figure, const ep_campaign *campaign, const ep_paper *paper,
                   ep_workspace *workspace, const ep_reporter *reporter, ep_error *error);

/* " (rejected)" if the fit, which may be NULL, is; else "". */
const char *ep_rejection_legend(const ep_figure *figure, const ep_fit *fit);

/* A law with its parameters, for a legend. */
ep_note ep_law_legend(const ep_figure *figure, const ep_law *law);

#endif
