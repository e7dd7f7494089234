/* libFuzzer: any bytes as one part of a workbook, so that no checksum stops them; or as a bare .xls
   stream. */
#include "campaign/campaign.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>
#include <zip.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const struct {
    const char *name, *sign, *usual;
} parts[] = {
    {"xl/worksheets/sheet1.xml", "<worksheet",
     "<worksheet><sheetData><row><c t='s'><v>0</v></c></row><row><c "
     "s='1'><v>2</v></c></row></sheetData></worksheet>"},
    {"xl/sharedStrings.xml", "<sst", "<sst><si><t>x</t></si></sst>"},
    {"xl/styles.xml", "<styleSheet",
     "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/></cellXfs></styleSheet>"},
    {"xl/workbook.xml", "<workbook", "<workbook><sheet name='a' id='rId1'/></workbook>"},
    {"xl/_rels/workbook.xml.rels", "<Relationships",
     "<Relationships><Relationship Id='rId1' Type='/worksheet' Target='worksheets/sheet1.xml'/>"
     "<Relationship Type='/sharedStrings' Target='sharedStrings.xml'/><Relationship Type='/styles' "
     "Target='styles.xml'/></Relationships>"},
    {"content.xml", "<office:document-content", NULL},
};

static bool pack(int file, ep_view fuzzed)
{
    static char packed[1 << 18];
    zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
    zip_source_keep(buffer);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        bool chosen = memmem(fuzzed.start, fuzzed.length, parts[i].sign, strlen(parts[i].sign)) != NULL;
        if (!chosen && !parts[i].usual)
            continue;
        ep_view content = chosen ? fuzzed : ep_view_of(parts[i].usual);
        zip_int64_t entry =
            zip_file_add(zip, parts[i].name, zip_source_buffer(zip, content.start, content.length, 0), 0);
        zip_set_file_compression(zip, (zip_uint64_t)entry, ZIP_CM_STORE, 0);
    }
    zip_close(zip);
    zip_source_open(buffer);
    zip_int64_t size = zip_source_read(buffer, packed, sizeof packed);
    zip_source_free(buffer);
    return write(file, packed, (size_t)size) == size;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    int file = memfd_create("workbook", 0);
    char name[32];
    snprintf(name, sizeof name, "/dev/fd/%d", file);
    if (size && bytes[0] == '<' ? !pack(file, (ep_view){(const char *)bytes, size})
                                : write(file, bytes, size) != (ssize_t)size)
        abort();
    const char *path = name, *first = "1", *load = "load";
    ep_input input = {.paths = &path,
                      .path_count = 1,
                      .options = {.skip_bad = true, .details = &(ep_reporter){0}, .expected_name = load}};
    ep_selection selection = EP_NO_SELECTION;
    input.options.sheets = (ep_names){&first, size % 2};
    selection.columns = (ep_names){&load, size % 3 > 0};
    ep_campaign campaign = {0};
    ep_campaign_read(&campaign, &input, &selection, &(ep_error){0});
    ep_campaign_free(&campaign);
    ep_input_close(&input);
    close(file);
    return 0;
}
