/* Recorded curves, with their peaks. */
#include "plot/campaign_plots.h"

#include <math.h>

enum { MOST_NAMED = 14, MOST_IN_FULL = 8 };

static ep_label name_of(const ep_recording *curve)
{
    const char *slash = strrchr(curve->name, '/');
    return ep_join(slash ? slash + 1 : curve->name, ", ", curve->title ? curve->title : "");
}

static void draw_outline(ep_figure *figure, const ep_outline *outline, double factor, int colour,
                         const char *legend)
{
    ep_figure_series(figure, "thin", colour, legend);
    for (size_t k = 0; k < outline->count; k++)
        ep_figure_point(figure, factor * outline->points[k].along, outline->points[k].value);
}

bool ep_draw_curves(ep_figure *figure, const ep_recording *const *curves, size_t count, ep_error *error)
{
    ep_extent along = EP_NO_EXTENT, values = EP_NO_EXTENT;
    if (!ep_figure_can_show(count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < curves[i]->whole.count; k++) {
            ep_extent_add(&along, curves[i]->whole.points[k].along);
            ep_extent_add(&values, curves[i]->whole.points[k].value);
        }
    ep_figure_frame(figure, ep_extent_padded(along, 0.03),
                    curves[0]->labels[1] ? curves[0]->labels[1] : EP_SAY(POINT_AXIS),
                    ep_extent_padded(values, 0.06), curves[0]->labels[0]);
    for (size_t i = 0; i < count; i++) {
        draw_outline(figure, &curves[i]->whole, 1, (int)i,
                     count > MOST_NAMED ? NULL : name_of(curves[i]).text);
    }
    ep_figure_series(figure, "rings", EP_INK, EP_SAY(PEAKS));
    for (size_t i = 0; i < count; i++)
        ep_figure_point(figure, curves[i]->top.along, curves[i]->top.value);
    ep_figure_draw(figure);
    return true;
}

static void frame_outlines(ep_figure *figure, const ep_recording *const *curves, size_t count, bool elastic)
{
    ep_extent strains = {0, 0, false}, stresses = {0, 0, false};
    double reach = 0;
    for (size_t i = 0; i < count; i++) {
        const ep_outline *outline = elastic ? &curves[i]->elastic : &curves[i]->whole;
        ep_extent_add(&stresses, elastic ? 0 : curves[i]->strength);
        reach = fmax(reach, 100 * curves[i]->tensile.proof.along);
        for (size_t k = 0; k < outline->count; k++) {
            ep_extent_add(&strains, 100 * outline->points[k].along);
            ep_extent_add(&stresses, isnan(outline->points[k].along) ? 0 : outline->points[k].value);
        }
    }
    strains.high = elastic && reach > 0 ? fmin(strains.high, 1.6 * reach) : strains.high;
    ep_figure_frame(figure, ep_extent_padded(strains, 0.03),
                    elastic ? EP_SAY(ELASTIC_AXIS) : EP_SAY(STRAIN_AXIS), ep_extent_padded(stresses, 0.05),
                    EP_SAY(MPA_AXIS));
}

/* The point at that offset in each curve's properties, if any curve has one. */
static void mark(ep_figure *figure, const ep_recording *const *curves, size_t count, size_t member,
                 const char *style, const char *legend)
{
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        ep_point point;
        memcpy(&point, (const char *)curves[i] + member, sizeof point);
        if (!any && !isnan(point.along))
            ep_figure_series(figure, style, EP_INK, legend);
        any |= !isnan(point.along);
        ep_figure_point(figure, 100 * point.along, point.value);
    }
}

static void draw_whole(ep_figure *figure, const ep_recording *const *curves, size_t count)
{
    bool any_cut = false;
    frame_outlines(figure, curves, count, false);
    for (size_t i = 0; i < count; i++) {
        draw_outline(figure, &curves[i]->whole, 100, (int)i,
                     count > MOST_IN_FULL ? NULL : name_of(curves[i]).text);
        if (!isnan(curves[i]->top.along))
            continue;
        ep_figure_segment(figure, "dotted", (int)i, any_cut ? NULL : EP_SAY(LATER_STRENGTH), -100,
                          curves[i]->strength, 1e4, curves[i]->strength);
        any_cut = true;
    }
    mark(figure, curves, count, offsetof(ep_recording, top), "rings", EP_SAY(PEAKS));
    mark(figure, curves, count, offsetof(ep_recording, tensile.at_break), "crosses", EP_SAY(THE_BREAK));
    mark(figure, curves, count, offsetof(ep_recording, tensile.lower_yield), "arrowheads",
         EP_SAY(LOWER_YIELD));
    ep_figure_draw(figure);
}

/* Among many curves, the lines are drawn only where they are read. */
static void draw_lines(ep_figure *figure, const ep_recording *curve, double offset, int colour, size_t count,
                       bool named)
{
    const ep_tensile *tensile = &curve->tensile;
    double per_cent = 100 / tensile->line.modulus,
           top = isnan(tensile->proof.value) ? curve->strength : tensile->proof.value;
    bool is_few = count <= MOST_IN_FULL;
    const char *legend = count > 1                 ? EP_SAY(ELASTIC_LINE)
                         : isnan(tensile->modulus) ? EP_SAY(DOUBTFUL_LINE)
                                                   : EP_SAY(MODULUS_IS, tensile->modulus);
    ep_figure_segment(figure, "band", colour, named ? EP_SAY(THE_WINDOW) : NULL,
                      per_cent * curve->window[0].value, curve->window[0].value,
                      per_cent * curve->window[1].value, curve->window[1].value);
    if (is_few)
        ep_figure_segment(figure, "dashed", count > 1 ? colour : EP_INK, named ? legend : NULL, 0, 0,
                          per_cent * 1.05 * top, 1.05 * top);
    double from = is_few ? 0 : 0.8 * top;
    ep_figure_segment(figure, "dotted", count > 1 ? colour : EP_INK,
                      named ? EP_SAY(OFFSET_LINE, 100 * offset) : NULL, 100 * offset + per_cent * from, from,
                      100 * offset + per_cent * 1.05 * top, 1.05 * top);
}

bool ep_draw_stress_strain(ep_figure *figure, const ep_recording *const *curves, size_t count, double offset,
                           ep_error *error)
{
    size_t lines = 0;
    if (!ep_figure_can_show(count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        figure->two_panels |= curves[i]->elastic.count > 0;
    draw_whole(figure, curves, count);
    if (!figure->two_panels)
        return true;
    figure->x_label = NULL;
    frame_outlines(figure, curves, count, true);
    for (size_t i = 0; i < count; i++) {
        if (!curves[i]->elastic.count)
            continue;
        draw_lines(figure, curves[i], offset, (int)i, count, lines++ == 0);
        draw_outline(figure, &curves[i]->elastic, 100, (int)i, NULL);
    }
    mark(figure, curves, count, offsetof(ep_recording, tensile.proof), "rings",
         count > 1 ? EP_SAY(PROOF_STRESS) : EP_SAY(PROOF_IS, curves[0]->tensile.proof.value));
    mark(figure, curves, count, offsetof(ep_recording, tensile.upper_yield), "arrowheads",
         EP_SAY(UPPER_YIELD));
    ep_figure_draw(figure);
    return true;
}
