#include "campaign/survivors.h"

#include "base/memory.h"
#include "numeric/gamma.h"

#define TRUE_WORDS "1|1.0|1,0|1.00|1,00|true|yes|y|oui|vrai|ja|wahr"
#define FALSE_WORDS "0|0.0|0,0|0.00|0,00|false|no|n|non|faux|nein|falsch"
#define SURVIVOR_WORDS "censored|runout|run-out|run out|censuré|Durchläufer"
#define FAILURE_WORDS                                                                                        \
    "failed|fail|fails|failure|broken|broke|break|fractured|fracture|ruptured|rupture|rompu|rompue|casse|"   \
    "cassee|bruch|gebrochen|versagt|event|observed|uncensored"

bool ep_bind_survivors(ep_survivor_column *marks, const ep_table *table, const char *option, ep_error *error)
{
    ep_view rest = ep_view_of(option);
    ep_label name = ep_label_of_view(ep_view_split(&rest, '='));
    marks->code = rest.start;
    return ep_table_find(table, name.text, &marks->column, error);
}

/* "failed", "is broken" or "Bruch (1 = ja)", but not "not failed". */
static bool names_failures(const char *name)
{
    ep_view unit;
    ep_folded folded = ep_fold(ep_split_unit(ep_view_of(name), &unit));
    bool failure = false;
    for (ep_view rest = ep_view_of(folded.text); rest.start;) {
        ep_view word = ep_view_split(&rest, ' ');
        if (ep_view_among(word, "no|not|non|sans|kein|nicht|ohne|without"))
            return false;
        failure = failure || ep_view_among(word, FAILURE_WORDS);
    }
    return failure;
}

static const char *opposite_of(ep_view cell)
{
    static const char *const pairs[][2] = {{"true", "false"}, {"yes", "no"},    {"y", "n"},
                                           {"oui", "non"},    {"vrai", "faux"}, {"ja", "nein"},
                                           {"wahr", "falsch"}};
    for (size_t i = 0; i < EP_COUNT(pairs); i++)
        if (ep_view_among(cell, pairs[i][0]))
            return pairs[i][1];
    return "0";
}

static void doubt(ep_survivor_column *marks, ep_table *table, size_t line, const char *caveat)
{
    ep_table_doubt(table, line, caveat);
    ep_note_move(&table->doubts, &table->row_doubts); /* it holds for the whole column */
    marks->doubted = true;
}

static void check_codes(ep_survivor_column *marks, ep_table *table, ep_view cell, bool is_true)
{
    const char *name = table->columns[marks->column].name;
    if (is_true && !marks->by_truth && names_failures(name))
        doubt(marks, table, table->row.line,
              EP_SAY(OPPOSITE_NAME, ep_shown(cell).text, name, name, opposite_of(cell)));
    marks->by_truth |= is_true;
    marks->any_false |= ep_view_among(cell, FALSE_WORDS);
    if (!is_true && !marks->odd_line &&
        !ep_view_among(cell, FALSE_WORDS "|" SURVIVOR_WORDS "|" FAILURE_WORDS) && !ep_is_missing(cell)) {
        marks->odd_code = ep_shown(cell);
        marks->odd_line = table->row.line;
    }
    bool is_third = marks->any_false || ep_is_digit(*marks->odd_code.text);
    if (marks->by_truth && marks->odd_line && is_third && !marks->doubted)
        doubt(marks, table, marks->odd_line, EP_SAY(THIRD_CODE, marks->odd_code.text, name));
}

bool ep_is_survivor(ep_survivor_column *marks, ep_table *table)
{
    ep_view cell = ep_row_cell(&table->row, marks->column);
    bool digit = cell.length == 1 && (cell.start[0] == '0' || cell.start[0] == '1');
    bool is_true = digit ? cell.start[0] == '1' : ep_view_among(cell, TRUE_WORDS);
    bool marked = is_true || (!digit && ep_view_among(cell, SURVIVOR_WORDS));
    if (marks->code)
        marked = ep_same_folded(cell, ep_view_of(marks->code));
    marks->any |= marked;
    if (marks->doubted)
        return marked;
    if (!marked && cell.length > 5 && !ep_view_among(cell, "not censored|non censuré") &&
        !ep_view_among(cell, FAILURE_WORDS) &&
        ep_mentions(ep_shown(cell).text,
                    "suspended|surviv|unbroken|no break|no fail|not fail|no crack|stopped|non "
                    "rompu|runout|run-out|run out|durchlauf|censure|censored"))
        doubt(marks, table, table->row.line, EP_SAY(SURVIVOR_WORD, ep_shown(cell).text));
    else if (!marks->code && !(digit && marks->by_truth && marks->any_false))
        check_codes(marks, table, cell, is_true);
    return marked;
}

/* If survivors and failures were mixed at random, they would so fall apart in under one campaign of
   twenty. */
static bool survivors_come_first(const ep_specimens *specimens)
{
    double survivors = 0, failures = 0, longest_survivor = -INFINITY, shortest_failure = INFINITY;
    for (size_t row = 0; specimens->high && row < specimens->size; row++)
        if (isinf(specimens->high[row])) {
            survivors += ep_specimen_count(specimens, row);
            longest_survivor = fmax(longest_survivor, specimens->low[row]);
        } else {
            failures += ep_specimen_count(specimens, row);
            shortest_failure = fmin(shortest_failure, specimens->low[row]);
        }
    return longest_survivor < shortest_failure && survivors >= 2 && failures >= 1 &&
           ep_log_gamma(survivors + failures + 1) - ep_log_gamma(survivors + 1) - ep_log_gamma(failures + 1) >
               log(19.5);
}

void ep_doubt_reversed_survivors(const ep_campaign *campaign, ep_input *input)
{
    ep_specimens all = {
        .size = campaign->size, .low = campaign->low, .high = campaign->high, .count = campaign->count};
    bool reversed = survivors_come_first(&all);
    /* Among many groups, one may look so by chance. */
    size_t mixed = 0, so_ordered = 0;
    for (size_t group = 0; !reversed && group < ep_group_count(campaign); group++) {
        ep_specimens own = ep_campaign_group(campaign, group);
        mixed += own.high != NULL;
        so_ordered += survivors_come_first(&own);
    }
    if (reversed || 2 * so_ordered > mixed)
        ep_input_doubt(input, EP_SAY(SURVIVORS_REVERSED));
}
