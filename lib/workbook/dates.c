/* In a workbook a date is a number of days, and only its cell's style says so. */
#include "workbook/format.h"

#include "base/memory.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

enum { SECONDS_A_DAY = 86400, DAY_OF_1970 = 25569, DAYS_TO_1904 = 1462, LAST_DAY = 2958465 };

static bool shows_date(const char *code)
{
    for (const char *c = code; c && *c && *c != ';'; c++) {
        if (strchr("dmyhsDMYHS", *c))
            return strncasecmp(c, "Standard", strlen("Standard")) != 0;
        if (*c == '"' || (*c == '[' && !strchr("hH", c[1])))
            c = strchr(c + 1, *c == '"' ? '"' : ']');
        else if (strchr("\\_*", *c) && c[1])
            c++;
        if (!c)
            break;
    }
    return false;
}

void ep_define_format(ep_styles *styles, size_t format, const char *code)
{
    if (format <= UINT16_MAX && shows_date(code))
        styles->date_formats[format / 8] |= (uint8_t)(1 << format % 8);
}

bool ep_add_style(ep_styles *styles, size_t format)
{
    bool built_in = (format >= 14 && format <= 22) || (format >= 27 && format <= 36) ||
                    (format >= 45 && format <= 47) || (format >= 50 && format <= 58);
    if (!EP_RESERVE(styles->is_date, styles->capacity, styles->count + 1))
        return false;
    styles->is_date[styles->count++] =
        built_in || (format <= UINT16_MAX && styles->date_formats[format / 8] >> format % 8 & 1);
    return true;
}

void ep_put_styled(ep_workbook *book, size_t row, size_t column, double value, size_t style)
{
    if (!ep_is_date_style(&book->styles, style) || !(value >= 0 && value < LAST_DAY)) {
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
