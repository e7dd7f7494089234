/* Forward differentiation: each node gets a jet from those of its operands, by the chain rule. */
#include "formula/derivatives.h"

#include "base/memory.h"
#include "formula/space.h"

#include <math.h>

/* A kink or a pole within so many deviations of the means spoils a Taylor series. */
#define WITHIN_REACH 3.5

/* A constant has no jet. A jet is reused as soon as the last node that needs it is done. */
typedef struct {
    const ep_model *model;
    const ep_moments *moments;
    double *values, *factor;
    bool has_kink;
    ep_jet **jets, **spare, *scratch[2];
    size_t *last_use, spare_count;
    ep_note *note;
} expansion;

static void check_reach(const expansion *state, const ep_node *node, double distance, const ep_jet *jet)
{
    if (!ep_note_is_empty(state->note) || !jet || fabs(distance) >= WITHIN_REACH * ep_jet_slope(jet))
        return;
    ep_note_add_flagged(state->note, EP_FLAG_APPROXIMATE,
                        EP_SAY(ABOUT, ep_model_place(state->model, node->position).text,
                               EP_SAY(NEAR_KINK, fabs(distance) / ep_jet_slope(jet))));
}

static bool compose(ep_jet *result, const double *d, const ep_jet *u)
{
    ep_jet_compose(result, d, u);
    return isfinite(d[0] + d[1] + d[2] + d[3]);
}

static bool raise_to_power(const expansion *state, const ep_node *node, double value, ep_jet *result)
{
    const ep_jet *u = state->jets[node->left], *v = state->jets[node->right];
    double base = state->values[node->left], exponent = state->values[node->right], d[EP_DERIVATIVES];
    if (v || exponent < 0 || exponent != floor(exponent))
        check_reach(state, node, base, u);
    if (!v) {
        ep_power_derivatives(base, exponent, d);
        return compose(result, d, u);
    }
    ep_function_named(ep_view_of("log"))->derivatives(base, d); /* exp(exponent·log(base)) */
    if (u)
        compose(state->scratch[0], d, u);
    ep_jet_multiply(state->scratch[1], log(base), u ? state->scratch[0] : NULL, exponent, v);
    return compose(result, (const double[]){value, value, value, value}, state->scratch[1]) && base > 0;
}

static bool choose_side(const expansion *state, const ep_node *node, ep_jet *result)
{
    const ep_jet *u = state->jets[node->left], *v = state->jets[node->right];
    double lead = state->values[node->left] - state->values[node->right];
    bool left = (lead < 0) == (node->operation == EP_MIN);
    ep_jet_combine(state->scratch[0], 1, u, -1, v);
    check_reach(state, node, lead, state->scratch[0]);
    ep_jet_combine(result, left, u, !left, v);
    return fabs(lead) > 1e-14 * fabs(state->values[node->left]) || node->left == node->right;
}

/* False where the operation has no derivative. */
static bool differentiate(const expansion *state, size_t index, ep_jet *result)
{
    const ep_node *node = &state->model->nodes[index];
    const ep_jet *u = state->jets[node->left], *v = state->jets[node->right];
    double left = state->values[node->left], right = state->values[node->right], d[EP_DERIVATIVES];
    switch (node->operation) {
    case EP_ADD:
    case EP_SUBTRACT:
        ep_jet_combine(result, 1, u, node->operation == EP_ADD ? 1 : -1, v);
        return true;
    case EP_MULTIPLY:
        ep_jet_multiply(result, left, u, right, v);
        return true;
    case EP_DIVIDE:
        check_reach(state, node, right, v);
        ep_power_derivatives(right, -1, d);
        if (v && !compose(state->scratch[0], d, v))
            return false;
        ep_jet_multiply(result, left, u, 1 / right, v ? state->scratch[0] : NULL);
        return true;
    case EP_POWER:
        return raise_to_power(state, node, state->values[index], result);
    case EP_CALL:
        if (node->function->singular_at_zero)
            check_reach(state, node, left, u);
        node->function->derivatives(left, d);
        return compose(result, d, u);
    default:
        return choose_side(state, node, result);
    }
}

static void release(expansion *state, size_t operand, size_t user)
{
    if (state->last_use[operand] != user || !state->jets[operand])
        return;
    state->spare[state->spare_count++] = state->jets[operand];
    state->jets[operand] = NULL;
}

static bool expand_node(expansion *state, size_t index, ep_error *error)
{
    const ep_node *node = &state->model->nodes[index];
    size_t n = state->model->variable_count;
    if (!ep_is_operation(node)) {
        if (node->operation == EP_CONSTANT || state->moments[node->left].sd == 0)
            return true;
        if (!(state->jets[index] = ep_jet_new(n)))
            return EP_NO_MEMORY(error);
        for (size_t j = 0; j < n; j++)
            state->jets[index]->first[j] = state->moments[node->left].sd * state->factor[node->left * n + j];
        return true;
    }
    if (!state->jets[node->left] && !state->jets[node->right])
        return true;
    if (!(state->jets[index] = state->spare_count ? state->spare[--state->spare_count] : ep_jet_new(n)))
        return EP_NO_MEMORY(error);
    state->has_kink |= !differentiate(state, index, state->jets[index]);
    release(state, node->left, index);
    release(state, node->right, index);
    return true;
}

static bool expand_nodes(expansion *state, size_t root, ep_error *error)
{
    const ep_model *model = state->model;
    double means[EP_MOST_VARIABLES];
    for (size_t i = 0; i < model->variable_count; i++)
        means[i] = state->moments[i].mean;
    size_t undefined = ep_model_evaluate(model, means, state->values);
    if (undefined < model->node_count) {
        ep_set_error(error, EP_NO_RESULT, "the formula is undefined at the means");
        return ep_model_locate(model, model->nodes[undefined].position, error);
    }
    state->last_use[root] = model->node_count;
    for (size_t i = root + 1; i-- > 0;) {
        const ep_node *node = &model->nodes[i];
        if (!state->last_use[i] || !ep_is_operation(node))
            continue;
        if (!state->last_use[node->left])
            state->last_use[node->left] = i;
        if (!state->last_use[node->right])
            state->last_use[node->right] = i;
    }
    for (size_t i = 0; i <= root && !state->has_kink; i++)
        if (state->last_use[i] && !expand_node(state, i, error))
            return false;
    return true;
}

bool ep_expand(const ep_model *model, const ep_moments *moments, double *value, ep_jet **jet, ep_note *note,
               ep_error *error)
{
    size_t count = model->node_count, root = model->root;
    expansion state = {.model = model,
                       .moments = moments,
                       .values = ep_allocate(count, sizeof(double)),
                       .factor = ep_pearson_factor(model),
                       .jets = ep_allocate_zeros(count, sizeof(ep_jet *)),
                       .spare = ep_allocate(count, sizeof(ep_jet *)),
                       .scratch = {ep_jet_new(model->variable_count), ep_jet_new(model->variable_count)},
                       .last_use = ep_allocate_zeros(count, sizeof(size_t)),
                       .note = note};
    bool ready = state.values && state.factor && state.jets && state.spare && state.scratch[0] &&
                 state.scratch[1] && state.last_use;
    bool expanded = ready ? expand_nodes(&state, root, error) : EP_NO_MEMORY(error);
    if (expanded)
        *value = state.values[root];
    if (expanded && !state.has_kink) {
        *jet = state.jets[root];
        state.jets[root] = NULL;
    }
    for (size_t i = 0; ready && i < count; i++)
        free(state.jets[i]);
    for (size_t i = 0; i < state.spare_count; i++)
        free(state.spare[i]);
    void *blocks[] = {state.values,     state.factor,     state.jets,    state.spare,
                      state.scratch[0], state.scratch[1], state.last_use};
    for (size_t i = 0; i < EP_COUNT(blocks); i++)
        free(blocks[i]);
    return expanded;
}
