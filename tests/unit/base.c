#include "unit/check.h"

#include "base/note.h"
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

static ep_label written(const ep_note *note, ep_language language)
{
    ep_text text = {0};
    ep_write_note(note, language, &text);
    ep_text_add(&text, " | ");
    ep_write_flags(note, &text);
    ep_label label = ep_label_of("%s", text.bytes + (text.length > 900 ? text.length - 900 : 0));
    ep_text_free(&text);
    return label;
}

static void a_note_keeps_each_caveat_once_and_counts_what_it_leaves_out(void)
{
    ep_note note = {0};
    EP_NOTE(&note, LAW_REJECTED, 0.018);
    EP_NOTE(&note, ARE_OUTLIERS, EP_SAY(LINES, "a.csv:36, 1.5", "889"));
    EP_NOTE(&note, LAW_REJECTED, 0.018);
    CU_ASSERT_STRING_EQUAL(written(&note, EP_ENGLISH).text,
                           "the test of fit rejects this law (p = 0.018); lines a.csv:36, 1.5 and 889 are "
                           "outliers under the normal law | rejected outlier");
    CU_ASSERT_STRING_EQUAL(written(&note, EP_FRENCH).text,
                           "le test d'ajustement rejette cette loi (p = 0,018) ; lignes a.csv:36, 1.5 et 889 "
                           ": valeurs aberrantes sous la loi normale | rejected outlier");
    for (int i = 0; i < 1000; i++)
        EP_NOTE(&note, TAIL_NEEDS, (double)i);
    EP_NOTE(&note, LABELS_ALIKE, "group", "a", "A");
    CU_ASSERT(strstr(written(&note, EP_ENGLISH).text,
                     "more remarks, for which there is no room | rejected suspect-input") != NULL);
}

static void a_users_text_stays_a_figure(void)
{
    char endless[3000] = "";
    ep_note note = {0};
    memset(endless, 'x', sizeof endless - 1);
    EP_NOTE(&note, OTHER_COLUMN, "a\x03\x1e\x02%s", endless);
    CU_ASSERT(strstr(written(&note, EP_ENGLISH).text, "column 'a   %s' is taken") != NULL);
    CU_ASSERT(strstr(written(&note, EP_ENGLISH).text, "xx…' in the first file") != NULL);
}

/* A wording's conversions, such as "%s%.3g". */
static ep_label conversions_of(const char *wording)
{
    ep_label found = {""};
    for (const char *c = wording; (c = strchr(c, '%')); c += c[1] == '%' ? 2 : 1)
        if (c[1] != '%')
            found = ep_label_of("%s%.*s", found.text, (int)strcspn(c, "sfg") + 1, c);
    return found;
}

static void every_phrase_is_translated(void)
{
    for (int i = 0; i < EP_PHRASES; i++) {
        const char *english = ep_wording((ep_phrase)i, EP_ENGLISH),
                   *french = ep_wording((ep_phrase)i, EP_FRENCH);
        bool has_words = strstr(english, " the ") || strstr(english, " of ") || strstr(english, " is ");
        if (*french && !(has_words && strcmp(english, french) == 0) &&
            strcmp(conversions_of(english).text, conversions_of(french).text) == 0)
            continue;
        printf("\nno French for, or other figures than: %s\n", english);
        CU_FAIL("a translation");
    }
    CU_ASSERT(EP_PHRASES < 63 * 63);
}

/* Each caveat, written in either language with made-up figures, must read back as itself. */
static void notes_read_back(void)
{
    for (int i = EP_SAY_TITLE_GUESSED; i < EP_SAY_ABOUT; i++)
        for (int language = 0; language < EP_LANGUAGES; language++) {
            ep_text words = {0};
            ep_note note = {0};
            for (const char *c = ep_wording((ep_phrase)i, (ep_language)language); *c; c++) {
                size_t length = *c == '%' ? 1 + strcspn(c + 1, "sfg%") : 0;
                if (!length || c[length] == '%')
                    ep_text_format(&words, "%c", *c);
                else
                    ep_text_add(&words, c[length] == 's' ? "x" : "12");
                c += length;
            }
            ep_read_note(&note, ep_view_of(ep_text_string(&words)), ep_view_of(""));
            ep_caveat caveat = {0};
            ep_phrase found = EP_SAY_VERBATIM;
            if (ep_note_next(&note, &caveat))
                ep_packed_length(caveat.phrase, &found);
            if (strcmp(ep_wording(found, (ep_language)language),
                       ep_wording((ep_phrase)i, (ep_language)language)) != 0 ||
                caveat.flag != ep_phrase_flag((ep_phrase)i)) {
                printf("\nmisread: %s\n", words.bytes);
                CU_FAIL("a caveat");
            }
            ep_text_free(&words);
        }
    ep_note note = {0};
    ep_read_note(&note, ep_view_of("by hand; f : le test d'ajustement rejette cette loi (p = 0,018)"),
                 ep_view_of("serial new"));
    CU_ASSERT_STRING_EQUAL(written(&note, EP_ENGLISH).text,
                           "by hand; f: the test of fit rejects this law (p = 0.018); the record is flagged "
                           "serial; the record is flagged new | rejected serial");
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

static void a_full_note_counts_what_it_leaves_out(void)
{
    ep_note note = {0}, none = {0};
    ep_text text = {0};
    ep_note_add(&note, "");
    CU_ASSERT(ep_note_is_empty(&note));
    for (int i = 0; i < 1000; i++)
        ep_note_add(&note, ep_label_of("remark %d", i).text);
    size_t kept = 0;
    for (ep_caveat caveat = {0}; ep_note_next(&note, &caveat);)
        kept++;
    CU_ASSERT(kept > 0 && kept + note.left_out == 1000 && note.length <= sizeof note.caveats);
    ep_write_note(&note, EP_ENGLISH, &text);
    CU_ASSERT(strncmp(text.bytes, "remark 0; remark 1; ", 20) == 0 &&
              strstr(text.bytes, ep_label_of("%d more", note.left_out).text));
    CU_ASSERT(ep_note_select(&note, EP_QUIET, &none).left_out == note.left_out);
    CU_ASSERT(ep_note_select(&note, EP_GRAVE, &none).left_out == 0 &&
              ep_note_select(&note, EP_QUIET, &note).length == 0);
    ep_text_free(&text);
}

static void a_caveat_is_withdrawn_from_its_subject_alone(void)
{
    ep_note own = {0}, note = {0};
    EP_NOTE(&own, NEVER_FAILS);
    ep_note_merge(&note, &own, "a");
    ep_note_merge(&note, &own, "b");
    ep_note_withdraw(&note, "a", EP_SAY_NEVER_FAILS);
    ep_note_withdraw(&note, "b", EP_SAY_FAILURE_CERTAIN);
    CU_ASSERT_STRING_EQUAL(ep_note_in_english(&note).text,
                           ep_label_of("b: %s", ep_note_in_english(&own).text).text);
    CU_ASSERT(!ep_note_excuse(&note, &(ep_error){.fault = EP_BAD_DATA}));
}

static void text_that_only_looks_packed_stays_text(void)
{
    static const char *const texts[] = {"a@@\3", "\2@@", "\2@@x", "\2!!\3", "\2\177\177\3"};
    ep_phrase phrase;
    for (size_t i = 0; i < EP_COUNT(texts); i++)
        CU_ASSERT_EQUAL(ep_packed_length(ep_view_of(texts[i]), &phrase), 0);
    /* Phrases within phrases are followed to a depth of eight. */
    ep_label nested = ep_label_of("%s", EP_SAY(NEVER_FAILS));
    for (int depth = 1; depth <= 8; depth++) {
        ep_text text = {0};
        nested = ep_label_of("%s", EP_SAY(ABOUT, "a", nested.text));
        ep_translate(ep_view_of(nested.text), EP_ENGLISH, &text);
        CU_ASSERT_EQUAL(strstr(ep_text_string(&text), ep_wording(EP_SAY_NEVER_FAILS, EP_ENGLISH)) != NULL,
                        depth < 8);
        ep_text_free(&text);
    }
}

static void broken_utf8_is_told_from_cut_utf8(void)
{
    static const char *const broken[] = {"\xc1\x81", "\xe0\x80\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80"};
    uint32_t code;
    ep_text text = {0};
    for (size_t i = 0; i < EP_COUNT(broken); i++)
        CU_ASSERT_EQUAL(ep_utf8_decode(ep_view_of(broken[i]), &code), 0);
    CU_ASSERT(ep_utf8_decode((ep_view){"\xe2\x82\xac", 2}, &code) < 0);
    ep_text_add_printable(&text, ep_view_of("a\xe2\x80\xa8"
                                            "b\xe2\x81\xa9"));
    CU_ASSERT(!strchr(ep_text_string(&text), '\xe2'));
    ep_text_free(&text);
}

CU_TestInfo base_tests[] = {TEST(dictionary_numbers_keys_in_order),
                            TEST(printable_text_is_valid_and_inert),
                            TEST(a_note_keeps_each_caveat_once_and_counts_what_it_leaves_out),
                            TEST(a_users_text_stays_a_figure),
                            TEST(every_phrase_is_translated),
                            TEST(notes_read_back),
                            TEST(sums_do_not_depend_on_threads),
                            TEST(a_full_note_counts_what_it_leaves_out),
                            TEST(a_caveat_is_withdrawn_from_its_subject_alone),
                            TEST(text_that_only_looks_packed_stays_text),
                            TEST(broken_utf8_is_told_from_cut_utf8),
                            CU_TEST_INFO_NULL};
