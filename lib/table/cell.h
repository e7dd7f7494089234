/* Numbers as people type them in a cell or an option. */
#ifndef EP_TABLE_CELL_H
#define EP_TABLE_CELL_H

#include "base/text.h"

typedef struct {
    double value;
    char relation; /* '<', '>' or 0 */
    ep_view unit;  /* typed after the value, or empty */
} ep_number;

/* Reads a cell whose decimal mark is `mark`, with any thousands marks, relation and unit. */
bool ep_read_cell(ep_view cell, char mark, ep_number *number);

/* A cell read with each mark. One such as 1,250 is "doubtful": it reads with both, differently. */
typedef struct {
    ep_number point, comma;
    bool as_point, as_comma, doubtful;
} ep_readings;

ep_readings ep_read_both_ways(ep_view cell);

/* Whether the cell is a number with either mark. */
bool ep_is_number(ep_view cell);

/* Whether the cell is a number, or a mistyped one. */
bool ep_is_mostly_digits(ep_view cell);

/* As a code such as 007 has. */
static inline bool ep_has_leading_zero(ep_view cell)
{
    return cell.length > 1 && cell.start[0] == '0' && ep_is_digit(cell.start[1]);
}

/* A simulated value ends so. It is the same number to any program, so that a bare column of draws stays one,
   and no instrument or spreadsheet writes it. */
#define EP_DRAW_MARK "e-0"

static inline bool ep_is_draw(ep_view cell)
{
    size_t length = sizeof EP_DRAW_MARK - 1;
    return cell.length > length && memcmp(cell.start + cell.length - length, EP_DRAW_MARK, length) == 0;
}

#endif
