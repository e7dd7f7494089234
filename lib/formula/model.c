#include "formula/model.h"

#include <math.h>
#include <stdlib.h>

enum { SHOWN_AROUND = 30 };

const char *ep_model_name(const ep_model *model, size_t symbol)
{
    return ep_dictionary_key(&model->names, symbol).start;
}

size_t ep_model_result(const ep_model *model)
{
    return model->results[model->result_count - 1];
}

static const char *line_start(const ep_model *model, size_t position)
{
    const char *newline = memrchr(model->text, '\n', position);
    return newline ? newline + 1 : model->text;
}

ep_label ep_model_place(const ep_model *model, size_t position)
{
    const char *start = line_start(model, position);
    size_t line = 1;
    for (const char *c = model->text; c < start; c++)
        line += *c == '\n';
    ep_view before = {start, (size_t)(model->text + position - start)};
    return ep_label_of("%s:%zu:%zu", model->source, line, 1 + ep_utf8_width(before));
}

bool ep_model_locate(const ep_model *model, size_t position, ep_error *error)
{
    const char *at = model->text + position, *start = line_start(model, position);
    size_t after = strcspn(at, "\r\n");
    const char *from = at - start > SHOWN_AROUND ? at - SHOWN_AROUND : start;
    while (from > start && (*from & 0xc0) == 0x80)
        from--;
    ep_error cause = *error;
    ep_set_error(error, cause.fault, "%s: %s; see ▶ in: %.*s▶%.*s", ep_model_place(model, position).text,
                 cause.message, (int)(at - from), from, after < SHOWN_AROUND ? (int)after : SHOWN_AROUND, at);
    return false;
}

bool ep_model_assign(ep_model *model, ep_view name, const ep_law *law, size_t *variable, ep_error *error)
{
    for (size_t i = 0; i < model->variable_count; i++)
        if (ep_view_equal(name, ep_dictionary_key(&model->names, model->variables[i]))) {
            model->symbols[model->variables[i]].law = *law;
            model->symbols[model->variables[i]].has_law = true;
            *variable = i;
            return true;
        }
    return EP_FAIL(error, EP_BAD_CALL, "the formula has no variable '%.*s'", EP_SHOWN(name));
}

bool ep_model_is_complete(const ep_model *model, ep_error *error)
{
    for (size_t i = 0; i < model->variable_count; i++) {
        const ep_symbol *symbol = &model->symbols[model->variables[i]];
        const char *name = ep_model_name(model, model->variables[i]);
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

void ep_model_free(ep_model *model)
{
    free(model->nodes);
    free(model->symbols);
    free(model->results);
    ep_dictionary_free(&model->names);
    *model = (ep_model){0};
}
