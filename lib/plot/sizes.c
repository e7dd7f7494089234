/* Strength against size, with a model's lines. */
#include "plot/campaign_plots.h"

#include "plot/legend.h"

enum { CURVE_POINTS = 24, CELLS = 90 };

#define LOW_FRACTILE 0.05

static double strength_at(const ep_size_effect *effect, double size, bool low)
{
    ep_fit fit = ep_fit_at_size(effect, size);
    if (!ep_law_is_sound(&fit.law))
        return NAN;
    double strength = low ? ep_law_quantile(&fit.law, LOW_FRACTILE) : fit.mean;
    return strength > 0 ? strength : NAN;
}

static void take_in(const ep_size_plot *group, const double *at, size_t at_count, ep_extent *sizes,
                    ep_extent *strengths)
{
    for (size_t i = 0; i < group->specimens.size; i++) {
        ep_extent_add(sizes, group->specimens.sizes[i]);
        ep_extent_add(strengths, group->specimens.low[i]);
    }
    for (const ep_size_class *own = group->classes; own < group->classes + group->class_count; own++) {
        ep_extent_add(sizes, own->size);
        ep_extent_add(strengths, own->mean - own->sd);
        if (own->mean > 0)
            ep_extent_add(strengths, own->mean + own->sd);
    }
    for (size_t i = 0; i < at_count; i++) {
        ep_extent_add(sizes, at[i]);
        ep_extent_add(strengths, strength_at(&group->effect, at[i], true));
        ep_extent_add(strengths, strength_at(&group->effect, at[i], false));
    }
}

static void draw_data(ep_figure *figure, const ep_size_plot *group, ep_extent sizes, ep_extent strengths,
                      int colour, const char *name)
{
    bool drawn[CELLS + 1][4 * CELLS + 1] = {{false}};
    const ep_specimens *specimens = &group->specimens;
    const char *what = specimens->size ? EP_SAY(SPECIMENS) : EP_SAY(MEAN_AND_WHISKERS);
    ep_figure_series(figure, specimens->size ? "dots" : "whiskers", colour, *name ? name : what);
    for (size_t i = 0; i < specimens->size; i++) {
        if (!(specimens->low[i] > 0))
            continue;
        double up =
            ep_extent_share(strengths, specimens->low[i]) * (specimens->size > 5000 ? CELLS : 4 * CELLS);
        bool *cell = &drawn[(int)(CELLS * ep_extent_share(sizes, specimens->sizes[i]))][(int)up];
        if (!*cell)
            ep_figure_point(figure, specimens->sizes[i], specimens->low[i]);
        *cell = true;
    }
    for (size_t i = 0; i < group->class_count; i++)
        ep_figure_whisker(figure, group->classes[i].size, group->classes[i].mean, group->classes[i].sd);
}

static void draw_curve(ep_figure *figure, const ep_size_effect *effect, ep_extent span, bool low,
                       const char *style, int colour, const char *legend)
{
    ep_figure_series(figure, style, colour, legend);
    for (int i = 0; i <= CURVE_POINTS; i++) {
        double size = ep_extent_at(span, (double)i / CURVE_POINTS);
        ep_figure_point(figure, size, strength_at(effect, size, low));
    }
}

static void draw_model(ep_figure *figure, const ep_size_effect *effect, ep_extent sizes, const double *at,
                       size_t at_count, int colour, bool first)
{
    ep_label mean = ep_judged_legend(EP_SAY(MEAN_BY_SIZE, effect->exponent), &effect->fit.note);
    draw_curve(figure, effect, (ep_extent){effect->smallest, effect->largest, true}, false, "solid", colour,
               mean.text);
    draw_curve(figure, effect, (ep_extent){sizes.low, effect->smallest, true}, false, "dashed", colour,
               first ? EP_SAY(EXTRAPOLATION) : NULL);
    draw_curve(figure, effect, (ep_extent){effect->largest, sizes.high, true}, false, "dashed", colour, NULL);
    draw_curve(figure, effect, sizes, true, "dotted", colour, first ? EP_SAY(LOW_QUANTILE) : NULL);
    ep_figure_series(figure, "rings", EP_INK, first ? EP_SAY(MEMBER) : NULL);
    for (size_t i = 0; i < at_count; i++)
        ep_figure_point(figure, at[i], strength_at(effect, at[i], false));
}

bool ep_draw_sizes(ep_figure *figure, const ep_heading *heading, const ep_size_plot *groups, const double *at,
                   size_t at_count, ep_error *error)
{
    size_t count = heading->groups.labels.count;
    if (!ep_figure_can_show(count, error))
        return false;
    ep_extent sizes = EP_NO_LOG_EXTENT, strengths = EP_NO_LOG_EXTENT;
    for (size_t i = 0; i < count; i++)
        take_in(&groups[i], at, at_count, &sizes, &strengths);
    sizes = ep_extent_padded(sizes, 0.06);
    strengths = ep_extent_padded(strengths, 0.06);
    ep_figure_frame(figure, sizes, heading->size_name, strengths, ep_heading_label(heading).text);
    for (size_t i = 0; i < count; i++) {
        draw_data(figure, &groups[i], sizes, strengths, (int)i, ep_group_name(&heading->groups, i).text);
        if (ep_law_is_sound(&groups[i].effect.fit.law))
            draw_model(figure, &groups[i].effect, sizes, at, at_count, count == 1 ? 1 : (int)i, i == 0);
    }
    ep_figure_draw(figure);
    return true;
}
