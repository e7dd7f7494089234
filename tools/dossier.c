#include "cli/limit_options.h"
#include "report/evidence.h"
#include "write/file.h"

#include <fcntl.h>
#include <unistd.h>

#define EVERY_TOOLS "column|by|pool|lang|seed|" EP_READING_OPTIONS
#define KINDS_OF_DATA "|count|censored|upper|resolution"

typedef struct {
    ep_limit_settings asked;
    const char *output;
    ep_dossier dossier;
    ep_reporter terminal;
} settings;

static const ep_option options[] = {
    {"output", 'o', "FILE.html", ep_take_text, offsetof(settings, output), "default: standard output"},
    {"field", 0, "NAME=TEXT", ep_take_names, offsetof(settings, dossier.fields),
     "for the heading; may be repeated"},
    {"best", 0, NULL, ep_take_switch, offsetof(settings, asked.best), "list only the limit to use"},
    {"explain", 0, NULL, ep_take_switch, offsetof(settings, dossier.every_working),
     "show the other laws' calculations too"},
    {0},
};

static bool check_options(const ep_session *session, const settings *chosen, ep_error *error)
{
    for (size_t i = 0; i < chosen->dossier.fields.count; i++)
        if (!strchr(chosen->dossier.fields.items[i], '='))
            return EP_FAIL(error, EP_BAD_CALL, "--field takes NAME=TEXT, not '%.60s'",
                           chosen->dossier.fields.items[i]);
    if (!chosen->output)
        return !ep_on_terminal() ||
               EP_FAIL(error, EP_BAD_CALL, "the dossier is a web page; give -o FILE.html");
    const char *ending = strrchr(chosen->output, '.');
    if (!ending || !ep_view_among(ep_view_of(ending), ".html|.htm"))
        return EP_FAIL(error, EP_BAD_CALL, "'%.200s': the name must end in .html; a browser prints it as PDF",
                       chosen->output);
    return ep_refuse_overwriting(session, chosen->output, error);
}

static void say_and_record(void *context, const char *message)
{
    settings *chosen = context;
    ep_report(&chosen->terminal, "%s", message);
    ep_add_to_account(&chosen->dossier, message);
}

static bool read_and_hash(ep_session *session, settings *chosen, ep_error *error)
{
    ep_reporter quiet = {.say = ep_add_to_account, .context = &chosen->dossier};
    chosen->terminal = session->reporter;
    session->reporter.say = say_and_record;
    session->reporter.context = chosen;
    session->input.options.details = session->verbose ? &session->reporter : &quiet;
    session->input.on_file = ep_hash_file;
    session->input.on_file_context = &chosen->dossier;
    bool read = ep_prepare_limits(session, &chosen->asked, error);
    session->reporter = chosen->terminal;
    session->input.options.details = NULL;
    int records = read && ep_names_a_law(chosen->asked.laws)
                      ? open(chosen->asked.laws, O_RDONLY | O_CLOEXEC | O_NONBLOCK)
                      : -1;
    if (records >= 0) {
        read = lseek(records, 0, SEEK_SET) != 0 ||
               ep_hash_file(&chosen->dossier, chosen->asked.laws, &records, error);
        close(records);
    }
    return read;
}

/* `start` with those of the user's options that are among `kept`; with NULL, those that safety takes. */
static void add_command(const ep_session *session, ep_dossier *dossier, const char *part, const char *start,
                        const char *kept)
{
    ep_text command = {0};
    ep_text_add(&command, start);
    for (const ep_argument *own = session->given; own < session->given + session->given_count; own++) {
        ep_view name = ep_view_of(own->option->name);
        bool pools = kept && ep_view_among(name, "pool");
        if (kept ? !ep_view_among(name, kept)
                 : ep_view_among(name, "output|field|title|xlabel|explain|threads|verbose|strict"))
            continue;
        ep_text_format(&command, " --%s", pools ? "by" : name.start);
        if (own->text)
            ep_add_word(&command, own->text);
    }
    for (size_t i = 0; i < session->input.path_count; i++) {
        const char *path = session->input.paths[i];
        ep_add_word(&command, ep_label_of("%s%s", path[0] == '-' && path[1] ? "./" : "", path).text);
    }
    ep_add_command(dossier, part, &command);
    ep_text_free(&command);
}

static void add_commands(const ep_session *session, ep_dossier *dossier)
{
    const ep_campaign *campaign = dossier->sources->campaign;
    bool alike = campaign && !campaign->sizes, measured = alike && !campaign->high;
    add_command(session, dossier, EP_SAY(FOR_THE_RESULT), "safety -o paper.svg", NULL);
    if (measured)
        add_command(session, dossier, EP_SAY(SCATTER_CAPTION), "dispersion", EVERY_TOOLS "|batch|count");
    if (measured && !campaign->count)
        add_command(session, dossier, EP_SAY(MEAN_CAPTION), "stabilize --summary", EVERY_TOOLS "|batch");
    if (alike)
        add_command(session, dossier, EP_SAY(LAW_SECTION),
                    ep_label_of("fitdist --law %s", ep_compared_laws(dossier->levels).text).text,
                    EVERY_TOOLS KINDS_OF_DATA "|proof-load|mode");
    if (dossier->sources->of_fatigue)
        add_command(session, dossier, EP_SAY(LAW_SECTION), "snfit",
                    EVERY_TOOLS "|count|censored|stress|at|slope|model|law");
    if (alike && !ep_given(session, "proof-load|mode"))
        add_command(session, dossier, EP_SAY(THE_TAIL), "tailfit", EVERY_TOOLS KINDS_OF_DATA "|side|tail");
    add_command(session, dossier, EP_SAY(CALCULATION_SECTION), "safety --explain", NULL);
}

static bool write_chapter(ep_job *job, const void *context, ep_error *error)
{
    ep_chapter_outcome outcome;
    if (!ep_write_chapter(context, job->index, &job->doubts, job->workspace, &outcome, error))
        return false;
    job->group = outcome.group;
    ep_judge_row(job, (ep_row_outcome){.note = &outcome.caveats, .has_result = outcome.has_result});
    return true;
}

static bool write_page(ep_session *session, settings *chosen, ep_error *error)
{
    ep_dossier *dossier = &chosen->dossier;
    dossier->levels = chosen->asked.levels;
    dossier->level_count = chosen->asked.level_count;
    dossier->best_only = chosen->asked.best;
    if (!ep_begin_dossier(dossier, error) ||
        !ep_run_groups(session, dossier->sources->groups, dossier->sources->count, write_chapter, dossier,
                       error) ||
        !ep_compare_groups(dossier, error))
        return false;
    ep_html page = {.language = session->figure.language};
    add_commands(session, dossier);
    ep_write_dossier(dossier, &page);
    bool written = chosen->output && !page.text.failed ? ep_replace_file(chosen->output, &page.text, error)
                                                       : ep_emit_bytes(session, &page.text, error);
    ep_text_free(&page.text);
    return written;
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    ep_dossier *dossier = &chosen->dossier;
    chosen->asked.request.criterion.explain = true;
    dossier->sources = &chosen->asked.sources;

    dossier->style = session->figure;
    dossier->files.language = dossier->account.language = dossier->commands.language =
        session->figure.language;
    bool done = check_options(session, chosen, error) && read_and_hash(session, chosen, error) &&
                write_page(session, chosen, error);
    ep_dossier_free(dossier);
    free((void *)dossier->fields.items);
    ep_limit_settings_free(&chosen->asked);
    return done;
}

static const ep_tool tool = {
    .name = "dossier",
    .purpose = "the whole campaign on one page, to sign and file",
    .description = "Writes one HTML file: the limit with its caveats, the pictures, the checks, the "
                   "calculation and the files' SHA-256. It takes safety's options.",
    .columns = "none: the page names the commands that print its figures as rows",
    .examples = "dossier -c strength --batch lot --rule en1990 --gamma 1.5 a.xlsx -o a.html\n"
                "dossier --rule b-basis --field 'Date=2026-05-04' --lang fr a.csv -o a.html",
    .takes = EP_TAKES_FOR_LIMITS,
    .writes_page = true,
    .rare_options = EP_RARE_FOR_LIMITS,
    .first_options = ep_limit_options,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    settings chosen = {.asked = EP_NO_LIMIT_SETTINGS};
    return ep_main(&tool, &chosen, argc, argv);
}
