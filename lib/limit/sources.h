/* What limits are drawn for: the groups of a campaign, sets of fit records, or tables. */
#ifndef EP_LIMIT_SOURCES_H
#define EP_LIMIT_SOURCES_H

#include "limit/strength.h"
#include "record/record.h"

/* Starts as {0} with its methods, and is filled by one of the four functions below. */
typedef struct {
    ep_methods methods;
    const ep_groups *groups;
    size_t count;
    const ep_campaign *campaign; /* NULL unless there are specimens */
    ep_records records;
    bool best_only; /* of each set of records */
    ep_law_tables tables;
} ep_subjects;

typedef struct {
    const char *variable;
    size_t group;
    double size; /* NaN unless the records are sizefit's */
    ep_evidence evidence;
} ep_subject;

/* Whether an argument is a LAW (typed out, or a file) rather than a list of names. It may be NULL. */
bool ep_names_a_law(const char *argument);

/* The campaign must outlive the subjects. */
void ep_subjects_from_campaign(ep_subjects *subjects, const ep_campaign *campaign);
bool ep_subjects_from_records(ep_subjects *subjects, ep_input *input, ep_error *error);
bool ep_subjects_from_law(ep_subjects *subjects, const char *argument, const ep_criterion *criterion,
                          const ep_reporter *reporter, ep_error *error);
bool ep_subjects_from_tables(ep_subjects *subjects, ep_input *input, const ep_selection *selection,
                             ep_error *error);

/* Gathers one subject's evidence. Free `evidence.fitted.sample` whatever the outcome. */
bool ep_subject_load(ep_subject *subject, const ep_subjects *subjects, size_t index,
                     const ep_criterion *criterion, ep_workspace *workspace, ep_error *error);

/* Its variable, group and size, in words. */
ep_note ep_subject_title(const ep_subjects *subjects, const ep_subject *subject);

/* Frees what was read. */
void ep_subjects_free(ep_subjects *subjects);

#endif
