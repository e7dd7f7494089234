/* What a design limit is asked to be: so many deviations, a risk, or a standard's rule. */
#ifndef EP_LIMIT_RULE_H
#define EP_LIMIT_RULE_H

#include "base/note.h"

#include <math.h>

typedef struct {
    const char *name;
    double risk, confidence; /* without a confidence (NaN) the limit is a prediction, by Student's t */
    double least_cov;        /* a floor under the relative deviation, or 0 */
    double least_log_sd;     /* the same for the logarithms, where it does not follow from that */
    double fewest;           /* the smallest sample in the standard's table */
    const char *usual_law;   /* when none is named; NULL for the usual three */
    ep_phrase title;
    bool floors_known_cov; /* the floor holds for a known scatter too */

    bool of_cores; /* in MPa, from the fewest specimens on, and at most a margin above the weakest */
    bool handbook; /* it chooses as CMH-17 does; any other covers the normal and lognormal laws only */
} ep_rule;

#define EP_RULE_NAMES "en1990, en1990-design, en14358, en13791, b-basis, a-basis"

typedef enum { EP_SD, EP_MEAN_DEV, EP_LOW_DEV, EP_LOW_MEDIAN_DEV, EP_LOWEST_DEV } ep_deviation;

/* From the specimen to the member (Costa, 1948; Wierzbicki, 1949). EP_SAME_AS_SPECIMEN changes nothing. */
typedef struct {
    double size_ratio, load_chance, model_risk;
} ep_member;

#define EP_SAME_AS_SPECIMEN ((ep_member){.size_ratio = 1, .load_chance = 1})

/* One level of safety: `rule`, or else `k`, or else `risk`. What is not asked is NULL or NaN. */
typedef struct {
    const ep_rule *rule;
    double k, risk, confidence;
    ep_deviation deviation;
    double lowest_share;
    double known_cov, gamma;
    double least_cov; /* in place of the rule's */
    bool modified_cv; /* CMH-17's, as a floor that follows the sample's own */
    bool high_side;   /* an upper limit, with the risk above it */
    ep_member member;
    bool explain; /* each limit is to come with its working */
} ep_criterion;

/* A criterion that asks nothing yet. */
#define EP_NO_CRITERION                                                                                      \
    ((ep_criterion){.k = NAN,                                                                                \
                    .risk = NAN,                                                                             \
                    .confidence = NAN,                                                                       \
                    .known_cov = NAN,                                                                        \
                    .gamma = 1,                                                                              \
                    .least_cov = NAN,                                                                        \
                    .member = EP_SAME_AS_SPECIMEN})

/* Whether the limit allows for the size of the sample. */
static inline bool ep_is_bounded(const ep_criterion *criterion)
{
    return criterion->rule || !isnan(criterion->confidence);
}

static inline bool ep_follows_handbook(const ep_criterion *criterion)
{
    return criterion->rule && criterion->rule->handbook;
}

/* The least coefficient of variation that a limit may rest on; 0 if there is none. */
double ep_least_cov(const ep_criterion *criterion);

/* The same as a deviation of logarithms. */
double ep_least_log_sd(const ep_criterion *criterion);

/* The name of the criterion's rule in results. */
const char *ep_criterion_name(const ep_criterion *criterion);

/* The rule of that name, or NULL. */
const ep_rule *ep_rule_named(const char *name);

/* Reads "sd", "mean", "low", "low-median" or "lowest:10%" into the criterion. */
bool ep_read_deviation(const char *text, ep_criterion *criterion, ep_error *error);

/* The risk allowed to a specimen, for the member's risk. EP_NO_RESULT when any would do, or none. */
bool ep_specimen_risk(const ep_member *member, double risk, double *specimen_risk, ep_error *error);

#endif
