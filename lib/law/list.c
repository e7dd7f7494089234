/* Finds laws in their list, base/phrases/laws.def. */
#include "law/law.h"

#include "base/memory.h"

static const struct {
    const ep_family *family;
    bool fitted;
} laws[] = {
#define FITTED(name, english, french) {.family = &ep_##name, .fitted = true},
#define OTHER(name, english, french) {.family = &ep_##name},
    EP_LAWS(FITTED, OTHER)};

const ep_family *ep_family_named(ep_view name)
{
    for (size_t i = 0; i < EP_COUNT(laws); i++) {
        const ep_family *family = laws[i].family;
        if (ep_view_among(name, family->name) || (family->aliases && ep_view_among(name, family->aliases)))
            return family;
    }
    return NULL;
}

bool ep_can_fit(const ep_family *family)
{
    for (size_t i = 0; i < EP_COUNT(laws); i++)
        if (laws[i].family == family)
            return laws[i].fitted;
    return false;
}

ep_label ep_law_names(bool fitted_only)
{
    ep_label names = ep_label_of("%s", laws[0].family->name);
    for (size_t i = 1; i < EP_COUNT(laws); i++)
        if (laws[i].fitted || !fitted_only)
            names = ep_label_of("%s, %s", names.text, laws[i].family->name);
    return names;
}

const char *ep_law_name(const ep_law *law)
{
    if (law->family)
        return law->family->name;
    return ep_law_is_sound(law) ? "constant" : "";
}
