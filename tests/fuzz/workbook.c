/* libFuzzer: any bytes as one part of a workbook, so that no checksum stops them; or as a bare .xls stream.
 */
#include "campaign/campaign.h"

#include <minizip/zip.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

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

static void pack(const char *path, ep_view fuzzed)
{
    zipFile zip = zipOpen(path, APPEND_STATUS_CREATE);
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        bool chosen = memmem(fuzzed.start, fuzzed.length, parts[i].sign, strlen(parts[i].sign)) != NULL;
        if (!chosen && !parts[i].usual)
            continue;
        ep_view content = chosen ? fuzzed : ep_view_of(parts[i].usual);
        zipOpenNewFileInZip(zip, parts[i].name, NULL, NULL, 0, NULL, 0, NULL, 0, 0);
        zipWriteInFileInZip(zip, content.start, (unsigned)content.length);
        zipCloseFileInZip(zip);
    }
    zipClose(zip, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    int file = memfd_create("workbook", 0);
    char name[32];
    snprintf(name, sizeof name, "/dev/fd/%d", file);
    if (size && bytes[0] == '<')
        pack(name, (ep_view){(const char *)bytes, size});
    else if (write(file, bytes, size) != (ssize_t)size)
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
