/* Parses the command line by the option tables, and answers what was given. */
#include "cli/session.h"

#include "base/memory.h"
#include "table/words.h"

#include <getopt.h>
#include <sys/stat.h>

/* getopt_long returns this plus the option's place. */
enum { FIRST_LONG = 256 };

typedef struct {
    ep_offer offers[EP_MOST_OPTIONS];
    size_t count;
    struct option long_options[EP_MOST_OPTIONS + 1];
    char letters[2 * EP_MOST_OPTIONS + 2];
} grammar;

static void build_grammar(const ep_tool *tool, grammar *known)
{
    *known = (grammar){.letters = ":"};
    known->count = ep_list_options(tool, known->offers);
    for (size_t i = 0, length = 1; i < known->count; i++) {
        const ep_option *option = known->offers[i].option;
        known->long_options[i] = (struct option){
            option->name, option->argument ? required_argument : no_argument, NULL, FIRST_LONG + (int)i};
        if (option->letter)
            known->letters[length++] = option->letter;
        if (option->letter && option->argument)
            known->letters[length++] = ':';
    }
}

static const ep_offer *offer_for(const grammar *known, int code)
{
    for (size_t i = 0; i < known->count; i++)
        if (code == FIRST_LONG + (int)i || (code && code == known->offers[i].option->letter))
            return &known->offers[i];
    return NULL;
}

static ep_view typed_name(const char *word)
{
    ep_view rest = ep_view_of(word);
    ep_view_take(&rest, "--");
    return ep_view_split(&rest, '=');
}

static bool refuse_unknown(const grammar *known, ep_view name, int letter, ep_error *error)
{
    const char *verdict =
        ep_is_shared_option(name, letter) ? "this tool cannot honour" : "there is no option";
    if (letter)
        return EP_FAIL(error, EP_BAD_CALL, "%s -%c; see --help", verdict, letter);
    ep_folded typed = ep_fold(name);
    const char *nearest = "help";
    size_t least = ep_is_shared_option(name, 0) ? 0 : 3;
    for (size_t i = 0; i < known->count; i++) {
        ep_folded other = ep_fold(ep_view_of(known->offers[i].option->name));
        size_t distance =
            strncmp(other.text, typed.text, strlen(typed.text)) == 0 ? 1 : ep_edit_distance(&typed, &other);
        nearest = distance < least ? known->offers[i].option->name : nearest;
        least = distance < least ? distance : least;
    }
    return EP_FAIL(error, EP_BAD_CALL, "%s --%.*s; try --%s", verdict, EP_SHOWN(name), nearest);
}

static bool take_option(ep_session *session, void *settings, const ep_offer *offer, ep_error *error)
{
    const ep_option *option = offer->option;
    if (ep_given(session, option->name) && !ep_option_repeats(option))
        return EP_FAIL(error, EP_BAD_CALL, "--%s is given twice", option->name);
    if (!EP_RESERVE(session->given, session->given_capacity, session->given_count + 1))
        return EP_NO_MEMORY(error);
    session->given[session->given_count++] = (ep_argument){option, option->argument ? optarg : NULL};
    return option->parse(option, optarg,
                         (char *)(offer->section == EP_TOOL_SECTION ? settings : session) + option->offset,
                         error);
}

bool ep_parse_arguments(ep_session *session, void *settings, int argc, char **argv, ep_error *error)
{
    grammar known;
    build_grammar(session->tool, &known);
    for (int code; (code = getopt_long(argc, argv, known.letters, known.long_options, NULL)) != -1;) {
        const ep_offer *offer = offer_for(&known, code == ':' || code == '?' ? optopt : code);
        ep_view typed = typed_name(argv[optind - 1 - (optarg == argv[optind - 1])]);
        if (!offer)
            return refuse_unknown(&known, typed, optopt, error);
        if (code == ':' || code == '?')
            return EP_FAIL(error, EP_BAD_CALL, "--%s %s", offer->option->name,
                           code == ':' ? "needs a value" : "takes no value");
        /* An abbreviation would break as soon as a later release adds an option that begins alike. */
        if (code >= FIRST_LONG && !ep_view_equal(typed, ep_view_of(offer->option->name)))
            return refuse_unknown(&known, typed, 0, error);
        if (!take_option(session, settings, offer, error))
            return false;
    }
    session->input.paths = (const char *const *)argv + optind;
    session->input.path_count = (size_t)(argc - optind);
    return true;
}

const char *ep_given(const ep_session *session, const char *names)
{
    for (size_t i = 0; i < session->given_count; i++)
        if (ep_view_among(ep_view_of(session->given[i].option->name), names))
            return session->given[i].option->name;
    return NULL;
}

bool ep_refuse(const ep_session *session, const char *names, const char *reason, ep_error *error)
{
    const char *given = ep_given(session, names);
    return !given || EP_FAIL(error, EP_BAD_CALL, "--%s %s", given, reason);
}

bool ep_exclude(const ep_session *session, const char *name, const char *others, const char *reason,
                ep_error *error)
{
    const char *first = ep_given(session, name), *second = ep_given(session, others);
    return !first || !second ||
           EP_FAIL(error, EP_BAD_CALL, "--%s and --%s do not go together: %s", first, second, reason);
}

bool ep_require(const ep_session *session, const char *name, const char *needed, ep_error *error)
{
    const char *given = ep_given(session, name);
    return !given || ep_given(session, needed) ||
           EP_FAIL(error, EP_BAD_CALL, "--%s needs --%.*s", given, (int)strcspn(needed, "|"), needed);
}

static bool is_file(const char *path, const struct stat *file)
{
    struct stat other;
    return stat(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &other) == 0 && other.st_dev == file->st_dev &&
           other.st_ino == file->st_ino;
}

bool ep_refuse_overwriting(const ep_session *session, const char *path, ep_error *error)
{
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode))
        return true;
    bool is_read = is_file("-", &file);
    for (size_t i = 0; i < session->input.path_count; i++)
        is_read = is_read || is_file(session->input.paths[i], &file);
    for (const ep_argument *own = session->given; own < session->given + session->given_count; own++)
        is_read = is_read || (own->text && own->text != path &&
                              !ep_view_among(ep_view_of(own->option->name), "title|xlabel") &&
                              is_file(own->text, &file));
    return !is_read ||
           EP_FAIL(error, EP_BAD_CALL, "%s is read by this command, and -o would overwrite it", path);
}

bool ep_refuse_input(const ep_session *session, const char *reason, ep_error *error)
{
    const char *given = ep_given(session, EP_SPECIMEN_OPTIONS "|" EP_READING_OPTIONS);
    if (given)
        return EP_FAIL(error, EP_BAD_CALL, "--%s has nothing to act on: %s", given, reason);
    return !session->input.path_count ||
           EP_FAIL(error, EP_BAD_CALL, "'%.200s' would not be read: %s", session->input.paths[0], reason);
}
