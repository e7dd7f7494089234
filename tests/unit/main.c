#include "unit/check.h"

#include <CUnit/Basic.h>
#include <gsl/gsl_errno.h>
#include <stdio.h>

const double handbook[HANDBOOK_N] = {137.4438, 139.5395, 150.89,   141.4474, 141.8203, 151.8821,
                                     143.9245, 132.9732, 136.6419, 138.1723, 148.7668, 143.283,
                                     143.5429, 141.7023, 137.4732, 152.338,  144.1589, 128.5218};

void check_near(double got, double wanted, double tolerance, const char *what, const char *file,
                unsigned line)
{
    char message[400];
    snprintf(message, sizeof message, "%s is %.17g, not %.17g", what, got, wanted);
    CU_assertImplementation(fabs(got - wanted) <= tolerance * fabs(wanted), line, message, file, "",
                            CU_FALSE);
}

ep_sample sample_of(const double *low, const double *high, size_t size)
{
    ep_specimens specimens = ep_specimens_of(low, size);
    ep_sample sample;
    ep_error error;
    specimens.high = high;
    must(ep_sample_make(&sample, &specimens, 1, &error));
    return sample;
}

ep_fit fit_of(const ep_sample *sample, const ep_family *family)
{
    ep_workspace workspace = {0};
    ep_error error;
    size_t size = sample->size + sample->span_count;
    double *low = ep_allocate(3 * size, sizeof *low), *high = low + size, *count = high + size;
    if (!low)
        abort();
    for (size_t i = 0; i < size; i++) {
        ep_span span = i < sample->size ? (ep_span){sample->values[i], sample->values[i], sample->counts[i]}
                                        : sample->spans[i - sample->size];
        low[i] = span.low;
        high[i] = span.high;
        count[i] = span.count;
    }
    ep_specimens specimens = {.size = size,
                              .low = low,
                              .high = high,
                              .count = count,
                              .proof_load = sample->proof_load,
                              .resolution = sample->resolution};
    ep_analysis analysis;
    must(ep_analyse(&analysis, &specimens,
                    &(ep_fit_request){.families = {family}, .count = 1, .confidence = 0.95}, &workspace,
                    &error));
    ep_analysis_free(&analysis);
    ep_workspace_free(&workspace);
    free(low);
    return analysis.fits[0];
}

int main(void)
{
    CU_SuiteInfo suites[] = {
        {.pName = "base", .pTests = base_tests},
        {.pName = "numeric", .pTests = numeric_tests},
        {.pName = "table", .pTests = table_tests},
        {.pName = "law", .pTests = law_tests},
        {.pName = "sample", .pTests = sample_tests},
        {.pName = "fit", .pTests = fit_tests},
        {.pName = "checks", .pTests = checks_tests},
        {.pName = "tail", .pTests = tail_tests},
        {.pName = "size", .pTests = size_tests},
        {.pName = "formula", .pTests = formula_tests},
        {.pName = "reliability", .pTests = reliability_tests},
        {.pName = "ruin", .pTests = ruin_tests},
        {.pName = "limit", .pTests = limit_tests},
        {.pName = "recording", .pTests = recording_tests},
        {.pName = "plot", .pTests = plot_tests},
        {.pName = "interface", .pTests = interface_tests},
        CU_SUITE_INFO_NULL,
    };
    gsl_set_error_handler_off();
    if (CU_initialize_registry() != CUE_SUCCESS || CU_register_suites(suites) != CUE_SUCCESS)
        return 1;
    CU_basic_run_tests();
    bool passed = CU_get_number_of_failures() == 0 && CU_get_number_of_tests_run() > 0;
    CU_cleanup_registry();
    return !passed;
}
