/* The exponent's interval in sizefit, and the bound of `safety --size`, from sizes of 1, 3 and 9. */
#include "study/study.h"

#include "base/memory.h"

enum { SAMPLES = 1000, LARGEST = 90 };
enum { POWER_COVERS, LINK_COVERS, BOUND_HOLDS };

#define MODULUS 8.0
#define MEMBER 100.0

typedef struct {
    const char *title;
    size_t n;
    double exponent, proof_load;
} setting;

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    const setting *own = context;
    double values[LARGEST], sizes[LARGEST];
    for (size_t i = 0; i < own->n; i++) {
        sizes[i] = pow(3, (double)(i % 3));
        do
            values[i] = ep_law_draw(&(ep_law){&ep_weibull, 0, 100 * pow(sizes[i], own->exponent), MODULUS},
                                    generator);
        while (values[i] < own->proof_load);
    }
    ep_specimens specimens = {
        .size = own->n, .low = values, .sizes = sizes, .proof_load = own->proof_load, .resolution = NAN};
    ep_request request = EP_NO_REQUEST;
    request.criterion.risk = 0.01;
    request.criterion.confidence = 0.95;
    request.options = EP_WITH(SIZE) | EP_WITH(AT);
    request.at = MEMBER;
    ep_strength strength = {.specimens = specimens};
    ep_limits limits;
    ep_error error;
    must(ep_plan_limits(&request, &error) && ep_find_limits(&strength, &request, workspace, &limits, &error));
    for (int i = own->exponent == -1 / MODULUS ? 0 : 1; i < 2; i++)
        if (!isnan(strength.effects[i].exponent))
            outcomes[i ? POWER_COVERS : LINK_COVERS] = strength.effects[i].exponent_low <= own->exponent &&
                                                       own->exponent <= strength.effects[i].exponent_high;
    double bound = limits.best->limit;
    if (!isnan(bound))
        outcomes[BOUND_HOLDS] =
            bound <=
            ep_law_quantile(&(ep_law){&ep_weibull, 0, 100 * pow(MEMBER, own->exponent), MODULUS}, 0.01);
    ep_analysis_free(&strength.analysis);
}

void study_sizes(void)
{
    static const setting settings[] = {
        {"weakest link", 9, -1 / MODULUS, NAN},        {"weakest link", 30, -1 / MODULUS, NAN},
        {"weakest link", 90, -1 / MODULUS, NAN},       {"twice its exponent", 9, -2 / MODULUS, NAN},
        {"twice its exponent", 30, -2 / MODULUS, NAN}, {"weakest link, proof-loaded", 30, -1 / MODULUS, 60},
    };
    put_heading("The size effect (%)",
                "model, n|exponent covered, `power`|`weakest-link`|best bound holds at size 100");
    for (const setting *own = settings; own < settings + EP_COUNT(settings); own++) {
        tally found = repeat(judge_once, own, SAMPLES);
        begin_row("%s, %zu", own->title, own->n);
        put_rate(&found, POWER_COVERS, 92, 100);
        put_rate(&found, LINK_COVERS, found.count[LINK_COVERS] > 0 ? 92 : 0, 100);
        put_rate(&found, BOUND_HOLDS, 93, 100);
        end_row();
    }
}
