/* Keeps what the groups' work has found, so that a picture computes nothing again. */
#include "cli/session.h"

#include "base/memory.h"
#include "fit/joint.h"

bool ep_keep_for_picture(const ep_session *session, void *address, size_t count, size_t item_size,
                         ep_error *error)
{
    bool wanted = (session->plot || session->always_draws) && count <= EP_MOST_SERIES;
    void *items = wanted ? ep_allocate_zeros(count, item_size) : NULL;
    memcpy(address, &items, sizeof items);
    return items || !wanted || EP_NO_MEMORY(error);
}

bool ep_prepare_paper(ep_session *session, ep_error *error)
{
    return ep_keep_for_picture(session, &session->paper_groups, ep_group_count(&session->campaign),
                               sizeof *session->paper_groups, error);
}

void ep_hand_to_paper(ep_job *job, ep_analysis *analysis, const ep_tail *tail)
{
    if (!job->session->paper_groups) {
        ep_analysis_free(analysis);
        return;
    }
    ep_paper_group *group = &job->session->paper_groups[job->group];
    group->analysis = *analysis;
    group->name = ep_group_name(job->groups, job->group);
    group->has_tail = tail != NULL;
    if (tail)
        group->tail = *tail;
}

static bool complete_group(ep_session *session, const ep_paper *paper, double confidence, size_t index,
                           ep_error *error)
{
    ep_paper_group *group = &session->paper_groups[index];
    ep_specimens specimens = ep_campaign_group(&session->campaign, index);
    if (paper->paper && paper->paper->axis != EP_LINEAR && ep_sample_least(&group->analysis.sample) <= 0)
        return EP_FAIL(error, EP_BAD_DATA, "%s; use --paper normal", ep_first_nonpositive(&specimens).text);
    if (!ep_analyse_frequencies(&group->analysis, error))
        return false;
    if (group->analysis.mode_count && group->analysis.count)
        return ep_trace_joint(&group->analysis, &group->joint, error);
    if (confidence == 0 || ep_group_count(&session->campaign) > EP_MOST_BANDS)
        return true;
    if (ep_find_band(&group->analysis, confidence, paper->down_to, session->workspaces, &group->band, error))
        return true;
    if (error->fault == EP_NO_RESULT)
        ep_report(&session->reporter, "no confidence band: %s", error->message);
    return error->fault == EP_NO_RESULT;
}

bool ep_draw_on_paper(ep_session *session, const ep_paper *paper, double confidence, ep_error *error)
{
    size_t count = ep_group_count(&session->campaign);
    if (!ep_figure_can_show(count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        if (!complete_group(session, paper, confidence, i, error))
            return false;
    return ep_draw_paper(&session->figure, paper, ep_heading_label(&session->campaign.heading).text,
                         session->paper_groups, count, error);
}

void ep_warn_of_missing_lines(ep_job *job, const ep_analysis *analysis)
{
    for (const ep_mode *mode = analysis->modes; mode && mode < analysis->modes + analysis->mode_count; mode++)
        if (mode->analysis.count && !ep_law_is_sound(&mode->analysis.fits->law))
            ep_judge_row(job,
                         (ep_row_outcome){.subject = ep_label_of("no line for mode %s", mode->label).text,
                                          .note = &mode->analysis.fits->note});
    for (const ep_fit *fit = analysis->fits; fit < analysis->fits + analysis->count; fit++) {
        job->has_failed |= fit->best && ep_note_is_grave(&fit->note);
        if (!ep_law_is_sound(&fit->law))
            ep_judge_row(job,
                         (ep_row_outcome){.subject = ep_label_of("no %s line", fit->law.family->name).text,
                                          .note = &fit->note});
    }
}

void ep_free_paper(ep_session *session)
{
    for (size_t i = 0; session->paper_groups && i < ep_group_count(&session->campaign); i++) {
        ep_analysis_free(&session->paper_groups[i].analysis);
        free(session->paper_groups[i].joint);
    }
    free(session->paper_groups);
}
