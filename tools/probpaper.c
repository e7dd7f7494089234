#include "cli/tool.h"
#include "plot/gnuplot.h"
#include "table/words.h"

typedef struct {
    int paper, deviate, positions;
    const char *laws, *records;
    double down_to;
    ep_numbers limits;
    bool script;
    ep_fit_request lines;
} settings;

static const ep_family *const papers[] = {&ep_normal, &ep_lognormal, &ep_weibull, &ep_gumbel};

static const ep_option options[] = {
    {"paper", 0, "normal|lognormal|weibull|gumbel", ep_take_choice, offsetof(settings, paper),
     "the law that is a straight line (default normal)"},
    {"law", 'l', "LIST", ep_take_text, offsetof(settings, laws),
     "laws to fit and draw, or none (default: the paper's)"},
    {"fit", 0, "FILE", ep_take_text, offsetof(settings, records), "also draw these fit records"},
    {"limit", 0, "LIST", ep_take_numbers, offsetof(settings, limits), "mark these stresses"},
    {"down-to", 0, "P", ep_take_probability, offsetof(settings, down_to),
     "carry the scale down to this frequency, such as 1e-6"},
    {"ecart", 0, "z|lambda", ep_take_choice, offsetof(settings, deviate),
     "the right-hand scale: z, or Lévi's λ = z/√2"},
    {"positions", 0, EP_POSITION_NAMES, ep_take_choice, offsetof(settings, positions),
     "plotting positions, as in ecdf"},
    {"script", 0, NULL, ep_take_switch, offsetof(settings, script),
     "print the gnuplot script in place of the picture"},
    {0},
};

static bool print_picture(ep_session *session, bool script, ep_error *error)
{
    ep_text bytes = {0};
    ep_picture picture = session->figure.text_width ? EP_CHARACTERS : EP_SVG;
    bool printed = (script ? ep_figure_script : ep_figure_render)(&session->figure, picture, &bytes, error);
    while (picture == EP_CHARACTERS && bytes.length && bytes.bytes[bytes.length - 1] != '\n')
        bytes.length--; /* gnuplot pads a last line */
    printed = printed && ep_emit_bytes(session, &bytes, error);
    ep_text_free(&bytes);
    return printed;
}

static bool fit_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_specimens specimens = ep_job_specimens(job);
    ep_analysis analysis;
    bool done = ep_analyse(&analysis, &specimens, &chosen->lines, job->workspace, error);
    ep_warn_of_missing_lines(job, &analysis);
    ep_hand_to_paper(job, &analysis, NULL);
    return done;
}

static bool check_options(const ep_session *session, settings *chosen, ep_error *error)
{
    const ep_family *paper = papers[chosen->paper];
    for (size_t i = 0; i < chosen->limits.count; i++)
        if (paper->axis != EP_LINEAR && chosen->limits.items[i] <= 0)
            return EP_FAIL(error, EP_BAD_CALL, "--limit %g is off this paper, whose scale is logarithmic",
                           chosen->limits.items[i]);
    if (!ep_exclude(session, "script", "plot", "the script goes to standard output", error))
        return false;
    if (!ep_request_lines(&chosen->lines, chosen->laws ? chosen->laws : paper->name, error))
        return false;
    return chosen->lines.count ||
           ep_refuse(session, "confidence|resolution", "is for a fitted law, and --law is none", error);
}

static bool draw(ep_session *session, const settings *chosen, const ep_records *records, ep_error *error)
{
    ep_mark marks[EP_LONGEST_LIST];
    for (size_t i = 0; i < chosen->limits.count; i++) {
        double value = chosen->limits.items[i];
        marks[i] = (ep_mark){.value = value,
                             .colour = EP_INK,
                             .style = i,
                             .label = ep_label_of("%s", EP_SAY(MARKED_LIMIT, value))};
    }
    ep_paper paper = {.paper = papers[chosen->paper],
                      .down_to = chosen->down_to,
                      .lambda = chosen->deviate == 1,
                      .positions = (ep_positions)chosen->positions,
                      .records = records,
                      .marks = marks,
                      .mark_count = chosen->limits.count};
    if (!ep_read_campaign(session, error) || !ep_prepare_paper(session, error))
        return false;
    for (size_t i = 0; i < records->set_count; i++)
        if (ep_units_differ(ep_set_unit(records, &records->sets[i]),
                            ep_group_unit(&session->campaign.heading, 0)))
            return EP_FAIL(error, EP_BAD_DATA,
                           "%s is in %s, and the specimens are not; convert them to one unit",
                           chosen->records, ep_set_unit(records, &records->sets[i]));
    return ep_run_campaign(session, fit_group, chosen, error) &&
           ep_draw_on_paper(session, &paper, session->confidence, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    if (!check_options(session, chosen, error))
        return false;
    if (!session->plot && !chosen->script && ep_on_terminal())
        session->figure.text_width = ep_terminal_width() - 1;
    ep_records records = {0};
    bool read =
        !chosen->records || ep_records_from_argument(&records, chosen->records, &session->reporter, error);
    session->has_result = read && draw(session, chosen, &records, error);
    ep_records_free(&records);
    return session->has_result && (session->plot || print_picture(session, chosen->script, error));
}

static const ep_tool tool = {
    .name = "probpaper",
    .purpose = "draw test results on probability paper",
    .description = "Draws the cumulative frequencies on probability paper, with the fitted line and its "
                   "confidence band. Without -o, the picture is text on a terminal and SVG in a pipe.",
    .examples = "probpaper -c strength tests.csv -o paper.svg\n"
                "probpaper -c strength --by lot --paper weibull tests.csv -o lots.png\n"
                "probpaper -c strength -l normal,weibull --down-to 1e-6 --lang fr tests.csv",
    .takes = EP_TAKES_MODE | EP_TAKES_ANY_DATA | EP_TAKES_CONFIDENCE,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
