#include "unit/check.h"

#include "numeric/decimal.h"
#include "table/table.h"

#include <iconv.h>
#include <stdio.h>
#include <unistd.h>

static double any_double(gsl_rng *generator, int trial)
{
    double mantissa = gsl_rng_uniform_pos(generator) + gsl_rng_uniform(generator) * 0x1p-32;
    if (trial % 7 == 0)
        mantissa = trial % 2 ? 1 : nextafter(1, 0);
    double value =
        ldexp(mantissa, (int)gsl_rng_uniform_int(generator, trial % 5 ? 110 : 1800) - (trial % 5 ? 45 : 900));
    return trial % 3 ? value : -round(value * 1000) / 1000;
}

/* The C library's conversions are correctly rounded, and are the reference. */
static void decimals_agree_with_the_c_library(void)
{
    gsl_rng *generator = ep_random_new(3, 0);
    int misread = 0, miswritten = 0, too_long = 0;
    for (int trial = 0; trial < 200000; trial++) {
        char text[64], own[EP_DECIMAL_SIZE];
        double value = any_double(generator, trial), read = NAN;
        snprintf(text, sizeof text, "%.*g", 1 + trial % 21, value);
        misread += !ep_read_decimal(ep_view_of(text), '.', &read) || read != strtod(text, NULL);
        size_t length = ep_write_decimal(value, own);
        miswritten += strtod(own, NULL) != value || length != strlen(own);
        snprintf(text, sizeof text, "%.15g", value);
        too_long += value != 0 && strtod(text, NULL) == value && strcmp(text, own) != 0;
    }
    CU_ASSERT_EQUAL(misread, 0);
    CU_ASSERT_EQUAL(miswritten, 0);
    CU_ASSERT_EQUAL(too_long, 0);
    gsl_rng_free(generator);
}

static void a_percentage_is_the_same_double_as_its_fraction(void)
{
    double value = NAN;
    CU_ASSERT(ep_read_argument(ep_view_of("0.07%"), &value) && value == 0.0007);
    CU_ASSERT(ep_read_argument(ep_view_of("1e-2 %"), &value) && value == 1e-4);
    CU_ASSERT(!ep_read_argument(ep_view_of("%"), &value) && !ep_read_argument(ep_view_of("0,5"), &value));
}

typedef struct {
    const char *delimiter, *newline, *encoding, *thousands, *unit;
    bool comma, quoted, titled, units_row, summary, trailing, numbered;
} dialect;

static bool toss(gsl_rng *generator)
{
    return gsl_rng_uniform_int(generator, 2);
}

#define PICK(generator, ...)                                                                                 \
    ((const char *[]){__VA_ARGS__})[gsl_rng_uniform_int(generator, sizeof((const char *[]){__VA_ARGS__}) /   \
                                                                       sizeof(char *))]

static dialect any_dialect(gsl_rng *generator)
{
    dialect own = {0};
    bool *choices[] = {&own.comma,   &own.quoted,   &own.titled,  &own.units_row,
                       &own.summary, &own.trailing, &own.numbered};
    for (size_t i = 0; i < EP_COUNT(choices); i++)
        *choices[i] = toss(generator);
    own.delimiter = PICK(generator, ",", ";", "\t", "|", "    ");
    own.newline = PICK(generator, "\n", "\r\n", "\r");
    own.encoding = PICK(generator, "UTF-8", "UTF-16", "UTF-16BE", "WINDOWS-1252");
    own.thousands = PICK(generator, "", "", " ", "\u00a0", "'", own.comma ? "." : ",");
    own.unit = PICK(generator, "", "", " MPa");
    own.quoted = own.quoted || (*own.delimiter == ',' && (own.comma || *own.thousands == ','));
    return own;
}

static void add_row(ep_text *text, const dialect *own, const char *first, const char *second)
{
    const char *quote = own->quoted ? "\"" : "";
    ep_text_format(text, "%s%s%s%s%s%s%s%s%s", quote, first, quote, own->delimiter, quote, second, quote,
                   own->trailing ? own->delimiter : "", own->newline);
}

static void write_table(ep_text *text, const dialect *own, const long *cents, size_t count)
{
    if (own->titled)
        ep_text_format(text, "Essais de traction%sVitesse%s150%s%s", own->newline, own->delimiter,
                       own->newline, own->newline);
    add_row(text, own, "Éprouvette", "Résistance");
    if (own->units_row)
        add_row(text, own, "-", "MPa");
    for (size_t i = 0; i < count; i++) {
        char name[32], value[64];
        snprintf(name, sizeof name, "%s%zu", own->numbered ? "" : "E", i + 1);
        int length = cents[i] >= 100000 ? sprintf(value, "%ld%s", cents[i] / 100000, own->thousands) : 0;
        sprintf(value + length, "%03ld%c%02ld%s", cents[i] / 100 % 1000, own->comma ? ',' : '.',
                cents[i] % 100, own->unit);
        add_row(text, own, name, value);
    }
    if (own->summary)
        add_row(text, own, "Moyenne", "1");
}

static FILE *encoded_file(const ep_text *text, const char *encoding)
{
    static char bytes[1 << 14];
    char *in = text->bytes, *out = bytes;
    size_t in_left = text->length, out_left = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    FILE *file = tmpfile();
    if (!file || iconv(converter, &in, &in_left, &out, &out_left) != 0)
        abort();
    iconv_close(converter);
    must(write(fileno(file), bytes, sizeof bytes - out_left) > 0 && lseek(fileno(file), 0, SEEK_SET) == 0);
    return file;
}

static bool reads_back(FILE *file, const long *cents, size_t count, ep_error *error)
{
    ep_table table;
    ep_source source = ep_source_start(fileno(file), "table", NULL);
    size_t column = 0, rows = 0;
    bool right = ep_table_open(&table, &source, &(ep_read_options){0}, error) &&
                 ep_table_find(&table, "resistance", &column, error);
    for (ep_number number; right && (right = ep_table_next(&table, error)) && table.row.line; rows++)
        right = rows < count && ep_table_number(&table, column, &number, error) == EP_CELL_NUMBER &&
                number.value == (double)cents[rows] / 100;
    ep_table_free(&table);
    return right && rows == count;
}

static void tables_in_random_dialects_read_back(void)
{
    gsl_rng *generator = ep_random_new(4, 0);
    int wrong = 0;
    for (int trial = 0; trial < 4000; trial++) {
        long cents[30];
        size_t count = 3 + gsl_rng_uniform_int(generator, EP_COUNT(cents) - 3);
        for (size_t i = 0; i < count; i++)
            cents[i] = 10000 + (long)gsl_rng_uniform_int(generator, trial % 2 ? 80000 : 400000);
        dialect own = any_dialect(generator);
        ep_text text = {0};
        ep_error error = {EP_BAD_DATA, "misread"};
        write_table(&text, &own, cents, count);
        FILE *file = encoded_file(&text, own.encoding);
        if (!reads_back(file, cents, count, &error) && wrong++ < 3)
            printf("\n%s, in %s:\n%s\n", error.message, own.encoding, text.bytes);
        fclose(file);
        ep_text_free(&text);
    }
    CU_ASSERT_EQUAL(wrong, 0);
    gsl_rng_free(generator);
}

static void decimals_at_the_edges(void)
{
    static const char *const refused[] = {"", "1e", "1e+", "1e1234567", "1e400", "1e-400", "1.2.3", "-"};
    static const struct {
        double value;
        const char *text;
    } rounded[] = {
        {1.23456789, "1.2346"}, {1.234567, "1.234567"}, {123456.789, "123456.789"}, {12345.678912, "12346"}};
    char text[EP_DECIMAL_SIZE];
    double value = NAN;
    for (size_t i = 0; i < EP_COUNT(refused); i++)
        CU_ASSERT(!ep_read_decimal(ep_view_of(refused[i]), '.', &value));
    CU_ASSERT(ep_read_decimal(ep_view_of("0.00000000000000000000000e-400"), '.', &value) && value == 0);
    for (size_t i = 0; i < EP_COUNT(rounded); i++) {
        ep_write_rounded(rounded[i].value, text);
        CU_ASSERT_STRING_EQUAL(text, rounded[i].text);
    }
}

CU_TestInfo table_tests[] = {
    TEST(decimals_agree_with_the_c_library), TEST(a_percentage_is_the_same_double_as_its_fraction),
    TEST(tables_in_random_dialects_read_back), TEST(decimals_at_the_edges), CU_TEST_INFO_NULL};
