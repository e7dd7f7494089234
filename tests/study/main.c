/* study [--quick] [PART]... */
#include "study/study.h"

#include "base/memory.h"
#include "base/threads.h"
#include "numeric/random.h"
#include "numeric/sort.h"

#include <gsl/gsl_errno.h>
#include <stdarg.h>
#include <stdio.h>

static struct {
    bool quick;
    unsigned long seed;
    int met, missed;
    ep_workspace workspaces[EP_MOST_THREADS];
} study;

typedef struct {
    trial *run;
    const void *setting;
    double (*outcomes)[MOST_OUTCOMES];
} repetition;

static void run_once(void *context, size_t index, unsigned worker)
{
    const repetition *own = context;
    gsl_rng *generator = ep_random_new(study.seed, index);
    must(generator != NULL);
    for (int k = 0; k < MOST_OUTCOMES; k++)
        own->outcomes[index][k] = NAN;
    study.workspaces[worker].seed = index;
    own->run(own->setting, generator, &study.workspaces[worker], own->outcomes[index]);
    gsl_rng_free(generator);
}

tally repeat(trial *run, const void *setting, size_t samples)
{
    samples /= study.quick ? 10 : 1;
    repetition own = {run, setting, ep_allocate(samples, sizeof *own.outcomes)};
    double *counted = ep_allocate(samples, sizeof *counted);
    if (!own.outcomes || !counted)
        abort();
    study.seed++;
    ep_parallel_for(samples, ep_processor_count(), run_once, &own);
    tally found = {{0}, {0}, {0}};
    for (int k = 0; k < MOST_OUTCOMES; k++) {
        size_t count = 0;
        for (size_t i = 0; i < samples; i++)
            if (!isnan(own.outcomes[i][k]))
                found.mean[k] += counted[count++] = own.outcomes[i][k];
        qsort(counted, count, sizeof *counted, ep_compare_doubles);
        found.count[k] = (double)count;
        found.mean[k] /= found.count[k];
        found.median[k] = count ? counted[count / 2] : NAN;
    }
    free(own.outcomes);
    free(counted);
    return found;
}

bool is_quick(void)
{
    return study.quick;
}

static void put_cell(double figure, int decimals, bool has_target, bool met)
{
    if (isnan(figure) && met)
        printf(" |");
    else
        printf(met ? " %.*f |" : " **%.*f** |", decimals, figure);
    study.met += has_target && met;
    study.missed += !met;
}

static double sampling_error(double per_cent, double count)
{
    return study.quick ? 2.5 * sqrt(per_cent * (100 - per_cent) / count) : 0;
}

void put_rate(const tally *found, int outcome, double least, double most)
{
    double rate = 100 * found->mean[outcome], count = found->count[outcome];
    bool has_target = least > 0 || most < 100;
    put_cell(rate, 1, has_target,
             !has_target || (rate >= least - sampling_error(least, count) - 1e-9 &&
                             rate <= most + sampling_error(most, count) + 1e-9));
}

void put_figure(double figure, int decimals, double most)
{
    put_cell(figure, decimals, isfinite(most), isinf(most) || figure <= most * (study.quick ? 1.4 : 1));
}

void put_heading(const char *title, const char *columns)
{
    printf("\n### %s\n\n|", title);
    int count = 0;
    for (ep_view rest = ep_view_of(columns); rest.start; count++) {
        ep_view name = ep_view_split(&rest, '|');
        printf(" %.*s |", (int)name.length, name.start);
    }
    printf("\n|---|");
    while (--count)
        printf("--:|");
    printf("\n");
}

void begin_row(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("| ");
    vprintf(format, arguments);
    printf(" |");
    va_end(arguments);
}

void end_row(void)
{
    printf("\n");
    fflush(stdout);
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } parts[] = {{"fits", study_fits},     {"tail", study_tail},       {"campaign", study_campaign},
                 {"bounds", study_bounds}, {"best", study_best},       {"outliers", study_outliers},
                 {"sizes", study_sizes},   {"margins", study_margins}, {"input", study_input},
                 {"curves", study_curves}, {"qualify", study_qualify}, {"materials", study_materials},
                 {"pools", study_pools},   {"tensile", study_tensile}, {"fatigue", study_fatigue}};
    gsl_set_error_handler_off();
    study.quick = argc > 1 && strcmp(argv[1], "--quick") == 0;
    for (size_t i = 0; i < EP_COUNT(parts); i++) {
        bool wanted = argc == 1 + study.quick;
        for (int k = 1; k < argc; k++)
            wanted = wanted || strcmp(argv[k], parts[i].name) == 0;
        study.seed = 10000 * (i + 1);
        if (wanted)
            parts[i].run();
    }
    for (int i = 0; i < EP_MOST_THREADS; i++)
        ep_workspace_free(&study.workspaces[i]);
    printf("\nstudy: %d passed, %d failed\n", study.met, study.missed);
    return study.missed || !study.met;
}
