#include "plot/design_plots.h"

#include "plot/legend.h"

void ep_draw_shares(ep_figure *figure, const ep_model *model, const ep_propagation *result)
{
    int count = 0;
    for (size_t i = 0; i < model->variable_count; i++)
        count += model->symbols[model->variables[i]].law.family != NULL;
    ep_figure_range(figure, "x", 0.3, count + 0.7, false);
    count = 0;
    for (size_t i = 0; i < model->variable_count; i++)
        if (model->symbols[model->variables[i]].law.family) {
            ep_figure_tic(figure, "x", count + 1, ep_model_name(model, model->variables[i]), count == 0);
            count++;
        }
    ep_figure_range(figure, "y", 0, 100, false);
    ep_figure_frame(figure, ep_plot_frame, EP_SAY(VARIABLE_AXIS), EP_SAY(VARIANCE_AXIS));
    ep_label legend =
        ep_join(ep_model_name(model, ep_model_result(model)), ", ", ep_law_legend(&result->fit.law).text);
    ep_figure_series(figure, "columns", 0, legend.text);
    count = 0;
    for (size_t i = 0; i < model->variable_count; i++)
        if (model->symbols[model->variables[i]].law.family)
            ep_figure_point(figure, ++count, 100 * result->shares[i]);
    ep_figure_draw(figure);
}
