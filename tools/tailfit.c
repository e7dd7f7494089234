#include "base/memory.h"
#include "checks/independence.h"
#include "cli/tool.h"

typedef struct {
    ep_tail_request request;
    int side;
    bool scan;
} settings;

static const ep_option options[] = {
    {"tail", 0, "SHARE", ep_take_share, offsetof(settings, request.share),
     "of the sample (default 10%, and 30 specimens at least); 1 is all of it"},
    {"side", 0, "low|high", ep_take_choice, offsetof(settings, side), "high looks for a ceiling over loads"},
    {"scan", 0, NULL, ep_take_switch, offsetof(settings, scan),
     "a row for each of several shares, to see whether the answer is stable"},
    {0},
};

static void put_tail(ep_job *job, const ep_tail *tail)
{
    ep_rows *rows = ep_begin_row(job);
    ep_put_record(rows, job->session->campaign.heading.variable, &tail->fit);
    EP_PUT_NUMBERS(rows, tail->tail_n, tail->fit.tail_limit);
    ep_put_text(rows, tail->verdict);
    EP_PUT_NUMBERS(rows, tail->minimum, tail->fit.end_bound, tail->p_value);
    ep_put_text(rows, tail->weight);
    ep_note note = ep_job_note(job, &tail->fit.note);
    ep_put_note(rows, &note);
    ep_put_text(rows, tail->fit.high_tail ? "high" : "low");
    EP_PUT_NUMBERS(rows, tail->tail_n / tail->fit.n, tail->fit.resolution);
    ep_put_flags(rows, &note);
    ep_judge_row(job, (ep_row_outcome){.note = &note, .has_result = ep_law_is_sound(&tail->fit.law)});
}

static void answer(ep_job *job, const ep_tail *tail)
{
    double confidence = 100 * tail->confidence;
    const char *found = tail->fit.high_tail
                            ? EP_SAY(A_CEILING, tail->minimum, confidence, tail->fit.end_bound)
                            : EP_SAY(A_FLOOR, tail->minimum, confidence, tail->fit.end_bound);
    const char *none = tail->fit.high_tail ? EP_SAY(NO_CEILING) : EP_SAY(NO_FLOOR);
    ep_answer(job, isnan(tail->tail_n) ? NULL : isnan(tail->minimum) ? none : found, &tail->fit.note);
}

static bool judge_group(ep_job *job, const void *context, ep_error *error)
{
    static const double shares[] = {0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1};
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_tail_request request = chosen->request;
    ep_analysis analysis;
    ep_tail tail = {.tail_n = 0}, usual;
    ep_note seen = {0};
    bool done = ep_analyse(&analysis, &specimens, &(ep_fit_request){0}, job->workspace, error) &&
                ep_check_independence(&specimens, &seen, error);
    for (size_t i = 0; done && i < (chosen->scan ? EP_COUNT(shares) : 1) && !isnan(tail.tail_n); i++) {
        double previous = tail.tail_n;
        if (chosen->scan)
            request.share = shares[i];
        done = ep_fit_tail(&analysis.sample, &request, &tail, error);
        ep_note_merge(&tail.fit.note, &seen, NULL);
        if (done && tail.tail_n != previous)
            put_tail(job, &tail);
        if (i == 0 || request.share == chosen->request.share)
            usual = tail;
    }
    if (done && !chosen->scan)
        answer(job, &tail);
    ep_hand_to_paper(job, &analysis, done ? &usual : NULL);
    return done;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    chosen->request.high_side = chosen->side == 1;
    chosen->request.confidence = session->confidence;
    if (session->confidence <= 0.5)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--confidence must be above 50%%, or any sample would show a minimum");
    if (!ep_exclude(session, "scan", "tail", "the scan chooses the shares", error))
        return false;
    if (!ep_read_campaign(session, error) || !ep_prepare_paper(session, error))
        return false;
    ep_set_columns(
        session, &session->campaign.heading.groups,
        EP_RECORD_COLUMNS
        " tail_n tail_limit verdict minimum minimum_low p_value tail note side share resolution flags",
        2);
    if (!ep_run_campaign(session, judge_group, chosen, error))
        return false;
    return !ep_wants_plot(session) ||
           ep_draw_on_paper(session,
                            &(ep_paper){.paper = &ep_normal, .down_to = 1e-6, .high_side = chosen->side == 1},
                            0, error);
}

static const ep_tool tool = {
    .name = "tailfit",
    .purpose = "find out whether the strength has a floor",
    .description = "Fits the low tail alone, and says whether it bends towards a minimum strength above "
                   "zero. Its record is the law of the tail, bounded only when a minimum is detected. No "
                   "sample can prove that weaker specimens never occur.",
    .columns = EP_RECORD_MEANINGS
    "tail_n, tail_limit, share: the specimens in the tail, the value up to which its law holds, and their "
    "share of the sample\n"
    "verdict: detected, not-detected, or too-few (under 30 specimens, or under five different values)\n"
    "minimum, minimum_low: only when detected: the floor, and its one-sided lower confidence bound given the "
    "detection, which is 0 after a bare one. With --side high: the ceiling and its upper bound\n"
    "p_value: of the hypothesis that there is no minimum above zero; empty when a second population or a bad "
    "fit voids the test\n"
    "tail: lighter than, heavier than, or compatible with (gaussian) the normal law of the middle half\n"
    "note, side, resolution: what to beware of, the end that was fitted, and the rounding that was given or "
    "found" EP_FLAGS_MEANING,
    .examples = "tailfit -c yield steel.csv --plot tail.svg\n"
                "tailfit -c yield steel.csv | safety --risk 1e-6\n"
                "tailfit -c speed --side high --scan wind.csv",
    .takes = (EP_TAKES_ANY_DATA & ~EP_TAKES_PROOF_LOAD) | EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .writes_records = true,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){.request = EP_USUAL_TAIL}, argc, argv);
}
