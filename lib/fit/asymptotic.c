/* In large samples the distance is a weighted sum of χ² variables. The weights are the eigenvalues of the
   covariance of (sample − fitted law), taken on a grid: Kaplan and Meier's covariance, less what fitting
   the parameters removes from it. */
#include "fit/goodness.h"

#include "numeric/gamma.h"

#include <gsl/gsl_eigen.h>

enum { NODES = 48 };

/* Node 0 is the start of the law's range. */
typedef struct {
    int count;
    double x[NODES + 1], above[NODES + 1],
        kept[NODES + 1];                       /* `kept` holds between this node and the one before */
    double gradient[EP_PARAMETERS][NODES + 1]; /* of `above` */
    double end_kept;                           /* beyond the last node */
} grid;

static void add_node(grid *nodes, const ep_observation *seen, const ep_law *law, double x)
{
    int last = nodes->count;
    double above = exp(ep_observed_tails(seen, law, x).above);
    if (last == NODES || x > seen->end || !(above > 1e-12 && above < nodes->above[last] - 1e-9))
        return;
    nodes->x[last + 1] = x;
    nodes->above[last + 1] = above;
    nodes->kept[last + 1] =
        ep_observed_share(seen, ep_observed_quantile(seen, law, 1 - (above + nodes->above[last]) / 2));
    nodes->count += nodes->kept[last + 1] > 0;
}

/* Nodes crowd towards both ends, and move to the edges of the classes they fall in. */
static void place_nodes(grid *nodes, const ep_observation *seen, const ep_law *law)
{
    *nodes = (grid){.x = {-INFINITY}, .above = {1}};
    double range = -expm1(ep_observed_tails(seen, law, seen->end).above);
    for (int i = 1; i < NODES - 1; i++) {
        double x = ep_observed_quantile(seen, law, range * (1 - cos(M_PI * i / (NODES - 1))) / 2);
        ep_span bin = ep_observed_class(seen, x);
        if (i == 1)
            add_node(nodes, seen, law, bin.low);
        add_node(nodes, seen, law, bin.high);
    }
    if (isfinite(seen->end))
        add_node(nodes, seen, law, seen->end);
    else
        nodes->end_kept = ep_observed_share(seen, nodes->x[nodes->count]);
}

static ep_law nudged(const ep_law *law, int parameter, double by)
{
    ep_law moved = *law;
    bool linear = law->family->axis == EP_LINEAR;
    if (parameter == 0)
        *(linear ? &moved.scale : &moved.shape) *= 1 + by;
    else if (parameter == 1 && !linear)
        moved.scale *= exp(by * ep_law_spread(law));
    else
        moved.location += by * (ep_law_value(law, 0) - ep_law_value(law, -1));
    return moved;
}

static double information_product(const grid *nodes, const double *a, const double *b)
{
    double sum = 0;
    for (int j = 1; j <= nodes->count; j++) {
        double before = nodes->above[j - 1], after = nodes->above[j], pass = after / before;
        /* The changes of the chance to pass this cell, over its binomial variance. */
        sum += nodes->kept[j] * (a[j] - pass * a[j - 1]) * (b[j] - pass * b[j - 1]) / (after * (1 - pass));
    }
    return sum;
}

/* Makes the gradients orthonormal under the information, so that its inverse is never needed. */
static void find_gradients(grid *nodes, const ep_observation *seen, const ep_law *law, int parameters)
{
    for (int p = 0; p < parameters; p++) {
        double *gradient = nodes->gradient[p];
        ep_law up = nudged(law, p, 1e-4), down = nudged(law, p, -1e-4);
        for (int j = 1; j <= nodes->count; j++)
            gradient[j] = exp(ep_observed_tails(seen, &up, nodes->x[j]).above) -
                          exp(ep_observed_tails(seen, &down, nodes->x[j]).above);
        for (int q = 0; q < p; q++) {
            double overlap = information_product(nodes, gradient, nodes->gradient[q]);
            for (int j = 1; j <= nodes->count; j++)
                gradient[j] -= overlap * nodes->gradient[q][j];
        }
        double length = sqrt(information_product(nodes, gradient, gradient));
        for (int j = 1; j <= nodes->count; j++)
            gradient[j] /= length;
    }
}

static void fill_covariance(const grid *nodes, int parameters, double *matrix)
{
    int count = nodes->count;
    double root_weight[NODES + 1], greenwood = 0;
    for (int j = 1; j <= count; j++) {
        double above = nodes->above[j], before = nodes->kept[j] * (nodes->above[j - 1] - above);
        double after =
            j < count ? nodes->kept[j + 1] * (above - nodes->above[j + 1]) : nodes->end_kept * above;
        root_weight[j] = sqrt((before + after) / 2 / (above * (1 - above)));
    }
    for (int j = 1; j <= count; j++) {
        greenwood += (1 / nodes->above[j] - 1 / nodes->above[j - 1]) / nodes->kept[j];
        for (int k = j; k <= count; k++) {
            double covariance = nodes->above[j] * nodes->above[k] * greenwood;
            for (int p = 0; p < parameters; p++)
                covariance -= nodes->gradient[p][j] * nodes->gradient[p][k];
            matrix[(j - 1) * count + k - 1] = matrix[(k - 1) * count + j - 1] =
                covariance * root_weight[j] * root_weight[k];
        }
    }
}

double ep_asymptotic_p(const ep_observation *seen, const ep_law *law, double distance)
{
    grid nodes;
    int parameters = ep_parameter_count(law->family);
    place_nodes(&nodes, seen, law);
    if (nodes.count <= parameters)
        return NAN;
    size_t count = (size_t)nodes.count;
    double matrix[NODES * NODES] = {0}, weights[NODES], total = 0;
    find_gradients(&nodes, seen, law, parameters);
    fill_covariance(&nodes, parameters, matrix);
    for (size_t i = 0; i < count * count; i++)
        total += matrix[i];
    gsl_eigen_symm_workspace *workspace = isfinite(total) ? gsl_eigen_symm_alloc(count) : NULL;
    if (!workspace)
        return NAN;
    gsl_matrix_view square = gsl_matrix_view_array(matrix, count, count);
    gsl_vector_view eigenvalues = gsl_vector_view_array(weights, count);
    gsl_eigen_symm(&square.matrix, &eigenvalues.vector, workspace);
    gsl_eigen_symm_free(workspace);
    for (size_t i = 0; i < count; i++)
        weights[i] = fmax(weights[i], 0);
    return ep_chi_square_mixture_above(weights, count, 1, distance);
}
