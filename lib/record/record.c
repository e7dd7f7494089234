#include "record/record.h"

#include "base/memory.h"
#include "law/spec.h"
#include "table/words.h"

#include <stddef.h>
#include <unistd.h>

void ep_put_record(ep_rows *rows, const char *variable, const ep_fit *fit)
{
    ep_put_text(rows, variable);
    ep_put_text(rows, ep_law_name(&fit->law));
    ep_put_text(rows, fit->method);
    EP_PUT_NUMBERS(rows, fit->n, fit->censored, fit->law.location, fit->law.scale, fit->law.shape, fit->mean,
                   fit->sd, fit->mean_dev, fit->low_dev);
}

static const struct {
    const char *name;
    size_t offset;
} figures[] = {
    {"n", offsetof(ep_fit, n)},
    {"censored", offsetof(ep_fit, censored)},
    {"location", offsetof(ep_fit, law.location)},
    {"scale", offsetof(ep_fit, law.scale)},
    {"shape", offsetof(ep_fit, law.shape)},
    {"mean", offsetof(ep_fit, mean)},
    {"sd", offsetof(ep_fit, sd)},
    {"mean_dev", offsetof(ep_fit, mean_dev)},
    {"low_dev", offsetof(ep_fit, low_dev)},
    {"aicc", offsetof(ep_fit, aicc)},
    {"ad", offsetof(ep_fit, ad)},
    {"ad_p", offsetof(ep_fit, ad_p)},
    {"tail_limit", offsetof(ep_fit, tail_limit)},
    {"resolution", offsetof(ep_fit, resolution)},
    {"minimum_low", offsetof(ep_fit, end_bound)},
};

double ep_record_figure(const ep_fit *fit, const char *name)
{
    for (size_t i = 0; i < EP_COUNT(figures); i++)
        if (strcmp(name, figures[i].name) == 0)
            return *(const double *)(const void *)((const char *)fit + figures[i].offset);
    return NAN;
}

enum { VARIABLE, LAW, METHOD, BEST, NOTE, FLAGS, DATA, SIDE, SIZE, LINK_P, MODEL, WORDS };

typedef struct {
    ep_records *records;
    size_t figures[EP_COUNT(figures)], words[WORDS];
} reader;

bool ep_holds_records(const ep_table *table)
{
    return ep_table_column_named(table, "law") != EP_NO_COLUMN &&
           ep_table_column_named(table, "scale") != EP_NO_COLUMN;
}

/* The groups' columns stand before `variable`, and may have any name. */
static size_t own_column(const ep_table *table, const char *name, size_t first)
{
    size_t column = ep_table_column_named(table, name);
    return column < first ? EP_NO_COLUMN : column;
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    static const char *const words[WORDS] = {"variable", "law",  "method", "best",      "note",
                                             "flags",    "data", "side",   "size|life", "weakest_link_p",
                                             "model"};
    reader *state = context;
    if (!ep_holds_records(table))
        return EP_FAIL(error, EP_BAD_DATA,
                       "%s: no fit records here (they have the columns law and scale); fitdist makes them "
                       "from specimens",
                       table->source.name);
    size_t variable = ep_table_column_named(table, "variable");
    size_t leading = variable < ep_table_column_named(table, "law") ? variable : 0;
    for (size_t i = 0; i < EP_COUNT(figures); i++)
        state->figures[i] = own_column(table, figures[i].name, leading);
    for (int i = 0; i < WORDS; i++)
        state->words[i] = own_column(table, words[i], leading);
    if (state->words[SIZE] != EP_NO_COLUMN)
        state->records->at_column =
            ep_view_among(ep_view_of(table->columns[state->words[SIZE]].name), "life") ? "life" : "size";
    table->options.all_rows = true; /* a variable may be named "mean" */
    return ep_groups_bind_leading(&state->records->groups, table, leading, error);
}

/* A figure that is there must be read: leaving one out could hide that a sample was censored. */
static bool read_figure(ep_table *table, size_t column, double *value, ep_error *error)
{
    ep_number number;
    if (column == EP_NO_COLUMN)
        return true;
    ep_cell_status status = ep_column_read(&table->columns[column], ep_row_cell(&table->row, column),
                                           &table->marks, &number, error);
    if (status == EP_CELL_NUMBER)
        *value = number.value;
    return status == EP_CELL_NUMBER || status == EP_CELL_MISSING;
}

static ep_data_kind kind_of(const ep_fit *fit, ep_view data)
{
    for (int kind = EP_CENSORED; kind < EP_DATA_KINDS; kind++)
        if (ep_view_among(data, ep_data_kind_name((ep_data_kind)kind)))
            return (ep_data_kind)kind;
    if (!fit->estimator->of_a_sample || (data.length && !ep_view_among(data, "complete")))
        return EP_DERIVED;
    if (fit->censored > 0)
        return EP_CENSORED;
    if (data.length || fit->estimator == &ep_sample_moments || !fit->law.family ||
        !ep_law_is_sound(&fit->law))
        return EP_COMPLETE;
    /* The column was cut off. A record that is not of a complete sample has its law's deviation, not a
       sample's. */
    return fabs(fit->sd / ep_law_moments(&fit->law).sd - 1) < 1e-6 ? EP_DERIVED : EP_COMPLETE;
}

static bool check_fit(ep_fit *fit, bool is_constant, ep_error *error)
{
    ep_law *law = &fit->law;
    if (isnan(law->scale) && isnan(law->shape) && isnan(law->location))
        return true;
    if (is_constant && isfinite(law->location))
        return true;
    if (law->family && law->family->axis != EP_LINEAR && !law->family->has_threshold && isnan(law->location))
        law->location = 0;
    if (!law->family || !ep_law_is_sound(law) || fit->sd <= 0 || fit->mean_dev <= 0 || fit->low_dev <= 0 ||
        fit->n < 1 || fit->n > floor(fit->n))
        return EP_FAIL(error, EP_BAD_DATA,
                       "this record is damaged: a parameter is missing, or one that must be above zero is "
                       "not; fit the specimens again");
    if (fit->estimator == &ep_tail_estimator && isnan(fit->tail_limit))
        return EP_FAIL(error, EP_BAD_DATA, "a tail's record needs its tail_limit; run tailfit again");
    if (isnan(fit->mean) && fit->estimator != &ep_tail_estimator)
        ep_fit_take_law(fit, *law);
    return true;
}

/* Format 1 had no flags, and a note may have been cut off: what the figures show holds in any case. */
static bool derive_flags(const reader *state, ep_table *table, ep_fit *fit, ep_error *error)
{
    double link_p = NAN;
    if (!read_figure(table, state->words[LINK_P], &link_p, error))
        return false;
    ep_note_rejection(fit, &fit->note);
    if (fit->estimator == &ep_weakest_link && link_p < EP_REJECTION_LEVEL)
        EP_NOTE(&fit->note, LINK_REJECTED, link_p);
    return true;
}

static bool read_formula(ep_view model, ep_fit *fit, ep_error *error)
{
    if (!fit->estimator->of_a_formula)
        return true;
    fit->lacks_formula = !model.length;
    if (!model.length)
        return true;
    if (!(fit->formula = ep_result_law_new(model, fit->mean, fit->sd, error))) {
        error->fault = error->fault == EP_BAD_CALL ? EP_BAD_DATA : error->fault;
        return false;
    }
    return true;
}

static bool read_fit(const reader *state, ep_table *table, ep_fit *fit, ep_error *error)
{
    const ep_row *row = &table->row;
    ep_view name = ep_row_cell(row, state->words[LAW]), method = ep_row_cell(row, state->words[METHOD]),
            note = ep_unguarded(ep_row_cell(row, state->words[NOTE]));
    *fit = ep_empty_fit(ep_family_named(name), ep_estimator_named(method), EP_COMPLETE, NAN, NAN);
    bool is_constant = ep_view_among(name, "constant");
    if (name.length && !fit->law.family && !is_constant)
        return EP_FAIL(error, EP_BAD_DATA, "no law is named '%.*s'; there are %s", EP_SHOWN(name),
                       ep_law_names(false).text);
    memcpy(fit->method, method.start,
           method.length < sizeof fit->method ? method.length : sizeof fit->method - 1);
    for (size_t i = 0; i < EP_COUNT(figures); i++)
        if (!read_figure(table, state->figures[i], (void *)((char *)fit + figures[i].offset), error))
            return false;
    fit->data = kind_of(fit, ep_row_cell(row, state->words[DATA]));
    fit->best = ep_view_among(ep_row_cell(row, state->words[BEST]), "yes|true");
    fit->high_tail = ep_view_among(ep_row_cell(row, state->words[SIDE]), "high");
    ep_read_note(&fit->note, note, ep_row_cell(row, state->words[FLAGS]));
    if (fit->estimator == &ep_ml_one_mode) {
        *fit = ep_empty_fit(fit->law.family, fit->estimator, EP_DERIVED, fit->n, fit->censored);
        EP_NOTE(&fit->note, ONE_MODE_ONLY);
    }
    return derive_flags(state, table, fit, error) && check_fit(fit, is_constant, error);
}

/* Consecutive records are alternatives for one sample as long as they differ in nothing but the law. */
static bool continues_set(const ep_records *records, const ep_record_set *next, const ep_fit *fit)
{
    const ep_record_set *set = records->set_count ? &records->sets[records->set_count - 1] : NULL;
    if (!set || set->group != next->group || set->variable != next->variable || set->size < next->size ||
        set->size > next->size || set->count == EP_MOST_LAWS)
        return false;
    for (const ep_fit *other = records->fits + set->first; other < records->fits + records->fit_count;
         other++) {
        bool other_model =
            other->estimator != fit->estimator && other->estimator->of_fatigue && fit->estimator->of_fatigue;
        if ((!other_model && (other->law.family == fit->law.family || islessgreater(other->n, fit->n))) ||
            (other->best && fit->best) || other->estimator == &ep_tail_estimator ||
            fit->estimator == &ep_tail_estimator)
            return false;
    }
    return true;
}

void ep_note_unit(const char *variable, const char *unit, ep_note *note)
{
    if (strcmp(ep_label_with_unit(variable, unit).text, variable) != 0)
        EP_NOTE(note, VALUES_IN, unit);
}

static ep_label take_unit(ep_view variable, ep_note *note)
{
    ep_view unit;
    ep_phrase phrase;
    ep_split_unit(variable, &unit);
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);)
        if (ep_packed_length(caveat.phrase, &phrase) && phrase == EP_SAY_VALUES_IN)
            unit = ep_packed_figure(caveat.phrase, 0);
    ep_label taken = ep_label_of_view(unit);
    ep_note_withdraw(note, NULL, EP_SAY_VALUES_IN);
    return taken;
}

static bool add_fit(ep_records *records, ep_record_set set, ep_view variable, ep_fit *fit)
{
    if (!ep_dictionary_add(&records->variables, ep_view_of(take_unit(variable, &fit->note).text),
                           &set.unit) ||
        !ep_dictionary_add(&records->variables, variable, &set.variable) ||
        !EP_RESERVE(records->fits, records->fit_capacity, records->fit_count + 1) ||
        !EP_RESERVE(records->sets, records->set_capacity, records->set_count + 1))
        return false;
    set.first = records->fit_count;
    if (!continues_set(records, &set, fit))
        records->sets[records->set_count++] = set;
    records->sets[records->set_count - 1].count++;
    records->fits[records->fit_count++] = *fit;
    return true;
}

static bool read_row(ep_table *table, void *context, ep_error *error)
{
    const reader *state = context;
    ep_record_set set = {.size = NAN};
    ep_fit fit;
    if (!read_fit(state, table, &fit, error) || !read_figure(table, state->words[SIZE], &set.size, error))
        return ep_table_locate(table, error);
    if (!ep_groups_find(&state->records->groups, table, &set.group, error))
        return false;
    if (!add_fit(state->records, set, ep_unguarded(ep_row_cell(&table->row, state->words[VARIABLE])), &fit))
        return EP_NO_MEMORY(error);
    return read_formula(ep_unguarded(ep_row_cell(&table->row, state->words[MODEL])),
                        &state->records->fits[state->records->fit_count - 1], error) ||
           ep_table_locate(table, error);
}

bool ep_records_read(ep_records *records, ep_input *input, ep_error *error)
{
    reader state = {.records = records};
    if (!ep_input_read(input, bind_columns, read_row, &state, error))
        return false;
    for (size_t i = 0; i < records->fit_count; i++)
        ep_note_merge(&records->fits[i].note, &input->doubts, NULL);
    return records->fit_count ||
           EP_FAIL(error, EP_BAD_DATA, "%s: no fit record under the header", ep_input_name(input, 0));
}

bool ep_records_from_argument(ep_records *records, const char *argument, const ep_reporter *reporter,
                              ep_error *error)
{
    ep_view text = ep_view_of(argument);
    if (ep_is_law_spec(text) || (ep_family_named(text) && access(argument, F_OK) != 0)) {
        ep_fit fit = ep_empty_fit(NULL, &ep_as_given, EP_COMPLETE, NAN, 0);
        ep_law law;
        if (!ep_read_law_spec(text, &law, &fit.n, error))
            return false;
        ep_fit_take_law(&fit, law);
        fit.best = true;
        if (strstr(argument, "cov") && fit.sd >= 2 * fit.mean)
            EP_NOTE(&fit.note, COV_AS_PER_CENT, fit.sd / fit.mean, 100 * fit.sd / fit.mean);
        return add_fit(records, (ep_record_set){.size = NAN}, ep_view_of(""), &fit) || EP_NO_MEMORY(error);
    }
    if (strcmp(argument, "-") != 0 && access(argument, F_OK) != 0)
        return EP_FAIL(error, EP_BAD_CALL,
                       "'%.200s' is neither a law such as normal:mean=300,sd=30, nor a number, nor a file of "
                       "fit records",
                       argument);
    ep_input input = {.paths = &argument, .path_count = 1, .reporter = reporter};
    bool read = ep_records_read(records, &input, error);
    ep_input_close(&input);
    return read;
}

bool ep_records_of_one(ep_records *records, const char *argument, const ep_reporter *reporter,
                       ep_error *error)
{
    if (!ep_records_from_argument(records, argument, reporter, error))
        return false;
    if (records->set_count != 1)
        return EP_FAIL(error, EP_BAD_CALL,
                       "%s holds the laws of %zu groups, and one is needed here; keep one group", argument,
                       records->set_count);
    const ep_fit *fit = ep_set_best(records, records->sets);
    return ep_law_is_sound(&fit->law) || EP_FAIL(error, EP_BAD_DATA, "%s: its record has no result (%s)",
                                                 argument, ep_note_in_english(&fit->note).text);
}

const ep_fit *ep_set_best(const ep_records *records, const ep_record_set *set)
{
    return ep_likeliest_fit(records->fits + set->first, set->count);
}

const char *ep_set_variable(const ep_records *records, const ep_record_set *set)
{
    return ep_dictionary_key(&records->variables, set->variable).start;
}

const char *ep_set_unit(const ep_records *records, const ep_record_set *set)
{
    return ep_dictionary_key(&records->variables, set->unit).start;
}

void ep_records_free(ep_records *records)
{
    ep_groups_free(&records->groups);
    ep_dictionary_free(&records->variables);
    for (size_t i = 0; i < records->fit_count; i++)
        ep_result_law_free(records->fits[i].formula);
    free(records->fits);
    free(records->sets);
    *records = (ep_records){0};
}
