#include "report/meaning.h"

#include "recording/units.h"

/* A smaller risk is no more than a figure of speech. */
#define LEAST_RISK 1e-9

typedef enum { STRESS, LOAD, LIFE, OTHER } quantity;

static quantity quantity_of(const ep_labelled_strength *of)
{
    ep_view unit;
    ep_view name = ep_split_unit(ep_view_of(of->variable), &unit);
    ep_quantity kind = ep_unit_named(*of->unit ? ep_view_of(of->unit) : unit).kind;
    if (ep_mentions(of->variable, "modul|stiff|strain|elongation|energy"))
        return OTHER;
    if (kind != EP_UNKNOWN_KIND)
        return kind == EP_STRESS ? STRESS : kind == EP_FORCE ? LOAD : OTHER;
    if (ep_mentions(ep_join(of->variable, " ", of->unit).text,
                    "life|cycles|duree|lebensdauer|zyklen|hours") ||
        ep_view_among(ep_view_of(of->unit), "h"))
        return LIFE;
    if (ep_mentions(of->variable, "load|force|charge|kraft"))
        return LOAD;
    return ep_mentions(of->variable, "stress|strength|yield|proof|contrainte|resistance|festigkeit") ||
                   ep_view_among(name, "Rm|Re|fy|fc")
               ? STRESS
               : OTHER;
}

/* The last digit is that of the limit's standard error, were the law normal; but rounding costs under 2.5 %,
   and leaves four digits at most. */
static double rounded(const ep_result *result, double value)
{
    const ep_limit *limit = result->limit;
    const ep_fit *fit = limit->fit;
    if (isnan(value) || value == 0)
        return value;
    double sd = fit ? fit->sd : result->of->strength.analysis.summary.sd,
           error = fabs(value / limit->limit) * sd * sqrt((1 + limit->k * limit->k / 2) / limit->n);
    double step = pow(10, floor(log10(fmin(fmax(error, fabs(value) / 1000), fabs(value) / 40))));
    double side = result->criterion->high_side ? 1 : -1;
    return side * ceil(side * value / step - 1e-9) * step;
}

static ep_label with_unit(const ep_labelled_strength *of, double figure)
{
    ep_view unit;
    ep_split_unit(ep_view_of(of->variable), &unit);
    if (isnan(figure))
        return (ep_label){"–"};
    return ep_join(EP_SAY(AS_READ, "", figure), " ",
                   *of->unit          ? of->unit
                   : ep_is_unit(unit) ? ep_label_of_view(unit).text
                                      : "");
}

ep_label ep_limit_words(const ep_result *result)
{
    return with_unit(result->of, rounded(result, result->limit->limit));
}

/* From the rounded limit, so that a reader who does the sum finds it. */
ep_label ep_admissible_words(const ep_result *result)
{
    double limit = rounded(result, result->limit->limit), gamma = result->criterion->gamma;
    return with_unit(
        result->of,
        gamma == 1 ? limit : rounded(result, result->criterion->high_side ? limit * gamma : limit / gamma));
}

ep_phrase ep_admissible_title(const ep_result *result, bool as_heading)
{
    static const ep_phrase titles[][2] = {{EP_SAY_AN_ADMISSIBLE_STRESS, EP_SAY_THE_ADMISSIBLE},
                                          {EP_SAY_AN_ADMISSIBLE_LOAD, EP_SAY_THE_ADMISSIBLE_LOAD},
                                          {EP_SAY_AN_ADMISSIBLE_LIFE, EP_SAY_THE_ADMISSIBLE_LIFE},
                                          {EP_SAY_AN_ADMISSIBLE_VALUE, EP_SAY_THE_ADMISSIBLE_VALUE}};
    if (result->criterion->high_side)
        return as_heading ? EP_SAY_THE_DESIGN_VALUE : EP_SAY_A_DESIGN_VALUE;
    return titles[quantity_of(result->of)][as_heading];
}

static ep_label claim_of(const ep_result *result, const char *limit)
{
    const ep_campaign *campaign = result->sources->campaign;
    double at = result->of->at;
    if (result->criterion->high_side)
        return ep_label_of("%s", EP_SAY(TO_STAY_BELOW, limit));
    if (result->sources->at_column && !isnan(at))
        return ep_label_of(
            "%s", ep_is_at_life(result->sources)
                      ? EP_SAY(TO_BEAR_FOR_LIFE, limit,
                               ep_column_title(EP_SAY(AS_READ, "", at),
                                               campaign ? ep_heading_label(&campaign->heading).text : "")
                                   .text)
                      : EP_SAY(MEMBERS_TO_EXCEED, at, limit));
    quantity kind = quantity_of(result->of);
    return ep_label_of("%s", kind == LIFE    ? EP_SAY(TO_OUTLAST, limit)
                             : kind == OTHER ? EP_SAY(TO_EXCEED, limit)
                                             : EP_SAY(TO_BE_STRONGER, limit));
}

/* In per cent, with the risk rounded up to two digits. */
static double share_beyond(double risk)
{
    double step = pow(10, floor(log10(fmax(risk, LEAST_RISK))) - 1);
    return 100 * (1 - ceil(fmax(risk, LEAST_RISK) / step - 1e-9) * step);
}

ep_label ep_limit_meaning(const ep_result *result, bool with_figures)
{
    const ep_limit *limit = result->limit;
    const ep_criterion *criterion = result->criterion;
    ep_label claim = claim_of(result, with_figures ? ep_limit_words(result).text : EP_SAY(ITS_LIMIT));
    double share = share_beyond(limit->specimen_risk);
    const char *first =
        isnan(limit->specimen_risk) ? EP_SAY(WITHOUT_SHARE, with_figures ? ep_limit_words(result).text : "–")
        : !isnan(limit->confidence) ? EP_SAY(WITH_CONFIDENCE, 100 * limit->confidence, share, claim.text)
        : criterion->rule           ? EP_SAY(AS_PREDICTION, share, claim.text)
                                    : EP_SAY(AS_ESTIMATE, share, claim.text);
    if (criterion->gamma == 1)
        return ep_label_of("%s", EP_SAY(NO_FACTOR, first));
    ep_label outcome = ep_join(EP_SAY_CHOSEN(ep_admissible_title(result, false)), ", ",
                               with_figures ? ep_admissible_words(result).text : "");
    return ep_label_of("%s", criterion->high_side
                                 ? EP_SAY(TIMES_FACTOR, first, criterion->gamma, outcome.text)
                                 : EP_SAY(OVER_FACTOR, first, criterion->gamma, outcome.text));
}
