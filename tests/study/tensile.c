/* The modulus and the proof stress of `curves --strain`, on simulated metals with the faults of real
   records. */
#include "study/study.h"

#include "base/memory.h"
#include "recording/tensile.h"

#include <gsl/gsl_randist.h>

enum { SAMPLES = 1000, MOST_POINTS = 3000 };
enum { GIVEN, MODULUS_ERROR, PROOF_GIVEN, PROOF_ERROR, FLAGGED, SILENTLY_WRONG };

#define MODULUS 200000
#define PROOF 400

/* Each sample draws its faults up to these sizes. */
typedef struct {
    const char *title;
    double noise, strain_noise; /* as shares of the proof stress, and of its elastic strain */
    double toe;                 /* the share of the proof stress at which it ends */
    double slip;                /* of strain, at any stress below the proof stress */
    double points;              /* in the elastic range, at least; 300 if 0 */
} faults;

/* Ramberg and Osgood's curve, whose proof stress is PROOF. */
static void record_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    (void)workspace;
    const faults *own = context;
    double exponent = gsl_ran_flat(generator, 12, 30),
           toe = PROOF * own->toe * gsl_rng_uniform_pos(generator),
           slip = own->slip * gsl_ran_flat(generator, -1, 1), slips_at = PROOF * gsl_rng_uniform(generator),
           step = (double)PROOF / MODULUS / (own->points ? own->points * gsl_ran_flat(generator, 1, 2) : 300);
    ep_point points[MOST_POINTS];
    size_t count = 0;
    for (double stress = 0, plastic = 0; count < MOST_POINTS && plastic < 0.01; count++) {
        double slack = toe ? 2 * toe / MODULUS * (1 - pow(1 - fmin(1, stress / toe), 2)) : 0;
        plastic = 0.002 * pow(stress / PROOF, exponent);
        points[count] = (ep_point){stress / MODULUS + plastic + slack + (stress > slips_at ? slip : 0) +
                                       gsl_ran_gaussian(generator, own->strain_noise * PROOF / MODULUS),
                                   stress + gsl_ran_gaussian(generator, own->noise * PROOF)};
        stress += step / (1.0 / MODULUS + (stress ? exponent * plastic / stress : 0));
    }
    ep_tensile found;
    ep_note note = {0};
    ep_find_tensile(points, count, &(ep_tensile_request){0.002, {NAN, NAN}}, &found, &note);
    outcomes[GIVEN] = !isnan(found.modulus);
    outcomes[MODULUS_ERROR] = 100 * fabs(found.modulus / MODULUS - 1);
    outcomes[PROOF_GIVEN] = !isnan(found.proof.value);
    outcomes[PROOF_ERROR] = 100 * fabs(found.proof.value / PROOF - 1);
    if (isnan(found.modulus))
        return;
    outcomes[FLAGGED] = ep_note_has(&note, EP_FLAG_IMPRECISE);
    outcomes[SILENTLY_WRONG] = outcomes[MODULUS_ERROR] > 10 && !outcomes[FLAGGED];
}

void study_tensile(void)
{
    static const faults all[] = {{.title = "none"},
                                 {"noise of 0.5 % in the stress", .noise = 0.005},
                                 {"noise of 2 % in the strain", .strain_noise = 0.02},
                                 {"a toe up to half the proof stress", .toe = 0.5},
                                 {"a slip of up to 0.05 %", .slip = 0.0005},
                                 {"6 to 12 points in the elastic range", .noise = 0.002, .points = 6},
                                 {"all, with 20 to 40 points", 0.005, 0.005, 0.3, 0.0003, 20}};
    put_heading("Modulus and proof stress (%)", "fault|modulus given|its mean error|flagged|over 10 % wrong "
                                                "with no flag|proof stress given|its mean error");
    for (const faults *own = all; own < all + EP_COUNT(all); own++) {
        tally found = repeat(record_once, own, SAMPLES);
        begin_row("%s", own->title);
        put_rate(&found, GIVEN, own == all ? 100 : 0, 100);
        put_figure(found.mean[MODULUS_ERROR], 2, own == all ? 0.1 : INFINITY);
        put_rate(&found, FLAGGED, 0, 100);
        put_rate(&found, SILENTLY_WRONG, 0, 5);
        put_rate(&found, PROOF_GIVEN, 0, 100);
        put_figure(found.mean[PROOF_ERROR], 2, own == all ? 0.1 : INFINITY);
        end_row();
    }
}
