/* A material with several populations of flaws breaks by the weakest: it survives with the product of their
   chances. */
#ifndef EP_FIT_JOINT_H
#define EP_FIT_JOINT_H

#include "fit/analysis.h"
#include "fit/likelihood.h"

typedef struct {
    const ep_mode *of;
    ep_sample condensed; /* of a large sample */
    ep_likelihood likelihood;
    ep_line line;
    ep_law law;
} ep_joined_mode;

/* Starts as {0}. */
typedef struct {
    ep_joined_mode modes[EP_MOST_MODES];
    size_t count;
    ep_note note; /* names the modes that are left out or rejected, or have one failure only */
} ep_joint;

/* Joins the modes' laws of one of the analysis's fits. Call ep_joint_free whatever the outcome. */
bool ep_join_modes(ep_joint *joint, const ep_analysis *analysis, size_t fit, ep_error *error);

/* The value with that probability below it. */
double ep_joint_quantile(const ep_joint *joint, double risk);

/* Its lower bound by the likelihood ratio of all the modes' parameters; NaN if there is none. */
double ep_joint_bound(const ep_joint *joint, double risk, double confidence, ep_workspace *workspace);

/* The joint law of the modes' first laws as a curve to free, which stays NULL if there is none. */
bool ep_trace_joint(const ep_analysis *analysis, ep_law_curve **curve, ep_error *error);

void ep_joint_free(ep_joint *joint);

#endif
