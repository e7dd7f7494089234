/* Which of several records is about the same thing as a group of specimens. */
#ifndef EP_RECORD_MATCHING_H
#define EP_RECORD_MATCHING_H

#include "campaign/heading.h"
#include "record/record.h"

/* The one set whose labels begin the group's, and whose variable is the group's. Records of a single group
   serve all, unless they name another of its kind; those of a single variable serve any, and the note says
   so. NULL and an error if none fits, if several do, or if the units differ. */
const ep_record_set *ep_matching_set(const ep_records *records, const ep_heading *heading, size_t group,
                                     ep_note *note, ep_error *error);

#endif
