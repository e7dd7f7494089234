#include "recording/units.h"

#include "base/memory.h"

#define KGF 9.80665
#define LBF 4.4482216152605
#define INCH 25.4
#define PSI (LBF / (INCH * INCH))

ep_unit ep_unit_named(ep_view name)
{
    static const struct {
        const char *names;
        ep_unit unit;
    } known[] = {{"N", {EP_FORCE, 1, false}},
                 {"kN", {EP_FORCE, 1e3, false}},
                 {"daN", {EP_FORCE, 10, false}},
                 {"cN", {EP_FORCE, 0.01, false}},
                 {"kgf|kp|kg", {EP_FORCE, KGF, false}},
                 {"gf", {EP_FORCE, KGF / 1000, false}},
                 {"lbf|lb|lbs", {EP_FORCE, LBF, true}},
                 {"kip|kips", {EP_FORCE, 1e3 * LBF, true}},
                 {"MPa|N/mm²|N/mm2|N/mm^2|MN/m²|MN/m2", {EP_STRESS, 1, false}},
                 {"GPa|kN/mm²|kN/mm2", {EP_STRESS, 1e3, false}},
                 {"kPa", {EP_STRESS, 1e-3, false}},
                 {"Pa|N/m²|N/m2", {EP_STRESS, 1e-6, false}},
                 {"kg/mm²|kg/mm2|kgf/mm²|kgf/mm2", {EP_STRESS, KGF, false}},
                 {"kg/cm²|kg/cm2|kgf/cm²|kgf/cm2", {EP_STRESS, KGF / 100, false}},
                 {"psi", {EP_STRESS, PSI, true}},
                 {"ksi", {EP_STRESS, 1e3 * PSI, true}},
                 {"%", {EP_STRAIN, 0.01, false}},
                 {"mm/mm|in/in|m/m|-|1", {EP_STRAIN, 1, false}},
                 {"‰|mm/m", {EP_STRAIN, 1e-3, false}},
                 {"µε|με|ue|µe|µm/m|μm/m|um/m|microstrain|µstrain|ustrain", {EP_STRAIN, 1e-6, false}},
                 {"mm", {EP_LENGTH, 1, false}},
                 {"cm", {EP_LENGTH, 10, false}},
                 {"m", {EP_LENGTH, 1e3, false}},
                 {"µm|μm|um", {EP_LENGTH, 1e-3, false}},
                 {"in|inch", {EP_LENGTH, INCH, true}},
                 {"mm²|mm2|mm^2", {EP_AREA, 1, false}},
                 {"cm²|cm2|cm^2", {EP_AREA, 100, false}},
                 {"m²|m2|m^2", {EP_AREA, 1e6, false}},
                 {"in²|in2|in^2", {EP_AREA, INCH * INCH, true}}};
    if (ep_view_among(name, "MN")) /* only here does the case matter */
        return (ep_unit){EP_FORCE, *name.start == 'M' ? 1e6 : 1e-3, false};
    for (size_t i = 0; i < EP_COUNT(known); i++)
        if (ep_view_among(name, known[i].names))
            return known[i].unit;
    return (ep_unit){EP_UNKNOWN_KIND, 1, false};
}
