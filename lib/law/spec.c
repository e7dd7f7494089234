#include "law/spec.h"

#include "numeric/decimal.h"

#include <math.h>

enum { LOCATION, SCALE, SHAPE, MEAN, SD, COV, MEAN_DEV, N, KEYS };

static const char *const key_names[KEYS] = {"location", "scale", "shape",    "mean",
                                            "sd",       "cov",   "mean_dev", "n"};

bool ep_is_law_spec(ep_view text)
{
    double constant;
    ep_view rest = text, name = ep_view_trim(ep_view_split(&rest, ':'));
    return ep_read_argument(text, &constant) ||
           (rest.start && (ep_family_named(name) || memchr(rest.start, '=', rest.length)));
}

static bool read_keys(ep_view list, double *values, ep_error *error)
{
    for (int key = 0; key < KEYS; key++)
        values[key] = NAN;
    while (list.start) {
        ep_view value = ep_view_split(&list, ','), name = ep_view_trim(ep_view_split(&value, '='));
        int key = 0;
        while (key < KEYS && !ep_view_among(name, key_names[key]))
            key++;
        if (key == KEYS || !value.start)
            return EP_FAIL(error, EP_BAD_CALL,
                           "'%.*s' is not key=value with a key among location, scale, shape, mean, sd, cov, "
                           "mean_dev, n (decimals take a point)",
                           EP_SHOWN(name));
        if (!isnan(values[key]))
            return EP_FAIL(error, EP_BAD_CALL, "%s is given twice", key_names[key]);
        if (!ep_read_argument(value, &values[key]))
            return EP_FAIL(error, EP_BAD_CALL, "'%.*s' is not a number", EP_SHOWN(value));
        if (key != LOCATION && key != MEAN && values[key] <= 0)
            return EP_FAIL(error, EP_BAD_CALL, "%s must be above zero", key_names[key]);
    }
    if (values[N] > floor(values[N]))
        return EP_FAIL(error, EP_BAD_CALL, "n must be a whole number");
    return true;
}

static bool from_moments(const ep_family *family, const double *values, ep_law *law, ep_error *error)
{
    bool by_mean_dev = !isnan(values[MEAN_DEV]), linear = family->axis == EP_LINEAR;
    if (by_mean_dev + !isnan(values[SD]) + !isnan(values[COV]) != 1 || !isnan(values[SCALE]) ||
        !isnan(values[SHAPE]) || (linear && !isnan(values[LOCATION])))
        return EP_FAIL(error, EP_BAD_CALL,
                       "with mean, give exactly one of sd, cov and mean_dev, and no scale or shape");
    double deviation = by_mean_dev ? values[MEAN_DEV] : values[SD];
    if (isnan(deviation))
        deviation = values[COV] * fabs(values[MEAN]);
    double location = isnan(values[LOCATION]) ? 0 : values[LOCATION];
    double distance = family->axis == EP_LOG_BELOW ? location - values[MEAN] : values[MEAN] - location;
    if (!linear && !(distance > 0))
        return EP_FAIL(error, EP_BAD_CALL, "the mean lies beyond the law's location, %g", location);
    *law = ep_law_of_moments(family, location, values[MEAN], deviation, by_mean_dev);
    return true;
}

static bool from_parameters(const ep_family *family, const double *values, ep_law *law, ep_error *error)
{
    bool linear = family->axis == EP_LINEAR;
    bool given = !isnan(values[SCALE]) &&
                 (linear ? !isnan(values[LOCATION]) && isnan(values[SHAPE]) : !isnan(values[SHAPE]));
    if (!given || !isnan(values[SD]) || !isnan(values[COV]) || !isnan(values[MEAN_DEV]))
        return EP_FAIL(error, EP_BAD_CALL, "%s takes %s, or else mean and one of sd, cov and mean_dev",
                       family->name, linear ? "location and scale" : "scale and shape");
    *law = (ep_law){family, isnan(values[LOCATION]) ? 0 : values[LOCATION], values[SCALE], values[SHAPE]};
    return true;
}

static bool read_law(ep_view text, ep_law *law, double *n, ep_error *error)
{
    ep_view name = ep_view_trim(ep_view_split(&text, ':'));
    const ep_family *family = ep_family_named(name);
    double values[KEYS];
    if (!family)
        return EP_FAIL(error, EP_BAD_CALL, "no law is named '%.*s'; there are %s", EP_SHOWN(name),
                       ep_law_names(false).text);
    if (!text.start)
        return EP_FAIL(error, EP_BAD_CALL, "a law needs its parameters, as in %s:mean=300,cov=0.1",
                       family->name);
    if (!read_keys(text, values, error))
        return false;
    if (family->has_threshold && isnan(values[LOCATION]))
        return EP_FAIL(error, EP_BAD_CALL, "%s needs a location", family->name);
    *n = values[N];
    if (!(isnan(values[MEAN]) ? from_parameters : from_moments)(family, values, law, error))
        return false;
    return ep_law_is_sound(law) || EP_FAIL(error, EP_BAD_CALL, "no %s law has these figures", family->name);
}

bool ep_read_law_spec(ep_view text, ep_law *law, double *n, ep_error *error)
{
    *law = (ep_law){NULL, NAN, NAN, NAN};
    *n = NAN;
    if (ep_read_argument(text, &law->location) || read_law(text, law, n, error))
        return true;
    ep_prefix_error(error, "%.*s", EP_SHOWN(text));
    return false;
}

void ep_write_law_spec(const ep_law *law, ep_text *text)
{
    const double values[] = {law->location, law->scale, law->shape};
    if (!law->family) {
        ep_add_decimal(text, law->location);
        return;
    }
    bool linear = law->family->axis == EP_LINEAR;
    int first = linear || law->family->has_threshold || law->location != 0 ? LOCATION : SCALE;
    ep_text_add(text, law->family->name);
    for (int key = first; key <= (linear ? SCALE : SHAPE); key++) {
        ep_text_format(text, "%c%s=", key == first ? ':' : ',', key_names[key]);
        ep_add_decimal(text, values[key]);
    }
}
