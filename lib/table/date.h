/* Dates as laboratories write them: 2024-02-28, 28/02/2024, 2/28/24, 28.02.2024, 28-Feb-24, with or without a
   time. */
#ifndef EP_TABLE_DATE_H
#define EP_TABLE_DATE_H

#include "base/text.h"

typedef struct {
    int year, first, second; /* the month and the day, in the order written */
    bool month_first;        /* for sure, as after a year */
    bool day_first;          /* for sure, as with points, or since no month is so high */
    bool year_first;
    double time; /* in seconds; negative if there is none */
} ep_date;

/* A number that grows with the date, by whole days unless `timed`. `day_first` serves where the date leaves
   it open. */
double ep_date_rank(const ep_date *date, bool day_first, bool timed);

/* Reads a cell that is a date and nothing else. */
bool ep_read_date(ep_view cell, ep_date *date);

#endif
