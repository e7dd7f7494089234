/* Fit records: what the fitting tools write, and safety, ruin and probpaper read. Laboratories keep these
   files, so whatever was once written must stay readable; tests/formats has a sample. */
#ifndef EP_RECORD_RECORD_H
#define EP_RECORD_RECORD_H

#include "campaign/groups.h"
#include "fit/fit.h"
#include "reliability/result_law.h"

#define EP_RECORD_COLUMNS "variable law method n censored location scale shape mean sd mean_dev low_dev"

/* Writes the cells of EP_RECORD_COLUMNS. */
void ep_put_record(ep_rows *rows, const char *variable, const ep_fit *fit);

/* The same columns for a man page. */
#define EP_RECORD_MEANINGS                                                                                   \
    "variable, law, method, n, censored: what was fitted, how, to how many specimens, and how many of them " \
    "were censored\n"                                                                                        \
    "location, scale, shape: the parameters. Normal: mean and deviation. Lognormal: threshold, median "      \
    "above it, deviation of the logarithms. Weibull: threshold, characteristic strength above it, modulus. " \
    "Gumbel: mode and scale\n"                                                                               \
    "mean, sd, mean_dev, low_dev: the sample's if it is complete, else the law's. mean_dev is the mean "     \
    "distance from the mean, low_dev the same for the values below it\n"

/* A record has its unit in the variable's name, or else in its note: adds it there if need be. */
void ep_note_unit(const char *variable, const char *unit, ep_note *note);

/* A figure that records are read for, by its column's name; NaN for any other name. */
double ep_record_figure(const ep_fit *fit, const char *name);

/* The laws fitted to one group, or for one size of member. */
typedef struct {
    size_t first, count;            /* in `fits` */
    uint32_t group, variable, unit; /* the last two in `variables` */
    double size;                    /* or the life; NaN unless sizefit or snfit wrote it */
} ep_record_set;

/* Starts as {0}. */
typedef struct {
    ep_groups groups;
    ep_dictionary variables;
    ep_fit *fits;
    ep_record_set *sets;
    size_t fit_count, fit_capacity, set_count, set_capacity;
    const char *at_column; /* "size" or "life", if they have such a one */
} ep_records;

/* Whether a table's header is that of fit records. */
bool ep_holds_records(const ep_table *table);

/* Reads every record of the input. Call ep_records_free whatever the outcome. */
bool ep_records_read(ep_records *records, ep_input *input, ep_error *error);

/* Reads a LAW: a law as typed, a constant, or else the name of a file of records. */
bool ep_records_from_argument(ep_records *records, const char *argument, const ep_reporter *reporter,
                              ep_error *error);

/* The same where one group is needed, whose best law must have a result. */
bool ep_records_of_one(ep_records *records, const char *argument, const ep_reporter *reporter,
                       ep_error *error);

/* The likeliest of a set's fits. */
const ep_fit *ep_set_best(const ep_records *records, const ep_record_set *set);

/* The name of a set's variable; and its unit, or "". */
const char *ep_set_variable(const ep_records *records, const ep_record_set *set);
const char *ep_set_unit(const ep_records *records, const ep_record_set *set);

/* Frees everything. */
void ep_records_free(ep_records *records);

#endif
