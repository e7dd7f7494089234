/* One material's conditions, which share their scatter (CMH-17). */
#ifndef EP_LIMIT_POOL_H
#define EP_LIMIT_POOL_H

#include "campaign/campaign.h"

typedef enum { EP_POOLED_SD, EP_POOLED_CV, EP_POOLINGS } ep_pooling;

typedef struct {
    double conditions, freedom;
    double scatter[EP_POOLINGS]; /* the deviation, and the coefficient of variation */
    double levene_p[EP_POOLINGS], normal_p;
    ep_note checks[EP_POOLINGS]; /* grave where one of the handbook's has failed */
} ep_pool;

/* Starts as {0}. */
typedef struct {
    ep_pool *pools;
    const ep_pool **of_group; /* NULL for a group that is censored, or has one specimen */
} ep_pools;

/* The last of the campaign's group columns has the conditions. Call ep_pools_free whatever the outcome. */
bool ep_find_pools(ep_pools *pools, const ep_campaign *campaign, bool modified_cv, ep_error *error);

void ep_pools_free(ep_pools *pools);

#endif
