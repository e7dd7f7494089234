/* A weighted least-squares line, fed one point at a time. */
#ifndef EP_NUMERIC_REGRESSION_H
#define EP_NUMERIC_REGRESSION_H

/* Starts as {0}. */
typedef struct {
    double weight, mean_x, mean_y, xx, xy, yy;
} ep_regression;

/* Adds a point of positive weight. */
void ep_regression_add(ep_regression *line, double x, double y, double weight);

/* The slope of y on x; NaN without two distinct x. */
double ep_regression_slope(const ep_regression *line);

/* The line's y at x. */
double ep_regression_at(const ep_regression *line, double x);

#endif
