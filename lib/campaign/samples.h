/* The batches of `conform` are samples of concrete: each is taken on one day, and tested at one age. */
#ifndef EP_CAMPAIGN_SAMPLES_H
#define EP_CAMPAIGN_SAMPLES_H

#include "campaign/heading.h"

/* Starts as {0}. */
typedef struct {
    ep_dictionary names; /* of the samples, without their days and ages */
    bool doubted;
} ep_sample_register;

/* Finds the number of the current row's sample among the heading's batches. `key` is its group and its name,
   and is made longer by the row's dates and ages. A name that comes back is a doubt. False when memory is
   short. */
bool ep_find_sample(ep_sample_register *samples, ep_heading *heading, ep_table *table, ep_text *key,
                    uint32_t group, uint32_t *number);

#endif
