#include "limit/methods.h"

#include "tail/tail.h"

static bool check_methods(const ep_methods *methods, const ep_criterion *criterion, bool with_batches,
                          ep_error *error)
{
    bool bounded = ep_is_bounded(criterion), anova = methods->anova || methods->anova_extreme;
    if ((methods->none || anova) && !bounded)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--law %s gives a bound, so it needs --risk with --confidence, or a basis rule",
                       methods->none ? "none" : "anova");
    if (anova && !with_batches)
        return EP_FAIL(error, EP_BAD_CALL, "--law anova needs the specimens, and --batch COL");
    if (!methods->table)
        return true;
    if (methods->laws.count || methods->none || anova || methods->tail)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--law table reads a table, from which no other law can be fitted");
    return (!bounded && isnan(criterion->k) && isnan(criterion->known_cov)) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "--law table serves --risk alone: a table has no deviation and no number of specimens");
}

bool ep_choose_methods(ep_methods *methods, const char *names, const ep_criterion *criterion,
                       bool with_batches, ep_error *error)
{
    const ep_rule *rule = criterion->rule;
    if (!names && rule)
        names = rule->usual_law;
    *methods = (ep_methods){.named = names != NULL, .tail_share = EP_USUAL_TAIL.share};
    if (!names) {
        methods->none = ep_follows_handbook(criterion);
        methods->anova_extreme = with_batches && !isnan(criterion->confidence);
        methods->anova = methods->anova_extreme || (with_batches && methods->none);
        return ep_request_laws(&methods->laws, criterion->high_side && !rule ? EP_LAWS_FOR_LOADS : NULL,
                               error);
    }
    ep_text laws = {0};
    for (ep_view rest = ep_view_of(names); rest.start;) {
        ep_view name = ep_view_trim(ep_view_split(&rest, ','));
        if (ep_view_among(name, "none"))
            methods->none = true;
        else if (ep_view_among(name, "anova"))
            methods->anova = true;
        else if (ep_view_among(name, criterion->high_side ? "anova-gumbel" : "anova-weibull"))
            methods->anova_extreme = true;
        else if (ep_view_among(name, "tail"))
            methods->tail = true;
        else if (ep_view_among(name, "table"))
            methods->table = true;
        else
            ep_text_format(&laws, ",%.*s", EP_SHOWN(name));
    }
    bool read = laws.failed ? EP_NO_MEMORY(error)
                            : !laws.length || ep_request_laws(&methods->laws, laws.bytes + 1, error);
    ep_text_free(&laws);
    return read && check_methods(methods, criterion, with_batches, error);
}
