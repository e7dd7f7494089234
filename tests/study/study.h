/* Seeded simulations that measure what the manual claims. Each part prints Markdown tables. */
#ifndef EP_TESTS_STUDY_H
#define EP_TESTS_STUDY_H

#include "campaign/campaign.h"
#include "limit/limit.h"
#include "support/simulate.h"

enum { MOST_OUTCOMES = 12 };

/* One simulated sample. Outcomes that it leaves at NaN do not count. */
typedef void trial(const void *setting, gsl_rng *generator, ep_workspace *workspace, double *outcomes);

typedef struct {
    double mean[MOST_OUTCOMES], median[MOST_OUTCOMES], count[MOST_OUTCOMES];
} tally;

/* Runs the trial so many times, or in the quick study a tenth as often. Each call has a seed of its own. */
tally repeat(trial *run, const void *setting, size_t samples);

/* Whether this is the quick study, which leaves out the largest samples. */
bool is_quick(void);

/* Prints a cell with a rate in per cent, and counts a miss if it is outside the target. The quick study
   allows for its own sampling error. */
void put_rate(const tally *found, int outcome, double least, double most);

/* Prints a cell with a figure that may not exceed `most`. */
void put_figure(double figure, int decimals, double most);

/* Begins a table whose column names are parted by '|'; begins and ends a row. */
void put_heading(const char *title, const char *columns);
void begin_row(const char *format, ...) EP_PRINTF(1);
void end_row(void);

/* What `safety --law LAWS` marks best for these specimens at each of `count` risks; NULL stands for no
   --law. */
void find_best_limits(const ep_specimens *specimens, const char *laws, ep_criterion criterion,
                      const double *asked, size_t count, ep_workspace *workspace, ep_limit *best);

/* Reads a table as a tool would. Free the campaign, and close the input. */
void read_campaign(const ep_text *table, const ep_selection *selection, ep_input *input,
                   ep_campaign *campaign);

/* The parts. */
void study_fits(void);
void study_tail(void);
void study_campaign(void);
void study_bounds(void);
void study_best(void);
void study_materials(void);
void study_pools(void);
void study_outliers(void);
void study_sizes(void);
void study_tensile(void);
void study_fatigue(void);
void study_margins(void);
void study_input(void);
void study_curves(void);
void study_qualify(void);

#endif
