/* What the tools share: the command line, the input, the output and the exit status. This folder alone
   writes to the standard streams. */
#ifndef EP_CLI_TOOL_H
#define EP_CLI_TOOL_H

#include "base/threads.h"
#include "base/workspace.h"
#include "campaign/campaign.h"
#include "cli/option.h"
#include "plot/paper.h"

#include <stddef.h>

/* The shared options that a tool takes, beyond those for reading tables and drawing. */
enum {
    EP_TAKES_COLUMNS = 1 << 0, /* --column, --by */
    EP_TAKES_BATCH = 1 << 1,
    EP_TAKES_COUNT = 1 << 2,
    EP_TAKES_CENSORED = 1 << 3,
    EP_TAKES_UPPER = 1 << 4,
    EP_TAKES_PROOF_LOAD = 1 << 5,
    EP_TAKES_RESOLUTION = 1 << 6,
    EP_TAKES_CONFIDENCE = 1 << 7,
    EP_TAKES_FORMAT = 1 << 8,
    EP_TAKES_MODE = 1 << 9,
    EP_TAKES_ANY_DATA = EP_TAKES_COLUMNS | EP_TAKES_COUNT | EP_TAKES_CENSORED | EP_TAKES_UPPER |
                        EP_TAKES_PROOF_LOAD | EP_TAKES_RESOLUTION
};

/* The shared options about specimens, and about tables of any kind, for ep_refuse. */
#define EP_SPECIMEN_OPTIONS "column|by|batch|mode|count|censored|upper|proof-load|resolution"
#define EP_READING_OPTIONS                                                                                   \
    "where|dates|sheet|delimiter|decimal|encoding|header-line|no-header|all-rows|skip-bad"

/* For the man page of a tool whose rows have a note. */
#define EP_FLAGS_MEANING                                                                                     \
    "\nflags: the codes of the note's caveats. The grave ones are rejected, batches, serial, approximate, "  \
    "simulated, suspect-input, unsettled and missing-law"

typedef struct ep_session ep_session;

typedef struct {
    const char *name, *purpose;
    const char *operands; /* NULL for "[FILE]..." */
    const char *description;
    const char *columns;      /* for the man page: lines of "names: meaning" */
    const char *examples;     /* one command a line */
    const char *rare_options; /* that --help only names, parted by '|'; or NULL */
    unsigned takes;
    bool writes_page;                         /* and has its own -o */
    bool writes_records;                      /* whose plain caveats are left for the next tool to warn of */
    const ep_option *first_options, *options; /* the former are shared with another tool, or NULL */
    bool (*run)(ep_session *session, void *settings, ep_error *error);
} ep_tool;

enum { EP_MOST_OPTIONS = 80 };

/* Where rows go. */
typedef struct {
    ep_columns columns;
    bool streaming; /* rows are shown as they come, even in a table */
    bool started;
    bool outlives_reader; /* for the sake of a file that is still to be written */
    bool reader_gone;
    ep_text pending, answers; /* a table's cells, until all are known; and what follows it */
    bool takes_answers;
} ep_output;

struct ep_session {
    const ep_tool *tool;
    ep_input input;
    ep_selection selection;
    double confidence;
    const char *plot;  /* the picture's file, or NULL */
    bool always_draws; /* without a file too */
    ep_figure figure;
    ep_reporter reporter;
    ep_workspace workspaces[EP_MOST_THREADS]; /* the first serves outside ep_run_groups */
    ep_output output;
    ep_campaign campaign;
    bool has_result, has_failed;  /* the second is what --strict asks about */
    ep_paper_group *paper_groups; /* kept for a picture on paper */

    ep_argument *given; /* in the order typed */
    size_t given_count, given_capacity;
    int format, language;
    double seed, threads, header_line;
    bool verbose, strict, wants_help, wants_version, wants_manual;
    size_t notes_shown;
    ep_progress progress;
    struct ep_ticker *ticker;
};

/* A whole tool: parses into `settings`, runs, and returns the exit status. */
int ep_main(const ep_tool *tool, void *settings, int argc, char **argv);

/* The first of the options (long names parted by '|') that the user gave, or NULL. */
const char *ep_given(const ep_session *session, const char *names);

/* Fails if one of the options was given: "--name REASON". */
bool ep_refuse(const ep_session *session, const char *names, const char *reason, ep_error *error);

/* Fails if an option was given with one of the others, or without any of those it needs. */
bool ep_exclude(const ep_session *session, const char *name, const char *others, const char *reason,
                ep_error *error);
bool ep_require(const ep_session *session, const char *name, const char *needed, ep_error *error);

/* Fails if the file to be written is one that the command reads. */
bool ep_refuse_overwriting(const ep_session *session, const char *path, ep_error *error);

/* Fails if a file or an option for reading one was given, where nothing is read. */
bool ep_refuse_input(const ep_session *session, const char *reason, ep_error *error);

/* Reads the specimens into session->campaign. */
bool ep_read_campaign(ep_session *session, ep_error *error);

/* Whether to draw session->figure, which is saved after the run: it was asked for, and there is a result. */
static inline bool ep_wants_plot(const ep_session *session)
{
    return session->plot && session->has_result;
}

/* Declares the columns: those of the groups (which may be NULL), then `names`, of which the first `keys` tell
   a group's rows apart. */
void ep_set_columns(ep_session *session, const ep_groups *groups, const char *names, size_t keys);

/* Writes finished rows and empties them. */
bool ep_emit(ep_session *session, ep_rows *rows, ep_error *error);

/* Writes text or a picture in place of rows. */
bool ep_emit_bytes(ep_session *session, const ep_text *bytes, ep_error *error);

/* Whether standard output is a terminal, and the width to fill there. */
bool ep_on_terminal(void);
size_t ep_terminal_width(void);

/* Hands on what has been written, before a wait for more input. */
void ep_flush(void);

/* Some groups' work, done on one thread. */
typedef struct {
    ep_session *session;
    const ep_groups *groups;
    size_t index; /* of the task; its group, unless the task sets another */
    size_t group;
    ep_workspace *workspace;
    ep_note doubts; /* about the input of the group */
    ep_rows rows;
    ep_text prose; /* written in place of rows */
    ep_text warnings, answers;
    bool has_result, has_failed, alone, stopped;
    ep_error error;
} ep_job;

typedef bool ep_group_task(ep_job *job, const void *context, ep_error *error);

/* Runs the task `count` times, on several threads, and writes its rows and warnings in order. */
bool ep_run_groups(ep_session *session, const ep_groups *groups, size_t count, ep_group_task *task,
                   const void *context, ep_error *error);

/* The same for each group of session->campaign, whose specimens ep_job_specimens gives. */
bool ep_run_campaign(ep_session *session, ep_group_task *task, const void *context, ep_error *error);
ep_specimens ep_job_specimens(const ep_job *job);

/* Begins a row with the group's cells. */
ep_rows *ep_begin_row(ep_job *job);

/* A row, as ep_judge_row sees it. */
typedef struct {
    const char *subject; /* may be NULL */
    const ep_note *note;
    bool has_result;
    bool is_alternative; /* to a row that is marked best, and which --strict goes by */
} ep_row_outcome;

/* Records a row's outcome. Its note becomes a warning if it has no result, and so do its caveats. */
void ep_judge_row(ep_job *job, ep_row_outcome outcome);

/* Whether the rows are a table on a terminal, for few enough groups to end with their answers in words. */
static inline bool ep_wants_answer(const ep_job *job)
{
    return job->session->output.takes_answers;
}

/* Adds such an answer, after the group's name; NULL says that there is none. A grave caveat of the note, or
   about the input, is pointed to. */
void ep_answer(ep_job *job, const char *sentence, const ep_note *note);

/* The note of one of the group's results, with the doubts about its input. */
ep_note ep_job_note(const ep_job *job, const ep_note *own);

/* Points the pointer at `address` to an array of zeros, for what a picture needs of each of `count` series.
   It stays NULL if no picture is wanted, or if that is more than one can show. */
bool ep_keep_for_picture(const ep_session *session, void *address, size_t count, size_t item_size,
                         ep_error *error);

/* Probability paper. Before the run: makes room for each group of the campaign, if a picture is wanted. */
bool ep_prepare_paper(ep_session *session, ep_error *error);

/* In the run: takes over a group's analysis, and its tail unless that is NULL; or frees it. */
void ep_hand_to_paper(ep_job *job, ep_analysis *analysis, const ep_tail *tail);

/* For a tool whose rows do not show the fits: warns of each law that cannot be drawn. */
void ep_warn_of_missing_lines(ep_job *job, const ep_analysis *analysis);

/* After it: draws them, with bands at that confidence unless it is 0. */
bool ep_draw_on_paper(ep_session *session, const ep_paper *paper, double confidence, ep_error *error);

/* Writes the rows so far to free their memory, if they are many and this is the only group. */
bool ep_relieve(ep_job *job, ep_error *error);

#endif
