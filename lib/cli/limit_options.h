/* The options that ask for a design limit, which safety and dossier share. */
#ifndef EP_CLI_LIMIT_OPTIONS_H
#define EP_CLI_LIMIT_OPTIONS_H

#include "cli/tool.h"
#include "limit/sources.h"

#define EP_MEMBER_OPTIONS "size-ratio|load-chance|model-risk"

/* Starts as EP_NO_LIMIT_REQUEST, and stands first in a tool's settings. */
typedef struct {
    ep_numbers ks, risks;
    const char *deviation, *rule, *laws, *size, *pool;
    double tail_share, at_size;
    int side;
    bool best;
    ep_criterion criterion;

    ep_criterion levels[EP_LONGEST_LIST];
    size_t level_count;
    ep_sources sources; /* to free */
} ep_limit_request;

#define EP_NO_LIMIT_REQUEST ((ep_limit_request){.criterion = EP_NO_CRITERION})

#define EP_TAKES_FOR_LIMITS (EP_TAKES_ANY_DATA | EP_TAKES_BATCH | EP_TAKES_MODE)

extern const ep_option ep_limit_options[];

/* Checks the options, fills the levels, and reads the input into the sources. */
bool ep_prepare_limits(ep_session *session, ep_limit_request *chosen, ep_error *error);

#endif
