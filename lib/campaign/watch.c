/* A match counts only if a specimen would seldom make it by chance: that is about a unit of the last digit,
   times the density of the values there. So rounded data need more matches, or an odd label. */
#include "campaign/watch.h"

#include <gsl/gsl_minmax.h>
#include <math.h>

/* The chances of a false alarm, which add up to under 1 %. */
#define AT_THE_FOOT 0.006
#define ELSEWHERE 0.0007

/* What an odd label leaves of the chance that the row is a specimen. */
#define ODD_LABEL_CHANCE 0.1

/* A row so many deviations from the others is some other figure, but for this chance. Only two such rows
   count: where the others lie close by luck, all rows are far out at once. */
#define FAR_OUT 8
#define FAR_OUT_CHANCE 0.005

#define CLOCK_NAMES                                                                                          \
    "t|time|test time|temps|zeit|prufzeit|laufzeit|extension|displacement|deplacement|weg|travel"

enum { MOST_FAR_OUT = 2, FEWEST_OTHERS = 3, FEWEST_POINTS = 30 };

static void add(ep_sums *sums, double value)
{
    sums->least = sums->moments.n == 0 || value < sums->least ? value : sums->least;
    sums->greatest = sums->moments.n == 0 || value > sums->greatest ? value : sums->greatest;
    ep_welford_add(&sums->moments, value, 1);
}

static double sd_of(const ep_sums *sums)
{
    return ep_welford_sd(&sums->moments);
}

static double step_of(ep_view cell, char mark, double value)
{
    static const double steps[] = {1,    1e-1, 1e-2, 1e-3,  1e-4,  1e-5, 1e-6,
                                   1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12};
    const char *point = memrchr(cell.start, mark ? mark : '.', cell.length), *end = cell.start + cell.length;
    size_t digits = 0;
    while (point && point + digits + 1 < end && ep_is_digit(point[digits + 1]))
        digits++;
    bool has_exponent = point && point + digits + 1 < end && (point[digits + 1] | 0x20) == 'e';
    double step = steps[digits < 12 ? digits : 12] * (has_exponent ? pow(10, floor(log10(fabs(value)))) : 1);
    return fmax(step, 1e-12 * fabs(value));
}

/* That a specimen lies within a step of x, by Student's law of what the others foretell. */
static double chance_near(const ep_sums *others, double x, double step)
{
    double sd = sd_of(others), z = (x - others->moments.mean) / sd;
    return fmin(1, 0.4 * step / sd * pow(1 + z * z / (others->moments.n + 1), -others->moments.n / 2));
}

static bool matches(const ep_watched *row, double figure, double step)
{
    return fabs(row->value - figure) <= 0.5000001 * step;
}

typedef enum { OTHER = 0, MEAN = 1, DEVIATION = 2, LEAST = 4, GREATEST = 8 } figure;

typedef struct {
    double chance;
    unsigned figures;
} likeness;

/* A lone row's dropped zeros are not taken for rounding, which would double the false alarms. A deviation has
   two definitions, and lies where a skewed law has far more values than the normal one. */
static likeness liken(const ep_watch *watch, const ep_watched *row, const ep_sums *others, bool alone)
{
    double step = alone && !row->has_odd_label ? watch->finest_step : row->step, sd = sd_of(others);
    double odd = row->has_odd_label ? ODD_LABEL_CHANCE : 1;
    if (matches(row, sd, row->step) || matches(row, sd * sqrt(1 - 1 / others->moments.n), row->step))
        return (likeness){odd * (alone ? 10 : 2) * chance_near(others, sd, row->step), DEVIATION};
    if (matches(row, others->moments.mean, step))
        return (likeness){odd * chance_near(others, row->value, step), MEAN};
    bool is_least = matches(row, others->least, row->step);
    if (is_least || matches(row, others->greatest, row->step))
        return (likeness){fmin(1, 2 * chance_near(others, others->moments.mean, row->step)),
                          is_least ? LEAST : GREATEST};
    return (likeness){fabs(row->value - others->moments.mean) > FAR_OUT * sd ? FAR_OUT_CHANCE : 1, OTHER};
}

static const ep_watched *row_at(const ep_watch *watch, size_t index)
{
    return index < EP_END_ROWS ? &watch->first[index] : &watch->last[index % EP_END_ROWS];
}

/* The chance that specimens from `from` up to `to` would look so much like summaries of the rest. */
static likeness judge_rows(const ep_watch *watch, size_t from, size_t to)
{
    ep_sums others = watch->middle; /* so the loop jumps from the first rows to the last */
    for (size_t i = 0; i < watch->count;
         i = i + 1 == EP_END_ROWS ? i + 1 + (size_t)watch->middle.moments.n : i + 1)
        if (i < from || i >= to)
            add(&others, row_at(watch, i)->value);
    likeness all = {to - from > 1 ? pow(3, (double)(to - from)) : 1, OTHER};
    for (size_t i = from, far_out = 0; i < to; i++) {
        likeness found = liken(watch, row_at(watch, i), &others, to - from == 1);
        far_out += found.figures == OTHER && found.chance < 1;
        all.chance *= found.figures == OTHER && far_out > MOST_FAR_OUT ? 1 : found.chance;
        all.figures |= found.figures;
    }
    bool tells = all.figures & (MEAN | DEVIATION) || all.figures == (LEAST | GREATEST);
    return tells && sd_of(&others) > 0 ? all : (likeness){1, OTHER};
}

static bool judge_end(const ep_watch *watch, bool at_foot, ep_table *table)
{
    size_t best = 0;
    likeness least = {1, OTHER};
    /* Among many rows, some match a figure of very few others by chance. */
    size_t most = GSL_MIN((size_t)EP_END_ROWS, 2 * watch->count / 3);
    for (size_t rows = 1; rows <= most && rows + FEWEST_OTHERS <= watch->count; rows++) {
        size_t from = at_foot ? watch->count - rows : 0;
        likeness found = judge_rows(watch, from, from + rows);
        if (found.chance < least.chance && found.chance < (at_foot && rows == 1 ? AT_THE_FOOT : ELSEWHERE)) {
            least = found;
            best = rows;
        }
    }
    if (!best)
        return false;
    size_t from = at_foot ? watch->count - best : 0, line = row_at(watch, from)->line;
    if (best > 1)
        ep_table_doubt(table, line,
                       EP_SAY(LIKE_SUMMARIES, (double)line, (double)row_at(watch, from + best - 1)->line));
    else
        ep_table_doubt(table, line, least.figures == MEAN ? EP_SAY(LIKE_A_MEAN) : EP_SAY(LIKE_A_DEVIATION));
    return true;
}

/* Where a label breaks a run or a series, its row may be their subtotal. */
static void follow_label(ep_watch *watch, const ep_table *table, ep_view label, ep_watched *row)
{
    ep_view before = ep_view_of(watch->label);
    label.length = label.length < sizeof watch->label ? label.length : sizeof watch->label - 1;
    bool breaks = watch->count && !ep_view_equal(label, before) && !ep_same_series(before, label);
    row->has_odd_label =
        breaks && (!label.length || table->labels.in_runs || label.length > watch->longest_label + 2 ||
                   (table->labels.in_series && !ep_has_digit(label)));
    if (breaks && watch->run.moments.n >= 2 && sd_of(&watch->run) > 0) {
        watch->subtotals_expected += chance_near(&watch->run, watch->run.moments.mean, row->step);
        if (matches(row, watch->run.moments.mean, row->step) && watch->subtotals++ == 0)
            watch->subtotal = *row;
    }
    if (breaks)
        watch->run = (ep_sums){0};
    add(&watch->run, row->value);
    watch->longest_label =
        !row->has_odd_label && label.length > watch->longest_label ? label.length : watch->longest_label;
    *(char *)mempcpy(watch->label, label.start, label.length) = '\0';
}

/* The first cell; or a word further right, where the other rows are numbered. */
static ep_view label_of(const ep_table *table, size_t measured)
{
    for (size_t i = 1; i < measured && i < EP_LABEL_COLUMNS; i++)
        if (table->labels.has_digits[i] && table->row.cells[i].length && !ep_has_digit(table->row.cells[i]))
            return table->row.cells[i];
    return table->row.cells[0];
}

static bool has_clock(const ep_table *table, size_t measured)
{
    for (size_t i = 0; i < table->width; i++) {
        ep_view unit, name = ep_split_unit(ep_view_of(table->columns[i].name), &unit);
        if (i != measured && table->columns[i].seen.points + table->columns[i].seen.commas &&
            ep_view_among(ep_view_of(ep_fold(name).text), CLOCK_NAMES))
            return true;
    }
    return false;
}

void ep_watch_value(ep_watch *watch, const ep_table *table, size_t column, double value)
{
    if (watch->count > EP_WATCHED_ROWS)
        return;
    ep_watched row = {.value = value, .line = table->row.line};
    row.step = step_of(table->row.cells[column], table->columns[column].mark, value);
    if (table->labels.first_names_rows && column > 0)
        follow_label(watch, table, label_of(table, column), &row);
    if (!watch->count)
        watch->has_clock = has_clock(table, column);
    double change = watch->count ? value - row_at(watch, watch->count - 1)->value : 0;
    watch->rises += change > 0;
    watch->falls += change < 0;
    watch->squared_steps += change * change;
    watch->finest_step = !watch->count || row.step < watch->finest_step ? row.step : watch->finest_step;
    ep_watched *place =
        watch->count < EP_END_ROWS ? &watch->first[watch->count] : &watch->last[watch->count % EP_END_ROWS];
    if (watch->count++ >= 2 * (size_t)EP_END_ROWS)
        add(&watch->middle, place->value);
    *place = row;
}

/* Its steps are small beside its spread, as a sorted list's are; but it turns, or runs along a clock. */
static bool is_curve(const ep_watch *watch)
{
    double n = (double)watch->count, mean_square = watch->squared_steps / n,
           variance = pow(sd_of(&watch->middle), 2);
    bool turns = fmin(watch->rises, watch->falls) > 0.05 * n;
    return n >= FEWEST_POINTS &&
           (watch->has_clock ? mean_square < 0.2 * variance : turns && mean_square < 0.02 * variance);
}

void ep_conclude_watch(const ep_watch *watch, ep_input *input)
{
    if (is_curve(watch)) {
        ep_table_doubt(&input->table, watch->first[0].line,
                       EP_SAY(LIKE_A_CURVE, (double)input->table.rows_read));
        return;
    }
    if (watch->count > EP_WATCHED_ROWS || input->options.all_rows || judge_end(watch, true, &input->table) ||
        judge_end(watch, false, &input->table))
        return;
    double poisson = exp(watch->subtotals * log(watch->subtotals_expected) - lgamma(watch->subtotals + 1));
    if (watch->subtotals > watch->subtotals_expected && poisson < ELSEWHERE)
        ep_table_doubt(&input->table, watch->subtotal.line, EP_SAY(LIKE_A_MEAN));
}
