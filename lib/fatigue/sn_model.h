/* The fatigue strength at a given life, from specimens that were run at several stresses. */
#ifndef EP_FATIGUE_SN_MODEL_H
#define EP_FATIGUE_SN_MODEL_H

#include "fit/bound.h"
#include "sample/specimens.h"

/* All specimens; those at stresses above every run-out; an up-and-down test. */
typedef enum { EP_SN_LINE, EP_SN_FINITE, EP_STAIRCASE, EP_SN_MODELS } ep_sn_kind;

/* In the same order. */
#define EP_SN_MODEL_NAMES "line|finite|staircase"

/* The laws of life that a line takes; a staircase takes the normal law too. */
#define EP_SN_LAWS "lognormal,weibull"

/* Starts as EP_NO_SN_REQUEST. */
typedef struct {
    int kind;     /* EP_SN_MODELS for those that the data support */
    double slope; /* NaN unless it is fixed */
} ep_sn_request;

#define EP_NO_SN_REQUEST ((ep_sn_request){EP_SN_MODELS, NAN})

/* EP_BAD_CALL if the request contradicts itself. */
bool ep_check_sn_request(const ep_sn_request *request, ep_error *error);

/* ln life = ln(scale of the fit) − slope·ln(stress/reference) + scatter. Without a result the law is not
   sound, and the note says why. */
typedef struct {
    ep_sn_kind kind;
    ep_fit fit; /* of the life at the stress `reference`; for a staircase, of the strength at `life` */
    double reference, life;
    double slope, slope_low,
        slope_high; /* the interval is the specimens' own, also where the slope is fixed */
    bool is_fixed;
    double above;             /* it counts the specimens at higher stresses */
    double shortest, longest; /* of their lives */
    double bend_p;            /* of the test that the line is straight */
    bool ruled_out;
} ep_sn_model;

/* The models for one campaign. */
typedef struct {
    ep_sn_model items[EP_MOST_LAWS];
    size_t count;
} ep_sn_models;

/* Fits each model that is asked for with each law. The specimens' values are lives, and their `sizes`
   stresses. `life` matters to a staircase only. Fails only for want of memory. */
bool ep_fit_sn_models(const ep_specimens *specimens, const ep_sn_request *request, const ep_fit_request *laws,
                      double life, ep_workspace *workspace, ep_sn_models *models, ep_error *error);

/* The law of the strength at a life. */
ep_fit ep_strength_at_life(const ep_sn_model *model, double life);

/* The lower bound on a quantile of that strength, from the specimens that the model was fitted to. */
bool ep_sn_bound(const ep_specimens *specimens, const ep_sn_model *model, double life, const ep_level *level,
                 ep_workspace *workspace, double *bound, ep_error *error);

/* Whether that bound is exact; else it comes from the likelihood ratio. */
static inline bool ep_sn_is_exact(const ep_sn_model *model)
{
    return model->kind != EP_STAIRCASE && model->fit.law.family == &ep_lognormal && model->fit.censored == 0;
}

enum { EP_SN_POINTS = 25 };

/* A model along the lives, for a picture. A staircase holds at its own life only. */
typedef struct {
    ep_sn_model model;
    double lives[EP_SN_POINTS], medians[EP_SN_POINTS], limits[EP_SN_POINTS];
    ep_level level; /* of the limits; its risk is NaN without any */
} ep_sn_curve;

/* Traces the median, and the quantile or its bound, over the lives tested and from `first` to `last`. */
bool ep_trace_sn_model(const ep_specimens *specimens, const ep_sn_model *model, double first, double last,
                       ep_level level, ep_workspace *workspace, ep_sn_curve *curve, ep_error *error);

#endif
