#include "limit/sources.h"

#include "law/spec.h"

#include <unistd.h>

bool ep_names_a_law(const char *argument)
{
    if (!argument)
        return false;
    ep_view rest = ep_view_of(argument), first = ep_view_split(&rest, ',');
    bool listed = ep_family_named(first) || ep_view_among(first, "none|anova|tail|table");
    return !listed && (ep_is_law_spec(ep_view_of(argument)) || strpbrk(argument, "./") ||
                       strcmp(argument, "-") == 0 || access(argument, F_OK) == 0);
}

void ep_subjects_from_campaign(ep_subjects *subjects, const ep_campaign *campaign)
{
    subjects->campaign = campaign;
    subjects->groups = &campaign->heading.groups;
    subjects->count = ep_group_count(campaign);
}

static void count_sets(ep_subjects *subjects)
{
    subjects->groups = &subjects->records.groups;
    subjects->count = subjects->records.set_count;
}

bool ep_subjects_from_records(ep_subjects *subjects, ep_input *input, ep_error *error)
{
    bool read = ep_records_read(&subjects->records, input, error);
    count_sets(subjects);
    return read;
}

bool ep_subjects_from_law(ep_subjects *subjects, const char *argument, const ep_criterion *criterion,
                          const ep_reporter *reporter, ep_error *error)
{
    if (!ep_records_from_argument(&subjects->records, argument, reporter, error))
        return false;
    ep_fit *first = subjects->records.fits;
    count_sets(subjects);
    subjects->best_only = true;
    subjects->methods.named = false;
    if (!ep_fit_is_by(first, "given"))
        return true;
    if (!first->law.family)
        return EP_FAIL(error, EP_BAD_CALL,
                       "a constant has no scatter, so there is no limit to derive from it");
    if (!criterion->rule && isnan(criterion->confidence))
        return true;
    if (strstr(argument, "mean_dev"))
        ep_note_add(&first->note,
                    "the bound is exact for a sample's sd; from its mean_dev it holds a little less often");
    return !isnan(first->n) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "a rule or a confidence needs the number of specimens; add n=... to the law");
}

bool ep_subjects_from_tables(ep_subjects *subjects, ep_input *input, const ep_selection *selection,
                             ep_error *error)
{
    bool read = ep_law_tables_read(&subjects->tables, input, selection, error);
    subjects->groups = &subjects->tables.heading.groups;
    subjects->count = subjects->groups->labels.count;
    return read;
}

bool ep_subject_load(ep_subject *subject, const ep_subjects *subjects, size_t index,
                     const ep_criterion *criterion, ep_workspace *workspace, ep_error *error)
{
    *subject = (ep_subject){.group = index, .size = NAN};
    if (subjects->campaign) {
        ep_specimens specimens = ep_campaign_group(subjects->campaign, index);
        subject->variable = subjects->campaign->heading.variable;
        return ep_evidence_from_specimens(&subject->evidence, &specimens, &subjects->methods, criterion,
                                          workspace, error);
    }
    if (subjects->methods.table) {
        subject->variable = subjects->tables.heading.variable;
        subject->evidence.table = ep_law_table_of(&subjects->tables, index);
        return true;
    }
    const ep_records *records = &subjects->records;
    const ep_record_set *set = &records->sets[index];
    subject->variable = ep_set_variable(records, set);
    subject->group = set->group;
    subject->size = set->size;
    ep_evidence_from_records(&subject->evidence,
                             subjects->best_only ? ep_set_best(records, set) : records->fits + set->first,
                             subjects->best_only ? 1 : set->count, &subjects->methods);
    return true;
}

ep_note ep_subject_title(const ep_subjects *subjects, const ep_subject *subject)
{
    ep_note title = {""};
    if (subjects->campaign)
        title = ep_heading_label(&subjects->campaign->heading);
    else if (*subject->variable)
        ep_note_add(&title, "%.200s", subject->variable);
    ep_note_add(&title, "%s", ep_group_name(subjects->groups, subject->group).text);
    if (!isnan(subject->size))
        ep_note_add(&title, "size %g", subject->size);
    return title;
}

void ep_subjects_free(ep_subjects *subjects)
{
    ep_records_free(&subjects->records);
    ep_law_tables_free(&subjects->tables);
}
