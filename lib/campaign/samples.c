#include "campaign/samples.h"

#include "table/date.h"

static bool names_a_day(const char *name)
{
    ep_view unit;
    ep_folded folded = ep_fold(ep_split_unit(ep_view_of(name), &unit));
    for (ep_view rest = ep_view_of(folded.text); rest.start;)
        if (ep_view_among(ep_view_split(&rest, ' '),
                          "age|alter|prufalter|edad|day|days|jour|jours|tag|tage|date|datum"))
            return true;
    return false;
}

/* Says whether the row has any. The time of day may differ within a sample. */
static bool add_days(const ep_table *table, ep_text *key)
{
    size_t length = ++key->length; /* the name stays terminated */
    for (size_t i = 0; i < table->row.count && i < table->width; i++) {
        ep_view cell = table->row.cells[i];
        ep_date date;
        if (ep_read_date(cell, &date))
            ep_text_format(key, "%d-%d-%d;", date.year, date.first, date.second);
        else if (cell.length && names_a_day(table->columns[i].name))
            ep_text_format(key, "%.*s;", EP_SHOWN(cell));
    }
    bool any = key->length > length;
    key->length -= !any;
    return any;
}

bool ep_find_sample(ep_sample_register *samples, ep_heading *heading, ep_table *table, ep_text *key,
                    uint32_t group, uint32_t *number)
{
    size_t names = samples->names.count, batches = heading->batches.count;
    ep_group_facts *facts = ep_facts_of(heading, group);
    uint32_t name;
    if (!facts || key->failed ||
        !ep_dictionary_add(&samples->names, (ep_view){key->bytes, key->length}, &name))
        return false;
    bool dated = add_days(table, key), returns = name < names && name != facts->latest_name;
    /* A date that is written once for a sample leaves empty cells below it. */
    if (!dated && name < names && !returns) {
        *number = facts->latest_sample;
        return true;
    }
    if (key->failed || !ep_dictionary_add(&heading->batches, (ep_view){key->bytes, key->length}, number))
        return false;
    if (!samples->doubted && name < names && (dated ? *number == batches : returns)) {
        const char *label = key->bytes + sizeof group;
        ep_table_doubt(table, table->row.line,
                       dated ? EP_SAY(SAMPLE_SPLIT, label) : EP_SAY(SAMPLE_RETURNS, label));
        ep_note_move(&table->doubts, &table->row_doubts); /* it is said once, for all such samples */
        samples->doubted = true;
    }
    facts->latest_name = name;
    facts->latest_sample = *number;
    return true;
}
