#include "unit/check.h"

#include "formula/derivatives.h"
#include "formula/moments.h"
#include "limit/order_statistics.h"
#include "limit/rule.h"
#include "ruin/overlap.h"

#include <stdio.h>

/* CMH-17's tables. */
static void bounds_without_a_law(void)
{
    NEAR(ep_fewest_for_rank_bound(0.1, 0.95), 29, 0);
    NEAR(ep_fewest_for_rank_bound(0.01, 0.95), 299, 0);
    NEAR(ep_bounding_rank(28, 0.1, 0.95), 0, 0);
    NEAR(ep_bounding_rank(29, 0.1, 0.95), 1, 0);
    NEAR(ep_hanson_koopmans_power(10, 0.1, 0.95), 2.137, 3e-4);
    NEAR(ep_hanson_koopmans_power(18, 0.1, 0.95), 1.354, 4e-4);
    /* As the sample nears the size at which its smallest value is the bound, the power nears 1. */
    NEAR(ep_hanson_koopmans_power(2995730, 1e-6, 0.95), 1, 1e-6);
}

static void a_members_risk_loses_no_digit(void)
{
    double risk = NAN;
    ep_error error;
    CU_ASSERT(ep_specimen_risk(&(ep_member){1000, 0.5, 2.5e-13}, 1e-12, &risk, &error));
    NEAR(risk, 1.5e-15, 1e-11);
    CU_ASSERT(!ep_specimen_risk(&(ep_member){1, 1e-7, 0}, 1e-6, &risk, &error));
    CU_ASSERT(!ep_specimen_risk(&(ep_member){1, 1, 1e-6}, 1e-6, &risk, &error));
}

static void failure_matches_closed_forms(void)
{
    static const double widths[] = {1e-4, 0.03, 1, 30, 1e4};
    for (size_t i = 0; i < EP_COUNT(widths); i++)
        for (int beta = 0; beta <= 12; beta += 3) {
            double width = widths[i], distance = NAN, margin = beta * hypot(1, width),
                   ratio = pow(10, 2.5 * beta);
            ep_law strength = {&ep_normal, margin, 1, NAN}, load = {&ep_normal, 0, width, NAN};
            NEAR(ep_failure_probability(&strength, &load, 1), ep_gauss_cdf(-beta), 1e-7);
            NEAR(1 + ep_critical_stress(&strength, &load, &distance),
                 1 + margin * width * width / (1 + width * width), 1e-6);
            NEAR(1 + distance, 1 + beta, 1e-9);
            /* Two Weibull laws of one modulus (Freudenthal's eq. 2.16). */
            double modulus = 0.3 + width;
            NEAR(ep_failure_probability(&(ep_law){&ep_weibull, 0, pow(ratio, 1 / modulus), modulus},
                                        &(ep_law){&ep_weibull, 0, 1, modulus}, 1),
                 1 / (1 + ratio), 1e-7);
        }
    /* The greatest of N Gumbel loads is a Gumbel load, and the difference of two such is logistic. */
    NEAR(ep_failure_probability(&(ep_law){&ep_gumbel, 40, 1, NAN}, &(ep_law){&ep_gumbel, 0, 1, NAN}, 1e9),
         1 / (1 + exp(40) / 1e9), 1e-7);
    /* mpmath, 40 digits */
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 7, 2.5}, &(ep_law){&ep_gumbel, 8, 0.25, NAN}, 1),
         3.81341064326e-28, 1e-7);
    NEAR(ep_failure_probability(&(ep_law){&ep_lognormal, 0, 300, 0.1}, &(ep_law){&ep_normal, 100, 0.01, NAN},
                                1),
         2.22844276556e-28, 1e-7);
    /* Two exponential laws that overlap by d: 1 − (1 + d)·exp(−d). */
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 1, 1}, &(ep_law){&ep_weibull3_high, 22.001, 1, 1},
                                1),
         -expm1(-0.001) - 0.001 * exp(-0.001), 1e-7);
    NEAR(ep_failure_probability(&(ep_law){&ep_weibull3, 22, 7, 2.5}, &(ep_law){NULL, 22, NAN, NAN}, 1), 0, 0);
}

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
                       &(ep_note){""}, &error))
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
    must(ep_model_parse(&model, text, "model", &error) && ep_propagate(&model, order, &result, &error));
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
    NEAR(propagated("x ~ weibull:scale=1,shape=1; y = x^4", 4).fit.mean, 24, 1e-12);
    NEAR(propagated("a ~ weibull:scale=1,shape=1; b ~ normal:mean=3,sd=2; y = (a*b)^2", 4).fit.mean, 2 * 13,
         1e-12);
    NEAR(propagated("a ~ weibull:scale=1,shape=1; b ~ weibull:scale=1,shape=1; y = a + b", 1).kurtosis, 6,
         1e-12);
    /* a·b² has the variance 1.01·1.0603 − 1.01², of which eq. 11 keeps the terms up to the fourth order. */
    NEAR(pow(propagated("a ~ normal:mean=1,sd=0.1; b ~ normal:mean=1,sd=0.1; y = a*b^2", 4).fit.sd, 2),
         1.01 * 1.0603 - 1.01 * 1.01 - 3e-6, 1e-12);
}

CU_TestInfo design_tests[] = {TEST(bounds_without_a_law),
                              TEST(a_members_risk_loses_no_digit),
                              TEST(failure_matches_closed_forms),
                              TEST(formulas_follow_the_usual_precedence),
                              TEST(derivatives_agree_with_differences),
                              TEST(sobotkas_moments_are_exact_for_polynomials),
                              CU_TEST_INFO_NULL};
