/* What is asked of a design limit, and the methods that can answer it. */
#ifndef EP_LIMIT_REQUEST_H
#define EP_LIMIT_REQUEST_H

#include "fatigue/sn_model.h"
#include "limit/rule.h"
#include "tail/tail.h"

/* What may be asked, as OPTION(name, how it is typed). Those with a space follow from the criterion. */
// clang-format off
#define EP_OPTIONS(OPTION) \
    OPTION(K, "k") \
    OPTION(RISK, "risk") \
    OPTION(CONFIDENCE, "confidence") \
    OPTION(RULE, "rule") \
    OPTION(ESTIMATE, "risk without --confidence") \
    OPTION(GAUSS_RULE, "rule of a Eurocode") \
    OPTION(PREDICTION_RULE, "rule without a confidence") \
    OPTION(BASIS_RULE, "rule b-basis or a-basis") \
    OPTION(CORES_RULE, "rule for cores") \
    OPTION(HIGH_SIDE, "side high") \
    OPTION(DEVIATION, "deviation") \
    OPTION(OTHER_DEVIATION, "deviation other than sd") \
    OPTION(LOW_DEVIATION, "deviation other than sd or mean") \
    OPTION(RANK_DEVIATION, "deviation low-median or lowest") \
    OPTION(KNOWN_COV, "known-cov") \
    OPTION(LEAST_COV, "least-cov") \
    OPTION(MODIFIED_CV, "modified-cv") \
    OPTION(SIZE_RATIO, "size-ratio") \
    OPTION(LOAD_CHANCE, "load-chance") \
    OPTION(MODEL_RISK, "model-risk") \
    OPTION(BATCH, "batch") \
    OPTION(MODE, "mode") \
    OPTION(POOL, "pool") \
    OPTION(SIZE, "size") \
    OPTION(STRESS, "stress") \
    OPTION(SLOPE, "slope") \
    OPTION(MODEL, "model") \
    OPTION(AT, "at") \
    OPTION(TAIL, "tail") \
    OPTION(COUNT, "count") \
    OPTION(CENSORED, "censored") \
    OPTION(UPPER, "upper") \
    OPTION(PROOF_LOAD, "proof-load") \
    OPTION(RESOLUTION, "resolution")
// clang-format on

/* A set of them, as EP_WITH(K) | EP_WITH(BATCH). */
typedef uint64_t ep_options;
#define EP_WITH(name) ((ep_options)1 << EP_OPTION_##name)
#define EP_NUMBER_OPTION(name, typed) EP_OPTION_##name,
enum { EP_OPTIONS(EP_NUMBER_OPTION) EP_REQUEST_OPTIONS };
extern const char *const ep_option_names[EP_REQUEST_OPTIONS];

#define EP_WITH_MEMBER (EP_WITH(SIZE_RATIO) | EP_WITH(LOAD_CHANCE) | EP_WITH(MODEL_RISK))

enum { EP_MOST_METHODS = 16 };

/* An adviser has no row, but the best one says where it gives a safer limit. */
typedef enum { EP_UNUSED, EP_ANSWERS, EP_ADVISES } ep_method_use;

/* Starts as EP_NO_REQUEST. */
typedef struct {
    ep_criterion criterion;
    ep_options options;    /* those that were typed; of the criterion's it need have none */
    const char *names;     /* of laws and methods, parted by commas; NULL for the usual ones */
    double tail_share, at; /* the second is the member's size, or the life */
    ep_sn_request fatigue;
    bool likeliest_only; /* of records */

    /* ep_plan_limits fills these. */
    ep_fit_request laws;
    ep_method_use uses[EP_MOST_METHODS]; /* in the order of ep_methods */
    bool named;                          /* else the choice is open, and every record serves */
} ep_request;

#define EP_NO_REQUEST                                                                                        \
    ((ep_request){                                                                                           \
        .criterion = EP_NO_CRITERION, .tail_share = EP_USUAL_TAIL_SHARE, .fatigue = EP_NO_SN_REQUEST})

/* The names of the usual laws for its side, and of any other that a planned request has. */
ep_label ep_compared_laws(const ep_request *request);

/* Whether a name is that of a law or a method. */
bool ep_names_a_method(ep_view name);

/* Chooses the laws and the methods; EP_BAD_CALL if options contradict each other, or a method cannot honour
   one. The plan holds for any other k or risk too. */
bool ep_plan_limits(ep_request *request, ep_error *error);

#endif
