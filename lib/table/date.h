/* Dates as laboratories write them: 2024-02-28, 28/02/2024, 2/28/24, 28.02.2024, with or without a time. */
#ifndef EP_TABLE_DATE_H
#define EP_TABLE_DATE_H

#include "base/text.h"

typedef struct {
    int year, first, second; /* the month and the day, in the order written */
    bool month_first;        /* for sure, as after a year */
    bool day_first;          /* for sure, as with points, or since no month is so high */
    double time;             /* in seconds; negative if there is none */
} ep_date;

/* Reads a cell that is a date and nothing else. */
bool ep_read_date(ep_view cell, ep_date *date);

#endif
