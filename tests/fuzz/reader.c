/* libFuzzer: any bytes as a table of specimens, and as fit records. The last byte chooses the options. */
#include "campaign/campaign.h"
#include "record/record.h"

#include <gsl/gsl_errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void read_specimens(ep_input input, unsigned choices)
{
    const char *first = "1", *measured[] = {choices & 1 ? "2" : "strength", "4"}, *condition = "1>=2";
    ep_selection selection = EP_NO_SELECTION;
    selection.columns = (ep_names){measured, (choices & 1) + (choices >> 1 & 1)};
    selection.by = (ep_names){&first, choices & 4 ? 1 : 0};
    selection.upper = (choices & 24) == 24 ? "3" : NULL;
    selection.count = (choices & 24) == 8 ? "3" : NULL;
    selection.batch = (choices & 24) == 16 ? "3" : NULL;
    input.options = (ep_read_options){.skip_bad = choices & 32,
                                      .no_header = (choices & 192) == 192,
                                      .header_line = (choices & 192) == 64 ? 2 : 0,
                                      .expected_name = ep_first_column(&selection),
                                      .conditions = {&condition, (choices & 192) == 128},
                                      .details = &(ep_reporter){0}};
    ep_campaign campaign = {0};
    ep_error error;
    bool read = ep_campaign_read(&campaign, &input, &selection, &error);
    for (size_t row = 0; read && row < campaign.size; row++)
        if (isnan(campaign.low[row]) || (campaign.high && !(campaign.high[row] >= campaign.low[row])))
            abort();
    ep_campaign_free(&campaign);
    ep_input_close(&input);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    gsl_set_error_handler_off();
    if (size == 0)
        return 0;
    int file = memfd_create("table", 0);
    if (file < 0 || write(file, bytes, size - 1) != (ssize_t)size - 1)
        abort();
    char name[32];
    snprintf(name, sizeof name, "/dev/fd/%d", file);
    const char *path = name;
    ep_input input = {.paths = &path, .path_count = 1};
    read_specimens(input, bytes[size - 1]);
    ep_records records = {0};
    ep_error error;
    ep_records_read(&records, &input, &error);
    ep_records_free(&records);
    ep_input_close(&input);
    close(file);
    return 0;
}
