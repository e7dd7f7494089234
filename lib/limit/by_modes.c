/* The limit of a material with several populations of flaws. */
#include "limit/method.h"

#include "fit/joint.h"

static void show_modes(const ep_limit_task *task, const ep_joint *joint, ep_limit *result)
{
    for (const ep_joined_mode *mode = joint->modes; mode < joint->modes + joint->count; mode++)
        EP_WORK(task, result, MODE_LAW, mode->of->label, ep_failures(&mode->of->analysis.sample),
                mode->law.family->axis == EP_LINEAR ? mode->law.location : mode->law.scale,
                mode->law.family->axis == EP_LINEAR ? mode->law.scale : mode->law.shape);
    EP_WORK(task, result, JOINT_QUANTILE, result->specimen_risk, result->limit);
}

/* `fit` is the same law for all the specimens, which only names the family. */
static bool find(const ep_limit_task *task, ep_limit *result, ep_error *error)
{
    const ep_analysis *analysis = &task->strength->analysis;
    size_t index = (size_t)(result->fit - analysis->fits);
    ep_joint joint = {0};
    bool found = ep_join_modes(&joint, analysis, index, error);
    if (found) {
        result->limit = ep_joint_quantile(&joint, result->specimen_risk);
        show_modes(task, &joint, result);
        ep_note_merge(&result->note, &joint.note, NULL);
    }
    if (found && !isnan(result->confidence)) {
        result->limit = ep_joint_bound(&joint, result->specimen_risk, result->confidence, task->workspace);
        EP_WORK(task, result, BY_LIKELIHOOD, result->limit);
    } else if (found) {
        ep_note_plug_in(result->fit, &result->note);
    }
    for (size_t j = 0; j < joint.count; j++)
        result->ruled_out |= ep_is_ruled_out(&joint.modes[j].of->analysis.fits[index]);
    ep_joint_free(&joint);
    return found;
}

const ep_method ep_by_modes = {
    .name = "joint",
    .title = EP_SAY_JOINT_LAW,
    .option = EP_WITH(MODE),
    .usual_law = "weibull",
    .honours = EP_WITH_BOUNDS | EP_WITH(ESTIMATE) | EP_WITH_MEMBER | EP_WITH_ANY_DATA | EP_WITH(TAIL),
    .scope =
        "the joint law serves --risk and the basis rules, on the low side and with the modes' own scatter",
    .precedence = EP_ALWAYS_FIRST,
    .fits = ep_fitted_laws,
    .find = find,
};
