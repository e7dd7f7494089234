/* The course of every tool, from its arguments to its exit status. */
#include "cli/session.h"

#include "base/memory.h"
#include "eprouvette.h"
#include "plot/gnuplot.h"
#include "record/record.h"

#include <gsl/gsl_errno.h>
#include <signal.h>

enum { DONE, NO_RESULT, WRONG_CALL, FAILED_STRICTLY };

bool ep_read_campaign(ep_session *session, ep_error *error)
{
    if (!ep_input_open(&session->input, error))
        return false;
    if (!session->selection.columns.count && ep_holds_records(&session->input.table))
        return EP_FAIL(error, EP_BAD_DATA, "%s holds fit records, and this tool needs the specimens",
                       ep_input_name(&session->input, 0));
    return ep_campaign_read(&session->campaign, &session->input, &session->selection, error);
}

static bool inform(ep_session *session, ep_error *error)
{
    ep_text text = {0};
    if (session->wants_help)
        ep_write_help(session->tool, &text);
    else if (session->wants_manual)
        ep_write_manual(session->tool, &text);
    else
        ep_text_format(&text, "%s (Éprouvette) " EPROUVETTE_VERSION "\n", session->tool->name);
    session->has_result = true;
    bool written = ep_emit_bytes(session, &text, error);
    ep_text_free(&text);
    return written;
}

static bool apply_settings(ep_session *session, ep_error *error)
{
    unsigned takes = session->tool->takes;
    ep_format usual = ep_on_terminal() ? EP_TABLE : EP_CSV;
    session->output.columns.format = ep_given(session, "format") ? (ep_format)session->format : usual;
    session->output.columns.language = session->figure.language = (ep_language)session->language;
    session->always_draws = !(takes & EP_TAKES_FORMAT);
    session->selection.exact_only = !(takes & EP_TAKES_CENSORED);
    session->input.options.header_line = (size_t)session->header_line;
    session->input.options.expected_name = ep_first_column(&session->selection);
    session->input.options.details = session->verbose ? &session->reporter : NULL;
    session->output.outlives_reader = session->plot && signal(SIGPIPE, SIG_IGN) != SIG_ERR;
    if (session->plot && !ep_refuse_overwriting(session, session->plot, error))
        return false;
    for (int i = 0; i < EP_MOST_THREADS; i++)
        session->workspaces[i].seed = (unsigned long)session->seed;
    session->workspaces[0].threads =
        session->threads > 0 ? (unsigned)fmin(session->threads, EP_MOST_THREADS) : ep_processor_count();
    return ep_exclude(session, "header-line", "no-header", "there is a header or there is none", error) &&
           ep_require(session, "dates", "where", error) &&
           (session->always_draws || ep_require(session, "title|xlabel", "plot", error));
}

static bool run(ep_session *session, void *settings, ep_error *error)
{
    if (session->wants_help || session->wants_version || session->wants_manual)
        return inform(session, error);
    if (!apply_settings(session, error))
        return false;
    if (session->confidence < 0.5)
        ep_input_doubt(&session->input,
                       EP_SAY(LOW_CONFIDENCE, 100 * session->confidence, 100 - 100 * session->confidence));
    ep_ticker_start(session);
    return session->tool->run(session, settings, error);
}

int ep_main(const ep_tool *tool, void *settings, int argc, char **argv)
{
    gsl_set_error_handler_off();
    ep_session session = {.tool = tool, .selection = EP_NO_SELECTION, .confidence = 0.95};
    session.reporter = (ep_reporter){.say = ep_say, .context = &session, .progress = &session.progress};
    session.input.reporter = &session.reporter;
    ep_error error, later;
    bool done = ep_parse_arguments(&session, settings, argc, argv, &error) && run(&session, settings, &error);
    /* Rows that were complete before a picture failed are still worth having. */
    done = ep_finish_output(&session, done || session.has_result, done ? &error : &later) && done;
    if (done && ep_wants_plot(&session))
        done = ep_figure_save(&session.figure, session.plot, &error);
    ep_ticker_stop(&session);
    if (!done)
        ep_say(&session, error.message);

    bool failed = session.has_failed || ep_note_is_grave(&session.input.doubts) ||
                  ep_any_group_doubted(&session.campaign.heading);
    ep_free_paper(&session);
    ep_input_close(&session.input);
    ep_campaign_free(&session.campaign);
    ep_figure_free(&session.figure);
    free(session.given);
    const ep_names lists[] = {session.selection.by, session.selection.columns, session.input.options.sheets,
                              session.input.options.conditions};
    for (size_t i = 0; i < EP_COUNT(lists); i++)
        free((void *)lists[i].items);
    for (int i = 0; i < EP_MOST_THREADS; i++)
        ep_workspace_free(&session.workspaces[i]);
    if (!done)
        return error.fault == EP_BAD_CALL ? WRONG_CALL : NO_RESULT;
    if (!session.has_result)
        return NO_RESULT;
    return session.strict && failed ? FAILED_STRICTLY : DONE;
}
