/* The parts of ep_main, which tools do not call. */
#ifndef EP_CLI_SESSION_H
#define EP_CLI_SESSION_H

#include "cli/tool.h"

typedef enum {
    EP_TOOL_SECTION,
    EP_DATA_SECTION,
    EP_OUTPUT_SECTION,
    EP_READING_SECTION,
    EP_HIDDEN_SECTION
} ep_section;

/* An option that a tool takes, its own or shared. */
typedef struct {
    const ep_option *option;
    ep_section section;
    const char *heading;
} ep_offer;

/* Lists a tool's options, section by section, and returns their number. */
size_t ep_list_options(const ep_tool *tool, ep_offer offers[EP_MOST_OPTIONS]);

/* Whether some other tool takes a shared option of this name or letter. */
bool ep_is_shared_option(ep_view name, int letter);

/* Fills the session and the settings from the command line. */
bool ep_parse_arguments(ep_session *session, void *settings, int argc, char **argv, ep_error *error);

/* Appends --help, and the man page in roff. */
void ep_write_help(const ep_tool *tool, ep_text *text);
void ep_write_manual(const ep_tool *tool, ep_text *text);

/* Writes "tool: message" on standard error. */
void ep_say(void *session, const char *message);

/* Ends the table or the JSON array, and checks that everything was written. */
bool ep_finish_output(ep_session *session, bool complete, ep_error *error);

/* Frees what was kept for probability paper. */
void ep_free_paper(ep_session *session);

/* After two seconds, shows on a terminal how far the work has come. */
void ep_ticker_start(ep_session *session);

/* Wipes its line and holds it back, so that something else can be written; and lets it go on. */
void ep_ticker_hold(ep_session *session);
void ep_ticker_resume(ep_session *session);

/* Wipes its line and ends it. */
void ep_ticker_stop(ep_session *session);

#endif
