#include "formula/model.h"

#include "base/memory.h"

#include <math.h>
#include <stdlib.h>

enum { SHOWN_AROUND = 30 };

const char *ep_model_name(const ep_model *model, size_t symbol)
{
    return ep_dictionary_key(&model->names, symbol).start;
}

const char *ep_variable_name(const ep_model *model, size_t variable)
{
    return ep_model_name(model, model->variables[variable]);
}

const char *ep_result_name(const ep_model *model)
{
    return ep_model_name(model, model->results[model->result_count - 1]);
}

static const char *line_start(const ep_model *model, size_t position)
{
    const char *newline = memrchr(model->text, '\n', position);
    return newline ? newline + 1 : model->text;
}

ep_label ep_model_place(const ep_model *model, size_t position)
{
    const char *start = line_start(model, position);
    size_t line = 1, column = 1;
    for (const char *c = model->text; c < start; c++)
        line += *c == '\n';
    for (const char *c = start; c < model->text + position; c++)
        column += !ep_utf8_continues(*c);
    return ep_label_of("%s:%zu:%zu", model->source, line, column);
}

bool ep_model_locate(const ep_model *model, size_t position, ep_error *error)
{
    const char *at = model->text + position, *start = line_start(model, position);
    size_t after = strcspn(at, "\r\n");
    const char *from =
        start + ep_utf8_boundary(start, at - start > SHOWN_AROUND ? (size_t)(at - start) - SHOWN_AROUND : 0);
    ep_error cause = *error;
    ep_set_error(error, cause.fault, "%s: %s; see ▶ in: %.*s▶%.*s", ep_model_place(model, position).text,
                 cause.message, (int)(at - from), from,
                 (int)(after < SHOWN_AROUND ? after : ep_utf8_boundary(at, SHOWN_AROUND)), at);
    return false;
}

bool ep_model_variable(const ep_model *model, ep_view name, size_t *variable, ep_error *error)
{
    for (*variable = 0; *variable < model->variable_count; ++*variable)
        if (ep_view_equal(name, ep_view_of(ep_variable_name(model, *variable))))
            return true;
    return EP_FAIL(error, EP_BAD_CALL, "the formula has no variable '%.*s'", EP_SHOWN(name));
}

bool ep_model_is_complete(const ep_model *model, ep_error *error)
{
    for (size_t i = 0; i < model->variable_count; i++) {
        const ep_symbol *symbol = &model->symbols[model->variables[i]];
        const char *name = ep_variable_name(model, i);
        if (symbol->has_law)
            continue;
        ep_set_error(error, EP_BAD_CALL, "unknown name '%.60s'; give it a law or a value with -v %.60s=LAW",
                     name, name);
        return ep_model_locate(model, model->nodes[symbol->node].position, error);
    }
    return true;
}

static double operate(const ep_node *node, double left, double right)
{
    if (!isfinite(left) || !isfinite(right))
        return NAN; /* min and pow would hide it */
    switch (node->operation) {
    case EP_ADD:
        return left + right;
    case EP_SUBTRACT:
        return left - right;
    case EP_MULTIPLY:
        return left * right;
    case EP_DIVIDE:
        return left / right;
    case EP_POWER:
        return pow(left, right);
    case EP_MIN:
        return fmin(left, right);
    case EP_MAX:
        return fmax(left, right);
    default:
        return node->function->value(left);
    }
}

size_t ep_model_evaluate(const ep_model *model, const double *variables, double *values)
{
    size_t undefined = model->node_count;
    for (size_t i = 0; i < model->node_count; i++) {
        const ep_node *node = &model->nodes[i];
        if (node->operation == EP_CONSTANT)
            values[i] = node->constant;
        else if (node->operation == EP_VARIABLE)
            values[i] = variables[node->left];
        else
            values[i] = operate(node, values[node->left], values[node->right]);
        if (!isfinite(values[i]) && i < undefined)
            undefined = i;
    }
    return undefined;
}

/* The derivatives of a node's value by its two operands. */
typedef struct {
    double by_left, by_right;
} partials;

static partials partials_of(const ep_node *node, double left, double right, double value)
{
    double d[EP_DERIVATIVES];
    switch (node->operation) {
    case EP_ADD:
        return (partials){1, 1};
    case EP_SUBTRACT:
        return (partials){1, -1};
    case EP_MULTIPLY:
        return (partials){right, left};
    case EP_DIVIDE:
        return (partials){1 / right, -value / right};
    case EP_POWER:
        return (partials){right * pow(left, right - 1), left > 0 ? value * log(left) : 0};
    case EP_CALL:
        node->function->derivatives(left, d);
        return (partials){d[0], 0};
    default: /* min and max */
        return (partials){value == left, value != left};
    }
}

/* Reverse differentiation: `scratch` holds the result's derivative by each node. */
void ep_model_gradient(const ep_model *model, const double *values, double *scratch, double *gradient)
{
    memset(scratch, 0, model->root * sizeof *scratch);
    memset(gradient, 0, model->variable_count * sizeof *gradient);
    scratch[model->root] = 1;
    for (size_t i = model->root + 1; i-- > 0;) {
        const ep_node *node = &model->nodes[i];
        if (node->operation == EP_VARIABLE)
            gradient[node->left] = scratch[i];
        if (!ep_is_operation(node) || scratch[i] == 0)
            continue;
        partials slopes = partials_of(node, values[node->left], values[node->right], values[i]);
        scratch[node->left] += scratch[i] * slopes.by_left;
        scratch[node->right] += scratch[i] * slopes.by_right;
    }
}

/* 0 for a constant, 1 for what is linear, else 2. */
static int degree_of(const ep_node *node, int left, int right)
{
    bool negates = node->operation == EP_CALL && strcmp(node->function->name, "-") == 0;
    if (node->operation == EP_ADD || node->operation == EP_SUBTRACT || negates)
        return left > right ? left : right;
    if ((node->operation == EP_MULTIPLY && !(left && right)) || (node->operation == EP_DIVIDE && !right))
        return left + right;
    return left || right ? 2 : 0;
}

bool ep_model_is_linear(const ep_model *model)
{
    int *degrees = ep_allocate_zeros(model->node_count, sizeof *degrees);
    for (size_t i = 0; degrees && i < model->node_count; i++) {
        const ep_node *node = &model->nodes[i];
        if (node->operation == EP_VARIABLE)
            degrees[i] = ep_variable_law(model, node->left)->family != NULL;
        else if (ep_is_operation(node))
            degrees[i] = degree_of(node, degrees[node->left], degrees[node->right]);
    }
    bool linear = degrees && degrees[model->root] < 2;
    free(degrees);
    return linear;
}

void ep_model_free(ep_model *model)
{
    free(model->nodes);
    free(model->symbols);
    free(model->results);
    free(model->correlations);
    ep_dictionary_free(&model->names);
    *model = (ep_model){0};
}
