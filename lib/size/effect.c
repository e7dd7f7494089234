#include "size/effect.h"

/* The ratio of the strengths that the two ends of the exponent's interval give: from the first on it is worth
   a caveat, and from the second the result means nothing. */
#define LOOSE_RATIO 1.5
#define MEANINGLESS_RATIO 5

ep_size_effect ep_empty_size_effect(ep_size_model model, double n, double censored)
{
    static const ep_estimator *const methods[] = {&ep_weakest_link, &ep_power_model, &ep_prot_model};
    const ep_family *family = model == EP_PROT_MODEL ? &ep_normal : &ep_weibull;
    ep_size_effect effect = {.fit = ep_empty_fit(family, methods[model], EP_DERIVED, n, censored),
                             .model = model};
    effect.reference = effect.smallest = effect.largest = NAN;
    effect.exponent = effect.exponent_low = effect.exponent_high = effect.cov_exponent =
        effect.weakest_link_p = effect.residual_p = NAN;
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
    double reach = log(size / effect->reference);
    double ends[] = {exp((effect->exponent_low - effect->exponent) * reach),
                     exp((effect->exponent_high - effect->exponent) * reach)};
    double low = fmin(ends[0], ends[1]), high = fmax(ends[0], ends[1]);
    /* The weakest link takes its exponent from the scatter, not from the sizes. */
    bool tested = size >= effect->smallest && size <= effect->largest;
    if (effect->model != EP_WEAKEST_LINK && !tested && !(high < MEANINGLESS_RATIO * low)) {
        fit = ep_empty_fit(law.family, fit.estimator, fit.data, fit.n, fit.censored);
        EP_NOTE(&fit.note, EXPONENT_UNKNOWN, effect->exponent_low, effect->exponent_high);
        return fit;
    }
    if (!ep_law_is_sound(&law)) {
        fit = ep_empty_fit(law.family, fit.estimator, fit.data, fit.n, fit.censored);
        EP_NOTE(&fit.note, SIZE_OVERFLOWS);
        return fit;
    }
    ep_fit_take_law(&fit, law);
    if (high > LOOSE_RATIO * low && !tested)
        EP_NOTE(&fit.note, EXPONENT_LOOSE, low, high);
    if (size > effect->largest)
        EP_NOTE(&fit.note, LARGER_THAN_TESTED, size / effect->largest);
    if (size < effect->smallest)
        EP_NOTE(&fit.note, SMALLER_THAN_TESTED, effect->smallest / size);
    return fit;
}
