/* The exponential of many values at once, on the widest vectors that the processor has. */
#ifndef EP_NUMERIC_EXPONENTIAL_H
#define EP_NUMERIC_EXPONENTIAL_H

#include <stddef.h>

/* powers[i] = exp(slope·x[i] + offset), within two units of the last place and the same on every processor.
   Exponents are held within ±708. */
void ep_exponentials(const double *x, size_t count, double slope, double offset, double *restrict powers);

#endif
