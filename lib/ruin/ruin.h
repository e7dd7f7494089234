/* The probability of ruin of a member under a load, with the papers' factors of safety. */
#ifndef EP_RUIN_RUIN_H
#define EP_RUIN_RUIN_H

#include "fit/fit.h"

/* What is not asked is NaN. */
typedef struct {
    double dead, load_scale; /* the load is dead + load_scale·live */
    double target; /* the load scale is solved for this risk: over all applications, if they are given */
    double quantiles[2]; /* of the classical factor: below the strength, above the load */
    double applications;
    double redundancy, paths;
    double cost[2], damage; /* Torroja's P0, P1 and D */
    double confidence;      /* of pf_high, and of the target */
    bool governing_only;    /* of the laws of the strength, only the one to go by will be shown */
} ep_ruin_request;

#define EP_USUAL_RUIN                                                                                        \
    ((ep_ruin_request){.load_scale = 1,                                                                      \
                       .target = NAN,                                                                        \
                       .quantiles = {0.1, 0.01},                                                             \
                       .applications = NAN,                                                                  \
                       .redundancy = NAN,                                                                    \
                       .paths = 1,                                                                           \
                       .cost = {NAN, NAN},                                                                   \
                       .damage = NAN,                                                                        \
                       .confidence = NAN})

/* What has no value is NaN, with the reason in `note`. */
typedef struct {
    double pf, beta, lambda, critical, pf_tangent;
    double central_factor, classical_factor, real_safety, load_scale;
    double pf_life, pf_life_independent, return_period, cost;
    double pf_member; /* one member's, where `pf` is a redundant structure's */
    double pf_high, pf_life_high;
    ep_law strength, load; /* as they were scaled */
    const ep_fit *live;    /* the record of that load */
    bool found;            /* false when nothing could be computed */
    ep_note note;
} ep_ruin;

/* Sets a strength against a live load, both as their `law` says. ruin/member.h allows for what that leaves
   out. */
void ep_assess_ruin(const ep_fit *strength, const ep_fit *live, const ep_ruin_request *request,
                    ep_ruin *result);

/* Empties the probabilities of a result, of which only a bound is known. */
void ep_withhold_pf(ep_ruin *result, double bound);

/* A result without figures, for the reason that `error` gives. */
ep_ruin ep_no_ruin(const ep_error *error);

/* Members that each bring the structure down (Costa, 1948). Starts as {0}. */
typedef struct {
    double log_survival, log_life_survival, members;
    double log_high_survival, log_life_high_survival;
    bool has_caveats;
    ep_flags flags;
} ep_series;

/* Adds a member. */
void ep_series_add(ep_series *series, const ep_ruin *member);

/* The structure's probabilities; it has none if one member has none. */
void ep_series_ruin(const ep_series *series, const ep_ruin_request *request, ep_ruin *result);

#endif
