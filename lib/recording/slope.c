#include "recording/slope.h"

#include "numeric/regression.h"

#include <math.h>

enum { FEWEST_POINTS = 4, MOST_ROUNDS = 8, FEWEST_TO_MOVE = 8, PLACES = 12 };

#define USUAL_OFFSET 0.002

static ep_regression regress(ep_stress_curve curve, size_t first, size_t end)
{
    ep_regression sums = {0};
    for (const ep_point *point = curve.points + first; point < curve.points + end; point++)
        if (!isnan(point->along))
            ep_regression_add(&sums, point->along, point->value, 1);
    return sums;
}

static ep_elastic_line fit_line(ep_stress_curve curve, size_t first, size_t end)
{
    ep_regression all = regress(curve, first, end);
    double modulus = ep_regression_slope(&all);
    if (all.weight < FEWEST_POINTS || !(modulus > 0))
        return (ep_elastic_line){.modulus = NAN, .toe = NAN};
    /* The halves are those of the stress, since a test may linger at its start. */
    size_t middle = first + 2;
    double level = (curve.points[first].value + curve.points[end - 1].value) / 2;
    while (middle + 2 < end && curve.points[middle].value < level)
        middle++;
    ep_regression lower = regress(curve, first, middle), upper = regress(curve, middle, end);
    double residual = fmax(0, all.yy - modulus * all.xy),
           within = lower.yy - lower.xy * lower.xy / lower.xx + upper.yy - upper.xy * upper.xy / upper.xx;
    double apart = fabs(ep_regression_slope(&upper) - ep_regression_slope(&lower)),
           by_chance = sqrt(fmax(0, within) / fmax(1, all.weight - 4) * (1 / lower.xx + 1 / upper.xx));
    ep_elastic_line line = {.modulus = modulus,
                            .toe = all.mean_x - all.mean_y / modulus,
                            .first = first,
                            .last = end - 1,
                            .noise = sqrt(residual / (all.weight - 2))};
    /* Noise in the strain flattens a regression by the share that it leaves unexplained; so does a slip. */
    line.error = fmax(line.noise / sqrt(all.xx) / modulus, residual / all.yy);
    line.bend = fmax(0, apart - 2 * by_chance) / modulus;
    return line;
}

ep_elastic_line ep_line_in_window(ep_stress_curve curve, double from, double to)
{
    size_t end = 0, first = 0;
    for (; end < curve.count && !(curve.points[end].along > to * (1 + 1e-9)); end++)
        first = curve.points[end].along < from * (1 - 1e-9) ? end + 1 : first;
    return fit_line(curve, first, end < curve.count ? end : first);
}

static ep_elastic_line line_between(ep_stress_curve curve, double low, double high)
{
    size_t end = 0, first = 0;
    for (; end < curve.count && (curve.points[end].value <= high || isnan(curve.points[end].along)); end++)
        first = curve.points[end].value < low && !isnan(curve.points[end].along) ? end + 1 : first;
    return fit_line(curve, first, end);
}

ep_point ep_proof_point(ep_stress_curve curve, const ep_elastic_line *line, double offset)
{
    const ep_point *before = NULL;
    double gap_before = 0;
    for (const ep_point *point = curve.points + line->first;
         line->modulus > 0 && point < curve.points + curve.count; point++) {
        double gap = point->along - line->toe - point->value / line->modulus - offset;
        if (gap >= 0 && gap_before < 0 && before && point > curve.points + line->last) {
            double share = gap_before / (gap_before - gap);
            return (ep_point){before->along + share * (point->along - before->along),
                              before->value + share * (point->value - before->value)};
        }
        if (!isnan(gap)) {
            before = point;
            gap_before = gap;
        }
    }
    return (ep_point){NAN, NAN};
}

bool ep_is_straight(const ep_elastic_line *line)
{
    return line->modulus > 0 && line->bend <= 0.05 && line->error <= 0.01;
}

/* Toes and slips only ever flatten a line. So the straightest of the narrower windows takes its place if it
   is steeper; and where the line is straight itself, plainly so. If yet another is steeper still, the curve
   is kinked. */
static ep_elastic_line move_window(ep_stress_curve curve, ep_elastic_line line, double level)
{
    ep_elastic_line best = line;
    double steeper = ep_is_straight(&line) ? 1.03 + 2 * line.error : 1, steepest = 0;
    for (int place = 1; place <= PLACES; place++) {
        ep_elastic_line other = line_between(curve, 0.05 * place * level, (0.05 * place + 0.2) * level);
        double at_least =
            other.last + 1 >= other.first + FEWEST_TO_MOVE ? other.modulus * (1 - 2 * other.error) : 0;
        steepest = other.error <= 0.01 ? fmax(steepest, at_least) : steepest;
        if (ep_is_straight(&other) && at_least > steeper * line.modulus &&
            (!best.is_moved || other.noise < best.noise)) {
            best = other;
            best.is_moved = true;
        }
    }
    return steepest > 1.02 * best.modulus && !ep_is_straight(&line) ? line : best;
}

ep_elastic_line ep_find_elastic_line(ep_stress_curve curve)
{
    double level = 0;
    for (size_t i = 0; i < curve.count; i++)
        level =
            curve.points[i].value > level && !isnan(curve.points[i].along) ? curve.points[i].value : level;
    ep_elastic_line line = {.modulus = NAN};
    for (int round = 0; round < MOST_ROUNDS; round++) {
        line = line_between(curve, 0.1 * level, 0.4 * level);
        if (isnan(line.modulus)) /* a coarse record, or one that starts under load */
            line = line_between(curve, 0.05 * level, 0.7 * level);
        double proof = ep_proof_point(curve, &line, USUAL_OFFSET).value;
        if (!(fabs(proof - level) > 1e-4 * level && proof > 0))
            break;
        level = proof;
    }
    line = move_window(curve, line, level);
    if (line.error > 0.01) { /* noise counts for less over a wider window */
        ep_elastic_line wide = line_between(curve, 0.1 * level, 0.7 * level);
        line = wide.error < line.error && wide.bend <= 0.05 && wide.modulus > line.modulus ? wide : line;
    }
    return line;
}
