/* What a curve of stress against strain says beyond its peak, in tension or compression. docs/curves.md has
   the method. */
#ifndef EP_RECORDING_TENSILE_H
#define EP_RECORDING_TENSILE_H

#include "recording/slope.h"

/* Strains are fractions. */
typedef struct {
    double offset;
    double window[2]; /* NaN to find it */
} ep_tensile_request;

/* Stresses are in MPa, and strains are fractions, less the toe. What cannot be known is NaN. */
typedef struct {
    double modulus, strain_at_peak, energy;
    ep_point proof, upper_yield, lower_yield, at_break;
    ep_elastic_line line; /* also where its modulus is too doubtful to be given */
} ep_tensile;

/* The points are left positive, less the toe, and with NaN for each strain that is not valid or is in a
   loop. */
void ep_find_tensile(ep_point *points, size_t count, const ep_tensile_request *request, ep_tensile *found,
                     ep_note *note);

#endif
