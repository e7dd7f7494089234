/* The functions of one argument that a formula may call. */
#ifndef EP_FORMULA_FUNCTION_H
#define EP_FORMULA_FUNCTION_H

#include "base/text.h"

enum { EP_DERIVATIVES = 4 };

typedef struct {
    const char *name;
    double (*value)(double x);
    /* The first four derivatives; not finite where there are none. */
    void (*derivatives)(double x, double *d);
    bool singular_at_zero;
} ep_real_function;

/* The function of that name, or NULL. "-" is the negation. */
const ep_real_function *ep_function_named(ep_view name);

/* The first four derivatives of x^power. */
void ep_power_derivatives(double x, double power, double *d);

#endif
