/* The correlations of the normal deviates that give the variables theirs. With each variable expanded in
   Hermite's polynomials, a pair's correlation is Σ a_k·b_k·r^k in that of its deviates (Mehler's formula). */
#include "formula/space.h"

#include "base/memory.h"
#include "numeric/search.h"

#include <math.h>

enum { TERMS = 48 };

/* Within this, a correlation is at its limit and not past it. */
#define SLACK 1e-9

typedef struct {
    double terms[TERMS];
} expansion;

static expansion expand(const ep_law *law)
{
    const double step = 0.125;
    ep_law unit = {law->family, 0, 1, law->shape};
    ep_moments moments = ep_law_moments(&unit);
    expansion sums = {{0}};
    for (int node = -160; node <= 160; node++) {
        double z = node * step, before = 0;
        double term = step * exp(ep_gauss_variate.density(z).log) *
                      (ep_law_at_score(&unit, z) - moments.mean) / moments.sd;
        for (int k = 0; k < TERMS; k++) {
            double next = (z * term - sqrt(k) * before) / sqrt(k + 1);
            before = term;
            sums.terms[k] += term = next;
        }
    }
    return sums;
}

typedef struct {
    const expansion *first, *second;
    double wanted;
} pair_of;

static double correlation_gap(double of_deviates, void *context)
{
    const pair_of *pair = context;
    double sum = 0;
    for (int k = TERMS; k-- > 0;)
        sum = (sum + pair->first->terms[k] * pair->second->terms[k]) * of_deviates;
    return sum - pair->wanted;
}

/* In place, from the lower triangle. Unlike GSL's, it takes variables that are wholly correlated. */
static bool take_cholesky_factor(double *matrix, size_t n)
{
    bool possible = true;
    for (size_t i = 0; i < n; i++)
        for (size_t j = 0; j <= i; j++) {
            double *row = matrix + i * n, pivot = matrix[j * n + j];
            double rest = (j < i ? row[j] : 1) - ep_dot(row, matrix + j * n, j);
            if (j < i) {
                possible &= pivot > 0 || fabs(rest) < sqrt(SLACK);
                row[j] = pivot > 0 ? rest / pivot : 0;
            } else {
                possible &= rest > -SLACK;
                row[j] = rest > SLACK ? sqrt(rest) : 0;
            }
        }
    return possible;
}

static double *below_diagonal(double *matrix, size_t n, size_t i, size_t j)
{
    return i > j ? &matrix[i * n + j] : &matrix[j * n + i];
}

static bool both_scatter(const ep_model *model, const ep_correlation *pair)
{
    return ep_variable_law(model, pair->first)->family && ep_variable_law(model, pair->second)->family;
}

double *ep_pearson_factor(const ep_model *model)
{
    size_t n = model->variable_count;
    double *factor = ep_allocate_zeros(n * n, sizeof *factor);
    for (size_t k = 0; factor && k < model->correlation_count; k++) {
        const ep_correlation *pair = &model->correlations[k];
        *below_diagonal(factor, n, pair->first, pair->second) = both_scatter(model, pair) ? pair->value : 0;
    }
    if (factor)
        take_cholesky_factor(factor, n);
    return factor;
}

static bool correlate(const ep_model *model, const ep_correlation *stated, pair_of pair, double *of_deviates,
                      ep_error *error)
{
    double least = correlation_gap(-1, &pair), greatest = correlation_gap(1, &pair);
    if (least < SLACK && greatest > -SLACK) {
        *of_deviates = least >= 0      ? -1
                       : greatest <= 0 ? 1
                                       : ep_root_between(correlation_gap, &pair, -1, 1, 1e-14);
        return true;
    }
    if (isnan(least))
        ep_set_error(error, EP_BAD_CALL, "a law without a variance has no correlations");
    else
        ep_set_error(error, EP_BAD_CALL, "the laws of these two allow correlations from %.4g to %.4g only",
                     least + pair.wanted, greatest + pair.wanted);
    return ep_model_locate(model, stated->position, error);
}

static bool find_factor(ep_space *space, expansion *expansions, ep_error *error)
{
    const ep_model *model = space->model;
    size_t coordinates[EP_MOST_VARIABLES] = {0};
    for (size_t i = 0; i < space->n; i++) {
        coordinates[space->variables[i]] = i;
        expansions[i] = expand(ep_variable_law(model, space->variables[i]));
    }
    for (size_t k = 0; k < model->correlation_count; k++) {
        const ep_correlation *stated = &model->correlations[k];
        size_t i = coordinates[stated->first], j = coordinates[stated->second];
        if (both_scatter(model, stated) &&
            !correlate(model, stated, (pair_of){&expansions[i], &expansions[j], stated->value},
                       below_diagonal(space->factor, space->n, i, j), error))
            return false;
    }
    return take_cholesky_factor(space->factor, space->n) ||
           EP_FAIL(error, EP_BAD_CALL,
                   "%s: these correlations are impossible together; a pair that is not named counts as 0",
                   model->source);
}

bool ep_space_open(ep_space *space, const ep_model *model, ep_error *error)
{
    *space = (ep_space){.model = model};
    if (!ep_model_is_complete(model, error))
        return false;
    for (size_t i = 0; i < model->variable_count; i++)
        if (ep_variable_law(model, i)->family)
            space->variables[space->n++] = i;
    if (!model->correlation_count || space->n < 2)
        return true;
    expansion *expansions = ep_allocate(space->n, sizeof *expansions);
    space->factor = ep_allocate_zeros(space->n * space->n, sizeof *space->factor);
    bool found = expansions && space->factor ? find_factor(space, expansions, error) : EP_NO_MEMORY(error);
    free(expansions);
    return found;
}

void ep_space_free(ep_space *space)
{
    free(space->factor);
    space->factor = NULL;
}
