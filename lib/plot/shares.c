/* The variables' shares in a formula's variance, as columns. */
#include "plot/design_plots.h"

bool ep_draw_shares(ep_figure *figure, const ep_model *model, const double *shares, const char *axis,
                    const char *legend, ep_error *error)
{
    size_t shown[EP_MOST_VARIABLES], count = 0;
    for (size_t i = 0; i < model->variable_count; i++)
        if (ep_variable_law(model, i)->family && !isnan(shares[i]))
            shown[count++] = i;
    if (!count)
        return EP_FAIL(error, EP_NO_RESULT,
                       "nothing to draw: the formula has no slope there, so its variables have no shares");
    ep_figure_frame(figure, (ep_extent){0.3, (double)count + 0.7, false}, EP_SAY(VARIABLE_AXIS),
                    (ep_extent){0, 100, false}, axis);
    for (size_t k = 0; k < count; k++)
        ep_figure_tic(figure, "x", (double)k + 1, ep_variable_name(model, shown[k]), k == 0);
    ep_figure_series(figure, "columns", 0, legend);
    for (size_t k = 0; k < count; k++)
        ep_figure_point(figure, (double)k + 1, 100 * shares[shown[k]]);
    ep_figure_draw(figure);
    return true;
}
