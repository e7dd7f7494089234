#include "limit/pool.h"

#include "base/memory.h"
#include "checks/stretch.h"
#include "fit/analysis.h"

/* The specimens of all the conditions of a pool, with these as their batches. */
typedef struct {
    ep_specimens specimens;
    double *plain, *relative, *counts;
    uint32_t *numbers;
} together;

static bool describe(ep_pool_member *own, bool modified_cv, ep_error *error)
{
    ep_sample sample;
    bool done = ep_sample_make(&sample, &own->specimens, 1, error);
    if (done && ep_sample_kind(&sample) == EP_COMPLETE)
        own->summary = ep_sample_summary(&sample, 1);
    ep_sample_free(&sample);
    double cov = own->summary.sd / own->summary.mean;
    own->scatter[EP_POOLED_CV] = own->summary.mean > 0 ? (modified_cv ? ep_modified_cov(cov) : cov) : NAN;
    own->scatter[EP_POOLED_SD] =
        modified_cv ? own->scatter[EP_POOLED_CV] * own->summary.mean : own->summary.sd;
    return done;
}

/* Fits a law to the same specimens with other values. */
static bool fit_values(const ep_specimens *specimens, const double *values, const ep_family *family,
                       ep_fit *fit, ep_error *error)
{
    ep_specimens other = ep_specimens_of(values, specimens->size);
    ep_workspace workspace = {0};
    other.count = specimens->count;
    bool done = ep_fit_family(&other, family, &workspace, fit, error);
    ep_workspace_free(&workspace);
    return done;
}

static bool test_normality(const ep_specimens *specimens, const double *values, double *p, ep_error *error)
{
    ep_fit fit;
    bool done = fit_values(specimens, values, &ep_normal, &fit, error);
    *p = ep_handbook_p(&fit);
    return done;
}

static void note_both(ep_pool *pool, const char *caveat)
{
    for (int way = 0; way < EP_POOLINGS; way++)
        ep_note_add(&pool->checks[way], caveat);
}

/* Appends a condition to the others, and checks its batches. */
static bool add_condition(const ep_pool_member *own, bool modified_cv, together *all, ep_pool *pool,
                          ep_error *error)
{
    const ep_specimens *specimens = &own->specimens;
    size_t first = all->specimens.size;
    double *plain = memcpy(all->plain + first, specimens->low, specimens->size * sizeof *plain);
    ep_batch_check batches = {0};
    if (modified_cv && !ep_stretch(specimens, &own->summary, plain))
        return EP_NO_MEMORY(error);
    if (specimens->batch && !ep_check_batches_of(specimens, plain, &batches, error))
        return false;
    if (batches.differ)
        note_both(pool, EP_SAY(CONDITION_BATCHES_DIFFER, own->label));
    if (!specimens->batch)
        note_both(pool, EP_SAY(POOLED_WITHOUT_BATCHES));
    for (size_t row = 0; row < specimens->size; row++) {
        all->relative[first + row] = plain[row] / own->summary.mean;

        all->counts[first + row] = ep_specimen_count(specimens, row);
        all->numbers[first + row] = (uint32_t)all->specimens.batch_count;
    }
    all->specimens.size += specimens->size;
    all->specimens.batch_count++;
    return true;
}

/* The one that is likeliest to stand alone against the others; of two, the one that scatters more. */
static const char *odd_scatter(const ep_pool_member *conditions, size_t count, const ep_pool *pool, int way)
{
    const ep_pool_member *worst = conditions;
    double least = INFINITY;
    for (const ep_pool_member *own = conditions; own < conditions + count; own++) {
        double freedom = own->summary.n - 1, rest = pool->freedom - freedom,
               ratio = pow(own->scatter[way] / pool->scatter[way], 2);
        double deviance =
            count == 2 ? -ratio
                       : freedom * log(ratio) + rest * log(fmax(0, pool->freedom - freedom * ratio) / rest);
        worst = deviance < least ? own : worst;
        least = fmin(least, deviance);
    }
    return worst->label;
}

static bool blame_for_normality(const ep_pool_member *conditions, size_t count, ep_pool *pool,
                                ep_error *error)
{
    const ep_pool_member *worst = conditions;
    double least = INFINITY, p;
    for (const ep_pool_member *own = conditions; own < conditions + count; own++) {
        if (!test_normality(&own->specimens, own->specimens.low, &p, error))
            return false;
        worst = p < least ? own : worst;
        least = fmin(least, p);
    }
    /* Conditions that are each normal make a mixture if their scatters differ. */
    const char *label =
        least <= EP_REJECTION_LEVEL ? worst->label : odd_scatter(conditions, count, pool, EP_POOLED_CV);
    note_both(pool, EP_SAY(POOL_NOT_NORMAL, pool->normal_p, label));
    return true;
}

static bool check_together(const ep_pool_member *conditions, size_t count, const together *all, ep_pool *pool,
                           ep_error *error)
{
    ep_fit extreme;
    if (!fit_values(&all->specimens, all->relative, pool->extreme, &extreme, error))
        return false;
    pool->extreme_p = ep_law_is_sound(&extreme.law) ? extreme.ad_p : 0;
    if (!test_normality(&all->specimens, all->relative, &pool->normal_p, error) ||
        (pool->normal_p <= EP_REJECTION_LEVEL && !blame_for_normality(conditions, count, pool, error)))
        return false;
    for (int way = 0; way < EP_POOLINGS; way++) {
        ep_batch_check check;
        if (!ep_check_batches_of(&all->specimens, way == EP_POOLED_SD ? all->plain : all->relative, &check,
                                 error))
            return false;
        pool->levene_p[way] = check.levene_p;
        if (check.levene_p <= EP_REJECTION_LEVEL)
            EP_NOTE(&pool->checks[way], POOL_UNEQUAL,
                    way == EP_POOLED_SD ? EP_SAY(DEVIATIONS) : EP_SAY(COEFFICIENTS), check.levene_p,
                    odd_scatter(conditions, count, pool, way));
        if (isnan(check.levene_p + pool->normal_p))
            EP_NOTE(&pool->checks[way], POOL_UNTESTED);
    }
    return true;
}

bool ep_make_pool(ep_pool *pool, ep_pool_member *conditions, size_t given, bool modified_cv, ep_error *error)
{
    size_t rows = 0, count = 0;
    for (size_t i = 0; i < given; i++) {
        conditions[count] = conditions[i];
        if (!describe(&conditions[count], modified_cv, error))
            return false;
        count += conditions[count].summary.n >= 2;
    }
    pool->conditions = (double)count;
    for (const ep_pool_member *own = conditions; own < conditions + count; own++) {
        rows += own->specimens.size;
        pool->freedom += own->summary.n - 1;
        for (int way = 0; way < EP_POOLINGS; way++)
            pool->scatter[way] = hypot(pool->scatter[way], sqrt(own->summary.n - 1) * own->scatter[way]);
    }
    for (int way = 0; way < EP_POOLINGS; way++)
        pool->scatter[way] /= sqrt(pool->freedom);
    if (!isfinite(pool->scatter[EP_POOLED_CV])) /* the checks divide by the means */
        return true;
    double *block = ep_allocate(3 * rows, sizeof *block);
    together all = {ep_specimens_of(block, 0), block, block + rows, block + 2 * rows,
                    ep_allocate(rows, sizeof(uint32_t))};
    all.specimens.count = all.counts;
    all.specimens.batch = all.numbers;
    bool done = (block && all.numbers) || EP_NO_MEMORY(error);
    for (size_t i = 0; done && i < count; i++)
        done = add_condition(&conditions[i], modified_cv, &all, pool, error);
    done = done && check_together(conditions, count, &all, pool, error);
    free(block);
    free(all.numbers);
    return done;
}
