#include "recording/tensile.h"

#include <math.h>

/* No material is stiffer, in MPa. */
#define STIFFEST 1.3e6

/* Of strain, from one point to the next. */
#define JUMP 0.002

typedef struct {
    ep_point *points;
    size_t count, top, broken; /* the last two are indices */
    size_t valid;              /* how many points come before the strain ends */
    double strength;
} record;

/* Makes the stress positive at the peak, and the strain rise from zero towards it. */
static void orient(record *own)
{
    ep_point *points = own->points;
    size_t first = 0, loaded;
    for (size_t i = 0; i < own->count; i++)
        own->top = fabs(points[i].value) > fabs(points[own->top].value) ? i : own->top;
    own->strength = fabs(points[own->top].value);
    while (first + 1 < own->count && isnan(points[first].along))
        first++;
    double sign = copysign(1, points[own->top].value), origin = points[first].along,
           halfway = (own->strength + sign * points[first].value) / 2;
    loaded = first;
    for (size_t i = first; i <= own->top && sign * points[loaded].value < halfway; i++)
        loaded = isnan(points[i].along) ? loaded : i;
    double direction = points[loaded].along < origin ? -1 : 1;
    for (size_t i = 0; i < own->count; i++)
        points[i] = (ep_point){direction * (points[i].along - origin), sign * points[i].value};
}

/* Whether the specimen goes on bearing most of its load, and stretching, after a point. */
static bool bears_on(const record *own, size_t at)
{
    for (size_t i = at + 1; i < own->count && own->points[i].value > 0.6 * own->strength; i++)
        if (own->points[i].along > own->points[at].along + 0.005)
            return true;
    return false;
}

/* The point before a sudden fall, or before the load is gone; else the last. */
static size_t find_break(const record *own)
{
    const ep_point *points = own->points;
    size_t at = own->top;
    for (; at + 1 < own->count; at++) {
        double fall = points[at].value - points[at + 1].value,
               before = at ? points[at - 1].value - points[at].value : 0;
        bool unloads =
            points[at + 1].along < points[at].along && points[at + 1].value > 0.5 * points[at].value;
        if ((fall >= 0.1 * own->strength && fall >= 5 * before && !unloads && !bears_on(own, at)) ||
            points[at + 1].value < 0.02 * own->strength)
            break;
    }
    return at;
}

/* An extensometer that is taken off, or a gauge that fails, jumps while the load stays. A jump that is undone
   at once costs only its point. */
static size_t end_by_jump(record *own)
{
    ep_point *points = own->points;
    size_t end = 0;
    double last_step = INFINITY;
    for (size_t i = 0; i <= own->broken; i++) {
        if (isnan(points[i].along))
            continue;
        const ep_point *before = &points[end ? end - 1 : i];
        double step = points[i].along - before->along,
               next = i < own->broken ? points[i + 1].along - points[i].along : NAN;
        if (fabs(step) > JUMP && fabs(step + next) < 0.25 * fabs(step) &&
            points[i].value > 0.9 * before->value) {
            points[i].along = NAN;
            continue;
        }
        bool back = step < -JUMP && points[i].value > 0.8 * before->value,
             ahead = step > 2.5 * JUMP && step > 20 * fmax(last_step, fabs(next)) &&
                     points[i].value > 0.99 * before->value;
        if ((back || ahead) && before->value > 0.3 * own->strength)
            break;
        last_step = end ? fabs(step) : last_step;
        end = i + 1;
    }
    return end;
}

/* The last points whose strain is within a tolerance of the final one. */
typedef struct {
    size_t from, exact;
    double rise, range; /* of their stress, as shares of the strength */
} standstill;

static standstill find_standstill(const record *own, size_t end, double tolerance)
{
    const ep_point *points = own->points;
    double last = points[end - 1].along, least = INFINITY, greatest = 0;
    standstill found = {.from = end};
    for (; found.from > 1 && !(fabs(points[found.from - 1].along - last) > tolerance); found.from--) {
        double share = points[found.from - 1].value / own->strength;
        found.rise = fmax(found.rise, greatest - share);
        least = fmin(least, share);
        greatest = fmax(greatest, share);
        found.exact += points[found.from - 1].along == last;
    }
    found.range = greatest - least;
    return end - found.from >= 5 ? found : (standstill){.from = end};
}

/* Or it stands still, but for its noise, while the test goes on. The collapse at a break looks so too, but is
   short. */
static size_t end_by_freezing(const record *own, size_t end)
{
    double last = fabs(own->points[end - 1].along), noise = fmax(4e-5, 0.01 * last);
    standstill strict = find_standstill(own, end, fmax(5e-6, 0.002 * last)),
               loose = find_standstill(own, end, noise);
    bool is_long = end - strict.from > own->count / 10 || strict.exact > 4 + own->count / 100;
    if (loose.rise > 5 * noise / last)
        return loose.from;
    return strict.rise > 0.02 || (is_long && strict.range > 0.01) ? strict.from : end;
}

/* What lies between an unloading and the return to its strain is left out. */
static void drop_loops(record *own)
{
    ep_point *points = own->points;
    size_t farthest = 0;
    bool in_loop = false;
    for (size_t i = 0; i < own->valid; i++) {
        if (!(points[i].along >= points[farthest].along) && !isnan(points[farthest].along)) {
            in_loop |= points[i].along < points[farthest].along &&
                       points[i].value < points[farthest].value - 0.1 * own->strength;
            continue;
        }
        for (size_t k = farthest + 1; in_loop && k < i; k++)
            points[k].along = NAN;
        in_loop = false;
        farthest = i;
    }
}

/* Whether the stress stays below this point's over 0.75 % of strain, and falls by more than its noise. */
static bool yields_at(const record *own, size_t at, double noise, size_t *exceeded, size_t *lowest)
{
    const ep_point *points = own->points;
    double reached = points[at].along;
    *lowest = at;
    for (*exceeded = at + 1; *exceeded <= own->broken && points[*exceeded].value <= points[at].value;
         ++*exceeded) {
        const ep_point *point = &points[*exceeded];
        reached = point->along > reached ? point->along : reached;
        if (point->value < points[*lowest].value && (!isnan(point->along) || *exceeded >= own->valid))
            *lowest = *exceeded;
        if (reached - points[at].along >= 0.0075 && point->value > 1.05 * points[*lowest].value + 7 * noise)
            break; /* it hardens */
    }
    return *exceeded <= own->broken && reached - points[at].along >= 0.0075 &&
           points[at].value - points[*lowest].value >= fmax(0.005 * points[at].value, 7 * noise);
}

/* Of the stress: the residuals and the second differences each have more in them than noise, so the
   lesser. */
static double noise_of(const record *own, const ep_elastic_line *line)
{
    double squares = 0;
    for (const ep_point *point = own->points + line->first + 1; point < own->points + line->last; point++)
        squares += pow(point[-1].value - 2 * point->value + point[1].value, 2);
    return fmin(line->noise, sqrt(squares / (6 * (double)(line->last - line->first - 1))));
}

/* A peak after which the material never hardens is the strength, and no yield point. */
static void find_yield(const record *own, const ep_elastic_line *line, ep_tensile *found)
{
    const ep_point *points = own->points;
    double noise = noise_of(own, line);
    for (size_t at = 0, lowest, next; at < own->valid && at <= own->top; at = next) {
        bool yields = yields_at(own, at, noise, &next, &lowest);
        if (points[at].along - points[at].value / line->modulus > 0.01)
            return;
        if (yields && points[at].value > 0.3 * own->strength) {
            found->upper_yield = points[at];
            found->lower_yield = points[lowest];
            return;
        }
    }
}

static double energy_of(const record *own)
{
    const ep_point *before = NULL;
    double energy = 0;
    for (const ep_point *point = own->points; point <= own->points + own->broken; point++) {
        if (isnan(point->along))
            continue;
        energy += before ? (point->value + before->value) / 2 * (point->along - before->along) : 0;
        before = point;
    }
    return energy;
}

/* Whether the modulus may be given. That of a window which the user chose always may. */
static bool judge_line(ep_stress_curve curve, const ep_elastic_line *line, bool is_chosen, ep_note *note)
{
    double doubt = fmax(line->bend, line->error);
    if (line->modulus > STIFFEST) {
        EP_NOTE(note, TOO_STIFF, line->modulus);
        return false;
    }
    double steepest = is_chosen ? ep_find_elastic_line(curve).modulus : NAN;
    if (steepest > 1.1 * line->modulus)
        EP_NOTE(note, WINDOW_FLATTER, steepest);
    if (!is_chosen && (line->bend > 0.12 || line->error > 0.04)) {
        EP_NOTE(note, NO_STRAIGHT_PART);
        return false;
    }
    if (!ep_is_straight(line))
        EP_NOTE(note, MODULUS_IMPRECISE, 100 * doubt);
    if (line->is_moved)
        EP_NOTE(note, WINDOW_MOVED);
    return true;
}

static void read_off_line(record *own, const ep_tensile_request *request, ep_tensile *found, ep_note *note)
{
    ep_stress_curve curve = {own->points, own->valid};
    ep_elastic_line *line = &found->line;
    bool is_chosen = !isnan(request->window[0]);
    *line = is_chosen ? ep_line_in_window(curve, request->window[0], request->window[1])
                      : ep_find_elastic_line(curve);
    if (isnan(line->modulus)) {
        EP_NOTE(note, NO_ELASTIC_POINTS);
        return;
    }
    found->modulus = judge_line(curve, line, is_chosen, note) ? line->modulus : NAN;
    for (size_t i = 0; i < own->valid; i++)
        own->points[i].along -= line->toe;
    line->toe = 0;
    if (line->modulus > STIFFEST)
        return;
    found->proof = ep_proof_point(curve, line, request->offset);
    find_yield(own, line, found);
    if (isnan(found->proof.value))
        EP_NOTE(note, OFFSET_NOT_REACHED);
    /* A line that is too flat meets the curve too late, so a doubtful one serves only where that hardly
       matters. */
    ep_elastic_line steeper = *line;
    steeper.modulus *= 1.3;
    if (isnan(found->modulus) &&
        fabs(ep_proof_point(curve, &steeper, request->offset).value / found->proof.value - 1) > 0.02) {
        found->proof = (ep_point){NAN, NAN};
        EP_NOTE(note, PROOF_NEEDS_LINE);
    }
}

/* A strain that goes back as the load falls is the recoil of a break if that is quick, and else an
   unloading. */
static bool settle_break(record *own)
{
    const ep_point *points = own->points, *end = &points[own->broken];
    size_t farthest = own->broken;
    for (size_t i = own->broken; i-- > own->top;)
        farthest = points[i].along > points[farthest].along ? i : farthest;
    bool is_slow = own->broken - farthest > 20 + own->count / 50 &&
                   points[farthest].value - end->value > 0.3 * own->strength &&
                   end->along < 0.98 * points[farthest].along;
    own->broken = farthest;
    return !is_slow;
}

void ep_find_tensile(ep_point *points, size_t count, const ep_tensile_request *request, ep_tensile *found,
                     ep_note *note)
{
    const ep_point none = {NAN, NAN};
    record own = {.points = points, .count = count};
    *found = (ep_tensile){NAN, NAN, NAN, none, none, none, none, {.modulus = NAN}};
    orient(&own);
    own.broken = find_break(&own);
    own.valid = end_by_jump(&own);
    own.valid = own.valid ? end_by_freezing(&own, own.valid) : 0;
    for (size_t i = own.valid; i < count; i++)
        points[i].along = NAN;
    drop_loops(&own);
    read_off_line(&own, request, found, note);
    found->strain_at_peak = points[own.top].along;
    if (own.valid <= own.broken) {
        EP_NOTE(note, STRAIN_ENDS, own.valid ? 100 * points[own.valid - 1].along : 0);
        return;
    }
    if (!settle_break(&own)) {
        EP_NOTE(note, UNLOADED);
        return;
    }
    found->at_break = points[own.broken];
    found->energy = energy_of(&own);
}
