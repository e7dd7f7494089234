/* Prot's model: a normal law whose mean and relative deviation each follow a power of size. */
#include "size/models.h"

#include "base/memory.h"
#include "numeric/beta.h"
#include "numeric/gamma.h"
#include "numeric/regression.h"
#include "numeric/search.h"
#include "numeric/sort.h"
#include "numeric/student.h"
#include "numeric/welford.h"

bool ep_size_classes(const ep_specimens *specimens, ep_size_class **classes, size_t *count, ep_error *error)
{
    double *sizes = ep_allocate(specimens->size, sizeof *sizes);
    bool sorted = sizes && ep_sort_into(specimens->sizes, sizes, specimens->size, 1);
    *count = 0;
    for (size_t i = 0; sorted && i < specimens->size; i++)
        if (!*count || sizes[i] != sizes[*count - 1])
            sizes[(*count)++] = sizes[i];

    ep_welford *sums = ep_allocate_zeros(*count, sizeof *sums);
    *classes = sorted && sums ? ep_allocate(*count, sizeof **classes) : NULL;
    for (size_t i = 0; *classes && i < specimens->size; i++)
        ep_welford_add(&sums[ep_count_below(sizes, *count, specimens->sizes[i])],
                       specimens->low[i] - specimens->low[0], ep_specimen_count(specimens, i));
    for (size_t i = 0; *classes && i < *count; i++)
        (*classes)[i] =
            (ep_size_class){sizes[i], sums[i].n, sums[i].mean + specimens->low[0], ep_welford_sd(&sums[i])};
    free(sums);
    free(sizes);
    return *classes || EP_NO_MEMORY(error);
}

/* cov² = level·exp(2·exponent·x), x being log(size) from its mean. Each squared cov is a scaled χ², whose
   likelihood this maximises: a line through their logarithms would come out too low. */
typedef struct {
    const ep_size_class *classes;
    size_t count;
    double mean_log_size, freedom, level;
} scatter;

static double freedom_of(const ep_size_class *own)
{
    return own->n > 1 && !isnan(own->sd) ? own->n - 1 : 0;
}

static double exponent_gap(double exponent, void *context)
{
    scatter *model = context;
    double total = 0, moment = 0;
    for (const ep_size_class *own = model->classes; own < model->classes + model->count; own++) {
        if (freedom_of(own) == 0)
            continue;
        double x = log(own->size) - model->mean_log_size, cov = own->sd / own->mean,
               term = freedom_of(own) * cov * cov * exp(-2 * exponent * x);
        total += term;
        moment += term * x;
    }
    model->level = total / model->freedom;
    return -moment / total;
}

/* Whether the classes lie farther from the two powers than their sizes allow. */
static void test_powers(const ep_size_class *classes, size_t count, double freedom, ep_size_effect *effect)
{
    double of_means = 0, of_scatter = 0, scattered = 0;
    const ep_law *law = &effect->fit.law;
    for (const ep_size_class *own = classes; own < classes + count; own++) {
        double ratio = own->size / effect->reference,
               cov = law->scale / law->location * pow(ratio, effect->cov_exponent);
        double miss = (own->mean / (law->location * pow(ratio, effect->exponent)) - 1) / cov,
               square = pow(own->sd / own->mean / cov, 2);
        of_means += own->n * miss * miss;
        if (freedom_of(own) == 0 || square == 0)
            continue;
        of_scatter += freedom_of(own) * (square - 1 - log(square)) /
                      (1 + 1 / (3 * freedom_of(own))); /* as in Bartlett's test */
        scattered++;
    }
    double spare = (double)count - 2,
           means_p = spare > 0 ? ep_fisher_above(spare, freedom, of_means / spare) : 1;
    double scatter_p = scattered > 2 ? ep_chi_square_above(scattered - 2, of_scatter) : 1;
    if (spare == 0)
        EP_NOTE(&effect->fit.note, POWER_UNTESTED);
    if (means_p < EP_REJECTION_LEVEL / 2)
        EP_NOTE(&effect->fit.note, MEANS_REJECTED, means_p);
    if (scatter_p < EP_REJECTION_LEVEL / 2)
        EP_NOTE(&effect->fit.note, DEVIATIONS_REJECTED, scatter_p);
}

/* The slope of the logarithms of the means, each of which has the variance cov²/n. */
static void set_exponent(const ep_size_class *classes, size_t count, const ep_regression *means,
                         double freedom, double confidence, ep_size_effect *effect)
{
    const ep_law *law = &effect->fit.law;
    double variance = 0;
    for (const ep_size_class *own = classes; own < classes + count; own++) {
        double cov = law->scale / law->location * pow(own->size / effect->reference, effect->cov_exponent);
        variance += own->n * pow((log(own->size) - means->mean_x) * cov / means->xx, 2);
    }
    double margin = ep_student_upper(fmax(1, freedom - 1), (1 - confidence) / 2, 0) * sqrt(variance);
    effect->exponent = ep_regression_slope(means);
    effect->exponent_low = effect->exponent - margin;
    effect->exponent_high = effect->exponent + margin;
}

void ep_fit_prot_model(const ep_size_class *classes, size_t count, double confidence, ep_size_effect *effect)
{
    ep_regression means = {0}, sizes = {0};
    bool positive = true;
    *effect = ep_empty_size_effect(EP_PROT_MODEL, 0, 0);
    for (const ep_size_class *own = classes; own < classes + count; own++) {
        positive = positive && own->mean > 0;
        effect->fit.n += own->n;
        effect->smallest = fmin(effect->smallest, own->size);
        effect->largest = fmax(effect->largest, own->size);
        ep_regression_add(&means, log(own->size), log(own->mean), own->n);
        if (freedom_of(own) > 0)
            ep_regression_add(&sizes, log(own->size), 0, freedom_of(own));
    }
    scatter model = {
        .classes = classes, .count = count, .mean_log_size = sizes.mean_x, .freedom = sizes.weight};
    double cov_exponent = positive && sizes.xx > 0 ? ep_root_near(exponent_gap, &model, 0, 0.1,
                                                                  30 / sqrt(sizes.xx / sizes.weight), 1e-13)
                                                   : NAN;
    if (isnan(cov_exponent)) {
        ep_note_add(&effect->fit.note, positive ? EP_SAY(PROT_NEEDS_SIZES) : EP_SAY(PROT_NEEDS_MEANS));
        return;
    }
    exponent_gap(cov_exponent, &model);
    double mean = exp(ep_regression_at(&means, sizes.mean_x));
    effect->reference = exp(sizes.mean_x);

    effect->cov_exponent = cov_exponent;
    ep_fit_take_law(&effect->fit, (ep_law){&ep_normal, mean, mean * sqrt(model.level), NAN});
    set_exponent(classes, count, &means, sizes.weight, confidence, effect);
    test_powers(classes, count, sizes.weight, effect);
}
