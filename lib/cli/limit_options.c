#include "cli/limit_options.h"

#include "base/memory.h"
#include "limit/method.h"

#define AT(member) offsetof(ep_limit_settings, member)

const ep_option ep_limit_options[] = {
    EP_HEADING_ROW("The level of safety, in one of three ways"),
    {"rule", 0, "NAME", ep_take_text, AT(rule), "a standard's: " EP_RULE_NAMES},
    {"risk", 0, "LIST", ep_take_probabilities, AT(risks),
     "your own: the share that may be weaker than the limit"},
    {"confidence", 0, "C", ep_take_probability, AT(request.criterion.confidence),
     "for --risk: how surely the limit must hold, as 95%"},
    {"k", 'k', "LIST", ep_take_positives, AT(ks), "Prot's: the mean less k deviations"},
    {"deviation", 0, "KIND", ep_take_text, AT(deviation),
     "for -k: sd (default), mean, low, low-median or lowest:10%"},
    EP_HEADING_ROW("The law and the factor"),
    {"law", 'l', "LIST|LAW", ep_take_text, AT(laws),
     "laws by name, or none, anova, anova-weibull, tail, table; or in place of input a law such as "
     "normal:mean=300,sd=30,n=12, or a file of records"},
    {"gamma", 0, "G", ep_take_positive, AT(request.criterion.gamma), "admissible = limit/G (default 1)"},
    {"side", 0, "low|high", ep_take_choice, AT(side),
     "high gives upper limits, for loads: the risk lies above, and gamma multiplies"},
    {"known-cov", 0, "V", ep_take_positive, AT(request.criterion.known_cov),
     "the coefficient of variation is known to be V"},
    {"least-cov", 0, "V", ep_take_nonnegative, AT(request.criterion.least_cov),
     "take it as at least V, in place of the rule's floor"},
    {"modified-cv", 0, NULL, ep_take_switch, AT(request.criterion.modified_cv),
     "raise it as CMH-17 does, to 6% or more"},
    {"pool", 0, "COL", ep_take_text, AT(pool), "conditions that share their scatter"},
    {"tail", 0, "SHARE", ep_take_share, AT(request.tail_share), "for --law tail (default 10%)"},
    EP_HEADING_ROW("Fatigue, and members of another size"),
    {"stress", 0, "COL", ep_take_text, AT(stress), "each specimen's, in fatigue; --column is then its life"},
    {"size", 0, "COL", ep_take_text, AT(size), "each specimen's length, area or volume"},
    {"at", 0, "SIZE|LIFE", ep_take_positive, AT(request.at), "the member's, for which the limit is wanted"},
    {"slope", 0, "M", ep_take_positive, AT(request.fatigue.slope),
     "for --stress: the slope of the S–N line is M"},
    {"model", 0, EP_SN_MODEL_NAMES, ep_take_choice, AT(request.fatigue.kind), "for --stress, as in snfit"},
    {"size-ratio", 0, "M", ep_take_positive, AT(request.criterion.member.size_ratio),
     "the member fails with the weakest of M specimens"},
    {"load-chance", 0, "PC", ep_take_share, AT(request.criterion.member.load_chance),
     "that the load ever acts"},
    {"model-risk", 0, "R", ep_take_nonnegative, AT(request.criterion.member.model_risk),
     "that the calculation itself is wrong"},
    EP_HEADING_ROW("What is shown"),
    {0},
};

static bool plan(const ep_session *session, ep_limit_settings *chosen, ep_error *error)
{
    ep_request *request = &chosen->request;
    ep_criterion *criterion = &request->criterion;
    for (int i = 0; i < EP_REQUEST_OPTIONS; i++)
        request->options |= (ep_options)(ep_given(session, ep_option_names[i]) != NULL) << i;
    request->names = ep_names_a_law(chosen->laws) ? NULL : chosen->laws;
    criterion->high_side = chosen->side == 1;
    criterion->k = chosen->ks.count ? chosen->ks.items[0] : NAN;
    criterion->risk = chosen->risks.count ? chosen->risks.items[0] : NAN;
    if (chosen->rule && !(criterion->rule = ep_rule_named(chosen->rule)))
        return EP_FAIL(error, EP_BAD_CALL, "no rule is named '%.60s'; there are " EP_RULE_NAMES,
                       chosen->rule);
    return (!chosen->deviation || ep_read_deviation(chosen->deviation, criterion, error)) &&
           ep_plan_limits(request, error) &&
           ep_exclude(session, "explain", "format", "a calculation note is prose", error);
}

static bool read_sources(ep_session *session, ep_limit_settings *chosen, ep_error *error)
{
    ep_sources *sources = &chosen->sources;
    if (chosen->laws && !chosen->request.names) {
        chosen->best = true;
        return ep_refuse_input(session, "--law gives the law", error) &&
               ep_refuse(session, "pool|size|stress", "needs the specimens", error) &&
               ep_sources_from_law(sources, chosen->laws, &chosen->request, &session->reporter, error);
    }
    if (ep_uses_method(&chosen->request, &ep_by_table))
        return ep_sources_from_tables(sources, &session->input, &session->selection, error);
    if (!ep_input_open(&session->input, error))
        return false;
    if (ep_holds_records(&session->input.table))
        return ep_refuse(session, EP_SPECIMEN_OPTIONS "|tail|size|stress|pool",
                         "is for specimens, and the input holds fit records; give it to fitdist, or give the "
                         "specimens",
                         error) &&
               ep_sources_from_records(sources, &session->input, error);
    session->selection.size = chosen->stress ? chosen->stress : chosen->size;
    return (!chosen->pool || ep_take_names(NULL, chosen->pool, &session->selection.by, error)) &&
           ep_read_campaign(session, error) &&
           ep_sources_from_campaign(sources, &session->campaign, &chosen->request, error);
}

bool ep_prepare_limits(ep_session *session, ep_limit_settings *chosen, ep_error *error)
{
    if (!plan(session, chosen, error) || !read_sources(session, chosen, error))
        return false;
    chosen->level_count = chosen->rule ? 1 : chosen->ks.count + chosen->risks.count;
    if (!(chosen->levels = ep_allocate(chosen->level_count, sizeof *chosen->levels)))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < chosen->level_count; i++) {
        chosen->levels[i] = chosen->request;
        chosen->levels[i].criterion.k = chosen->ks.count ? chosen->ks.items[i] : NAN;
        chosen->levels[i].criterion.risk = chosen->risks.count ? chosen->risks.items[i] : NAN;
    }
    return true;
}

void ep_limit_settings_free(ep_limit_settings *chosen)
{
    free(chosen->levels);
    ep_sources_free(&chosen->sources);
}
