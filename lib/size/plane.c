/* Newton's method. The likelihood is concave in the slope and the tilt, unless there is a proof load. */
#include "size/plane.h"

#include "base/memory.h"
#include "base/threads.h"
#include "campaign/places.h"

enum { MOST_STEPS = 100, MOST_HALVINGS = 40 };

bool ep_log_sizes(ep_logged_sizes *data, const ep_specimens *specimens, unsigned threads, ep_error *error)
{
    *data = (ep_logged_sizes){.specimens = specimens,
                              .y = ep_allocate(2 * specimens->size, sizeof(double)),
                              .smallest = NAN,
                              .largest = NAN,
                              .threads = threads};
    if (!data->y)
        return EP_NO_MEMORY(error);
    data->s = data->y + specimens->size;
    double mean_y = 0, mean_s = 0;
    for (size_t i = 0; i < specimens->size; i++) {
        bool broke = ep_specimen_high(specimens, i) == specimens->low[i];
        if (!broke && isfinite(ep_specimen_high(specimens, i)))
            return EP_NO_FIGURE(error, BELOW_A_LIMIT, ep_specimen_place(specimens, i).text);
        if (specimens->low[i] <= 0)
            return EP_NO_FIGURE(error, MODEL_NEEDS_POSITIVE, ep_specimen_place(specimens, i).text);
        data->y[i] = log(specimens->low[i] / specimens->low[0]);
        data->s[i] = log(specimens->sizes[i] / specimens->sizes[0]);
        if (!broke)
            continue;
        double count = ep_specimen_count(specimens, i);
        data->failures += count;
        mean_y += count * data->y[i];
        mean_s += count * data->s[i];
        data->smallest = fmin(data->smallest, specimens->sizes[i]);
        data->largest = fmax(data->largest, specimens->sizes[i]);
    }
    if (data->failures < 2)
        return EP_NO_FIGURE(error, FEW_BROKE);
    for (size_t i = 0; i < specimens->size; i++) {
        data->y[i] -= mean_y / data->failures;
        data->s[i] -= mean_s / data->failures;
    }
    data->unit = specimens->low[0] * exp(mean_y / data->failures);
    data->reference = specimens->sizes[0] * exp(mean_s / data->failures);
    return true;
}

typedef struct {
    const ep_plane *plane;
    double shift; /* keeps the powers in range */
} hazards;

static void add_hazard(const hazards *of, double y, double s, double count, double *sums)
{
    double weight = count * exp(of->plane->slope * y + of->plane->tilt * s - of->shift);
    const double terms[] = {1, y, s, y * y, y * s, s * s};
    for (size_t k = 0; k < EP_COUNT(terms); k++)
        sums[k] += weight * terms[k];
}

/* A specimen that passed the proof load was not at risk below it. */
static void add_hazards(const void *context, size_t first, size_t end, double *sums)
{
    const hazards *of = context;
    const ep_logged_sizes *data = of->plane->data;
    double proof = data->specimens->proof_load > 0 ? log(data->specimens->proof_load / data->unit) : NAN;
    for (size_t i = first; i < end; i++) {
        double count = ep_specimen_count(data->specimens, i);
        add_hazard(of, data->y[i], data->s[i], count, sums);
        if (!isnan(proof))
            add_hazard(of, proof, data->s[i], -count, sums);
    }
}

static void evaluate(ep_plane *at)
{
    const ep_logged_sizes *data = at->data;
    hazards of = {.plane = at, .shift = -INFINITY};
    for (size_t i = 0; i < data->specimens->size; i++) {
        double z = at->slope * data->y[i] + at->tilt * data->s[i];
        of.shift = z > of.shift ? z : of.shift;
    }
    double sums[EP_MOST_SUMS];
    ep_parallel_sums(data->specimens->size, data->threads, add_hazards, &of, sums);
    double y = sums[1] / sums[0], s = sums[2] / sums[0], likeliest = of.shift + log(sums[0] / data->failures);
    /* The likeliest plane turns about the hazards' centre, and has one failure expected for each that was
     * seen. */
    ep_plane_point pivot = at->through ? *at->through : (ep_plane_point){.y = y, .s = s};
    at->intercept = at->through ? at->slope * pivot.y + at->tilt * pivot.s - pivot.z : likeliest;
    double expected = exp(likeliest - at->intercept), off_y = y - pivot.y, off_s = s - pivot.s;
    at->loglik = log(at->slope) - at->intercept - expected;
    at->gradient[0] = 1 / at->slope - pivot.y - expected * off_y;
    at->gradient[1] = -pivot.s - expected * off_s;
    at->information[0] = expected * (sums[3] / sums[0] - y * y + off_y * off_y) + 1 / (at->slope * at->slope);
    at->information[1] = expected * (sums[4] / sums[0] - y * s + off_y * off_s);
    at->information[2] = expected * (sums[5] / sums[0] - s * s + off_s * off_s);
}

/* Where the likelihood is not concave, each of the two goes uphill alone. */
static void find_step(const ep_plane *at, bool free_tilt, double step[2])
{
    const double *g = at->gradient, *h = at->information;
    double determinant = h[0] * h[2] - h[1] * h[1];
    bool together = free_tilt && h[0] > 0 && determinant > 0;
    step[0] = together ? (h[2] * g[0] - h[1] * g[1]) / determinant : g[0] / fabs(h[0]);
    step[1] = together ? (h[0] * g[1] - h[1] * g[0]) / determinant : 0;
    if (free_tilt && !together)
        step[1] = g[1] / fabs(h[2]);
}

bool ep_climb_plane(ep_plane *plane, bool free_tilt)
{
    evaluate(plane);
    for (int i = 0; i < MOST_STEPS && plane->slope < 1e12; i++) {
        double step[2];
        find_step(plane, free_tilt, step);
        double size = fabs(step[0]) / plane->slope + fabs(step[1]) / (1 + fabs(plane->tilt)),
               length = fmin(1, 2 / size);
        ep_plane next = *plane;
        next.loglik = NAN;
        for (int half = 0; half < MOST_HALVINGS && !(next.loglik >= plane->loglik - 1e-12); half++) {
            next.slope = plane->slope + ldexp(length, -half) * step[0];
            next.tilt = plane->tilt + ldexp(length, -half) * step[1];
            evaluate(&next);
        }
        if (!(next.loglik >= plane->loglik - 1e-12))
            return false;
        *plane = next;
        if (size < 1e-7)
            return true;
    }
    return false;
}
