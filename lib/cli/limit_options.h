/* The options that ask for a design limit, which safety and dossier share. */
#ifndef EP_CLI_LIMIT_OPTIONS_H
#define EP_CLI_LIMIT_OPTIONS_H

#include "cli/tool.h"
#include "record/sources.h"

/* Starts as EP_NO_LIMIT_SETTINGS, and stands first in a tool's settings. */
typedef struct {
    ep_numbers ks, risks;
    const char *deviation, *rule, *laws, *size, *stress, *pool;
    int side;
    bool best;
    ep_request request;

    ep_request *levels; /* the same for each k or risk */
    size_t level_count;
    ep_sources sources;
} ep_limit_settings;

#define EP_NO_LIMIT_SETTINGS ((ep_limit_settings){.request = EP_NO_REQUEST})

#define EP_TAKES_FOR_LIMITS (EP_TAKES_ANY_DATA | EP_TAKES_BATCH | EP_TAKES_MODE)

#define EP_RARE_FOR_LIMITS                                                                                   \
    "deviation|tail|least-cov|modified-cv|slope|model|size-ratio|load-chance|model-risk|mode|count|upper|"   \
    "proof-load|resolution|title|xlabel"

extern const ep_option ep_limit_options[];

/* Plans the levels, and reads the input into the sources. Call ep_limit_settings_free whatever the
   outcome. */
bool ep_prepare_limits(ep_session *session, ep_limit_settings *chosen, ep_error *error);

void ep_limit_settings_free(ep_limit_settings *chosen);

#endif
