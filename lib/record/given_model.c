#include "record/given_model.h"

#include "table/words.h"

static bool assign(ep_given_model *given, const char *assignment, const ep_reporter *reporter,
                   ep_error *error)
{
    ep_view law = ep_view_of(assignment), name = ep_view_trim(ep_view_split(&law, '='));
    size_t variable;
    if (!law.start || memchr(name.start, ':', name.length))
        return EP_FAIL(error, EP_BAD_CALL, "-v takes NAME=LAW, as in -v x=normal:mean=10,sd=1, not '%.60s'",
                       assignment);
    if (!ep_model_variable(&given->model, name, &variable, error))
        return false;
    if (given->assigned[variable])
        return EP_FAIL(error, EP_BAD_CALL, "-v gives '%.*s' twice", EP_SHOWN(name));
    ep_records *records = &given->records[variable];
    if (!ep_records_of_one(records, law.start, reporter, error))
        return false;
    const ep_fit *fit = ep_set_best(records, records->sets);
    if (fit->estimator == &ep_tail_estimator)
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s is the law of a tail, and a formula needs the whole law; use fitdist", law.start);
    ep_symbol *symbol = &given->model.symbols[given->model.variables[variable]];
    symbol->law = fit->law;
    symbol->has_law = given->assigned[variable] = true;
    symbol->inner = ep_needs_curve(fit->formula) ? ep_result_model(fit->formula) : NULL;
    symbol->n = fit->n;
    const char *unit = ep_set_unit(records, records->sets);
    for (size_t i = 0; i < given->model.variable_count; i++) {
        const char *other = given->assigned[i] ? ep_set_unit(&given->records[i], given->records[i].sets) : "";
        if (ep_units_differ(unit, other) && ep_units_are_akin(unit, other))
            EP_NOTE(&given->caveats, UNITS_CONVERTED, ep_variable_name(&given->model, i), other,
                    ep_shown(name).text, unit);
    }
    ep_note own = fit->note;
    ep_note_stand_in(fit, 0, &own);
    ep_note_dropped(records->fits, records->fit_count, fit, &own);
    ep_note_merge(&given->caveats, &own, ep_shown(name).text);
    return true;
}

bool ep_read_given_model(ep_given_model *given, const char *file, const char *formula,
                         const ep_names *assignments, const ep_reporter *reporter, ep_error *error)
{
    given->fewest = NAN;
    if (!file && strlen(formula) > EP_MOST_FORMULA_BYTES)
        return EP_FAIL(error, EP_BAD_CALL, "formula: longer than the limit of 64 KiB");
    if (!file)
        ep_text_add(&given->text, formula);
    else if (!ep_read_text_file(file, EP_MOST_FORMULA_BYTES, &given->text, error))
        return false;
    bool read = ep_model_parse(&given->model, ep_text_string(&given->text), file ? file : "formula", error);
    for (size_t i = 0; read && i < assignments->count; i++)
        read = assign(given, assignments->items[i], reporter, error);
    for (size_t i = 0; read && i < given->model.variable_count; i++) {
        double n = given->model.symbols[given->model.variables[i]].n;
        given->fewest = n > 0 ? fmin(given->fewest, n) : given->fewest;
    }
    return read;
}

static bool is_a_result(const ep_model *model, size_t variable)
{
    return model->symbols[model->variables[variable]].inner != NULL;
}

bool ep_complete_model(ep_given_model *given, ep_error *error)
{
    ep_model *model = given->whole = &given->model;
    if (!ep_model_is_complete(model, error))
        return false;
    for (size_t k = 0; k < model->correlation_count; k++)
        if (is_a_result(model, model->correlations[k].first) ||
            is_a_result(model, model->correlations[k].second)) {
            ep_set_error(error, EP_BAD_CALL,
                         "a formula's result takes no correlations; write both formulas in one model");
            return ep_model_locate(model, model->correlations[k].position, error);
        }
    ep_write_model(model, &given->line);
    if (given->line.failed)
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < model->variable_count; i++)
        given->whole = is_a_result(model, i) ? &given->expanded : given->whole;
    return (given->whole == model ||
            ep_model_parse(given->whole, ep_text_string(&given->line), "with the records' models", error)) &&
           ep_space_open(&given->space, given->whole, error);
}

void ep_given_model_free(ep_given_model *given)
{
    ep_space_free(&given->space);
    ep_model_free(&given->expanded);
    ep_model_free(&given->model);
    for (size_t i = 0; i < EP_MOST_VARIABLES; i++)
        ep_records_free(&given->records[i]);
    ep_text_free(&given->line);
    ep_text_free(&given->text);
}
