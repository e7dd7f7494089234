/* One group's analysis: its sample, and the laws fitted to it. Rows, calculation notes and pictures all read
   this one value. */
#ifndef EP_FIT_ANALYSIS_H
#define EP_FIT_ANALYSIS_H

#include "fit/fit.h"
#include "sample/staircase.h"

typedef struct ep_mode ep_mode;

/* Starts as {0}. From fit records only the fits are known. */
typedef struct ep_analysis {
    ep_sample sample;
    ep_summary summary; /* of a complete sample; else its n is 0 */
    double step;        /* of rounding, where a law was tested; else 0 */
    ep_fit fits[EP_MOST_LAWS];
    size_t count;
    ep_staircase staircase; /* once ep_analyse_frequencies has made it */
    ep_mode *modes;         /* where the specimens have them */
    size_t mode_count;
} ep_analysis;

/* One population of flaws: the same laws, with the other modes' specimens censored where they broke. */
struct ep_mode {
    const char *label;
    ep_analysis analysis;
};

enum { EP_MOST_MODES = 12 };

/* Makes the sample, fits each law of the request and marks the best. A law without a result says why in its
   note, so this fails only for want of memory, or for too many modes. Call ep_analysis_free whatever the
   outcome. */
bool ep_analyse(ep_analysis *analysis, const ep_specimens *specimens, const ep_fit_request *request,
                ep_workspace *workspace, ep_error *error);

/* The same where only one law's fit is wanted. */
bool ep_fit_family(const ep_specimens *specimens, const ep_family *family, ep_workspace *workspace,
                   ep_fit *fit, ep_error *error);

/* Adds the cumulative frequencies, unless they are there. */
bool ep_analyse_frequencies(ep_analysis *analysis, ep_error *error);

/* Says where the first value of zero or less stands; there must be one. */
ep_label ep_first_nonpositive(const ep_specimens *specimens);

/* Frees the sample and the staircase. */
void ep_analysis_free(ep_analysis *analysis);

#endif
