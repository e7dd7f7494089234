#include "table/date.h"

enum { NAMED = 5 };

/* Takes up to four digits, and returns their count. */
static size_t take_number(ep_view *text, int *value)
{
    size_t digits = 0;
    for (*value = 0; digits < 4 && digits < text->length && ep_is_digit(text->start[digits]); digits++)
        *value = 10 * *value + text->start[digits] - '0';
    *text = ep_view_after(*text, digits);
    return digits;
}

/* "14:30", "14:30:05.2", "2:30 PM". */
static bool read_time(ep_view text, double *time)
{
    int hours, minutes, seconds = 0, ignored;
    if (!take_number(&text, &hours) || !ep_view_take(&text, ":") || take_number(&text, &minutes) != 2 ||
        (ep_view_take(&text, ":") && take_number(&text, &seconds) != 2))
        return false;
    if (ep_view_take(&text, ".") || ep_view_take(&text, ","))
        while (take_number(&text, &ignored)) {
        }
    text = ep_view_trim(text);
    if (ep_view_among(text, "AM|PM"))
        hours = hours % 12 + (ep_view_among(text, "PM") ? 12 : 0);
    *time = 3600.0 * hours + 60 * minutes + seconds;
    return hours < 24 && minutes < 60 && seconds <= 60 && (!text.length || ep_view_among(text, "AM|PM|Z"));
}

/* A number, or the English name of a month, for which it returns NAMED. */
static size_t take_middle(ep_view *text, int *value)
{
    static const char months[] = "janfebmaraprmayjunjulaugsepoctnovdec";
    for (*value = 1; text->length > 3 && *value <= 12; ++*value)
        if (strncasecmp(text->start, months + 3 * (size_t)(*value - 1), 3) == 0) {
            while (text->length && ep_is_letter(*text->start))
                *text = ep_view_after(*text, 1);
            return NAMED;
        }
    return take_number(text, value);
}

bool ep_read_date(ep_view cell, ep_date *date)
{
    int parts[3];
    size_t lead = take_number(&cell, &parts[0]), middle = 0, last = 0;
    const char mark[] = {*(cell.length ? cell.start : ""), '\0'};
    if (!lead || lead == 3 || !*mark || !strchr("-/. ", *mark) || !ep_view_take(&cell, mark) ||
        !(middle = take_middle(&cell, &parts[1])) || (*mark == ' ' && middle != NAMED) ||
        !ep_view_take(&cell, mark) || !(last = take_number(&cell, &parts[2])))
        return false;
    int century = parts[2] < 70 ? 2000 : 1900;
    if (lead == 4)
        *date = (ep_date){parts[0], parts[1], parts[2], .month_first = true, .year_first = true};
    else
        *date =
            (ep_date){parts[2] + (last == 4 ? 0 : century), parts[0], parts[1], .month_first = parts[1] > 12,
                      .day_first = parts[0] > 12 || middle == NAMED || (*mark == '.' && parts[1] <= 12)};
    date->time = -1;
    int month = date->day_first ? date->second : date->first, day = date->first + date->second - month;
    if ((lead == 4 ? last > 2 : last % 2) || month < 1 || month > 12 || day < 1 || day > 31)
        return false;
    return !cell.length ||
           ((ep_view_take(&cell, "T") || ep_view_take(&cell, ", ") || ep_view_take(&cell, " ")) &&
            read_time(ep_view_trim(cell), &date->time));
}

double ep_date_rank(const ep_date *date, bool day_first, bool timed)
{
    int month = date->day_first || (day_first && !date->month_first) ? date->second : date->first;
    double day = (date->year * 12 + month) * 32 + date->first + date->second - month;
    return 86401 * day + (timed && date->time > 0 ? date->time : 0);
}
