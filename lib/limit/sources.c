#include "limit/sources.h"

#include "law/spec.h"
#include "table/words.h"

#include <unistd.h>

bool ep_names_a_law(const char *argument)
{
    if (!argument)
        return false;
    ep_view rest = ep_view_of(argument), first = ep_view_split(&rest, ',');
    bool listed = ep_family_named(first) || ep_view_among(first, EP_METHOD_NAMES);
    return !listed && (ep_is_law_spec(ep_view_of(argument)) || strpbrk(argument, "./") ||
                       strcmp(argument, "-") == 0 || access(argument, F_OK) == 0);
}

bool ep_sources_from_campaign(ep_sources *sources, const ep_campaign *campaign, const ep_criterion *criterion,
                              ep_error *error)
{
    const char *unit = campaign->heading.unit;
    sources->campaign = campaign;
    sources->groups = &campaign->heading.groups;
    sources->count = ep_group_count(campaign);
    if (criterion->rule && criterion->rule->of_cores && *unit &&
        !ep_same_unit(ep_view_of(unit), ep_view_of("MPa")))
        return EP_FAIL(error, EP_BAD_DATA,
                       "the margins of %s are in MPa, and the unit here is %s; convert the values",
                       criterion->rule->name, unit);
    return !sources->methods.pooled ||
           ep_find_pools(&sources->pools, campaign, criterion->modified_cv, error);
}

static void count_sets(ep_sources *sources)
{
    sources->groups = &sources->records.groups;
    sources->count = sources->records.set_count;
}

bool ep_sources_from_records(ep_sources *sources, ep_input *input, ep_error *error)
{
    bool read = ep_records_read(&sources->records, input, error);
    count_sets(sources);
    return read;
}

bool ep_sources_from_law(ep_sources *sources, const char *argument, const ep_criterion *criterion,
                         const ep_reporter *reporter, ep_error *error)
{
    if (!ep_records_from_argument(&sources->records, argument, reporter, error))
        return false;
    ep_fit *first = sources->records.fits;
    count_sets(sources);
    sources->best_only = isnan(criterion->confidence);
    sources->methods.named = false;
    if (!ep_fit_is_by(first, "given"))
        return true;
    if (!first->law.family)
        return EP_FAIL(error, EP_BAD_CALL,
                       "a constant has no scatter, so there is no limit to derive from it");
    if (!ep_is_bounded(criterion))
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
    sources->groups = &sources->tables.heading.groups;
    sources->count = sources->groups->labels.count;
    return read;
}

bool ep_load_strength(ep_labelled_strength *loaded, const ep_sources *sources, size_t index,
                      const ep_criterion *criterion, ep_workspace *workspace, ep_error *error)
{
    *loaded = (ep_labelled_strength){.group = index, .size = NAN};
    if (sources->campaign) {
        ep_specimens specimens = ep_campaign_group(sources->campaign, index);
        loaded->variable = sources->campaign->heading.variable;
        loaded->strength.pool = sources->methods.pooled ? sources->pools.of_group[index] : NULL;
        return ep_strength_from_specimens(&loaded->strength, &specimens, &sources->methods, criterion,
                                          workspace, error);
    }
    if (sources->methods.table) {
        loaded->variable = sources->tables.heading.variable;
        loaded->strength.table = ep_law_table_of(&sources->tables, index);
        return true;
    }
    const ep_records *records = &sources->records;
    const ep_record_set *set = &records->sets[index];
    loaded->variable = ep_set_variable(records, set);
    loaded->group = set->group;
    loaded->size = set->size;
    const ep_fit *fits = records->fits + set->first, *best = ep_set_best(records, set);
    if (!sources->best_only) {
        ep_strength_from_records(&loaded->strength, fits, set->count, &sources->methods);
        return true;
    }
    ep_strength_from_records(&loaded->strength, best, 1, &sources->methods);
    ep_note_dropped(fits, set->count, best, &loaded->strength.analysis.fits[0].note);
    return true;
}

ep_label ep_strength_title(const ep_sources *sources, const ep_labelled_strength *loaded)
{
    ep_label title = sources->campaign ? ep_heading_label(&sources->campaign->heading)
                                       : ep_label_of("%s", loaded->variable);
    title = ep_join(title.text, "; ", ep_group_name(sources->groups, loaded->group).text);
    return ep_join(title.text, "; ", isnan(loaded->size) ? "" : EP_SAY(OF_SIZE, loaded->size));
}

void ep_sources_free(ep_sources *sources)
{
    ep_pools_free(&sources->pools);
    ep_records_free(&sources->records);
    ep_law_tables_free(&sources->tables);
}
