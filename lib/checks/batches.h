/* Batches of one material: how much they scatter, and whether they differ. */
#ifndef EP_CHECKS_BATCHES_H
#define EP_CHECKS_BATCHES_H

#include "checks/outliers.h"
#include "checks/variance.h"

/* The level at which the composite materials handbook (CMH-17) holds that batches differ. */
#define EP_BATCH_LEVEL 0.025

/* What the batches cannot give is NaN. */
typedef struct {
    ep_variance variance;
    double sd_within, sd_between;
    double adk, adk_p; /* Scholz and Stephens' statistic (1987) with mid-ranks, divided by batches − 1 */
    double levene_p;   /* about the medians */
    bool
        ranks_powerless; /* so small are the batches that no order of their specimens would reach the level */
    bool differ;         /* by the rank test, or where that is powerless by the F test */
} ep_batch_check;

/* What one batch shows; its outliers are by the handbook's test. */
typedef struct {
    ep_summary summary;
    ep_outliers outliers;
} ep_batch;

/* Checks measured specimens that have batches; `pooled` is their sample. Each batch is described in
   `batches`, unless that is NULL. */
bool ep_check_batches(const ep_specimens *specimens, const ep_sample *pooled, ep_batch_check *check,
                      ep_batch *batches, ep_error *error);

/* Names the lines that are outliers in their own batch, and not among `outliers`, those of all specimens. */
void ep_name_batch_outliers(const ep_outliers *outliers, const ep_batch *batches,
                            const ep_specimens *specimens, ep_note *note);

#endif
