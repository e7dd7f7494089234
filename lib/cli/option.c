#include "cli/option.h"

#include "base/memory.h"
#include "numeric/decimal.h"
#include "table/words.h"

#include <math.h>

bool ep_option_repeats(const ep_option *option)
{
    return option->parse == ep_take_names || option->parse == ep_take_numbers ||
           option->parse == ep_take_positives || option->parse == ep_take_probabilities || !option->argument;
}

static bool refuse(const ep_option *option, const char *wanted, ep_view text, ep_error *error)
{
    return EP_FAIL(error, EP_BAD_CALL, "--%s takes %s, not '%.*s'", option->name, wanted, EP_SHOWN(text));
}

bool ep_take_switch(const ep_option *option, const char *text, void *target, ep_error *error)
{
    (void)option, (void)text, (void)error;
    *(bool *)target = true;
    return true;
}

bool ep_take_text(const ep_option *option, const char *text, void *target, ep_error *error)
{
    (void)option, (void)error;
    *(const char **)target = text;
    return true;
}

bool ep_take_names(const ep_option *option, const char *text, void *target, ep_error *error)
{
    (void)option;
    ep_names *names = target;
    size_t capacity = names->count;
    if (!EP_RESERVE(names->items, capacity, names->count + 1))
        return EP_NO_MEMORY(error);
    names->items[names->count++] = text;
    return true;
}

bool ep_take_choice(const ep_option *option, const char *text, void *target, ep_error *error)
{
    int place = 0;
    for (ep_view rest = ep_view_of(option->argument); rest.start; place++)
        if (ep_same_folded(ep_view_split(&rest, '|'), ep_view_of(text))) {
            *(int *)target = place;
            return true;
        }
    return refuse(option, option->argument, ep_view_of(text), error);
}

typedef struct {
    const char *wanted;
    double least, greatest;
    bool whole;
} range;

static const range any = {"a number with a decimal point", -1e100, 1e100, false};
static const range positive = {"a number above zero", 1e-100, 1e100, false};
static const range nonnegative = {"a number from zero up", 0, 1e100, false};
static const range probability = {"a probability between 0 and 1, such as 0.05, 5% or 1e-6", 1e-250,
                                  1 - 0x1p-53, false};
static const range share = {"a share above 0 and up to 1, such as 0.1 or 10%", 1e-250, 1, false};
static const range whole = {"a whole number from 1", 1, 1e15, true};
static const range natural = {"a whole number from 0", 0, 1e15, true};

static bool take_in_range(const ep_option *option, const range *allowed, ep_view text, double *value,
                          ep_error *error)
{
    return (ep_read_argument(text, value) && *value >= allowed->least && *value <= allowed->greatest &&
            (!allowed->whole || *value == floor(*value))) ||
           refuse(option, allowed->wanted, text, error);
}

static bool take_list(const ep_option *option, const range *allowed, ep_view text, ep_numbers *list,
                      ep_error *error)
{
    while (text.start) {
        if (list->count == EP_LONGEST_LIST)
            return EP_FAIL(error, EP_BAD_CALL, "--%s takes %d values at most", option->name, EP_LONGEST_LIST);
        if (take_in_range(option, allowed, ep_view_split(&text, ','), &list->items[list->count++], error))
            continue;
        ep_error cause = *error;
        return EP_FAIL(error, EP_BAD_CALL, "%s%s", cause.message,
                       text.start ? "; commas part a list, and decimals take a point" : "");
    }
    return true;
}

#define PARSER(name, how, allowed)                                                                           \
    bool name(const ep_option *option, const char *text, void *target, ep_error *error)                      \
    {                                                                                                        \
        return how(option, &(allowed), ep_view_of(text), target, error);                                     \
    }

PARSER(ep_take_number, take_in_range, any)
PARSER(ep_take_positive, take_in_range, positive)
PARSER(ep_take_nonnegative, take_in_range, nonnegative)
PARSER(ep_take_probability, take_in_range, probability)
PARSER(ep_take_share, take_in_range, share)
PARSER(ep_take_whole, take_in_range, whole)
PARSER(ep_take_natural, take_in_range, natural)
PARSER(ep_take_numbers, take_list, any)
PARSER(ep_take_positives, take_list, positive)
PARSER(ep_take_probabilities, take_list, probability)
