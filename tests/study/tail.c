/* False and true detections of a floor. */
#include "study/study.h"

#include "base/memory.h"
#include "tail/tail.h"

enum { SAMPLES = 1000 };
enum { DETECTED, ERROR, BOUND_HOLDS };

#define NORMAL                                                                                               \
    {                                                                                                        \
        &ep_normal, 430, 35, NAN                                                                             \
    }
#define WEAK                                                                                                 \
    {                                                                                                        \
        &ep_normal, 300, 12, NAN                                                                             \
    }

static const size_t sizes[] = {100, 1000, 10000};

typedef struct {
    population of;
    ep_tail_request request;
    double least_detected[3], most_error; /* the targets of a bounded law */
} subject;

#define LOW                                                                                                  \
    {                                                                                                        \
        0.1, 0.95, false                                                                                     \
    }
#define HIGH                                                                                                 \
    {                                                                                                        \
        0.1, 0.95, true                                                                                      \
    }

static const subject unbounded[] = {
    {.of = {"normal", .law = NORMAL}, .request = LOW},
    {.of = {"lognormal, σ 0.08", .law = {&ep_lognormal, 0, 430, 0.08}}, .request = LOW},
    {.of = {"lognormal, σ 0.3", .law = {&ep_lognormal, 0, 430, 0.3}}, .request = LOW},
    {.of = {"Weibull, modulus 10", .law = {&ep_weibull, 0, 430, 10}}, .request = LOW},
    {.of = {"logistic", .law = {NULL, 430, 19, NAN}, .kind = FROM_LOGISTIC}, .request = LOW},
    {.of = {"normal, rounded to sd/4", .law = NORMAL, .step = 8.75}, .request = LOW},
    {.of = {"normal with 3 % of N(300, 12)", .law = NORMAL, .weak_share = 0.03, .weak = WEAK},
     .request = LOW},
    {.of = {"normal with 15 % of N(300, 12)", .law = NORMAL, .weak_share = 0.15, .weak = WEAK},
     .request = LOW},
    {.of = {"normal, rounded to sd/2", .law = NORMAL, .step = 17.5}, .request = LOW},
    {.of = {"lognormal, σ 0.3, rounded to sd/4", .law = {&ep_lognormal, 0, 430, 0.3}, .step = 34},
     .request = LOW},
    {.of = {"lognormal, σ 1", .law = {&ep_lognormal, 0, 430, 1}}, .request = LOW},
    {.of = {"Weibull, modulus 2", .law = {&ep_weibull, 0, 430, 2}}, .request = LOW},
    {.of = {"normal with 8 % of N(300, 12)", .law = NORMAL, .weak_share = 0.08, .weak = WEAK},
     .request = LOW},
    {.of = {"normal with 40 % of N(300, 12)", .law = NORMAL, .weak_share = 0.4, .weak = WEAK},
     .request = LOW},
    {.of = {"lognormal, σ 0.3, `--tail 1`", .law = {&ep_lognormal, 0, 430, 0.3}},
     .request = {1, 0.95, false}},
    {.of = {"lognormal, σ 0.3, `--tail 0.01`", .law = {&ep_lognormal, 0, 430, 0.3}},
     .request = {0.01, 0.95, false}},
    {.of = {"normal, `--side high`", .law = NORMAL}, .request = HIGH},
    {.of = {"Weibull, modulus 10, `--side high`", .law = {&ep_weibull, 0, 430, 10}}, .request = HIGH},
    {.of = {"Gumbel, `--side high`", .law = {&ep_gumbel, 100, 10, NAN}}, .request = HIGH},
};

/* These have no floor either, but mimic one. They have no target: they show the method's limits. */
static const subject deceptive[] = {
    {.of = {"normal with 15 % of N(360, 12)", .law = NORMAL, .weak_share = 0.15,
            .weak = {&ep_normal, 360, 12, NAN}},
     .request = LOW},
    {.of = {"Gumbel's law of largest values", .law = {&ep_gumbel, 100, 10, NAN}}, .request = LOW},
};

static const subject bounded[] = {
    {{"22 + 7·Weibull(2.5)", .law = {&ep_weibull3, 22, 7, 2.5}}, LOW, {0, 50, 90}, 1.5},
    {{"the same, rounded to 0.1", .law = {&ep_weibull3, 22, 7, 2.5}, .step = 0.1}, LOW, {0, 0, 90}, 1.5},
    {{"22 + 7·Weibull(3.5)", .law = {&ep_weibull3, 22, 7, 3.5}}, LOW, {0, 0, 90}, 1.5},
    {{"the same, rounded to 0.1", .law = {&ep_weibull3, 22, 7, 3.5}, .step = 0.1}, LOW, {0, 0, 90}, 1.5},
    {{"22 + 16·Beta(3, 4)", .law = {NULL, 22, 16, NAN}, .kind = FROM_BETA}, LOW, {0, 0, 90}, 1.5},
    {{"the same, rounded to 0.1", .law = {NULL, 22, 16, NAN}, .kind = FROM_BETA, .step = 0.1},
     LOW,
     {0, 0, 90},
     1.5},
    {{"22 + 6·lognormal(σ 0.35)", .law = {&ep_lognormal3, 22, 6, 0.35}}, LOW, {0, 0, 90}, 3},
    {{"78 − 7·Weibull(2.5), `--side high`", .law = {&ep_weibull3, 22, 7, 2.5}, .negated = true},
     HIGH,
     {0, 0, 90},
     1.5},
};

typedef struct {
    const subject *tested;
    size_t n;
} setting;

static void judge_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    (void)workspace;
    const setting *own = context;
    const population *of = &own->tested->of;
    ep_sample sample = draw_sample(of, own->n, generator);
    ep_tail tail;
    ep_error error;
    must(ep_fit_tail(&sample, &own->tested->request, &tail, &error));
    double truth = of->negated ? 100 - of->law.location : of->law.location;
    outcomes[DETECTED] = strcmp(tail.verdict, "detected") == 0;
    outcomes[ERROR] = 100 * fabs(tail.minimum / truth - 1);
    if (outcomes[DETECTED] > 0)
        outcomes[BOUND_HOLDS] = of->negated ? tail.fit.end_bound >= truth : tail.fit.end_bound <= truth;
    ep_sample_free(&sample);
}

static void put_false_detections(const char *title, const subject *subjects, size_t count, double most)
{
    put_heading(title, "data|n = 100|1,000|10,000");
    for (const subject *tested = subjects; tested < subjects + count; tested++) {
        begin_row("%s", tested->of.title);
        for (size_t i = 0; i < EP_COUNT(sizes); i++) {
            bool skipped = is_quick() && sizes[i] != 1000;
            tally found = repeat(judge_once, &(setting){tested, sizes[i]}, skipped ? 0 : SAMPLES);
            put_rate(&found, DETECTED, 0, skipped ? 100 : most);
        }
        end_row();
    }
}

void study_tail(void)
{
    put_false_detections("No floor: false detections (%)", unbounded, EP_COUNT(unbounded), 7);
    if (!is_quick())
        put_false_detections("No floor, but a tail that mimics one: false detections (%)", deceptive,
                             EP_COUNT(deceptive), 100);
    static const size_t floor_sizes[] = {300, 1000, 10000};
    put_heading("A true floor (%)", "data|detected, n = 300|1,000|10,000|bound holds among detections, n = "
                                    "300|1,000|10,000|median error, n = 10,000");
    for (const subject *tested = bounded; tested < bounded + EP_COUNT(bounded); tested++) {
        tally found[EP_COUNT(sizes)];
        begin_row("%s", tested->of.title);
        for (size_t i = 0; i < EP_COUNT(sizes); i++) {
            size_t samples = floor_sizes[i] < 1000 ? 4 * SAMPLES : SAMPLES; /* few are detected */
            found[i] =
                repeat(judge_once, &(setting){tested, floor_sizes[i]}, is_quick() ? samples / 2 : samples);
            put_rate(&found[i], DETECTED, tested->least_detected[i], 100);
        }
        for (size_t i = 0; i < EP_COUNT(sizes); i++)
            put_rate(&found[i], BOUND_HOLDS, found[i].count[BOUND_HOLDS] > 0 ? 90 : 0, 100);
        put_figure(found[EP_COUNT(sizes) - 1].median[ERROR], 2, tested->most_error);
        end_row();
    }
}
