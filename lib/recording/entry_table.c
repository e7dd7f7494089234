#include "recording/entry_table.h"

#include "base/memory.h"
#include "numeric/decimal.h"
#include "recording/title_block.h"

/* The columns of `curves` itself. */
#define RESERVED "file|points|peak|at|period|decrement|damping|static|dynamic factor|note|flags"

bool ep_check_units(const char *what, const char *file, const char *unit, const char *first_file,
                    const char *first_unit, ep_error *error)
{
    return !unit || !*unit || !*first_unit || ep_same_unit(ep_view_of(unit), ep_view_of(first_unit)) ||
           EP_FAIL(error, EP_BAD_DATA,
                   "%s: mixed units: '%s' is in %s, and in %s in %s; convert them to one unit", file, what,
                   unit, first_unit, first_file);
}

static bool is_reserved(const ep_entry_table *table, ep_view name)
{
    ep_folded folded = ep_fold(name);
    return ep_view_among(ep_view_of(folded.text), RESERVED) ||
           ep_view_among(ep_view_of(folded.text), table->reserved.text);
}

/* A name that a block has again, or that is one of the tool's, gets a number. */
static ep_entry_column *find_column(ep_entry_table *table, ep_view name)
{
    for (size_t turn = 1 + is_reserved(table, name);; turn++) {
        ep_label own =
            turn > 1 ? ep_label_of("%s_%zu", ep_label_of_view(name).text, turn) : ep_label_of_view(name);
        size_t known = table->keys.count;
        uint32_t number;
        if (!EP_RESERVE(table->columns, table->capacity, known + 1) ||
            !ep_dictionary_add(&table->keys, ep_view_of(ep_fold(ep_view_of(own.text)).text), &number))
            return NULL;
        ep_entry_column *column = &table->columns[number];
        if (number == known)
            *column = (ep_entry_column){.name = strdup(own.text), .unit = strdup("")};
        if (column->seen_in != table->visits || turn > EP_MOST_COLUMNS)
            return column->name && column->unit ? column : NULL;
    }
}

bool ep_visit_entries(ep_entry_table *table, const ep_recording *recording, ep_error *error)
{
    ep_entry entry;
    table->visits++;
    for (ep_view rest = {recording->entries.bytes, recording->entries.length};
         ep_next_entry(&rest, &entry);) {
        ep_entry_column *column = find_column(table, entry.name);
        if (!column)
            return EP_NO_MEMORY(error);
        if (!ep_check_units(column->name, recording->name, entry.unit.start, column->first_file, column->unit,
                            error))
            return false;
        column->seen_in = table->visits;
        column->value = entry.value;
        if (*column->unit || !entry.unit.length)
            continue;
        free(column->unit);
        column->first_file = recording->name;
        if (!(column->unit = ep_view_copy(entry.unit)))
            return EP_NO_MEMORY(error);
    }
    return true;
}

void ep_add_entry_columns(const ep_entry_table *table, ep_columns *columns)
{
    for (size_t i = 0; i < table->keys.count; i++)
        ep_add_column(columns, ep_column_title(table->columns[i].name, table->columns[i].unit).text);
}

void ep_put_entries(const ep_entry_table *table, ep_rows *rows)
{
    for (size_t i = 0; i < table->keys.count; i++) {
        ep_view value = table->columns[i].seen_in == table->visits ? table->columns[i].value : ep_view_of("");
        char plain[EP_DECIMAL_SIZE] = "";
        double number;
        if (ep_read_decimal(value, '.', &number) &&
            ep_view_equal(value, (ep_view){plain, ep_write_decimal(number, plain)}))
            ep_put_number(rows, number);
        else
            ep_put_view(rows, value);
    }
}

void ep_entry_table_free(ep_entry_table *table)
{
    for (size_t i = 0; i < table->keys.count; i++) {
        free(table->columns[i].name);
        free(table->columns[i].unit);
    }
    free(table->columns);
    ep_dictionary_free(&table->keys);
}
