/* Results in order of testing, against what a rule requires. */
#include "plot/campaign_plots.h"

enum { MOST_POINTS = 4000, MOST_LABELS = 20 };

static bool is_drawn(const ep_check *check)
{
    return check->verdict != EP_ADVICE && check->subject != EP_THEIR_SCATTER && !isnan(check->low);
}

typedef enum { RESULTS, MEANS, LEAST_RESULT, MEAN_LIMITS, FAILURES, LAYERS } layer;

static void add_level(ep_figure *figure, double from, double to, double level)
{
    ep_figure_point(figure, from, level);
    ep_figure_point(figure, to, level);
    ep_figure_break(figure);
}

/* The lot's first result stands at `first`. */
static void add_check(ep_figure *figure, const ep_conformity *lot, const ep_check *check, layer drawn,
                      double first, size_t stride)
{
    double from = first - 0.4, to = first + (double)lot->count - 0.6;
    if (drawn == (check->subject == EP_EACH_RESULT ? LEAST_RESULT : MEAN_LIMITS)) {
        add_level(figure, from, to, check->low);
        add_level(figure, from, to, check->high);
    }
    if (check->subject == EP_THEIR_MEAN && drawn == MEANS)
        add_level(figure, from, to, lot->mean);
    if (check->subject == EP_THEIR_MEAN && drawn == FAILURES && check->verdict == EP_FAILED)
        ep_figure_point(figure, (from + to) / 2, lot->mean);
    for (size_t i = 0; check->subject != EP_THEIR_MEAN && i < lot->count; i++) {
        double value = ep_checked_value(lot, check->subject, i);
        if (drawn == FAILURES ? ep_is_outside(check, value)
                              : drawn == MEANS && check->subject == EP_EACH_THREE && i % stride == 0)
            ep_figure_point(figure, first + (double)i, value);
    }
    ep_figure_break(figure);
}

static void add_lot(ep_figure *figure, const ep_conformity *lot, layer drawn, double first, size_t stride)
{
    for (size_t i = 0; drawn == RESULTS && i < lot->count; i += stride)
        ep_figure_point(figure, first + (double)i, lot->results[i]);
    for (const ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++)
        if (is_drawn(check))
            add_check(figure, lot, check, drawn, first, stride);
}

/* Sets the frame, with a tic under each lot, and returns the number of results. */
static size_t lay_out(ep_figure *figure, const ep_heading *heading, const ep_conformity *lots)
{
    size_t count = heading->groups.labels.count, all = 0;
    ep_extent values = EP_NO_EXTENT;
    for (const ep_conformity *lot = lots; lot < lots + count; lot++) {
        all += lot->count;
        for (size_t i = 0; i < lot->count; i++)
            ep_extent_add(&values, lot->results[i]);
        for (const ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++)
            if (is_drawn(check)) {
                ep_extent_add(&values, check->low);
                ep_extent_add(&values, check->high);
            }
    }
    ep_figure_frame(figure, (ep_extent){0, (double)(all + count), false},
                    count > 1 ? heading->groups.names[0] : EP_SAY(RESULT_AXIS),
                    ep_extent_padded(values, 0.08), ep_heading_label(heading).text);
    for (size_t group = 0, first = 1; count > 1 && group < count; first += lots[group++].count + 1)
        if (group % (1 + count / MOST_LABELS) == 0)
            ep_figure_tic(figure, "x", (double)first + ((double)lots[group].count - 1) / 2,
                          ep_group_title(&heading->groups, group).text, group == 0);
    return all;
}

void ep_draw_control_chart(ep_figure *figure, const ep_heading *heading, const ep_conformity *lots)
{
    size_t count = heading->groups.labels.count, all = lay_out(figure, heading, lots);
    bool any_failed = false, has_each = false;
    for (size_t k = 0; k < count * lots->check_count; k++) {
        const ep_check *check = &lots[k / lots->check_count].checks[k % lots->check_count];
        any_failed |= is_drawn(check) && check->verdict == EP_FAILED;
        has_each |= is_drawn(check) && check->subject == EP_EACH_RESULT;
    }
    const struct {
        const char *style;
        int colour;
        ep_phrase legend;
        bool shown;
    } layers[LAYERS] = {{ep_dots_for((double)all), 0, EP_SAY_RESULTS_LEGEND, true},
                        {"solid", 1,
                         lots->checks->subject == EP_EACH_THREE ? EP_SAY_THREES_LEGEND : EP_SAY_MEAN_LEGEND,
                         true},
                        {"dotted", 0, EP_SAY_LEAST_RESULT_LEGEND, has_each},
                        {"dashed", 1, EP_SAY_LEAST_MEAN_LEGEND, true},
                        {"large_rings", EP_INK, EP_SAY_FAILURES_LEGEND, any_failed}};
    for (int drawn = RESULTS; drawn < LAYERS; drawn++) {
        if (!layers[drawn].shown)
            continue;
        ep_figure_series(figure, layers[drawn].style, layers[drawn].colour,
                         EP_SAY_CHOSEN(layers[drawn].legend));
        for (size_t group = 0, first = 1; group < count; first += lots[group++].count + 1)
            add_lot(figure, &lots[group], (layer)drawn, (double)first, 1 + all / MOST_POINTS);
    }
    ep_figure_draw(figure);
}
