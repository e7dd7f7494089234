#include "report/html.h"

#include "base/memory.h"
#include "plot/gnuplot.h"

#include <math.h>

void ep_html_markup(ep_html *html, const char *markup)
{
    ep_text_add(&html->text, markup);
}

void ep_html_append(ep_html *html, const ep_html *part)
{
    ep_text_add_view(&html->text, (ep_view){ep_text_string(&part->text), part->text.length});
    html->text.failed |= part->text.failed;
}

static void add_words(ep_html *html, ep_view words)
{
    static const char specials[] = "&<>\"", *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;"};
    ep_text plain = {0};
    ep_translate(words, html->language, &plain);
    for (const char *rest = ep_text_string(&plain); *rest;) {
        size_t length = strcspn(rest, specials);
        ep_text_add_view(&html->text, (ep_view){rest, length});
        rest += length;
        if (*rest)
            ep_html_markup(html, entities[strchr(specials, *rest++) - specials]);
    }
    html->text.failed |= plain.failed;
    ep_text_free(&plain);
}

void ep_html_words(ep_html *html, const char *words)
{
    add_words(html, ep_view_of(words));
}

static void add_element(ep_html *html, const char *tag, ep_view words)
{
    ep_text_format(&html->text, "<%s>", tag);
    add_words(html, words);
    ep_text_format(&html->text, "</%.*s>", (int)strcspn(tag, " "), tag);
}

void ep_html_element(ep_html *html, const char *tag, const char *words)
{
    add_element(html, tag, ep_view_of(words));
}

ep_label ep_number_words(double value)
{
    if (isnan(value))
        return ep_label_of("–");
    return ep_label_of("%s", fabs(value) >= 99999.5 && fabs(value) < 1e12 ? EP_SAY(WHOLE_NUMBER, value)
                                                                          : EP_SAY(CONSTANT, value));
}

void ep_html_numbers(ep_html *html, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ep_html_element(html, "td class=\"n\"", ep_number_words(values[i]).text);
}

void ep_html_p_value(ep_html *html, double p)
{
    ep_html_element(html, "td class=\"n\"",
                    isnan(p)     ? "–"
                    : p <= 0.001 ? EP_SAY(BELOW_P, 0.001)
                                 : EP_SAY(P_VALUE, p));
}

void ep_html_table(ep_html *html, const char *caption, const char *columns, const ep_html *bodies)
{
    ep_text names = {0};
    ep_translate(ep_view_of(columns), html->language, &names);
    ep_html_markup(html, "<div class=\"table\"><table>");
    if (*caption)
        ep_html_element(html, "caption", caption);
    ep_html_markup(html, "<thead><tr>");
    for (ep_view rest = ep_view_of(ep_text_string(&names)); rest.start;) {
        ep_view name = ep_view_split(&rest, '|');
        bool of_numbers = ep_view_take(&name, "#");
        add_element(html, of_numbers ? "th class=\"n\"" : "th", name);
    }
    ep_html_markup(html, "</tr></thead>\n");
    ep_html_append(html, bodies);
    ep_html_markup(html, "</table></div>\n");
    html->text.failed |= names.failed;
    ep_text_free(&names);
}

/* Copies a tag with the figure's number before each id, since gnuplot gives all pictures the same ids. */
static void add_tag(ep_html *html, ep_view tag, size_t number)
{
    static const char *const before_name[] = {" id='", " id=\"", "href='#", "url(#"};
    while (tag.length) {
        size_t i = 0;
        while (i < EP_COUNT(before_name) && !ep_view_take(&tag, before_name[i]))
            i++;
        if (i < EP_COUNT(before_name)) {
            ep_text_format(&html->text, "%sf%zu-", before_name[i], number);
        } else {
            ep_text_add_view(&html->text, (ep_view){tag.start, 1});
            tag = ep_view_after(tag, 1);
        }
    }
}

/* Copies the picture without its <title> elements, which would show as tool tips. */
static void add_svg(ep_html *html, const char *svg, size_t number)
{
    for (const char *end; svg && (end = strchr(svg, '>'));) {
        const char *next = strchr(end, '<');
        bool is_title = strncmp(svg, "<title>", 7) == 0;
        if (!is_title) {
            add_tag(html, (ep_view){svg, (size_t)(end - svg)}, number);
            ep_text_add_view(&html->text, (ep_view){end, next ? (size_t)(next - end) : 1});
        }
        svg = is_title && next ? strchr(next + 1, '<') : next;
    }
}

bool ep_html_figure(ep_html *html, ep_figure *figure, size_t number, const char *caption, ep_error *error)
{
    ep_text svg = {0};
    bool drawn = ep_figure_render(figure, EP_SVG, &svg, error);
    if (drawn) {
        ep_html_markup(html, figure->small ? "<figure class=\"small\">" : "<figure>");
        add_svg(html, strstr(svg.bytes, "<svg"), number);
        ep_html_element(html, "figcaption", caption);
        ep_html_markup(html, "</figure>\n");
    }
    ep_text_free(&svg);
    ep_figure_free(figure);
    return drawn;
}

void ep_html_prose(ep_html *html, const char *prose)
{
    ep_view rest = ep_view_of(prose);
    ep_view_split(&rest, '\n');
    ep_html_markup(html, "<dl class=\"working\">");
    while (rest.start) {
        ep_view line = ep_view_split(&rest, '\n');
        bool is_item = ep_view_take(&line, "  ");
        if (line.length)
            add_element(html, is_item ? "dd" : "dt", line);
    }
    ep_html_markup(html, "</dl>\n");
}
