/* CUnit tests, one file for each folder of lib/. */
#ifndef EP_TESTS_CHECK_H
#define EP_TESTS_CHECK_H

#include "base/memory.h"
#include "numeric/random.h"
#include "support/simulate.h"

#include <CUnit/CUnit.h>

/* Within a relative tolerance; a failure prints both values. */
#define NEAR(got, wanted, tolerance) check_near(got, wanted, tolerance, #got, __FILE__, __LINE__)
void check_near(double got, double wanted, double tolerance, const char *what, const char *file,
                unsigned line);

#define TEST(function)                                                                                       \
    {                                                                                                        \
#function, function                                                                                  \
    }

/* The example of CMH-17's program STAT17, which several references below were computed on. */
enum { HANDBOOK_N = 18 };
extern const double handbook[HANDBOOK_N];

/* The sample of some rows; `high` may be NULL. Call ep_sample_free. */
ep_sample sample_of(const double *low, const double *high, size_t size);

/* One law fitted to a sample, with 95 % intervals. */
ep_fit fit_of(const ep_sample *sample, const ep_family *family);

extern CU_TestInfo base_tests[], numeric_tests[], table_tests[], law_tests[], sample_tests[], fit_tests[],
    checks_tests[], tail_tests[], size_tests[], formula_tests[], reliability_tests[], ruin_tests[],
    limit_tests[], recording_tests[], plot_tests[], interface_tests[];

#endif
