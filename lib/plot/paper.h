/* Cumulative frequencies with their laws: on probability paper, or as Prot's S-curve on linear scales. */
#ifndef EP_PLOT_PAPER_H
#define EP_PLOT_PAPER_H

#include "fit/band.h"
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
    ep_label label;
} ep_mark;

/* Any member may be 0 or NULL. */
typedef struct {
    const ep_family *paper; /* NULL for the S-curve */

    double down_to; /* the least frequency to show */
    bool high_side; /* `down_to` is the least frequency above */
    bool lambda;
    ep_positions positions;

    const ep_records *records; /* to lay over */
    const ep_mark *marks;
    size_t mark_count;
} ep_paper;

/* What is drawn of one group. Its analysis must have its frequencies. */
typedef struct {
    ep_analysis analysis;
    ep_band band;
    ep_law_curve *joint; /* of the modes' first laws, or NULL; to free */
    bool has_tail;       /* for Cassé's figure */
    ep_tail tail;
    ep_label name;
} ep_paper_group;

/* More groups than this get no bands. */
enum { EP_MOST_BANDS = 4 };

/* Draws the groups of a variable; on a logarithmic paper their values must be above zero. */
bool ep_draw_paper(ep_figure *figure, const ep_paper *paper, const char *variable,
                   const ep_paper_group *groups, size_t count, ep_error *error);

#endif
