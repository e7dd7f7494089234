#include "cli/limit_options.h"

const ep_option ep_limit_options[] = {
    {"k", 'k', "LIST", ep_take_positives, offsetof(ep_limit_request, ks), "the mean less k deviations"},
    {"deviation", 0, "KIND", ep_take_text, offsetof(ep_limit_request, deviation),
     "for -k: sd (default), mean, low, low-median or lowest:10%"},
    {"risk", 0, "LIST", ep_take_probabilities, offsetof(ep_limit_request, risks),
     "the value with this probability below it"},
    {"confidence", 0, "C", ep_take_probability, offsetof(ep_limit_request, criterion.confidence),
     "for --risk: its lower confidence bound"},
    {"side", 0, "low|high", ep_take_choice, offsetof(ep_limit_request, side),
     "high gives upper limits, for loads: the risk lies above, and gamma multiplies"},
    {"rule", 0, "NAME", ep_take_text, offsetof(ep_limit_request, rule), EP_RULE_NAMES},
    {"law", 'l', "LIST|LAW", ep_take_text, offsetof(ep_limit_request, laws),
     "laws by name, or none, anova, anova-weibull, tail, table; or in place of input a law such as "
     "normal:mean=300,sd=30,n=12, or a file of records"},
    {"tail", 0, "SHARE", ep_take_share, offsetof(ep_limit_request, tail_share),
     "for --law tail (default 10%)"},
    {"known-cov", 0, "V", ep_take_positive, offsetof(ep_limit_request, criterion.known_cov),
     "the coefficient of variation is known to be V"},
    {"least-cov", 0, "V", ep_take_nonnegative, offsetof(ep_limit_request, criterion.least_cov),
     "take it as at least V, in place of the rule's floor"},
    {"modified-cv", 0, NULL, ep_take_switch, offsetof(ep_limit_request, criterion.modified_cv),
     "raise it as CMH-17 does, to 6% or more"},
    {"pool", 0, "COL", ep_take_text, offsetof(ep_limit_request, pool), "conditions that share their scatter"},
    {"gamma", 0, "G", ep_take_positive, offsetof(ep_limit_request, criterion.gamma),
     "admissible = limit/G (default 1)"},
    {"size", 0, "COL", ep_take_text, offsetof(ep_limit_request, size),
     "each specimen's length, area or volume"},
    {"at", 0, "SIZE", ep_take_positive, offsetof(ep_limit_request, at_size),
     "the member's, for which the limit is wanted"},
    {"size-ratio", 0, "M", ep_take_positive, offsetof(ep_limit_request, criterion.member.size_ratio),
     "the member fails with the weakest of M specimens"},
    {"load-chance", 0, "PC", ep_take_share, offsetof(ep_limit_request, criterion.member.load_chance),
     "that the load ever acts"},
    {"model-risk", 0, "R", ep_take_nonnegative, offsetof(ep_limit_request, criterion.member.model_risk),
     "that the calculation itself is wrong"},

    {0},
};

static bool check_level_options(const ep_session *session, ep_error *error)
{
    if (!ep_given(session, "k|risk|rule"))
        return EP_FAIL(error, EP_BAD_CALL,
                       "the level of safety is yours to choose: give --risk P, -k K or --rule NAME");
    if (!ep_exclude(session, "rule", "k|risk|confidence|" EP_MEMBER_OPTIONS,
                    "a rule fixes its own risk and confidence", error))
        return false;
    if (!ep_exclude(session, "k", "risk|confidence|" EP_MEMBER_OPTIONS,
                    "k fixes the limit, and the risk follows from it", error))
        return false;
    if (!ep_require(session, "size", "at", error) || !ep_require(session, "at", "size", error))
        return false;
    if (!ep_exclude(session, "size", "batch|upper|known-cov|least-cov|size-ratio",
                    "the size models cannot honour it", error))
        return false;
    if (!ep_exclude(session, "known-cov", "least-cov", "a known scatter has no floor", error))
        return false;
    return ep_require(session, "deviation", "k", error) &&
           ep_exclude(session, "explain", "format", "a calculation note is prose", error);
}

static bool choose_levels(const ep_session *session, ep_limit_request *chosen, ep_error *error)
{
    ep_criterion *criterion = &chosen->criterion;
    if (!check_level_options(session, error))
        return false;
    if (chosen->deviation && !ep_read_deviation(chosen->deviation, criterion, error))
        return false;
    if (criterion->deviation != EP_SD &&
        !ep_refuse(session, "known-cov|least-cov",
                   "is about the standard deviation, so it needs --deviation sd", error))
        return false;
    criterion->high_side = chosen->side == 1;
    if (criterion->high_side && criterion->deviation > EP_MEAN_DEV)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--side high takes --deviation sd or mean; the others are of the low side");
    if (criterion->member.model_risk >= 1)
        return EP_FAIL(error, EP_BAD_CALL, "--model-risk takes a probability below 1");
    if (chosen->rule && !(criterion->rule = ep_rule_named(chosen->rule)))
        return EP_FAIL(error, EP_BAD_CALL, "no rule is named '%.60s'; there are " EP_RULE_NAMES,
                       chosen->rule);
    chosen->level_count = chosen->rule ? 1 : chosen->ks.count + chosen->risks.count;
    for (size_t i = 0; i < chosen->level_count; i++) {
        chosen->levels[i] = *criterion;
        chosen->levels[i].k = chosen->ks.count ? chosen->ks.items[i] : NAN;
        chosen->levels[i].risk = chosen->risks.count ? chosen->risks.items[i] : NAN;
    }
    return true;
}

static bool check_qualification(const ep_session *session, const ep_criterion *criterion, ep_error *error)
{
    const ep_rule *rule = criterion->rule;
    if (!(ep_follows_handbook(criterion) || !isnan(criterion->confidence)) &&
        !ep_refuse(session, "pool", "serves the basis rules, and --risk with --confidence", error))
        return false;
    if ((criterion->high_side || (rule && rule->gauss_only)) &&
        !ep_refuse(session, "mode", "serves --risk and the basis rules, on the low side", error))
        return false;
    if (rule && rule->of_cores && (criterion->high_side || !isnan(criterion->known_cov)))
        return EP_FAIL(error, EP_BAD_CALL, "--rule %s gives a lower limit from the cores' own scatter",
                       rule->name);
    return ep_exclude(session, "pool", "known-cov|least-cov|size|mode", "the scatter is the conditions' own",
                      error) &&
           ep_exclude(session, "modified-cv", "known-cov|size|deviation",
                      "it is a floor under the sample's own scatter", error) &&
           ep_exclude(session, "mode", "k|batch|size|known-cov|least-cov|modified-cv",
                      "the joint law cannot honour it", error);
}

static bool read_sources(ep_session *session, ep_limit_request *chosen, ep_error *error)
{
    ep_sources *sources = &chosen->sources;
    bool given = ep_names_a_law(chosen->laws);
    if (!ep_choose_methods(&sources->methods,
                           given                                      ? NULL
                           : !chosen->laws && session->selection.mode ? "weibull"
                                                                      : chosen->laws,
                           chosen->levels, session->selection.batch, error))
        return false;
    sources->methods.pooled = chosen->pool != NULL;
    sources->methods.by_modes = session->selection.mode != NULL;
    if (!sources->methods.laws.count && !ep_refuse(session, "mode", "needs a law to fit to each mode", error))
        return false;
    if (!sources->methods.tail && !ep_refuse(session, "tail", "needs --law tail", error))
        return false;
    if (sources->methods.tail &&
        !ep_refuse(session, "proof-load", "has removed the tail, so --law tail cannot honour it", error))
        return false;
    if (chosen->tail_share > 0)
        sources->methods.tail_share = chosen->tail_share;
    if (chosen->size && chosen->laws && !ep_view_among(ep_view_of(chosen->laws), "weibull"))
        return EP_FAIL(error, EP_BAD_CALL, "--size fits Weibull's models, and no other law");
    if (chosen->size)
        sources->methods = (ep_methods){.at_size = chosen->at_size};
    session->selection.size = chosen->size;
    chosen->best |= given;
    if (given)
        return ep_refuse_input(session, "--law gives the law", error) &&
               ep_refuse(session, "pool", "needs the specimens", error) &&
               ep_sources_from_law(sources, chosen->laws, chosen->levels, &session->reporter, error);
    if (sources->methods.table)
        return ep_refuse(session, "batch|pool|count|censored|upper|proof-load|resolution|modified-cv",
                         "is for specimens, not for --law table", error) &&
               ep_sources_from_tables(sources, &session->input, &session->selection, error);
    if (!ep_input_open(&session->input, error))
        return false;
    if (ep_holds_records(&session->input.table))
        return ep_refuse(session, EP_SPECIMEN_OPTIONS "|tail|size|pool",
                         "is for specimens, and the input holds fit records; give it to fitdist, or give the "
                         "specimens",
                         error) &&
               ep_sources_from_records(sources, &session->input, error);
    return ep_read_campaign(session, error) &&
           ep_sources_from_campaign(sources, &session->campaign, chosen->levels, error);
}

bool ep_prepare_limits(ep_session *session, ep_limit_request *chosen, ep_error *error)
{
    return choose_levels(session, chosen, error) && check_qualification(session, chosen->levels, error) &&
           (!chosen->pool || ep_take_names(NULL, chosen->pool, &session->selection.by, error)) &&
           read_sources(session, chosen, error);
}
