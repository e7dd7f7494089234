#include "plot/sheet.h"

enum { CURVE_POINTS = 120, KEPT_AT_EACH_END = 100 };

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

void ep_sheet_band(const ep_sheet *sheet, const ep_band *band, int colour, bool with_legend)
{
    ep_figure_series(sheet->figure, "shade", colour,
                     with_legend ? EP_SAY(BAND, 100 * band->confidence) : NULL);
    /* Each edge is cut where it leaves the sheet, since gnuplot fills a clipped outline wrongly. */
    enum { PARTS = 6, STEPS = PARTS * (EP_BAND_POINTS - 1) };
    for (int i = 0; i <= 2 * STEPS + 1; i++) {
        const double *edge = i > STEPS ? band->high : band->low;
        int step = i > STEPS ? 2 * STEPS + 1 - i : i, at = step < STEPS ? step / PARTS : EP_BAND_POINTS - 2;
        double share = (double)step / PARTS - at;
        double x =
            ep_extent_at((ep_extent){edge[at], edge[at + 1]}, share, sheet->logarithmic && edge[at] > 0);
        double score = ep_extent_at((ep_extent){band->scores[at], band->scores[at + 1]}, share, false);
        ep_figure_point(sheet->figure, within(sheet->x, x),
                        within(sheet->y, ordinate_of(sheet, ep_gauss_cdf(score))));
    }
}

void ep_sheet_mark(const ep_sheet *sheet, double x, const char *style, int colour, const char *legend)
{
    if (x >= sheet->x.low && x <= sheet->x.high)
        ep_figure_segment(sheet->figure, style, colour, legend, x, sheet->y.low, x, sheet->y.high);
}
