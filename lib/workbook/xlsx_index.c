/* The parts of an .xlsx file that list its sheets, strings and styles. */
#include "workbook/format.h"

#include <stdlib.h>

#define MOST_INDEX_BYTES ((uint64_t)64 << 20)

typedef struct {
    ep_workbook *book;
    ep_label folder, workbook, strings, styles; /* names of parts */
    ep_dictionary ids;                          /* of the worksheets' relationships */
    ep_strings targets;                         /* one for each */
} xlsx_index;

static void on_relationship(ep_part *part, const char *element, const char **attributes)
{
    xlsx_index *found = part->context;
    const char *target = ep_attribute(attributes, "Target"),
               *kind = strrchr(ep_attribute(attributes, "Type"), '/');
    if (!ep_is_named(element, "Relationship") || !kind)
        return;
    bool from_root = *target == '/' || *target == '\\';
    ep_label name = ep_plain_part_name(ep_label_of("%s%s", from_root ? "" : found->folder.text, target).text);
    uint32_t number;
    if (ep_is_named(kind, "/officeDocument"))
        found->workbook = name;
    if (ep_is_named(kind, "/sharedStrings"))
        found->strings = name;
    if (ep_is_named(kind, "/styles"))
        found->styles = name;
    if (!ep_is_named(kind, "/worksheet"))
        return;
    ep_text_add_view(&found->targets.bytes, (ep_view){name.text, strlen(name.text) + 1});
    if (!ep_dictionary_add(&found->ids, ep_view_of(ep_attribute(attributes, "Id")), &number) ||
        number != found->targets.count || !ep_end_string(&found->targets))
        part->fault = "its sheets cannot be told apart";
}

static void on_workbook(ep_part *part, const char *element, const char **attributes)
{
    xlsx_index *found = part->context;
    uint32_t number;
    if (ep_is_named(element, "workbookPr"))
        found->book->styles.from_1904 |=
            ep_view_among(ep_view_of(ep_attribute(attributes, "date1904")), "1|true");
    if (!ep_is_named(element, "sheet") ||
        !ep_dictionary_find(&found->ids, ep_view_of(ep_attribute(attributes, "id")), &number))
        return; /* a chart is no worksheet */
    ep_sheet *sheet =
        ep_add_sheet(found->book, ep_view_of(ep_attribute(attributes, "name")),
                     ep_view_among(ep_view_of(ep_attribute(attributes, "state")), "hidden|veryHidden"));
    if (!sheet ||
        !(sheet->part = strdup(found->targets.bytes.bytes + (number ? found->targets.ends[number - 1] : 0))))
        part->fault = "too many sheets";
}

static void on_style(ep_part *part, const char *element, const char **attributes)
{
    xlsx_index *found = part->context;
    size_t format = strtoul(ep_attribute(attributes, "numFmtId"), NULL, 10);
    if (part->depth == 2 && !ep_is_named(element, "numFmts") && !ep_is_named(element, "cellXfs"))
        part->skipped = part->depth;
    if (ep_is_named(element, "numFmt"))
        ep_define_format(&found->book->styles, format, ep_attribute(attributes, "formatCode"));
    if (ep_is_named(element, "xf") && !ep_add_style(&found->book->styles, format))
        part->fault = "too many styles";
}

static size_t start_of_next(const ep_strings *strings)
{
    return strings->count ? strings->ends[strings->count - 1] : 0;
}

static void on_string_start(ep_part *part, const char *element, const char **attributes)
{
    ep_strings *strings = part->context;
    ep_follow_rich_text(part, element, attributes, &strings->bytes, start_of_next(strings));
}

static void on_string_end(ep_part *part, const char *element)
{
    ep_strings *strings = part->context;
    part->text = NULL;
    if (!ep_is_named(element, "si"))
        return;
    ep_decode_escapes(&strings->bytes, start_of_next(strings));
    if (!ep_end_string(strings))
        part->fault = "its text is past the limit of 512 MiB";
}

static bool parse_index(xlsx_index *found, const char *name, ep_start_handler *handler, ep_error *error)
{
    ep_part part = {.on_start = handler, .context = found};
    return ep_part_parse_whole(part, found->book->archive, name, MOST_INDEX_BYTES, error);
}

static bool read_parts(xlsx_index *found, ep_error *error)
{
    ep_part strings = {
        .on_start = on_string_start, .on_end = on_string_end, .context = &found->book->strings};
    const ep_archive *archive = found->book->archive;
    if (ep_has_part(archive, "_rels/.rels") && !parse_index(found, "_rels/.rels", on_relationship, error))
        return false;
    const ep_label name = found->workbook;
    const char *slash = strrchr(name.text, '/'), *file = slash ? slash + 1 : name.text;
    if (strstr(file, ".bin"))
        return EP_FAIL(error, EP_BAD_DATA, "this is a binary workbook (xlsb); save it as .xlsx or CSV");
    if (!ep_has_part(archive, name.text))
        return EP_FAIL(
            error, EP_BAD_DATA,
            "this is a damaged workbook, or another kind of zip archive; save the table again, or as CSV");
    found->folder = ep_label_of("%.*s", (int)(file - name.text), name.text);
    ep_label relationships = ep_label_of("%s_rels/%s.rels", found->folder.text, file);
    return parse_index(found, relationships.text, on_relationship, error) &&
           parse_index(found, name.text, on_workbook, error) &&
           (!ep_has_part(archive, found->styles.text) ||
            parse_index(found, found->styles.text, on_style, error)) &&
           (!ep_has_part(archive, found->strings.text) ||
            ep_part_parse_whole(strings, archive, found->strings.text, EP_MOST_STRING_BYTES, error));
}

bool ep_read_xlsx_index(ep_workbook *book, ep_error *error)
{
    xlsx_index found = {.book = book, .workbook = {"xl/workbook.xml"}};
    bool read = read_parts(&found, error);
    ep_dictionary_free(&found.ids);
    ep_text_free(&found.targets.bytes);
    free(found.targets.ends);
    return read;
}
