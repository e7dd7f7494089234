#include "unit/check.h"

#include "plot/ruling.h"

static void quoted_text_can_run_nothing(void)
{
    ep_text script = {0};
    ep_figure_quote(&script, "a\"b\\`ls`@m\nEND 5% ]]>", EP_ENGLISH, true);
    CU_ASSERT_STRING_EQUAL(ep_text_string(&script), "\"a\\0042b\\0134\\0140ls\\0140\\0100m END 5%% ] ]>\"");
    ep_text_free(&script);
}

static void the_paper_is_ruled_where_the_frequencies_are(void)
{
    ep_figure figure = {.language = EP_FRENCH};
    ep_rule_paper(&figure, &ep_gauss_variate, (ep_extent){-4.8, 3, false}, true);
    const char *script = ep_text_string(&figure.script);
    CU_ASSERT(strstr(script, "(\"0,0001\" -4.7534243088") != NULL);        /* the normal deviate of 1e-6 */
    CU_ASSERT(strstr(script, "y2tics add (\"-3\" -4.2426406871") != NULL); /* 3·√2 */
    ep_figure_free(&figure);
}

CU_TestInfo plot_tests[] = {TEST(quoted_text_can_run_nothing),
                            TEST(the_paper_is_ruled_where_the_frequencies_are), CU_TEST_INFO_NULL};
