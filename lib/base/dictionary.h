/* Numbers distinct strings in order of first appearance. */
#ifndef EP_BASE_DICTIONARY_H
#define EP_BASE_DICTIONARY_H

#include "base/text.h"

/* Starts as {0}. */
typedef struct {
    ep_text keys; /* one after the other, each terminated */
    size_t *starts, count, capacity;
    uint32_t *slots; /* open addressing: a number plus one, or 0 */
    size_t slot_count;
} ep_dictionary;

/* The key's number, which is new if it equals the former count. False when memory is short. */
bool ep_dictionary_add(ep_dictionary *dictionary, ep_view key, uint32_t *number);

/* Whether the key is there, and its number if so. */
bool ep_dictionary_find(const ep_dictionary *dictionary, ep_view key, uint32_t *number);

/* A key, terminated; valid until the next addition. */
ep_view ep_dictionary_key(const ep_dictionary *dictionary, size_t number);

/* Frees everything and leaves an empty dictionary. */
void ep_dictionary_free(ep_dictionary *dictionary);

#endif
