/* The elastic line of a curve of stress against strain, and what is read off it. */
#ifndef EP_RECORDING_SLOPE_H
#define EP_RECORDING_SLOPE_H

#include "recording/oscillation.h"

/* Stress in MPa along strain as a fraction, both rising from zero. A point whose strain is NaN does not
   count. */
typedef struct {
    const ep_point *points;
    size_t count;
} ep_stress_curve;

/* stress = modulus·(strain − toe) */
typedef struct {
    double modulus, toe; /* NaN without a line */
    size_t first, last;  /* the points of its window */
    double noise;        /* their deviation from it */
    double error;        /* the modulus' relative standard error */
    double bend;         /* by which share the slopes of the window's halves differ, beyond their noise */
    bool is_moved;       /* away from a toe or a slip */
} ep_elastic_line;

/* The line through the points between two strains. */
ep_elastic_line ep_line_in_window(ep_stress_curve curve, double from, double to);

/* The line from 10 to 40 % of the proof stress; or elsewhere, where that is straight and this is not. */
ep_elastic_line ep_find_elastic_line(ep_stress_curve curve);

/* The point where the curve leaves the line by that offset; NaN if it never does. */
ep_point ep_proof_point(ep_stress_curve curve, const ep_elastic_line *line, double offset);

/* Whether its modulus is good to a few per cent. */
bool ep_is_straight(const ep_elastic_line *line);

#endif
