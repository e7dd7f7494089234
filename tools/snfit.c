#include "cli/tool.h"
#include "fit/choice.h"
#include "plot/design_plots.h"
#include "record/record.h"

/* The risk at which the models are compared. */
#define LOW_RISK 0.05

typedef struct {
    const char *stress, *laws;
    ep_numbers at;
    ep_sn_request request;
    ep_fit_request families;
    ep_sn_plot *plots; /* NULL without a picture */
} settings;

static const ep_option options[] = {
    {"stress", 0, "COL", ep_take_text, offsetof(settings, stress),
     "each specimen's stress; --column is its life"},
    {"at", 0, "LIST", ep_take_positives, offsetof(settings, at), "the lives at which the strength is wanted"},
    {"slope", 0, "M", ep_take_positive, offsetof(settings, request.slope),
     "life varies as stress^-M; this is tested"},
    {"model", 0, EP_SN_MODEL_NAMES, ep_take_choice, offsetof(settings, request.kind),
     "all specimens; those at stresses above every run-out; an up-and-down test. Default: those that the "
     "data support"},
    {"law", 'l', "LIST", ep_take_text, offsetof(settings, laws),
     EP_SN_LAWS " (default); for a staircase also normal"},
    {0},
};

static size_t find_lowest(const ep_sn_models *models, const ep_fit *fits)
{
    ep_candidate candidates[EP_MOST_LAWS];
    for (size_t i = 0; i < models->count; i++)
        candidates[i] = (ep_candidate){
            .caution = ep_law_is_sound(&fits[i].law) ? -ep_law_quantile(&fits[i].law, LOW_RISK) : NAN,
            .ruled_out = models->items[i].ruled_out};
    return ep_choose_safest(candidates, models->count).index;
}

static void put_model(ep_job *job, const ep_sn_model *model, const ep_fit *fit, double life, bool is_best)
{
    const ep_heading *heading = &job->session->campaign.heading;
    bool has_line = model->kind != EP_STAIRCASE && ep_law_is_sound(&model->fit.law);
    const ep_law *law = &model->fit.law;
    ep_rows *rows = ep_begin_row(job);
    ep_put_record(rows, ep_size_label(heading).text, fit);
    EP_PUT_NUMBERS(rows, life, model->slope, model->slope_low, model->slope_high,
                   has_line ? log10(ep_law_quantile(law, 0.5)) + model->slope * log10(model->reference) : NAN,
                   has_line ? law->shape : NAN, model->bend_p);
    ep_put_text(rows, is_best ? "yes" : "no");
    ep_note note = ep_job_note(job, &fit->note);
    ep_put_note(rows, &note);
    ep_put_flags(rows, &note);
    ep_judge_row(job, (ep_row_outcome){.subject = ep_join(ep_law_name(law), ", ", fit->method).text,
                                       .note = &note,
                                       .has_result = ep_law_is_sound(&fit->law),
                                       .is_alternative = !is_best});
}

/* Each model is drawn once, by the best row's law, and that row's first. */
static bool keep_for_picture(ep_job *job, const settings *chosen, const ep_sn_models *models, size_t best,
                             ep_error *error)
{
    ep_sn_plot *plot = &chosen->plots[job->group];
    double first = INFINITY, last = 0;
    for (size_t i = 0; i < chosen->at.count; i++) {
        first = fmin(first, chosen->at.items[i]);
        last = fmax(last, chosen->at.items[i]);
    }
    plot->specimens = ep_job_specimens(job);
    for (size_t i = 0; i < models->count; i++) {
        const ep_sn_model *model = &models->items[(best + i) % models->count];
        if (model->fit.law.family == models->items[best].fit.law.family && ep_law_is_sound(&model->fit.law) &&
            !ep_trace_sn_model(&plot->specimens, model, first, last, (ep_level){NAN, NAN, false},
                               job->workspace, &plot->curves[plot->count++], error))
            return false;
    }
    return true;
}

static bool fit_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    const char *unit = job->session->campaign.heading.size_unit;
    for (const double *life = chosen->at.items; life < chosen->at.items + chosen->at.count; life++) {
        ep_sn_models models;
        ep_fit fits[EP_MOST_LAWS];
        if (!ep_fit_sn_models(&specimens, &chosen->request, &chosen->families, *life, job->workspace, &models,
                              error))
            return false;
        for (size_t i = 0; i < models.count; i++)
            fits[i] = ep_strength_at_life(&models.items[i], *life);
        size_t best = find_lowest(&models, fits);
        for (size_t i = 0; i < models.count; i++)
            put_model(job, &models.items[i], &fits[i], *life, i == best && ep_law_is_sound(&fits[i].law));
        ep_answer(job,
                  ep_law_is_sound(&fits[best].law)
                      ? EP_SAY(MEDIAN_AT, ep_law_quantile(&fits[best].law, 0.5),
                               ep_label_of("%s%s", *unit ? " " : "", unit).text, *life)
                      : NULL,
                  &fits[best].note);
        ep_sn_plot *plot = chosen->plots ? &chosen->plots[job->group] : NULL;
        if (plot && life == chosen->at.items && !keep_for_picture(job, chosen, &models, best, error))
            return false;
        if (plot && plot->mark_count < EP_MOST_LAWS && ep_law_is_sound(&fits[best].law)) {
            plot->marks[plot->mark_count].life = *life;
            plot->marks[plot->mark_count++].stress = ep_law_quantile(&fits[best].law, 0.5);
        }
    }
    return true;
}

static bool choose_laws(settings *chosen, ep_error *error)
{
    if (!ep_request_laws(&chosen->families, chosen->laws ? chosen->laws : EP_SN_LAWS, error))
        return false;
    for (size_t i = 0; i < chosen->families.count; i++)
        if (!ep_view_among(ep_view_of(chosen->families.families[i]->name), "lognormal|weibull|normal"))
            return EP_FAIL(error, EP_BAD_CALL,
                           "--law takes lognormal and weibull, and for a staircase normal");
    return ep_check_sn_request(&chosen->request, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    const ep_heading *heading = &session->campaign.heading;
    session->selection.size = chosen->stress;
    chosen->families.confidence = session->confidence;
    if (!chosen->stress || !chosen->at.count)
        return EP_FAIL(error, EP_BAD_CALL,
                       "give --stress COL for the specimens' stresses, and --at LIST for the lives");
    if (!choose_laws(chosen, error) || !ep_read_campaign(session, error))
        return false;
    size_t count = ep_group_count(&session->campaign);
    ep_set_columns(session, &heading->groups,
                   EP_RECORD_COLUMNS
                   " life slope slope_low slope_high log10_constant life_shape bend_p best note flags",
                   3);
    bool done = ep_keep_for_picture(session, &chosen->plots, count, sizeof *chosen->plots, error) &&
                ep_run_campaign(session, fit_group, chosen, error) &&
                (!ep_wants_plot(session) || ep_figure_can_show(count, error));
    if (done && ep_wants_plot(session))
        ep_draw_sn_diagram(&session->figure, heading, chosen->plots, count);
    free(chosen->plots);
    return done;
}

static const ep_tool tool = {
    .name = "snfit",
    .purpose = "the fatigue strength at a given life",
    .description =
        "Fits the S–N line of specimens that were run at several stresses, and gives the fit record of the "
        "strength at a life, ready for safety and ruin. For a confidence bound, give safety the specimens.",
    .columns = EP_RECORD_MEANINGS
    "life: at which the record gives the strength. method is sn-line, sn-finite or staircase\n"
    "slope, slope_low, slope_high: the m of life = C/stress^m, and the confidence interval that the "
    "specimens give it, also where it is fixed\n"
    "log10_constant, life_shape: log10 C for the median life; and the shape of the law of life\n"
    "bend_p: of the test that the line is straight\n"
    "best: yes for the lowest 5 % quantile that the data do not rule out\n"
    "note: which specimens count, and what to beware of" EP_FLAGS_MEANING,
    .examples = "snfit -c cycles --stress range --censored runout --at 2e6 welds.csv -o sn.svg\n"
                "snfit -c cycles --stress load --at 1e7 --model staircase steps.csv",
    .takes = EP_TAKES_COLUMNS | EP_TAKES_COUNT | EP_TAKES_CENSORED | EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .writes_records = true,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){.request = EP_NO_SN_REQUEST}, argc, argv);
}
