#include "base/memory.h"
#include "campaign/per_row.h"
#include "cli/tool.h"
#include "plot/design_plots.h"
#include "record/given_model.h"
#include "reliability/margin.h"
#include "table/words.h"

enum { MOST_DRAWN = 7 };

typedef struct {
    const char *strength, *load, *margin, *file;
    ep_names variables;
    ep_numbers quantiles, cost;
    bool series;
    ep_ruin_request request;

    ep_records records, loads;
    ep_ruin_plot *members; /* for each set, the result that governs; only for --series and --plot */
    ep_given_model given;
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
    {"confidence", 0, "C", ep_take_probability, offsetof(settings, request.confidence),
     "add pf_high, which allows for the number of specimens; --target then holds at that confidence"},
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
    {"margin", 0, "FORMULA", ep_take_text, offsetof(settings, margin),
     "in place of a strength and a load: failure is a result below zero"},
    {"file", 'f', "MODEL", ep_take_text, offsetof(settings, file), "the same from a model file"},
    {"variable", 'v', "NAME=LAW", ep_take_names, offsetof(settings, variables),
     "a variable of the margin; may be repeated"},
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
    if (chosen->records.at_column)
        ep_put_number(rows, size);
    if (!isnan(request->confidence))
        ep_put_number(rows, ruin->pf_high);
    if (!isnan(request->confidence + request->applications))
        ep_put_number(rows, ruin->pf_life_high);
    ep_put_flags(rows, &ruin->note);
}

static void answer(ep_job *job, const ep_ruin_request *request, const ep_ruin *ruin)
{
    bool bounded = !isnan(request->confidence);
    double pf = bounded ? ruin->pf_high : ruin->pf;
    ep_label words = ep_label_of("%s", bounded ? EP_SAY(RUIN_AT_MOST, 100 * request->confidence, pf)
                                               : EP_SAY(CHANCE_OF_RUIN, pf));
    if (!isnan(request->applications))
        words =
            ep_label_of("%s", EP_SAY(OVER_LIFE, words.text, bounded ? ruin->pf_life_high : ruin->pf_life));
    if (islessgreater(ruin->load_scale, 1))
        words = ep_label_of("%s", EP_SAY(AT_LOAD_SCALE, words.text, ruin->load_scale));
    ep_answer(job, isnan(pf) ? NULL : words.text, &ruin->note);
}

static ep_alternatives laws_of(const ep_records *records, size_t index)
{
    const ep_record_set *set = &records->sets[index];
    return (ep_alternatives){.fits = records->fits + set->first, .count = set->count};
}

static bool assess_set(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    const ep_record_set *set = &chosen->records.sets[job->index];
    ep_alternatives laws = laws_of(&chosen->records, job->index), loads = laws_of(&chosen->loads, 0);
    ep_ruin ruins[EP_MOST_LAWS];
    size_t governing;
    if (!ep_assess_member(&laws, &loads, &chosen->request, job->workspace, ruins, &governing, error))
        return false;
    const char *unit = ep_set_unit(&chosen->records, set),
               *load_unit = ep_set_unit(&chosen->loads, chosen->loads.sets);
    for (size_t i = 0; ep_units_differ(unit, load_unit) && i < laws.count; i++)
        EP_NOTE(&ruins[i].note, UNITS_CONVERTED, EP_SAY(STRENGTH), unit, EP_SAY(LOAD), load_unit);
    job->group = set->group;
    for (size_t i = 0; i < laws.count; i++) {
        const ep_fit *fit = &laws.fits[i];
        if (chosen->strength && i != governing)
            continue;
        ep_put_text(ep_begin_row(job), ep_set_variable(&chosen->records, set));
        ep_put_text(&job->rows, ep_law_name(&fit->law));
        ep_put_text(&job->rows, ep_needs_curve(fit->formula) ? "model" : fit->method);
        ep_put_number(&job->rows, fit->n);
        put_ruin(job, chosen, &ruins[i], set->size);
        ep_judge_row(job, (ep_row_outcome){.subject = ep_law_name(&fit->law),
                                           .note = &ruins[i].note,
                                           .has_result = ruins[i].found,
                                           .is_alternative = i != governing});
    }
    if (!chosen->series && ep_wants_answer(job))
        answer(job, &chosen->request, &ruins[governing]);
    if (chosen->members)
        chosen->members[job->index] =
            (ep_ruin_plot){.strength = &laws.fits[governing],
                           .name = ep_group_name(&chosen->records.groups, set->group),
                           .ruin = ruins[governing]};
    return true;
}

static bool assess_series(ep_job *job, const void *context, ep_error *error)
{
    (void)error;
    const settings *chosen = context;
    ep_series series = {0};
    ep_ruin ruin;
    for (size_t i = 0; i < chosen->records.set_count; i++)
        ep_series_add(&series, &chosen->members[i].ruin);
    ep_series_ruin(&series, &chosen->request, &ruin);
    for (size_t i = 0; i < chosen->records.groups.column_count + 1; i++)
        ep_put_text(&job->rows, "");
    ep_put_text(&job->rows, "series");
    ep_put_text(&job->rows, "");
    ep_put_number(&job->rows, NAN);
    put_ruin(job, chosen, &ruin, NAN);
    answer(job, &chosen->request, &ruin);
    if (ruin.found) /* the members have said their caveats */
        ruin.note = (ep_note){0};
    ep_judge_row(job, (ep_row_outcome){.subject = "series", .note = &ruin.note, .has_result = ruin.found});
    return true;
}

static bool draw(ep_session *session, const settings *chosen, ep_error *error)
{
    const ep_records *records = &chosen->records;

    size_t count = 0;
    if (records->set_count > MOST_DRAWN)
        return EP_FAIL(error, EP_BAD_DATA, "%zu members are too many for one figure, which takes %d",
                       records->set_count, MOST_DRAWN);
    for (size_t i = 0; i < records->set_count; i++) {
        ep_ruin_plot *member = &chosen->members[count];
        *member = chosen->members[i];
        count += member->ruin.found;
        if (member->ruin.found && !ep_trace_ruin(member->strength, &chosen->request, &member->ruin,
                                                 session->workspaces, &member->curve, error))
            return false;
    }
    if (count)
        ep_draw_ruin(&session->figure, chosen->members, count);
    return count || EP_FAIL(error, EP_NO_RESULT, "nothing to draw: no best law has a result");
}

static bool check_request(const ep_session *session, settings *chosen, ep_error *error)
{
    ep_ruin_request *request = &chosen->request;
    if (!chosen->load)
        return EP_FAIL(error, EP_BAD_CALL,
                       "give the load, as in --load gumbel:mean=100,cov=0.2; or --margin FORMULA");
    if (chosen->quantiles.count && chosen->quantiles.count != 2)
        return EP_FAIL(error, EP_BAD_CALL, "--quantiles takes two probabilities, as in 10%%,1%%");
    if (chosen->cost.count &&
        (chosen->cost.count != 2 || chosen->cost.items[0] < 0 || chosen->cost.items[1] <= 0))
        return EP_FAIL(error, EP_BAD_CALL, "--cost takes P0,P1: P0 from zero up, and P1 above zero");
    if (chosen->quantiles.count)
        memcpy(request->quantiles, chosen->quantiles.items, sizeof request->quantiles);
    if (chosen->cost.count)
        memcpy(request->cost, chosen->cost.items, sizeof request->cost);
    return ep_require(session, "variable", "margin|file", error) &&
           ep_exclude(session, "confidence", "cost", "the cheapest factor rests on the estimates", error) &&
           ep_require(session, "paths", "redundancy", error) &&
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
        !(chosen->members = ep_allocate(records->set_count, sizeof *chosen->members)))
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
    if (records->at_column)
        ep_add_columns(columns, records->at_column);
    if (!isnan(chosen->request.confidence))
        ep_add_columns(columns, isnan(chosen->request.applications) ? "pf_high" : "pf_high pf_life_high");
    ep_add_columns(columns, "flags");
    if (records->set_count > 1 && ep_needs_curve(chosen->loads.fits->formula))
        session->workspaces[0].threads = 1; /* the members draw out the load's curve in turn */
    if (!ep_run_groups(session, &records->groups, records->set_count, assess_set, chosen, error))
        return false;
    if (chosen->series && !ep_run_groups(session, NULL, 1, assess_series, chosen, error))
        return false;
    return !ep_wants_plot(session) || draw(session, chosen, error);
}

static bool put_margin(ep_job *job, const void *context, ep_error *error)
{
    const ep_given_model *given = context;
    const ep_model *model = given->whole;
    ep_margin margin;
    if (!ep_assess_margin(&given->space, job->workspace, &margin, error))
        return false;
    ep_note_merge(&margin.note, &given->caveats, NULL);
    ep_note_far_variables(&given->model, model, &margin);
    if (given->fewest > 0)
        EP_NOTE(&margin.note, VARIABLES_AS_EXACT, given->fewest);
    ep_put_text(&job->rows, ep_result_name(model));
    ep_put_text(&job->rows, margin.method);
    EP_PUT_NUMBERS(&job->rows, given->fewest, margin.pf, margin.beta, margin.lambda, margin.pf_tangent,
                   margin.pf_error);
    ep_put_numbers(&job->rows, margin.critical, model->variable_count);
    ep_put_numbers(&job->rows, margin.shares, model->variable_count);
    ep_put_note(&job->rows, &margin.note);
    ep_put_flags(&job->rows, &margin.note);
    ep_answer(job, isnan(margin.pf) ? NULL : EP_SAY(CHANCE_OF_RUIN, margin.pf), &margin.note);
    ep_judge_row(job, (ep_row_outcome){.note = &margin.note, .has_result = margin.found});
    return !job->session->plot ||
           ep_draw_shares(&job->session->figure, model, margin.shares, EP_SAY(CRITICAL_SHARE_AXIS),
                          EP_SAY(MARGIN_LEGEND, margin.pf, margin.beta), error);
}

static bool run_margin(ep_session *session, settings *chosen, ep_error *error)
{
    ep_columns *columns = &session->output.columns;
    ep_given_model *given = &chosen->given;
    if (chosen->margin && !strchr(chosen->margin, '='))
        ep_text_add(&given->text, "margin = ");
    if (!ep_exclude(session, "margin", "file", "each gives the formula", error) ||
        !ep_refuse(session,
                   "strength|load|dead|load-scale|target|quantiles|applications|confidence|series|redundancy|"
                   "paths|cost|damage",
                   "has no meaning for a margin, whose formula says what fails", error) ||
        !ep_refuse_input(session, "a margin's laws come with -v", error) ||
        !ep_read_given_model(given, chosen->file, chosen->margin, &chosen->variables, &session->reporter,
                             error) ||
        !ep_complete_model(given, error))
        return false;
    ep_set_columns(session, NULL, "variable method n pf beta lambda pf_tangent pf_error", 1);
    ep_add_variable_columns(columns, "critical", given->whole);
    ep_add_variable_columns(columns, "share", given->whole);
    ep_add_columns(columns, "note flags");
    return ep_run_groups(session, NULL, 1, put_margin, given, error);
}

/* A load in another unit needs a scale, be it given or solved for. */
static bool check_units(const ep_session *session, const settings *chosen, ep_error *error)
{
    const ep_records *records = &chosen->records;
    const char *unit = ep_set_unit(&chosen->loads, chosen->loads.sets);
    for (const ep_record_set *set = records->sets; set < records->sets + records->set_count; set++)
        if (ep_units_differ(ep_set_unit(records, set), unit) && !ep_given(session, "load-scale|target"))
            return EP_FAIL(
                error, EP_BAD_DATA,
                "the strength is in %s, and the load in %s; convert them to one unit, or give --load-scale",
                ep_set_unit(records, set), unit);
    return true;
}

static bool run_members(ep_session *session, settings *chosen, ep_error *error)
{
    if (!check_request(session, chosen, error) ||
        !ep_records_of_one(&chosen->loads, chosen->load, &session->reporter, error))
        return false;
    bool read = chosen->strength
                    ? ep_records_from_argument(&chosen->records, chosen->strength, &session->reporter, error)
                    : ep_records_read(&chosen->records, &session->input, error);
    chosen->request.governing_only = chosen->strength != NULL;
    return read && check_units(session, chosen, error) && put_results(session, chosen, error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    bool done = (chosen->margin || chosen->file ? run_margin : run_members)(session, chosen, error);
    free(chosen->members);
    ep_records_free(&chosen->records);
    ep_records_free(&chosen->loads);
    ep_given_model_free(&chosen->given);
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
        "pf_member: with --redundancy, one member's probability; pf is then the structure's\n"
        "pf_high, pf_life_high: with --confidence, their upper bounds\n"
        "pf_error: for a margin, the relative standard error of pf. Its method is importance or subset\n"
        "critical_NAME, share_NAME: for a margin, each variable at the critical point, and its share "
        "there" EP_FLAGS_MEANING,
    .examples = "ruin --strength lognormal:mean=300,cov=0.1 --load gumbel:mean=100,cov=0.2\n"
                "fitdist -c strength tests.csv | ruin --load normal:mean=1,cov=0.2 --target 1e-6\n"
                "ruin --margin 'g = f*w - 4000' -v f=steel.fit -v w=normal:mean=10,cov=2%",
    .takes = EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    settings chosen = {.request = EP_USUAL_RUIN};
    int status = ep_main(&tool, &chosen, argc, argv);
    free((void *)chosen.variables.items);
    return status;
}
