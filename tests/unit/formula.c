#include "unit/check.h"

#include "formula/derivatives.h"
#include "formula/moments.h"

#include <stdio.h>

static double value_of(const char *formula, double a, double b)
{
    ep_model model;
    ep_error error;
    double values[100];
    must(ep_model_parse(&model, formula, "formula", &error) && model.node_count <= EP_COUNT(values));
    ep_model_evaluate(&model, (const double[]){a, b}, values);
    double value = values[model.symbols[model.results[model.result_count - 1]].node];
    ep_model_free(&model);
    return value;
}

static void formulas_follow_the_usual_precedence(void)
{
    NEAR(value_of("y = -a^2 + 2^-1 - 8/4/2 + 2^3^2", 3, 0), -9 + 0.5 - 1 + 512, 0);
    NEAR(value_of("u = a - 1 # a remark\n v = (u\n * b); y = max(v, 1, min(pi, 4)) ** 2", 3, 5), 100, 0);
    CU_ASSERT(isnan(value_of("y = min(sqrt(a), 1)", -1, 0)));
}

/* A central difference of order i in the first variable and j in the second. */
static double difference(const char *formula, int i, int j, double h)
{
    static const double stencils[5][5] = {
        {0, 0, 1, 0, 0}, {0, -0.5, 0, 0.5, 0}, {0, 1, -2, 1, 0}, {-0.5, 1, 0, -1, 0.5}, {1, -4, 6, -4, 1}};
    double sum = 0;
    for (int p = 0; p < 5; p++)
        for (int q = 0; q < 5; q++)
            sum += stencils[i][p] * stencils[j][q] * value_of(formula, 0.4 + (p - 2) * h, 0.7 + (q - 2) * h);
    return sum / pow(h, i + j);
}

static double derivative(const char *formula, int i, int j)
{
    return (4 * difference(formula, i, j, 0.005) - difference(formula, i, j, 0.01)) /
           3; /* Richardson's step */
}

static void derivatives_agree_with_differences(void)
{
    static const char *const names[] = {"sqrt", "exp",  "log",  "log10", "sin",  "cos", "tan", "asin",
                                        "acos", "atan", "sinh", "cosh",  "tanh", "abs", "-",   "2^"};
    for (size_t k = 0; k < EP_COUNT(names); k++) {
        char formula[100];
        snprintf(formula, sizeof formula, "y = %s(a*b + a^2/2)/(1 + b*a) + max(b^a, 0.1)", names[k]);
        ep_model model;
        ep_error error;
        ep_jet *jet = NULL;
        double value;
        if (!ep_model_parse(&model, formula, "formula", &error) ||
            !ep_expand(&model, (const ep_moments[]){{0.4, 1, 0, 0, 3}, {0.7, 1, 0, 0, 3}}, &value, &jet,
                       &(ep_note){0}, &error))
            abort();
        NEAR(jet->first[0], derivative(formula, 1, 0), 1e-5);
        NEAR(jet->hessian[1], derivative(formula, 1, 1), 1e-5);
        NEAR(jet->third[1], derivative(formula, 0, 3), 1e-4);
        NEAR(jet->fourth[0], derivative(formula, 4, 0), 1e-3);
        NEAR(jet->laplacian_gradient[0], derivative(formula, 3, 0) + derivative(formula, 1, 2), 1e-4);
        NEAR(jet->bilaplacian,
             derivative(formula, 4, 0) + 2 * derivative(formula, 2, 2) + derivative(formula, 0, 4), 1e-3);
        free(jet);
        ep_model_free(&model);
    }
}

static ep_propagation propagated(const char *text, int order)
{
    ep_model model;
    ep_error error;
    ep_propagation result;
    ep_space space;
    must(ep_model_parse(&model, text, "model", &error) && ep_space_open(&space, &model, &error) &&
         ep_propagate(&space, &space, order, 0, &result, &error));
    ep_space_free(&space);
    ep_model_free(&model);
    return result;
}

/* Closed forms. An exponential variable of mean 1 has the raw moments k!. */
static void sobotkas_moments_are_exact_for_polynomials(void)
{
    static const char *const product = "a ~ normal:mean=10,sd=1; b ~ normal:mean=5,sd=2; y = a*b";
    NEAR(propagated(product, 4).fit.sd, sqrt(101 * 29 - 2500), 1e-14);
    NEAR(propagated(product, 4).skewness, 6 * 50 * 4 / pow(429, 1.5), 1e-14);
    NEAR(propagated(product, 1).shares[1], 400.0 / 425, 1e-14);
    NEAR(propagated("x ~ weibull:scale=1,shape=1; y = x^2", 4).fit.sd, sqrt(24 - 4), 1e-12);
    NEAR(propagated("x ~ weibull:scale=1,shape=1; y = (x + 100)^4", 4).fit.mean, 1e8 + 4e6 + 12e4 + 2400 + 24,
         1e-14);
    NEAR(propagated("a ~ weibull:scale=1,shape=1; b ~ normal:mean=300,sd=2; y = ((a + 100)*b)^2", 4).fit.mean,
         10202.0 * 90004, 1e-14);
    NEAR(propagated("a ~ weibull:scale=1,shape=1; b ~ weibull:scale=1,shape=1; y = a + b", 1).kurtosis, 6,
         1e-12);
    /* a·b² has the variance 1.01·1.0603 − 1.01², of which eq. 11 keeps the terms up to the fourth order. */
    NEAR(pow(propagated("a ~ normal:mean=1,sd=0.1; b ~ normal:mean=1,sd=0.1; y = a*b^2", 4).fit.sd, 2),
         1.01 * 1.0603 - 1.01 * 1.01 - 3e-6, 1e-12);
}

CU_TestInfo formula_tests[] = {TEST(formulas_follow_the_usual_precedence),
                               TEST(derivatives_agree_with_differences),
                               TEST(sobotkas_moments_are_exact_for_polynomials), CU_TEST_INFO_NULL};
