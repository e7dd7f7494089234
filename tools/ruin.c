#include "base/memory.h"
#include "cli/tool.h"
#include "plot/design_plots.h"

enum { MOST_DRAWN = 7 };

typedef struct {
    const char *strength, *load;
    ep_numbers quantiles, cost;
    bool series;
    ep_ruin_request request;

    ep_records records;
    ep_fit live;
    ep_ruin *best; /* for each set, the result by its best law; only for --series and --plot */
} settings;

static const ep_option options[] = {
    {"strength", 0, "LAW", ep_take_text, offsetof(settings, strength),
     "default: each fit record of the input"},
    {"load", 0, "LAW", ep_take_text, offsetof(settings, load), "the live load"},
    {"dead", 0, "G", ep_take_number, offsetof(settings, request.dead), "a constant load, added to it"},
    {"load-scale", 0, "X", ep_take_positive, offsetof(settings, request.load_scale),
     "multiplies the live load"},
    {"target", 0, "RISK", ep_take_probability, offsetof(settings, request.target),
     "solve for the load scale that gives this risk, over all applications"},
    {"quantiles", 0, "P,Q", ep_take_probabilities, offsetof(settings, quantiles),
     "of the classical factor: below the strength, above the load (default 10%,1%)"},
    {"applications", 0, "N", ep_take_whole, offsetof(settings, request.applications),
     "independent loads in a life"},
    {"series", 0, NULL, ep_take_switch, offsetof(settings, series),
     "add a row for a structure that fails with any one member"},
    {"redundancy", 0, "M", ep_take_natural, offsetof(settings, request.redundancy),
     "the structure fails only when M+1 such members do"},
    {"paths", 0, "K", ep_take_whole, offsetof(settings, request.paths),
     "which can happen in K ways (default 1)"},
    {"cost", 0, "P0,P1", ep_take_numbers, offsetof(settings, cost),
     "building costs P0 + P1 times the central factor; find the cheapest factor"},
    {"damage", 0, "D", ep_take_positive, offsetof(settings, request.damage),
     "what ruin costs besides rebuilding"},
    {0},
};

static void put_ruin(ep_job *job, const settings *chosen, const ep_ruin *ruin, double size)
{
    const ep_ruin_request *request = &chosen->request;
    ep_rows *rows = &job->rows;
    EP_PUT_NUMBERS(rows, ruin->pf, ruin->beta, ruin->lambda, ruin->critical, ruin->pf_tangent,
                   ruin->central_factor, ruin->classical_factor, ruin->real_safety, ruin->load_scale);
    if (!isnan(request->applications))
        EP_PUT_NUMBERS(rows, ruin->pf_life, ruin->pf_life_independent, ruin->return_period);
    if (!isnan(request->damage))
        ep_put_number(rows, ruin->cost);
    ep_put_note(rows, &ruin->note);
    if (!isnan(request->redundancy))
        ep_put_number(rows, ruin->pf_member);
    if (chosen->records.has_sizes)
        ep_put_number(rows, size);
    ep_put_flags(rows, &ruin->note);
}

static bool assess_set(ep_job *job, const void *context, ep_error *error)
{
    (void)error;
    const settings *chosen = context;
    const ep_record_set *set = &chosen->records.sets[job->index];
    const ep_fit *first = chosen->records.fits + set->first, *best = ep_set_best(&chosen->records, set);
    job->group = set->group;
    for (const ep_fit *fit = first; fit < first + set->count; fit++) {
        if (chosen->strength && fit != best)
            continue;
        ep_ruin ruin;
        ep_assess_ruin(fit, &chosen->live, &chosen->request, &ruin);
        const char *law = ep_law_is_sound(&fit->law) ? "constant" : "";
        if (fit->law.family)
            law = fit->law.family->name;
        ep_put_text(ep_begin_row(job), ep_set_variable(&chosen->records, set));
        ep_put_text(&job->rows, law);
        ep_put_text(&job->rows, fit->method);
        ep_put_number(&job->rows, fit->n);
        put_ruin(job, chosen, &ruin, set->size);
        ep_judge_row(job, (ep_row_outcome){.subject = law,
                                           .note = &ruin.note,
                                           .has_result = ruin.found,
                                           .is_alternative = fit != best});
        if (chosen->best && fit == best)
            chosen->best[job->index] = ruin;
    }
    return true;
}

static bool assess_series(ep_job *job, const void *context, ep_error *error)
{
    (void)error;
    const settings *chosen = context;
    ep_series series = {0};
    ep_ruin ruin;
    for (size_t i = 0; i < chosen->records.set_count; i++)
        ep_series_add(&series, &chosen->best[i]);
    ep_series_ruin(&series, &chosen->request, &ruin);
    for (size_t i = 0; i < chosen->records.groups.column_count + 1; i++)
        ep_put_text(&job->rows, "");
    ep_put_text(&job->rows, "series");
    ep_put_text(&job->rows, "");
    ep_put_number(&job->rows, NAN);
    put_ruin(job, chosen, &ruin, NAN);
    ep_judge_row(job, (ep_row_outcome){.subject = "series",
                                       .note = ruin.found ? &(ep_note){0} : &ruin.note,
                                       .has_result = ruin.found});
    return true;
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    const ep_records *records = &chosen->records;
    ep_ruin_plot members[MOST_DRAWN];
    size_t count = 0;
    if (records->set_count > MOST_DRAWN)
        return EP_FAIL(error, EP_BAD_DATA, "%zu members are too many for one figure, which takes %d",
                       records->set_count, MOST_DRAWN);
    for (size_t i = 0; i < records->set_count; i++) {
        if (!chosen->best[i].found)
            continue;
        ep_ruin_plot *member = &members[count++];
        *member = (ep_ruin_plot){.strength = ep_set_best(records, &records->sets[i]),
                                 .name = ep_group_name(&records->groups, records->sets[i].group),
                                 .ruin = chosen->best[i]};
        ep_trace_ruin(member->strength, &chosen->live, &chosen->request, &member->ruin, &member->curve);
    }
    if (count)
        ep_draw_ruin(&session->figure, members, count, &chosen->live);
    return count || EP_FAIL(error, EP_NO_RESULT, "nothing to draw: no best law has a result");
}

static bool check_request(const ep_session *session, settings *chosen, ep_error *error)
{
    ep_ruin_request *request = &chosen->request;
    if (!chosen->load)
        return EP_FAIL(error, EP_BAD_CALL, "give the load, as in --load gumbel:mean=100,cov=0.2");
    if (chosen->quantiles.count && chosen->quantiles.count != 2)
        return EP_FAIL(error, EP_BAD_CALL, "--quantiles takes two probabilities, as in 10%%,1%%");
    if (chosen->cost.count &&
        (chosen->cost.count != 2 || chosen->cost.items[0] < 0 || chosen->cost.items[1] <= 0))
        return EP_FAIL(error, EP_BAD_CALL, "--cost takes P0,P1: P0 from zero up, and P1 above zero");
    if (chosen->quantiles.count)
        memcpy(request->quantiles, chosen->quantiles.items, sizeof request->quantiles);
    if (chosen->cost.count)
        memcpy(request->cost, chosen->cost.items, sizeof request->cost);
    return ep_require(session, "paths", "redundancy", error) &&
           ep_require(session, "cost", "damage", error) && ep_require(session, "damage", "cost", error) &&
           ep_exclude(session, "target", "load-scale|cost", "the target fixes the load scale and the risk",
                      error) &&
           ep_exclude(session, "series", "target|cost|redundancy",
                      "each member would be solved alone, not the structure", error) &&
           (!chosen->strength || ep_refuse_input(session, "--strength gives the strength", error));
}

static bool put_results(ep_session *session, settings *chosen, ep_error *error)
{
    const ep_records *records = &chosen->records;
    ep_columns *columns = &session->output.columns;
    if ((chosen->series || session->plot) &&
        !(chosen->best = ep_allocate(records->set_count, sizeof *chosen->best)))
        return EP_NO_MEMORY(error);
    ep_set_columns(session, &records->groups,
                   "variable law method n pf beta lambda critical pf_tangent central_factor classical_factor "
                   "real_safety load_scale",
                   2);
    if (!isnan(chosen->request.applications))
        ep_add_columns(columns, "pf_life pf_life_independent return_period");
    ep_add_columns(columns, isnan(chosen->request.damage) ? "note" : "cost note");
    if (!isnan(chosen->request.redundancy))
        ep_add_columns(columns, "pf_member");
    if (records->has_sizes)
        ep_add_columns(columns, "size");
    ep_add_columns(columns, "flags");
    if (!ep_run_groups(session, &records->groups, records->set_count, assess_set, chosen, error))
        return false;
    if (chosen->series && !ep_run_groups(session, NULL, 1, assess_series, chosen, error))
        return false;
    return !ep_wants_plot(session) || draw(session, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    if (!check_request(session, chosen, error) ||
        !ep_one_law(chosen->load, &session->reporter, &chosen->live, error))
        return false;
    bool read = chosen->strength
                    ? ep_records_from_argument(&chosen->records, chosen->strength, &session->reporter, error)
                    : ep_records_read(&chosen->records, &session->input, error);
    bool done = read && put_results(session, chosen, error);
    free(chosen->best);
    ep_records_free(&chosen->records);
    return done;
}

static const ep_tool tool = {
    .name = "ruin",
    .purpose = "the probability that a load exceeds a strength",
    .description = "Sets a strength against an independent load, and gives the probability of failure with "
                   "the safety factors. A LAW is NAME:key=value,... (location, scale, shape; or mean with "
                   "sd, cov or mean_dev), a file of fit records, or a number.",
    .columns =
        "variable, law, method, n: of the strength. The law of the row that --series adds is 'series'\n"
        "pf, beta, lambda: the probability of failure under one load, its normal deviate, and Lévi's "
        "beta/√2\n"
        "critical, pf_tangent: Lévi's critical stress, and his approximation of pf\n"
        "central_factor, classical_factor: mean strength over mean load; the same of two quantiles. Both "
        "count the dead load\n"
        "real_safety: Korányi's (mean strength - dead load)/mean live load\n"
        "load_scale: as given, or solved for --target\n"
        "pf_life, pf_life_independent, return_period: with --applications: for one member under all loads; "
        "for a new member each time; 1/pf\n"
        "cost: with --cost, the least total cost\n"
        "note: why a row is empty, or what to beware of\n"
        "pf_member: with --redundancy, one member's probability; pf is then the structure's" EP_FLAGS_MEANING,
    .examples = "ruin --strength lognormal:mean=300,cov=0.1 --load gumbel:mean=100,cov=0.2\n"
                "fitdist -c strength tests.csv | ruin --load normal:mean=1,cov=0.2 --target 1e-6",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){.request = EP_USUAL_RUIN}, argc, argv);
}
