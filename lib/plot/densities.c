/* Freudenthal's figures: the densities of load and strength, and pf against the central factor. */
#include "plot/design_plots.h"

#include "plot/legend.h"

enum { DENSITY_POINTS = 200 };

/* `law` is that of `fit`, rescaled. The law of a tail is drawn within that tail only; a constant is a
   spike. */
static void draw_density(ep_figure *figure, const ep_fit *fit, const ep_law *law, bool high_tail,
                         ep_extent stresses, double top, int colour, const char *legend)
{
    if (!law->family) {
        ep_figure_segment(figure, "solid", colour, legend, law->location, 0, law->location, top);
        return;
    }
    double limit =
        isnan(fit->tail_limit) ? NAN : ep_law_value(law, ep_law_variate(&fit->law, fit->tail_limit));
    ep_figure_series(figure, "solid", colour, legend);
    for (int i = 0; i <= DENSITY_POINTS; i++) {
        double x = ep_law_at_score(law, 12 * ((double)i / DENSITY_POINTS - 0.5));
        if (x >= stresses.low && x <= stresses.high && !(high_tail ? x < limit : x > limit))
            ep_figure_point(figure, x, exp(ep_law_log_density(law, x)));
    }
}

static void take_in(const ep_law *law, ep_extent *stresses, double *top)
{
    ep_extent_add(stresses, ep_law_quantile(law, 0.001));
    ep_extent_add(stresses, ep_law_upper_quantile(law, 0.005));
    for (int tenth = 1; law->family && tenth < 10; tenth++)
        *top = fmax(*top, 1.15 * exp(ep_law_log_density(law, ep_law_quantile(law, tenth / 10.0))));
}

static void draw_densities(ep_figure *figure, const ep_ruin_plot *members, size_t count)
{
    ep_extent stresses = EP_NO_EXTENT;
    double top = 0;
    for (size_t i = 0; i < count; i++) {
        take_in(&members[i].ruin.strength, &stresses, &top);
        take_in(&members[i].ruin.load, &stresses, &top);
    }
    stresses = ep_extent_padded(stresses, 0.05);
    top = top > 0 ? top : 1;
    ep_figure_frame(figure, stresses, EP_SAY(STRESS_AXIS), (ep_extent){0, top, false}, EP_SAY(DENSITY_AXIS));
    for (size_t i = 0; i < count; i++) {
        const ep_ruin *ruin = &members[i].ruin;
        ep_label legend = ep_join(EP_SAY(LOAD), ", ", ep_law_legend(&ruin->load).text);
        if (i == 0 || ruin->load_scale != members[0].ruin.load_scale)
            draw_density(figure, ruin->live, &ruin->load, true, stresses, top, i ? (int)i : EP_INK,
                         i ? NULL : legend.text);
        legend =
            ep_join(members[i].name.text[0] ? members[i].name.text : EP_SAY(STRENGTH), ", ",
                    ep_judged_legend(ep_law_legend(&ruin->strength).text, &members[i].strength->note).text);
        draw_density(figure, members[i].strength, &ruin->strength, false, stresses, top, (int)i, legend.text);

        if (!isnan(ruin->critical))
            ep_figure_segment(figure, "dashed", (int)i,
                              count == 1 ? EP_SAY(CRITICAL_STRESS, ruin->critical) : NULL, ruin->critical, 0,
                              ruin->critical, top);
    }
    ep_figure_draw(figure);
}

void ep_draw_ruin(ep_figure *figure, const ep_ruin_plot *members, size_t count)
{
    figure->two_panels = true;
    draw_densities(figure, members, count);
    ep_extent factors = {1, 2, false}, probabilities = {1e-8, 1, true};
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < members[i].curve.count; k++)
            ep_extent_add(&factors, members[i].curve.factors[k]);
        ep_extent_add(&probabilities, members[i].ruin.pf / 100);
    }
    figure->x_label = NULL;
    ep_figure_frame(figure, factors, EP_SAY(FACTOR_AXIS), probabilities, EP_SAY(RUIN_AXIS));
    for (size_t i = 0; i < count; i++) {
        const ep_ruin *ruin = &members[i].ruin;
        ep_figure_series(figure, "solid", (int)i, NULL);
        for (size_t k = 0; k < members[i].curve.count; k++)
            ep_figure_point(figure, members[i].curve.factors[k], members[i].curve.probabilities[k]);
        ep_figure_series(figure, "rings", (int)i,
                         ruin->pf >= 0 ? EP_SAY(FACTOR_AND_PF, ruin->central_factor, ruin->pf) : NULL);
        if (ruin->pf > 0)
            ep_figure_point(figure, ruin->central_factor, ruin->pf);
    }
    ep_figure_draw(figure);
}
