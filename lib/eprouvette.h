/* Éprouvette: fit a law to strengths, and get a design limit.
   Link with `pkg-config --cflags --libs eprouvette`. Everything in this header stays valid in later releases.
   The functions print nothing, never exit, and turn off GSL's aborting error handler unless you set your own.
 */
#ifndef EPROUVETTE_H
#define EPROUVETTE_H

#include <stddef.h>

#define EPROUVETTE_VERSION "1.2.0"
#define EPROUVETTE_DATE "2026-12-21"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct eprouvette_fit eprouvette_fit;

/* EPROUVETTE_VERSION, as the library that was loaded has it. */
const char *eprouvette_version(void);

/* Fits a law to measured values, as fitdist does. `laws` is a name such as "weibull", or several parted by
   commas, of which the best is taken; NULL stands for "normal,lognormal,weibull".
   Returns NULL only when memory is short. Without a result, every figure is NaN and the note says why. */
eprouvette_fit *eprouvette_fit_new(const char *laws, const double *values, size_t count);

/* The same where some specimens did not break: one whose `survived` is not 0 bore at least its value.
   `survived` has `count` entries, or is NULL. */
eprouvette_fit *eprouvette_fit_censored(const char *laws, const double *values, const int *survived,
                                        size_t count);

/* The name of the law; "" without a result. */
const char *eprouvette_fit_law(const eprouvette_fit *fit);

/* A figure by the name of its column in fitdist: "n", "censored", "location", "scale", "shape", "mean", "sd",
   "mean_dev", "low_dev", "aicc", "ad" or "ad_p". NaN if there is none. */
double eprouvette_fit_figure(const eprouvette_fit *fit, const char *name);

/* The value with the probability `risk` below it, as `safety --best` gives it for the same values in the same
 * order, with `laws` as its --law. With a `confidence` between 0 and 1, the lowest of the bounds that the
 * data do not rule out; with 0, the estimate of the best law. NaN if there is none. */
double eprouvette_limit(eprouvette_fit *fit, double risk, double confidence);

/* Why the fit or its latest limit has no result, or what to beware of; "" if nothing. */
const char *eprouvette_note(const eprouvette_fit *fit);

/* The codes of that note's caveats, parted by spaces, as in the tools' column `flags`; "" if none. */
const char *eprouvette_flags(const eprouvette_fit *fit);

/* 1 if one of them is grave, so that the tools' --strict would fail; else 0. */
int eprouvette_is_grave(const eprouvette_fit *fit);

/* Frees a fit, or NULL. */
void eprouvette_fit_free(eprouvette_fit *fit);

#ifdef __cplusplus
}
#endif

#endif
