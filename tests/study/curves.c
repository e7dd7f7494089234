/* Whether `curves --oscillation` bears noise, and invents no swing where there is none. */
#include "study/study.h"

#include "base/memory.h"
#include "recording/oscillation.h"

#include <gsl/gsl_randist.h>

enum { MOST_POINTS = 4000 };

typedef struct {
    double period, decrement, amplitude, crossing, length; /* the static peak is 10 */
    size_t points;
} bridge;

enum { FOUND, PERIOD, DECREMENT, MEAN_PEAK, FACTOR };

static double deflection(const bridge *own, double t)
{
    double swing = own->amplitude * sin(2 * M_PI * t / own->period);
    if (t < own->crossing)
        return 10 * sin(M_PI * t / own->crossing) + swing * sin(M_PI * t / (2 * own->crossing));
    return swing * pow(own->decrement, (own->crossing - t) / own->period);
}

static void record_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    (void)workspace;
    const bridge *own = context;
    ep_point points[MOST_POINTS];
    double peak = 0;
    for (size_t i = 0; i < own->points; i++) {
        double t = own->length * (double)i / (double)own->points;
        peak = fmax(peak, deflection(own, t));
        points[i] =
            (ep_point){t, deflection(own, t) + gsl_ran_gaussian(generator, 0.02 * (10 + own->amplitude))};
    }
    ep_oscillation found;
    outcomes[FOUND] = ep_find_oscillation(points, own->points, &found, &(ep_note){0}, &(ep_error){0});
    outcomes[PERIOD] = 100 * fabs(found.period / own->period - 1);
    outcomes[DECREMENT] = 100 * fabs(found.decrement / own->decrement - 1);
    outcomes[MEAN_PEAK] = 100 * fabs(found.mean_peak / 10 - 1);
    outcomes[FACTOR] = 100 * fabs(found.dynamic_factor / (peak / 10) - 1);
}

void study_curves(void)
{
    static const bridge bridges[] = {{0.25, 1.08, 1.2, 4, 8, 4000},  {0.25, 1.04, 0.6, 4, 8, 4000},
                                     {0.4, 1.12, 2, 2, 12, 1200},    {0.13, 1.3, 2, 3, 10, 4000},
                                     {0.5, 1.06, 1.5, 1.5, 6, 600},  {0.25, 1.08, 0, 4, 8, 4000},
                                     {0.25, 1.08, 1.2, 4, 4.2, 2000}};
    put_heading(
        "Oscillations under noise of 2 %: found, and mean errors (%)",
        "period, decrement, amplitude, crossing, record|found|period|decrement|static|dynamic factor");
    for (const bridge *own = bridges; own < bridges + EP_COUNT(bridges); own++) {
        tally found = repeat(record_once, own, 400);
        bool has_decay = own->amplitude > 0 && own->length > own->crossing + 1;
        begin_row("%g, %g, %g, %g, %g", own->period, own->decrement, own->amplitude, own->crossing,
                  own->length);
        put_rate(&found, FOUND, has_decay ? 97 : 0, has_decay ? 100 : 0.5);
        for (int k = PERIOD; k <= FACTOR; k++)
            put_figure(found.mean[k], 2, has_decay ? 1.5 : INFINITY);
        end_row();
    }
}
