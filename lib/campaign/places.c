#include "campaign/places.h"

#include "base/memory.h"

static ep_line_run find_line(const ep_specimens *specimens, size_t row)
{
    const ep_campaign *campaign = specimens->campaign;
    if (!campaign)
        return (ep_line_run){.line = row + 1};
    row = campaign->row_read ? campaign->row_read[specimens->first + row] : specimens->first + row;
    size_t low = 0, high = campaign->run_count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        *(campaign->runs[middle].row <= row ? &low : &high) = middle;
    }
    ep_line_run run = campaign->runs[low];
    run.line += row - run.row;
    return run;
}

ep_label ep_specimen_place(const ep_specimens *specimens, size_t row)
{
    ep_line_run at = find_line(specimens, row);
    if (!specimens->campaign)
        return ep_label_of("value %zu", at.line);
    return ep_label_of("%s%zu", ep_dictionary_key(&specimens->campaign->input->places, at.place).start,
                       at.line);
}

void ep_places_add(ep_places *places, size_t row)
{
    if (places->count < EP_COUNT(places->rows))
        places->rows[places->count] = row;
    places->count++;
}

static ep_label short_place(const ep_specimens *specimens, size_t row)
{
    ep_line_run at = find_line(specimens, row);
    if (!specimens->campaign || specimens->campaign->input->places.count <= 1)
        return ep_label_of("%zu", at.line);
    const char *name = ep_dictionary_key(&specimens->campaign->input->places, at.place).start,
               *slash = strrchr(name, '/');
    return ep_label_of("%s%zu", slash ? slash + 1 : name, at.line);
}

ep_label ep_name_places(const ep_places *places, const ep_specimens *specimens)
{
    ep_label list = short_place(specimens, places->rows[0]);
    if (places->count == 1)
        return ep_label_of("%s", EP_SAY(LINE, list.text));
    bool all = places->count <= EP_COUNT(places->rows);
    size_t listed = all ? places->count - 1 : EP_COUNT(places->rows) - 1;
    for (size_t i = 1; i < listed; i++)
        list = ep_label_of("%s, %s", list.text, short_place(specimens, places->rows[i]).text);
    if (all)
        return ep_label_of("%s", EP_SAY(LINES, list.text, short_place(specimens, places->rows[listed]).text));
    return ep_label_of("%s", EP_SAY(LINES_AND_MORE, list.text, (double)(places->count - listed)));
}
