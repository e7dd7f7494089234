#include "reliability/importance.h"

#include "base/memory.h"

enum { SHAPING = EP_SUBSET_POINTS / 2, THINNING = 2, MOST_REPAIRS = 12, FEW_VARIABLES = 8, FEW_POINTS = 24 };

/* A point of the last subset is badly covered if it weighs more than so many times the probability. */
#define HEAVY 60

/* The logarithm of the cloud's density over that of u. */
static double log_ratio(const ep_cloud *cloud, const double *u, size_t n)
{
    const ep_edge_point *about = cloud->about;
    double offset[EP_MOST_VARIABLES], precision = 1 / (cloud->spread * cloud->spread), square = 0;
    for (size_t i = 0; i < n; i++) {
        offset[i] = u[i] - about->u[i];
        square += precision * offset[i] * offset[i] - u[i] * u[i];
    }
    for (size_t k = 0; k < about->axis_count; k++) {
        double along = ep_dot(offset, about->axes[k], n);
        square += along * along * (1 / (about->spreads[k] * about->spreads[k]) - precision);
    }
    return -square / 2 - cloud->log_volume;
}

/* The weight of a draw at u; `parts` receives what each cloud adds to its reciprocal. */
static double weight_at(const ep_mixture *mixture, const double *u, double *parts)
{
    double sum = 0;
    for (size_t k = 0; k < mixture->count; k++)
        sum += parts[k] =
            mixture->clouds[k].share * exp(log_ratio(&mixture->clouds[k], u, mixture->event->space->n));
    return 1 / sum;
}

static void add_cloud(ep_mixture *mixture, const ep_edge_point *about, double spread, double share)
{
    ep_cloud *cloud = &mixture->clouds[mixture->count++];
    *cloud = (ep_cloud){about, spread, share, (double)mixture->event->space->n * log(spread)};
    for (size_t k = 0; k < about->axis_count; k++)
        cloud->log_volume += log(about->spreads[k] / spread);
}

/* Fills `middle`, whose axis points outwards, and returns the points' spread across that. */
static double fit_middle(ep_edge_point *middle, const double *points, size_t n)
{
    double along = 0, all = 0;
    *middle = (ep_edge_point){.axis_count = 1};
    for (size_t k = 0; k < SHAPING * n; k++) {
        middle->u[k % n] += points[k] / SHAPING;
        all += points[k] * points[k] / SHAPING;
    }
    middle->distance = sqrt(ep_dot(middle->u, middle->u, n));
    for (size_t i = 0; i < n; i++)
        middle->axes[0][i] = middle->u[i] / middle->distance;
    for (size_t k = 0; k < SHAPING; k++)
        along += pow(ep_dot(points + k * n, middle->axes[0], n), 2) / SHAPING;
    middle->spreads[0] = sqrt(fmax(1, along - middle->distance * middle->distance));
    return n > 1 ? sqrt(fmax(1e-12, all - along) / (double)(n - 1)) : 1;
}

/* Moves half of the draws to the clouds that explain the last subset's points. */
static void adapt_shares(ep_mixture *mixture, const double *points)
{
    double explained[EP_MOST_CLOUDS] = {0}, parts[EP_MOST_CLOUDS];
    for (size_t i = 0; i < SHAPING; i += THINNING) {
        double weight = weight_at(mixture, points + i * mixture->event->space->n, parts);
        for (size_t k = 0; k < mixture->count; k++)
            explained[k] += parts[k] * weight * THINNING / SHAPING;
    }
    for (size_t k = 0; k < mixture->count; k++)
        mixture->clouds[k].share = (mixture->clouds[k].share + explained[k]) / 2;
}

static void add_middle(ep_mixture *mixture, const ep_subsets *subsets)
{
    size_t values = SHAPING * subsets->event->space->n;
    double spread = fit_middle(&mixture->middle, subsets->points, subsets->event->space->n);
    add_cloud(mixture, &mixture->origin,
              sqrt(ep_dot(subsets->points, subsets->points, values) / (double)values), 0.02);
    add_cloud(mixture, &mixture->middle, spread, 0.06);
    add_cloud(mixture, &mixture->middle, fmax(1, spread), 0.06);
}

static bool is_covered(const ep_mixture *mixture, size_t clouds, const double *u, const ep_subsets *subsets)
{
    for (size_t k = 0; k < clouds; k++)
        if (-log_ratio(&mixture->clouds[k], u, subsets->event->space->n) < log(HEAVY * subsets->probability))
            return true;
    return false;
}

/* Each gets the root of its density, so that a far one has more than its due. A ring has points without
   number, of which those are left out that the other clouds cover. */
static void add_points(ep_mixture *mixture, const ep_survey *survey, const ep_subsets *subsets)
{
    size_t first = mixture->count;
    double total = 0;
    for (const ep_edge_point *point = survey->points; point < survey->points + survey->count; point++) {
        if (subsets->arrived && survey->count > FEW_POINTS && is_covered(mixture, first, point->u, subsets))
            continue;
        add_cloud(mixture, point, 1, exp((pow(survey->nearest, 2) - pow(point->distance, 2)) / 4));
        total += mixture->clouds[mixture->count - 1].share;
    }
    for (size_t k = first; k < mixture->count; k++)
        mixture->clouds[k].share /= total;
}

static void shape(ep_mixture *mixture, const ep_survey *survey, const ep_subsets *subsets)
{
    double total = 0;
    mixture->count = 0;
    add_cloud(mixture, &mixture->origin, 1, 0.02);
    if (subsets->arrived)
        add_middle(mixture, subsets);
    if (!survey->origin_inside)
        add_points(mixture, survey, subsets);
    for (size_t k = 0; k < mixture->count; k++)
        total += mixture->clouds[k].share;
    for (size_t k = 0; k < mixture->count; k++)
        mixture->clouds[k].share /= total;
    if (subsets->arrived)
        adapt_shares(mixture, subsets->points);
}

/* The mean weight of SHAPING points, and the heaviest. */
static double weigh(const ep_mixture *mixture, const double *points, const double **heaviest, double *most)
{
    double parts[EP_MOST_CLOUDS], mean = 0;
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

void ep_plan_mixture(ep_mixture *mixture, ep_survey *survey, const ep_subsets *subsets)
{
    size_t n = survey->event->space->n;
    const double *heaviest;
    double most;
    *mixture = (ep_mixture){.event = survey->event};
    for (size_t k = 0; subsets->arrived && k < SHAPING; k += SHAPING / 8)
        ep_survey_from(survey, subsets->points + k * n);
    shape(mixture, survey, subsets);
    if (!subsets->arrived)
        return;
    for (int repair = 0; repair < MOST_REPAIRS; repair++) {
        size_t before = survey->count;
        weigh(mixture, subsets->points, &heaviest, &most);
        if (most < HEAVY * subsets->probability)
            break;
        ep_survey_from(survey, heaviest);
        /* Among many variables, a cloud about one point would cover no other. */
        if (survey->count == before && n <= FEW_VARIABLES && !survey->origin_inside)
            ep_survey_mark(survey, heaviest);
        shape(mixture, survey, subsets);
        if (survey->count == before)
            break;
    }
    mixture->mean_weight = weigh(mixture, subsets->points + SHAPING * n, &heaviest, &most);
}

static void draw(const ep_cloud *cloud, gsl_rng *generator, size_t n, double *u)
{
    const ep_edge_point *about = cloud->about;
    double normals[EP_MOST_VARIABLES];
    ep_draw_normals(generator, n, normals);
    for (size_t i = 0; i < n; i++)
        u[i] = about->u[i] + cloud->spread * normals[i];
    for (size_t k = 0; k < about->axis_count; k++) {
        double more = (about->spreads[k] - cloud->spread) * ep_dot(normals, about->axes[k], n);
        for (size_t i = 0; i < n; i++)
            u[i] += more * about->axes[k][i];
    }
}

/* The clouds take turns by their shares, from a random start, which spares the noise of choosing among them.
 */
void ep_sample_by_importance(const void *plan, ep_probe *probe, gsl_rng *generator, ep_catcher *caught,
                             void *context)
{
    const ep_mixture *mixture = plan;
    const ep_cloud *cloud = mixture->clouds;
    double turn = gsl_rng_uniform(generator) / EP_BATCH_DRAWS, u[EP_MOST_VARIABLES], parts[EP_MOST_CLOUDS];
    for (int i = 0; i < EP_BATCH_DRAWS; i++) {
        for (; turn >= cloud->share && cloud + 1 < mixture->clouds + mixture->count; cloud++)
            turn -= cloud->share;
        turn += 1.0 / EP_BATCH_DRAWS;
        draw(cloud, generator, mixture->event->space->n, u);
        double response = ep_response(mixture->event, probe, u);
        if (response < mixture->event->level)
            caught(context, response, weight_at(mixture, u, parts) / EP_BATCH_DRAWS);
    }
}
