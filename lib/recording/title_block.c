#include "recording/title_block.h"

#include "numeric/decimal.h"

static bool is_name(ep_view cell)
{
    return cell.length && ep_is_letter(cell.start[0]) && !ep_is_number(cell);
}

/* Beside a number, a short word without spaces is its unit, known or not. */
static bool may_be_unit(ep_view cell)
{
    return ep_is_unit(cell) || (cell.length && cell.length <= 8 && !ep_is_digit(cell.start[0]) &&
                                !memchr(cell.start, ' ', cell.length) && cell.start[cell.length - 1] != ':' &&
                                (cell.length <= 2 || memchr(cell.start, '/', cell.length)));
}

/* The curve's own numbers say which mark is the decimal one. A code such as 009 stays as it is. */
static bool read_value(const ep_table *table, ep_view cell, ep_number *number)
{
    ep_readings both = ep_read_both_ways(cell);
    bool prefers_comma =
        table->options.decimal ? table->options.decimal == ',' : table->marks.commas && !table->marks.points;
    bool in_doubt = both.doubtful && !table->options.decimal && table->marks.commas == table->marks.points;
    *number = both.as_comma && (prefers_comma || !both.as_point) ? both.comma : both.point;
    return (both.as_point || both.as_comma) && !ep_has_leading_zero(cell) && !in_doubt && !number->relation;
}

static void add_string(ep_text *entries, ep_view text)
{
    ep_text_add_view(entries, text);
    entries->length += !entries->failed;
}

void ep_add_entry(const ep_table *table, ep_entry entry, ep_text *entries)
{
    ep_view own_unit, bare;
    ep_number number;
    while (entry.name.length && strchr(":= ", entry.name.start[entry.name.length - 1]))
        entry.name.length--;
    if (!entry.name.length || ep_is_missing(entry.value) || ep_view_equal(entry.name, entry.value))
        return;
    bool is_number = read_value(table, entry.value, &number);
    bare = ep_split_unit(entry.name, &own_unit);
    if (bare.length && ep_is_unit(own_unit))
        entry = (ep_entry){bare, own_unit, entry.value};
    if (ep_split_unit(entry.unit, &own_unit).length == 0 && own_unit.length) /* "[mm]" */
        entry.unit = own_unit;
    add_string(entries, entry.name);
    add_string(entries, is_number && number.unit.length ? number.unit : entry.unit);
    if (is_number)
        ep_add_decimal(entries, number.value);
    add_string(entries, is_number ? ep_view_of("") : entry.value);
}

static size_t next_filled(const ep_row *row, size_t from)
{
    while (from < row->count && !row->cells[from].length)
        from++;
    return from;
}

/* "Width: 10 mm", in one cell. */
static bool add_sentence(const ep_table *table, ep_view cell, ep_text *entries)
{
    const char *colon = memchr(cell.start, ':', cell.length),
               *sign = colon ? colon : memchr(cell.start, '=', cell.length);
    if (!sign || sign + 1 == cell.start + cell.length || sign[-1] == '|')
        return false;
    size_t length = (size_t)(sign - cell.start);
    ep_add_entry(table,
                 (ep_entry){{cell.start, length}, {"", 0}, ep_view_trim(ep_view_after(cell, length + 1))},
                 entries);
    return true;
}

/* Names, each followed by its value and perhaps a unit. */
static void add_pairs(const ep_table *table, const ep_row *row, ep_text *entries)
{
    for (size_t at = next_filled(row, 0); at < row->count; at = next_filled(row, at + 1)) {
        size_t value = next_filled(row, at + 1);
        ep_view name = row->cells[at], cell = ep_row_cell(row, value), unit = {"", 0};
        /* "Coupon data : Name" is a name, if a value follows. */
        bool has_section =
            memmem(name.start, name.length, " : ", 3) && cell.length && !memchr(cell.start, ':', cell.length);
        if (!is_name(name) || (!ep_is_number(cell) && !has_section && add_sentence(table, name, entries)) ||
            !cell.length || cell.start[cell.length - 1] == ':')
            continue;
        bool after_gap = value > at + 1;
        at = value;
        if (ep_is_number(cell) && may_be_unit(ep_row_cell(row, at + 1))) {
            unit = row->cells[++at];
        } else if (ep_is_unit(cell) && ep_is_number(ep_row_cell(row, at + 1))) {
            unit = cell;
            cell = row->cells[++at];
        } else if (after_gap && ep_is_unit(cell)) { /* the value was left empty */
            continue;
        }
        ep_add_entry(table, (ep_entry){name, unit, cell}, entries);
    }
}

/* A small table of names, perhaps units, and values. Returns how many rows it has, or 0 if this is none.
   With several rows of values it has no single entries. */
static size_t add_columns(const ep_table *table, const ep_preview_row *names, const ep_preview_row *end,
                          ep_text *entries)
{
    const ep_preview_row *units = names + 1 < end && ep_is_units_row(names + 1) ? names + 1 : NULL;
    const ep_preview_row *values = names + 1 + (units != NULL);
    size_t count = 0, left = (size_t)(end - values);
    while (count < left && values[count].numbers >= 2 && values[count].row.count <= names->row.count &&
           (!count || values[count].row.line == values[count - 1].row.line + 1))
        count++;
    if (names->numbers || names->row.count < 2 || !count ||
        (!units && 2 * values->numbers <= values->row.count))
        return 0;
    for (size_t i = 0; count == 1 && i < names->row.count; i++)
        ep_add_entry(table,
                     (ep_entry){names->row.cells[i], units ? ep_row_cell(&units->row, i) : ep_view_of(""),
                                ep_row_cell(&values->row, i)},
                     entries);
    return (size_t)(values - names) + count;
}

/* Comments, and lines among aligned columns, are read as they stand. */
static void add_plain_lines(const ep_table *table, size_t lines, ep_text *entries)
{
    ep_view rest = ep_source_window(&table->source);
    for (size_t i = 0; i < lines && rest.start; i++) {
        ep_view line = ep_view_trim(ep_view_split(&rest, '\n'));
        bool is_comment = ep_view_take(&line, "#");
        if ((is_comment || ep_is_aligned(table->splitter.delimiter)) && is_name(line = ep_view_trim(line)))
            add_sentence(table, line, entries);
    }
}

/* A row may repeat its names over each strip, or name its values once, at the left. Else it holds for all. */
static bool add_own_part(const ep_table *table, const ep_preview_row *title, ep_strip strip, ep_text *entries)
{
    ep_row row = title->row;
    size_t first = strip.first < row.count ? strip.first : row.count,
           end = first + strip.width < row.count ? first + strip.width : row.count;
    size_t start = strip.first % strip.width;
    if (start < row.count && is_name(row.cells[start]) &&
        ep_view_equal(row.cells[start], ep_row_cell(&row, start + strip.width))) {
        row.cells += first;
        row.count = end - first;
        add_pairs(table, &row, entries);
        return true;
    }
    size_t values = 0, own = 0;
    for (size_t i = first ? first : 1; i < end; i++)
        if (row.cells[i].length && !ep_is_unit(row.cells[i]) && !values++)
            own = i;
    ep_view last = row.cells[row.count - 1];
    if (values == 1 && is_name(row.cells[0]) && title != table->layout.more_names)
        ep_add_entry(table,
                     (ep_entry){row.cells[0], ep_is_unit(last) ? last : ep_view_of(""), row.cells[own]},
                     entries);
    return values == 1 && is_name(row.cells[0]);
}

ep_title ep_first_title(const ep_table *table)
{
    const ep_layout *layout = &table->layout;
    return (ep_title){table->head.rows, ep_title_rows(&table->head, layout),
                      (layout->header ? layout->header->row.line : table->first_line) - 1};
}

void ep_read_title_block(const ep_table *table, ep_title title, ep_strip strip, ep_text *entries)
{
    const ep_preview_row *end = title.rows + title.count;
    add_plain_lines(table, title.lines, entries);
    for (const ep_preview_row *row = title.rows; row && row < end;) {
        size_t taken =
            strip.width && (add_own_part(table, row, strip, entries) || row == table->layout.more_names)
                ? 1
                : add_columns(table, row, end, entries);
        bool was_read = false;
        for (size_t i = 0; ep_is_aligned(table->splitter.delimiter) && i < row->row.count; i++)
            was_read |= strpbrk(row->row.cells[i].start, ":=") != NULL;
        if (!taken && !was_read)
            add_pairs(table, &row->row, entries);
        row += taken ? taken : 1;
    }
}

ep_view ep_lone_text(ep_title title)
{
    for (size_t i = title.count; i-- > 0;)
        if (title.rows[i].row.count == 1)
            return title.rows[i].row.cells[0];
    return ep_view_of("");
}

bool ep_next_entry(ep_view *rest, ep_entry *entry)
{
    if (!rest->length)
        return false;
    entry->name = ep_view_split(rest, '\0');
    entry->unit = ep_view_split(rest, '\0');
    entry->value = ep_view_split(rest, '\0');
    return true;
}

bool ep_find_entry(const ep_text *entries, const char *name, ep_entry *found)
{
    size_t matches = 0;
    for (int leniency = 0; leniency < 3 && !matches; leniency++) {
        ep_entry entry;
        for (ep_view rest = {entries->bytes, entries->length}; ep_next_entry(&rest, &entry);) {
            if (!(leniency ? ep_answers_to : ep_view_equal)(
                    leniency > 1 ? ep_after_section(entry.name) : entry.name, ep_view_of(name)))
                continue;
            matches += !matches || !ep_view_equal(entry.value, found->value);
            *found = entry;
        }
    }
    return matches == 1;
}
