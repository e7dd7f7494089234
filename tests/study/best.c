/* How often the best limit of `safety --confidence 95%` holds when no law is named, and what it costs. */
#include "study/study.h"

#include "base/memory.h"
#include "numeric/search.h"
#include "ruin/overlap.h"

enum { SAMPLES = 2000, RISKS = 3 };
enum { HOLDS = 0, LIMIT = RISKS, KNOWING = 2 * RISKS, GRAVE = 3 * RISKS };

static const double risks[RISKS] = {0.1, 0.01, 1e-4};

typedef struct {
    const char *title;
    population of;
    size_t n;
    batch_design design; /* if it has batches, in place of the two above */
    bool high_side;
    bool foreign; /* no method assumes this law, so it has no target */
    double quantiles[RISKS];
} setting;

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    drawn rows = own->design.batches ? draw_batches(&own->design, generator)
                                     : draw_specimens(&own->of, own->n, generator);
    ep_criterion criterion = EP_NO_CRITERION;
    ep_limit best[RISKS], knowing[RISKS];
    criterion.confidence = 0.95;
    criterion.high_side = own->high_side;
    const char *true_law = own->design.within ? "anova-weibull" : "anova";
    if (!own->design.batches)
        true_law = own->of.law.family->name;
    find_best_limits(&rows.specimens, NULL, criterion, risks, RISKS, workspace, best);
    find_best_limits(&rows.specimens, true_law, criterion, risks, RISKS, workspace, knowing);
    for (int i = 0; i < RISKS; i++) {
        if (!isnan(best[i].limit))
            outcomes[HOLDS + i] =
                own->high_side ? best[i].limit >= own->quantiles[i] : best[i].limit <= own->quantiles[i];
        outcomes[LIMIT + i] = best[i].limit;
        outcomes[KNOWING + i] = own->foreign ? NAN : knowing[i].limit;
    }
    outcomes[GRAVE] = ep_note_is_grave(&best[1].note);
    free(rows.edges);
}

typedef struct {
    const setting *own;
    double risk;
} question;

static double risk_gap(double x, void *context)
{
    const question *asked = context;
    const population *of = &asked->own->of;
    const batch_design *design = &asked->own->design;
    if (!design->batches)
        return (1 - of->weak_share) * ep_chance_below(&of->law, x) +
               of->weak_share * ep_chance_below(&of->weak, x) - asked->risk;
    ep_law within = law_within(design),
           shift = {design->share_between > 0 ? &ep_normal : NULL, x, 5 * sqrt(design->share_between), NAN};
    return ep_failure_probability(&within, &shift, 1) - asked->risk;
}

static void put_row(setting own, double least)
{
    for (int i = 0; i < RISKS; i++)
        if (own.design.batches || own.of.weak_share > 0)
            own.quantiles[i] = ep_root_between(risk_gap, &(question){&own, risks[i]}, 30, 100, 1e-9);
        else
            own.quantiles[i] =
                (own.high_side ? ep_law_upper_quantile : ep_law_quantile)(&own.of.law, risks[i]);
    tally found = repeat(judge_once, &own, SAMPLES);
    if (own.design.batches)
        begin_row("%s", own.title);
    else
        begin_row("%s, %zu", own.title, own.n);
    for (int i = 0; i < RISKS; i++)
        put_rate(&found, HOLDS + i, own.foreign ? 0 : least, 100);
    put_rate(&found, GRAVE, 0, own.foreign ? 100 : 8);
    put_figure(found.mean[LIMIT + 1], 1, INFINITY);
    put_figure(found.mean[KNOWING + 1], 1, INFINITY);
    put_figure(own.quantiles[1], 1, INFINITY);
    end_row();
}

#define COLUMNS "|holds, risk 0.1|0.01|1e-4|grave flag|mean limit at 0.01|with the law named|true quantile"

void study_best(void)
{
    static const size_t sizes[] = {10, 30, 100};
    static const setting laws[] = {
        {"normal", .of = {.law = {&ep_normal, 100, 10, NAN}}},
        {"lognormal", .of = {.law = {&ep_lognormal, 0, 100, 0.15}}},
        {"Weibull", .of = {.law = {&ep_weibull, 0, 100, 10}}},
        {"normal, `--side high`", .of = {.law = {&ep_normal, 100, 10, NAN}}, .high_side = true},
        {"Gumbel, `--side high`", .of = {.law = {&ep_gumbel, 100, 10, NAN}}, .high_side = true},
        {"normal with 3 % of N(65, 5)",
         .of = {.law = {&ep_normal, 100, 7, NAN}, .weak_share = 0.03, .weak = {&ep_normal, 65, 5, NAN}},
         .foreign = true},
    };
    static const setting batches[] = {
        {"3 of 2, 90 % of the variance between",
         .design = {.batches = 3, .sizes = {2, 2}, .share_between = 0.9}},
        {"3 of 6, none between", .design = {.batches = 3, .sizes = {6, 6}}},
        {"3 of 6, half between", .design = {.batches = 3, .sizes = {6, 6}, .share_between = 0.5}},
        {"5 of 6, 20 % between", .design = {.batches = 5, .sizes = {6, 6}, .share_between = 0.2}},
        {"20 of 4, half between", .design = {.batches = 20, .sizes = {4, 4}, .share_between = 0.5}},
        {"20 of 10, half between", .design = {.batches = 20, .sizes = {10, 10}, .share_between = 0.5}},
        {"40 of 3, 20 % between", .design = {.batches = 40, .sizes = {3, 3}, .share_between = 0.2}},
        {"50, 2, 2, 2, 2, 10 % between",
         .design = {.batches = 5, .first_size = 50, .sizes = {2, 2}, .share_between = 0.1}},
        {"50, 2, 2, 2, 2, half between",
         .design = {.batches = 5, .first_size = 50, .sizes = {2, 2}, .share_between = 0.5}},
        {"50, 2, 2, 2, 2, 90 % between",
         .design = {.batches = 5, .first_size = 50, .sizes = {2, 2}, .share_between = 0.9}},
        {"100 and 19 of 1 or 2, half between",
         .design = {.batches = 20, .first_size = 100, .sizes = {1, 2}, .share_between = 0.5}},
        {"Weibull within 3 of 6, 20 % between",
         .design = {.batches = 3, .sizes = {6, 6}, .share_between = 0.2, .within = &ep_weibull}},
        {"Weibull within 5 of 20, 20 % between",
         .design = {.batches = 5, .sizes = {20, 20}, .share_between = 0.2, .within = &ep_weibull}},
        {"Weibull within 20 of 10, none between",
         .design = {.batches = 20, .sizes = {10, 10}, .within = &ep_weibull}},
        {"Weibull within 20 of 10, 20 % between",
         .design = {.batches = 20, .sizes = {10, 10}, .share_between = 0.2, .within = &ep_weibull}},
        {"Weibull within 20 of 10, half between",
         .design = {.batches = 20, .sizes = {10, 10}, .share_between = 0.5, .within = &ep_weibull}},
        {"Weibull within 40 of 3, half between",
         .design = {.batches = 40, .sizes = {3, 3}, .share_between = 0.5, .within = &ep_weibull}},
        {"Weibull within 40 of 24, 20 % between",
         .design = {.batches = 40, .sizes = {24, 24}, .share_between = 0.2, .within = &ep_weibull}},
    };
    put_heading("The best bound, with no law named (%)", "true law, n" COLUMNS);
    for (size_t i = 0; i < EP_COUNT(laws); i++)
        for (size_t k = 0; k < EP_COUNT(sizes); k++) {
            setting own = laws[i];
            own.n = sizes[k];
            put_row(own, 93);
        }
    put_heading("The best bound, with `--batch` (%)", "batches" COLUMNS);
    for (size_t i = 0; i < EP_COUNT(batches); i++)
        put_row(batches[i], 91);
}
