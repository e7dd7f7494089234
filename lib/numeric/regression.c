#include "numeric/regression.h"

#include <math.h>

void ep_regression_add(ep_regression *line, double x, double y, double weight)
{
    double dx = x - line->mean_x, dy = y - line->mean_y;
    line->weight += weight;
    line->mean_x += dx * (weight / line->weight);
    line->mean_y += dy * (weight / line->weight);
    line->xx += weight * dx * (x - line->mean_x);
    line->xy += weight * dx * (y - line->mean_y);
    line->yy += weight * dy * (y - line->mean_y);
}

double ep_regression_slope(const ep_regression *line)
{
    return line->xx > 0 ? line->xy / line->xx : NAN;
}

double ep_regression_at(const ep_regression *line, double x)
{
    return line->mean_y + ep_regression_slope(line) * (x - line->mean_x);
}
