#include "base/memory.h"
#include "cli/tool.h"
#include "limit/explain.h"
#include "limit/sources.h"
#include "plot/design_plots.h"

#define MEMBER_OPTIONS "size-ratio|load-chance|model-risk"

typedef struct {
    ep_numbers ks, risks;
    const char *deviation, *rule, *laws;
    double tail_share, at_size;
    const char *size;
    int side;
    bool best;
    ep_criterion criterion;

    ep_criterion levels[EP_LONGEST_LIST];
    size_t level_count;
    ep_sources sources;
    ep_mark *marks;        /* for a picture: the best limit of each group and level */
    ep_limits_plot *plots; /* for one without specimens */
} settings;

static const ep_option options[] = {
    {"k", 'k', "LIST", ep_take_positives, offsetof(settings, ks), "the mean less k deviations"},
    {"deviation", 0, "KIND", ep_take_text, offsetof(settings, deviation),
     "for -k: sd (default), mean, low, low-median or lowest:10%"},
    {"risk", 0, "LIST", ep_take_probabilities, offsetof(settings, risks),
     "the value with this probability below it"},
    {"confidence", 0, "C", ep_take_probability, offsetof(settings, criterion.confidence),
     "for --risk: its lower confidence bound"},
    {"side", 0, "low|high", ep_take_choice, offsetof(settings, side),
     "high gives upper limits, for loads: the risk lies above, and gamma multiplies"},
    {"rule", 0, "NAME", ep_take_text, offsetof(settings, rule), EP_RULE_NAMES},
    {"law", 'l', "LIST|LAW", ep_take_text, offsetof(settings, laws),
     "laws by name, or none, anova, anova-weibull, tail, table; or in place of input a law such as "
     "normal:mean=300,sd=30,n=12, or a file of records"},
    {"tail", 0, "SHARE", ep_take_share, offsetof(settings, tail_share), "for --law tail (default 10%)"},
    {"known-cov", 0, "V", ep_take_positive, offsetof(settings, criterion.known_cov),
     "the coefficient of variation is known to be V"},
    {"least-cov", 0, "V", ep_take_nonnegative, offsetof(settings, criterion.least_cov),
     "take it as at least V, in place of the rule's floor"},
    {"gamma", 0, "G", ep_take_positive, offsetof(settings, criterion.gamma),
     "admissible = limit/G (default 1)"},
    {"size", 0, "COL", ep_take_text, offsetof(settings, size), "each specimen's length, area or volume"},
    {"at", 0, "SIZE", ep_take_positive, offsetof(settings, at_size),
     "the member's, for which the limit is wanted"},
    {"size-ratio", 0, "M", ep_take_positive, offsetof(settings, criterion.member.size_ratio),
     "the member fails with the weakest of M specimens"},
    {"load-chance", 0, "PC", ep_take_share, offsetof(settings, criterion.member.load_chance),
     "that the load ever acts"},
    {"model-risk", 0, "R", ep_take_nonnegative, offsetof(settings, criterion.member.model_risk),
     "that the calculation itself is wrong"},
    {"best", 0, NULL, ep_take_switch, offsetof(settings, best), "keep only the law to use"},
    {"explain", 0, NULL, ep_take_switch, offsetof(settings, criterion.explain),
     "print a calculation note in place of rows"},
    {0},
};

static void put_limit(ep_job *job, const settings *chosen, const ep_labelled_strength *group,
                      const ep_criterion *level, const ep_limit *limit)
{
    ep_rows *rows = ep_begin_row(job);
    ep_put_text(rows, group->variable);
    ep_put_text(rows, limit->law);
    ep_put_number(rows, limit->n);
    ep_put_text(rows, ep_criterion_name(level));
    ep_put_number(rows, limit->k);
    const char *deviation = chosen->deviation ? chosen->deviation : "sd";
    ep_put_text(rows, isnan(limit->k) ? "" : deviation);
    EP_PUT_NUMBERS(rows, limit->risk, limit->confidence, limit->limit, limit->admissible, limit->factor);
    ep_put_text(rows, limit->best ? "yes" : "no");
    ep_note note = ep_job_note(job, &limit->note);
    ep_put_note(rows, &note);
    ep_put_text(rows, limit->method);
    if (ep_given(job->session, MEMBER_OPTIONS))
        ep_put_number(rows, limit->specimen_risk);
    if (chosen->sources.records.has_sizes || chosen->size)
        ep_put_number(rows, chosen->size ? chosen->at_size : group->size);
    ep_put_flags(rows, &note);
}

static bool put_level(ep_job *job, const settings *chosen, const ep_labelled_strength *group, size_t level,
                      ep_error *error)
{
    const ep_criterion *criterion = &chosen->levels[level];
    ep_limit limits[EP_MOST_LIMITS];
    size_t count;
    if (!ep_design_limits(&group->strength, &chosen->sources.methods, criterion, job->workspace, limits,
                          &count, error))
        return false;
    if (criterion->explain)
        ep_explain(&(ep_calculation){.title = ep_strength_title(&chosen->sources, group).text,
                                     .strength = &group->strength,
                                     .doubts = &job->doubts,
                                     .criterion = criterion,
                                     .limits = limits,
                                     .count = count,
                                     .best_only = chosen->best},
                   job->session->figure.language, &job->prose);
    for (const ep_limit *limit = limits; limit < limits + count; limit++) {
        if (chosen->best && !limit->best)
            continue;
        if (!criterion->explain)
            put_limit(job, chosen, group, criterion, limit);
        ep_judge_row(job, (ep_row_outcome){.subject = limit->law,
                                           .note = &limit->note,
                                           .has_result = !isnan(limit->limit),
                                           .is_alternative = !limit->best});
        if (chosen->marks && limit->best)
            chosen->marks[job->index * chosen->level_count + level] =
                ep_limit_mark(job->groups, job->group, level, limit);
    }
    return true;
}

static bool judge_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_labelled_strength group;
    bool done = ep_load_strength(&group, &chosen->sources, job->index, chosen->levels, job->workspace, error);
    job->group = group.group;
    for (size_t level = 0; done && level < chosen->level_count; level++)
        done = put_level(job, chosen, &group, level, error);
    if (done && chosen->plots) {
        ep_limits_plot *plot = &chosen->plots[job->index];
        plot->name = ep_strength_title(&chosen->sources, &group);
        done = ep_trace_limits(&group.strength, &chosen->sources.methods, chosen->levels, chosen->level_count,
                               job->workspace, &plot->curves, error);
    }
    ep_hand_to_paper(job, &group.strength.analysis, group.strength.has_tail ? &group.strength.tail : NULL);
    return done;
}

static bool check_level_options(const ep_session *session, ep_error *error)
{
    if (!ep_given(session, "k|risk|rule"))
        return EP_FAIL(error, EP_BAD_CALL,
                       "the level of safety is yours to choose: give --risk P, -k K or --rule NAME");
    if (!ep_exclude(session, "rule", "k|risk|confidence|" MEMBER_OPTIONS,
                    "a rule fixes its own risk and confidence", error))
        return false;
    if (!ep_exclude(session, "k", "risk|confidence|" MEMBER_OPTIONS,
                    "k fixes the limit, and the risk follows from it", error))
        return false;
    if (!ep_require(session, "size", "at", error) || !ep_require(session, "at", "size", error))
        return false;
    if (!ep_exclude(session, "size", "batch|upper|known-cov|least-cov|size-ratio",
                    "the size models cannot honour it", error))
        return false;
    if (!ep_exclude(session, "known-cov", "least-cov", "a known scatter has no floor", error))
        return false;
    return ep_require(session, "deviation", "k", error) &&
           ep_exclude(session, "explain", "format", "a calculation note is prose", error);
}

static bool choose_levels(const ep_session *session, settings *chosen, ep_error *error)
{
    ep_criterion *criterion = &chosen->criterion;
    if (!check_level_options(session, error))
        return false;
    if (chosen->deviation && !ep_read_deviation(chosen->deviation, criterion, error))
        return false;
    if (criterion->deviation != EP_SD &&
        !ep_refuse(session, "known-cov|least-cov",
                   "is about the standard deviation, so it needs --deviation sd", error))
        return false;
    criterion->high_side = chosen->side == 1;
    if (criterion->high_side && criterion->deviation > EP_MEAN_DEV)
        return EP_FAIL(error, EP_BAD_CALL,
                       "--side high takes --deviation sd or mean; the others are of the low side");
    if (criterion->member.model_risk >= 1)
        return EP_FAIL(error, EP_BAD_CALL, "--model-risk takes a probability below 1");
    if (chosen->rule && !(criterion->rule = ep_rule_named(chosen->rule)))
        return EP_FAIL(error, EP_BAD_CALL, "no rule is named '%.60s'; there are " EP_RULE_NAMES,
                       chosen->rule);
    chosen->level_count = chosen->rule ? 1 : chosen->ks.count + chosen->risks.count;
    for (size_t i = 0; i < chosen->level_count; i++) {
        chosen->levels[i] = *criterion;
        chosen->levels[i].k = chosen->ks.count ? chosen->ks.items[i] : NAN;
        chosen->levels[i].risk = chosen->risks.count ? chosen->risks.items[i] : NAN;
    }
    return true;
}

static bool read_sources(ep_session *session, settings *chosen, ep_error *error)
{
    ep_sources *sources = &chosen->sources;
    bool given = ep_names_a_law(chosen->laws);
    if (!ep_choose_methods(&sources->methods, given ? NULL : chosen->laws, chosen->levels,
                           session->selection.batch, error))
        return false;
    if (!sources->methods.tail && !ep_refuse(session, "tail", "needs --law tail", error))
        return false;
    if (sources->methods.tail &&
        !ep_refuse(session, "proof-load", "has removed the tail, so --law tail cannot honour it", error))
        return false;
    if (chosen->tail_share > 0)
        sources->methods.tail_share = chosen->tail_share;
    if (chosen->size && chosen->laws && !ep_view_among(ep_view_of(chosen->laws), "weibull"))
        return EP_FAIL(error, EP_BAD_CALL, "--size fits Weibull's models, and no other law");
    if (chosen->size)
        sources->methods = (ep_methods){.at_size = chosen->at_size};
    session->selection.size = chosen->size;
    chosen->best |= given;
    if (given)
        return ep_refuse_input(session, "--law gives the law", error) &&
               ep_sources_from_law(sources, chosen->laws, chosen->levels, &session->reporter, error);
    if (sources->methods.table)
        return ep_refuse(session, "batch|count|censored|upper|proof-load|resolution",
                         "is for specimens, not for --law table", error) &&
               ep_sources_from_tables(sources, &session->input, &session->selection, error);
    if (!ep_input_open(&session->input, error))
        return false;
    if (ep_holds_records(&session->input.table))
        return ep_refuse(session, EP_SPECIMEN_OPTIONS "|tail|size",
                         "is for specimens, and the input holds fit records; give it to fitdist, or give the "
                         "specimens",
                         error) &&
               ep_sources_from_records(sources, &session->input, error);
    if (!ep_read_campaign(session, error))
        return false;
    ep_sources_from_campaign(sources, &session->campaign);
    return true;
}

static bool prepare_picture(ep_session *session, settings *chosen, ep_error *error)
{
    size_t count = chosen->sources.count;
    if (!ep_keep_for_picture(session, &chosen->marks, count, chosen->level_count * sizeof *chosen->marks,
                             error))
        return false;
    if (chosen->sources.campaign && !chosen->size)
        return ep_prepare_paper(session, error);
    return ep_keep_for_picture(session, &chosen->plots, count, sizeof *chosen->plots, error);
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    size_t count = chosen->sources.count;
    ep_paper paper = {.paper = &ep_normal,
                      .down_to = 0.01,
                      .marks = chosen->marks,
                      .mark_count = count * chosen->level_count,
                      .high_side = chosen->side == 1};
    if (!ep_figure_can_show(count, error))
        return false;
    if (chosen->plots) {
        ep_draw_limits_by_risk(&session->figure, chosen->plots, count, paper.marks, paper.mark_count);
        return true;
    }
    for (size_t i = 0; i < paper.mark_count; i++)
        paper.down_to = fmax(1e-12, fmin(paper.down_to, paper.marks[i].risk / 3));
    return ep_draw_on_paper(session, &paper, 0, error);
}

static bool put_limits(ep_session *session, settings *chosen, ep_error *error)
{
    const ep_sources *sources = &chosen->sources;
    if (!prepare_picture(session, chosen, error))
        return false;
    ep_set_columns(session, sources->groups,
                   "variable law n rule k deviation risk confidence limit admissible factor best note method",
                   2);
    if (ep_given(session, MEMBER_OPTIONS))
        ep_add_columns(&session->output.columns, "specimen_risk");
    if (sources->records.has_sizes || chosen->size)
        ep_add_columns(&session->output.columns, "size");
    ep_add_columns(&session->output.columns, "flags");
    if (!ep_run_groups(session, sources->groups, sources->count, judge_group, chosen, error))
        return false;
    return !ep_wants_plot(session) || draw(session, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    bool done = choose_levels(session, chosen, error) && read_sources(session, chosen, error) &&
                put_limits(session, chosen, error);
    free(chosen->marks);
    free(chosen->plots);
    ep_sources_free(&chosen->sources);
    return done;
}

static const ep_tool tool = {
    .name = "safety",
    .purpose = "design limits and admissible stresses",
    .description = "Derives a design limit and an admissible stress from specimens or from fit records. "
                   "Choose the level with -k, --risk or --rule. The rules follow public formulas; no "
                   "certified conformity is claimed.",
    .columns =
        "variable, law, n, method: what the limit rests on\n"
        "rule: the rule's name, or deviations (-k), quantile (--risk) or tolerance (--risk with "
        "--confidence)\n"
        "k, deviation: the multiplier that was applied, on the logarithms for a lognormal rule or bound; "
        "else (mean - limit)/sd\n"
        "risk, confidence: as asked; with -k, the law's probability below the limit\n"
        "limit, admissible, factor: admissible is limit/gamma, and factor is mean/admissible; with --side "
        "high, limit times gamma and admissible/mean\n"
        "best: yes for the limit to use. With --confidence, the safest that the data do not rule out; for a "
        "basis value, the handbook's choice; else the law of the lowest aicc\n"
        "note: why a row is empty, or what to beware of\n"
        "specimen_risk: with --size-ratio, --load-chance or --model-risk, the risk left to one specimen\n"
        "size: of the member, from --at or from sizefit's records" EP_FLAGS_MEANING,
    .examples = "fitdist -c strength tests.csv | safety -k 4 --deviation mean\n"
                "safety -c strength --batch lot --rule b-basis --best tests.csv\n"
                "safety --law normal:mean=300,sd=30,n=12 --risk 5% --confidence 75% --explain",
    .takes = EP_TAKES_ANY_DATA | EP_TAKES_BATCH | EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    settings chosen = {.criterion = EP_NO_CRITERION};
    return ep_main(&tool, &chosen, argc, argv);
}
