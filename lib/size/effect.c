#include "size/effect.h"

ep_size_effect ep_empty_size_effect(ep_size_model model, double n, double censored)
{
    static const char *const methods[] = {"weakest-link", "power", "prot"};
    const ep_family *family = model == EP_PROT_MODEL ? &ep_normal : &ep_weibull;
    ep_size_effect effect = {.fit = ep_empty_fit(family, methods[model], EP_DERIVED, n, censored)};
    effect.reference = effect.smallest = effect.largest = NAN;
    effect.exponent = effect.cov_exponent = effect.weakest_link_p = NAN;
    return effect;
}

ep_fit ep_fit_at_size(const ep_size_effect *effect, double size)
{
    ep_fit fit = effect->fit;
    if (!ep_law_is_sound(&fit.law))
        return fit;
    ep_law law = ep_law_transformed(&fit.law, pow(size / effect->reference, effect->exponent), 0);
    if (!isnan(effect->cov_exponent))
        law.scale *= pow(size / effect->reference, effect->cov_exponent);
    if (!ep_law_is_sound(&law)) {
        fit = ep_empty_fit(law.family, effect->fit.method, fit.data, fit.n, fit.censored);
        EP_NOTE(&fit.note, SIZE_OVERFLOWS);
        return fit;
    }
    ep_fit_take_law(&fit, law);
    if (size > effect->largest)
        EP_NOTE(&fit.note, LARGER_THAN_TESTED, size / effect->largest);
    if (size < effect->smallest)
        EP_NOTE(&fit.note, SMALLER_THAN_TESTED, effect->smallest / size);
    return fit;
}
