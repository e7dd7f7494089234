#include "workbook/grid.h"

#include "base/memory.h"
#include "numeric/decimal.h"

#include <math.h>

#define MOST_TEXT ((uint64_t)2 << 30)

enum { MOST_MERGED = 1 << 23, MOST_REPEATED_BYTES = 64 << 20, MOST_LINE_BYTES = 16 << 20 };

static int by_first_row(const void *a, const void *b)
{
    const ep_merged *one = a, *other = b;
    return (one->row > other->row) - (one->row < other->row);
}

void ep_grid_mark_columns(ep_grid *grid, size_t first, size_t last, unsigned mark)
{
    for (size_t column = first; column <= last && column < EP_SHEET_COLUMNS; column++)
        grid->marks[column] |= (uint8_t)mark;
}

void ep_grid_merge(ep_grid *grid, ep_merged range)
{
    if (range.last_row < range.row || range.last_column < range.column ||
        range.last_column >= EP_SHEET_COLUMNS ||
        (range.last_row == range.row && range.last_column == range.column))
        return;
    if (!grid->covering)
        grid->covering = ep_allocate_zeros(EP_SHEET_COLUMNS, sizeof *grid->covering);
    grid->merged_columns += range.last_column - range.column + 1;
    if (!grid->covering || grid->merged_columns > MOST_MERGED ||
        !EP_RESERVE(grid->merged, grid->merged_capacity, grid->merged_count + 1)) {
        grid->fault = "too many merged cells";
        return;
    }
    grid->unsorted |= grid->merged_count && range.row < grid->merged[grid->merged_count - 1].row;
    grid->merged[grid->merged_count++] = range;
}

/* Whether a merged cell reaches into the current row. */
static bool follow_merged(ep_grid *grid)
{
    if (grid->find_merged && (grid->filled < grid->filled_above || grid->pattern_above & ~grid->pattern)) {
        grid->find_merged(grid, grid->context);
        grid->find_merged = NULL;
    }
    if (grid->unsorted)
        qsort(grid->merged + grid->begun, grid->merged_count - grid->begun, sizeof *grid->merged,
              by_first_row);
    grid->unsorted = false;
    for (; grid->begun < grid->merged_count && grid->merged[grid->begun].row <= grid->row; grid->begun++) {
        ep_merged range = grid->merged[grid->begun];
        range.last_row++;
        for (size_t column = range.column; column <= range.last_column; column++)
            grid->covering[column] = range;
        grid->merged_rows = range.last_row > grid->merged_rows ? range.last_row : grid->merged_rows;
    }
    return grid->row < grid->merged_rows;
}

/* A value that a merge hides gives way to the one that is shown above it, or to nothing. */
static void apply_merged(ep_grid *grid)
{
    ep_text filled = {0};
    ep_view own = {ep_text_string(&grid->line), grid->line.length},
            above = {ep_text_string(&grid->above), grid->above.length};
    for (size_t column = 0; own.start || above.start; column++) {
        ep_view cell = own.start ? ep_view_split(&own, EP_SHEET_CELLS) : ep_view_of("");
        ep_view upper = above.start ? ep_view_split(&above, EP_SHEET_CELLS) : ep_view_of("");
        const ep_merged *range = &grid->covering[column];
        bool covered = grid->row < range->last_row && (grid->row > range->row || column > range->column);
        if (covered)
            cell = column == range->column ? upper : ep_view_of("");
        ep_text_add(&filled, (const char[]){column ? EP_SHEET_CELLS : 0, 0});
        ep_text_add(
            &filled,
            (const char[]){covered && cell.length && *cell.start != EP_MERGED_COPY ? EP_MERGED_COPY : 0, 0});
        ep_text_add_view(&filled, cell);
    }
    while (filled.length && filled.bytes[filled.length - 1] == EP_SHEET_CELLS)
        filled.length--;
    filled.failed |= grid->line.failed;
    ep_text_free(&grid->line);
    grid->line = filled;
}

static void write_line(ep_grid *grid, const ep_text *line)
{
    if ((grid->bytes += line->length) > MOST_TEXT)
        grid->fault = "a sheet has more than the limit of 2 GiB of text";
    ep_text_add_view(grid->lines, (ep_view){ep_text_string(line), line->length});
    ep_text_add_view(grid->lines, (ep_view){"\n", 1});
    grid->row++;
}

static void end_row(ep_grid *grid)
{
    if (follow_merged(grid))
        apply_merged(grid);
    write_line(grid, &grid->line);
    ep_text done = grid->line;
    grid->line = (ep_text){grid->above.bytes, 0, grid->above.capacity, done.failed};
    grid->above = done;
    grid->filled_above = grid->filled;
    grid->pattern_above = grid->pattern;
    grid->columns = grid->filled = 0;
    grid->pattern = 0;
}

void ep_grid_put_text(ep_grid *grid, size_t row, size_t column, ep_view text)
{
    if (!text.length || grid->fault)
        return;
    if (row >= EP_SHEET_ROWS || column >= EP_SHEET_COLUMNS || text.length > EP_MOST_CELL_BYTES ||
        grid->line.length > MOST_LINE_BYTES)
        grid->fault = "a cell is too long, or outside the sheet";
    else if (row < grid->row || (row == grid->row && column < grid->columns))
        grid->fault = "its cells are out of order";
    while (!grid->fault && grid->row < row)
        end_row(grid);
    size_t skipped = column + (grid->columns > 0) - grid->columns;
    char *room = grid->fault ? NULL : ep_text_room(&grid->line, skipped + text.length);
    if (!room)
        return;
    memset(room, EP_SHEET_CELLS, skipped);
    for (size_t i = 0; i < text.length; i++)
        room[skipped + i] = (char)((unsigned char)text.start[i] < ' ' ? ' ' : text.start[i]);
    grid->line.length += skipped + text.length;
    grid->hidden_rows += grid->hidden && !grid->filled;
    grid->columns = column + 1;
    grid->filled++;
    grid->pattern |= (uint64_t)1 << column % 64;
}

/* In 12.345 the point could part thousands, and in 12.3450 it cannot. Returns the new length. */
static size_t settle_point(char *digits, size_t length)
{
    size_t sign = digits[0] == '-';
    if (length > 4 + sign && length < 8 + sign && digits[length - 4] == '.' && digits[sign] != '0' &&
        !memchr(digits, 'e', length))
        digits[length++] = '0';
    return length;
}

static void put_digits(ep_grid *grid, size_t row, size_t column, char *digits, size_t length)
{
    ep_grid_put_text(grid, row, column, (ep_view){digits, settle_point(digits, length)});
}

void ep_grid_put_duration(ep_grid *grid, size_t row, size_t column, double seconds)
{
    char digits[EP_DECIMAL_SIZE + sizeof " h"] = "";
    size_t length = settle_point(digits, ep_write_decimal(round(1000 * seconds) / 3.6e6, digits));
    memcpy(digits + length, " h", sizeof " h");
    ep_grid_put_text(grid, row, column, ep_view_of(digits));
}

void ep_grid_put_number(ep_grid *grid, size_t row, size_t column, double value)
{
    if (isfinite(value)) {
        char digits[EP_DECIMAL_SIZE] = "";
        put_digits(grid, row, column, digits, ep_write_decimal(value, digits));
    } else {
        ep_grid_put_text(grid, row, column, ep_view_of("#NUM!"));
    }
}

void ep_grid_put_decimal(ep_grid *grid, size_t row, size_t column, ep_view text)
{
    double value;
    if (text.length && text.length < 16 && !memchr(text.start, 'E', text.length)) {
        char digits[EP_DECIMAL_SIZE];
        put_digits(grid, row, column, memcpy(digits, text.start, text.length), text.length);
    } else if (ep_read_decimal(text, '.', &value)) { /* 0.10000000000000001 is 0.1 */
        ep_grid_put_number(grid, row, column, value);
    } else {
        ep_grid_put_text(grid, row, column, text);
    }
}

void ep_grid_repeat_row(ep_grid *grid, size_t times)
{
    if (times > EP_SHEET_ROWS || (uint64_t)times * grid->line.length > MOST_REPEATED_BYTES)
        grid->fault = "a row is repeated past the limit of 64 MiB";
    if (!times || grid->fault)
        return;
    end_row(grid);
    for (size_t i = 0; i < times; i++)
        write_line(grid, &grid->above);
    grid->hidden_rows += grid->hidden ? times : 0;
}

void ep_grid_finish(ep_grid *grid)
{
    if (grid->filled && !grid->fault)
        end_row(grid);
}

void ep_grid_free(ep_grid *grid)
{
    ep_text_free(&grid->line);
    ep_text_free(&grid->above);
    free(grid->merged);
    free(grid->covering);
    *grid = (ep_grid){0};
}
