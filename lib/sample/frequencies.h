/* Cumulative frequencies and plotting positions. */
#ifndef EP_SAMPLE_FREQUENCIES_H
#define EP_SAMPLE_FREQUENCIES_H

#include "sample/staircase.h"

typedef enum { EP_MEDIAN_RANKS, EP_MEAN_RANKS, EP_HAZEN_RANKS, EP_BLOM_RANKS } ep_positions;

/* In the order of ep_positions. */
#define EP_POSITION_NAMES "median|mean|hazen|blom"

typedef struct {
    double value, count; /* a measured value or a class's upper edge, and the failures there */
    double cumulative;   /* the share at or below it, after Kaplan and Meier (1958) */
    double rank;         /* in the middle of a tie, or between two ranks at a class's edge (Johnson, 1964) */
    double rank_step;    /* what each of these failures adds to the rank */
    double effective_n;  /* the complete sample that would be as precise here (Greenwood); NaN if not known */
    bool is_class;
} ep_frequency;

/* Starts as ep_rank_walk_start gives it. */
typedef struct {
    const ep_staircase *staircase;
    size_t next;
    double at_risk, failed, cumulative, rank, greenwood;
} ep_rank_walk;

/* A walk from the lowest value up. */
ep_rank_walk ep_rank_walk_start(const ep_staircase *staircase);

/* The next value at which specimens broke; false after the last. */
bool ep_rank_walk_next(ep_rank_walk *walk, ep_frequency *frequency);

/* The probability at which a rank is plotted. */
double ep_plotting_position(double rank, double n, ep_positions positions);

/* The two-sided interval of the probability below a value, from the beta law of its rank. */
void ep_frequency_bounds(const ep_frequency *frequency, double n, double confidence, double *low,
                         double *high);

#endif
