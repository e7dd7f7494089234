/* A way to a limit. Each by_NAME.c defines one or more, and the rest of the folder goes by their members. */
#ifndef EP_LIMIT_METHOD_H
#define EP_LIMIT_METHOD_H

#include "limit/limit.h"

typedef struct {
    const ep_strength *strength;
    const ep_criterion *criterion;
    ep_workspace *workspace;
    bool is_open; /* a confidence is asked with no law named, so it must hold whatever the law */
} ep_limit_task;

/* How its rows stand when the best is chosen. */
typedef enum {
    EP_AMONG_OTHERS,
    EP_FIRST_IF_SOUND, /* one of these rows is the best if the data support any; else they are passed over */
    EP_ALWAYS_FIRST    /* the best is one of its rows */
} ep_precedence;

struct ep_method {
    const char *name; /* in --law, and in the column `law` unless it has no title */
    ep_phrase title;  /* in a dossier or a picture; none where a row goes by its fit's law */

    /* When it is used. */
    bool can_be_named;       /* by --law; else its option calls for it */
    ep_options option;       /* its own, if it has one */
    ep_options usual_with;   /* where no law is named, any of these brings it in */
    ep_options advises_with; /* and any of these without a row */
    const char *usual_law;   /* if it needs a law, and none is named */
    const char *other_laws;  /* that may be named for one that stands alone */
    const ep_family *family; /* the law that it assumes; naming that brings it in too, if it pools */
    bool stands_alone;       /* it takes the place of the laws and of all other methods */

    /* What it goes with. Any other option is refused, and `scope` says why. */
    ep_options needs, honours;
    ep_options yields_to; /* with these its row is empty, and others may answer */
    const char *scope;
    bool needs_specimens;

    ep_precedence precedence;
    bool allows_for_batches;
    bool weakly_tested; /* that it is not ruled out says little for it */

    /* Adds to specimens' analysis what only this method needs; or NULL. */
    bool (*examine)(ep_strength *strength, const ep_request *request, ep_workspace *workspace,
                    ep_error *error);
    /* Points to the fits that get a row each, and counts them; NULL for one row without a fit. */
    size_t (*fits)(const ep_strength *strength, const ep_fit **first);
    /* Finds `limit` for the row's `specimen_risk` and `confidence`, with its working. Sets `k` if it applies
       a multiplier, and says whether the data rule it out. Or it fails with EP_NO_RESULT and the reason. */
    bool (*find)(const ep_limit_task *task, ep_limit *result, ep_error *error);
    /* For ep_limit_of_fit: the confidence bound, where it is not that of a plain sample; or NULL. */
    bool (*bound)(const ep_limit_task *task, const ep_level *level, ep_limit *result, ep_error *error);
};

extern const ep_method ep_by_law, ep_by_size, ep_by_fatigue, ep_by_modes, ep_by_ranks, ep_by_anova,
    ep_by_anova_weibull, ep_by_anova_gumbel, ep_by_tail, ep_by_pooled_sd, ep_by_pooled_cv,
    ep_by_pooled_weibull, ep_by_pooled_gumbel, ep_by_table;

/* No request asks for it: it only keeps the best limit from passing what the specimens show. */
extern const ep_method ep_by_extreme_specimens;

/* All of them in the order of their rows, up to a NULL. The first is ep_by_law, which takes any option. */
extern const ep_method *const ep_methods[EP_MOST_METHODS];

/* Whether a planned request has a row by that method. */
bool ep_uses_method(const ep_request *request, const ep_method *method);

/* Options that methods often honour together. */
#define EP_WITH_BOUNDS (EP_WITH(RISK) | EP_WITH(CONFIDENCE) | EP_WITH(RULE) | EP_WITH(BASIS_RULE))
#define EP_WITH_STANDARDS (EP_WITH(GAUSS_RULE) | EP_WITH(PREDICTION_RULE) | EP_WITH(CORES_RULE))
#define EP_WITH_ANY_DATA                                                                                     \
    (EP_WITH(COUNT) | EP_WITH(CENSORED) | EP_WITH(UPPER) | EP_WITH(PROOF_LOAD) | EP_WITH(RESOLUTION))
#define EP_WITH_OTHER_ROWS (EP_WITH(BATCH) | EP_WITH(MODE) | EP_WITH(POOL) | EP_WITH(TAIL))

/* Those of a method that gives bounds only, beside the rows of others. */
#define EP_WITH_ANY_BOUND                                                                                    \
    (EP_WITH_BOUNDS | EP_WITH_MEMBER | EP_WITH_ANY_DATA | EP_WITH_OTHER_ROWS | EP_WITH(LEAST_COV) |          \
     EP_WITH(MODIFIED_CV))

/* For methods that rest on fits: the laws of the analysis, and the limit by a row's fit or its formula. */
size_t ep_fitted_laws(const ep_strength *strength, const ep_fit **first);
bool ep_limit_of_fit(const ep_limit_task *task, ep_limit *result, ep_error *error);
bool ep_limit_of_formula(const ep_limit_task *task, ep_limit *result, ep_error *error);

/* −1 for a lower limit and 1 for an upper one; and the same as it is written in a formula. */
static inline double ep_side(const ep_limit_task *task)
{
    return task->criterion->high_side ? 1 : -1;
}

static inline const char *ep_side_sign(const ep_limit_task *task)
{
    return task->criterion->high_side ? "+" : "−";
}

/* Adds a line to the working, if it is wanted. */
#define EP_WORK(task, result, ...)                                                                           \
    ((task)->criterion->explain ? EP_NOTE(&(result)->working, __VA_ARGS__) : (void)0)

#endif
