#include "unit/check.h"

#include "base/threads.h"

#include <stdio.h>

static void dictionary_numbers_keys_in_order(void)
{
    ep_dictionary dictionary = {0};
    uint32_t number = 0;
    bool in_order = true;
    for (uint32_t i = 0; i < 20000; i++) {
        char key[16];
        snprintf(key, sizeof key, "k%u", i % 10000);
        in_order =
            in_order && ep_dictionary_add(&dictionary, ep_view_of(key), &number) && number == i % 10000;
    }
    CU_ASSERT(in_order);
    CU_ASSERT_STRING_EQUAL(ep_dictionary_key(&dictionary, 9999).start, "k9999");
    CU_ASSERT(!ep_dictionary_find(&dictionary, ep_view_of("k"), &number));
    ep_dictionary_free(&dictionary);
}

static void printable_text_is_valid_and_inert(void)
{
    ep_text text = {0};
    ep_text_add_printable(&text, ep_view_of("é\033[0m\xc2\x9b\xed\xa0\x80\xc3"));
    CU_ASSERT_STRING_EQUAL(ep_text_string(&text), "é [0m \ufffd\ufffd\ufffd\ufffd");
    ep_text_free(&text);
}

static void a_note_keeps_each_clause_once_and_never_overflows(void)
{
    ep_note note = {""};
    ep_note_add(&note, "first");
    ep_note_add(&note, "second");
    ep_note_add(&note, "first");
    CU_ASSERT_STRING_EQUAL(note.text, "first; second");
    for (int i = 0; i < 1000; i++)
        ep_note_add(&note, "clause %d", i);
    CU_ASSERT_EQUAL(strlen(note.text), sizeof note.text - 1);
}

static void add_harmonic(const void *context, size_t first, size_t end, double *sums)
{
    (void)context;
    for (size_t i = first; i < end; i++)
        sums[0] += 1 / (double)(i + 1);
}

static void sums_do_not_depend_on_threads(void)
{
    double alone[EP_MOST_SUMS], together[EP_MOST_SUMS], n = 3e6;
    ep_parallel_sums((size_t)n, 1, add_harmonic, NULL, alone);
    ep_parallel_sums((size_t)n, 5, add_harmonic, NULL, together);
    NEAR(together[0], alone[0], 0);
    NEAR(alone[0], log(n) + 0.57721566490153286 + 1 / (2 * n) - 1 / (12 * n * n),
         2e-15); /* Euler's expansion */
}

CU_TestInfo base_tests[] = {TEST(dictionary_numbers_keys_in_order), TEST(printable_text_is_valid_and_inert),
                            TEST(a_note_keeps_each_clause_once_and_never_overflows),
                            TEST(sums_do_not_depend_on_threads), CU_TEST_INFO_NULL};
