/* Runs the groups on threads, and writes their rows and warnings in order. */
#include "cli/session.h"

#include "base/memory.h"
#include "record/record.h"

#include <gsl/gsl_minmax.h>
#include <unistd.h>

enum {
    JOBS_A_ROUND = 64,
    MOST_GROUPS_A_JOB = 64,
    MOST_WARNINGS = 30,
    MOST_ANSWERED = 12,
    RELIEF_BYTES = 1 << 16
};

/* Each warning is a terminated string: a mark of its kind, then the text. */
enum { NO_RESULT = 'R', CAVEAT = 'C' };

typedef struct {
    ep_job *jobs;
    ep_group_task *task;
    const void *context;
    size_t first, count, groups_a_job;
} round_of_jobs;

ep_specimens ep_job_specimens(const ep_job *job)
{
    return ep_campaign_group(&job->session->campaign, job->group);
}

ep_rows *ep_begin_row(ep_job *job)
{
    if (job->groups)
        ep_put_group(&job->rows, job->groups, job->group);
    return &job->rows;
}

ep_note ep_job_note(const ep_job *job, const ep_note *own)
{
    ep_note note = *own;
    ep_note_merge(&note, &job->doubts, NULL);
    return note;
}

static void add_warning(ep_job *job, const ep_row_outcome *outcome, const ep_note *note)
{
    const ep_session *session = job->session;
    const char *file = ep_input_name(&session->input, 0);
    ep_label group = job->groups ? ep_group_name(job->groups, job->group) : (ep_label){""};
    bool names_file = session->campaign.size && !outcome->has_result && session->input.path_count <= 1 &&
                      !memmem(note->caveats, note->length, file, strlen(file));
    const char *parts[] = {names_file ? file : "", group.text, outcome->subject ? outcome->subject : ""};
    size_t start = job->warnings.length;
    ep_text_format(&job->warnings, "%c", outcome->has_result ? CAVEAT : NO_RESULT);
    for (size_t i = 0; i < EP_COUNT(parts); i++)
        if (*parts[i])
            ep_text_format(&job->warnings, "%s: ", parts[i]);
    ep_write_note(note, session->figure.language, &job->warnings);
    if (job->warnings.failed)
        return;
    size_t length = ++job->warnings.length - start; /* with its terminator */
    /* Several laws often fail for one reason. */
    if (start >= length &&
        memcmp(job->warnings.bytes + start - length, job->warnings.bytes + start, length) == 0)
        job->warnings.length = start;
}

void ep_judge_row(ep_job *job, ep_row_outcome outcome)
{
    job->has_result |= outcome.has_result;
    job->has_failed |= !outcome.is_alternative && ep_note_is_grave(outcome.note);
    bool only_if_grave = job->session->tool->writes_records && outcome.has_result;
    if (ep_note_is_empty(outcome.note) || (only_if_grave && outcome.is_alternative))
        return;

    ep_gravity least = only_if_grave ? EP_GRAVE : EP_PLAIN;
    if (!outcome.has_result && !outcome.is_alternative)
        least = EP_QUIET;
    ep_note warning = ep_note_select(outcome.note, least, &job->doubts); /* the reader has said those */
    if (!ep_note_is_empty(&warning))
        add_warning(job, &outcome, &warning);
}

void ep_answer(ep_job *job, const char *sentence, const ep_note *note)
{
    if (!ep_wants_answer(job))
        return;
    ep_label group = job->groups ? ep_group_name(job->groups, job->group) : (ep_label){""};
    ep_label words = ep_join(
        sentence ? sentence : EP_SAY(NO_ANSWER), ". ",
        sentence && (ep_note_is_grave(note) || ep_note_is_grave(&job->doubts)) ? EP_SAY(HEED_CAVEAT) : "");
    ep_text plain = {0};
    ep_translate(ep_view_of(*group.text ? EP_SAY(ABOUT, group.text, words.text) : words.text),
                 job->session->figure.language, &plain);
    ep_text_add(&plain, ".");
    ep_text_add_wrapped(&job->answers, ep_text_string(&plain), 0, *group.text ? 4 : 0, ep_terminal_width());
    job->answers.failed |= plain.failed;
    ep_text_free(&plain);
}

bool ep_relieve(ep_job *job, ep_error *error)
{
    return !job->alone || job->rows.text.length < RELIEF_BYTES || ep_emit(job->session, &job->rows, error);
}

static void work(void *context, size_t index, unsigned worker)
{
    const round_of_jobs *round = context;
    ep_job *job = &round->jobs[index];
    const ep_session *session = job->session;
    const ep_heading *heading = &session->campaign.heading;
    size_t first = round->first + index * round->groups_a_job;
    job->workspace = &job->session->workspaces[worker];
    for (size_t i = first; i < first + round->groups_a_job && i < round->count && !job->stopped; i++) {
        job->index = job->group = i;
        job->doubts = session->input.doubts;
        ep_add_group_doubts(heading, i, &job->doubts);
        /* The unit is for the next tool, which reads no table. */
        if (session->tool->writes_records && session->campaign.size && job->rows.columns->format != EP_TABLE)
            ep_note_unit(heading->variable, ep_group_unit(heading, i), &job->doubts);
        job->stopped = !round->task(job, round->context, &job->error);
    }
}

static bool deliver(ep_job *job, ep_error *error)
{
    ep_session *session = job->session;
    if (job->stopped) {
        *error = job->error;
        return false;
    }
    if (job->warnings.failed || job->answers.failed)
        return EP_NO_MEMORY(error);
    if (job->answers.length)
        ep_text_add(&session->output.answers, job->answers.bytes);
    /* On a terminal the notes already stand under the table, or in the prose. */
    bool in_sight = job->warnings.length && !session->tool->writes_page &&
                    (session->output.columns.format == EP_TABLE || job->prose.length) && ep_on_terminal() &&
                    isatty(STDERR_FILENO) && !session->output.streaming;
    for (size_t at = 0; at < job->warnings.length; at += strlen(job->warnings.bytes + at) + 1)
        if (!(in_sight && job->warnings.bytes[at] == CAVEAT) && session->notes_shown++ < MOST_WARNINGS)
            ep_say(session, job->warnings.bytes + at + 1);
    session->has_result |= job->has_result;
    session->has_failed |= job->has_failed;
    bool written = ep_emit(session, &job->rows, error) && ep_emit_bytes(session, &job->prose, error);
    job->warnings.length = job->prose.length = job->answers.length = 0;
    return written;
}

bool ep_run_groups(ep_session *session, const ep_groups *groups, size_t count, ep_group_task *task,
                   const void *context, ep_error *error)
{
    unsigned threads = session->workspaces[0].threads;
    round_of_jobs round = {.jobs = ep_allocate_zeros(JOBS_A_ROUND, sizeof(ep_job)),
                           .task = task,
                           .context = context,
                           .count = count,
                           .groups_a_job = GSL_MIN(1 + count / JOBS_A_ROUND, MOST_GROUPS_A_JOB)};
    if (!round.jobs)
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < JOBS_A_ROUND && i < count; i++)
        round.jobs[i] = (ep_job){.session = session,
                                 .groups = groups,
                                 .rows = {.columns = &session->output.columns},
                                 .alone = count == 1};
    session->output.takes_answers =
        session->output.columns.format == EP_TABLE && count <= MOST_ANSWERED && ep_on_terminal();
    /* Threads go over the groups, or else within the one. */
    session->workspaces[0].threads = count == 1 ? threads : 1;
    bool done = !session->output.columns.failed || EP_NO_MEMORY(error);
    for (; done && round.first < count; round.first += JOBS_A_ROUND * round.groups_a_job) {
        size_t jobs = GSL_MIN(1 + (count - round.first - 1) / round.groups_a_job, JOBS_A_ROUND);
        ep_report_progress(&session->reporter, count == 1 ? "" : "groups done", round.first);
        ep_parallel_for(jobs, threads, work, &round);
        for (size_t i = 0; done && i < jobs; i++)
            done = deliver(&round.jobs[i], error);
    }
    session->workspaces[0].threads = threads;
    if (session->notes_shown > MOST_WARNINGS)
        ep_report(&session->reporter, "and %zu more warnings; see the column 'note'",
                  session->notes_shown - MOST_WARNINGS);
    session->notes_shown = 0;
    for (size_t i = 0; i < JOBS_A_ROUND && i < count; i++) {
        ep_text_free(&round.jobs[i].rows.text);
        ep_text_free(&round.jobs[i].prose);
        ep_text_free(&round.jobs[i].warnings);
        ep_text_free(&round.jobs[i].answers);
    }
    free(round.jobs);
    return done;
}

bool ep_run_campaign(ep_session *session, ep_group_task *task, const void *context, ep_error *error)
{
    return ep_run_groups(session, &session->campaign.heading.groups, ep_group_count(&session->campaign), task,
                         context, error);
}
