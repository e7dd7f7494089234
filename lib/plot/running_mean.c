/* The running mean against the number of specimens (Prot's figure 26). */
#include "plot/campaign_plots.h"

enum { MOST_BANDS = 4 };

/* The intervals of the first half are not taken in: they would dwarf the rest. */
static void take_in(const ep_trace *trace, double tolerance, ep_extent *values)
{
    for (size_t i = 0; i < trace->count; i++)
        for (int side = -1; side <= 1; side += 2) {
            ep_extent_add(values, trace->mean[i]);
            if (i >= trace->count / 2)
                ep_extent_add(values, trace->mean[i] + side * trace->margin[i]);
            if (i + 1 == trace->count)
                ep_extent_add(values, trace->mean[i] * (1 + side * tolerance));
        }
}

static void draw_interval(ep_figure *figure, const ep_trace *trace, ep_extent values, int colour,
                          const char *legend)
{
    ep_figure_series(figure, "shade", colour, legend);
    for (size_t i = 0; i < 2 * trace->count; i++) {
        size_t at = i < trace->count ? i : 2 * trace->count - 1 - i;
        double edge = trace->mean[at] + (i < trace->count ? -1 : 1) * trace->margin[at];
        if (!isnan(edge))
            ep_figure_point(figure, trace->n[at], ep_extent_clamp(values, edge));
    }
}

static void draw_trace(ep_figure *figure, const ep_trace *trace, const char *name, bool in_legend, int colour,
                       double tolerance)
{
    double last = trace->mean[trace->count - 1], n = trace->n[trace->count - 1];
    const char *legend = *name ? name : EP_SAY(RUNNING_MEAN);
    ep_figure_series(figure, "solid", colour, in_legend ? legend : NULL);
    for (size_t i = 0; i < trace->count; i++)
        ep_figure_point(figure, trace->n[i], trace->mean[i]);
    for (int side = -1; side <= 1; side += 2)
        ep_figure_segment(figure, "dashed", *name ? colour : 1,
                          side < 0 && colour == 0 ? EP_SAY(FINAL_MEAN, 100 * tolerance) : NULL, 0,
                          last * (1 + side * tolerance), n, last * (1 + side * tolerance));
}

void ep_draw_running_mean(ep_figure *figure, const ep_heading *heading, const ep_trace *traces, size_t count,
                          double tolerance, double confidence)
{
    ep_extent values = EP_NO_EXTENT;
    double longest = 6; /* so that the tics are whole */
    for (size_t group = 0; group < count; group++) {
        longest = fmax(longest, traces[group].count ? traces[group].n[traces[group].count - 1] : 0);
        take_in(&traces[group], tolerance, &values);
    }
    values = ep_extent_padded(values, 0.08);
    ep_figure_frame(figure, (ep_extent){0, longest, false}, EP_SAY(ORDER_AXIS), values,
                    ep_heading_label(heading).text);

    for (size_t group = 0; group < count; group++) {
        if (traces[group].count > 2 && count <= MOST_BANDS)
            draw_interval(figure, &traces[group], values, (int)group,
                          group ? NULL : EP_SAY(INTERVAL, 100 * confidence));
        if (traces[group].count)
            draw_trace(figure, &traces[group], count > 1 ? ep_group_name(&heading->groups, group).text : "",
                       count < EP_MOST_IN_LEGEND - 1, (int)group, tolerance);
    }
    ep_figure_draw(figure);
}
