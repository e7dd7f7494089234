/* How often dispersion calls a sound specimen an outlier. */
#include "study/study.h"

#include "base/memory.h"
#include "checks/dispersion.h"

enum { SAMPLES = 2000 };

typedef struct {
    const population *of;
    size_t n;
} setting;

static void describe_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    drawn rows = draw_specimens(own->of, own->n, generator);
    ep_dispersion found;
    ep_error error;
    must(ep_describe(&rows.specimens, workspace, NULL, &found, &error));
    outcomes[0] = ep_note_has(&found.note, EP_FLAG_OUTLIER);
    free(rows.edges);
}

void study_outliers(void)
{
    static const size_t sizes[] = {3, 5, 10, 30, 100};
    static const population populations[] = {
        {"normal", .law = {&ep_normal, 100, 5, NAN}},
        {"normal, rounded to sd", .law = {&ep_normal, 100, 5, NAN}, .step = 5},
        {"lognormal, σ 0.3", .law = {&ep_lognormal, 0, 100, 0.3}},
        {"Weibull, modulus 20", .law = {&ep_weibull, 0, 100, 20}},
    };
    put_heading("Sound samples flagged `outlier` (%)", "law|n = 3|5|10|30|100");
    for (const population *of = populations; of < populations + EP_COUNT(populations); of++) {
        begin_row("%s", of->title);
        for (size_t i = 0; i < EP_COUNT(sizes); i++) {
            tally found = repeat(describe_once, &(setting){of, sizes[i]}, SAMPLES);
            put_rate(&found, 0, 0, 8);
        }
        end_row();
    }
}
