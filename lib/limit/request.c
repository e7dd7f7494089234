#include "limit/request.h"

#include "base/memory.h"
#include "limit/method.h"

#define LAWS_FOR_LOADS EP_USUAL_LAWS ",gumbel"

#define NAME_OPTION(name, typed) typed,
const char *const ep_option_names[] = {EP_OPTIONS(NAME_OPTION)};

const ep_method *const ep_methods[EP_MOST_METHODS] = {
    &ep_by_law,       &ep_by_size,           &ep_by_fatigue,       &ep_by_modes, &ep_by_ranks,
    &ep_by_anova,     &ep_by_anova_weibull,  &ep_by_anova_gumbel,  &ep_by_tail,  &ep_by_pooled_sd,
    &ep_by_pooled_cv, &ep_by_pooled_weibull, &ep_by_pooled_gumbel, &ep_by_table};

static const char *first_of(ep_options options)
{
    return ep_option_names[__builtin_ctzll(options)];
}

static ep_options options_of(const ep_criterion *criterion)
{
    const ep_rule *rule = criterion->rule;
    const struct {
        bool holds;
        ep_options option;
    } signs[] = {
        {!isnan(criterion->k), EP_WITH(K)},
        {!isnan(criterion->risk), EP_WITH(RISK)},
        {!isnan(criterion->confidence), EP_WITH(CONFIDENCE)},
        {!isnan(criterion->risk) && isnan(criterion->confidence), EP_WITH(ESTIMATE)},
        {rule != NULL, EP_WITH(RULE) | (rule && rule->handbook ? EP_WITH(BASIS_RULE) : EP_WITH(GAUSS_RULE))},
        {rule && isnan(rule->confidence), EP_WITH(PREDICTION_RULE)},
        {rule && rule->of_cores, EP_WITH(CORES_RULE)},
        {criterion->high_side, EP_WITH(HIGH_SIDE)},
        {criterion->deviation > EP_SD, EP_WITH(DEVIATION) | EP_WITH(OTHER_DEVIATION)},
        {criterion->deviation > EP_MEAN_DEV, EP_WITH(LOW_DEVIATION)},
        {criterion->deviation > EP_LOW_DEV, EP_WITH(RANK_DEVIATION)},
        {!isnan(criterion->known_cov), EP_WITH(KNOWN_COV)},
        {criterion->modified_cv, EP_WITH(MODIFIED_CV)}};
    ep_options options = 0;
    for (size_t i = 0; i < EP_COUNT(signs); i++)
        options |= signs[i].holds ? signs[i].option : 0;
    return options;
}

/* What holds for every method. */
static bool check_criterion(ep_options asked, ep_error *error)
{
    static const struct {
        ep_options one, others;
        const char *reason; /* for which they exclude each other; NULL if the one needs the other */
    } pairs[] = {
        {EP_WITH(RULE), EP_WITH(K) | EP_WITH(RISK) | EP_WITH(CONFIDENCE) | EP_WITH_MEMBER,
         "a rule fixes its own risk and confidence"},
        {EP_WITH(K), EP_WITH(RISK) | EP_WITH(CONFIDENCE) | EP_WITH_MEMBER,
         "k fixes the limit, and the risk follows from it"},
        {EP_WITH(SIZE), EP_WITH(AT), NULL},
        {EP_WITH(AT), EP_WITH(SIZE) | EP_WITH(STRESS), NULL},
        {EP_WITH(SLOPE) | EP_WITH(MODEL), EP_WITH(STRESS), NULL},
        {EP_WITH(DEVIATION), EP_WITH(K), NULL},
        {EP_WITH(KNOWN_COV), EP_WITH(LEAST_COV) | EP_WITH(MODIFIED_CV), "a known scatter has no floor"},
        {EP_WITH(OTHER_DEVIATION), EP_WITH(KNOWN_COV) | EP_WITH(LEAST_COV) | EP_WITH(MODIFIED_CV),
         "that is about the standard deviation"},
        {EP_WITH(HIGH_SIDE), EP_WITH(LOW_DEVIATION), "those are of the low side"},
        {EP_WITH(CORES_RULE), EP_WITH(HIGH_SIDE) | EP_WITH(KNOWN_COV),
         "it gives a lower limit from the cores' own scatter"}};
    if (!(asked & (EP_WITH(K) | EP_WITH(RISK) | EP_WITH(RULE))))
        return EP_FAIL(error, EP_BAD_CALL,
                       "the level of safety is yours to choose: give --risk P, -k K or --rule NAME");
    for (size_t i = 0; i < EP_COUNT(pairs); i++) {
        ep_options one = asked & pairs[i].one, others = asked & pairs[i].others,
                   second = pairs[i].others & (pairs[i].others - 1);
        if (one && others && pairs[i].reason)
            return EP_FAIL(error, EP_BAD_CALL, "--%s and --%s do not go together: %s", first_of(one),
                           first_of(others), pairs[i].reason);
        if (one && !others && !pairs[i].reason)
            return EP_FAIL(error, EP_BAD_CALL, "--%s needs --%s%s%s", first_of(one),
                           first_of(pairs[i].others), second ? " or --" : "", second ? first_of(second) : "");
    }
    return true;
}

static size_t method_named(ep_view name)
{
    size_t i = 0;
    while (ep_methods[i] && !(ep_methods[i]->can_be_named && ep_view_among(name, ep_methods[i]->name)))
        i++;
    return i;
}

bool ep_names_a_method(ep_view name)
{
    return ep_family_named(name) || ep_methods[method_named(name)];
}

bool ep_uses_method(const ep_request *request, const ep_method *method)
{
    size_t i = 0;
    while (ep_methods[i] != method)
        i++;
    return request->uses[i] == EP_ANSWERS;
}

static bool read_names(ep_request *request, const char *names, ep_error *error)
{
    ep_text laws = {0};
    for (ep_view rest = ep_view_of(names); rest.start;) {
        ep_view name = ep_view_trim(ep_view_split(&rest, ','));
        if (ep_methods[method_named(name)])
            request->uses[method_named(name)] = EP_ANSWERS;
        else
            ep_text_format(&laws, ",%.*s", EP_SHOWN(name));
    }
    bool read = laws.failed ? EP_NO_MEMORY(error)
                            : !laws.length || ep_request_laws(&request->laws, laws.bytes + 1, error);
    ep_text_free(&laws);
    return read;
}

static ep_options refused_by(const ep_method *method, ep_options asked)
{
    return asked & ~(method->honours | method->yields_to | method->option | method->needs);
}

static bool takes_names(const ep_method *method, const char *names)
{
    ep_label own = ep_join(method->usual_law ? method->usual_law : method->name, ",",
                           method->other_laws ? method->other_laws : "");
    for (char *comma = own.text; (comma = strchr(comma, ','));)
        *comma = '|';
    for (ep_view rest = ep_view_of(names); rest.start;)
        if (!ep_view_among(ep_view_trim(ep_view_split(&rest, ',')), own.text))
            return false;
    return true;
}

static bool check_method(const ep_method *method, const ep_request *request, ep_error *error)
{
    ep_label called = method->can_be_named ? ep_label_of("law %s", method->name)
                                           : ep_label_of("%s", first_of(method->option));
    ep_options refused = refused_by(method, request->options), lacking = method->needs & ~request->options;
    if (refused)
        return EP_FAIL(error, EP_BAD_CALL, "--%s and --%s do not go together: %s", called.text,
                       first_of(refused), method->scope);
    if (lacking)
        return EP_FAIL(error, EP_BAD_CALL, "--%s needs --%s", called.text, first_of(lacking));
    if (method->stands_alone && request->names && !takes_names(method, request->names))
        return EP_FAIL(error, EP_BAD_CALL, "--%s takes no other law: %s", called.text, method->scope);
    return !method->usual_law || request->laws.count ||
           EP_FAIL(error, EP_BAD_CALL, "--%s needs a law to fit", called.text);
}

static bool pools_named_law(const ep_method *method, const ep_request *request)
{
    for (size_t i = 0; i < request->laws.count; i++)
        if (request->laws.families[i] == method->family)
            return method->needs & EP_WITH(POOL);
    return false;
}

/* A method that the user asked for must honour every option; a usual one joins in only if it does. */
static bool choose_methods(ep_request *request, ep_error *error)
{
    ep_options asked = request->options;
    request->uses[0] = EP_ANSWERS;
    for (size_t i = 1; ep_methods[i]; i++) {
        const ep_method *method = ep_methods[i];
        if (request->uses[i] || (!method->can_be_named && asked & method->option)) {
            if (!check_method(method, request, error))
                return false;
            request->uses[i] = EP_ANSWERS;
            request->uses[0] = method->stands_alone ? EP_UNUSED : request->uses[0];
        } else if (asked & method->option) {
            return EP_FAIL(error, EP_BAD_CALL, "--%s needs --law %s", first_of(method->option), method->name);
        } else if ((!request->named || pools_named_law(method, request)) && !refused_by(method, asked) &&
                   !(method->needs & ~asked)) {
            request->uses[i] = (asked & method->usual_with)     ? EP_ANSWERS
                               : (asked & method->advises_with) ? EP_ADVISES
                                                                : EP_UNUSED;
        }
    }
    return true;
}

bool ep_plan_limits(ep_request *request, ep_error *error)
{
    const ep_criterion *criterion = &request->criterion;
    request->options |= options_of(criterion);
    if (!check_criterion(request->options, error))
        return false;
    if (!ep_check_sn_request(&request->fatigue, error))
        return false;
    if (criterion->member.model_risk >= 1)
        return EP_FAIL(error, EP_BAD_CALL, "--model-risk takes a probability below 1");
    /* A floor of zero asks nothing of a method. */
    request->options =
        (request->options & ~EP_WITH(LEAST_COV)) | (criterion->least_cov > 0 ? EP_WITH(LEAST_COV) : 0);
    const char *names = request->names;
    for (size_t i = 0; !names && ep_methods[i]; i++)
        names = (request->options & ep_methods[i]->option) ? ep_methods[i]->usual_law : NULL;
    if (!names && criterion->rule)
        names = criterion->rule->usual_law;
    request->named = names != NULL;
    return (names
                ? read_names(request, names, error)
                : ep_request_laws(&request->laws,
                                  criterion->high_side && !criterion->rule ? LAWS_FOR_LOADS : NULL, error)) &&
           choose_methods(request, error);
}

ep_label ep_compared_laws(const ep_request *request)
{
    ep_label names = {EP_USUAL_LAWS};
    if (request->criterion.high_side)
        names = (ep_label){LAWS_FOR_LOADS};
    for (size_t i = 0; i < request->laws.count; i++) {
        const char *name = request->laws.families[i]->name;
        names = strstr(names.text, name) ? names : ep_join(names.text, ",", name);
    }
    return names;
}
