/* One material's conditions, which share their scatter (CMH-17). */
#ifndef EP_LIMIT_POOL_H
#define EP_LIMIT_POOL_H

#include "law/law.h"
#include "sample/summary.h"

typedef enum { EP_POOLED_SD, EP_POOLED_CV, EP_POOLINGS } ep_pooling;

/* Starts as {0} with the first member. */
typedef struct {
    const ep_family *extreme; /* Weibull's law for strengths, Gumbel's for loads */
    double conditions, freedom;
    double scatter[EP_POOLINGS]; /* the deviation, and the coefficient of variation */
    double levene_p[EP_POOLINGS], normal_p, extreme_p;
    ep_note checks[EP_POOLINGS]; /* grave where one of the handbook's has failed */
} ep_pool;

/* Starts as {0} with the first two members. */
typedef struct {
    ep_specimens specimens;
    const char *label;
    ep_summary summary;
    double scatter[EP_POOLINGS];
} ep_pool_member;

/* Pools those of the conditions that have two specimens or more, all measured; the others are overwritten. */
bool ep_make_pool(ep_pool *pool, ep_pool_member *conditions, size_t given, bool modified_cv, ep_error *error);

#endif
