/* Doubles to and from decimal text, exactly, and faster than strtod and printf. */
#ifndef EP_NUMERIC_DECIMAL_H
#define EP_NUMERIC_DECIMAL_H

#include "base/text.h"

enum { EP_DECIMAL_SIZE = 32 };

/* Reads [sign] digits [mark digits] [exponent], and nothing else. A `mark` of 0 allows no fraction.
   False also for what overflows or underflows. */
bool ep_read_decimal(ep_view text, char mark, double *value);

/* Reads a number of an option or a law: a decimal point, and perhaps a per cent sign. */
bool ep_read_argument(ep_view text, double *value);

/* Writes a finite value in the fewest of 15, 16 or 17 digits that read back the same; returns the length. */
size_t ep_write_decimal(double value, char text[EP_DECIMAL_SIZE]);

/* Appends that to a text. */
void ep_add_decimal(ep_text *text, double value);

/* The same for people: five significant digits, unless the value is a short decimal itself. */
size_t ep_write_rounded(double value, char text[EP_DECIMAL_SIZE]);

#endif
