#include "cli/tool.h"

#include "checks/independence.h"
#include "record/record.h"

typedef struct {
    const char *laws;
    int method;
    bool unbias, best;
    ep_fit_request request;
} settings;

static const ep_option options[] = {
    {"law", 'l', "LIST", ep_take_text, offsetof(settings, laws),
     "of " EP_FITTED_LAW_NAMES "by default the first three"},
    {"method", 0, "usual|ml|rank", ep_take_choice, offsetof(settings, method),
     "usual: mean and n-1 deviation where the standards take them, else ml (maximum likelihood); rank: "
     "regression on plotting positions"},
    {"unbias", 0, NULL, ep_take_switch, offsetof(settings, unbias),
     "correct the Weibull modulus, as ASTM C1239 does"},
    {"best", 0, NULL, ep_take_switch, offsetof(settings, best), "keep only the law of the lowest AICc"},
    {0},
};

static void put_fit(ep_job *job, const char *mode, const ep_fit *fit)
{
    ep_rows *rows = ep_begin_row(job);
    if (mode)
        ep_put_text(rows, mode);
    ep_put_record(rows, job->session->campaign.heading.variable, fit);
    EP_PUT_NUMBERS(rows, fit->loglik, fit->aicc, fit->ad, fit->ad_p);
    ep_put_text(rows, fit->best ? "yes" : "no");
    for (int i = 0; i < EP_PARAMETERS; i++)
        EP_PUT_NUMBERS(rows, fit->low[i], fit->high[i]);
    ep_note note = ep_job_note(job, &fit->note);
    ep_put_note(rows, &note);
    ep_put_text(rows, ep_data_kind_name(fit->data));
    ep_put_number(rows, fit->resolution);
    ep_put_flags(rows, &note);
}

static void put_fits(ep_job *job, const settings *chosen, const char *mode, const ep_note *seen,
                     ep_analysis *analysis)
{
    const ep_fit *best = ep_best_fit(analysis->fits, analysis->count);
    if (!mode && chosen->request.count > 1 && ep_wants_answer(job)) {
        ep_note doubts = *seen;
        ep_note_merge(&doubts, best ? &best->note : seen, NULL);
        ep_answer(job, best ? EP_SAY(LIKELIEST_LAW, EP_SAY_CHOSEN(best->law.family->title)) : NULL, &doubts);
    }
    if (best && chosen->best)
        ep_note_dropped(analysis->fits, analysis->count, best, &analysis->fits[best - analysis->fits].note);
    for (ep_fit *fit = analysis->fits; fit < analysis->fits + analysis->count; fit++) {
        if (ep_law_is_sound(&fit->law))
            ep_note_merge(&fit->note, seen, NULL);
        const char *law = fit->law.family->has_threshold || fit->best ? fit->law.family->name : "";
        if (!chosen->best || fit == (best ? best : analysis->fits))
            put_fit(job, mode, fit);
        ep_judge_row(job,
                     (ep_row_outcome){
                         .subject = mode ? ep_join(ep_label_of("mode %s", mode).text, ": ", law).text : law,
                         .note = &fit->note,
                         .has_result = ep_law_is_sound(&fit->law),
                         .is_alternative = !fit->best});
    }
}

static bool fit_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_analysis analysis;
    ep_note seen = {0};
    bool done = ep_analyse(&analysis, &specimens, &chosen->request, job->workspace, error) &&
                ep_check_specimens(&specimens, &analysis, job->workspace, &seen, error);
    if (!analysis.mode_count)
        put_fits(job, chosen, specimens.mode ? "" : NULL, &seen, &analysis);
    for (size_t i = 0; i < analysis.mode_count; i++)
        put_fits(job, chosen, analysis.modes[i].label, &seen, &analysis.modes[i].analysis);
    ep_hand_to_paper(job, &analysis, NULL);
    return done;
}

static bool check_request(const ep_fit_request *request, ep_error *error)
{
    bool weibull = false;
    for (size_t i = 0; i < request->count; i++) {
        weibull = weibull || request->families[i] == &ep_weibull;
        if (request->method == EP_RANK_REGRESSION && request->families[i]->has_threshold)
            return EP_FAIL(error, EP_BAD_CALL, "--method rank fits two parameters, so it cannot fit %s",
                           request->families[i]->name);
    }
    return !request->unbias || (weibull && request->method != EP_RANK_REGRESSION) ||
           EP_FAIL(error, EP_BAD_CALL, "--unbias is for the law weibull, fitted by maximum likelihood");
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    ep_fit_request *request = &chosen->request;
    *request = (ep_fit_request){
        .method = (ep_fit_method)chosen->method, .unbias = chosen->unbias, .confidence = session->confidence};
    if (!ep_request_laws(request, chosen->laws, error) || !check_request(request, error))
        return false;
    if (request->method == EP_RANK_REGRESSION &&
        !ep_refuse(session, "proof-load", "needs the likelihood, so --method rank cannot honour it", error))
        return false;
    session->selection.any_order = true;
    if (!ep_exclude(session, "mode", "method|unbias", "each mode is fitted by its likelihood", error) ||
        !ep_read_campaign(session, error) || !ep_prepare_paper(session, error))
        return false;
    ep_add_group_columns(&session->output.columns, &session->campaign.heading.groups);
    if (session->selection.mode)
        ep_add_column(&session->output.columns, session->campaign.heading.batch_name);
    ep_set_columns(session, NULL,
                   EP_RECORD_COLUMNS " loglik aicc ad ad_p best location_low location_high scale_low "
                                     "scale_high shape_low shape_high note data resolution flags",
                   2);
    if (!ep_run_campaign(session, fit_group, chosen, error))
        return false;
    bool one_line = request->count == 1 && !request->families[0]->has_threshold;
    ep_paper paper = {.paper = one_line ? request->families[0] : &ep_normal};
    return !ep_wants_plot(session) || ep_draw_on_paper(session, &paper, session->confidence, error);
}

static const ep_tool tool = {
    .name = "fitdist",
    .purpose = "fit laws to test results",
    .description = "Fits laws to test results, tests each fit and marks the best. The rows are fit records, "
                   "which safety, ruin and probpaper read.",
    .columns = EP_RECORD_MEANINGS
    "loglik, aicc: the maximum of the log-likelihood, and Akaike's criterion for small samples\n"
    "ad, ad_p: the Anderson-Darling statistic of the usual estimates, and its p-value, which allows for the "
    "fitted parameters, rounding and censoring. Below 0.05 the law is called rejected\n"
    "best: yes for the lowest aicc\n"
    "location_low ... shape_high: confidence intervals, exact for a complete sample and two parameters, else "
    "by likelihood ratio\n"
    "note: why a row is empty, or what to beware of\n"
    "data: complete, censored, grouped or proof-loaded\n"
    "resolution: the rounding that was given or found" EP_FLAGS_MEANING,
    .examples = "fitdist -c strength tests.csv\n"
                "fitdist -c strength --by lot --best tests.csv | safety --risk 5%\n"
                "fitdist -l weibull -c cycles --censored status=runout fatigue.csv",
    .takes = EP_TAKES_MODE | EP_TAKES_ANY_DATA | EP_TAKES_CONFIDENCE | EP_TAKES_FORMAT,
    .writes_records = true,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
