#include "record/sources.h"

#include "base/memory.h"
#include "law/spec.h"
#include "table/words.h"

#include <unistd.h>

bool ep_names_a_law(const char *argument)
{
    if (!argument)
        return false;
    ep_view rest = ep_view_of(argument), first = ep_view_split(&rest, ',');
    return !ep_names_a_method(first) && (ep_is_law_spec(ep_view_of(argument)) || strpbrk(argument, "./") ||
                                         strcmp(argument, "-") == 0 || access(argument, F_OK) == 0);
}

static const char *condition_of(const ep_sources *sources, size_t group)
{
    ep_view key = ep_dictionary_key(&sources->groups->labels, group);
    const char *before = memrchr(key.start, '\0', key.length - 1);
    return before ? before + 1 : key.start;
}

static bool share_unit(const ep_pool_member *members, size_t count, ep_error *error)
{
    for (size_t i = 1; i < count; i++)
        if (ep_units_differ(members->specimens.unit, members[i].specimens.unit))
            return EP_FAIL(error, EP_BAD_DATA,
                           "conditions in %s and in %s cannot be pooled; convert them to one unit",
                           members->specimens.unit, members[i].specimens.unit);
    return true;
}

/* Groups that differ only in their last column make one pool. */
static bool find_pools(ep_sources *sources, const ep_criterion *criterion, ep_error *error)
{
    ep_dictionary keys = {0};
    ep_pool_member *members = ep_allocate(sources->count, sizeof *members);
    size_t *ends = ep_allocate_zeros(sources->count + 1, sizeof *ends);
    uint32_t *numbers = sources->pool_numbers = ep_allocate(sources->count, sizeof *numbers);
    bool done = members && ends && numbers;
    for (size_t group = 0; done && group < sources->count; group++) {
        const char *key = ep_dictionary_key(&sources->groups->labels, group).start;
        if ((done = ep_dictionary_add(&keys, (ep_view){key, (size_t)(condition_of(sources, group) - key)},
                                      &numbers[group])))
            ends[numbers[group] + 1]++;
    }
    done = (done && (sources->pools = ep_allocate_zeros(keys.count, sizeof *sources->pools))) ||
           EP_NO_MEMORY(error);
    for (size_t i = 0; done && i < keys.count; i++) {
        ends[i + 1] += ends[i];
        sources->pools[i].extreme = criterion->high_side ? &ep_gumbel : &ep_weibull;
    }
    for (size_t group = 0; done && group < sources->count; group++)
        members[ends[numbers[group]]++] = (ep_pool_member){
            .specimens = ep_campaign_group(sources->campaign, group), .label = condition_of(sources, group)};
    for (size_t i = 0, first = 0; done && i < keys.count; first = ends[i++])
        done =
            share_unit(members + first, ends[i] - first, error) &&
            ep_make_pool(&sources->pools[i], members + first, ends[i] - first, criterion->modified_cv, error);
    ep_dictionary_free(&keys);
    free(members);
    free(ends);
    return done;
}

static bool check_units(const ep_sources *sources, const ep_request *request, ep_error *error)
{
    const ep_heading *heading = &sources->campaign->heading;
    for (size_t group = 0; group < sources->count; group++) {
        const char *unit = ep_group_unit(heading, group);
        if (request->options & EP_WITH(CORES_RULE) && *unit &&
            !ep_same_unit(ep_view_of(unit), ep_view_of("MPa")))
            return EP_FAIL(error, EP_BAD_DATA,
                           "the margins of %s are in MPa, and the unit here is %s; convert the values",
                           request->criterion.rule->name, unit);
    }
    return true;
}

bool ep_sources_from_campaign(ep_sources *sources, const ep_campaign *campaign, const ep_request *request,
                              ep_error *error)
{
    sources->campaign = campaign;
    sources->groups = &campaign->heading.groups;
    sources->count = ep_group_count(campaign);
    sources->of_fatigue = request->options & EP_WITH(STRESS);
    sources->at = request->at;
    if (campaign->sizes)
        sources->at_column = sources->of_fatigue ? "life" : "size";
    return check_units(sources, request, error) &&
           (!(request->options & EP_WITH(POOL)) || find_pools(sources, &request->criterion, error));
}

static void count_sets(ep_sources *sources)
{
    sources->groups = &sources->records.groups;
    sources->count = sources->records.set_count;
    sources->at_column = sources->records.at_column;
}

bool ep_sources_from_records(ep_sources *sources, ep_input *input, ep_error *error)
{
    bool read = ep_records_read(&sources->records, input, error);
    count_sets(sources);
    return read;
}

bool ep_sources_from_law(ep_sources *sources, const char *argument, ep_request *request,
                         const ep_reporter *reporter, ep_error *error)
{
    if (!ep_records_from_argument(&sources->records, argument, reporter, error))
        return false;
    ep_fit *first = sources->records.fits;
    count_sets(sources);
    request->likeliest_only = isnan(request->criterion.confidence);
    request->named = false;
    if (first->estimator != &ep_as_given)
        return true;
    if (!first->law.family)
        return EP_FAIL(error, EP_BAD_CALL,
                       "a constant has no scatter, so there is no limit to derive from it");
    if (!ep_is_bounded(&request->criterion))
        return true;
    if (strstr(argument, "mean_dev"))
        EP_NOTE(&first->note, FROM_MEAN_DEV);
    return !isnan(first->n) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "a rule or a confidence needs the number of specimens; add n=... to the law");
}

bool ep_sources_from_tables(ep_sources *sources, ep_input *input, const ep_selection *selection,
                            ep_error *error)
{
    bool read = ep_law_tables_read(&sources->tables, input, selection, error);
    sources->groups = &sources->tables.groups;
    sources->count = sources->groups->labels.count;
    return read;
}

void ep_load_strength(ep_labelled_strength *loaded, const ep_sources *sources, size_t index)
{
    const ep_records *records = &sources->records;
    ep_strength *strength = &loaded->strength;
    *loaded = (ep_labelled_strength){
        .unit = "", .group = index, .at = sources->campaign && sources->at_column ? sources->at : NAN};
    if (sources->campaign) {
        strength->specimens = ep_campaign_group(sources->campaign, index);
        strength->pool = sources->pools ? &sources->pools[sources->pool_numbers[index]] : NULL;
        const ep_heading *heading = &sources->campaign->heading;
        loaded->variable = sources->of_fatigue ? heading->size_name : heading->variable;
        loaded->unit = sources->of_fatigue ? heading->size_unit : strength->specimens.unit;
    } else if (records->set_count) {
        const ep_record_set *set = &records->sets[index];
        strength->records = records->fits + set->first;
        strength->record_count = set->count;
        loaded->variable = ep_set_variable(records, set);
        loaded->unit = ep_set_unit(records, set);
        loaded->group = set->group;
        loaded->at = set->size;
    } else {
        strength->table = ep_law_table_of(&sources->tables, index);
        loaded->variable = sources->tables.variable;
    }
}

ep_label ep_strength_title(const ep_sources *sources, const ep_labelled_strength *loaded)
{
    ep_label title = ep_label_with_unit(loaded->variable, loaded->unit);
    title = ep_join(title.text, "; ", ep_group_name(sources->groups, loaded->group).text);
    return ep_join(title.text, "; ", ep_at_words(sources, loaded->at).text);
}

ep_label ep_at_words(const ep_sources *sources, double at)
{
    if (isnan(at) || !sources->at_column)
        return (ep_label){""};
    return ep_label_of("%s", ep_is_at_life(sources) ? EP_SAY(AT_LIFE, at) : EP_SAY(OF_SIZE, at));
}

void ep_sources_free(ep_sources *sources)
{
    free(sources->pools);
    free(sources->pool_numbers);
    ep_records_free(&sources->records);
    ep_heading_free(&sources->tables);
}
