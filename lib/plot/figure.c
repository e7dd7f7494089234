#include "plot/figure.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { COLOURS = 7, LEGEND_ROW_PIXELS = 17, TITLE_ROW_PIXELS = 20, MOST_LINES = 4 };

ep_label ep_figure_number(const ep_figure *figure, const char *format, ...)
{
    ep_label label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    char *point = strchr(label.text, '.');
    if (point && figure->language == EP_FRENCH)
        *point = ',';
    return label;
}

/* Breaks the text in place, at spaces where it has some; what exceeds so many lines gives way to "…". */
static void fold(ep_text *text, size_t width, int lines)
{
    ep_text folded = {.failed = text->failed};
    ep_view rest = {ep_text_string(text), text->length};
    while (rest.length) {
        size_t end = 0, space = 0;
        for (size_t taken = 0; end < rest.length;) {
            size_t size = (size_t)ep_utf8_decode(ep_view_after(rest, end), &(uint32_t){0});
            space = rest.start[end] == ' ' ? end : space;
            if ((taken += ep_utf8_width((ep_view){rest.start + end, size})) > width)
                break;
            end += size;
        }
        bool cut = end < rest.length, last = --lines == 0;
        end = cut && !last && space > end / 2 ? space : end;
        ep_text_add_view(&folded, (ep_view){rest.start, end});
        ep_text_add(&folded, !cut ? "" : last ? "…" : "\n");
        rest = ep_view_after(rest, last ? rest.length : end);
        ep_view_take(&rest, " ");
    }
    ep_text_free(text);
    *text = folded;
}

/* Returns the number of lines. Signs that gnuplot reads even within quotes are written by their codes. */
static int quote(ep_text *script, const char *text, ep_language language, bool as_format, size_t width,
                 int most_lines)
{
    int lines = 1;
    ep_text clean = {0};
    ep_translate(ep_view_of(ep_label_of("%s", text).text), language, &clean);
    fold(&clean, width, most_lines);
    ep_text_add(script, "\"");
    for (const char *c = ep_text_string(&clean); *c; lines += *c++ == '\n')
        if (strchr("\\\"'`@#\n", *c))
            ep_text_format(script, "\\%04o",
                           (unsigned)*c); /* after a zero, gnuplot takes three digits more */
        else if (*c == '%' && as_format)
            ep_text_add(script, "%%");
        else if (strncmp(c, "]]>", 3) == 0)
            ep_text_add(script, "] ");
        else
            ep_text_add_view(script, (ep_view){c, 1});
    ep_text_add(script, "\"");
    script->failed |= clean.failed;
    ep_text_free(&clean);
    return lines;
}

void ep_figure_quote(ep_text *script, const char *text, ep_language language, bool as_format)
{
    quote(script, text, language, as_format, EP_LABEL_SIZE, 1);
}

/* The characters that fit where a whole figure has room for so many. */
static size_t room(const ep_figure *figure, size_t characters)
{
    return figure->small ? characters * 3 / 5 : characters;
}

ep_text *ep_figure_commands(ep_figure *figure)
{
    if (figure->in_block)
        ep_text_add(&figure->script, "END\n");
    figure->in_block = false;
    return &figure->script;
}

static int define(const ep_figure *figure, ep_text *script, const char *name, const char *text, size_t width)
{
    ep_text_format(script, "%s = ", name);
    int lines = quote(script, text, figure->language, false, room(figure, width), MOST_LINES);
    ep_text_add(script, "\n");
    return lines;
}

void ep_figure_define(ep_figure *figure, const char *name, const char *text)
{
    define(figure, ep_figure_commands(figure), name, text, *name == 'x' && !figure->two_panels ? 70 : 50);
}

void ep_figure_frame(ep_figure *figure, ep_extent x, const char *x_label, ep_extent y, const char *y_label)
{
    ep_figure_range(figure, "x", x);
    ep_figure_range(figure, "y", y);
    ep_figure_define(figure, "x_label", figure->x_label ? figure->x_label : x_label);
    ep_figure_define(figure, "y_label", y_label);
    ep_text_add(&figure->script, ep_plot_frame);
}

void ep_figure_tic(ep_figure *figure, const char *axis, double at, const char *label, bool first)
{
    ep_text *script = ep_figure_commands(figure);
    ep_text_format(script, "set %stics %s(", axis, first ? "" : "add ");
    ep_figure_quote(script, label ? label : "", figure->language, true);
    ep_text_format(script, " %.15g %d)\n", at, label ? 0 : 1);
}

void ep_figure_series(ep_figure *figure, const char *style, int colour, const char *legend)
{
    bool named = legend && *legend && figure->legend_entries < EP_MOST_IN_LEGEND;
    if (figure->text_width && strcmp(style, "shade") == 0) { /* characters cannot be translucent */
        style = "specks";
        named = false;
    }
    ep_text_format(ep_figure_commands(figure), "$series%d << END\n", ++figure->blocks);
    figure->in_block = true;
    ep_text_format(&figure->clauses, "%s$series%d @%s linetype %d ",
                   figure->clauses.length ? ", \\\n     " : "", figure->blocks, style,
                   colour == EP_INK ? COLOURS + 1 : 1 + colour % COLOURS);
    if (figure->text_width && strstr(style, "dots"))
        ep_text_format(&figure->clauses, "pointtype \"%c\" ", "ox+v^=s"[abs(colour) % COLOURS]);
    ep_text_add(&figure->clauses, "title ");
    quote(&figure->clauses, named ? legend : "", figure->language, false,
          room(figure, figure->two_panels ? 64 : 95), 1);
    figure->legend_entries += named;
}

void ep_figure_point(ep_figure *figure, double x, double y)
{
    if (isfinite(x) && isfinite(y))
        ep_text_format(&figure->script, "%.14g %.14g\n", x, y);
}

void ep_figure_whisker(ep_figure *figure, double x, double y, double half_width)
{
    if (isfinite(x) && isfinite(y))
        ep_text_format(&figure->script, "%.14g %.14g %.14g\n", x, y, isfinite(half_width) ? half_width : 0);
}

void ep_figure_break(ep_figure *figure)
{
    ep_text_add(&figure->script, "\n");
}

void ep_figure_segment(ep_figure *figure, const char *style, int colour, const char *legend, double x0,
                       double y0, double x1, double y1)
{
    ep_figure_series(figure, style, colour, legend);
    ep_figure_point(figure, x0, y0);
    ep_figure_point(figure, x1, y1);
}

void ep_figure_draw(ep_figure *figure)
{
    ep_text *script = ep_figure_commands(figure);
    if (figure->two_panels || figure->text_width || figure->small)
        ep_text_add(script, "set key maxcolumns 1\n");
    ep_text_format(script, "plot %s\n", ep_text_string(&figure->clauses));
    script->failed |= figure->clauses.failed;
    figure->clauses.length = 0;
}

bool ep_figure_can_show(size_t series, ep_error *error)
{
    return series <= EP_MOST_SERIES ||
           EP_FAIL(error, EP_BAD_DATA,
                   "%zu series are too many for one figure, which takes %d; keep fewer groups", series,
                   EP_MOST_SERIES);
}

bool ep_figure_script(const ep_figure *figure, ep_picture picture, ep_text *script, ep_error *error)
{
    ep_text heading = {0};
    int lines = define(figure, &heading, "heading", figure->title ? figure->title : "", 68);
    int width = 1100, height = 500;
    if (!figure->two_panels) {
        int legend = LEGEND_ROW_PIXELS * figure->legend_entries;
        width = figure->small ? 500 : 800;
        height = figure->small ? 370 + legend : 580 + legend / 2;
    }
    height += TITLE_ROW_PIXELS * (lines - 1);
    if (picture == EP_SVG)
        ep_text_format(script,
                       "set terminal svg noenhanced size %d,%d font \"DejaVu Sans,11\" fontscale 1.3 "
                       "background \"white\"\n",
                       width, height);
    else if (picture == EP_PNG)
        ep_text_format(script,
                       "set terminal pngcairo noenhanced size %d,%d font \"DejaVu Sans,10\" fontscale 1.5 "
                       "linewidth 1.5 pointscale 1.5 dashlength 2\n",
                       width * 3 / 2, height * 3 / 2);
    else if (picture == EP_PDF)
        ep_text_format(
            script,
            "set terminal pdfcairo noenhanced size %dcm,%.1fcm font \"DejaVu Sans,11\" pointscale 0.7\n",
            width / 50, height / 50.0);
    else
        ep_text_format(script, "set terminal dumb noenhanced nofeed size %zu,%d\n", figure->text_width,
                       26 + figure->legend_entries);
    ep_text_format(script, "set encoding utf8\n%stext_only = %d\n",
                   figure->language == EP_FRENCH ? "set decimalsign \",\"\n" : "", picture == EP_CHARACTERS);
    ep_text_add(script, ep_text_string(&heading));
    script->failed |= heading.failed;
    ep_text_free(&heading);
    ep_text_add(script, ep_plot_style);
    if (figure->two_panels)
        ep_text_add(script, "unset title\nset multiplot layout 1,2 title heading\n");
    ep_text_add(script, ep_text_string(&figure->script));
    if (figure->two_panels)
        ep_text_add(script, "unset multiplot\n");
    return (!script->failed && !figure->script.failed) || EP_NO_MEMORY(error);
}

void ep_figure_free(ep_figure *figure)
{
    ep_text_free(&figure->script);
    ep_text_free(&figure->clauses);
}
