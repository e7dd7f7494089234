/* A model as the one line that a fit record carries. */
#include "formula/model.h"

#include "law/spec.h"
#include "numeric/decimal.h"

/* Copies an expression without its comments and line breaks, with a prefix to each of the model's names. */
static void add_expression(const ep_model *model, ep_view rest, const char *prefix, ep_text *text)
{
    while (rest.length) {
        size_t name = ep_name_length(rest), length = name ? name : ep_number_length(rest.start);
        uint32_t symbol;
        if (name && ep_dictionary_find(&model->names, (ep_view){rest.start, name}, &symbol) &&
            rest.start[name + strspn(rest.start + name, " \t")] != '(')
            ep_text_add(text, prefix);
        length = *rest.start == '#' ? strcspn(rest.start, "\n") : length ? length : 1;
        if (!strchr("# \t\r\n", *rest.start))
            ep_text_format(text, "%.*s", (int)length, rest.start);
        rest = ep_view_after(rest, length);
    }
}

static void add_statements(const ep_model *model, const char *prefix, ep_text *text)
{
    for (size_t i = 0; i < model->variable_count; i++) {
        if (model->symbols[model->variables[i]].inner)
            continue;
        ep_text_format(text, "%s%s ~ ", prefix, ep_variable_name(model, i));
        ep_write_law_spec(ep_variable_law(model, i), text);
        ep_text_add(text, "; ");
    }
    for (size_t i = 0; i < model->correlation_count; i++) {
        const ep_correlation *pair = &model->correlations[i];
        ep_text_format(text, "correlation(%s%s, %s%s) = ", prefix, ep_variable_name(model, pair->first),
                       prefix, ep_variable_name(model, pair->second));
        ep_add_decimal(text, pair->value);
        ep_text_add(text, "; ");
    }
    for (size_t i = 0; i < model->result_count; i++) {
        ep_text_format(text, "%s%s%s = ", i ? "; " : "", prefix, ep_model_name(model, model->results[i]));
        add_expression(model, model->symbols[model->results[i]].expression, prefix, text);
    }
}

/* An inner model comes from a record, so it has none within it. Its names follow "NAME__". */
void ep_write_model(const ep_model *model, ep_text *text)
{
    for (size_t i = 0; i < model->variable_count; i++) {
        const ep_model *inner = model->symbols[model->variables[i]].inner;
        const char *name = ep_variable_name(model, i);
        if (!inner)
            continue;
        ep_label prefix = ep_label_of("%s__", name);
        add_statements(inner, prefix.text, text);
        ep_text_format(text, "; %s = %s%s; ", name, prefix.text, ep_result_name(inner));
    }
    add_statements(model, "", text);
}
