/* The units of a mechanical test, in newtons, millimetres, megapascals and fractions. */
#ifndef EP_RECORDING_UNITS_H
#define EP_RECORDING_UNITS_H

#include "base/text.h"

typedef enum { EP_UNKNOWN_KIND, EP_FORCE, EP_STRESS, EP_STRAIN, EP_LENGTH, EP_AREA } ep_quantity;

typedef struct {
    ep_quantity kind;
    double factor; /* 1 for an unknown one */
    bool is_imperial;
} ep_unit;

ep_unit ep_unit_named(ep_view name);

#endif
