/* How often the reader takes a specimen for a summary, and how often it finds a summary that has no label. */
#include "study/study.h"

#include "base/memory.h"
#include "write/file.h"

#include <stdio.h>

#include <unistd.h>

typedef struct {
    population truth;
    int decimals;
    size_t n;
} setting;

enum { SOUND, SOUND_IN_LOTS, MEAN, MEAN_AND_SD };

void read_campaign(const ep_text *table, const ep_selection *selection, ep_input *input,
                   ep_campaign *campaign)
{
    int file = ep_file_in_memory(table);
    must(file >= 0);
    ep_label name = ep_label_of("/dev/fd/%d", file);
    const char *path = name.text;
    *input = (ep_input){.paths = &path, .path_count = 1};
    *campaign = (ep_campaign){0};
    must(ep_campaign_read(campaign, input, selection, &(ep_error){0}));
    input->paths = NULL;
    close(file);
}

static bool is_suspect(const ep_text *table)
{
    ep_input input;
    ep_campaign campaign;
    read_campaign(table, &EP_NO_SELECTION, &input, &campaign);
    bool suspect = ep_note_is_grave(&input.doubts);
    ep_campaign_free(&campaign);
    ep_input_close(&input);
    return suspect;
}

static void read_once(const void *context, gsl_rng *generator, ep_workspace *workspace, double *outcomes)
{
    (void)workspace;
    const setting *own = context;
    ep_text bare = {0}, lots = {0};
    double sum = 0, squares = 0, n = (double)own->n, scale = pow(10, own->decimals);
    ep_text_add(&bare, "x\n");
    ep_text_add(&lots, "lot,x\n");
    for (size_t i = 0; i < own->n; i++) {
        double value = round(scale * draw_strength(&own->truth, generator)) / scale;
        ep_text_format(&bare, "%.*f\n", own->decimals, value);
        ep_text_format(&lots, "%c,%.*f\n", (int)('A' + i / 5), own->decimals, value);
        sum += value;
        squares += value * value;
    }
    outcomes[SOUND] = is_suspect(&bare);
    outcomes[SOUND_IN_LOTS] = is_suspect(&lots);
    ep_text_format(&bare, "%.*f\n", own->decimals, sum / n);
    outcomes[MEAN] = is_suspect(&bare);
    ep_text_format(&bare, "%.*f\n", own->decimals, sqrt(fmax(0, squares - sum * sum / n) / (n - 1)));
    outcomes[MEAN_AND_SD] = is_suspect(&bare);
    ep_text_free(&bare);
    ep_text_free(&lots);
}

void study_input(void)
{
    static const population truths[] = {
        {.title = "N(400, 6)", .law = {&ep_normal, 400, 6, NAN}},
        {.title = "N(40, 2)", .law = {&ep_normal, 40, 2, NAN}},
        {.title = "lognormal(90, σ 0.8)", .law = {&ep_lognormal, 0, 90, 0.8}}};
    static const size_t sizes[] = {5, 10, 100};
    put_heading("Files flagged for a summary row (%)",
                "values, decimals, n|sound|sound, in lots of 5|with their mean|with mean and deviation");
    for (size_t i = 0; i < 2 * EP_COUNT(truths) * EP_COUNT(sizes); i++) {
        setting own = {truths[i / 6], (int)(i / 3 % 2), sizes[i % 3]};
        tally found = repeat(read_once, &own, is_quick() ? 1000 : 4000);
        begin_row("%s, %d, %zu", own.truth.title, own.decimals, own.n);
        for (int k = SOUND; k <= MEAN_AND_SD; k++)
            put_rate(&found, k, 0, k < MEAN ? 1 : 100);
        end_row();
    }
}
