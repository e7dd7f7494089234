/* The options that several tools take. */
#include "cli/session.h"

#include "base/memory.h"
#include "plot/gnuplot.h"

static bool take_delimiter(const ep_option *option, const char *text, void *target, ep_error *error)
{
    static const struct {
        const char *names;
        char delimiter;
    } known[] = {{"comma", ','},
                 {"semicolon", ';'},
                 {"tab|\\t", '\t'},
                 {"bar|pipe", '|'},
                 {"space|spaces", EP_ANY_SPACES},
                 {"none", EP_NO_DELIMITER}};
    char *delimiter = target;
    *delimiter =
        (char)(strlen(text) == 1 && !ep_is_digit(*text) && !ep_is_letter(*text) && !strchr("\"\r\n", *text)
                   ? *text
                   : 0);
    for (size_t i = 0; i < EP_COUNT(known); i++)
        if (ep_view_among(ep_view_of(text), known[i].names))
            *delimiter = known[i].delimiter;
    return *delimiter ||
           EP_FAIL(error, EP_BAD_CALL,
                   "--%s takes comma, semicolon, tab, bar, space, none or one sign, not '%.60s'",
                   option->name, text);
}

static bool take_decimal(const ep_option *option, const char *text, void *target, ep_error *error)
{
    char *mark = target;
    *mark = 0;
    if (ep_view_among(ep_view_of(text), ".|point|dot|period"))
        *mark = '.';
    if (ep_view_among(ep_view_of(text), ",|comma"))
        *mark = ',';
    return *mark || EP_FAIL(error, EP_BAD_CALL, "--%s takes point or comma, not '%.60s'", option->name, text);
}

static bool take_picture(const ep_option *option, const char *text, void *target, ep_error *error)
{
    ep_picture picture;
    return ep_picture_of(text, &picture, error) && ep_take_text(option, text, target, error);
}

#define AT(member) offsetof(ep_session, member)

static const struct {
    unsigned needs;
    ep_section section;
    ep_option option;
} shared[] = {
    {EP_TAKES_COLUMNS,
     EP_DATA_SECTION,
     {"column", 'c', "COL", ep_take_names, AT(selection.columns),
      "the measured column, by name or number; may be repeated"}},
    {EP_TAKES_COLUMNS,
     EP_DATA_SECTION,
     {"by", 'b', "COL", ep_take_names, AT(selection.by),
      "a result per group; also @column, @row, @file, @sheet"}},
    {EP_TAKES_BATCH,
     EP_DATA_SECTION,
     {"batch", 0, "COL", ep_take_text, AT(selection.batch), "batches within a group"}},
    {EP_TAKES_MODE,
     EP_DATA_SECTION,
     {"mode", 0, "COL", ep_take_text, AT(selection.mode), "the flaw that broke each specimen"}},
    {EP_TAKES_COUNT,
     EP_DATA_SECTION,
     {"count", 0, "COL", ep_take_text, AT(selection.count), "each row stands for this many specimens"}},
    {EP_TAKES_CENSORED,
     EP_DATA_SECTION,
     {"censored", 0, "COL[=TEXT]", ep_take_text, AT(selection.censored),
      "survivors, marked 1, yes, runout... or TEXT"}},
    {EP_TAKES_UPPER,
     EP_DATA_SECTION,
     {"upper", 0, "COL", ep_take_text, AT(selection.upper),
      "upper edges of classes; --column has the lower"}},
    {EP_TAKES_PROOF_LOAD,
     EP_DATA_SECTION,
     {"proof-load", 0, "X", ep_take_number, AT(selection.proof_load),
      "weaker specimens were removed before testing"}},
    {EP_TAKES_RESOLUTION,
     EP_DATA_SECTION,
     {"resolution", 0, "H", ep_take_nonnegative, AT(selection.resolution),
      "values were rounded to H (default: from the ties)"}},
    {EP_TAKES_CONFIDENCE,
     EP_OUTPUT_SECTION,
     {"confidence", 0, "C", ep_take_probability, AT(confidence), "of the intervals (default 95%)"}},
    {EP_TAKES_FORMAT,
     EP_OUTPUT_SECTION,
     {"format", 0, "csv|table|json", ep_take_choice, AT(format), "default: table on a terminal, else csv"}},
    {0,
     EP_OUTPUT_SECTION,
     {"plot", 'o', "FILE", take_picture, AT(plot), "draw the result: .svg, .png or .pdf"}},
    {0, EP_OUTPUT_SECTION, {"title", 0, "TEXT", ep_take_text, AT(figure.title), "of the picture"}},
    {0, EP_OUTPUT_SECTION, {"xlabel", 0, "TEXT", ep_take_text, AT(figure.x_label), "of its horizontal axis"}},
    {0,
     EP_OUTPUT_SECTION,
     {"lang", 0, EP_LANGUAGE_NAMES, ep_take_choice, AT(language), "of notes and pictures"}},
    {0,
     EP_OUTPUT_SECTION,
     {"strict", 0, NULL, ep_take_switch, AT(strict), "exit with 3 if a result has a grave flag"}},
    {0,
     EP_READING_SECTION,
     {"where", 0, "COL=TEXT", ep_take_names, AT(input.options.conditions),
      "keep these rows; also !=, <, <=, >, >=; may be repeated"}},
    {0,
     EP_READING_SECTION,
     {"sheet", 0, "NAME|N", ep_take_names, AT(input.options.sheets), "of a workbook; may be repeated"}},
    {0,
     EP_READING_SECTION,
     {"delimiter", 0, "D", take_delimiter, AT(input.options.delimiter),
      "comma, semicolon, tab, bar, space, none, or one sign"}},
    {0,
     EP_READING_SECTION,
     {"decimal", 0, "point|comma", take_decimal, AT(input.options.decimal), "the decimal mark"}},
    {0,
     EP_READING_SECTION,
     {"encoding", 0, "NAME", ep_take_text, AT(input.options.encoding), "any that iconv knows"}},
    {0,
     EP_READING_SECTION,
     {"header-line", 0, "N", ep_take_whole, AT(header_line), "the line of the columns' names"}},
    {0,
     EP_READING_SECTION,
     {"no-header", 0, NULL, ep_take_switch, AT(input.options.no_header), "the first row is data"}},
    {0,
     EP_READING_SECTION,
     {"all-rows", 0, NULL, ep_take_switch, AT(input.options.all_rows), "take no row for a summary"}},
    {0,
     EP_READING_SECTION,
     {"skip-bad", 0, NULL, ep_take_switch, AT(input.options.skip_bad),
      "list the rows that cannot be read, and go on"}},
    {0, EP_READING_SECTION, {"verbose", 0, NULL, ep_take_switch, AT(verbose), "say what was detected"}},
    {0,
     EP_READING_SECTION,
     {"seed", 0, "N", ep_take_natural, AT(seed), "of simulated samples and p-values (default 0)"}},
    {0,
     EP_READING_SECTION,
     {"threads", 0, "N", ep_take_whole, AT(threads), "default: all processors; it changes no result"}},
    {0, EP_READING_SECTION, {"help", 'h', NULL, ep_take_switch, AT(wants_help), "print a summary"}},
    {0, EP_READING_SECTION, {"version", 0, NULL, ep_take_switch, AT(wants_version), "print the version"}},
    {0, EP_HIDDEN_SECTION, {"man", 0, NULL, ep_take_switch, AT(wants_manual), "print the man page in roff"}},
};

size_t ep_list_options(const ep_tool *tool, ep_offer offers[EP_MOST_OPTIONS])
{
    size_t count = 0;
    for (int list = 0; list < 2; list++)
        for (const ep_option *own = list ? tool->options : tool->first_options;
             own && own->name && count + EP_COUNT(shared) < EP_MOST_OPTIONS; own++)
            offers[count++] = (ep_offer){own, EP_TOOL_SECTION};
    for (size_t i = 0; i < EP_COUNT(shared); i++)
        if ((tool->takes & shared[i].needs) == shared[i].needs &&
            !(tool->writes_page && shared[i].option.parse == take_picture))
            offers[count++] = (ep_offer){&shared[i].option, shared[i].section};
    return count;
}

bool ep_is_shared_option(ep_view name, int letter)
{
    for (size_t i = 0; i < EP_COUNT(shared); i++)
        if (letter ? shared[i].option.letter == letter
                   : ep_view_equal(name, ep_view_of(shared[i].option.name)))
            return true;
    return false;
}
