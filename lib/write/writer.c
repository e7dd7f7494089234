#include "write/writer.h"

#include "numeric/decimal.h"
#include "table/cell.h"

#include <math.h>

static void rename_column(ep_columns *columns, size_t renamed)
{
    ep_dictionary names = {0};
    for (size_t i = 0; i < columns->names.count; i++) {
        ep_text name = {0};
        uint32_t number;
        ep_text_add_view(&name, ep_dictionary_key(&columns->names, i));
        while (i == renamed && !name.failed &&
               ep_dictionary_find(&columns->names, ep_view_of(name.bytes), &number))
            ep_text_add(&name, "_1");
        columns->failed |=
            name.failed || !ep_dictionary_add(&names, ep_view_of(ep_text_string(&name)), &number);
        ep_text_free(&name);
    }
    ep_dictionary_free(&columns->names);
    columns->names = names;
}

static void add_column(ep_columns *columns, ep_view name)
{
    uint32_t number;
    if (ep_dictionary_find(&columns->names, name, &number))
        rename_column(columns, number);
    columns->failed |= !ep_dictionary_add(&columns->names, name, &number);
}

void ep_add_column(ep_columns *columns, const char *name)
{
    add_column(columns, ep_view_of(name));
}

void ep_add_columns(ep_columns *columns, const char *names)
{
    for (ep_view rest = ep_view_of(names); rest.start;)
        add_column(columns, ep_view_split(&rest, ' '));
}

void ep_columns_free(ep_columns *columns)
{
    ep_dictionary_free(&columns->names);
}

/* Whether a spreadsheet would run the text as a formula. */
static bool needs_guard(ep_view text)
{
    double value;
    text = ep_view_trim(text);
    return text.length > 1 && strchr("=+-@", text.start[0]) && !ep_read_decimal(text, '.', &value);
}

ep_view ep_unguarded(ep_view cell)
{
    ep_view rest = cell;
    return ep_view_take(&rest, "'") && needs_guard(rest) ? rest : cell;
}

static bool is_plain(ep_view text)
{
    for (size_t i = 0; i < text.length; i++) {
        signed char c = (signed char)text.start[i];
        if (c < ' ' || c == '"' || c == '\\' || c == ',' || c == ';' || c == '#' || c == 0x7f)
            return false;
    }
    return true;
}

/* Appends printable text, with `escape` before each of `specials`. */
static void add_escaped(ep_text *out, ep_view text, const char *specials, const char *escape)
{
    size_t start = 0;
    for (size_t i = 0; i < text.length; i++)
        if (text.start[i] && strchr(specials, text.start[i])) {
            ep_text_add_printable(out, (ep_view){text.start + start, i - start});
            ep_text_add(out, escape);
            start = i;
        }
    ep_text_add_printable(out, ep_view_after(text, start));
}

static void add_csv_text(ep_text *out, ep_view text)
{
    bool plain = is_plain(text), quoted = false;
    for (size_t i = 0; !plain && i < text.length; i++)
        quoted = quoted || strchr(i ? "\",;" : "\",;#", text.start[i]);
    if (quoted)
        ep_text_add(out, "\"");
    if (text.length && !ep_is_letter(text.start[0]) && needs_guard(text))
        ep_text_add(out, "'");
    if (plain)
        ep_text_add_view(out, text);
    else
        add_escaped(out, text, "\"", "\"");
    if (quoted)
        ep_text_add(out, "\"");
}

static void add_json_text(ep_text *out, ep_view text)
{
    ep_text_add(out, "\"");
    if (is_plain(text))
        ep_text_add_view(out, text);
    else
        add_escaped(out, text, "\"\\", "\\");
    ep_text_add(out, "\"");
}

void ep_write_csv_header(const ep_columns *columns, ep_text *text)
{
    for (size_t i = 0; i < columns->names.count; i++) {
        add_csv_text(text, ep_dictionary_key(&columns->names, i));
        ep_text_add(text, i + 1 < columns->names.count ? "," : "\n");
    }
}

static void begin_cell(ep_rows *rows)
{
    if (rows->columns->format != EP_JSON)
        return;
    ep_text_add(&rows->text, rows->column ? ", " : ",\n  {");
    add_json_text(&rows->text, ep_dictionary_key(&rows->columns->names, rows->column));
    ep_text_add(&rows->text, ": ");
}

static void end_cell(ep_rows *rows)
{
    bool last = ++rows->column == rows->columns->names.count;
    char end = EP_CELL_END;
    if (rows->columns->format == EP_CSV)
        end = last ? '\n' : ',';
    if (rows->columns->format == EP_JSON)
        end = last ? '}' : '\0';
    if (end)
        ep_text_add_view(&rows->text, (ep_view){&end, 1});
    if (last)
        rows->column = 0;
}

void ep_put_number(ep_rows *rows, double value)
{
    if (!isfinite(value)) {
        ep_put_text(rows, "");
        return;
    }
    begin_cell(rows);
    char *room = ep_text_room(&rows->text, EP_DECIMAL_SIZE);
    if (room)
        rows->text.length +=
            rows->columns->format == EP_TABLE ? ep_write_rounded(value, room) : ep_write_decimal(value, room);
    end_cell(rows);
}

void ep_put_draw(ep_rows *rows, double value)
{
    char plain[EP_DECIMAL_SIZE];
    if (rows->columns->format != EP_CSV || !isfinite(value)) {
        ep_put_number(rows, value);
        return;
    }
    ep_view digits = {plain, ep_write_decimal(value, plain)};
    if (memchr(digits.start, 'e', digits.length)) /* a number has one exponent only */
        ep_text_format(&rows->text, "%.*f", (int)fmax(0, 17 - floor(log10(fabs(value)))), value);
    else
        ep_text_add_view(&rows->text, digits);
    ep_text_add(&rows->text, EP_DRAW_MARK);
    end_cell(rows);
}

void ep_put_numbers(ep_rows *rows, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ep_put_number(rows, values[i]);
}

void ep_put_view(ep_rows *rows, ep_view text)
{
    begin_cell(rows);
    if (rows->columns->format == EP_CSV)
        add_csv_text(&rows->text, text);
    else if (rows->columns->format == EP_TABLE)
        ep_text_add_printable(&rows->text, text);
    else if (text.length)
        add_json_text(&rows->text, text);
    else
        ep_text_add(&rows->text, "null");
    end_cell(rows);
}

void ep_put_text(ep_rows *rows, const char *text)
{
    ep_put_view(rows, ep_view_of(text));
}

static void put_and_free(ep_rows *rows, ep_text *cell)
{
    ep_put_text(rows, ep_text_string(cell));
    rows->text.failed |= cell->failed;
    ep_text_free(cell);
}

void ep_put_note(ep_rows *rows, const ep_note *note)
{
    ep_text cell = {0};
    ep_write_note(note, rows->columns->language, &cell);
    put_and_free(rows, &cell);
}

void ep_put_flags(ep_rows *rows, const ep_note *note)
{
    ep_text cell = {0};
    ep_write_flags(note, &cell);
    put_and_free(rows, &cell);
}
