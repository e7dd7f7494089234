/* Options as rows of a table, which gives their parsing, --help and the man page. */
#ifndef EP_CLI_OPTION_H
#define EP_CLI_OPTION_H

#include "campaign/groups.h"

typedef struct ep_option ep_option;

/* Stores an option's argument at `target`; on failure the message says what it takes. */
typedef bool ep_option_parser(const ep_option *option, const char *text, void *target, ep_error *error);

/* A table ends with a row of zeros. A row of EP_HEADING_ROW heads those below it in the help. */
struct ep_option {
    const char *name;
    char letter;
    const char *argument; /* its name in the help; NULL for a switch */
    ep_option_parser *parse;
    size_t offset; /* of the target in the settings */
    const char *help;
};

#define EP_HEADING_ROW(title)                                                                                \
    {                                                                                                        \
        .name = "", .help = (title)                                                                          \
    }

/* An option as it was typed; the text of a switch is NULL. */
typedef struct {
    const ep_option *option;
    const char *text;
} ep_argument;

enum { EP_LONGEST_LIST = 256 };

typedef struct {
    double items[EP_LONGEST_LIST];
    size_t count;
} ep_numbers;

ep_option_parser ep_take_switch;        /* bool */
ep_option_parser ep_take_text;          /* const char * */
ep_option_parser ep_take_names;         /* ep_names, whose items the caller frees; it may be repeated */
ep_option_parser ep_take_choice;        /* int: the place in an argument such as "a|b|c" */
ep_option_parser ep_take_number;        /* double */
ep_option_parser ep_take_positive;      /* double above 0 */
ep_option_parser ep_take_nonnegative;   /* double from 0 */
ep_option_parser ep_take_probability;   /* double between 0 and 1 */
ep_option_parser ep_take_share;         /* double above 0, up to 1 */
ep_option_parser ep_take_whole;         /* double: 1, 2, 3... */
ep_option_parser ep_take_natural;       /* double: 0, 1, 2... */
ep_option_parser ep_take_numbers;       /* ep_numbers, parted by commas; it may be repeated */
ep_option_parser ep_take_positives;     /* likewise */
ep_option_parser ep_take_probabilities; /* likewise */

/* Whether an option may be given more than once. */
bool ep_option_repeats(const ep_option *option);

#endif
