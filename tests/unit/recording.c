/* Curves that are made of straight pieces or of one damped sine, so that every figure follows by hand. */
#include "unit/check.h"

#include "numeric/gauss.h"
#include "recording/peak.h"
#include "recording/tensile.h"

enum { MOST_POINTS = 140000 };

static ep_point points[MOST_POINTS];

/* Joins the corners with so many steps each, and returns the number of points. */
static size_t join(const ep_point *corners, size_t count, const int *steps)
{
    size_t size = 1;
    points[0] = corners[0];
    for (size_t k = 0; k + 1 < count; k++)
        for (int i = 1; i <= steps[k]; i++)
            points[size++] =
                (ep_point){corners[k].along + (corners[k + 1].along - corners[k].along) * i / steps[k],
                           corners[k].value + (corners[k + 1].value - corners[k].value) * i / steps[k]};
    return size;
}

#define JOIN(steps, ...)                                                                                     \
    join((const ep_point[]){__VA_ARGS__}, EP_COUNT(((const ep_point[]){__VA_ARGS__})), steps)
#define STEPS(...) ((const int[]){__VA_ARGS__})

static ep_peak peak_of(size_t count)
{
    ep_peak peak = {0};
    for (size_t i = 0; i < count; i++)
        ep_peak_add(&peak, points[i].value, 0, i);
    return peak;
}

static bool doubts_peak(size_t count, ep_phrase doubt)
{
    ep_peak peak = peak_of(count);
    return ep_peak_doubt(&peak) == doubt;
}

static bool doubts_strength(size_t count, bool has_clock, ep_phrase doubt)
{
    ep_peak peak = peak_of(count);
    return ep_strength_doubt(&peak, has_clock) == doubt;
}

static void a_spike_stands_over_both_its_neighbours(void)
{
    CU_ASSERT(doubts_peak(JOIN(STEPS(100, 1, 1, 99), {0, 0}, {0, 50}, {0, 58}, {0, 50}, {0, 0}),
                          EP_SAY_LONE_SPIKE));
    CU_ASSERT(
        doubts_peak(JOIN(STEPS(100, 1, 1, 99), {0, 0}, {0, 50}, {0, 54}, {0, 50}, {0, 0}), EP_SAY_VERBATIM));
    CU_ASSERT(doubts_peak(JOIN(STEPS(100, 1, 1, 1, 99), {0, 0}, {0, 50}, {0, 79}, {0, 80}, {0, 50}, {0, 0}),
                          EP_SAY_LONE_SPIKE));
    CU_ASSERT(
        doubts_peak(JOIN(STEPS(100, 1, 99), {0, 0}, {0, 50}, {0, 80}, {0, 0}), EP_SAY_VERBATIM)); /* a step */
    CU_ASSERT(doubts_peak(JOIN(STEPS(5000, 1, 1, 5000), {0, 0}, {0, 50}, {0, 50.5}, {0, 50}, {0, 0}),
                          EP_SAY_VERBATIM));
}

/* The mean step leaves out the spike's own rise and fall: 100 over 201 steps, so that the bar is at 4.975. */
static void a_spike_is_measured_in_the_other_steps(void)
{
    CU_ASSERT(doubts_peak(JOIN(STEPS(100, 1, 1, 99), {0, 0}, {0, 50}, {0, 54.98}, {0, 50}, {0, 0}),
                          EP_SAY_LONE_SPIKE));
    CU_ASSERT(doubts_peak(JOIN(STEPS(100, 1, 1, 99), {0, 0}, {0, 50}, {0, 54.96}, {0, 50}, {0, 0}),
                          EP_SAY_VERBATIM));
}

static void a_record_may_end_before_its_peak(void)
{
    CU_ASSERT(doubts_peak(JOIN(STEPS(4), {0, 0}, {0, 50}), EP_SAY_STILL_RISING));
    CU_ASSERT(doubts_peak(JOIN(STEPS(4, 1), {0, 0}, {0, 50}, {0, 0}), EP_SAY_VERBATIM));
    CU_ASSERT(doubts_peak(JOIN(STEPS(200, 3), {0, 0}, {0, 50}, {0, 49.9}), EP_SAY_STILL_RISING));
    CU_ASSERT(doubts_peak(JOIN(STEPS(200, 30), {0, 0}, {0, 50}, {0, 49.9}), EP_SAY_VERBATIM));
}

static void a_load_that_comes_back_may_be_another_specimen(void)
{
    size_t count = JOIN(STEPS(50, 50, 50, 1), {0, 0}, {0, 50}, {0, 1}, {0, 60}, {0, 0});
    CU_ASSERT(doubts_strength(count, false, EP_SAY_SEVERAL_PEAKS) &&
              doubts_strength(count, true, EP_SAY_VERBATIM));
    count = JOIN(STEPS(50, 1, 50, 1), {0, 0}, {0, 50}, {0, 10}, {0, 60}, {0, 0});
    CU_ASSERT(doubts_strength(count, true, EP_SAY_SEVERAL_PEAKS));
    count = JOIN(STEPS(50, 1, 50, 1), {0, 0}, {0, 50}, {0, 25}, {0, 60}, {0, 0});
    CU_ASSERT(doubts_strength(count, true, EP_SAY_VERBATIM));
    CU_ASSERT(doubts_strength(JOIN(STEPS(20, 50), {0, 0}, {0, -9}, {0, 50}), true, EP_SAY_OTHER_SIGN));
    CU_ASSERT(
        doubts_strength(JOIN(STEPS(50, 1, 2), {0, 5}, {0, 50}, {0, 5}, {0, 5}), true, EP_SAY_NOT_TARED));
    CU_ASSERT(doubts_strength(JOIN(STEPS(50, 1, 1), {0, 5}, {0, 50}, {0, 5}, {0, 5}), true, EP_SAY_VERBATIM));
    CU_ASSERT(doubts_strength(JOIN(STEPS(3, 1, 2), {0, 5}, {0, 50}, {0, 5}, {0, 5}), true, EP_SAY_VERBATIM));
}

/* By least squares on 0, 1, 2, 3, 4, 6, 8, 10: slope 59/42, and halves of slope 1 and 2 that have no noise.
 */
static void a_line_knows_its_noise_and_its_bend(void)
{
    size_t count = JOIN(STEPS(4, 3, 1), {0, 0}, {4, 4}, {7, 10}, {8, 10});
    ep_elastic_line line = ep_line_in_window((ep_stress_curve){points, count}, 0, 7);
    NEAR(line.modulus, 59.0 / 42, 1e-12);
    NEAR(line.noise, sqrt((85.5 - 59 * 59 / 42.0) / 6), 1e-12);
    NEAR(line.error, line.noise / sqrt(42) / line.modulus, 1e-12);
    NEAR(line.bend, 42.0 / 59, 1e-6);
    CU_ASSERT(ep_line_in_window((ep_stress_curve){points, count}, 1.5, 7).first == 2);
    CU_ASSERT(isnan(ep_line_in_window((ep_stress_curve){points, count}, 0, 2).modulus));
    count = JOIN(STEPS(8), {0, 9}, {8, 1});
    CU_ASSERT(isnan(ep_line_in_window((ep_stress_curve){points, count}, 0, 7).modulus));
}

typedef struct {
    ep_tensile figures;
    ep_label note;
} reading;

static reading read_curve(size_t count)
{
    reading found;
    ep_note note = {0};
    ep_find_tensile(points, count, &(ep_tensile_request){0.002, {NAN, NAN}}, &found.figures, &note);
    found.note = ep_note_in_english(&note);
    return found;
}

#define ELASTIC                                                                                              \
    {0, 0},                                                                                                  \
    {                                                                                                        \
        0.002, 400                                                                                           \
    }

static void a_break_is_a_sudden_and_lasting_fall(void)
{
    NEAR(read_curve(
             JOIN(STEPS(40, 200, 50, 1, 20), ELASTIC, {0.1, 500}, {0.12, 450}, {0.1201, 200}, {0.13, 190}))
             .figures.at_break.along,
         0.12, 1e-9);
    NEAR(
        read_curve(JOIN(STEPS(40, 200, 1, 50, 1), ELASTIC, {0.1, 500}, {0.1001, 420}, {0.12, 400}, {0.12, 0}))
            .figures.at_break.along,
        0.12, 1e-9);
    /* A steady fall ends where the load is gone, at the last point with 2 % of it. */
    NEAR(read_curve(JOIN(STEPS(40, 200, 50, 9), ELASTIC, {0.1, 500}, {0.15, 0}, {0.2, 0}))
             .figures.at_break.along,
         0.149, 1e-9);
    NEAR(read_curve(
             JOIN(STEPS(40, 200, 20, 5, 1), ELASTIC, {0.1, 500}, {0.102, 100}, {0.1025, 50}, {0.103, 0}))
             .figures.at_break.along,
         0.1025, 1e-9);
    reading unloaded = read_curve(JOIN(STEPS(40, 200, 60), ELASTIC, {0.05, 500}, {0.0475, 5}));
    CU_ASSERT(isnan(unloaded.figures.at_break.along) && strstr(unloaded.note.text, "unloaded"));
    NEAR(read_curve(JOIN(STEPS(40, 200, 8), ELASTIC, {0.05, 500}, {0.0475, 5})).figures.at_break.along, 0.05,
         1e-9);
}

static void a_strain_that_stands_still_has_ended(void)
{
    reading frozen = read_curve(JOIN(STEPS(40, 18, 100, 1), ELASTIC, {0.02, 420}, {0.02, 500}, {0.02, 0}));
    CU_ASSERT(isnan(frozen.figures.strain_at_peak) && strstr(frozen.note.text, "ends at 1.9 %"));
    frozen = read_curve(JOIN(STEPS(40, 18, 100, 1), ELASTIC, {0.02, 500}, {0.02, 480}, {0.02, 0}));
    CU_ASSERT(isnan(frozen.figures.energy));
    reading collapse =
        read_curve(JOIN(STEPS(400, 1800, 6, 1), ELASTIC, {0.2, 500}, {0.20001, 480}, {0.2, 0}));
    NEAR(collapse.figures.at_break.along, 0.2, 1e-3);
}

static void a_yield_point_comes_early_and_is_followed_by_hardening(void)
{
    ep_tensile found =
        read_curve(JOIN(STEPS(40, 5, 40, 200, 1), ELASTIC, {0.003, 380}, {0.02, 385}, {0.2, 500}, {0.2, 0}))
            .figures;
    CU_ASSERT(found.upper_yield.value == 400 && found.lower_yield.value == 380);
    found =
        read_curve(JOIN(STEPS(40, 2, 4, 200, 1), ELASTIC, {0.003, 380}, {0.005, 402}, {0.2, 500}, {0.2, 0}))
            .figures;
    CU_ASSERT(isnan(found.upper_yield.value)); /* a dip that is too short */
    found = read_curve(JOIN(STEPS(40, 40, 5, 40, 200, 1), ELASTIC, {0.02, 420}, {0.021, 400}, {0.04, 405},
                            {0.2, 500}, {0.2, 0}))
                .figures;
    CU_ASSERT(isnan(found.upper_yield.value)); /* one that is too late */
    found = read_curve(
                JOIN(STEPS(40, 5, 40, 200, 1), ELASTIC, {0.003, 399.5}, {0.02, 399.9}, {0.2, 500}, {0.2, 0}))
                .figures;
    CU_ASSERT(isnan(found.upper_yield.value)); /* or too shallow */
    found = read_curve(JOIN(STEPS(40, 5, 40, 40, 9, 200, 1), ELASTIC, {0.003, 370}, {0.011, 372}, {0.02, 398},
                            {0.021, 360}, {0.2, 500}, {0.2, 0}))
                .figures;
    CU_ASSERT(found.lower_yield.value == 370); /* it had hardened before the second dip */
}

static void a_curve_may_start_anywhere_and_run_backwards(void)
{
    size_t count = JOIN(STEPS(40, 200, 1), {0.3, 0}, {0.298, -400}, {0.2, -500}, {0.2, 0});
    points[0].along = NAN;
    ep_tensile found = read_curve(count).figures;
    NEAR(found.modulus, 200000, 1e-9);
    NEAR(found.strain_at_peak, 0.1, 1e-9);
}

/* A crossing of height 1 that lasts 8 s, under a swing of period 0.5 s and decrement 1.1; the steps are
 * uneven. */
static void check_swing(size_t count, double noise, double tolerance)
{
    gsl_rng *generator = ep_random_new(12, 0);
    for (size_t i = 0; i < count; i++) {
        double t = 100 + 20 * ((double)i + 0.3 * (double)(i % 3)) / (double)count, s = t - 100;
        points[i] = (ep_point){t, (s < 8 ? pow(sin(M_PI * s / 8), 2) : 0) +
                                      0.2 * pow(1.1, -2 * fabs(s - 4)) * cos(4 * M_PI * s) +
                                      noise * ep_gauss_variate.draw(generator)};
    }
    ep_oscillation found;
    ep_note note = {0};
    ep_error error;
    CU_ASSERT(ep_find_oscillation(points, count, &found, &note, &error) && ep_note_is_empty(&note));
    NEAR(found.period, 0.5, tolerance / 10);
    NEAR(log(found.decrement), log(1.1), 5 * tolerance);
    NEAR(found.mean_peak, 1, 0.01);
    NEAR(found.dynamic_factor, 1.2, 0.01);
    gsl_rng_free(generator);
}

static void a_swing_is_found_at_any_rate_of_recording(void)
{
    check_swing(1500, 0, 1e-3);
    check_swing(MOST_POINTS, 0, 1e-3);
    check_swing(20000, 0.015, 1e-2);
}

/* Each of these lies just on one side of a rule. */
static void small_differences_decide_a_break(void)
{
    /* A fall of a tenth is no break where the step before fell a quarter as much. */
    NEAR(read_curve(JOIN(STEPS(40, 200, 1, 1, 1, 1), ELASTIC, {0.1, 500}, {0.1001, 480}, {0.1002, 400},
                         {0.1003, 380}, {0.1004, 0}))
             .figures.at_break.along,
         0.1003, 1e-9);
    /* The strain springs back with the load: by half it is a break, and by less an unloading. */
    NEAR(read_curve(JOIN(STEPS(40, 200, 1, 30), ELASTIC, {0.1, 500}, {0.0995, 200}, {0.104, 190}))
             .figures.at_break.along,
         0.1, 1e-9);
    NEAR(read_curve(
             JOIN(STEPS(40, 200, 1, 30, 1), ELASTIC, {0.1, 500}, {0.0995, 280}, {0.104, 270}, {0.104, 0}))
             .figures.at_break.along,
         0.104, 1e-9);
    NEAR(read_curve(
             JOIN(STEPS(40, 200, 1, 30, 1), ELASTIC, {0.1, 500}, {0.1005, 280}, {0.104, 270}, {0.104, 0}))
             .figures.at_break.along,
         0.1, 1e-9);
}

/* The energy is that of the curve without its loop: 400·0.002/2 + 450·0.098. */
static void an_unloading_is_left_out_of_the_energy(void)
{
    NEAR(read_curve(JOIN(STEPS(40, 49, 10, 1, 9, 49, 1), ELASTIC, {0.051, 450}, {0.0495, 150}, {0.0496, 300},
                         {0.051, 450}, {0.1, 500}, {0.1, 0}))
             .figures.energy,
         44.5, 1e-9);
}

static void a_strain_may_freeze_under_a_falling_load(void)
{
    /* Twelve equal strains are too many for a collapse in 700 points, and five are not. */
    CU_ASSERT(isnan(
        read_curve(JOIN(STEPS(400, 200, 14, 1), ELASTIC, {0.2, 500}, {0.2, 480}, {0.2, 0})).figures.energy));
    CU_ASSERT(!isnan(
        read_curve(JOIN(STEPS(400, 200, 7, 1), ELASTIC, {0.2, 500}, {0.2, 480}, {0.2, 0})).figures.energy));
    /* A strain that creeps is frozen if that lasts a tenth of the record, while the load moves. */
    CU_ASSERT(isnan(read_curve(JOIN(STEPS(40, 200, 60, 1), ELASTIC, {0.2, 500}, {0.2001, 480}, {0.2, 0}))
                        .figures.energy));
    CU_ASSERT(!isnan(read_curve(JOIN(STEPS(40, 200, 60, 1), ELASTIC, {0.2, 500}, {0.2001, 499}, {0.2, 0}))
                         .figures.energy));
}

/* A zigzag of ±1 has residuals near 1 and second differences of 4; a yield point must fall by seven times the
 * first. */
static void a_yield_point_stands_over_the_noise(void)
{
    for (int fall = 5; fall <= 9; fall += 4) {
        size_t count = JOIN(STEPS(400, 5, 40, 200, 1), ELASTIC, {0.003, 400.0 - fall}, {0.02, 399},
                            {0.2, 500}, {0.2, 0});
        for (size_t i = 1; i < 300; i++)
            points[i].value += i % 2 ? 1 : -1;
        CU_ASSERT_EQUAL(isnan(read_curve(count).figures.upper_yield.value) != 0, fall < 7);
    }
}

static void a_swing_needs_points_and_time(void)
{
    static const struct {
        size_t count;
        double length;
    } records[] = {{10, 20}, {2000, 8.02}};
    for (size_t k = 0; k < EP_COUNT(records); k++) {
        for (size_t i = 0; i < records[k].count; i++) {
            double t = records[k].length * (double)i / (double)records[k].count;
            points[i] = (ep_point){t, (t < 8 ? pow(sin(M_PI * t / 8), 2) : 0) + 0.01 * cos(4 * M_PI * t)};
        }
        ep_oscillation found;
        ep_note note = {0};
        ep_error error;
        CU_ASSERT(!ep_find_oscillation(points, records[k].count, &found, &note, &error) &&
                  isnan(found.period) && strcmp(error.message, EP_SAY(ENDS_TOO_SOON)) == 0);
    }
}

static void a_swing_that_loses_under_two_per_cent_has_no_decay(void)
{
    enum { COUNT = 4000 };
    for (int i = 0; i < COUNT; i++) {
        double t = 20.0 * i / COUNT;
        points[i] =
            (ep_point){t, (t < 8 ? pow(sin(M_PI * t / 8), 2) : 0) + 0.2 * exp(-t / 2000) * cos(4 * M_PI * t)};
    }
    ep_oscillation found;
    ep_error error;
    CU_ASSERT(!ep_find_oscillation(points, COUNT, &found, &(ep_note){0}, &error) &&
              strcmp(error.message, EP_SAY(NO_DECAY)) == 0);
}

CU_TestInfo recording_tests[] = {TEST(a_spike_stands_over_both_its_neighbours),
                                 TEST(a_spike_is_measured_in_the_other_steps),
                                 TEST(a_record_may_end_before_its_peak),
                                 TEST(a_load_that_comes_back_may_be_another_specimen),
                                 TEST(a_line_knows_its_noise_and_its_bend),
                                 TEST(a_break_is_a_sudden_and_lasting_fall),
                                 TEST(a_strain_that_stands_still_has_ended),
                                 TEST(a_yield_point_comes_early_and_is_followed_by_hardening),
                                 TEST(a_curve_may_start_anywhere_and_run_backwards),
                                 TEST(a_swing_is_found_at_any_rate_of_recording),
                                 TEST(small_differences_decide_a_break),
                                 TEST(an_unloading_is_left_out_of_the_energy),
                                 TEST(a_strain_may_freeze_under_a_falling_load),
                                 TEST(a_yield_point_stands_over_the_noise),
                                 TEST(a_swing_needs_points_and_time),
                                 TEST(a_swing_that_loses_under_two_per_cent_has_no_decay),
                                 CU_TEST_INFO_NULL};
