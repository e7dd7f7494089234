/* Prot's figure 26. */
#include "plot/campaign_plots.h"

#include "base/memory.h"
#include "sample/running_mean.h"

enum { MOST_POINTS = 800, MOST_BANDS = 4 };

typedef struct {
    double n[MOST_POINTS + 1], mean[MOST_POINTS + 1], margin[MOST_POINTS + 1];
    size_t count;
} trace;

static bool follow(const ep_specimens *specimens, size_t most, double confidence, ep_workspace *workspace,
                   trace *path)
{
    ep_running_batch *batches = ep_allocate_zeros(specimens->batch_count, sizeof *batches);
    ep_running running = {0};
    size_t stride = 1 + specimens->size / most;
    for (size_t row = 0; batches && row < specimens->size; row++) {
        ep_running_add(&running, specimens->low[row],
                       specimens->batch ? &batches[specimens->batch[row]] : NULL);
        if ((specimens->size - 1 - row) % stride)
            continue;
        path->n[path->count] = running.n;
        path->mean[path->count] = ep_running_mean(&running);
        path->margin[path->count++] = ep_running_margin(&running, confidence, workspace);
    }
    free(batches);
    return batches != NULL;
}

/* The first means and intervals would dwarf the rest. */
static void take_in(const trace *path, double tolerance, ep_extent *values)
{
    for (size_t i = 0; i < path->count; i++)
        for (int side = -1; side <= 1; side += 2) {
            if (i >= path->count / 50)
                ep_extent_add(values, path->mean[i]);
            if (i >= path->count / 2)
                ep_extent_add(values, path->mean[i] + side * path->margin[i]);
            if (i + 1 == path->count)
                ep_extent_add(values, path->mean[i] * (1 + side * tolerance));
        }
}

static void draw_interval(ep_figure *figure, const trace *path, ep_extent values, int colour,
                          const char *legend)
{
    ep_figure_series(figure, "shade", colour, legend);
    for (size_t i = 0; i < 2 * path->count; i++) {
        size_t at = i < path->count ? i : 2 * path->count - 1 - i;
        double edge = path->mean[at] + (i < path->count ? -1 : 1) * path->margin[at];
        if (!isnan(edge))
            ep_figure_point(figure, path->n[at], fmin(values.high, fmax(values.low, edge)));
    }
}

static void draw_trace(ep_figure *figure, const trace *path, const char *name, bool in_legend, int colour,
                       double tolerance)
{
    double last = path->mean[path->count - 1], n = path->n[path->count - 1];
    ep_note legend = ep_figure_label(
        figure, "%s ± %g %%", ep_figure_words(figure, "final mean", "moyenne finale"), 100 * tolerance);
    ep_figure_series(figure, "solid", colour,
                     !in_legend ? NULL
                     : *name    ? name
                                : ep_figure_words(figure, "running mean", "moyenne cumulée"));
    for (size_t i = 0; i < path->count; i++)
        ep_figure_point(figure, path->n[i], path->mean[i]);
    for (int side = -1; side <= 1; side += 2)
        ep_figure_segment(figure, "dashed", *name ? colour : 1, side < 0 && colour == 0 ? legend.text : NULL,
                          0, last * (1 + side * tolerance), n, last * (1 + side * tolerance));
}

bool ep_draw_running_mean(ep_figure *figure, const ep_campaign *campaign, double tolerance, double confidence,
                          ep_workspace *workspace, ep_error *error)
{
    size_t count = ep_group_count(campaign);
    if (!ep_figure_can_show(count, error))
        return false;
    trace *paths = ep_allocate_zeros(count, sizeof *paths);
    ep_extent values = EP_NO_EXTENT;
    double longest = 2;
    bool followed = paths != NULL;
    for (size_t group = 0; followed && group < count; group++) {
        ep_specimens specimens = ep_campaign_group(campaign, group);
        followed = follow(&specimens, count > 10 ? MOST_POINTS / 8 : MOST_POINTS, confidence, workspace,
                          &paths[group]);
        longest = fmax(longest, (double)specimens.size);
        take_in(&paths[group], tolerance, &values);
    }
    values = ep_extent_padded(values, 0.15, false);
    ep_figure_range(figure, "x", 0, longest, false);
    ep_figure_range(figure, "y", values.low, values.high, false);
    ep_figure_frame(
        figure, ep_plot_frame,
        ep_figure_words(figure, "specimens, in order of testing", "éprouvettes, dans l'ordre des essais"),
        ep_heading_label(&campaign->heading).text);
    ep_note legend = ep_figure_label(
        figure, "%s %g %%", ep_figure_words(figure, "confidence interval,", "intervalle de confiance à"),
        100 * confidence);
    for (size_t group = 0; followed && group < count; group++) {
        if (paths[group].count > 2 && count <= MOST_BANDS)
            draw_interval(figure, &paths[group], values, (int)group, group ? NULL : legend.text);
        if (paths[group].count)
            draw_trace(figure, &paths[group], ep_group_name(&campaign->heading.groups, group).text,
                       count < EP_MOST_IN_LEGEND - 1, (int)group, tolerance);
    }
    figure->legend_below = true;
    ep_figure_draw(figure);
    free(paths);
    return followed || EP_NO_MEMORY(error);
}
