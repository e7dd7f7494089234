#include "reliability/importance.h"

#include "base/memory.h"

enum { SHAPING = EP_SUBSET_POINTS / 2, THINNING = 2, MOST_REPAIRS = 12, FEW_VARIABLES = 8, FEW_POINTS = 24 };

/* A point of the last subset is badly covered if it weighs more than so many times the probability. */
#define HEAVY 60

/* The logarithm of the component's density over that of u. */
static double log_ratio(const ep_component *component, const double *u, size_t n)
{
    const ep_boundary_point *about = component->about;
    double offset[EP_MOST_VARIABLES], precision = 1 / (component->spread * component->spread), square = 0;
    for (size_t i = 0; i < n; i++) {
        offset[i] = u[i] - about->u[i];
        square += precision * offset[i] * offset[i] - u[i] * u[i];
    }
    for (size_t k = 0; k < about->axis_count; k++) {
        double along = ep_dot(offset, about->axes[k], n);
        square += along * along * (1 / (about->spreads[k] * about->spreads[k]) - precision);
    }
    return -square / 2 - component->log_volume;
}

/* The weight of a draw at u; `parts` receives what each component adds to its reciprocal. */
static double weight_at(const ep_mixture *mixture, const double *u, double *parts)
{
    double sum = 0;
    for (size_t k = 0; k < mixture->count; k++)
        sum += parts[k] = mixture->components[k].share *
                          exp(log_ratio(&mixture->components[k], u, mixture->event->space->n));
    return 1 / sum;
}

static void add_component(ep_mixture *mixture, const ep_boundary_point *about, double spread, double share)
{
    ep_component *component = &mixture->components[mixture->count++];
    *component = (ep_component){about, spread, share, (double)mixture->event->space->n * log(spread)};
    for (size_t k = 0; k < about->axis_count; k++)
        component->log_volume += log(about->spreads[k] / spread);
}

/* Scales the shares from `first` on to a sum of 1. */
static void normalize_shares(ep_mixture *mixture, size_t first)
{
    double total = 0;
    for (size_t k = first; k < mixture->count; k++)
        total += mixture->components[k].share;
    for (size_t k = first; k < mixture->count; k++)
        mixture->components[k].share /= total;
}

/* Fills `centroid`, whose axis points outwards, and returns the points' spread across that. */
static double fit_centroid(ep_boundary_point *centroid, const double *points, size_t n)
{
    double along = 0, all = 0;
    *centroid = (ep_boundary_point){.axis_count = 1};
    for (size_t k = 0; k < SHAPING * n; k++) {
        centroid->u[k % n] += points[k] / SHAPING;
        all += points[k] * points[k] / SHAPING;
    }
    centroid->distance = ep_norm(centroid->u, n);
    for (size_t i = 0; i < n; i++)
        centroid->axes[0][i] = centroid->u[i] / centroid->distance;
    for (size_t k = 0; k < SHAPING; k++)
        along += pow(ep_dot(points + k * n, centroid->axes[0], n), 2) / SHAPING;
    centroid->spreads[0] = sqrt(fmax(1, along - centroid->distance * centroid->distance));
    return n > 1 ? sqrt(fmax(1e-12, all - along) / (double)(n - 1)) : 1;
}

/* Moves half of the draws to the components that explain the last subset's points. */
static void adapt_shares(ep_mixture *mixture, const double *points)
{
    double explained[EP_MOST_COMPONENTS] = {0}, parts[EP_MOST_COMPONENTS];
    for (size_t i = 0; i < SHAPING; i += THINNING) {
        double weight = weight_at(mixture, points + i * mixture->event->space->n, parts);
        for (size_t k = 0; k < mixture->count; k++)
            explained[k] += parts[k] * weight * THINNING / SHAPING;
    }
    for (size_t k = 0; k < mixture->count; k++)
        mixture->components[k].share = (mixture->components[k].share + explained[k]) / 2;
}

static void add_centroid(ep_mixture *mixture, const ep_subsets *subsets)
{
    size_t values = SHAPING * subsets->event->space->n;
    double spread = fit_centroid(&mixture->centroid, subsets->points, subsets->event->space->n);
    add_component(mixture, &mixture->origin,
                  sqrt(ep_dot(subsets->points, subsets->points, values) / (double)values), 0.02);
    add_component(mixture, &mixture->centroid, spread, 0.06);
    add_component(mixture, &mixture->centroid, fmax(1, spread), 0.06);
}

static bool is_covered(const ep_mixture *mixture, size_t components, const double *u,
                       const ep_subsets *subsets)
{
    for (size_t k = 0; k < components; k++)
        if (-log_ratio(&mixture->components[k], u, subsets->event->space->n) <
            log(HEAVY * subsets->probability))
            return true;
    return false;
}

/* A component about each point, with a share as the root of its density, so that a far one has more than
   its due. A ring has points without number: those are left out that the other components cover. */
static void add_points(ep_mixture *mixture, const ep_multistart *search, const ep_subsets *subsets)
{
    size_t first = mixture->count;
    for (const ep_boundary_point *point = search->points; point < search->points + search->count; point++) {
        if (subsets->arrived && search->count > FEW_POINTS && is_covered(mixture, first, point->u, subsets))
            continue;
        add_component(mixture, point, 1, exp((pow(search->nearest, 2) - pow(point->distance, 2)) / 4));
    }
    normalize_shares(mixture, first);
}

static void shape(ep_mixture *mixture, const ep_multistart *search, const ep_subsets *subsets)
{
    mixture->count = 0;
    add_component(mixture, &mixture->origin, 1, 0.02);
    if (subsets->arrived)
        add_centroid(mixture, subsets);
    if (!search->origin_inside)
        add_points(mixture, search, subsets);
    normalize_shares(mixture, 0);
    if (subsets->arrived)
        adapt_shares(mixture, subsets->points);
}

/* The mean weight of SHAPING points, and the heaviest. */
static double weigh(const ep_mixture *mixture, const double *points, const double **heaviest, double *most)
{
    double parts[EP_MOST_COMPONENTS], mean = 0;
    *most = 0;
    *heaviest = points;
    for (size_t i = 0; i < SHAPING; i++) {
        const double *u = points + i * mixture->event->space->n;
        double weight = weight_at(mixture, u, parts);
        mean += weight / SHAPING;
        *heaviest = weight > *most ? u : *heaviest;
        *most = fmax(*most, weight);
    }
    return mean;
}

void ep_plan_mixture(ep_mixture *mixture, ep_multistart *search, const ep_subsets *subsets)
{
    size_t n = search->event->space->n;
    const double *heaviest;
    double most;
    *mixture = (ep_mixture){.event = search->event};
    for (size_t k = 0; subsets->arrived && k < SHAPING; k += SHAPING / 8)
        ep_multistart_from(search, subsets->points + k * n);
    ep_multistart_scout(search);
    shape(mixture, search, subsets);
    if (!subsets->arrived)
        return;
    for (int repair = 0; repair < MOST_REPAIRS; repair++) {
        size_t before = search->count;
        weigh(mixture, subsets->points, &heaviest, &most);
        if (most < HEAVY * subsets->probability)
            break;
        ep_multistart_from(search, heaviest);
        /* Among many variables, a component about one point would cover no other. */
        if (search->count == before && n <= FEW_VARIABLES && !search->origin_inside)
            ep_multistart_mark(search, heaviest);
        shape(mixture, search, subsets);
        if (search->count == before)
            break;
    }
    mixture->mean_weight = weigh(mixture, subsets->points + SHAPING * n, &heaviest, &most);
}

static void draw(const ep_component *component, ep_probe *probe, double *u)
{
    size_t n = probe->space->n;
    const ep_boundary_point *about = component->about;
    double normals[EP_MOST_VARIABLES];
    ep_draw_normals(probe, normals);
    for (size_t i = 0; i < n; i++)
        u[i] = about->u[i] + component->spread * normals[i];
    for (size_t k = 0; k < about->axis_count; k++) {
        double more = (about->spreads[k] - component->spread) * ep_dot(normals, about->axes[k], n);
        for (size_t i = 0; i < n; i++)
            u[i] += more * about->axes[k][i];
    }
}

/* Systematic sampling: the components take turns by their shares, which spares the noise of choosing one. */
void ep_sample_by_importance(const void *plan, ep_probe *probe, ep_hit_visitor *on_hit, void *context)
{
    const ep_mixture *mixture = plan;
    const ep_component *component = mixture->components;
    double turn = gsl_rng_uniform(probe->generator) / EP_BATCH_DRAWS, u[EP_MOST_VARIABLES] = {0},
           parts[EP_MOST_COMPONENTS];
    for (int i = 0; i < EP_BATCH_DRAWS; i++) {
        for (; turn >= component->share && component + 1 < mixture->components + mixture->count; component++)
            turn -= component->share;
        turn += 1.0 / EP_BATCH_DRAWS;
        draw(component, probe, u);
        double response = ep_response(mixture->event, probe, u);
        if (response < mixture->event->level)
            on_hit(context, response, weight_at(mixture, u, parts) / EP_BATCH_DRAWS);
    }
}
