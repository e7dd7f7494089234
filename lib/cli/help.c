/* --help and the man page, from the option tables. */
#include "cli/session.h"

#include "eprouvette.h"

enum { WIDTH = 79, HELP_COLUMN = 28 };

static void add_option(ep_text *text, const ep_option *option)
{
    size_t start = text->length;
    if (option->letter)
        ep_text_format(text, "  -%c, --%s", option->letter, option->name);
    else
        ep_text_format(text, "      --%s", option->name);
    if (option->argument)
        ep_text_format(text, " %s", option->argument);
    size_t used = text->length - start;
    ep_text_format(text, "%s%*s", used + 1 >= HELP_COLUMN ? "\n" : "",
                   (int)(used + 1 >= HELP_COLUMN ? HELP_COLUMN : HELP_COLUMN - used), "");
    ep_text_add_wrapped(text, option->help, HELP_COLUMN, HELP_COLUMN, WIDTH);
}

static const char *operands_of(const ep_tool *tool)
{
    return tool->operands ? tool->operands : "[FILE]...";
}

void ep_write_help(const ep_tool *tool, ep_text *text)
{
    ep_offer offers[EP_MOST_OPTIONS];
    ep_text others = {0};
    ep_text_format(text, "Usage: %s [OPTION]... %s\n", tool->name, operands_of(tool));
    ep_text_add_wrapped(text, tool->description, 0, 0, WIDTH);
    size_t count = ep_list_options(tool, offers);
    const char *heading = NULL;
    for (const ep_offer *offer = offers; offer < offers + count && offer->section != EP_HIDDEN_SECTION;
         offer++) {
        if (offer->section == EP_READING_SECTION ||
            (tool->rare_options && ep_view_among(ep_view_of(offer->option->name), tool->rare_options))) {
            ep_text_format(&others, "%s--%s", others.length ? " " : "", offer->option->name);
            continue;
        }
        if (offer->heading != heading)
            ep_text_format(text, "\n%s:\n", heading = offer->heading);
        add_option(text, offer->option);
    }
    ep_text_format(text, "\nMore options, which man %s explains:\n  ", tool->name);
    ep_text_add_wrapped(text, ep_text_string(&others), 2, 2, WIDTH);
    ep_text_add(text, "\nExamples:\n");
    for (ep_view rest = ep_view_of(tool->examples); rest.start;) {
        ep_view line = ep_view_split(&rest, '\n');
        ep_text_format(text, "  %.*s\n", (int)line.length, line.start);
    }
    text->failed |= others.failed;
    ep_text_free(&others);
}

static void add_roff(ep_text *text, const char *before, ep_view words, const char *after)
{
    static const char specials[] = "-\\^~'", *const escapes[] = {"\\-", "\\e", "\\(ha", "\\(ti", "\\(aq"};
    ep_text_format(text, "%s\\&", before);
    while (words.length) {
        uint32_t code;
        int length = ep_utf8_decode(words, &code);
        const char *special = code < 0x80 ? strchr(specials, (int)code) : NULL;
        if (code >= 0x80)
            ep_text_format(text, "\\[u%04X]", code);
        else if (special)
            ep_text_add(text, escapes[special - specials]);
        else
            ep_text_add_view(text, (ep_view){words.start, 1});
        words = ep_view_after(words, length > 0 ? (size_t)length : 1);
    }
    ep_text_add(text, after);
}

void ep_write_manual(const ep_tool *tool, ep_text *text)
{
    ep_offer offers[EP_MOST_OPTIONS];
    ep_text_format(text,
                   ".TH %s 1 " EPROUVETTE_DATE " \"eprouvette " EPROUVETTE_VERSION
                   "\" \"User Commands\"\n.SH NAME\n%s \\- ",
                   tool->name, tool->name);
    add_roff(text, "", ep_view_of(tool->purpose), "\n.SH SYNOPSIS\n");
    ep_text_format(text, ".B %s\n[OPTION]... %s\n", tool->name, operands_of(tool));
    add_roff(text, ".SH DESCRIPTION\n", ep_view_of(tool->description),
             "\n.PP\nWith no FILE, or with \\-, standard input is read. Several files are one campaign.\nA "
             "probability may be typed 0.05, 5% or 1e\\-6.\n.SH OPTIONS\n");
    size_t count = ep_list_options(tool, offers);
    for (size_t i = 0; i < count && offers[i].section != EP_HIDDEN_SECTION; i++) {
        const ep_option *option = offers[i].option;
        if (i ? offers[i].heading != offers[i - 1].heading : tool->first_options != NULL)
            ep_text_format(text, ".SS %s\n", offers[i].heading);
        ep_text_add(text, ".TP\n\\fB");
        if (option->letter)
            ep_text_format(text, "\\-%c, ", option->letter);
        add_roff(text, "\\-\\-", ep_view_of(option->name), "\\fR");
        add_roff(text, " ", ep_view_of(option->argument ? option->argument : ""), "\n");
        add_roff(text, "", ep_view_of(option->help), "\n");
    }
    if (tool->columns)
        ep_text_add(text, ".SH COLUMNS\nRows begin with the columns of their group. Find columns by name: "
                          "later releases may add some.\n");
    for (ep_view rest = {tool->columns, tool->columns ? strlen(tool->columns) : 0}; rest.start;) {
        ep_view meaning = ep_view_split(&rest, '\n');
        add_roff(text, ".TP\n\\fB", ep_view_split(&meaning, ':'), "\\fR\n");
        add_roff(text, "", ep_view_trim(meaning), "\n");
    }
    ep_text_add(text, ".SH EXIT STATUS\n0 when done, 1 for bad data or when nothing has a result, 2 for a "
                      "wrong call, 3 with \\-\\-strict when a result has a grave flag.\n.SH EXAMPLES\n.nf\n");
    for (ep_view rest = ep_view_of(tool->examples); rest.start;)
        add_roff(text, "", ep_view_split(&rest, '\n'), "\n");
    ep_text_add(text, ".fi\n.SH SEE ALSO\nThe manual, installed under share/doc/eprouvette.\n");
}
