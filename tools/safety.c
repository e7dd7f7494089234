#include "cli/limit_options.h"
#include "plot/design_plots.h"
#include "report/calculation.h"
#include "report/meaning.h"

typedef struct {
    ep_limit_settings asked;
    ep_mark *marks;        /* for a picture: the best limit of each group and level */
    ep_limits_plot *plots; /* for one without specimens */
    ep_sn_plot *diagrams;
} settings;

static const ep_option options[] = {
    {"best", 0, NULL, ep_take_switch, offsetof(settings, asked.best), "keep only the law to use"},
    {"explain", 0, NULL, ep_take_switch, offsetof(settings, asked.request.criterion.explain),
     "print a calculation note in place of rows"},
    {0},
};

static void put_limit(ep_job *job, const settings *chosen, const ep_labelled_strength *group,
                      const ep_criterion *level, const ep_limit *limit, bool is_best)
{
    ep_rows *rows = ep_begin_row(job);
    ep_put_text(rows, group->variable);
    ep_put_text(rows, limit->law);
    ep_put_number(rows, limit->n);
    ep_put_text(rows, ep_criterion_name(level));
    ep_put_number(rows, limit->k);
    const char *deviation = chosen->asked.deviation ? chosen->asked.deviation : "sd";
    ep_put_text(rows, isnan(limit->k) ? "" : deviation);
    EP_PUT_NUMBERS(rows, limit->risk, limit->confidence, limit->limit, limit->admissible, limit->factor);
    ep_put_text(rows, is_best ? "yes" : "no");
    ep_note note = ep_job_note(job, &limit->note);
    ep_put_note(rows, &note);
    ep_put_text(rows, limit->method);
    if (chosen->asked.request.options & EP_WITH_MEMBER)
        ep_put_number(rows, limit->specimen_risk);
    if (chosen->asked.sources.at_column)
        ep_put_number(rows, group->at);
    ep_put_flags(rows, &note);
}

static bool put_level(ep_job *job, const settings *chosen, ep_labelled_strength *group, size_t level,
                      ep_error *error)
{
    const ep_criterion *criterion = &chosen->asked.levels[level].criterion;
    ep_limits limits;
    if (!ep_find_limits(&group->strength, &chosen->asked.levels[level], job->workspace, &limits, error))
        return false;
    if (criterion->explain)
        ep_explain(&(ep_calculation){.title = ep_strength_title(&chosen->asked.sources, group).text,
                                     .strength = &group->strength,
                                     .doubts = &job->doubts,
                                     .criterion = criterion,
                                     .limits = &limits,
                                     .best_only = chosen->asked.best},
                   job->session->figure.language, &job->prose);
    for (const ep_limit *limit = limits.rows; limit < limits.rows + limits.count; limit++) {
        bool is_best = limit == limits.best;
        if (chosen->asked.best && !is_best)
            continue;
        if (!criterion->explain)
            put_limit(job, chosen, group, criterion, limit, is_best);
        ep_judge_row(job, (ep_row_outcome){.subject = limit->law,
                                           .note = &limit->note,
                                           .has_result = !isnan(limit->limit),
                                           .is_alternative = !is_best});
        if (chosen->marks && is_best)
            chosen->marks[job->index * chosen->asked.level_count + level] =
                ep_limit_mark(job->groups, job->group, level, limit);
    }
    if (ep_wants_answer(job)) {
        ep_result result = {&chosen->asked.sources, group, criterion, limits.best};
        ep_answer(job,
                  isnan(limits.best->limit) ? NULL : EP_SAY(AS_ROUNDED, ep_limit_meaning(&result, true).text),
                  &limits.best->note);
    }
    return !chosen->diagrams || ep_add_sn_limit(&chosen->diagrams[job->index], &group->strength, limits.best,
                                                job->workspace, error);
}

static bool judge_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_labelled_strength group;
    bool done = true;
    ep_load_strength(&group, &chosen->asked.sources, job->index);
    job->group = group.group;
    for (size_t level = 0; done && level < chosen->asked.level_count; level++)
        done = put_level(job, chosen, &group, level, error);
    if (done && chosen->plots) {
        ep_limits_plot *plot = &chosen->plots[job->index];
        plot->name = ep_strength_title(&chosen->asked.sources, &group);
        done = ep_trace_limits(&group.strength, chosen->asked.levels, chosen->asked.level_count,
                               job->workspace, &plot->curves, error);
    }
    ep_hand_to_paper(job, &group.strength.analysis, group.strength.has_tail ? &group.strength.tail : NULL);
    return done;
}

static bool prepare_picture(ep_session *session, settings *chosen, ep_error *error)
{
    size_t count = chosen->asked.sources.count;
    if (!ep_keep_for_picture(session, &chosen->marks, count,
                             chosen->asked.level_count * sizeof *chosen->marks, error))
        return false;
    if (chosen->asked.stress)
        return ep_keep_for_picture(session, &chosen->diagrams, count, sizeof *chosen->diagrams, error);
    if (chosen->asked.sources.campaign && !chosen->asked.size)
        return ep_prepare_paper(session, error);
    return ep_keep_for_picture(session, &chosen->plots, count, sizeof *chosen->plots, error);
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    size_t count = chosen->asked.sources.count;
    if (!ep_figure_can_show(count, error))
        return false;
    if (chosen->diagrams) {
        ep_draw_sn_diagram(&session->figure, &session->campaign.heading, chosen->diagrams, count);
        return true;
    }
    ep_paper paper =
        ep_paper_for_limits(&chosen->asked.request, chosen->marks, count * chosen->asked.level_count);
    if (chosen->plots) {
        ep_draw_limits_by_risk(&session->figure, chosen->plots, count, paper.marks, paper.mark_count);
        return true;
    }
    return ep_draw_on_paper(session, &paper, 0, error);
}

static bool put_limits(ep_session *session, settings *chosen, ep_error *error)
{
    const ep_sources *sources = &chosen->asked.sources;
    if (!prepare_picture(session, chosen, error))
        return false;
    ep_set_columns(session, sources->groups,
                   "variable law n rule k deviation risk confidence limit admissible factor best note method",
                   2);
    if (chosen->asked.request.options & EP_WITH_MEMBER)
        ep_add_columns(&session->output.columns, "specimen_risk");
    if (sources->at_column)
        ep_add_columns(&session->output.columns, sources->at_column);
    ep_add_columns(&session->output.columns, "flags");
    if (!ep_run_groups(session, sources->groups, sources->count, judge_group, chosen, error))
        return false;
    return !ep_wants_plot(session) || draw(session, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    bool done = ep_prepare_limits(session, &chosen->asked, error) && put_limits(session, chosen, error);
    free(chosen->marks);
    free(chosen->plots);
    free(chosen->diagrams);
    ep_limit_settings_free(&chosen->asked);
    return done;
}

static const ep_tool tool = {
    .name = "safety",
    .purpose = "design limits and admissible stresses",
    .description = "Derives a design limit and an admissible stress from specimens or from fit records. The "
                   "rules follow public formulas; no certified conformity is claimed.",
    .columns =
        "variable, law, n, method: what the limit rests on. With --pool, the laws pooled-sd, pooled-cv and "
        "pooled-weibull; with --mode, joint\n"
        "rule: the rule's name, or deviations (-k), quantile (--risk) or tolerance (--risk with "
        "--confidence)\n"
        "k, deviation: the multiplier that was applied, on the logarithms for a lognormal rule or bound; "
        "else (mean - limit)/sd\n"
        "risk, confidence: as asked; with -k, the law's probability below the limit\n"
        "limit, admissible, factor: admissible is limit/gamma, and factor is mean/admissible; with --side "
        "high, limit times gamma and admissible/mean\n"
        "best: yes for the limit to use. With --confidence, the safest that the data do not rule out, capped "
        "by the weakest specimens; for a basis value, the handbook's choice; else the law of the lowest "
        "aicc\n"
        "note: why a row is empty, or what to beware of\n"
        "specimen_risk: with --size-ratio, --load-chance or --model-risk, the risk left to one specimen\n"
        "size, life: the member's, from --at or from the records of sizefit or snfit" EP_FLAGS_MEANING,
    .examples = "safety -c strength --risk 5% --confidence 95% --gamma 1.5 --best tests.csv\n"
                "fitdist -c strength tests.csv | safety -k 4 --deviation mean\n"
                "safety -c strength --batch lot --rule b-basis --best tests.csv\n"
                "safety --law normal:mean=300,sd=30,n=12 --risk 5% --confidence 75% --explain",
    .takes = EP_TAKES_FOR_LIMITS | EP_TAKES_FORMAT,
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
