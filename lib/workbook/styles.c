/* In a workbook a date or a duration is a number of days, and only its cell's style says so. */
#include "workbook/format.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { SECONDS_A_DAY = 86400, DAY_OF_1970 = 25569, DAYS_TO_1904 = 1462, LAST_DAY = 2958465 };

/* By the first sign of a format's code that is no literal, colour or condition. */
static ep_showing showing_of(const char *code)
{
    ep_showing showing = EP_AS_BUILT_IN;
    for (const char *c = code; c && *c && *c != ';'; c = c ? c + 1 : NULL) {
        if (*c == '%')
            return EP_AS_PERCENTAGE;
        if (!showing && *c == '[' && c[1] && c[1 + strspn(c + 1, "hmsHMS")] == ']')
            return EP_AS_DURATION;
        if (!showing && strchr("dmyhsDMYHS", *c) && strncasecmp(c, "Standard", strlen("Standard")) != 0)
            return EP_AS_DATE;
        if (strchr("0#?GS", *c))
            showing = EP_AS_NUMBER;
        else if (*c == '"' || *c == '[')
            c = strchr(c + 1, *c == '"' ? '"' : ']');
        else if (strchr("\\_*", *c) && c[1])
            c++;
    }
    return EP_AS_NUMBER;
}

void ep_define_format(ep_styles *styles, size_t format, const char *code)
{
    if (format <= UINT16_MAX)
        styles->formats[format] = (uint8_t)showing_of(code);
}

static ep_showing built_in(size_t format)
{
    if (format == 9 || format == 10)
        return EP_AS_PERCENTAGE;
    if (format == 46)
        return EP_AS_DURATION;
    bool is_date = (format >= 14 && format <= 22) || (format >= 27 && format <= 36) || format == 45 ||
                   format == 47 || (format >= 50 && format <= 58);
    return is_date ? EP_AS_DATE : EP_AS_NUMBER;
}

bool ep_add_style(ep_styles *styles, size_t format)
{
    if (!EP_RESERVE(styles->showings, styles->capacity, styles->count + 1))
        return false;
    bool is_defined = format <= UINT16_MAX && styles->formats[format];
    styles->showings[styles->count++] = is_defined ? styles->formats[format] : (uint8_t)built_in(format);
    return true;
}

void ep_put_styled(ep_workbook *book, size_t row, size_t column, double value, size_t style)
{
    ep_showing showing = ep_showing_of(&book->styles, style);
    if (showing == EP_AS_PERCENTAGE)
        ep_grid_mark_columns(&book->grid, column, column, EP_SHOWS_PERCENT);
    if (showing == EP_AS_DURATION) {
        ep_grid_put_duration(&book->grid, row, column, value * SECONDS_A_DAY);
        return;
    }
    if (showing != EP_AS_DATE || !(value >= 0 && value < LAST_DAY)) {
        ep_grid_put_number(&book->grid, row, column, value);
        return;
    }
    /* The count from 1900 has a 29 February that never was. */
    double days = book->styles.from_1904 ? value + DAYS_TO_1904 : value + (value < 60);
    time_t seconds = (time_t)round((days - DAY_OF_1970) * SECONDS_A_DAY);
    struct tm date = {0};
    char text[32];
    gmtime_r(&seconds, &date);
    size_t length = value < 1                 ? strftime(text, sizeof text, "%H:%M:%S", &date)
                    : seconds % SECONDS_A_DAY ? strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", &date)
                                              : strftime(text, sizeof text, "%Y-%m-%d", &date);
    ep_grid_put_text(&book->grid, row, column, (ep_view){text, length});
}
