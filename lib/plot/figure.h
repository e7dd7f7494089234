/* A gnuplot script in the making. Text from users enters only through ep_figure_quote. */
#ifndef EP_PLOT_FIGURE_H
#define EP_PLOT_FIGURE_H

#include "base/phrase.h"

/* The .gp files of plots/, which the build turns into strings. */
extern const char ep_plot_style[], ep_plot_frame[], ep_plot_paper[];

/* Colours count from 0 and repeat; EP_INK is black. */
enum { EP_INK = -1, EP_MOST_SERIES = 200, EP_MOST_IN_LEGEND = 24 };

typedef enum { EP_SVG, EP_PNG, EP_PDF, EP_CHARACTERS } ep_picture;

/* The stretch of an axis that some values cover. Starts as EP_NO_EXTENT or EP_NO_LOG_EXTENT. */
typedef struct {
    double low, high;
    bool logarithmic;
} ep_extent;

#define EP_NO_EXTENT ((ep_extent){1e308, -1e308, false})
#define EP_NO_LOG_EXTENT ((ep_extent){1e308, -1e308, true})

/* Takes in a value, if the axis can show it: it is finite, and above zero if the axis is logarithmic. */
void ep_extent_add(ep_extent *extent, double value);

/* The extent with a margin of that share on each side; never empty. */
ep_extent ep_extent_padded(ep_extent extent, double share);

/* The value at a share of the way through, and back. */
double ep_extent_at(ep_extent extent, double share);
double ep_extent_share(ep_extent extent, double value);

/* The value, or the nearer end if it lies outside. */
double ep_extent_clamp(ep_extent extent, double value);

/* Starts as {0} with any of the first five members. */
typedef struct {
    const char *title, *x_label; /* the user's, or NULL */
    ep_language language;
    size_t text_width; /* above 0 for a picture in characters */
    bool small;        /* for half the width of a page */

    bool two_panels;
    ep_text script, clauses;
    int blocks, legend_entries;
    bool in_block;
} ep_figure;

/* Formats a number for a tic, with the decimal mark of the figure's language. Other text comes as phrases. */
ep_label ep_figure_number(const ep_figure *figure, const char *format, ...) EP_PRINTF(2);

/* Appends text as a gnuplot string that can run nothing. `as_format` doubles the per cent signs, for tics. */
void ep_figure_quote(ep_text *script, const char *text, ep_language language, bool as_format);

/* The script, ready for a command. */
ep_text *ep_figure_commands(ep_figure *figure);

/* Sets a variable of the templates. */
void ep_figure_define(ep_figure *figure, const char *name, const char *text);

/* Sets the range of axis "x", "y" or "y2", with tics that suit it. An empty extent is left to gnuplot. */
void ep_figure_range(ep_figure *figure, const char *axis, ep_extent range);

/* Begins a panel: the ranges and labels of both axes, and the grid. The user's label replaces `x_label`. */
void ep_figure_frame(ep_figure *figure, ep_extent x, const char *x_label, ep_extent y, const char *y_label);

/* Adds a tic to an axis, a minor one if the label is NULL. The `first` replaces all earlier tics. */
void ep_figure_tic(ep_figure *figure, const char *axis, double at, const char *label, bool first);

/* Begins a series in a style of plots/style.gp. With a NULL or empty legend it has no entry. */
void ep_figure_series(ep_figure *figure, const char *style, int colour, const char *legend);

/* The style for so many specimens: the fewer, the larger. */
static inline const char *ep_dots_for(double specimens)
{
    return specimens <= 60 ? "large_dots" : specimens <= 400 ? "dots" : "small_dots";
}

/* Adds a point to the series, with a half-width for whiskers. One that is not finite is left out. */
void ep_figure_point(ep_figure *figure, double x, double y);
void ep_figure_whisker(ep_figure *figure, double x, double y, double half_width);

/* Lifts the pen before the series' next point. */
void ep_figure_break(ep_figure *figure);

/* A series of one straight line. */
void ep_figure_segment(ep_figure *figure, const char *style, int colour, const char *legend, double x0,
                       double y0, double x1, double y1);

/* Draws the series that were added since the last call. */
void ep_figure_draw(ep_figure *figure);

/* Fails unless there are few enough series to draw. */
bool ep_figure_can_show(size_t series, ep_error *error);

/* The whole script, which writes the picture to standard output. */
bool ep_figure_script(const ep_figure *figure, ep_picture picture, ep_text *script, ep_error *error);

/* Frees the script. */
void ep_figure_free(ep_figure *figure);

#endif
