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

static bool take_date_order(const ep_option *option, const char *text, void *target, ep_error *error)
{
    *(char *)target = (char)(*text | 0x20);
    return ep_view_among(ep_view_of(text), "dmy|mdy") ||
           EP_FAIL(error, EP_BAD_CALL, "--%s takes dmy or mdy, not '%.60s'", option->name, text);
}

static bool take_picture(const ep_option *option, const char *text, void *target, ep_error *error)
{
    ep_picture picture;
    return ep_picture_of(text, &picture, error) && ep_take_text(option, text, target, error);
}

#define AT(member) offsetof(ep_session, member)

/* A row is an option, or else the heading of the section that the rows below it belong to. */
static const struct {
    unsigned needs; /* the EP_TAKES_ bit of the tools that take the option; 0 if all do */
    ep_section heading;
    ep_option option;
} shared[] = {
    {.heading = EP_DATA_SECTION},
    {EP_TAKES_COLUMNS, .option = {"column", 'c', "COL", ep_take_names, AT(selection.columns),
                                  "the measured column, by name or number; may be repeated"}},
    {EP_TAKES_COLUMNS, .option = {"by", 'b', "COL", ep_take_names, AT(selection.by),
                                  "a result per group; also @column, @row, @file, @sheet"}},
    {EP_TAKES_BATCH,
     .option = {"batch", 0, "COL", ep_take_text, AT(selection.batch), "batches within a group"}},
    {EP_TAKES_MODE,
     .option = {"mode", 0, "COL", ep_take_text, AT(selection.mode), "the flaw that broke each specimen"}},
    {EP_TAKES_COUNT, .option = {"count", 0, "COL", ep_take_text, AT(selection.count),
                                "each row stands for this many specimens"}},
    {EP_TAKES_CENSORED, .option = {"censored", 0, "COL[=TEXT]", ep_take_text, AT(selection.censored),
                                   "survivors, marked 1, yes, runout... or TEXT"}},
    {EP_TAKES_UPPER, .option = {"upper", 0, "COL", ep_take_text, AT(selection.upper),
                                "upper edges of classes; --column has the lower"}},
    {EP_TAKES_PROOF_LOAD, .option = {"proof-load", 0, "X", ep_take_number, AT(selection.proof_load),
                                     "weaker specimens were removed before testing"}},
    {EP_TAKES_RESOLUTION, .option = {"resolution", 0, "H", ep_take_nonnegative, AT(selection.resolution),
                                     "values were rounded to H (default: from the ties)"}},
    {.heading = EP_OUTPUT_SECTION},
    {EP_TAKES_CONFIDENCE,
     .option = {"confidence", 0, "C", ep_take_probability, AT(confidence), "of the intervals (default 95%)"}},
    {EP_TAKES_FORMAT, .option = {"format", 0, "csv|table|json", ep_take_choice, AT(format),
                                 "default: table on a terminal, else csv"}},
    {.option = {"plot", 'o', "FILE", take_picture, AT(plot), "draw the result: .svg, .png or .pdf"}},
    {.option = {"title", 0, "TEXT", ep_take_text, AT(figure.title), "of the picture"}},
    {.option = {"xlabel", 0, "TEXT", ep_take_text, AT(figure.x_label), "of its horizontal axis"}},
    {.option = {"lang", 0, EP_LANGUAGE_NAMES, ep_take_choice, AT(language), "of notes and pictures"}},
    {.option = {"strict", 0, NULL, ep_take_switch, AT(strict), "exit with 3 if a result has a grave flag"}},
    {.heading = EP_READING_SECTION},
    {.option = {"where", 0, "COL=TEXT", ep_take_names, AT(input.options.conditions),
                "keep these rows; also !=, <, <=, >, >=, and ~ for contains; may be repeated"}},
    {.option = {"dates", 0, "dmy|mdy", take_date_order, AT(input.options.date_order),
                "for --where: the order of day and month, if the dates do not show it"}},
    {.option = {"sheet", 0, "NAME|N", ep_take_names, AT(input.options.sheets),
                "of a workbook; may be repeated"}},
    {.option = {"delimiter", 0, "D", take_delimiter, AT(input.options.delimiter),
                "comma, semicolon, tab, bar, space, none, or one sign"}},
    {.option = {"decimal", 0, "point|comma", take_decimal, AT(input.options.decimal), "the decimal mark"}},
    {.option = {"encoding", 0, "NAME", ep_take_text, AT(input.options.encoding), "any that iconv knows"}},
    {.option = {"header-line", 0, "N", ep_take_whole, AT(header_line), "the line of the columns' names"}},
    {.option = {"no-header", 0, NULL, ep_take_switch, AT(input.options.no_header), "the first row is data"}},
    {.option = {"all-rows", 0, NULL, ep_take_switch, AT(input.options.all_rows),
                "take no row for a summary"}},
    {.option = {"skip-bad", 0, NULL, ep_take_switch, AT(input.options.skip_bad),
                "list the rows that cannot be read, and go on"}},
    {.option = {"verbose", 0, NULL, ep_take_switch, AT(verbose), "say what was detected"}},
    {.option = {"seed", 0, "N", ep_take_natural, AT(seed), "of simulated samples and p-values (default 0)"}},
    {.option = {"threads", 0, "N", ep_take_whole, AT(threads),
                "default: all processors; it changes no result"}},
    {.option = {"help", 'h', NULL, ep_take_switch, AT(wants_help), "print a summary"}},
    {.option = {"version", 0, NULL, ep_take_switch, AT(wants_version), "print the version"}},
    {.heading = EP_HIDDEN_SECTION},
    {.option = {"man", 0, NULL, ep_take_switch, AT(wants_manual), "print the man page in roff"}},
};

size_t ep_list_options(const ep_tool *tool, ep_offer offers[EP_MOST_OPTIONS])
{
    static const char *const headings[] = {"Options", "Specimens", "Output", "Reading and other options", ""};
    const char *heading = headings[EP_TOOL_SECTION];
    size_t count = 0;
    for (int list = 0; list < 2; list++)
        for (const ep_option *own = list ? tool->options : tool->first_options;
             own && own->name && count + EP_COUNT(shared) < EP_MOST_OPTIONS; own++)
            if (*own->name)
                offers[count++] = (ep_offer){own, EP_TOOL_SECTION, heading};
            else
                heading = own->help;
    ep_section section = EP_TOOL_SECTION;
    for (size_t i = 0; i < EP_COUNT(shared); i++)
        if (!shared[i].option.name)
            section = shared[i].heading;
        else if ((tool->takes & shared[i].needs) == shared[i].needs &&
                 !(tool->writes_page && shared[i].option.parse == take_picture))
            offers[count++] = (ep_offer){&shared[i].option, section, headings[section]};
    return count;
}

bool ep_is_shared_option(ep_view name, int letter)
{
    for (size_t i = 0; i < EP_COUNT(shared); i++)
        if (letter ? shared[i].option.letter == letter
                   : shared[i].option.name && ep_view_equal(name, ep_view_of(shared[i].option.name)))
            return true;
    return false;
}
