/* Arrays that are checked for overflow and grow by doubling. */
#ifndef EP_BASE_MEMORY_H
#define EP_BASE_MEMORY_H

#include <stdbool.h>
#include <stdlib.h>

#define EP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* An uninitialised array, or NULL when memory is short. A count of 0 is allowed. */
void *ep_allocate(size_t count, size_t item_size);

/* The same, filled with zeros. */
void *ep_allocate_zeros(size_t count, size_t item_size);

/* Grows the array whose pointer is at `address` to hold `needed` items. On failure it is untouched. */
bool ep_grow(void *address, size_t *capacity, size_t needed, size_t item_size);

#define EP_RESERVE(array, capacity, needed)                                                                  \
    ((needed) <= (capacity) || ep_grow(&(array), &(capacity), needed, sizeof *(array)))

#endif
