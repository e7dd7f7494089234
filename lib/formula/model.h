/* Design formulas: "name = expression", "name ~ LAW" and "correlation(a, b) = r", parted by ';' or new
   lines, with '#' comments. */
#ifndef EP_FORMULA_MODEL_H
#define EP_FORMULA_MODEL_H

#include "base/dictionary.h"
#include "formula/function.h"
#include "law/law.h"

enum { EP_MOST_FORMULA_BYTES = 64 << 10, EP_MOST_DEPTH = 200, EP_MOST_VARIABLES = 100 };

typedef enum {
    EP_CONSTANT,
    EP_VARIABLE,
    EP_CALL,
    EP_ADD,
    EP_SUBTRACT,
    EP_MULTIPLY,
    EP_DIVIDE,
    EP_POWER,
    EP_MIN,
    EP_MAX
} ep_operation;

/* Operands come before the node that uses them. A call has one, as both `left` and `right`. */
typedef struct {
    ep_operation operation;
    size_t left, right; /* for a variable, `left` is its number */
    const ep_real_function *function;
    double constant;
    size_t position; /* in the text */
} ep_node;

static inline bool ep_is_operation(const ep_node *node)
{
    return node->operation >= EP_CALL;
}

/* A name: a variable, or the result of one formula. */
typedef struct {
    size_t node;
    bool has_law;
    ep_law law;
    double n;                     /* of the specimens behind that law; 0 or NaN if it is taken as known */
    const struct ep_model *inner; /* of a variable that is another model's result, for which `law` stands */
    ep_view expression;           /* of a formula, in the text */
} ep_symbol;

/* Pearson's, between the variables of these numbers. */
typedef struct {
    size_t first, second, position;
    double value;
} ep_correlation;

/* Starts as {0}. */
typedef struct ep_model {
    const char *text, *source;
    ep_node *nodes;
    size_t node_count, node_capacity;
    ep_dictionary names;
    ep_symbol *symbols; /* one for each name */
    size_t symbol_capacity;
    size_t variables[EP_MOST_VARIABLES], variable_count; /* their names' numbers */
    size_t *results, result_count, result_capacity;      /* likewise; the last is the model's */
    size_t root;                                         /* its node */
    ep_correlation *correlations;
    size_t correlation_count, correlation_capacity;
} ep_model;

/* Parses the text, which must outlive the model; `source` names it in messages. Call ep_model_free whatever
   the outcome. */
bool ep_model_parse(ep_model *model, const char *text, const char *source, ep_error *error);

/* The length of the name or of the number that the text begins with, or 0. */
size_t ep_name_length(ep_view text);
size_t ep_number_length(const char *text);

/* Appends the model as one line that stands alone: with its laws, and with the statements of inner models. */
void ep_write_model(const ep_model *model, ep_text *text);

/* The number of the variable of that name. */
bool ep_model_variable(const ep_model *model, ep_view name, size_t *variable, ep_error *error);

static inline const ep_law *ep_variable_law(const ep_model *model, size_t variable)
{
    return &model->symbols[model->variables[variable]].law;
}

/* Fails at the first variable that has no law. */
bool ep_model_is_complete(const ep_model *model, ep_error *error);

/* Fills one value for each node. Returns the first node that has no finite value, or the number of nodes. */
size_t ep_model_evaluate(const ep_model *model, const double *variables, double *values);

/* The result's derivative by each variable, given those values. `scratch` has room for as many. */
void ep_model_gradient(const ep_model *model, const double *values, double *scratch, double *gradient);

/* Whether the result is linear in the variables that scatter. False too when memory is short. */
bool ep_model_is_linear(const ep_model *model);

/* A position in the text, as "source:line:column". */
ep_label ep_model_place(const ep_model *model, size_t position);

/* Puts the line and column of a position before the message, and shows the place. Always false. */
bool ep_model_locate(const ep_model *model, size_t position, ep_error *error);

/* The name of a symbol. */
const char *ep_model_name(const ep_model *model, size_t symbol);

/* The name of a variable, and of the last formula, which is the model's result. */
const char *ep_variable_name(const ep_model *model, size_t variable);
const char *ep_result_name(const ep_model *model);

/* Frees everything. */
void ep_model_free(ep_model *model);

#endif
