#include "sample/specimens.h"

#include "base/memory.h"

ep_specimens ep_specimens_of(const double *values, size_t size)
{
    return (ep_specimens){.size = size, .low = values, .proof_load = NAN, .resolution = NAN};
}

double *ep_batch_means_of(const ep_specimens *specimens)
{
    double *means = ep_allocate_zeros(2 * specimens->batch_count, sizeof *means);
    for (size_t row = 0; means && row < specimens->size; row++) {
        double *mean = &means[specimens->batch[row]], *size = mean + specimens->batch_count;
        *mean += (specimens->low[row] - specimens->low[0] - *mean) / ++*size;
    }
    return means;
}

const char *ep_batch_label(const ep_specimens *specimens, size_t batch)
{
    return specimens->names ? specimens->names->batch_label(specimens, batch) : "";
}

ep_label ep_specimen_place(const ep_specimens *specimens, size_t row, bool briefly)
{
    return specimens->names ? specimens->names->place(specimens, row, briefly)
                            : ep_label_of("%s%zu", briefly ? "" : "value ", row + 1);
}

void ep_places_add(ep_places *places, size_t row)
{
    if (places->count < EP_COUNT(places->rows))
        places->rows[places->count] = row;
    places->count++;
}

ep_label ep_name_places(const ep_places *places, const ep_specimens *specimens)
{
    ep_label list = ep_specimen_place(specimens, places->rows[0], true);
    if (places->count == 1)
        return ep_label_of("%s", EP_SAY(LINE, list.text));
    bool all = places->count <= EP_COUNT(places->rows);
    size_t listed = all ? places->count - 1 : EP_COUNT(places->rows) - 1;
    for (size_t i = 1; i < listed; i++)
        list = ep_label_of("%s, %s", list.text, ep_specimen_place(specimens, places->rows[i], true).text);
    if (all)
        return ep_label_of(
            "%s", EP_SAY(LINES, list.text, ep_specimen_place(specimens, places->rows[listed], true).text));
    return ep_label_of("%s", EP_SAY(LINES_AND_MORE, list.text, (double)(places->count - listed)));
}
