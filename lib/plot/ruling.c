#include "plot/ruling.h"

#include "base/memory.h"

#include <math.h>

enum { MOST_TICS = 160, FARTHEST_DECADE = 30 };

/* The ordinate of a point with these tails. */
static double ordinate_of(const ep_variate *variate, ep_log_tails tails)
{
    return tails.below < tails.above ? variate->quantile(exp(tails.below))
                                     : variate->upper_quantile(exp(tails.above));
}

/* The tics of an axis so far. They are offered by priority; each gets a label, a line or nothing, as fits. */
typedef struct {
    ep_figure *figure;
    const char *axis;
    ep_extent range;
    double at[MOST_TICS];
    bool labelled[MOST_TICS];
    int count;
} scale;

static void offer(scale *own, double at, const char *label)
{
    double height = own->range.high - own->range.low, from_label = INFINITY, from_line = INFINITY;
    for (int i = 0; i < own->count; i++) {
        from_line = fmin(from_line, fabs(own->at[i] - at) / height);
        if (own->labelled[i])
            from_label = fmin(from_label, fabs(own->at[i] - at) / height);
    }
    bool labelled = label && from_label > (own->figure->text_width ? 0.075 : 0.036),
         ruled = !own->figure->text_width && own->axis[1] != '2' && from_line > 0.008;
    if (!(at >= own->range.low - 1e-9 && at <= own->range.high + 1e-9) || own->count == MOST_TICS ||
        !(labelled || ruled))
        return;
    ep_figure_tic(own->figure, own->axis, at, labelled ? label : NULL, own->count == 0);
    own->at[own->count] = at;
    own->labelled[own->count++] = labelled;
}

/* Offers a per cent figure and its complement. */
static void offer_both(scale *own, const ep_variate *variate, double per_cent, bool with_label)
{
    int decimals = per_cent >= 1 ? 0 : (int)ceil(-log10(per_cent) - 1e-9);
    ep_label low = decimals > 6 ? ep_figure_number(own->figure, "%g", per_cent)
                                : ep_figure_number(own->figure, "%.*f", decimals, per_cent);
    ep_label high = ep_figure_number(own->figure, "%.*f", decimals, 100 - per_cent);
    offer(own, variate->quantile(per_cent / 100), with_label ? low.text : NULL);
    offer(own, variate->upper_quantile(per_cent / 100), with_label && decimals <= 8 ? high.text : NULL);
}

static void rule_frequencies(ep_figure *figure, const ep_variate *variate, ep_extent ordinates)
{
    static const double middle[] = {5, 30, 20, 2, 40, 0.5, 0.2}, fine[] = {3, 4, 15, 25, 35, 45};
    scale own = {.figure = figure, .axis = "y", .range = ordinates};
    if (variate->extreme)
        offer(&own, 0, ep_figure_number(figure, "%.1f", 100 * exp(variate->tails(0).below)).text);
    offer_both(&own, variate, 50, true);
    for (int decade = 1; decade > -FARTHEST_DECADE; decade--)
        offer_both(&own, variate, pow(10, decade), true);
    for (size_t i = 0; i < EP_COUNT(middle); i++)
        offer_both(&own, variate, middle[i], true);
    for (size_t i = 0; i < EP_COUNT(fine); i++)
        offer_both(&own, variate, fine[i], false);
    for (int decade = -2; decade > -8; decade--) {
        offer_both(&own, variate, 5 * pow(10, decade), false);
        offer_both(&own, variate, 2 * pow(10, decade), false);
    }
}

void ep_rule_paper(ep_figure *figure, const ep_variate *variate, ep_extent ordinates, bool lambda)
{
    ep_figure_range(figure, "y2", ordinates);
    rule_frequencies(figure, variate, ordinates);
    scale deviates = {.figure = figure, .axis = "y2", .range = ordinates};
    bool own_variate = variate->extreme && !lambda;
    for (int halves = 0; halves < (lambda ? 2 : 1); halves++)
        for (int i = 0; i < (own_variate ? 60 : 24); i++) {
            double deviate = (i % 2 ? -1 : 1) * (floor((i + 1 - halves) / 2.0) + halves / 2.0);
            offer(&deviates,
                  own_variate ? deviate
                              : ordinate_of(variate, ep_gauss_log_tails(deviate * (lambda ? M_SQRT2 : 1))),
                  ep_figure_number(figure, "%g", deviate).text);
        }
    const char *name = lambda ? "écart λ" : figure->text_width ? "z" : EP_SAY(DEVIATE_AXIS);
    if (own_variate)
        name = figure->text_width ? "w" : variate->extreme > 0 ? "ln(−ln(1 − F))" : "−ln(−ln F)";
    ep_figure_define(figure, "deviate_label", name);
    ep_text_format(&figure->script, "marks_scale = %d\n%s", variate->extreme != 0, ep_plot_paper);
}
