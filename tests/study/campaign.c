/* The interval of the running mean, and the tests for a drift and between batches. */
#include "study/study.h"

#include "base/memory.h"
#include "checks/dispersion.h"
#include "checks/stability.h"

enum { SAMPLES = 4000 };
enum { COVERED, DRIFTING, COVERED_WITHOUT_BATCHES, BATCHES_DIFFER };

typedef struct {
    const char *title;
    size_t batches, sizes[2];
    double share_between;
} design;

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const design *own = context;
    drawn rows = draw_batches(&(batch_design){.batches = own->batches,
                                              .sizes = {own->sizes[0], own->sizes[1]},
                                              .share_between = own->share_between},
                              generator);
    ep_stability found;
    ep_dispersion scatter;
    ep_error error;
    must(ep_describe(&rows.specimens, workspace, NULL, &scatter, &error));
    if (own->sizes[0] > 1)
        outcomes[BATCHES_DIFFER] = scatter.batches.differ;
    for (int with_batches = own->sizes[0] > 1; with_batches >= 0; with_batches--) {
        if (!with_batches)
            rows.specimens.batch = NULL;
        must(ep_judge_stability(&rows.specimens, 0.01, 0.95, workspace, &found, &error));
        bool as_advised = with_batches || own->sizes[0] == 1;
        outcomes[as_advised ? COVERED : COVERED_WITHOUT_BATCHES] =
            fabs(found.mean - 100) <= found.precision * found.mean;
        if (as_advised)
            outcomes[DRIFTING] = found.verdict == EP_DRIFTING;
    }
    free(rows.edges);
}

static void judge_series(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    drawn rows = draw_batches(context, generator);
    ep_stability found;
    ep_error error;
    rows.specimens.batch = NULL;
    must(ep_judge_stability(&rows.specimens, 0.01, 0.95, workspace, &found, &error));
    outcomes[COVERED] = fabs(found.mean - 100) <= found.precision * found.mean;
    outcomes[DRIFTING] = found.verdict == EP_DRIFTING;
    free(rows.edges);
}

static void put_correlated_series(void)
{
    static const double correlations[] = {0.3, 0.6, 0.9};
    static const size_t sizes[] = {30, 100, 1000};
    put_heading("A correlated series: the 95 % interval covers (%)",
                "correlation|n = 30|100|1,000|false drifts, n = 100");
    for (size_t i = 0; i < EP_COUNT(correlations); i++) {
        tally found[EP_COUNT(sizes)];
        begin_row("%g", correlations[i]);
        for (size_t k = 0; k < EP_COUNT(sizes); k++) {
            found[k] =
                repeat(judge_series,
                       &(batch_design){.batches = 1, .sizes = {sizes[k]}, .lag1 = correlations[i]}, SAMPLES);
            put_rate(&found[k], COVERED, sizes[k] >= 100 ? 90 : 0, 100);
        }
        put_rate(&found[1], DRIFTING, 0, 100);
        end_row();
    }
}

void study_campaign(void)
{
    static const design designs[] = {
        {"10 specimens", 10, {1, 1}, 0},
        {"100 specimens", 100, {1, 1}, 0},
        {"1,000 specimens", 1000, {1, 1}, 0},
        {"10 batches of 6, no batch effect", 10, {6, 6}, 0},
        {"10 batches of 6, half the variance between", 10, {6, 6}, 0.5},
        {"40 batches of 24, no batch effect", 40, {24, 24}, 0},
        {"40 batches of 24, as Prot's (15 % between)", 40, {24, 24}, 0.15},
        {"12 batches of 4 or 16, no batch effect", 12, {4, 16}, 0},
        {"12 batches of 4 or 16, half between", 12, {4, 16}, 0.5},
    };
    put_heading(
        "The mean of a campaign (%)",
        "campaign|95 % interval covers|false drifts|covers if `--batch` is left out|batches said to differ");
    for (const design *own = designs; own < designs + EP_COUNT(designs); own++) {
        tally found = repeat(judge_once, own, SAMPLES);
        bool alike = own->share_between == 0 && own->sizes[0] > 1;
        begin_row("%s", own->title);
        put_rate(&found, COVERED, 93.5, 96.5);
        put_rate(&found, DRIFTING, 0.3, 1.7);
        put_rate(&found, COVERED_WITHOUT_BATCHES, 0, 100);
        put_rate(&found, BATCHES_DIFFER, alike ? 1.5 : 0, alike ? 3.5 : 100);
        end_row();
    }
    put_correlated_series();
}
