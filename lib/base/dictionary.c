#include "base/dictionary.h"

#include "base/memory.h"

/* FNV-1a, folded because the table uses the low bits. */
static size_t hash(ep_view key)
{
    uint64_t state = 0xcbf29ce484222325U;
    for (size_t i = 0; i < key.length; i++)
        state = (state ^ (unsigned char)key.start[i]) * 0x100000001b3U;
    return (size_t)(state ^ state >> 32);
}

ep_view ep_dictionary_key(const ep_dictionary *dictionary, size_t number)
{
    size_t start = dictionary->starts[number];
    size_t end = number + 1 < dictionary->count ? dictionary->starts[number + 1] : dictionary->keys.length;
    return (ep_view){dictionary->keys.bytes + start, end - start - 1};
}

static uint32_t *slot_of(const ep_dictionary *dictionary, ep_view key)
{
    size_t mask = dictionary->slot_count - 1, at = hash(key) & mask;
    while (dictionary->slots[at] &&
           !ep_view_equal(ep_dictionary_key(dictionary, dictionary->slots[at] - 1), key))
        at = (at + 1) & mask;
    return &dictionary->slots[at];
}

static bool double_slots(ep_dictionary *dictionary)
{
    size_t slot_count = dictionary->slot_count ? 2 * dictionary->slot_count : 64;
    uint32_t *slots = ep_allocate_zeros(slot_count, sizeof *slots);
    if (!slots)
        return false;
    free(dictionary->slots);
    dictionary->slots = slots;
    dictionary->slot_count = slot_count;
    for (size_t i = 0; i < dictionary->count; i++)
        *slot_of(dictionary, ep_dictionary_key(dictionary, i)) = (uint32_t)i + 1;
    return true;
}

bool ep_dictionary_find(const ep_dictionary *dictionary, ep_view key, uint32_t *number)
{
    uint32_t slot = dictionary->count ? *slot_of(dictionary, key) : 0;
    if (slot)
        *number = slot - 1;
    return slot != 0;
}

bool ep_dictionary_add(ep_dictionary *dictionary, ep_view key, uint32_t *number)
{
    if (ep_dictionary_find(dictionary, key, number))
        return true;
    if (dictionary->count == UINT32_MAX - 1 ||
        (2 * dictionary->count >= dictionary->slot_count && !double_slots(dictionary)) ||
        !EP_RESERVE(dictionary->starts, dictionary->capacity, dictionary->count + 1) ||
        !ep_text_room(&dictionary->keys, key.length))
        return false;
    uint32_t *slot = slot_of(dictionary, key);
    dictionary->starts[dictionary->count] = dictionary->keys.length;
    ep_text_add_view(&dictionary->keys, key);
    dictionary->keys.length++;
    *number = (uint32_t)dictionary->count++;
    *slot = *number + 1;
    return true;
}

void ep_dictionary_free(ep_dictionary *dictionary)
{
    ep_text_free(&dictionary->keys);
    free(dictionary->starts);
    free(dictionary->slots);
    *dictionary = (ep_dictionary){0};
}
