/* A fitted law with all that is known of it, and what may be asked of a fit. fit/analysis.h makes fits. */
#ifndef EP_FIT_FIT_H
#define EP_FIT_FIT_H

#include "base/workspace.h"
#include "law/law.h"
#include "sample/summary.h"

/* A law whose test of fit gives less is called rejected. */
#define EP_REJECTION_LEVEL 0.05

/* Below this it is ruled out: a bound need no longer hold under it. */
#define EP_RULING_OUT_LEVEL 0.01

/* How a fit was made: the column `method` of its record. */
typedef struct {
    const char *name;
    bool of_a_sample;  /* and not derived by a model */
    bool gives_bound;  /* its estimates can be turned into the usual ones, whose error is known */
    bool of_a_formula; /* its law only stands for that of a formula's result */
    bool of_fatigue;   /* one of several models of a campaign, which may count other specimens */
    bool names_model;  /* the law's name alone would mislead */
} ep_estimator;

extern const ep_estimator ep_unknown_estimator, ep_as_given, ep_sample_moments, ep_ml, ep_ml_unbiased,
    ep_ml_one_mode, ep_rank_regression, ep_tail_estimator, ep_weakest_link, ep_power_model, ep_prot_model,
    ep_sn_line, ep_sn_finite, ep_sn_staircase, ep_taylor1, ep_taylor4, ep_simulation;

/* The one of that name, or the unknown one. */
const ep_estimator *ep_estimator_named(ep_view name);

enum { EP_MOST_LAWS = 8 };

#define EP_USUAL_LAWS "normal,lognormal,weibull"

typedef enum { EP_LOCATION, EP_SCALE, EP_SHAPE, EP_PARAMETERS } ep_parameter;

/* The contents of a fit record. What is not known is NaN; without a result the law is not sound, and `note`
   says why. */
typedef struct {
    ep_law law;
    const ep_estimator *estimator;
    char method[24]; /* its name, or what a record says of an unknown one */
    double n, censored;
    double mean, sd, mean_dev, low_dev; /* the sample's when it is complete, else the law's */
    double loglik, aicc, ad, ad_p;
    double low[EP_PARAMETERS], high[EP_PARAMETERS];
    double resolution;             /* the rounding that the test allowed for */
    double tail_limit;             /* a tail's law holds only up to here, or from here on if `high_tail` */
    double end_bound;              /* the confidence bound on its floor or ceiling, where one was detected */
    struct ep_result_law *formula; /* the true law of a formula's result, for which `law` stands; or NULL */
    bool lacks_formula;            /* it stands for one whose model is not known */
    bool high_tail, best;
    ep_data_kind data;
    ep_note note;
} ep_fit;

typedef enum { EP_USUAL_METHOD, EP_MAXIMUM_LIKELIHOOD, EP_RANK_REGRESSION } ep_fit_method;

typedef struct {
    const ep_family *families[EP_MOST_LAWS];
    size_t count;
    ep_fit_method method;
    bool unbias;
    bool untested;                   /* spares the test of fit */
    double confidence;               /* of the intervals; 0 spares them */
    const struct ep_analysis *known; /* of the same specimens, whose fits are not made again; or NULL */
} ep_fit_request;

/* Reads names parted by commas into the request; NULL gives the usual ones. */
bool ep_request_laws(ep_fit_request *request, const char *names, ep_error *error);

/* The same for lines to draw, where "none" names no law. */
bool ep_request_lines(ep_fit_request *request, const char *names, ep_error *error);

/* A fit without a result. */
ep_fit ep_empty_fit(const ep_family *family, const ep_estimator *estimator, ep_data_kind data, double n,
                    double censored);

/* Sets the law, and takes the mean and the deviations from it. */
void ep_fit_take_law(ep_fit *fit, ep_law law);

/* Takes the mean and the deviations from a complete sample. */
void ep_fit_take_summary(ep_fit *fit, const ep_summary *summary);

/* The fit marked best, or NULL; likewise that of a family. */
const ep_fit *ep_best_fit(const ep_fit *fits, size_t count);
const ep_fit *ep_fit_of_family(const ep_fit *fits, size_t count, const ep_family *family);

/* Of one fit or more, the one marked best; if that was removed, the one with a result and the lowest AICc. */
const ep_fit *ep_likeliest_fit(const ep_fit *fits, size_t count);

static inline bool ep_is_ruled_out(const ep_fit *fit)
{
    return fit->ad_p < EP_RULING_OUT_LEVEL;
}

/* For a fit that is kept alone: flags its note if the data do not rule out one of the others. */
void ep_note_dropped(const ep_fit *fits, size_t count, const ep_fit *kept, ep_note *note);

/* Whether the law holds at x: always, unless it is a tail's. */
bool ep_fit_holds_at(const ep_fit *fit, double x);

/* Fails with EP_NO_RESULT for a fit that has none. The reason is its note, which the caller hands on. */
bool ep_fit_excuse(const ep_fit *fit, ep_error *error);

/* Flags the note if the fit is estimated from specimens, for a figure that takes it as exact. */
void ep_note_plug_in(const ep_fit *fit, ep_note *note);

/* Whether a value so rare lies far past n specimens: under a tenth of one is expected beyond it. */
static inline bool ep_is_far_out(double rarity, double n)
{
    return rarity * n < 0.1;
}

/* For a figure so rare that it lies outside a law's middle: flags a normal law that stands for a formula. */
void ep_note_stand_in(const ep_fit *fit, double rarity, ep_note *note);

/* The p-value by which CMH-17 judges a law: its own formula on complete data that is not coarsely rounded,
   else ad_p. */
double ep_handbook_p(const ep_fit *fit);

/* Flags the note as rejected if the test of fit says so. */
void ep_note_rejection(const ep_fit *fit, ep_note *note);

#endif
