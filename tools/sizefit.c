#include "base/memory.h"
#include "cli/tool.h"
#include "plot/campaign_plots.h"
#include "record/record.h"
#include "record/size_table.h"
#include "size/models.h"

typedef struct {
    const char *size;
    ep_numbers at;
    int model;
} settings;

static const ep_option options[] = {
    {"size", 0, "COL", ep_take_text, offsetof(settings, size), "each specimen's length, area or volume"},
    {"at", 0, "LIST", ep_take_positives, offsetof(settings, at), "the members' sizes, in the same unit"},
    {"model", 0, EP_SIZE_MODEL_NAMES, ep_take_choice, offsetof(settings, model),
     "Weibull with the exponent -1/modulus (default); Weibull with a free exponent; or a normal law whose "
     "mean and cov each follow a power, which also takes rows of n, mean and sd or mean_dev"},
    {0},
};

typedef struct {
    const settings *chosen;
    const ep_heading *heading;
    bool of_summaries;
    ep_size_plot *plots; /* NULL without a picture */
} task;

static bool fit_group(ep_job *job, const void *context, ep_error *error)
{
    const task *own = context;
    ep_size_plot group = {.classes = NULL};
    if (own->of_summaries) {
        group.classes = ep_size_table_of(own->heading, job->group, &group.class_count);
        ep_fit_prot_model(group.classes, group.class_count, job->session->confidence, &group.effect);
    } else {
        group.specimens = ep_job_specimens(job);
        if (!ep_fit_size_effect(&group.specimens, (ep_size_model)own->chosen->model, job->session->confidence,
                                job->workspace, &group.effect, error))
            return false;
    }
    for (size_t i = 0; i < own->chosen->at.count; i++) {
        ep_fit fit = ep_fit_at_size(&group.effect, own->chosen->at.items[i]);
        ep_rows *rows = ep_begin_row(job);
        ep_put_record(rows, own->heading->variable, &fit);
        EP_PUT_NUMBERS(rows, own->chosen->at.items[i], group.effect.exponent, group.effect.weakest_link_p);
        ep_note note = ep_job_note(job, &fit.note);
        ep_put_note(rows, &note);
        EP_PUT_NUMBERS(rows, group.effect.cov_exponent, group.effect.exponent_low,
                       group.effect.exponent_high);
        ep_put_flags(rows, &note);
        ep_answer(job, ep_law_is_sound(&fit.law) ? EP_SAY(MEAN_AT, own->chosen->at.items[i], fit.mean) : NULL,
                  &note);
        ep_judge_row(job, (ep_row_outcome){.note = &note, .has_result = ep_law_is_sound(&fit.law)});
    }
    if (own->plots)
        own->plots[job->group] = group;
    return true;
}

static bool fit_groups(ep_session *session, task *own, ep_error *error)
{
    const ep_groups *groups = &own->heading->groups;
    if (!ep_keep_for_picture(session, &own->plots, groups->labels.count, sizeof *own->plots, error))
        return false;
    ep_set_columns(session, groups,
                   EP_RECORD_COLUMNS
                   " size exponent weakest_link_p note cov_exponent exponent_low exponent_high flags",
                   2);
    bool done =
        ep_run_groups(session, groups, groups->labels.count, fit_group, own, error) &&
        (!ep_wants_plot(session) || ep_draw_sizes(&session->figure, own->heading, own->plots,
                                                  own->chosen->at.items, own->chosen->at.count, error));
    free(own->plots);
    return done;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    const settings *chosen = context;
    const char *column = ep_first_column(&session->selection);
    session->selection.size = chosen->size;
    if (!chosen->size || !chosen->at.count)
        return EP_FAIL(error, EP_BAD_CALL,
                       "give --size COL for the specimens' sizes, and --at LIST for the members'");
    if (chosen->model == EP_PROT_MODEL &&
        !ep_refuse(session, "proof-load", "needs the likelihood, so --model prot cannot honour it", error))
        return false;
    if (!ep_input_open(&session->input, error))
        return false;
    if (!ep_holds_size_summaries(&session->input.table) ||
        (column && !ep_view_among(ep_view_of(column), "mean")))
        return ep_read_campaign(session, error) &&
               fit_groups(session, &(task){.chosen = chosen, .heading = &session->campaign.heading}, error);
    if (chosen->model != EP_PROT_MODEL)
        return EP_FAIL(error, EP_BAD_CALL,
                       "these rows are summaries (n, mean, deviation), which only --model prot takes");
    ep_heading summaries = {0};
    bool done =
        ep_refuse(session, "count|censored", "is for specimens, and these rows are summaries", error) &&
        ep_size_table_read(&summaries, &session->input, &session->selection, error) &&
        fit_groups(session, &(task){.chosen = chosen, .heading = &summaries, .of_summaries = true}, error);
    ep_heading_free(&summaries);
    return done;
}

static const ep_tool tool = {
    .name = "sizefit",
    .purpose = "from small specimens to a large member",
    .description = "Fits specimens of several sizes, and gives the fit record of a member of another size, "
                   "ready for safety and ruin. The scale varies as size^exponent.",
    .columns = EP_RECORD_MEANINGS
    "size, exponent: the member's size, and the power of size that the scale follows (the mean, in Prot's "
    "model)\n"
    "weakest_link_p: of the likelihood-ratio test that the exponent is -1/modulus\n"
    "note: whether the model is rejected, and how far the size lies outside those tested\n"
    "exponent_low, exponent_high: its confidence interval. A size outside those tested has no result if the "
    "two ends give strengths more than fivefold apart\n"
    "cov_exponent: in Prot's model, the power of size that the relative deviation follows" EP_FLAGS_MEANING,
    .examples = "sizefit -c strength --size length --at 1000 fibres.csv | safety --risk 1e-3\n"
                "sizefit --model prot --size volume --by material --at 1e5 sizes.csv",
    .takes = EP_TAKES_COLUMNS | EP_TAKES_COUNT | EP_TAKES_CENSORED | EP_TAKES_PROOF_LOAD |
             EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .writes_records = true,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
