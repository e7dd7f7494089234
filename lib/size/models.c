#include "size/models.h"

#include <stdlib.h>

static bool fit_prot(const ep_specimens *specimens, double confidence, ep_size_effect *effect,
                     ep_error *error)
{
    ep_size_class *classes;
    size_t count;
    if (effect->fit.censored > 0)
        return EP_NO_FIGURE(error, PROT_NEEDS_MEASURED);
    if (!ep_size_classes(specimens, &classes, &count, error))
        return false;
    ep_fit_prot_model(classes, count, confidence, effect);
    free(classes);
    return true;
}

bool ep_fit_size_effect(const ep_specimens *specimens, ep_size_model model, double confidence,
                        ep_workspace *workspace, ep_size_effect *effect, ep_error *error)
{
    double n = 0, censored = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        n += ep_specimen_count(specimens, i);
        censored += ep_specimen_high(specimens, i) != specimens->low[i] ? ep_specimen_count(specimens, i) : 0;
    }
    *effect = ep_empty_size_effect(model, n, censored);
    return (model == EP_PROT_MODEL ? fit_prot(specimens, confidence, effect, error)
                                   : ep_fit_weibull_sizes(specimens, confidence, workspace, effect, error)) ||
           ep_note_excuse(&effect->fit.note, error);
}
