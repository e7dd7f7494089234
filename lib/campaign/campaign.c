#include "campaign/campaign.h"

#include "base/memory.h"
#include "campaign/survivors.h"

/* Rows from the first of these on may stand for their later ties, while the table has room to spare. */
enum {
    FIRST_FOLDED = 1 << 15,
    TIE_BITS = 18,
    TIE_PLACES = 1 << TIE_BITS,
    LAST_FOLDED = FIRST_FOLDED + TIE_PLACES / 4 * 3
};

typedef struct ep_tie {
    double value;
    uint32_t row, others; /* an empty place has the row 0 */
} tie;

static bool resize(void *address, bool wanted, size_t capacity, size_t item_size)
{
    size_t none = 0;
    return !wanted || ep_grow(address, &none, capacity, item_size);
}

static bool make_room(ep_campaign *campaign)
{
    const ep_selection *selection = &campaign->selection;
    size_t capacity = campaign->capacity ? 2 * campaign->capacity : 1024;
    if (!resize(&campaign->low, true, capacity, sizeof(double)) ||
        !resize(&campaign->high, campaign->high, capacity, sizeof(double)) ||
        !resize(&campaign->count, selection->count, capacity, sizeof(double)) ||
        !resize(&campaign->sizes, selection->size, capacity, sizeof(double)) ||
        !resize(&campaign->table_row, selection->columns.count > 1, capacity, sizeof(uint32_t)) ||
        !resize(&campaign->group, selection->by.count, capacity, sizeof(uint32_t)) ||
        !resize(&campaign->batch, selection->batch || selection->mode, capacity, sizeof(uint32_t)))
        return false;
    campaign->capacity = capacity;
    return true;
}

static bool note_line(ep_campaign *campaign, size_t place, size_t line)
{
    size_t previous = campaign->latest_line;
    campaign->latest_line = line;
    if (campaign->run_count && line == previous + 1 && place == campaign->latest_place)
        return true;
    campaign->latest_place = place;
    if (!EP_RESERVE(campaign->runs, campaign->run_capacity, campaign->run_count + 1))
        return false;
    campaign->runs[campaign->run_count++] = (ep_line_run){campaign->size, place, line};
    return true;
}

static size_t tie_place(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return (size_t)(bits * UINT64_C(0x9e3779b97f4a7c15) >> (64 - TIE_BITS));
}

/* Counts the value with an earlier row that has it, and says so; or else notes it as the next row's. */
static bool fold_tie(ep_campaign *campaign, double value)
{
    size_t at = tie_place(value);
    while (campaign->ties[at].row && campaign->ties[at].value != value)
        at = (at + 1) % TIE_PLACES;
    tie *own = &campaign->ties[at];
    if (!own->row)
        *own = (tie){value, (uint32_t)campaign->size, 0};
    else if (own->others < UINT32_MAX)
        return ++own->others > 0;
    return false;
}

static bool begin_folding(ep_campaign *campaign)
{
    campaign->series = ep_new_series();
    for (size_t row = 0; campaign->series && row < campaign->size; row++)
        if (!campaign->high || campaign->high[row] == campaign->low[row])
            ep_add_to_series(campaign->series, campaign->low[row]);
    return campaign->series && (campaign->ties = ep_allocate_zeros(TIE_PLACES, sizeof *campaign->ties));
}

static bool count_ties(ep_campaign *campaign)
{
    for (const tie *own = campaign->ties; own && own < campaign->ties + TIE_PLACES; own++) {
        if (!own->others)
            continue;
        if (!campaign->count) {
            if (!(campaign->count = ep_allocate(campaign->size, sizeof(double))))
                return false;
            for (size_t row = 0; row < campaign->size; row++)
                campaign->count[row] = 1;
        }
        campaign->count[own->row] += own->others;
    }
    return true;
}

static bool keep(ep_campaign *campaign, const ep_arrival *arrival, ep_error *error)
{
    const ep_specimen *specimen = &arrival->specimen;
    size_t row = campaign->size;
    if (campaign->selection.any_order && row == FIRST_FOLDED && !campaign->group && !campaign->batch &&
        !campaign->count && !campaign->table_row && !campaign->ties && !begin_folding(campaign))
        return EP_NO_MEMORY(error);
    if (campaign->ties && specimen->low == specimen->high) {
        ep_add_to_series(campaign->series, specimen->low);
        if (row < LAST_FOLDED && fold_tie(campaign, specimen->low))
            return true;
    }
    if (row == UINT32_MAX)
        return EP_FAIL(error, EP_BAD_DATA,
                       "more than 4,294,967,295 rows; gather equal values and give --count");
    bool same_row = row && arrival->line == campaign->latest_line && arrival->place == campaign->latest_place;
    if ((row == campaign->capacity && !make_room(campaign)) ||
        !note_line(campaign, arrival->place, arrival->line))
        return EP_NO_MEMORY(error);
    if (!campaign->high && specimen->high != specimen->low) {
        campaign->high = ep_allocate(campaign->capacity, sizeof(double));
        if (!campaign->high)
            return EP_NO_MEMORY(error);
        memcpy(campaign->high, campaign->low, row * sizeof(double));
    }
    campaign->low[row] = specimen->low;
    if (campaign->high)
        campaign->high[row] = specimen->high;
    if (campaign->count)
        campaign->count[row] = specimen->count;
    if (campaign->sizes)
        campaign->sizes[row] = specimen->size;
    if (campaign->group)
        campaign->group[row] = specimen->group;
    if (campaign->batch)
        campaign->batch[row] = specimen->batch;
    if (campaign->table_row)
        campaign->table_row[row] = row ? campaign->table_row[row - 1] + !same_row : 0;
    campaign->size++;
    return true;
}

/* Each specimen waits for the next, while its place among the ties is fetched from memory. */
static bool collect(const ep_specimen *specimen, const ep_input *input, void *context, ep_error *error)
{
    ep_campaign *campaign = context;
    if (campaign->ties)
        __builtin_prefetch(&campaign->ties[tie_place(specimen->low)]);
    if (campaign->waiting.line && !keep(campaign, &campaign->waiting, error))
        return false;
    campaign->waiting = (ep_arrival){*specimen, input->place, input->table.row.line};
    return !campaign->tap || campaign->tap(specimen, input, campaign->tap_context, error);
}

/* Numbers the batches from 0 within each group. */
static bool renumber_batches(ep_campaign *campaign)
{
    const ep_dictionary *batches = &campaign->heading.batches;
    uint32_t *numbers = ep_allocate(batches->count, sizeof *numbers), group;
    campaign->batch_keys = ep_allocate(batches->count, sizeof *campaign->batch_keys);
    campaign->first_batches =
        ep_allocate_zeros(ep_group_count(campaign) + 1, sizeof *campaign->first_batches);
    if (!numbers || !campaign->batch_keys || !campaign->first_batches) {
        free(numbers);
        return false;
    }
    for (size_t i = 0; i < batches->count; i++) {
        memcpy(&group, ep_dictionary_key(batches, i).start, sizeof group);
        numbers[i] = (uint32_t)campaign->batch_counts[group]++;
    }
    for (size_t i = 0; i < ep_group_count(campaign); i++)
        campaign->first_batches[i + 1] = campaign->first_batches[i] + (uint32_t)campaign->batch_counts[i];
    for (uint32_t i = 0; i < batches->count; i++) {
        memcpy(&group, ep_dictionary_key(batches, i).start, sizeof group);
        campaign->batch_keys[campaign->first_batches[group] + numbers[i]] = i;
    }
    for (size_t row = 0; campaign->batch && row < campaign->size; row++)
        campaign->batch[row] = numbers[campaign->batch[row]];
    free(numbers);
    return true;
}

static bool reorder(void *address, const uint32_t *order, size_t size, size_t item_size)
{
    char *items;
    memcpy(&items, address, sizeof items);
    if (!items)
        return true;
    char *ordered = ep_allocate(size, item_size);
    if (!ordered)
        return false;
    for (size_t row = 0; row < size; row++)
        memcpy(ordered + row * item_size, items + order[row] * item_size, item_size);
    free(items);
    memcpy(address, &ordered, sizeof ordered);
    return true;
}

/* A counting sort, which keeps the order of testing within each group. */
static bool gather_groups(ep_campaign *campaign)
{
    size_t groups = ep_group_count(campaign), size = campaign->size, *starts = campaign->group_starts;
    starts[1] = size;
    if (!campaign->group)
        return true;
    starts[1] = 0;
    bool in_order = true;
    for (size_t row = 0; row < size; row++) {
        starts[campaign->group[row] + 1]++;
        in_order = in_order && (row == 0 || campaign->group[row] >= campaign->group[row - 1]);
    }
    for (size_t group = 0; group < groups; group++)
        starts[group + 1] += starts[group];
    if (in_order)
        return true;
    uint32_t *order = campaign->row_read = ep_allocate_zeros(size, sizeof *order);
    if (!order)
        return false;
    for (size_t row = 0; row < size; row++)
        order[starts[campaign->group[row]]++] = (uint32_t)row;
    memmove(starts + 1, starts, groups * sizeof *starts);
    starts[0] = 0;
    return reorder(&campaign->low, order, size, sizeof(double)) &&
           reorder(&campaign->high, order, size, sizeof(double)) &&
           reorder(&campaign->count, order, size, sizeof(double)) &&
           reorder(&campaign->sizes, order, size, sizeof(double)) &&
           reorder(&campaign->table_row, order, size, sizeof(uint32_t)) &&
           reorder(&campaign->batch, order, size, sizeof(uint32_t));
}

bool ep_campaign_read(ep_campaign *campaign, ep_input *input, const ep_selection *selection, ep_error *error)
{
    campaign->selection = *selection;
    campaign->input = input;
    if (!ep_read_specimens(input, selection, &campaign->heading, collect, campaign, error) ||
        !keep(campaign, &campaign->waiting, error))
        return false;
    campaign->group_starts = ep_allocate_zeros(ep_group_count(campaign) + 1, sizeof(size_t));
    campaign->batch_counts = ep_allocate_zeros(ep_group_count(campaign), sizeof(size_t));
    bool gathered = campaign->group_starts && campaign->batch_counts && count_ties(campaign) &&
                    renumber_batches(campaign) && gather_groups(campaign);
    free(campaign->group);
    campaign->group = NULL;
    if (gathered && selection->censored)
        ep_doubt_reversed_survivors(campaign, input);
    return gathered || EP_NO_MEMORY(error);
}

static ep_label place_of(const ep_specimens *specimens, size_t row, bool briefly)
{
    const ep_campaign *campaign = specimens->owner;
    row += campaign->group_starts[specimens->group];
    row = campaign->row_read ? campaign->row_read[row] : row;
    size_t low = 0, high = campaign->run_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(campaign->runs[middle].row <= row ? &low : &high) = middle;
    }
    const ep_line_run *run = &campaign->runs[low];
    const char *file = ep_dictionary_key(&campaign->input->places, run->place).start,
               *slash = strrchr(file, '/');
    if (briefly)
        file = campaign->input->places.count <= 1 ? "" : slash ? slash + 1 : file;
    return ep_label_of("%s%zu", file, run->line + row - run->row);
}

static const char *batch_label(const ep_specimens *specimens, size_t batch)
{
    const ep_campaign *campaign = specimens->owner;
    uint32_t key = campaign->batch_keys[campaign->first_batches[specimens->group] + batch];
    return ep_dictionary_key(&campaign->heading.batches, key).start + sizeof(uint32_t);
}

ep_specimens ep_campaign_group(const ep_campaign *campaign, size_t group)
{
    static const ep_specimen_names names = {place_of, batch_label};
    size_t first = campaign->group_starts[group], size = campaign->group_starts[group + 1] - first;
    bool censored =
        campaign->high && memcmp(campaign->high + first, campaign->low + first, size * sizeof(double)) != 0;
    return (ep_specimens){
        .size = size,
        .low = campaign->low + first,
        .high = censored ? campaign->high + first : NULL,
        .count = campaign->count ? campaign->count + first : NULL,
        .sizes = campaign->sizes ? campaign->sizes + first : NULL,
        .batch = campaign->batch && !campaign->selection.mode ? campaign->batch + first : NULL,
        .mode = campaign->batch && campaign->selection.mode ? campaign->batch + first : NULL,
        .table_row = campaign->table_row ? campaign->table_row + first : NULL,
        .series = campaign->series,
        .batch_count = campaign->batch_counts[group],
        .proof_load = campaign->selection.proof_load,
        .resolution = campaign->selection.resolution,
        .unit = ep_group_unit(&campaign->heading, group),
        .names = &names,
        .owner = campaign,
        .group = group,
    };
}

void ep_campaign_free(ep_campaign *campaign)
{
    void *arrays[] = {campaign->low,          campaign->high,   campaign->count,      campaign->sizes,
                      campaign->group,        campaign->batch,  campaign->row_read,   campaign->group_starts,
                      campaign->batch_counts, campaign->runs,   campaign->batch_keys, campaign->first_batches,
                      campaign->ties,         campaign->series, campaign->table_row};
    for (size_t i = 0; i < EP_COUNT(arrays); i++)
        free(arrays[i]);
    ep_heading_free(&campaign->heading);
    *campaign = (ep_campaign){0};
}
