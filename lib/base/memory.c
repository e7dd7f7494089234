#include "base/memory.h"

#include <stdint.h>
#include <string.h>

void *ep_allocate(size_t count, size_t item_size)
{
    return count > PTRDIFF_MAX / item_size ? NULL : malloc(count ? count * item_size : item_size);
}

void *ep_allocate_zeros(size_t count, size_t item_size)
{
    return calloc(count ? count : 1, item_size);
}

bool ep_grow(void *address, size_t *capacity, size_t needed, size_t item_size)
{
    size_t wanted = *capacity > needed / 2 ? 2 * *capacity : needed;
    if (wanted < 16)
        wanted = 16;
    if (wanted > PTRDIFF_MAX / item_size)
        return false;
    void *items;
    memcpy(&items, address, sizeof items);
    void *grown = realloc(items, wanted * item_size);
    if (!grown)
        return false;
    memcpy(address, &grown, sizeof grown);
    *capacity = wanted;
    return true; // cppcheck-suppress memleak ; the pointer was stored at `address`
}
