/* References: SciPy 1.10's densities, maximised by Nelder and Mead's method, unless a comment says
   otherwise. */
#include "unit/check.h"

#include "size/models.h"

static void size_effects(void)
{
    double values[HANDBOOK_N], sizes[HANDBOOK_N];
    for (int i = 0; i < HANDBOOK_N; i++)
        values[i] = handbook[i] * pow(sizes[i] = pow(4, i % 3), -0.05);
    ep_specimens specimens = {
        .size = HANDBOOK_N, .low = values, .sizes = sizes, .proof_load = NAN, .resolution = NAN};
    ep_workspace workspace = {0};
    ep_size_effect effect;
    ep_error error;
    must(ep_fit_size_effect(&specimens, EP_POWER_MODEL, 0.95, &workspace, &effect, &error));
    NEAR(effect.exponent, -0.047762285888044945, 1e-6);
    NEAR(ep_fit_at_size(&effect, 1).law.scale, 144.43849453528063, 1e-7);
    NEAR(effect.weakest_link_p, erfc(sqrt(57.99466861591003 - 57.76471026983052)), 1e-8);
    must(ep_fit_size_effect(&specimens, EP_WEAKEST_LINK, 0.95, &workspace, &effect, &error));
    NEAR(effect.fit.law.shape, 22.84472753364348, 1e-6);
    NEAR(ep_fit_at_size(&effect, 1).law.scale, 143.45729484250398, 1e-7);
    /* By hand: ten times the size gives 0.9 of the mean and half the cov. */
    ep_fit_prot_model((const ep_size_class[]){{1, 5, 100, 10}, {10, 50, 90, 4.5}}, 2, 0.95, &effect);
    NEAR(ep_fit_at_size(&effect, 100).mean, 81, 1e-12);
    NEAR(ep_fit_at_size(&effect, 100).sd, 81 * 0.025, 1e-11);
    ep_workspace_free(&workspace);
}

CU_TestInfo size_tests[] = {TEST(size_effects), CU_TEST_INFO_NULL};
