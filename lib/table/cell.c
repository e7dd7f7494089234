#include "table/cell.h"

#include "base/memory.h"
#include "numeric/decimal.h"
#include "table/words.h"

/* The number without its ornaments. */
typedef struct {
    char text[128];
    size_t length;
} plain_number;

static void put(plain_number *plain, char c)
{
    if (plain->length < sizeof plain->text)
        plain->text[plain->length++] = c;
}

static size_t take_digits(ep_view *rest, plain_number *plain)
{
    size_t count = 0;
    for (; count < rest->length && ep_is_digit(rest->start[count]); count++)
        put(plain, rest->start[count]);
    *rest = ep_view_after(*rest, count);
    return count;
}

static void take_sign(ep_view *rest, plain_number *plain)
{
    if (ep_view_take(rest, "-") || ep_view_take(rest, "−") || ep_view_take(rest, "–"))
        put(plain, '-');
    else
        ep_view_take(rest, "+");
}

static char take_relation(ep_view *rest)
{
    char relation = 0;
    if (ep_view_take(rest, ">=") || ep_view_take(rest, ">") || ep_view_take(rest, "≥"))
        relation = '>';
    else if (ep_view_take(rest, "<=") || ep_view_take(rest, "<") || ep_view_take(rest, "≤"))
        relation = '<';
    if (relation)
        *rest = ep_view_trim(*rest);
    return relation;
}

/* Takes groups of three digits behind one kind of thousands mark. */
static void take_groups(ep_view *rest, char mark, plain_number *plain)
{
    const char *const separators[] = {mark == '.' ? "," : ".", " ", "\u00a0", "\u202f", "\u2009", "'", "’"};
    size_t before = plain->length;
    for (size_t i = 0; i < EP_COUNT(separators) && plain->length == before && rest->length >= 4; i++)
        for (ep_view next = *rest; ep_view_take(&next, separators[i]); *rest = next) {
            size_t length = plain->length;
            if (take_digits(&next, plain) != 3) {
                plain->length = length;
                break;
            }
        }
}

static void take_exponent(ep_view *rest, plain_number *plain)
{
    ep_view next = *rest;
    size_t length = plain->length;
    if (!ep_view_take(&next, "e") && !ep_view_take(&next, "E"))
        return;
    put(plain, 'e');
    take_sign(&next, plain);
    if (take_digits(&next, plain))
        *rest = next;
    else
        plain->length = length;
}

/* "10^7" and "10⁷", alone or after "2×". Alone, a power below 3 is more likely a footnote's mark. */
static void take_power_of_ten(ep_view *rest, plain_number *plain)
{
    static const char *const raised[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    static const char *const times[] = {"×", "x", "·", "⋅", "*"};
    ep_view next = ep_view_trim(*rest);
    plain_number power = *plain;
    bool multiplies = false, alone = plain->length == 2 && memcmp(plain->text, "10", 2) == 0;
    for (size_t i = 0; i < EP_COUNT(times) && !multiplies; i++)
        multiplies = ep_view_take(&next, times[i]);
    next = ep_view_trim(next);
    if (multiplies ? !ep_view_take(&next, "10") : !alone)
        return;
    power.length -= !multiplies;
    put(&power, 'e');
    if (ep_view_take(&next, "^")) {
        take_sign(&next, &power);
        take_digits(&next, &power);
    }
    for (size_t digit = 0; digit < EP_COUNT(raised);)
        if (ep_view_take(&next, raised[digit++])) {
            put(&power, (char)('0' + digit - 1));
            digit = 0;
        }
    char last = power.text[power.length - 1];
    if (ep_is_digit(last) && (multiplies || power.length > 3 || last > '2')) {
        *plain = power;
        *rest = next;
    }
}

bool ep_read_cell(ep_view cell, char mark, ep_number *number)
{
    *number = (ep_number){.unit = {"", 0}};
    if (ep_read_decimal(cell, mark, &number->value))
        return true;
    if (!cell.length || (ep_is_letter(cell.start[0]) && (unsigned char)cell.start[0] < 0x80))
        return false;
    plain_number plain;
    plain.length = 0;
    number->relation = take_relation(&cell);
    take_sign(&cell, &plain);
    bool from_zero = cell.length && cell.start[0] == '0';
    size_t leading = take_digits(&cell, &plain);
    if (leading >= 1 && leading <= 3 && !from_zero)
        take_groups(&cell, mark, &plain);
    if (ep_view_take(&cell, (const char[]){mark, 0})) {
        put(&plain, '.');
        take_digits(&cell, &plain);
    }
    take_exponent(&cell, &plain);
    if (cell.length > 1)
        take_power_of_ten(&cell, &plain);
    number->unit = ep_view_trim(cell);
    return plain.length < sizeof plain.text &&
           ep_read_decimal((ep_view){plain.text, plain.length}, '.', &number->value) &&
           (!number->unit.length || ep_is_unit(number->unit));
}

ep_readings ep_read_both_ways(ep_view cell)
{
    ep_readings both;
    both.as_point = ep_read_cell(cell, '.', &both.point);
    both.as_comma = ep_read_cell(cell, ',', &both.comma);
    both.doubtful = both.as_point && both.as_comma && both.point.value != both.comma.value;
    return both;
}

bool ep_is_number(ep_view cell)
{
    ep_number number;
    return ep_read_cell(cell, '.', &number) || ep_read_cell(cell, ',', &number);
}

bool ep_is_mostly_digits(ep_view cell)
{
    size_t digits = 0;
    for (size_t i = 0; i < cell.length; i++)
        digits += ep_is_digit(cell.start[i]);
    return digits && 2 * digits >= cell.length && (digits > 2 || !ep_is_letter(cell.start[0]));
}
