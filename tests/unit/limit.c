#include "unit/check.h"

#include "limit/order_statistics.h"
#include "limit/rule.h"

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

static void the_handbooks_ranks_end_at_28(void)
{
    CU_ASSERT(ep_hanson_koopmans_rank(2, 0.1, 0.95) == 2 && ep_hanson_koopmans_rank(28, 0.1, 0.95) == 12);
    CU_ASSERT(ep_hanson_koopmans_rank(29, 0.1, 0.95) == 29 && ep_hanson_koopmans_rank(28, 0.01, 0.95) == 28);
}

CU_TestInfo limit_tests[] = {TEST(bounds_without_a_law), TEST(a_members_risk_loses_no_digit),
                             TEST(the_handbooks_ranks_end_at_28), CU_TEST_INFO_NULL};
