#include "numeric/integrate.h"

#include "base/memory.h"

#include <gsl/gsl_integration.h>
#include <math.h>

enum { MOST_SUBDIVISIONS = 200 };

typedef struct {
    double area, error;
} piece;

double ep_integrate(ep_function *function, void *context, const double *breaks, size_t count,
                    double tolerance)
{
    gsl_function wrapped = {function, context};
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(MOST_SUBDIVISIONS);
    piece *pieces = ep_allocate(count, sizeof *pieces);
    double rough = 0, total = workspace && pieces ? 0 : NAN, error = 0, unused;
    if (workspace && pieces) {
        for (size_t i = 1; i < count; i++) {
            gsl_integration_qk21(&wrapped, breaks[i - 1], breaks[i], &pieces[i].area, &pieces[i].error,
                                 &unused, &unused);
            rough += pieces[i].area;
        }
        double allowed = 0.01 * tolerance * rough / (double)count;
        for (size_t i = 1; i < count; i++) {
            /* The status is judged below, from the errors of all pieces together. */
            if (pieces[i].error > allowed)
                gsl_integration_qag(&wrapped, breaks[i - 1], breaks[i], allowed, 0.01 * tolerance,
                                    MOST_SUBDIVISIONS, GSL_INTEG_GAUSS21, workspace, &pieces[i].area,
                                    &pieces[i].error);
            total += pieces[i].area;
            error += pieces[i].error;
        }
    }
    free(pieces);
    gsl_integration_workspace_free(workspace);
    return error <= tolerance * total ? total : NAN;
}
