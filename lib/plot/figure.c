#include "plot/figure.h"

#include "base/memory.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

enum { COLOURS = 7, MOST_ENTRIES_INSIDE = 6, LEGEND_ROW_PIXELS = 17 };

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

void ep_figure_quote(ep_text *script, const char *text, ep_language language, bool as_format)
{
    ep_text clean = {0};
    ep_translate(ep_view_of(ep_label_of("%s", text).text), language, &clean);
    ep_text_add(script, "\"");
    for (const char *c = ep_text_string(&clean); *c; c++)
        if (strchr("\\\"", *c))
            ep_text_format(script, "\\%c", *c);
        else if (strchr("`@", *c))
            ep_text_format(script, "\\%03o", (unsigned)*c);
        else if (*c == '%' && as_format)
            ep_text_add(script, "%%");
        else if (strncmp(c, "]]>", 3) == 0)
            ep_text_add(script, "] ");
        else
            ep_text_add_view(script, (ep_view){c, 1});
    ep_text_add(script, "\"");
    script->failed |= clean.failed;
    ep_text_free(&clean);
}

static ep_text *commands(ep_figure *figure)
{
    if (figure->in_block)
        ep_text_add(&figure->script, "END\n");
    figure->in_block = false;
    return &figure->script;
}

static void define(ep_text *script, const char *name, const char *text, ep_language language)
{
    ep_text_format(script, "%s = ", name);
    ep_figure_quote(script, text, language, false);
    ep_text_add(script, "\n");
}

void ep_figure_define(ep_figure *figure, const char *name, const char *text)
{
    define(commands(figure), name, text, figure->language);
}

void ep_figure_frame(ep_figure *figure, const char *frame, const char *x_label, const char *y_label)
{
    ep_figure_define(figure, "x_label", figure->x_label ? figure->x_label : x_label);
    ep_figure_define(figure, "y_label", y_label);
    ep_text_add(&figure->script, frame);
}

void ep_figure_tic(ep_figure *figure, const char *axis, double at, const char *label, bool first)
{
    ep_text *script = commands(figure);
    ep_text_format(script, "set %stics %s(", axis, first ? "" : "add ");
    ep_figure_quote(script, label ? label : "", figure->language, true);
    ep_text_format(script, " %.15g %d)\n", at, label ? 0 : 1);
}

static double round_step(double rough)
{
    if (rough < 3.5)
        return rough < 1.5 ? 1 : 2;
    return rough < 7.5 ? 5 : 10;
}

/* Each label has the digits that tell it from the next; long labels come farther apart. */
static void add_even_tics(ep_figure *figure, const char *axis, double low, double high)
{
    double size = fmax(fabs(low), fabs(high));
    bool long_labels = size >= 1e6 || size < 1e-3 || size > 1e4 * (high - low);
    double rough = (high - low) / (long_labels && *axis == 'x' ? 4 : 7),
           decade = pow(10, floor(log10(rough)));
    double step = decade * round_step(rough / decade);
    int digits = (int)fmin(17, fmax(size < 1e6 ? 6 : 1, floor(log10(size)) - floor(log10(step)) + 1));
    for (int i = 0; i < 20 && (ceil(low / step) + i) * step <= high; i++) {
        double at = (ceil(low / step) + i) * step + 0.0; /* no "-0" */
        ep_figure_tic(figure, axis, at, ep_figure_number(figure, "%.*g", digits, at).text, i == 0);
    }
}

/* Left alone, gnuplot puts no tic on a logarithmic axis shorter than a decade. */
static void add_decade_tics(ep_figure *figure, const char *axis, double low, double high)
{
    double decades = log10(high / low);
    int stride = 1 + (int)(decades / 12), count = 0;
    for (int exponent = (int)floor(log10(low)); exponent <= (int)ceil(log10(high)); exponent++)
        for (int digit = 1; digit < (decades > 8 ? 2 : 10) && exponent % stride == 0; digit++) {
            double at = digit * pow(10, exponent);
            bool labelled = digit == 1 || (decades < 3 && (digit == 2 || digit == 5)) ||
                            (decades < 1.5 && (digit == 3 || digit == 7));
            if (at >= low && at <= high)
                ep_figure_tic(figure, axis, at, labelled ? ep_figure_number(figure, "%g", at).text : NULL,
                              count++ == 0);
        }
}

void ep_figure_range(ep_figure *figure, const char *axis, double low, double high, bool logarithmic)
{
    ep_text_format(commands(figure), "set %srange [%.15g:%.15g]\n", axis, low, high);
    if (logarithmic)
        ep_text_format(&figure->script, "set logscale %s\n", axis);
    (logarithmic && high >= 5 * low ? add_decade_tics : add_even_tics)(figure, axis, low, high);
}

void ep_figure_series(ep_figure *figure, const char *style, int colour, const char *legend)
{
    bool named = legend && *legend && figure->legend_entries < EP_MOST_IN_LEGEND;
    if (figure->text_width && strcmp(style, "shade") == 0) { /* characters cannot be translucent */
        style = "specks";
        named = false;
    }
    ep_text_format(commands(figure), "$series%d << END\n", ++figure->blocks);
    figure->in_block = true;
    ep_text_format(&figure->clauses, "%s$series%d @%s linetype %d ",
                   figure->clauses.length ? ", \\\n     " : "", figure->blocks, style,
                   colour == EP_INK ? COLOURS + 1 : 1 + colour % COLOURS);
    if (figure->text_width && strstr(style, "dots"))
        ep_text_format(&figure->clauses, "pointtype \"%c\" ", "ox+v^=s"[abs(colour) % COLOURS]);
    ep_text_add(&figure->clauses, "title ");
    ep_figure_quote(&figure->clauses, named ? legend : "", figure->language, false);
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

static bool has_legend_below(const ep_figure *figure)
{
    return figure->text_width || figure->two_panels || figure->legend_below ||
           figure->legend_entries > MOST_ENTRIES_INSIDE;
}

void ep_figure_draw(ep_figure *figure)
{
    ep_text *script = commands(figure);
    if (has_legend_below(figure))
        ep_text_format(script, "set key below left %s height 0.8 noopaque\n",
                       figure->two_panels || figure->text_width ? "maxcolumns 1" : "");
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
    int width = figure->two_panels ? 1100 : 800, height = figure->two_panels ? 500 : 580;
    if (has_legend_below(figure) && !figure->two_panels)
        height += LEGEND_ROW_PIXELS * figure->legend_entries / 2;
    if (picture == EP_SVG)
        ep_text_format(
            script, "set terminal svg noenhanced size %d,%d font \"DejaVu Sans,12\" background \"white\"\n",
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
    define(script, "heading", figure->title ? figure->title : "", figure->language);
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

void ep_extent_add(ep_extent *extent, double value)
{
    if (!isfinite(value))
        return;
    extent->low = fmin(extent->low, value);
    extent->high = fmax(extent->high, value);
}

double ep_extent_at(ep_extent extent, double share, bool logarithmic)
{
    return logarithmic ? extent.low * pow(extent.high / extent.low, share)
                       : extent.low + share * (extent.high - extent.low);
}

double ep_extent_share(ep_extent extent, double value, bool logarithmic)
{
    return logarithmic ? log(value / extent.low) / log(extent.high / extent.low)
                       : (value - extent.low) / (extent.high - extent.low);
}

ep_extent ep_extent_padded(ep_extent extent, double share, bool logarithmic)
{
    if (extent.low > extent.high)
        extent = (ep_extent){1, 1};
    if (extent.low == extent.high) {
        double margin = extent.low == 0 ? 1 : 0.1 * fabs(extent.low);
        return (ep_extent){extent.low - margin, extent.high + margin};
    }
    return (ep_extent){ep_extent_at(extent, -share, logarithmic),
                       ep_extent_at(extent, 1 + share, logarithmic)};
}
