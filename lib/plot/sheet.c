#include "plot/sheet.h"

#include "numeric/sort.h"

enum { CURVE_POINTS = 120, KEPT_AT_EACH_END = 100, MOST_OF_A_TIE = 40 };

/* The ordinate of a probability: its standard variate, or on linear scales its per cent. */
static double ordinate_of(const ep_sheet *sheet, double probability)
{
    return sheet->paper->paper ? sheet->paper->paper->variate->quantile(probability) : 100 * probability;
}

static double probability_at(const ep_sheet *sheet, double share)
{
    double y = ep_extent_at(sheet->y, share);
    if (sheet->paper->paper)
        return exp(sheet->paper->paper->variate->tails(y).below);
    return ep_gauss_cdf(7 * (share - 0.5));
}

typedef struct {
    const ep_sheet *sheet;
    double gap, last_x, last_y; /* as shares of the sheet */
} thinning;

static void add_unless_covered(thinning *own, double x, double y, bool in_tail)
{
    const ep_sheet *sheet = own->sheet;
    double across = ep_extent_share(sheet->x, x), up = ep_extent_share(sheet->y, y);
    if (!in_tail && across - own->last_x < own->gap && up - own->last_y < own->gap)
        return;
    ep_figure_point(sheet->figure, x, y);
    own->last_x = across;
    own->last_y = up;
}

static double count_at(const ep_sample *sample, double value)
{
    size_t at = ep_count_below(sample->values, sample->size, value);
    return at < sample->size && sample->values[at] == value ? sample->counts[at] : 0;
}

/* Each specimen of a tie has its own rank; of a long tie, some dozens are shown. */
static void add_tie(thinning *own, const ep_frequency *frequency, double n, double before, double shown)
{
    double kept = KEPT_AT_EACH_END / (double)own->sheet->group_count,
           stride = fmax(1, (shown - 1) / MOST_OF_A_TIE);
    for (int i = 0; i * stride < shown - 0.5; i++) {
        double rank = frequency->rank +
                      (before + round(i * stride) - (frequency->count - 1) / 2) * frequency->rank_step;
        add_unless_covered(
            own, frequency->value,
            ordinate_of(own->sheet, ep_plotting_position(rank, n, own->sheet->paper->positions)),
            rank <= kept || n - rank <= kept);
    }
}

static void draw_stairs(thinning *own, const ep_staircase *staircase)
{
    const ep_sheet *sheet = own->sheet;
    const ep_step *last = &staircase->steps[staircase->count - 1];
    ep_frequency frequency = {0};
    ep_figure_point(sheet->figure, sheet->x.low, 0);
    for (ep_rank_walk walk = ep_rank_walk_start(staircase); ep_rank_walk_next(&walk, &frequency);)
        add_unless_covered(own, frequency.value, 100 * frequency.cumulative, walk.next == staircase->count);
    if (own->last_y >= 0)
        ep_figure_point(sheet->figure, last->survivors > 0 ? last->high : sheet->x.high,
                        ep_extent_at(sheet->y, own->last_y));
}

void ep_sheet_points(const ep_sheet *sheet, const ep_analysis *analysis, const ep_mode *only, int colour,
                     const char *legend)
{
    const ep_staircase *staircase = &analysis->staircase;
    double all = staircase->n * (double)sheet->group_count;
    thinning own = {
        .sheet = sheet, .gap = 0.001 * fmax(1, (double)sheet->group_count / 2), .last_x = -1, .last_y = -1};
    ep_figure_series(sheet->figure, !sheet->paper->paper ? "stairs" : ep_dots_for(all), colour, legend);
    ep_frequency frequency;
    if (!sheet->paper->paper && staircase->count)
        draw_stairs(&own, staircase);
    for (ep_rank_walk walk = ep_rank_walk_start(staircase);
         sheet->paper->paper && ep_rank_walk_next(&walk, &frequency);) {
        double before = 0;
        for (const ep_mode *mode = analysis->modes; only && mode < only; mode++)
            before += count_at(&mode->analysis.sample, frequency.value);
        if (frequency.is_class || staircase->shared_out)
            add_tie(&own, &frequency, staircase->n, (frequency.count - 1) / 2,
                    !only || only == analysis->modes);
        else
            add_tie(&own, &frequency, staircase->n, before,
                    only ? count_at(&only->analysis.sample, frequency.value) : frequency.count);
    }
}

void ep_sheet_survivors(const ep_sheet *sheet, const ep_staircase *staircase, int colour, const char *legend)
{
    double last = -1;
    ep_figure_series(sheet->figure, "arrowheads", colour, legend);
    for (const ep_step *step = staircase->steps; step < staircase->steps + staircase->count; step++) {
        double across = ep_extent_share(sheet->x, step->high);
        if (step->survivors == 0 || !(across - last > 0.004 * (double)sheet->group_count))
            continue;
        ep_figure_point(sheet->figure, step->high, ep_extent_at(sheet->y, 0.985));
        last = across;
    }
}

void ep_sheet_law(const ep_sheet *sheet, const ep_fit *fit, double proof_load, const char *style, int colour,
                  const char *legend)
{
    if (!fit->law.family || !ep_law_is_sound(&fit->law))
        return;
    double passed = isnan(proof_load) ? 1 : exp(ep_law_tails(&fit->law, proof_load).above);
    int points = sheet->group_count > 20 ? CURVE_POINTS / 4 : CURVE_POINTS;
    ep_figure_series(sheet->figure, style, colour, legend);
    for (int i = 0; i <= points; i++) {
        double p = probability_at(sheet, (double)i / points),
               x = passed < 1 ? ep_law_upper_quantile(&fit->law, (1 - p) * passed)
                              : ep_law_quantile(&fit->law, p);
        if (ep_fit_holds_at(fit, x) && (x > 0 || !sheet->x.logarithmic))
            ep_figure_point(sheet->figure, x, ordinate_of(sheet, p));
    }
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
            ep_extent_at((ep_extent){edge[at], edge[at + 1], sheet->x.logarithmic && edge[at] > 0}, share);
        double score = ep_extent_at((ep_extent){band->scores[at], band->scores[at + 1], false}, share);
        ep_figure_point(sheet->figure, ep_extent_clamp(sheet->x, x),
                        ep_extent_clamp(sheet->y, ordinate_of(sheet, ep_gauss_cdf(score))));
    }
}

void ep_sheet_mark(const ep_sheet *sheet, double x, const char *style, int colour, const char *legend)
{
    if (x >= sheet->x.low && x <= sheet->x.high)
        ep_figure_segment(sheet->figure, style, colour, legend, x, sheet->y.low, x, sheet->y.high);
}
