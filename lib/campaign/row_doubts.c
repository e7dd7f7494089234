#include "campaign/row_doubts.h"

#include "table/words.h"

enum { ROOM_FOR_ZEROS = 80 };

void ep_bind_row_doubts(ep_row_doubts *doubts, const ep_table *table)
{
    doubts->flags_column = ep_table_column_named(table, "flags");
    doubts->note_column = ep_table_column_named(table, "note");
}

static const ep_note *known_of(const ep_heading *heading, size_t group)
{
    return group < heading->fact_count ? heading->facts[group].doubts : NULL;
}

static void doubt_row(ep_row_doubts *doubts, ep_table *table, ep_flag flag, const char *caveat)
{
    ep_note_add_flagged(&table->row_doubts, flag, caveat);
    if (!(doubts->flags_said >> flag & 1))
        ep_report(table->reporter, "%s", caveat);
    doubts->flags_said |= (ep_flags)1 << flag;
}

void ep_carry_flags(ep_row_doubts *doubts, ep_table *table, size_t column, size_t group)
{
    if (ep_is_draw(ep_row_cell(&table->row, column))) {
        const ep_note *known = known_of(doubts->heading, group);
        if (!known || !ep_note_has(known, EP_FLAG_SIMULATED))
            doubt_row(doubts, table, EP_FLAG_SIMULATED, EP_SAY(DRAWS));
    }
    for (ep_view rest = ep_row_cell(&table->row, doubts->flags_column); rest.length;) {
        ep_view code = ep_view_split(&rest, ' ');
        ep_flag flag = ep_flag_named(code);
        if (ep_flag_gravity(flag) != EP_GRAVE)
            continue;
        ep_label why = ep_label_of_view(ep_row_cell(&table->row, doubts->note_column));
        doubt_row(doubts, table, flag,
                  EP_SAY(ABOUT, ep_table_place(table, table->row.line).text,
                         *why.text ? why.text : EP_SAY(ROW_FLAGGED, ep_shown(code).text)));
    }
}

void ep_note_zero(ep_row_doubts *doubts, ep_table *table, size_t group, double low, double high)
{
    doubts->any_positive |= low > 0;
    doubts->any_negative |= high < 0;
    if (low != 0 || high != 0)
        return;
    if (!doubts->zeros++)
        doubts->first_zero = ep_line_place(&table->source, table->row.line);
    const ep_note *known = known_of(doubts->heading, group);
    if (!known || known->length < ROOM_FOR_ZEROS)
        EP_NOTE(&table->row_doubts, ZERO_AMONG_POSITIVE, ep_table_place(table, table->row.line).text);
}

void ep_settle_zeros(const ep_row_doubts *doubts, const ep_reporter *reporter)
{
    const ep_heading *heading = doubts->heading;
    if (doubts->zeros && doubts->any_positive && !doubts->any_negative) {
        ep_report(reporter, "%s", EP_SAY(ZERO_AMONG_POSITIVE, doubts->first_zero.text));
        return;
    }
    for (size_t group = 0; doubts->zeros && group < heading->fact_count; group++)
        if (heading->facts[group].doubts)
            ep_note_withdraw(heading->facts[group].doubts, NULL, EP_SAY_ZERO_AMONG_POSITIVE);
}
