/* Series side by side, each with its specimens and its scatter. */
#include "plot/campaign_plots.h"

#include "base/memory.h"

#include <math.h>

/* A series shows one specimen for each of these bands of the ordinate, up to a few abreast. */
enum { BANDS = 300, MOST_ABREAST = 7, MOST_POINTS = 6000, MOST_LABELS = 40 };

typedef struct {
    unsigned char drawn[BANDS + 1];
} strip;

static void label_strip(ep_figure *figure, const char *label, size_t index, size_t count)
{
    if (index % (1 + (count - 1) / MOST_LABELS))
        return;
    ep_figure_tic(figure, "x", (double)index + 1, label, index == 0);
    if (count > 20)
        ep_text_add(&figure->script, "set xtics font \",8\"\n");
    if (strlen(label) > 2 && (strlen(label) + 1) * count > 70)
        ep_text_add(&figure->script, "set xtics rotate by 60 right\n");
}

static void add_specimens(ep_figure *figure, const ep_campaign *campaign, bool by_batch, size_t count,
                          ep_extent values, strip *strips)
{
    double coarseness =
        campaign->size > MOST_POINTS ? fmin(1, (double)MOST_POINTS / (double)(count * BANDS)) : 1;
    int abreast = campaign->size > MOST_POINTS && count > 3 ? 1 : MOST_ABREAST;
    ep_figure_series(figure, ep_dots_for((double)campaign->size), 5, EP_SAY(SPECIMENS));
    for (size_t group = 0; group < ep_group_count(campaign); group++) {
        ep_specimens specimens = ep_campaign_group(campaign, group);
        for (size_t row = 0; row < specimens.size; row++) {
            size_t index = by_batch ? specimens.batch[row] : group;
            double value = specimens.low[row];
            unsigned char *drawn =
                &strips[index].drawn[(size_t)(BANDS * coarseness * ep_extent_share(values, value))];

            for (int copy = 0; copy < ep_specimen_count(&specimens, row) && *drawn < abreast;
                 copy++, ++*drawn)
                ep_figure_point(figure, (double)index + 1 + 0.07 * (*drawn % 2 ? -1 : 1) * ceil(*drawn / 2.0),
                                value);
        }
    }
}

bool ep_draw_series(ep_figure *figure, const ep_campaign *campaign, const ep_summary *summaries,
                    ep_error *error)
{
    const ep_groups *groups = &campaign->heading.groups;
    bool by_batch = ep_series_are_batches(campaign);
    size_t count = by_batch ? campaign->batch_counts[0] : ep_group_count(campaign);
    if (!ep_figure_can_show(count, error))
        return false;
    strip *strips = ep_allocate_zeros(count, sizeof *strips);
    if (!strips)
        return EP_NO_MEMORY(error);
    ep_extent values = EP_NO_EXTENT;
    for (size_t row = 0; row < campaign->size; row++)
        ep_extent_add(&values, campaign->low[row]);
    values = ep_extent_padded(values, 0.08);
    const char *grouped_by = groups->column_count ? groups->names[0] : "";
    ep_figure_frame(figure, (ep_extent){0.3, (double)count + 0.7, false},
                    by_batch ? campaign->heading.batch_name : grouped_by, values,
                    ep_heading_label(&campaign->heading).text);
    for (size_t i = 0; i < count; i++)
        label_strip(figure,
                    by_batch ? ep_dictionary_key(&campaign->heading.batches, i).start + sizeof(uint32_t)
                             : ep_group_title(groups, i).text,
                    i, count);
    add_specimens(figure, campaign, by_batch, count, values, strips);
    ep_figure_series(figure, "whiskers", 1, EP_SAY(MEAN_AND_WHISKERS));
    for (size_t i = 0; i < count; i++)
        ep_figure_whisker(figure, (double)i + 1, summaries[i].mean, summaries[i].sd);
    ep_figure_draw(figure);
    free(strips);
    return true;
}

static void add_bars(ep_figure *figure, const ep_group_limit *groups, size_t count, bool admissible)
{
    ep_figure_series(figure, admissible ? "dashed" : "solid", admissible ? EP_INK : 1,
                     admissible ? EP_SAY(AN_ADMISSIBLE) : EP_SAY(A_LIMIT));
    for (size_t i = 0; i < count; i++) {
        for (int side = -1; side <= 1; side += 2)
            ep_figure_point(figure, (double)i + 1 + 0.35 * side,
                            admissible ? groups[i].admissible : groups[i].limit);
        ep_figure_break(figure);
    }
}

bool ep_draw_group_limits(ep_figure *figure, const ep_campaign *campaign, const ep_group_limit *groups,
                          size_t count, const char *variable, ep_error *error)
{
    strip *strips = ep_allocate_zeros(count, sizeof *strips);
    ep_extent values = EP_NO_EXTENT;
    bool has_factor = false;
    if (!strips)
        return EP_NO_MEMORY(error);
    for (size_t row = 0; campaign && row < campaign->size; row++)
        ep_extent_add(&values, campaign->low[row]);
    for (size_t i = 0; i < count; i++) {
        ep_extent_add(&values, groups[i].limit);
        ep_extent_add(&values, groups[i].admissible);
        has_factor |= islessgreater(groups[i].limit, groups[i].admissible);
    }
    values = ep_extent_padded(values, 0.08);
    ep_figure_frame(figure, (ep_extent){0.3, (double)count + 0.7, false}, "", values, variable);
    for (size_t i = 0; i < count; i++)
        label_strip(figure, groups[i].label, i, count);
    if (campaign)
        add_specimens(figure, campaign, false, count, values, strips);
    add_bars(figure, groups, count, false);
    if (has_factor)
        add_bars(figure, groups, count, true);
    ep_figure_draw(figure);
    free(strips);
    return true;
}
