#include "plot/sheet.h"

#include "fit/bound.h"

enum { CURVE_POINTS = 120, BAND_POINTS = 24, KEPT_AT_EACH_END = 100 };

/* The ordinate of a probability: its standard variate, or on linear scales its per cent. */
static double ordinate_of(const ep_sheet *sheet, double probability)
{
    return sheet->paper->paper ? sheet->paper->paper->variate->quantile(probability) : 100 * probability;
}

static double probability_at(const ep_sheet *sheet, double share)
{
    double y = ep_extent_at(sheet->y, share, false);
    if (sheet->paper->paper)
        return exp(sheet->paper->paper->variate->tails(y).below);
    return ep_gauss_cdf(7 * (share - 0.5));
}

void ep_sheet_points(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend)
{
    bool on_paper = sheet->paper->paper != NULL;
    double groups = (double)sheet->group_count, gap = 0.001 * fmax(1, groups / 2),
           kept = KEPT_AT_EACH_END / groups, last_x = -1, last_y = -1;
    ep_figure_series(sheet->figure, on_paper ? "dots" : "stairs", colour, legend);
    if (!on_paper)
        ep_figure_point(sheet->figure, sheet->x.low, 0);
    ep_frequency frequency;
    for (ep_rank_walk walk = ep_rank_walk_start(staircase); ep_rank_walk_next(&walk, &frequency);) {
        double y = ordinate_of(
            sheet, on_paper ? ep_plotting_position(frequency.rank, staircase->n, sheet->paper->positions)
                            : frequency.cumulative);
        double across = ep_extent_share(sheet->x, frequency.value, sheet->logarithmic),
               up = ep_extent_share(sheet->y, y, false);
        bool in_tail = (double)walk.next <= kept + 1 || (double)(staircase->count - walk.next) <= kept;
        if (!in_tail && across - last_x < gap && up - last_y < gap)
            continue;
        ep_figure_point(sheet->figure, frequency.value, y);
        last_x = across;
        last_y = up;
    }
    if (!on_paper && last_y >= 0)
        ep_figure_point(sheet->figure,
                        staircase->steps[staircase->count - 1].survivors > 0
                            ? staircase->steps[staircase->count - 1].high
                            : sheet->x.high,
                        ep_extent_at(sheet->y, last_y, false));
}

void ep_sheet_survivors(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend)
{
    double last = -1;
    ep_figure_series(sheet->figure, "arrowheads", colour, legend);
    for (const ep_step *step = staircase->steps; step < staircase->steps + staircase->count; step++) {
        double across = ep_extent_share(sheet->x, step->high, sheet->logarithmic);
        if (step->survivors == 0 || !(across - last > 0.004 * (double)sheet->group_count))
            continue;
        ep_figure_point(sheet->figure, step->high, ep_extent_at(sheet->y, 0.985, false));
        last = across;
    }
}

void ep_sheet_law(const ep_sheet *sheet, const ep_fit *fit, double proof_load, const char *style, int colour,
                  const char *legend)
{
    double passed = isnan(proof_load) ? 1 : exp(ep_law_tails(&fit->law, proof_load).above);
    int points = sheet->group_count > 20 ? CURVE_POINTS / 4 : CURVE_POINTS;
    ep_figure_series(sheet->figure, style, colour, legend);
    for (int i = 0; i <= points; i++) {
        double p = probability_at(sheet, (double)i / points),
               x = passed < 1 ? ep_law_upper_quantile(&fit->law, (1 - p) * passed)
                              : ep_law_quantile(&fit->law, p);
        if (ep_fit_holds_at(fit, x) && (x > 0 || !sheet->logarithmic))
            ep_figure_point(sheet->figure, x, ordinate_of(sheet, p));
    }
}

static double within(ep_extent extent, double x)
{
    return fmin(extent.high, fmax(extent.low, x));
}

bool ep_sheet_band(const ep_sheet *sheet, const ep_fit *fit, const ep_sample *sample, int colour,
                   bool with_legend, ep_error *error)
{
    double confidence = sheet->paper->confidence, bounds[2][BAND_POINTS + 1];
    ep_sample condensed;
    bool found = ep_sample_condense(sample, &condensed, error);
    for (int side = 0; side < 2; side++)
        for (int i = 0; found && i <= BAND_POINTS; i++)
            found = ep_quantile_bound(fit, &condensed, probability_at(sheet, (double)i / BAND_POINTS),
                                      (1 + (side ? -confidence : confidence)) / 2, sheet->workspace,
                                      &bounds[side][i], error);
    ep_sample_free(&condensed);
    if (!found)
        return false;
    ep_note legend = ep_figure_label(
        sheet->figure, "%s %g %%", ep_figure_words(sheet->figure, "confidence band,", "bande de confiance à"),
        100 * confidence);
    ep_figure_series(sheet->figure, "shade", colour, with_legend ? legend.text : NULL);
    /* Each edge is cut where it leaves the sheet, since gnuplot fills a clipped outline wrongly. */
    enum { PARTS = 6, STEPS = PARTS * BAND_POINTS };
    for (int i = 0; i <= 2 * STEPS + 1; i++) {
        int side = i > STEPS, step = side ? 2 * STEPS + 1 - i : i,
            at = step < STEPS ? step / PARTS : BAND_POINTS - 1;
        ep_extent between = {bounds[side][at], bounds[side][at + 1]};
        double x = ep_extent_at(between, (double)step / PARTS - at, sheet->logarithmic && between.low > 0);
        ep_figure_point(sheet->figure, within(sheet->x, x),
                        within(sheet->y, ordinate_of(sheet, probability_at(sheet, (double)step / STEPS))));
    }
    return true;
}

void ep_sheet_mark(const ep_sheet *sheet, double x, const char *style, int colour, const char *legend)
{
    if (x >= sheet->x.low && x <= sheet->x.high)
        ep_figure_segment(sheet->figure, style, colour, legend, x, sheet->y.low, x, sheet->y.high);
}
