/* Reads the first rows with each possible separator, and takes the one that leaves the most rows whole. */
#include "table/delimiter.h"

#include "table/layout.h"
#include "table/words.h"

enum { TRIAL_ROWS = 200, PLAIN_SEQUENCE = 5 };

/* In order of preference. */
enum { TAB, SEMICOLON, BAR, COMMA, WIDE_SPACES, ANY_SPACES, NOTHING, CANDIDATES, UNDECIDED = -1 };

static const char delimiters[CANDIDATES] = {'\t',           ';', '|', ',', EP_WIDE_SPACES, EP_ANY_SPACES,
                                            EP_NO_DELIMITER};

/* Whether a header of two cells, or of one with a comma in it, is one name or two. */
typedef enum { TWO_NAMES, ONE_NAME, NAME_AND_UNIT } header_names;

/* How the first rows read with one delimiter. */
typedef struct {
    size_t rows;     /* with a number, and nothing that looks cut in the wrong place */
    size_t line;     /* of the first of them */
    size_t numbered; /* how many rows begin 1, 2, 3..., if all do */
    header_names names;
    bool has_header;  /* of any width */
    bool header_fits; /* as wide as the rows */
    bool has_point, header_is_quoted;
} trial;

static bool looks_whole(const ep_preview_row *row, char delimiter)
{
    if (!row->numbers || (delimiter != EP_NO_DELIMITER && row->row.fields < 2))
        return false;
    for (size_t i = 0; i + 1 < row->row.count; i++) {
        ep_view cell = row->row.cells[i];
        if (cell.length > 1 && strchr(",;", cell.start[cell.length - 1]))
            return false;
    }
    return true;
}

static bool header_fits(const ep_row *header, const ep_preview *preview, const ep_layout *layout,
                        char delimiter)
{
    size_t fitting = 0, rows = 0;
    for (size_t i = layout->first; i < layout->end; i++) {
        const ep_row *row = &preview->rows[i].row;
        rows += preview->rows[i].numbers > 0;
        fitting += preview->rows[i].numbers &&
                   (ep_is_aligned(delimiter) ? row->count == header->count : row->count <= header->fields);
    }
    return (header->fields > 1 || delimiter == EP_NO_DELIMITER) && 2 * fitting >= rows;
}

static header_names judge_names(const ep_row *header, const ep_read_options *options)
{
    ep_view unit, first = header->cells[0], second = ep_row_cell(header, 1);
    if (header->count == 1)
        return strstr(first.start, ", ") ? ONE_NAME : TWO_NAMES;
    if (header->count > 2 || !first.length || ep_is_numbering_name(first) ||
        (options->expected_name && ep_answers_to(second, ep_view_of(options->expected_name))))
        return TWO_NAMES;
    if (ep_is_digit(second.start[0]))
        return ep_is_digit(first.start[first.length - 1]) ? ONE_NAME : TWO_NAMES; /* "Rp0,2" */
    bool is_unit = !ep_split_unit(second, &unit).length || (second.length > 1 && ep_is_unit(second));
    return is_unit ? NAME_AND_UNIT : TWO_NAMES;
}

static trial judge(const ep_preview *preview, char delimiter, const ep_read_options *options)
{
    ep_layout layout = ep_find_layout(preview, options);
    trial result = {.has_header = layout.header != NULL};
    for (size_t i = layout.first; i < preview->count; i++)
        result.rows += looks_whole(&preview->rows[i], delimiter);
    if (layout.header) {
        result.header_fits = header_fits(&layout.header->row, preview, &layout, delimiter);
        result.header_is_quoted = layout.header->row.bad_quote;
        result.names = judge_names(&layout.header->row, options);
    }
    for (size_t i = layout.first; i < layout.end; i++) {
        const ep_row *row = &preview->rows[i].row;
        char *end;
        bool in_turn = strtoul(row->cells[0].start, &end, 10) == i - layout.first + 1 && !*end;
        result.numbered = in_turn && result.numbered == i - layout.first ? result.numbered + 1 : 0;
        result.has_point = result.has_point || strchr(row->cells[row->count - 1].start, '.');
        if (!result.line)
            result.line = row->line;
    }
    return result;
}

static int without_header(const trial *trials, int split, const ep_read_options *options)
{
    const trial *two = &trials[split];
    bool second_wanted = options->expected_name && strcmp(options->expected_name, "2") == 0;
    if (second_wanted && (split != COMMA || !trials[ANY_SPACES].rows))
        return split;
    if (two->numbered > 2 && (two->has_point || split != COMMA))
        return split;
    if (split != COMMA || two->has_point)
        return UNDECIDED;
    bool may_be_numbered =
        two->numbered >= PLAIN_SEQUENCE && options->decimal != ',' && !trials[ANY_SPACES].rows;
    return may_be_numbered ? UNDECIDED : NOTHING;
}

/* "514,2" or "1 514.2" on every line: one number or two? Returns the candidate, or UNDECIDED. */
static int one_column_or_two(const trial *trials, int split, const ep_read_options *options)
{
    const trial *two = &trials[split], *one = &trials[NOTHING];
    if (two->rows > one->rows)
        return split;
    if (two->header_fits && two->names == NAME_AND_UNIT && one->rows == two->rows) {
        if (two->numbered > 2 || one->header_is_quoted)
            return split;
        return split != COMMA || one->names == ONE_NAME ? NOTHING : UNDECIDED;
    }
    if (two->header_fits && two->names == TWO_NAMES) {
        if (one->rows > two->rows)
            return split == COMMA ? UNDECIDED : NOTHING;
        return split == COMMA || two->numbered > 1 ? split : UNDECIDED;
    }
    if (one->has_header || one->rows > two->rows)
        return NOTHING;
    return without_header(trials, split, options);
}

/* The best candidate, or UNDECIDED with the two that tie in `rivals`. */
static int choose(const trial *trials, const ep_read_options *options, int rivals[2])
{
    size_t most = 0;
    for (int i = 0; i < CANDIDATES; i++)
        most = trials[i].rows > most ? trials[i].rows : most;
    int best = NOTHING;
    for (int i = NOTHING - 1; i >= 0; i--) {
        bool serious = most ? 2 * trials[i].rows >= most : i <= COMMA && trials[i].header_fits;
        if (serious && (best == NOTHING || trials[i].header_fits || !trials[best].header_fits))
            best = i;
    }
    rivals[0] = best;
    rivals[1] = NOTHING;
    if (best == NOTHING || best < COMMA || !most)
        return best;
    if (2 * trials[NOTHING].rows >= most) {
        int verdict = trials[NOTHING].has_header && !trials[best].header_fits
                          ? NOTHING
                          : one_column_or_two(trials, best, options);
        if (verdict != NOTHING || best != COMMA || !trials[ANY_SPACES].rows)
            return verdict;
        rivals[0] = ANY_SPACES; /* the comma is decimal, but a space may still part two cells */
        return one_column_or_two(trials, ANY_SPACES, options);
    }
    rivals[1] = ANY_SPACES; /* "S1 514,2" */
    bool spaces_do_as_well = !trials[COMMA].header_fits && trials[ANY_SPACES].rows >= trials[COMMA].rows;
    return best == COMMA && spaces_do_as_well ? UNDECIDED : best;
}

static char declared_delimiter(ep_view head, ep_cursor *start)
{
    ep_view rest = head, line = ep_view_split(&rest, '\n');
    ep_view_take(&line, "\ufeff");
    ep_view_take(&line, "\"");
    if (!(ep_view_take(&line, "sep=") || ep_view_take(&line, "SEP=")) || !line.length ||
        (signed char)line.start[0] < 0)
        return 0;
    *start = (ep_cursor){rest.start ? head.length - rest.length : head.length, 1};
    return line.start[0];
}

static bool numbers_with_hashes(ep_view head)
{
    size_t lines = 0, hashed = 0;
    for (ep_view rest = head; rest.start;) {
        ep_view line = ep_view_split(&rest, '\n');
        lines += line.length > 0;
        hashed += line.length > 1 && line.start[0] == '#' && ep_is_digit(line.start[1]);
    }
    return 2 * hashed > lines;
}

static bool occurs(char delimiter, ep_view head)
{
    if (delimiter == EP_WIDE_SPACES)
        return memmem(head.start, head.length, "  ", 2) != NULL;
    return delimiter == EP_NO_DELIMITER || memchr(head.start, delimiter, head.length);
}

bool ep_find_delimiter(ep_splitter *splitter, ep_source *source, size_t limit, const ep_read_options *options,
                       ep_cursor *start, ep_error *error)
{
    ep_view head = {ep_source_window(source).start, limit};
    char given = declared_delimiter(head, start);
    if (source->book || options->delimiter)
        given = (char)(source->book ? EP_SHEET_CELLS : options->delimiter);
    splitter->hash_numbers = numbers_with_hashes(head);
    splitter->header_line = options->header_line;
    splitter->delimiter = given;
    if (given && given != EP_ANY_SPACES)
        return true;

    trial trials[CANDIDATES] = {{0}};
    for (int i = 0; i < CANDIDATES; i++) {
        head.start = ep_source_window(source).start;
        splitter->delimiter = delimiters[i];
        if ((given && !ep_is_aligned(delimiters[i])) || !occurs(delimiters[i], head))
            continue;
        ep_preview preview = {0};
        bool read = ep_preview_read(&preview, splitter, source, *start, TRIAL_ROWS + options->header_line,
                                    limit, error);
        if (read)
            trials[i] = judge(&preview, delimiters[i], options);
        ep_preview_free(&preview);
        /* Prose may have too many spaces for a row; that only rules spaces out. */
        if (!read && !(error->fault == EP_BAD_DATA && splitter->count > EP_MOST_COLUMNS &&
                       ep_is_aligned(delimiters[i])))
            return false;
    }
    int rivals[2], best = choose(trials, options, rivals);
    if (best == UNDECIDED)
        return EP_FAIL(
            error, EP_BAD_DATA,
            "%s:%zu: the cells could be parted by %s or by %s; give --delimiter %s or --delimiter %s",
            source->name, trials[rivals[0]].line, ep_delimiter_name(delimiters[rivals[0]]),
            ep_delimiter_name(delimiters[rivals[1]]), rivals[0] == COMMA ? "comma" : "space",
            rivals[1] == NOTHING ? "none" : "space");
    splitter->delimiter = (char)(given && best == NOTHING ? given : delimiters[best]);
    return true;
}
