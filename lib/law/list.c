#include "law/law.h"

#include "base/memory.h"

static const ep_family *const families[] = {
    &ep_normal,     &ep_lognormal, &ep_weibull,         &ep_gumbel,
    &ep_lognormal3, &ep_weibull3,  &ep_lognormal3_high, &ep_weibull3_high,
};

const ep_family *ep_family_named(ep_view name)
{
    for (size_t i = 0; i < EP_COUNT(families); i++)
        if (ep_view_among(name, families[i]->name) ||
            (families[i]->aliases && ep_view_among(name, families[i]->aliases)))
            return families[i];
    return NULL;
}
