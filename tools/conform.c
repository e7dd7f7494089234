#include "cli/tool.h"
#include "plot/campaign_plots.h"
#include "record/matching.h"
#include "report/calculation.h"
#include "table/words.h"

#define RULE_OPTIONS "specified|sigma|unit|batch|against|alpha|modified-cv"

typedef struct {
    const char *rule, *against;
    int unit;

    ep_requirement requirement;

    ep_records qualification;
    ep_conformity *lots; /* for the picture, or NULL */
} settings;

static const ep_option options[] = {
    {"rule", 0, "NAME", ep_take_text, offsetof(settings, rule), EP_CONFORMITY_RULE_NAMES},
    {"specified", 0, "X", ep_take_positive, offsetof(settings, requirement.specified),
     "for concrete: the specified strength"},
    {"sigma", 0, "S", ep_take_positive, offsetof(settings, requirement.sigma),
     "for en206: the deviation of 35 or more earlier results"},
    {"unit", 0, "MPa|psi", ep_take_choice, offsetof(settings, unit), "of concrete, where the file has none"},
    {"against", 0, "LAW", ep_take_text, offsetof(settings, against),
     "for cmh17 and same-mean: the qualification's fit records, or a law such as normal:mean=141,sd=6,n=28"},
    {"alpha", 0, "A", ep_take_probability, offsetof(settings, requirement.alpha),
     "the chance to reject a good lot"},
    {"modified-cv", 0, NULL, ep_take_switch, offsetof(settings, requirement.modified_cv),
     "raise the qualification's scatter as CMH-17 does"},
    {"explain", 0, NULL, ep_take_switch, offsetof(settings, requirement.explain),
     "print the arithmetic in place of rows"},
    {0},
};

static bool take_qualification(const ep_job *job, const settings *chosen, ep_requirement *requirement,
                               ep_note *carried, ep_error *error)
{
    const ep_records *records = &chosen->qualification;
    const ep_record_set *set =
        ep_matching_set(records, &job->session->campaign.heading, job->group, carried, error);
    if (!set)
        ep_prefix_error(error, "%s", chosen->against);
    return set && ep_take_qualification(requirement, records->fits + set->first, set->count, carried, error);
}

static bool choose_unit(const ep_session *session, const settings *chosen, const char *own,
                        ep_requirement *requirement, ep_error *error)
{
    ep_view unit = ep_view_of(own);
    bool given = ep_given(session, "unit") != NULL, in_psi = ep_view_among(unit, "psi"),
         in_mpa = ep_same_unit(unit, ep_view_of("MPa"));
    requirement->in_psi = given ? chosen->unit == 1 : in_psi;
    if (!given && !in_psi && !in_mpa && !ep_is_unit(unit))
        return EP_FAIL(
            error, EP_BAD_CALL,
            "this rule's margins have a unit, and the values have none; give --unit MPa or --unit psi");
    return (requirement->in_psi ? in_psi : in_mpa) || !ep_is_unit(unit) ||
           EP_FAIL(error, EP_BAD_DATA, "the values' unit is %s, and the rule's here %s; convert them",
                   unit.start,
                   !given         ? "MPa or psi"
                   : chosen->unit ? "psi"
                                  : "MPa");
}

static void put_check(ep_job *job, const ep_requirement *requirement, const ep_conformity *lot,
                      const ep_check *check, const ep_note *note)
{
    ep_rows *rows = ep_begin_row(job);
    ep_put_text(rows, job->session->campaign.heading.variable);
    ep_put_text(rows, requirement->rule->name);
    ep_put_text(rows, check->name);
    EP_PUT_NUMBERS(rows, (double)lot->count, check->value, check->required, check->failures);
    ep_put_text(rows, ep_verdict_name(check->verdict));
    ep_put_note(rows, note);
    ep_put_flags(rows, note);
}

static void answer(ep_job *job, const ep_conformity_rule *rule, const ep_conformity *lot)
{
    ep_label failed = {""};
    ep_note caveats = {0};
    bool too_few = false;
    for (const ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++) {
        failed = ep_join(failed.text, ", ", check->verdict == EP_FAILED ? check->name : "");
        too_few |= check->verdict == EP_TOO_FEW;
        ep_note_merge(&caveats, &check->note, NULL);
    }
    ep_answer(job,
              *failed.text ? EP_SAY(LOT_FAILS, rule->name, failed.text)
              : too_few    ? EP_SAY(LOT_UNJUDGED, rule->name)
                           : EP_SAY(LOT_PASSES, rule->name),
              &caveats);
}

static bool judge_group(ep_job *job, const void *context, ep_error *error)
{
    const settings *chosen = context;
    ep_requirement requirement = chosen->requirement;
    ep_specimens specimens = ep_job_specimens(job);
    ep_conformity own = {0}, *lot = chosen->lots ? &chosen->lots[job->group] : &own;
    ep_note carried = {0};
    if (!(chosen->against ? take_qualification(job, chosen, &requirement, &carried, error)
                          : choose_unit(job->session, chosen, specimens.unit, &requirement, error)) ||
        !ep_judge_conformity(&specimens, &requirement, job->workspace, lot, error))
        return false;

    for (ep_check *check = lot->checks; check < lot->checks + lot->check_count; check++) {
        ep_note_merge(&check->note, &carried, "--against");
        ep_note note = ep_job_note(job, &check->note);
        if (!requirement.explain)
            put_check(job, &requirement, lot, check, &note);
        ep_judge_row(job, (ep_row_outcome){.subject = check->name, .note = &note, .has_result = true});
        job->has_failed |= check->verdict == EP_FAILED || check->verdict == EP_TOO_FEW;
    }
    if (ep_wants_answer(job))
        answer(job, requirement.rule, lot);
    if (requirement.explain)
        ep_explain_conformity(ep_join(ep_heading_label(&job->session->campaign.heading).text, "; ",
                                      ep_group_name(job->groups, job->group).text)
                                  .text,
                              &specimens, &requirement, lot, &job->doubts, job->session->figure.language,
                              &job->prose);
    if (!chosen->lots)
        free(own.results);
    return true;
}

static bool choose_rule(const ep_session *session, settings *chosen, ep_error *error)
{
    const ep_conformity_rule *rule = chosen->requirement.rule =
        chosen->rule ? ep_conformity_rule_named(chosen->rule) : NULL;
    if (!rule)
        return EP_FAIL(error, EP_BAD_CALL, "give --rule, one of " EP_CONFORMITY_RULE_NAMES);
    for (ep_view rest = ep_view_of(RULE_OPTIONS); rest.start;) {
        ep_label name = ep_label_of_view(ep_view_split(&rest, '|'));
        bool needed = ep_view_among(ep_view_of(name.text), rule->needs),
             given = ep_given(session, name.text) != NULL;
        if (needed && !given)
            return EP_FAIL(error, EP_BAD_CALL, "--rule %s needs --%s", rule->name, name.text);
        if (given && !needed && !ep_view_among(ep_view_of(name.text), rule->may_take))
            return EP_FAIL(error, EP_BAD_CALL, "--rule %s has no use for --%s%s", rule->name, name.text,
                           strcmp(name.text, "batch") == 0
                               ? ", since it judges single specimens; part lots with --by"
                               : "");
    }
    return ep_exclude(session, "explain", "format", "a calculation note is prose", error);
}

static bool run(ep_session *session, void *context, ep_error *error)
{
    settings *chosen = context;
    const ep_campaign *campaign = &session->campaign;
    session->selection.batches_are_samples = true;
    bool done =
        choose_rule(session, chosen, error) &&
        (!chosen->against ||
         ep_records_from_argument(&chosen->qualification, chosen->against, &session->reporter, error)) &&
        ep_read_campaign(session, error) &&
        ep_keep_for_picture(session, &chosen->lots, ep_group_count(campaign), sizeof *chosen->lots, error);
    if (done)
        ep_set_columns(session, &campaign->heading.groups,
                       "variable rule criterion n value required failures verdict note flags", 3);
    done = done && ep_run_campaign(session, judge_group, chosen, error) &&
           (!session->plot || ep_figure_can_show(ep_group_count(campaign), error));
    if (done && session->plot)
        ep_draw_control_chart(&session->figure, &campaign->heading, chosen->lots);
    for (size_t i = 0; chosen->lots && i < ep_group_count(campaign); i++)
        free(chosen->lots[i].results);
    free(chosen->lots);
    ep_records_free(&chosen->qualification);
    return done;
}

static const ep_tool tool = {
    .name = "conform",
    .purpose = "whether test results meet a requirement",
    .description = "Judges a concrete against its specified strength, or a lot against its material's "
                   "qualification. With --batch, a result is the mean of its batch's specimens, in order of "
                   "testing. With --strict, fail and too-few give exit status 3. The rules follow public "
                   "formulas; no certified conformity is claimed.",
    .columns = "variable, rule, criterion, n: what was judged, on how many results\n"
               "value, required: the worst value, and the limit that is nearer to it\n"
               "failures: how many values are outside; the note has their lines\n"
               "verdict: pass, fail or too-few; empty for target-mean, which is advice" EP_FLAGS_MEANING,
    .examples = "conform -c cube1 -c cube2 --batch @row --rule aci318 --specified 28 tests.xlsx\n"
                "conform -c strength -b lot --rule cmh17 --against good.fit --alpha 1% lots.csv",
    .takes = EP_TAKES_COLUMNS | EP_TAKES_BATCH | EP_TAKES_FORMAT,
    .options = options,
    .run = run,
};

int main(int argc, char **argv)
{
    return ep_main(&tool, &(settings){0}, argc, argv);
}
