/* The extent of an axis, and its tics. */
#include "plot/figure.h"

#include "base/memory.h"

#include <math.h>

static double round_step(double rough)
{
    if (rough < 3.5)
        return rough < 1.5 ? 1 : 2;
    return rough < 7.5 ? 5 : 10;
}

/* Each label has the digits that tell it from the next; long labels come farther apart. */
static void add_even_tics(ep_figure *figure, const char *axis, double low, double high, bool logarithmic)
{
    double size = fmax(fabs(low), fabs(high));
    bool long_labels = size >= 1e6 || size < 1e-3 || size > 1e4 * (high - low);
    double parts = long_labels && *axis == 'x' ? 4 : 7;
    double rough = (high - low) / (parts + (logarithmic && !figure->small ? 2.5 : 0)),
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
    static const double steps[] = {1, 1.5, 2, 3, 4, 5, 6, 7, 8, 9};
    /* Up to so many decades, which of the steps have a number. */
    static const struct {
        double decades;
        const char *numbered;
    } rulings[] = {{1, "xxxxxxx x "},   {1.4, "xxxx x x  "}, {2, "x xx x x  "},
                   {3.6, "x x  x    "}, {6, "x  x      "},   {INFINITY, "x         "}};
    double decades = log10(high / low);
    size_t ruling = 0;
    while (decades * (figure->small || figure->two_panels || high > 1e6 ? 1.4 : 1) > rulings[ruling].decades)
        ruling++;
    int stride = 1 + (int)(decades / 12), count = 0;
    for (int exponent = (int)floor(log10(low)); exponent <= (int)ceil(log10(high)); exponent++)
        for (size_t i = 0; i < (decades > 8 ? 1 : EP_COUNT(steps)) && exponent % stride == 0; i++) {
            double at = steps[i] * pow(10, exponent);
            bool numbered = rulings[ruling].numbered[i] == 'x';
            if (at >= low && at <= high && (numbered || i != 1))
                ep_figure_tic(figure, axis, at, numbered ? ep_figure_number(figure, "%g", at).text : NULL,
                              count++ == 0);
        }
}

void ep_figure_range(ep_figure *figure, const char *axis, ep_extent range)
{
    if (range.low > range.high)
        return;
    ep_text_format(ep_figure_commands(figure), "set %srange [%.15g:%.15g]\n", axis, range.low, range.high);
    if (range.logarithmic)
        ep_text_format(&figure->script, "set logscale %s\n", axis);
    if (range.logarithmic && range.high >= 5 * range.low)
        add_decade_tics(figure, axis, range.low, range.high);
    else
        add_even_tics(figure, axis, range.low, range.high, range.logarithmic);
}

void ep_extent_add(ep_extent *extent, double value)
{
    if (!isfinite(value) || (extent->logarithmic && value <= 0))
        return;
    extent->low = fmin(extent->low, value);
    extent->high = fmax(extent->high, value);
}

double ep_extent_at(ep_extent extent, double share)
{
    return extent.logarithmic ? extent.low * pow(extent.high / extent.low, share)
                              : extent.low + share * (extent.high - extent.low);
}

double ep_extent_share(ep_extent extent, double value)
{
    return extent.logarithmic ? log(value / extent.low) / log(extent.high / extent.low)
                              : (value - extent.low) / (extent.high - extent.low);
}

double ep_extent_clamp(ep_extent extent, double value)
{
    return fmin(extent.high, fmax(extent.low, value));
}

ep_extent ep_extent_padded(ep_extent extent, double share)
{
    if (extent.low > extent.high)
        extent.low = extent.high = 1;
    if (extent.low == extent.high) {
        double margin = extent.low == 0 ? 1 : 0.1 * fabs(extent.low);
        return (ep_extent){extent.low - margin, extent.high + margin, extent.logarithmic};
    }
    return (ep_extent){ep_extent_at(extent, -share), ep_extent_at(extent, 1 + share), extent.logarithmic};
}
