/* A recursive descent over formulas. Its depth is bounded by EP_MOST_DEPTH. */
#include "formula/model.h"

#include "base/memory.h"
#include "law/spec.h"
#include "numeric/decimal.h"

#include <math.h>

typedef struct {
    ep_model *model;
    ep_view rest;
    int depth, open; /* of nesting, and of parentheses, within which a line may break */
    ep_error *error;
} parser;

static bool read_sum(parser *state, size_t *node);
static bool read_signed(parser *state, size_t *node);

static size_t position_of(const parser *state)
{
    return (size_t)(state->rest.start - state->model->text);
}

#define FAIL_AT(state, position, ...)                                                                        \
    (ep_set_error((state)->error, EP_BAD_CALL, __VA_ARGS__),                                                 \
     ep_model_locate((state)->model, position, (state)->error), false)

static void skip_blanks(parser *state)
{
    do {
        state->rest =
            ep_view_after(state->rest, strspn(state->rest.start, state->open ? " \t\r\n" : " \t\r"));
        if (*state->rest.start == '#')
            state->rest = ep_view_after(state->rest, strcspn(state->rest.start, "\n"));
    } while (ep_view_take(&state->rest, "\u00a0") || (state->open && *state->rest.start == '\n'));
}

/* Moves past so many bytes, and the blanks after them. */
static void advance(parser *state, size_t length)
{
    state->rest = ep_view_after(state->rest, length);
    skip_blanks(state);
}

static bool take(parser *state, const char *token)
{
    if (!ep_view_take(&state->rest, token))
        return false;
    state->open += (*token == '(') - (*token == ')');
    skip_blanks(state);
    return true;
}

/* Letters beyond ASCII may be in a name, but not the signs that a word processor puts for − and ×. */
size_t ep_name_length(ep_view text)
{
    ep_view rest = text;
    while (rest.length) {
        uint32_t code;
        int length = ep_utf8_decode(rest, &code);
        char c = *rest.start;
        bool letter = code < 0x80
                          ? ep_is_letter(c) || c == '_'
                          : code == 0xb5 || (code >= 0xc0 && code < 0x2000 && code != 0xd7 && code != 0xf7);
        if (length <= 0 || !(letter || (rest.start > text.start && ep_is_digit(c))))
            break;
        rest = ep_view_after(rest, (size_t)length);
    }
    return text.length - rest.length;
}

static ep_view take_name(parser *state)
{
    ep_view name = {state->rest.start, ep_name_length(state->rest)};
    advance(state, name.length);
    return name;
}

static bool add_node(parser *state, ep_node node, size_t *index)
{
    ep_model *model = state->model;
    if (!EP_RESERVE(model->nodes, model->node_capacity, model->node_count + 1))
        return EP_NO_MEMORY(state->error);
    *index = model->node_count++;
    model->nodes[*index] = node;
    return true;
}

static bool add_constant(parser *state, double value, size_t position, size_t *node)
{
    return add_node(state, (ep_node){.operation = EP_CONSTANT, .constant = value, .position = position},
                    node);
}

/* These two take `*node` as their left or only operand, and replace it by the new node. */
static bool add_operation(parser *state, ep_operation operation, size_t right, size_t position, size_t *node)
{
    ep_node added = {.operation = operation, .left = *node, .right = right, .position = position};
    return add_node(state, added, node);
}

static bool add_call(parser *state, const ep_real_function *function, size_t position, size_t *node)
{
    ep_node added = {
        .operation = EP_CALL, .left = *node, .right = *node, .function = function, .position = position};
    return add_node(state, added, node);
}

static bool add_symbol(parser *state, ep_view name, size_t node, uint32_t *symbol)
{
    ep_model *model = state->model;
    if (!EP_RESERVE(model->symbols, model->symbol_capacity, model->names.count + 1) ||
        !ep_dictionary_add(&model->names, name, symbol))
        return EP_NO_MEMORY(state->error);
    model->symbols[*symbol] = (ep_symbol){.node = node};
    return true;
}

/* A name that is not known yet is a variable. */
static bool find_symbol(parser *state, ep_view name, size_t position, uint32_t *symbol)
{
    ep_model *model = state->model;
    size_t node;
    if (ep_dictionary_find(&model->names, name, symbol))
        return true;
    if (model->variable_count == EP_MOST_VARIABLES)
        return FAIL_AT(state, position, "more than the limit of %d variables", EP_MOST_VARIABLES);
    ep_node variable = {.operation = EP_VARIABLE, .left = model->variable_count, .position = position};
    if (!add_node(state, variable, &node) || !add_symbol(state, name, node, symbol))
        return false;
    model->variables[model->variable_count++] = *symbol;
    return true;
}

size_t ep_number_length(const char *text)
{
    size_t length = strspn(text, "0123456789.");
    if (length && (text[length] | 0x20) == 'e') {
        size_t sign = text[length + 1] == '-' || text[length + 1] == '+',
               digits = strspn(text + length + 1 + sign, "0123456789");
        length += digits ? 1 + sign + digits : 0;
    }
    return length;
}

static bool read_number(parser *state, size_t *node)
{
    size_t position = position_of(state), length = ep_number_length(state->rest.start);
    ep_view number = {state->rest.start, length};
    double value;
    if (!ep_read_decimal(number, '.', &value))
        return FAIL_AT(state, position, "'%.*s' is not a number", EP_SHOWN(number));
    advance(state, length);
    return add_constant(state, value, position, node);
}

static bool close_parenthesis(parser *state)
{
    return take(state, ")") || FAIL_AT(state, position_of(state), "')' is missing here");
}

static bool read_call(parser *state, ep_view name, size_t position, size_t *node)
{
    const ep_real_function *function = ep_function_named(name);
    bool least = ep_view_equal(name, ep_view_of("min"));
    if (!function && !least && !ep_view_equal(name, ep_view_of("max")))
        return FAIL_AT(state, position,
                       "no function is named '%.*s'; there are sqrt, exp, log, log10, sin, cos, tan, asin, "
                       "acos, atan, sinh, cosh, tanh, abs, min, max",
                       EP_SHOWN(name));
    if (!read_sum(state, node))
        return false;
    if (function)
        return close_parenthesis(state) && add_call(state, function, position, node);
    if (*state->rest.start != ',')
        return FAIL_AT(state, position_of(state), "%.*s takes two arguments or more, parted by commas",
                       EP_SHOWN(name));
    for (size_t next = 0; take(state, ",");)
        if (!read_sum(state, &next) || !add_operation(state, least ? EP_MIN : EP_MAX, next, position, node))
            return false;
    return close_parenthesis(state);
}

static bool is_pi(ep_view name)
{
    return ep_view_equal(name, ep_view_of("pi")) || ep_view_equal(name, ep_view_of("π"));
}

static bool read_operand(parser *state, size_t *node)
{
    size_t position = position_of(state);
    if (ep_is_digit(*state->rest.start) || *state->rest.start == '.')
        return read_number(state, node);
    if (take(state, "("))
        return read_sum(state, node) && close_parenthesis(state);
    ep_view name = take_name(state);
    uint32_t symbol;
    if (!name.length)
        return FAIL_AT(state, position, "a number, a name or '(' is missing here");
    if (take(state, "("))
        return read_call(state, name, position, node);
    if (is_pi(name))
        return add_constant(state, M_PI, position, node);
    if (!find_symbol(state, name, position, &symbol))
        return false;
    *node = state->model->symbols[symbol].node;
    return true;
}

/* A sign binds less than a power, and powers group from the right: -a^b^c is -(a^(b^c)). */
static bool read_power(parser *state, size_t *node)
{
    size_t position = position_of(state), exponent = 0;
    if (take(state, "+"))
        return read_signed(state, node);
    if (take(state, "-") || take(state, "−"))
        return read_signed(state, node) &&
               add_call(state, ep_function_named(ep_view_of("-")), position, node);
    if (!read_operand(state, node))
        return false;
    position = position_of(state);
    if (!take(state, "^") && !take(state, "**"))
        return true;
    return read_signed(state, &exponent) && add_operation(state, EP_POWER, exponent, position, node);
}

static bool read_signed(parser *state, size_t *node)
{
    if (state->depth > EP_MOST_DEPTH)
        return FAIL_AT(state, position_of(state), "nested deeper than the limit of %d", EP_MOST_DEPTH);
    state->depth++;
    bool read = read_power(state, node);
    state->depth--;
    return read;
}

static bool read_product(parser *state, size_t *node)
{
    for (bool read = read_signed(state, node); read;) {
        size_t position = position_of(state), right = 0;
        bool divides = take(state, "/");
        if (!divides && !take(state, "*") && !take(state, "×") && !take(state, "·"))
            return true;
        read = read_signed(state, &right) &&
               add_operation(state, divides ? EP_DIVIDE : EP_MULTIPLY, right, position, node);
    }
    return false;
}

static bool read_sum(parser *state, size_t *node)
{
    for (bool read = read_product(state, node); read;) {
        size_t position = position_of(state), right = 0;
        bool adds = take(state, "+");
        if (!adds && !take(state, "-") && !take(state, "−"))
            return true;
        read = read_product(state, &right) &&
               add_operation(state, adds ? EP_ADD : EP_SUBTRACT, right, position, node);
    }
    return false;
}

static bool is_variable(const ep_model *model, uint32_t symbol)
{
    return !model->symbols[symbol].expression.start;
}

static bool read_correlated(parser *state, const char *closing, size_t *variable)
{
    size_t position = position_of(state);
    ep_view name = take_name(state);
    uint32_t symbol;
    if (!name.length || !take(state, closing))
        return FAIL_AT(state, position, "a correlation is written as in correlation(a, b) = 0.5");
    if (!find_symbol(state, name, position, &symbol))
        return false;
    *variable = state->model->nodes[state->model->symbols[symbol].node].left;
    return is_variable(state->model, symbol) ||
           FAIL_AT(state, position, "'%.*s' is a formula; only variables can be correlated", EP_SHOWN(name));
}

static bool read_correlation(parser *state, size_t position)
{
    ep_model *model = state->model;
    ep_correlation read = {.position = position};
    if (!read_correlated(state, ",", &read.first) || !read_correlated(state, ")", &read.second))
        return false;
    bool equals = take(state, "="), negative = take(state, "−");
    ep_view text = {state->rest.start, strcspn(state->rest.start, ";#\r\n")};
    if (!equals || !ep_read_argument(ep_view_trim(text), &read.value) || fabs(read.value) > 1)
        return FAIL_AT(state, position_of(state), "correlations are numbers from -1 to 1, after '='");
    read.value *= negative ? -1 : 1;
    if (read.first == read.second)
        return FAIL_AT(state, position, "correlations are between two different variables");
    for (size_t i = 0; i < model->correlation_count; i++) {
        const ep_correlation *other = &model->correlations[i];
        if ((other->first == read.first && other->second == read.second) ||
            (other->first == read.second && other->second == read.first))
            return FAIL_AT(state, position, "this correlation is defined twice");
    }
    if (!EP_RESERVE(model->correlations, model->correlation_capacity, model->correlation_count + 1))
        return EP_NO_MEMORY(state->error);
    model->correlations[model->correlation_count++] = read;
    advance(state, text.length);
    return true;
}

static bool read_declaration(parser *state, ep_view name, size_t position)
{
    ep_model *model = state->model;
    ep_view text = {state->rest.start, strcspn(state->rest.start, ";#\r\n")};
    uint32_t symbol;

    if (!find_symbol(state, name, position, &symbol))
        return false;
    ep_symbol *own = &model->symbols[symbol];
    if (own->has_law || !is_variable(model, symbol))
        return FAIL_AT(state, position, "'%.*s' is defined twice", EP_SHOWN(name));
    if (!ep_read_law_spec(ep_view_trim(text), &own->law, &own->n, state->error))
        return ep_model_locate(model, position_of(state), state->error);
    own->has_law = true;
    advance(state, text.length);
    return true;
}

static bool read_statement(parser *state)
{
    ep_model *model = state->model;
    size_t position = position_of(state), node = 0;
    ep_view name = take_name(state);
    uint32_t symbol;
    if (is_pi(name))
        return FAIL_AT(state, position, "pi cannot be defined again");
    if (name.length && take(state, "~"))
        return read_declaration(state, name, position);
    if (ep_view_equal(name, ep_view_of("correlation")) && take(state, "("))
        return read_correlation(state, position);
    if (!name.length || !take(state, "="))
        return FAIL_AT(state, position, "a formula begins with a name and '=', as in y = 2*x");
    const char *expression = state->rest.start;
    if (!read_sum(state, &node))
        return false;
    if (ep_dictionary_find(&model->names, name, &symbol))
        return FAIL_AT(state, position, "'%.*s' is defined twice, or used before it is defined",
                       EP_SHOWN(name));
    if (!EP_RESERVE(model->results, model->result_capacity, model->result_count + 1))
        return EP_NO_MEMORY(state->error);
    if (!add_symbol(state, name, node, &symbol))
        return false;
    model->symbols[symbol].expression = (ep_view){expression, (size_t)(state->rest.start - expression)};
    model->results[model->result_count++] = symbol;
    model->root = node;
    return true;
}

bool ep_model_parse(ep_model *model, const char *text, const char *source, ep_error *error)
{
    *model = (ep_model){.text = text, .source = source};
    parser state = {model, ep_view_of(text), 0, 0, error};

    for (skip_blanks(&state); state.rest.length;) {
        if (take(&state, ";") || take(&state, "\n"))
            continue;
        if (!read_statement(&state))
            return false;
        if (state.rest.length && !strchr(";\n", *state.rest.start))
            return FAIL_AT(&state, position_of(&state),
                           *state.rest.start == ',' ? "a comma cannot stand here; decimals take a point"
                                                    : "an operator or ';' is missing here");
    }
    return model->result_count ||
           EP_FAIL(error, EP_BAD_CALL, "%s: there is no formula, such as y = 2*x", source);
}
