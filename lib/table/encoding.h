/* Finds the encoding of text that has no byte-order mark. */
#ifndef EP_TABLE_ENCODING_H
#define EP_TABLE_ENCODING_H

#include "base/text.h"

#define EP_WESTERN "Windows-1252"

typedef struct {
    const char *name; /* for iconv */
    bool is_guess;    /* by the frequencies of letters */
    bool in_doubt;    /* it is taken as Western, and does not look it */
} ep_encoding;

/* For bytes that are not all ASCII. Prefers an encoding in which a cell answers to `name`, if given. */
ep_encoding ep_find_encoding(ep_view bytes, const char *name);

/* The character of a byte in the Western code page. */
uint32_t ep_western_character(char byte);

#endif
