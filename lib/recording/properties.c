#include "recording/properties.h"

#include "base/memory.h"
#include "numeric/decimal.h"
#include "recording/units.h"

#include <math.h>

#define CROSSHEAD                                                                                            \
    "crosshead|cross head|travel|traverse|displacement|deplacement|stroke|position|extension|weg|nominal"
#define EXTENSOMETER "extensometer|extensometre|gauge|gage|jauge|clip|dms|video|lvdt"

/* The column's own, or else the one that was typed after its name. */
static ep_unit unit_of(const ep_recording *recording, const ep_recording_request *request, ep_role role)
{
    ep_view typed;
    ep_unit own = ep_unit_named(ep_view_of(recording->units[role]));
    ep_split_unit(ep_view_of(request->columns[role]), &typed);
    return own.kind ? own : ep_unit_named(typed);
}

static bool read_dimension(ep_recording *recording, const char *name, bool is_imperial, double *value,
                           ep_error *error)
{
    ep_entry entry;
    if (!ep_find_entry(&recording->entries, name, &entry) || !ep_read_decimal(entry.value, '.', value))
        return EP_FAIL(error, EP_BAD_DATA,
                       "no single entry '%.60s' with a number; curves without options lists the entries",
                       name);
    ep_unit unit = ep_unit_named(entry.unit);
    *value *= unit.factor;
    if (!entry.unit.length)
        ep_note_add_flagged(&recording->note, is_imperial ? EP_FLAG_SUSPECT_INPUT : EP_FLAG_ASSUMED,
                            EP_SAY(MILLIMETRES_ASSUMED, name));
    return !entry.unit.length || unit.kind == EP_LENGTH || unit.kind == EP_AREA ||
           EP_FAIL(error, EP_BAD_DATA, "the entry '%.60s' is in %.*s, which is no known length or area", name,
                   EP_SHOWN(entry.unit));
}

static bool evaluate(ep_recording *recording, const ep_model *formula, bool is_imperial, double *result,
                     ep_error *error)
{
    double variables[EP_MOST_VARIABLES];
    for (size_t i = 0; i < formula->variable_count; i++)
        if (!read_dimension(recording, ep_variable_name(formula, i), is_imperial, &variables[i], error))
            return false;
    double *values = ep_allocate(formula->node_count, sizeof *values);
    if (!values)
        return EP_NO_MEMORY(error);
    *result =
        ep_model_evaluate(formula, variables, values) == formula->node_count ? values[formula->root] : NAN;
    free(values);
    return *result > 0 ||
           EP_FAIL(error, EP_BAD_DATA, "%s gives %g, which is not above zero", formula->source, *result);
}

static bool ask_for_unit(const char *option, const char *name, const char *kinds, const char *example,
                         ep_error *error)
{
    return EP_FAIL(error, EP_BAD_CALL,
                   "the unit of '%.60s' is not known as %s; say it, as in --%s '%.60s (%s)'", name, kinds,
                   option, name, example);
}

static bool find_stress_factor(ep_recording *recording, const ep_recording_request *request, double *factor,
                               ep_error *error)
{
    ep_unit unit = unit_of(recording, request, EP_VALUE);
    const char *name = request->columns[EP_VALUE];
    double area = 1;
    if (unit.kind != EP_FORCE && unit.kind != EP_STRESS)
        return ask_for_unit("column", name, "a force or a stress", request->area ? "kN" : "MPa", error);
    if ((unit.kind == EP_FORCE) != (request->area != NULL))
        return EP_FAIL(error, EP_BAD_CALL,
                       request->area ? "'%.60s' is a stress already; leave --area out"
                                     : "'%.60s' is a force; give --area",
                       name);
    if (request->area && !evaluate(recording, request->area, unit.is_imperial, &area, error))
        return false;
    *factor = unit.factor / area;
    return true;
}

static bool find_strain_factor(ep_recording *recording, const ep_recording_request *request, double *factor,
                               ep_error *error)
{
    ep_unit unit = unit_of(recording, request, EP_DEFORMATION);
    const char *name = request->columns[EP_DEFORMATION], *label = recording->labels[EP_DEFORMATION];
    double gauge = 1;
    if (unit.kind != EP_STRAIN && unit.kind != EP_LENGTH)
        return ask_for_unit("strain", name, "%, mm/mm, µε or a length", "%", error);
    if ((unit.kind == EP_LENGTH) != (request->gauge != NULL))
        return EP_FAIL(error, EP_BAD_CALL,
                       request->gauge ? "'%.60s' is a strain already; leave --gauge out"
                                      : "'%.60s' is a length; give --gauge",
                       label);
    if (request->gauge && !evaluate(recording, request->gauge, unit.is_imperial, &gauge, error))
        return false;
    if (!ep_mentions(label, EXTENSOMETER) && (unit.kind == EP_LENGTH || ep_mentions(label, CROSSHEAD)))
        EP_NOTE(&recording->note, CROSSHEAD_STRAIN);
    *factor = unit.factor / gauge;
    return true;
}

bool ep_find_properties(ep_recording *recording, const ep_recording_request *request, ep_point *points,
                        size_t count, ep_error *error)
{
    double to_stress = NAN, to_strain = NAN;
    if (!find_stress_factor(recording, request, &to_stress, error))
        return false;
    recording->strength = recording->peak * to_stress;
    if (!request->columns[EP_DEFORMATION])
        return true;
    if (!find_strain_factor(recording, request, &to_strain, error))
        return false;
    for (size_t i = 0; i < count; i++)
        points[i] = (ep_point){points[i].along * to_strain, points[i].value * to_stress};
    ep_find_tensile(points, count, &request->tensile, &recording->tensile, &recording->note);
    return true;
}
