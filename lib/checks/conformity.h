/* Whether results meet a requirement. */
#ifndef EP_CHECKS_CONFORMITY_H
#define EP_CHECKS_CONFORMITY_H

#include "fit/fit.h"

typedef struct ep_conformity_rule ep_conformity_rule;

/* What the rule does not use is NaN. */
typedef struct {
    const ep_conformity_rule *rule;
    double specified, sigma;
    bool in_psi;               /* else in MPa */
    double mean, sd, n, alpha; /* of the qualification, and the chance to reject a good lot */
    bool modified_cv, explain;
} ep_requirement;

typedef enum { EP_PASSED, EP_FAILED, EP_TOO_FEW, EP_ADVICE } ep_verdict;

/* What a criterion is about. */
typedef enum { EP_EACH_RESULT, EP_EACH_THREE, EP_THEIR_MEAN, EP_THEIR_SCATTER } ep_subject;

typedef struct {
    const char *name;
    ep_subject subject;
    double low, high;       /* the range allowed */
    double value, required; /* the worst, and the end of the range that is nearer to it */
    double failures;
    ep_verdict verdict;
    ep_note note, working;
} ep_check;

enum { EP_MOST_CHECKS = 3 };

/* One group's results and what the rule says of them. */
typedef struct {
    double *results; /* in order of testing; to free */
    size_t *rows;    /* where each begins, in the same block */
    size_t count;
    double mean, sd, least;
    ep_check checks[EP_MOST_CHECKS];
    size_t check_count;
} ep_conformity;

/* Sets a check's subject and range, or its verdict if there is none. */
typedef void ep_criterion_maker(const ep_requirement *requirement, const ep_conformity *lot,
                                ep_workspace *workspace, ep_check *check);

struct ep_conformity_rule {
    const char *name;
    const char *needs, *may_take; /* options, parted by '|' */
    ep_phrase title;
    bool needs_n; /* of the qualification */
    struct {
        const char *name;
        ep_criterion_maker *make;
        double fewest;
    } criteria[EP_MOST_CHECKS];
};

#define EP_CONFORMITY_RULE_NAMES "en206-initial, en206, aci318, cmh17, same-mean"

/* The rule of that name, or NULL. */
const ep_conformity_rule *ep_conformity_rule_named(const char *name);

/* Fills the qualification's figures from its records, and adds their grave caveats to `carried`. */
bool ep_take_qualification(ep_requirement *requirement, const ep_fit *fits, size_t count, ep_note *carried,
                           ep_error *error);

/* Judges measured specimens; with batches, their means. Fails only for want of memory. */
bool ep_judge_conformity(const ep_specimens *specimens, const ep_requirement *requirement,
                         ep_workspace *workspace, ep_conformity *lot, ep_error *error);

/* A result itself, or the mean of the three that end with it; NaN if there are not yet three. */
double ep_checked_value(const ep_conformity *lot, ep_subject subject, size_t index);

/* Whether a figure is outside the check's range. Equality passes. */
bool ep_is_outside(const ep_check *check, double value);

/* The verdict's code; empty for advice. */
const char *ep_verdict_name(ep_verdict verdict);

#endif
