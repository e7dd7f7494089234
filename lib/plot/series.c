/* Series side by side, each with its specimens and its scatter. */
#include "plot/campaign_plots.h"

#include "base/memory.h"

/* A series shows one specimen for each of these bands of the ordinate, up to a few abreast. */
enum { BANDS = 300, MOST_ABREAST = 7, MOST_POINTS = 6000, MOST_LABELS = 40 };

typedef struct {
    unsigned char drawn[BANDS + 1];
} strip;

static void label_strips(ep_figure *figure, const ep_campaign *campaign, bool by_batch, size_t count)
{
    size_t longest = 0;
    for (size_t i = 0; i < count; i += 1 + (count - 1) / MOST_LABELS) {
        ep_label title = ep_group_title(&campaign->heading.groups, by_batch ? 0 : i);
        const char *label =
            by_batch ? ep_dictionary_key(&campaign->heading.batches, i).start + sizeof(uint32_t) : title.text;
        ep_figure_tic(figure, "x", (double)i + 1, label, i == 0);
        longest = strlen(label) > longest ? strlen(label) : longest;
    }
    if (count > 20)
        ep_text_add(&figure->script, "set xtics font \",8\"\n");
    if (longest > 2 && (longest + 1) * count > 70)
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
    label_strips(figure, campaign, by_batch, count);
    add_specimens(figure, campaign, by_batch, count, values, strips);
    ep_figure_series(figure, "whiskers", 1, EP_SAY(MEAN_AND_WHISKERS));
    for (size_t i = 0; i < count; i++)
        ep_figure_whisker(figure, (double)i + 1, summaries[i].mean, summaries[i].sd);
    ep_figure_draw(figure);
    free(strips);
    return true;
}
