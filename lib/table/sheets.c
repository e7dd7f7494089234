#include "table/sheets.h"

#include <stdlib.h>

/* How well a sheet suits; each includes the one before. */
enum { EMPTY, HAS_NUMBERS, HAS_COLUMN, IS_SHOWN, HAS_VALUES };

enum { FEWEST_POINTS = 3 };

bool ep_open_sheet(ep_workbook *book, size_t sheet, const char *file, ep_label *title, ep_source *source,
                   ep_error *error)
{
    *title = ep_label_of("%s:%s", file, ep_sheet_name(book, sheet));
    *source = (ep_source){.name = title->text, .book = book, .line = 1};
    if (ep_sheet_start(book, sheet, error))
        return true;
    ep_prefix_error(error, "%s", title->text);
    return false;
}

static ep_label list_sheets(const ep_workbook *book, const size_t *sheets, size_t count)
{
    ep_label list = {""};
    for (size_t i = 0; i < count; i++)
        list = ep_label_of("%s%s'%s'", list.text, i ? ", " : "", ep_sheet_name(book, sheets ? sheets[i] : i));
    return list;
}

static bool find_sheet(const ep_workbook *book, const char *file, const char *name, size_t *sheet,
                       ep_error *error)
{
    size_t count = ep_sheet_count(book);
    for (int folded = 0; folded < 2; folded++)
        for (*sheet = 0; *sheet < count; ++*sheet)
            if ((folded ? ep_same_folded : ep_view_equal)(ep_view_of(name),
                                                          ep_view_of(ep_sheet_name(book, *sheet))))
                return true;
    char *end;
    *sheet = strtoul(name, &end, 10) - 1;
    return (!*end && *sheet < count) || EP_FAIL(error, EP_BAD_CALL, "%s: no sheet '%.100s', among: %s", file,
                                                name, list_sheets(book, NULL, count).text);
}

static int suitability(const ep_table *table, bool hidden)
{
    const ep_read_options *options = &table->options;
    size_t with_numbers = 0, column = 0;
    for (size_t r = table->layout.first; r < table->layout.end; r++)
        with_numbers += table->head.rows[r].numbers > 0;
    if (!with_numbers)
        return EMPTY;
    if (options->expected_name && !ep_table_find(table, options->expected_name, &column, &(ep_error){0}) &&
        !table->layout.is_named)
        return HAS_NUMBERS;
    if (hidden)
        return HAS_COLUMN;
    bool has_values =
        !options->expected_name || column >= table->width || table->columns[column].seen.numbers;
    return has_values && (!options->wants_curve || with_numbers >= FEWEST_POINTS) ? HAS_VALUES : IS_SHOWN;
}

/* A sheet that is no table does not suit; one that is damaged is an error. */
static bool try_sheet(ep_workbook *book, size_t sheet, const char *file, const ep_read_options *options,
                      int *suits, ep_error *error)
{
    ep_label title;
    ep_source source;
    ep_table table;
    if (!ep_open_sheet(book, sheet, file, &title, &source, error))
        return false;
    bool opened = ep_table_open(&table, &source, options, error),
         is_sound = opened || table.source.ended || table.head.count;
    *suits = opened ? suitability(&table, ep_sheet_is_hidden(book, sheet)) : EMPTY;
    ep_table_free(&table);
    return is_sound;
}

bool ep_choose_sheets(ep_workbook *book, const char *file, const ep_read_options *options, size_t *sheets,
                      size_t *count, ep_error *error)
{
    int best = EMPTY;
    for (*count = 0; *count < options->sheets.count; ++*count) {
        if (!find_sheet(book, file, options->sheets.items[*count], &sheets[*count], error))
            return false;
        for (size_t i = 0; i < *count; i++)
            if (sheets[i] == sheets[*count])
                return EP_FAIL(error, EP_BAD_CALL, "--sheet names '%s' twice",
                               ep_sheet_name(book, sheets[i]));
    }
    for (size_t sheet = 0; !options->sheets.count && sheet < ep_sheet_count(book); sheet++) {
        int suits = EMPTY;
        if (ep_sheet_count(book) > 1 && !try_sheet(book, sheet, file, options, &suits, error))
            return false;
        if (suits > best) {
            best = suits;
            *count = 0;
        }
        if (suits == best && (suits > EMPTY || !*count))
            sheets[(*count)++] = sheet;
    }
    if (options->sheets.count || *count == 1 || (options->wants_curve && best > HAS_NUMBERS))
        return true;
    if (best == HAS_NUMBERS)
        return EP_FAIL(error, EP_BAD_CALL,
                       "%s: no column '%.100s' in any of the sheets %s; --sheet lists one's columns", file,
                       options->expected_name, list_sheets(book, sheets, *count).text);
    return EP_FAIL(error, EP_BAD_CALL,
                   "%s: several sheets could be meant (%s); choose with --sheet, which may be repeated", file,
                   list_sheets(book, sheets, *count).text);
}
