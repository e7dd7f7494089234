/* Recorded curves, with their peaks. */
#include "plot/campaign_plots.h"

enum { MOST_NAMED = 14 };

bool ep_draw_curves(ep_figure *figure, const ep_recording *const *curves, size_t count, ep_error *error)
{
    ep_extent along = EP_NO_EXTENT, values = EP_NO_EXTENT;
    if (!ep_figure_can_show(count, error))
        return false;
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < curves[i]->outline_count; k++) {
            ep_extent_add(&along, curves[i]->outline[k].along);
            ep_extent_add(&values, curves[i]->outline[k].value);
        }
    ep_figure_frame(figure, ep_extent_padded(along, 0.03),
                    curves[0]->labels[1] ? curves[0]->labels[1] : EP_SAY(POINT_AXIS),
                    ep_extent_padded(values, 0.06), curves[0]->labels[0]);
    for (size_t i = 0; i < count; i++) {
        const char *slash = strrchr(curves[i]->name, '/'), *name = slash ? slash + 1 : curves[i]->name;
        ep_figure_series(figure, "thin", (int)i, count > MOST_NAMED ? NULL : name);
        for (size_t k = 0; k < curves[i]->outline_count; k++)
            ep_figure_point(figure, curves[i]->outline[k].along, curves[i]->outline[k].value);
    }
    ep_figure_series(figure, "rings", EP_INK, EP_SAY(PEAKS));
    for (size_t i = 0; i < count; i++)
        ep_figure_point(figure, curves[i]->top.along, curves[i]->top.value);
    ep_figure_draw(figure);
    return true;
}
