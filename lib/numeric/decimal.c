#include "numeric/decimal.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_EXACT_DIGITS = 19, MOST_POWER_OF_FIVE = 27, LONGEST_NUMBER = 400 };

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

#ifdef __SIZEOF_INT128__
__extension__ typedef unsigned __int128 wide;

static uint64_t power_of_five(int exponent)
{
    static const uint64_t low[] = {1, 5, 25, 125, 625, 3125, 15625, 78125};
    static const uint64_t high[] = {1, 390625, 152587890625, 59604644775390625};
    return low[exponent % 8] * high[exponent / 8];
}

/* digits / 10^places, rounded once: a quotient of 63 bits or more, its last bit set if anything remained. */
static double exact_quotient(uint64_t digits, int places)
{
    uint64_t divisor = power_of_five(places);
    int shift = 63 + __builtin_clzll(digits) - __builtin_clzll(divisor);
    wide dividend = (wide)digits << shift;
    uint64_t quotient = (uint64_t)(dividend / divisor);
    uint64_t bits = (uint64_t)(DBL_MAX_EXP - 1 - shift - places) << (DBL_MANT_DIG - 1);
    double power_of_two; /* as ldexp would give it, without the call */
    memcpy(&power_of_two, &bits, sizeof bits);
    return (double)(quotient | ((wide)quotient * divisor != dividend)) * power_of_two;
}
#endif

static bool read_slowly(ep_view text, char mark, double *value)
{
    char copy[LONGEST_NUMBER];
    if (text.length >= sizeof copy)
        return false;
    bool zero = true, in_exponent = false;
    for (size_t i = 0; i < text.length; i++) {
        copy[i] = (char)(text.start[i] == mark ? '.' : text.start[i]);
        in_exponent = in_exponent || (copy[i] | 0x20) == 'e';
        zero = zero && (in_exponent || copy[i] < '1' || copy[i] > '9');
    }
    copy[text.length] = '\0';
    char *end;
    *value = strtod(copy, &end);
    return !*end && (zero || isnormal(*value));
}

static const char *read_digits(const char *c, const char *end, uint64_t *digits)
{
    uint64_t sum = *digits;
    for (; c < end && ep_is_digit(*c); c++)
        sum = sum * 10 + (uint64_t)(*c - '0');
    *digits = sum;
    return c;
}

static bool read_exponent(const char *c, const char *end, long *exponent)
{
    if ((*c++ | 0x20) != 'e' || c == end)
        return false;
    bool negative = *c == '-';
    c += negative || *c == '+';
    uint64_t size = 0;
    if (c == end || end - c > 6 || read_digits(c, end, &size) != end)
        return false;
    *exponent += negative ? -(long)size : (long)size;
    return true;
}

bool ep_read_decimal(ep_view text, char mark, double *value)
{
    if (!text.length)
        return false;
    bool negative = text.start[0] == '-';
    const char *first = text.start + (negative || text.start[0] == '+'), *end = text.start + text.length;
    uint64_t digits = 0;
    const char *c = read_digits(first, end, &digits);
    long count = c - first, exponent = 0;
    if (c < end && *c == mark) {
        first = c + 1;
        c = read_digits(first, end, &digits);
        exponent = first - c;
        count -= exponent;
    }
    if (count == 0 || (c < end && !read_exponent(c, end, &exponent)))
        return false;
    if (count > MOST_EXACT_DIGITS)
        return read_slowly(text, mark, value);
    if (digits == 0) {
        *value = 0;
        return true;
    }
    /* Where the digits and the power of ten are both exact, there is one rounding (Clinger, 1990). */
    if (FLT_EVAL_METHOD == 0 && digits >> 53 == 0 && labs(exponent) <= 22)
        *value = exponent < 0 ? (double)digits / powers_of_ten[-exponent]
                              : (double)digits * powers_of_ten[exponent];
#ifdef __SIZEOF_INT128__
    else if (exponent <= 0 && exponent >= -MOST_POWER_OF_FIVE)
        *value = exact_quotient(digits, (int)-exponent);
#endif
    else
        return read_slowly(text, mark, value);
    if (negative)
        *value = -*value;
    return true;
}

/* Finds digits / 10^places that reads back as the positive value. False outside about 1e-10 to 1e15. */
static bool shortest_digits(double value, uint64_t *digits, int *places)
{
#ifdef __SIZEOF_INT128__
    int exponent;
    uint64_t mantissa = (uint64_t)(frexp(value, &exponent) * 0x1p53);
    *places = 16 - (int)floor((exponent - 1) * (M_LN2 / M_LN10));
    int shift = 53 - exponent - *places;
    if (*places > MOST_POWER_OF_FIVE || value >= 1e15 || shift < 1)
        return false;
    /* value·10^places = scaled / 2^shift, of 17 or 18 digits; `unit` is the gap to the next double. */
    uint64_t unit = power_of_five(*places);
    wide scaled = (wide)mantissa * unit;
    uint64_t whole = (uint64_t)(scaled >> shift);
    for (uint64_t grain = whole >= 100000000000000000U ? 1000 : 100; grain; grain /= 10) {
        *digits =
            grain > 1 ? (whole + grain / 2) / grain * grain : (uint64_t)((scaled >> (shift - 1)) + 1) / 2;
        wide candidate = (wide)*digits << shift;
        /* Below a power of two the doubles are twice as dense. */
        wide miss = candidate >= scaled ? 2 * (candidate - scaled)
                                        : (scaled - candidate) * (mantissa == UINT64_C(1) << 52 ? 4 : 2);
        if (miss < unit)
            return true;
    }
#else
    (void)value, (void)digits, (void)places;
#endif
    return false;
}

/* Lays out digits / 10^places as printf's %g would. */
static size_t lay_out(uint64_t digits, int places, char *text)
{
    static const char pairs[] =
        "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
        "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
        "8081828384858687888990919293949596979899";
    char buffer[24], *first = buffer + sizeof buffer, *out = text;
    for (; digits; digits /= 100)
        memcpy(first -= 2, pairs + 2 * (digits % 100), 2);
    int count = (int)(buffer + sizeof buffer - first);
    if (count && *first == '0')
        first++, count--;
    int before_point = count - places, exponent = before_point - 1;
    bool scientific = exponent < -4;
    if (scientific)
        before_point = 1;
    while (count > before_point && count > 1 && first[count - 1] == '0')
        count--;
    if (before_point > 0)
        out = mempcpy(out, first, (size_t)before_point);
    else
        *out++ = '0';
    if (count > before_point) {
        *out++ = '.';
        for (; before_point < 0; before_point++)
            *out++ = '0';
        out = mempcpy(out, first + before_point, (size_t)(count - before_point));
    }
    if (scientific)
        out = mempcpy(out, (const char[]){'e', '-', (char)('0' - exponent / 10), (char)('0' - exponent % 10)},
                      4);
    *out = '\0';
    return (size_t)(out - text);
}

size_t ep_write_decimal(double value, char text[EP_DECIMAL_SIZE])
{
    size_t sign = value < 0;
    double size = fabs(value);
    uint64_t digits;
    int places, length = 0;
    text[0] = '-';
    if (size < 1e15 && size == (double)(int64_t)size && size > 0)
        return sign + lay_out((uint64_t)size, 0, text + sign);
    if (size > 0 && shortest_digits(size, &digits, &places))
        return sign + lay_out(digits, places, text + sign);
    for (int precision = 15; precision <= 17; precision++) {
        length = snprintf(text, EP_DECIMAL_SIZE, "%.*g", precision, size == 0 ? 0 : value);
        if (strtod(text, NULL) == value)
            break;
    }
    return (size_t)length;
}

size_t ep_write_rounded(double value, char text[EP_DECIMAL_SIZE])
{
    size_t length = ep_write_decimal(value, text);
    double size = fabs(value);
    if (length <= (size >= 1e4 ? 11U : 8U))
        return length;
    return (size_t)snprintf(text, EP_DECIMAL_SIZE,
                            size >= 99999 && size < 1e12 ? "%.0f"
                            : size < 1e-3                ? "%.3g"
                                                         : "%.5g",
                            value);
}

void ep_add_decimal(ep_text *text, double value)
{
    char *room = ep_text_room(text, EP_DECIMAL_SIZE);
    if (room)
        text->length += ep_write_decimal(value, room);
}

bool ep_read_argument(ep_view text, double *value)
{
    text = ep_view_trim(text);
    if (!text.length || text.start[text.length - 1] != '%')
        return ep_read_decimal(text, '.', value);
    text = ep_view_trim((ep_view){text.start, text.length - 1});
    /* Shifting the exponent, not dividing, makes 0.1% the same double as 0.001. */
    char shifted[64];
    if (text.length + 3 <= sizeof shifted) {
        memcpy(mempcpy(shifted, text.start, text.length), (const char[]){'e', '-', '2'}, 3);
        if (ep_read_decimal((ep_view){shifted, text.length + 3}, '.', value))
            return true;
    }
    if (!ep_read_decimal(text, '.', value))
        return false;
    *value /= 100;
    return true;
}
