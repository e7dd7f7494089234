/* What a design limit is asked to be: so many deviations, a risk, or a standard's rule. */
#ifndef EP_LIMIT_RULE_H
#define EP_LIMIT_RULE_H

#include "base/note.h"

typedef struct {
    const char *name;
    ep_phrase title;
    double risk, confidence; /* without a confidence (NaN) the limit is a prediction, by Student's t */
    double least_cov;        /* a floor under the relative deviation, or 0 */
    double fewest;           /* the smallest sample in the standard's table */
    const char *usual_law;   /* when none is named; NULL for the usual three */
    bool gauss_only;         /* it covers the normal and lognormal laws only */
    bool handbook;           /* the best method is chosen in the order of CMH-17 */
} ep_rule;

#define EP_RULE_NAMES "en1990, en1990-design, en14358, b-basis, a-basis"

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
    ep_member member;
    bool explain; /* each limit is to come with its working */
} ep_criterion;

/* The rule of that name, or NULL. */
const ep_rule *ep_rule_named(const char *name);

/* Reads "sd", "mean", "low", "low-median" or "lowest:10%" into the criterion. */
bool ep_read_deviation(const char *text, ep_criterion *criterion, ep_error *error);

/* The risk allowed to a specimen, for the member's risk. EP_NO_RESULT when any would do, or none. */
bool ep_specimen_risk(const ep_member *member, double risk, double *specimen_risk, ep_error *error);

#endif
