/* References: SciPy 1.10, unless a comment says otherwise. */
#include "unit/check.h"

#include "numeric/beta.h"
#include "numeric/exponential.h"
#include "numeric/extreme.h"
#include "numeric/gamma.h"
#include "numeric/integrate.h"
#include "numeric/sort.h"
#include "numeric/student.h"

static void gauss_holds_far_out(void)
{
    static const double cases[][2] = {{-5, -15.064998393988727},
                                      {-36.9, -685.3328831653507},
                                      {-40, -804.6084420137539},
                                      {-1000, -500007.8266948122},
                                      {9, -1.1285884059538324e-19}};
    for (size_t i = 0; i < EP_COUNT(cases); i++) {
        NEAR(ep_gauss_log_tails(cases[i][0]).below, cases[i][1], 1e-13);
        NEAR(ep_gauss_score(ep_gauss_log_tails(cases[i][0])), cases[i][0], 1e-12);
    }
}

static void gamma_holds_where_gsl_does_not(void)
{
    NEAR(ep_gamma_below(0.05, 1e-3), 0.7271792290529225, 1e-13);
    NEAR(ep_gamma_above(3, 40), 3.572865928700233e-15, 1e-13);
    NEAR(ep_gamma_below(1999, 1800), 2.1095877598679494e-06, 1e-8); /* the expansion's third term */
    NEAR(ep_gamma_above(7e5, 7.01e5), 0.11603212860315658, 1e-11);
    NEAR(ep_gamma_above(5000, 5010), 0.44194472105365756, 1e-10);
    NEAR(ep_gamma_above(5000, 4800), 0.9978972045192694, 1e-10);
    NEAR(ep_gamma_above(3, 3.5), 0.32084719886213414, 1e-14);
    NEAR(ep_gamma_above(3, 4.5), 0.17357807091003602, 1e-14);
    NEAR(ep_gamma_above(50, 70), 0.0051405024585059085, 1e-13);
    CU_ASSERT(ep_gamma_above(5000, 0) == 1 && ep_gamma_above(5000, 1e300) == 0);
    NEAR(ep_chi_square_quantile(1, 0.025, 0), 0.0009820691171752555, 1e-12);
    NEAR(ep_chi_square_quantile(29, 0.975, 0), 45.72228580417452, 1e-12);
    NEAR(ep_chi_square_quantile(1.2e6, 0.025, 0), 1196965.531601141, 1e-12);
}

static void a_mixture_of_equal_squares_is_a_chi_square(void)
{
    for (int x = 3; x < 60; x += 7)
        NEAR(ep_chi_square_mixture_above((const double[]){2, 2, 2}, 3, 1, 2 * x), ep_chi_square_above(3, x),
             0.05);
}

static void beta_holds_where_gsl_does_not(void)
{
    NEAR(ep_beta_quantile(3, 258, 0.975), 0.027509464774955892, 1e-10);
    NEAR(ep_beta_quantile(1, 1e7, 0.025), 2.5317807952240303e-09, 1e-9);
    NEAR(ep_beta_quantile(1000, 1e6, 0.975), 0.0010618264412813406, 1e-9);
    NEAR(ep_beta_quantile(5e6, 5e6, 0.025), 0.49969010250589324, 1e-10);
    NEAR(ep_beta_quantile(2.5, 2.5, 0.025), 0.12275388276951774, 1e-10);
    NEAR(ep_beta_below(5e6, 5e6, 0.5001), 0.7364553684685584, 1e-10);
    NEAR(ep_beta_below(12, 15, 0.3), 0.060312551510417214, 1e-12);
    NEAR(ep_beta_below(40, 3, 0.99), 0.9914161462002665, 1e-12);
    NEAR(ep_beta_log_density(12, 15, 0.3), 0.3310226696618841, 1e-11);
    NEAR(ep_beta_log_density(200, 300, 0.41), 2.7898974453624987, 1e-11);
    NEAR(ep_beta_quantile(2e4, 3e5, 0.975), 0.06334126975261622, 1e-9);
    CU_ASSERT(ep_beta_below(2, 3, -1) == 0 && ep_beta_below(2, 3, 2) == 1 && isnan(ep_beta_below(2, 3, NAN)));
    NEAR(ep_fisher_above(4, 25, 3.2), 0.029808292409544402, 1e-12);
}

static void tolerance_factors_hold_at_any_size(void)
{
    NEAR(ep_student_upper(1, 0.001, 0), 318.3088389855422, 1e-10);
    NEAR(ep_student_upper(1e5, 0.025, 0), 1.9599877075346097, 1e-12);
    NEAR(ep_student_upper(2e4, 1e-6, 0), 4.754826635620625, 1e-10);
    CU_ASSERT(isnan(ep_student_upper(0, 0.05, 0)) && isnan(ep_tolerance_factor(1, 0.05, 0.95)));
    NEAR(ep_tolerance_factor(2, 0.01, 0.95), 37.09358145617062, 1e-10);
    NEAR(ep_tolerance_factor(5, 0.7, 0.25), -0.9601976627025446, 1e-10);
    /* mpmath, 40 digits */
    NEAR(ep_tolerance_factor(3, 1e-12, 0.95), 31.1538104472015, 1e-10);
    NEAR(ep_tolerance_factor(262, 0.01, 0.95), 2.53663052224821, 1e-11);
    NEAR(ep_tolerance_factor(1e7, 1e-12, 0.95), 7.03712391096313, 1e-11);
}

static void weibull_pivots_match_print_and_counting(void)
{
    ep_workspace workspace = {0};
    /* ASTM C1239's factors, to the digits quoted */
    NEAR(ep_extreme_unbiasing(&workspace, 5), 0.70, 0.01);
    NEAR(ep_extreme_unbiasing(&workspace, 10), 0.86, 0.01);
    NEAR(ep_extreme_unbiasing(&workspace, 30), 0.955, 0.003);
    /* For two values the estimated spread is their distance over 2.39936, and that distance is logistic. */
    NEAR(ep_extreme_spread_pivot(&workspace, 2, 0.95), log(1.95 / 0.05) / 2.3993572805, 1e-4);
    /* Where the averaged samples give way to the limit, nothing jumps. */
    NEAR(ep_extreme_quantile_pivot(&workspace, 401, -4.6, 0.95),
         ep_extreme_quantile_pivot(&workspace, 400, -4.6, 0.95), 0.01);

    enum { N = 6, SAMPLES = 100000 };
    gsl_rng *generator = ep_random_new(1, 0);
    double variate = log(1e-6), pivot = ep_extreme_quantile_pivot(&workspace, N, variate, 0.95), held = 0;
    for (int i = 0; i < SAMPLES; i++) {
        double values[N], centre = NAN, spread = NAN;
        for (int k = 0; k < N; k++)
            values[k] = ep_smallest_variate.draw(generator);
        must(ep_extreme_estimate(values, NULL, N, 1, 1, &centre, &spread));
        held += centre + (variate - pivot) * spread <= variate;
    }
    NEAR(held / SAMPLES, 0.95, 0.0025);
    gsl_rng_free(generator);
    ep_workspace_free(&workspace);
}

static void sorting_agrees_with_qsort(void)
{
    enum { MOST = 70000 };
    static double values[MOST], sorted[MOST];
    static const size_t sizes[] = {1, 2, 50, 97, 3000, MOST};
    gsl_rng *generator = ep_random_new(2, 0);
    for (size_t trial = 0; trial < 3 * EP_COUNT(sizes); trial++) {
        size_t size = sizes[trial / 3], differing = 0;
        for (size_t i = 0; i < size; i++) {
            double z = ep_gauss_variate.draw(generator);
            values[i] = trial % 3 == 0 ? z : trial % 3 == 1 ? round(3 * z) : sinh(100 * z);
        }
        CU_ASSERT(ep_sort_into(values, sorted, size, 2));
        qsort(values, size, sizeof *values, ep_compare_doubles);
        for (size_t i = 0; i < size; i++)
            differing += values[i] != sorted[i];
        CU_ASSERT_EQUAL(differing, 0);
    }
    gsl_rng_free(generator);
}

static void exponentials_agree_with_libm(void)
{
    enum { COUNT = 1401 };
    double x[COUNT], powers[COUNT], worst = 0;
    for (int i = 0; i < COUNT; i++)
        x[i] = (i - 700) * 1.0031;
    ep_exponentials(x, COUNT, 1, 0, powers);
    for (int i = 0; i < COUNT; i++)
        worst = fmax(worst, fabs(powers[i] / exp(x[i]) - 1));
    CU_ASSERT(worst < 4.5e-16);
}

static double reciprocal(double x, void *context)
{
    (void)context;
    return 1 / x;
}

static void searches_report_failure(void)
{
    CU_ASSERT(isnan(ep_root_between(reciprocal, NULL, 1, 2, 1e-9)));
    CU_ASSERT(isnan(ep_root_near(reciprocal, NULL, 10, 1, 5, 1e-9)));
    CU_ASSERT(!ep_scan_minimum(reciprocal, NULL, 1, 2, 8, 1e-9).interior);
    CU_ASSERT(isnan(ep_integrate(reciprocal, NULL, (const double[]){0, 1}, 2, 1e-7)));
    NEAR(ep_integrate(reciprocal, NULL, (const double[]){1e-6, 1}, 2, 1e-9), log(1e6), 1e-9);
}

CU_TestInfo numeric_tests[] = {TEST(gauss_holds_far_out),
                               TEST(gamma_holds_where_gsl_does_not),
                               TEST(a_mixture_of_equal_squares_is_a_chi_square),
                               TEST(beta_holds_where_gsl_does_not),
                               TEST(tolerance_factors_hold_at_any_size),
                               TEST(weibull_pivots_match_print_and_counting),
                               TEST(sorting_agrees_with_qsort),
                               TEST(exponentials_agree_with_libm),
                               TEST(searches_report_failure),
                               CU_TEST_INFO_NULL};
