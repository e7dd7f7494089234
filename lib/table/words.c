#include "table/words.h"

#include "base/memory.h"

#include <utf8proc.h>

/* Unicode counts a stroke as part of the letter, and a keyboard without it does not. */
static utf8proc_int32_t without_stroke(utf8proc_int32_t code)
{
    static const utf8proc_int32_t pairs[][2] = {{0xf8, 'o'}, {0x111, 'd'}, {0x131, 'i'}, {0x142, 'l'}};
    for (size_t i = 0; i < EP_COUNT(pairs); i++)
        if (code == pairs[i][0])
            return pairs[i][1];
    return code;
}

ep_folded ep_fold(ep_view name)
{
    enum { MOST_PARTS = 18 };
    ep_folded folded;
    size_t length = 0;
    bool space = false;
    for (ep_view rest = ep_view_trim(name);
         rest.length && length + 5 * (size_t)MOST_PARTS < sizeof folded.text;) {
        uint32_t code = (unsigned char)*rest.start;
        int size = code < 0x80 ? 1 : ep_utf8_decode(rest, &code);
        utf8proc_int32_t parts[MOST_PARTS] = {
            (utf8proc_int32_t)(code >= 'A' && code <= 'Z' ? code | 0x20 : code)};
        utf8proc_ssize_t count =
            size <= 1
                ? 1
                : utf8proc_decompose_char(parts[0], parts, MOST_PARTS,
                                          UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, NULL);
        rest = ep_view_after(rest, size > 0 ? (size_t)size : 1);
        for (utf8proc_ssize_t i = 0; i < count && i < MOST_PARTS; i++) {
            bool is_space = parts[i] <= ' ' || parts[i] == '_',
                 is_accent = parts[i] >= 0x300 && parts[i] < 0x370;
            if (space && !is_space)
                folded.text[length++] = ' ';
            space = is_space && length;
            if (!is_space && !is_accent)
                length += (size_t)utf8proc_encode_char(without_stroke(parts[i]),
                                                       (utf8proc_uint8_t *)folded.text + length);
        }
    }
    folded.text[length] = '\0';
    return folded;
}

bool ep_answers_to(ep_view header_cell, ep_view name)
{
    /* Most cells that are asked are numbers. */
    if (header_cell.length && name.length && (ep_is_digit(*header_cell.start) || *header_cell.start == '-') &&
        (*name.start | 0x20) >= 'a' && (*name.start | 0x20) <= 'z')
        return false;
    ep_view unit, asked_unit, bare = ep_split_unit(header_cell, &unit),
                              asked = ep_split_unit(name, &asked_unit);
    if (ep_same_folded(header_cell, name))
        return true;
    return bare.length && ep_same_folded(bare, asked) &&
           (!asked_unit.length || ep_same_unit(unit, asked_unit));
}

ep_view ep_after_section(ep_view name)
{
    const char *colon = memrchr(name.start, ':', name.length);
    return colon ? ep_view_trim(ep_view_after(name, (size_t)(colon + 1 - name.start))) : name;
}

bool ep_mentions(const char *name, const char *words)
{
    ep_folded folded = ep_fold(ep_view_of(name));
    for (ep_view rest = ep_view_of(words); rest.start;) {
        ep_view word = ep_view_split(&rest, '|');
        if (memmem(folded.text, strlen(folded.text), word.start, word.length))
            return true;
    }
    return false;
}

bool ep_same_folded(ep_view a, ep_view b)
{
    ep_folded first = ep_fold(a), second = ep_fold(b);
    return strcmp(first.text, second.text) == 0;
}

size_t ep_edit_distance(const ep_folded *a, const ep_folded *b)
{
    size_t length = strlen(b->text), row[sizeof b->text] = {0};
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; a->text[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (a->text[i] != b->text[j - 1]);
            diagonal = row[j];
            row[j] = (row[j] < row[j - 1] ? row[j] : row[j - 1]) + 1;
            if (replaced < row[j])
                row[j] = replaced;
        }
    }
    return row[length];
}

#define STRESSES "Pa|kPa|MPa|GPa|psi|ksi|Msi|bar"
#define FORCES "kN|MN|daN|kgf|kp|lbf|kip|kips|cN"
#define LENGTHS "mm|cm|km|µm|μm|um|nm|in|ft"

static bool is_simple_unit(ep_view text)
{
    static const char *const powers[] = {"²", "³", "^2", "^3", "2", "3"};
    for (size_t i = 0; i < EP_COUNT(powers); i++) {
        size_t length = strlen(powers[i]);
        /* "m2" and "N3" are more often labels than units. */
        if (text.length > (length == 1 ? 2 : length) &&
            memcmp(text.start + text.length - length, powers[i], length) == 0) {
            text.length -= length;
            break;
        }
    }
    if (text.length == 1)
        return strchr("Nmgtsh%JK", text.start[0]) != NULL;
    return ep_view_among(text, STRESSES
                         "|" FORCES "|" LENGTHS "|kg|lb|lbs|kNm|Nmm|kJ|sec|ms|min|days|"
                         "jours|Tage|cycles|Zyklen|Hz|mph|°C|°F|°|‰|µε|με|microstrain|tex|HV|HB|HRC");
}

bool ep_is_unit(ep_view text)
{
    if (!text.length || text.length > 24 || !(ep_is_letter(text.start[0]) || text.start[0] == '%'))
        return false;
    for (ep_view rest = text; rest.start;) {
        ep_view part = ep_view_split(&rest, '/');
        if (!is_simple_unit(part) && !(part.start != text.start && ep_view_among(part, "m2|m3")))
            return false;
    }
    return true;
}

bool ep_same_unit(ep_view a, ep_view b)
{
    static const char *const megapascal = "MPa|N/mm²|N/mm2|N/mm^2|MN/m²|MN/m2";
    bool milli_and_mega = ep_view_among(a, "MN") && b.length && a.start[0] != b.start[0];
    return (ep_same_folded(a, b) && !milli_and_mega) ||
           (ep_view_among(a, megapascal) && ep_view_among(b, megapascal));
}

bool ep_units_differ(const char *a, const char *b)
{
    return ep_is_unit(ep_view_of(a)) && ep_is_unit(ep_view_of(b)) &&
           !ep_same_unit(ep_view_of(a), ep_view_of(b));
}

bool ep_units_are_akin(const char *a, const char *b)
{
    static const char *const kinds[] = {STRESSES "|N/mm²|N/mm2|N/mm^2|kg/cm²|kg/cm2|kg/mm²|kg/mm2",
                                        FORCES "|N", LENGTHS "|m"};
    for (size_t i = 0; i < EP_COUNT(kinds); i++)
        if (ep_view_among(ep_view_of(a), kinds[i]) && ep_view_among(ep_view_of(b), kinds[i]))
            return true;
    return false;
}

ep_view ep_split_unit(ep_view name, ep_view *unit)
{
    static const char *const joints[] = {" / ", " in ", " en ", ", ", " ", "_"};
    *unit = (ep_view){name.start, 0};
    const char *last = name.length ? name.start + name.length - 1 : "";
    const char *open =
        *last == ')' || *last == ']' ? memrchr(name.start, *last == ')' ? '(' : '[', name.length) : NULL;
    if (open) {
        *unit = ep_view_trim((ep_view){open + 1, (size_t)(last - open - 1)});
        return ep_view_trim((ep_view){name.start, (size_t)(open - name.start)});
    }
    for (size_t i = 0; i < EP_COUNT(joints); i++) {
        const char *joint = memmem(name.start, name.length, joints[i], strlen(joints[i]));
        if (!joint)
            continue;
        ep_view rest = ep_view_after(name, (size_t)(joint - name.start) + strlen(joints[i]));
        /* "f_min" and "Rm_t" are names of their own. */
        if (ep_is_unit(rest) && (i < 4 || (rest.length > 1 && !ep_view_among(rest, "min|in")))) {
            *unit = rest;
            return (ep_view){name.start, (size_t)(joint - name.start)};
        }
    }
    return name;
}

ep_label ep_column_title(const char *name, const char *unit)
{
    return unit && *unit ? ep_label_of("%s (%s)", name, unit) : ep_label_of("%s", name);
}

ep_label ep_label_with_unit(const char *name, const char *unit)
{
    ep_view own_unit;
    ep_split_unit(ep_view_of(name), &own_unit);
    return ep_column_title(name, own_unit.length ? NULL : unit);
}

bool ep_is_missing(ep_view cell)
{
    return !cell.length || (cell.length <= 4 && !ep_is_digit(cell.start[cell.length - 1]) &&
                            ep_view_among(cell, "NA|n/a|n.a.|k.A.|#N/A|#NV|-|--|---|–|—|−"));
}

bool ep_is_numbering_name(ep_view name)
{
    ep_folded folded = ep_fold(name);
    return ep_view_among(ep_view_of(folded.text),
                         "id|#|no|no.|nr|nr.|n°|index|number|numero|specimen|sample|eprouvette|probe");
}

bool ep_is_label_name(ep_view name)
{
    return ep_is_numbering_name(name) ||
           ep_view_among(name, "lot|batch|series|série|Serie|Charge|heat|code|group|mix");
}

/* Whether the words begin or end the label. Two letters, as in "SD 345", are as likely a grade of steel. */
static bool has_at_an_end(ep_view label, const char *words)
{
    for (size_t at = 1; at < label.length; at++) {
        ep_view before = {label.start, at}, after = ep_view_after(label, at + 1);
        if (label.start[at] == ' ' && ((before.length > 2 && ep_view_among(before, words)) ||
                                       (after.length > 2 && ep_view_among(after, words))))
            return true;
    }
    return false;
}

ep_summary_kind ep_summary_kind_of(ep_view label)
{
    static const char *const words =
        "mean|means|average|avg|median|subtotal|variance|deviation|sd|s d|stdev|stddev|st dev|std dev|"
        "standard dev|standard deviation|standard error|sem|rsd|cv|cov|coefficient of variation|"
        "coeff of variation|quantile|quartile|percentile|moyenne|moyennes|moy|mediane|ecart type|"
        "ecart types|ecarts types|ecart moyen|coefficient de variation|etendue|somme|fractile|mittelwert|"
        "mittelwerte|gesamtmittelwert|durchschnitt|standardabweichung|stabw|stdabw|variationskoeffizient|"
        "varianz|spannweite|summe|gesamtergebnis|anzahl|kleinstwert|grosstwert|minimalwert|maximalwert|"
        "quantil|fraktile|xbar|x bar";
    static const char *const doubtful =
        "minimum|maximum|min|max|mini|maxi|minimale|maximale|range|count|sum|total|std|"
        "sigma|nominal|target|nombre|mittel|mw|ergebnis|gesamt|sollwert";
    if (ep_view_among(label, "x\u0304|x\u0305|Ø|ø|⌀"))
        return EP_SUMMARY_WORD;
    if (label.length && label.start[label.length - 1] == '%' && ep_is_digit(label.start[0]))
        return EP_SUMMARY_SYMBOL;
    ep_view unit;
    ep_folded folded = ep_fold(ep_split_unit(label, &unit));
    size_t length = 0;
    for (const char *c = folded.text; *c; c++) /* punctuation becomes one space */
        if (ep_is_letter(*c) || ep_is_digit(*c))
            folded.text[length++] = *c;
        else if (length && folded.text[length - 1] != ' ')
            folded.text[length++] = ' ';
    ep_view whole = ep_view_trim((ep_view){folded.text, length});
    if (ep_view_among(whole, words))
        return EP_SUMMARY_WORD;
    if (has_at_an_end(whole, words))
        return EP_SUMMARY_PHRASE;
    if (ep_view_among(whole, doubtful) || has_at_an_end(whole, doubtful))
        return EP_SUMMARY_DOUBTFUL;
    return ep_view_among(whole, "n|s|x|v|r|m|ν|σ|µ|μ|q1|q3") ? EP_SUMMARY_SYMBOL : EP_NOT_SUMMARY;
}

ep_view ep_stem(ep_view label)
{
    size_t length = 0;
    while (length < label.length && !ep_is_digit(label.start[length]))
        length++;
    return (ep_view){label.start, length};
}
