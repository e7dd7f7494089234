/* HTML in the making. Words, which may be a user's, enter only translated and escaped. */
#ifndef EP_REPORT_HTML_H
#define EP_REPORT_HTML_H

#include "plot/figure.h"

typedef struct {
    ep_text text;
    ep_language language;
} ep_html;

/* Appends markup as it stands; words; another part. */
void ep_html_markup(ep_html *html, const char *markup);
void ep_html_words(ep_html *html, const char *words);
void ep_html_append(ep_html *html, const ep_html *part);

/* Appends an element with those words. The tag may have attributes. */
void ep_html_element(ep_html *html, const char *tag, const char *words);

/* A number in words, with the five digits of the tools' tables; a dash for NaN. */
ep_label ep_number_words(double value);

/* Appends a cell for each number, and one for a p-value. */
#define EP_HTML_NUMBERS(html, ...)                                                                           \
    ep_html_numbers(html, (const double[]){__VA_ARGS__},                                                     \
                    sizeof((const double[]){__VA_ARGS__}) / sizeof(double))
void ep_html_numbers(ep_html *html, const double *values, size_t count);
void ep_html_p_value(ep_html *html, double p);

/* Appends a table of these bodies. Its columns are parted by '|', and those of numbers begin with '#'. */
void ep_html_table(ep_html *html, const char *caption, const char *columns, const ep_html *bodies);

/* Draws a figure into the page, and frees it. No other figure may have its number. */
bool ep_html_figure(ep_html *html, ep_figure *figure, size_t number, const char *caption, ep_error *error);

/* Appends a calculation note of write/prose.h, without its title. */
void ep_html_prose(ep_html *html, const char *prose);

#endif
