#include "fit/analysis.h"

ep_note ep_first_nonpositive(const ep_specimens *specimens)
{
    size_t row = 0;
    while (row + 1 < specimens->size && ep_specimen_high(specimens, row) > 0)
        row++;
    ep_note place = ep_specimen_place(specimens, row), note = {""};
    ep_note_add(&note, "%s: the value %.10g is not above zero, as lognormal and Weibull laws need",
                place.text, ep_specimen_high(specimens, row));
    return note;
}

bool ep_fit_specimens(const ep_specimens *specimens, const ep_fit_request *request, ep_workspace *workspace,
                      ep_fitted *fitted, ep_error *error)
{
    fitted->count = 0;
    if (!ep_sample_make(&fitted->sample, specimens, workspace->threads, error) ||
        !ep_fit_laws(&fitted->sample, request, workspace, fitted->fits, error))
        return false;
    fitted->count = request->count;
    for (size_t i = 0; i < request->count && ep_sample_least(&fitted->sample) <= 0; i++)
        if (request->families[i]->axis != EP_LINEAR && !request->families[i]->has_threshold)
            fitted->fits[i].note = ep_first_nonpositive(specimens);
    return true;
}
