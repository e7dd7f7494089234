#include "plot/legend.h"

ep_label ep_law_legend(const ep_law *law)
{
    const ep_family *family = law->family;
    if (!family)
        return ep_label_of("%s", EP_SAY(CONSTANT, law->location));
    if (family->curve)
        return ep_label_of("%s", EP_SAY(FORMULA_LEGEND, ep_law_moments(law).mean, ep_law_moments(law).sd));
    const char *name = EP_SAY_CHOSEN(family->title);
    if (family == &ep_normal)
        return ep_label_of("%s", EP_SAY(MEAN_SD_LEGEND, name, law->location, law->scale));
    if (family->axis == EP_LINEAR)
        return ep_label_of("%s", EP_SAY(LINEAR_LEGEND, name, law->location, law->scale));
    const char *origin = law->location != 0 ? EP_SAY(LOCATION_LEGEND, law->location) : "";
    if (family->shape_is_modulus)
        return ep_label_of("%s", EP_SAY(MODULUS_LEGEND, name, origin, law->scale, law->shape));
    return ep_label_of("%s", EP_SAY(MEDIAN_LEGEND, name, origin, law->scale, law->shape));
}

ep_label ep_judged_legend(const char *legend, const ep_note *note)
{
    return ep_label_of("%s", ep_note_has(note, EP_FLAG_REJECTED) ? EP_SAY(REJECTED_LEGEND, legend) : legend);
}
