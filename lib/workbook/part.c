#include "workbook/part.h"

#include "workbook/format.h"

#include <expat.h>
#include <minizip/unzip.h>

enum { PIECE = 1 << 16, MOST_DEPTH = 256, MOST_TAG_BYTES = 4 << 20, ANY_CASE = 2 };

/* Real sheets pack some tens of times. Only a part made to swell packs this much, and is this large too. */
enum { MOST_PACKING = 500, SMALL_PART = 32 << 20 };

bool ep_has_part(const char *archive, const char *name)
{
    unzFile zip = unzOpen64(archive);
    bool found = zip && unzLocateFile(zip, name, ANY_CASE) == UNZ_OK;
    if (zip)
        unzClose(zip);
    return found;
}

/* minizip unpacks no more than the size that is declared. */
bool ep_part_open(ep_part *part, const char *archive, const char *name, uint64_t limit, ep_error *error)
{
    unz_file_info64 file;
    if (!(part->archive = unzOpen64(archive)))
        return EP_DAMAGED(error, "it is no whole zip archive");
    if (unzLocateFile(part->archive, name, ANY_CASE) != UNZ_OK ||
        unzGetCurrentFileInfo64(part->archive, &file, NULL, 0, NULL, 0, NULL, 0) != UNZ_OK)
        return EP_DAMAGED(error, "a part is missing");
    if (file.flag & 1)
        return EP_ENCRYPTED(error);
    if (file.uncompressed_size > limit)
        return EP_FAIL(error, EP_BAD_DATA, "%.100s unpacks to more than the limit of %u MiB", name,
                       (unsigned)(limit >> 20));
    if (file.uncompressed_size > SMALL_PART && file.uncompressed_size / MOST_PACKING > file.compressed_size)
        return EP_FAIL(error, EP_BAD_DATA, "%.100s unpacks to more than the limit of %d times its size", name,
                       MOST_PACKING);
    return unzOpenCurrentFile(part->archive) == UNZ_OK || EP_DAMAGED(error, "a part cannot be unpacked");
}

bool ep_part_unpack(ep_part *part, char *bytes, size_t room, size_t *length, ep_error *error)
{
    int got = unzReadCurrentFile(part->archive, bytes, (unsigned)room);
    *length = got > 0 ? (size_t)got : 0;
    part->unpacked += *length;
    return got > 0 || (got == 0 && unzCloseCurrentFile(part->archive) == UNZ_OK) ||
           EP_DAMAGED(error, "a part fails its checksum");
}

static const char *local_name(const char *name)
{
    for (const char *c = name; *c; c++)
        if (*c == ':')
            return c + 1;
    return name;
}

const char *ep_attribute(const char **attributes, const char *name)
{
    for (; *attributes; attributes += 2)
        if (ep_is_named(local_name(*attributes), name))
            return attributes[1];
    return "";
}

static void on_start(void *context, const char *element, const char **attributes)
{
    ep_part *part = context;
    if (++part->depth > MOST_DEPTH)
        part->fault = "its XML is nested too deep";
    if (!part->skipped && !part->fault)
        part->on_start(part, local_name(element), attributes);
}

static void on_end(void *context, const char *element)
{
    ep_part *part = context;
    if (!part->skipped && !part->fault && part->on_end)
        part->on_end(part, local_name(element));
    if (part->skipped == part->depth--)
        part->skipped = 0;
}

static void on_text(void *context, const char *text, int length)
{
    ep_part *part = context;
    if (!part->text || part->skipped)
        return;
    if (part->text->length > EP_MOST_STRING_BYTES)
        part->fault = "its text is past the limit of 512 MiB";
    else
        ep_text_add_view(part->text, (ep_view){text, (size_t)length});
}

static void on_doctype(void *context, const char *name, const char *system, const char *public_name,
                       int has_subset)
{
    (void)name, (void)system, (void)public_name, (void)has_subset;
    ep_part *part = context;
    part->fault = "its XML declares a document type, as no workbook does";
    XML_StopParser(part->parser, XML_FALSE);
}

bool ep_part_parse(ep_part *part, bool *ended, ep_error *error)
{
    if (!part->parser && (part->parser = XML_ParserCreate(NULL))) {
        XML_SetUserData(part->parser, part);
        XML_SetElementHandler(part->parser, on_start, on_end);
        XML_SetCharacterDataHandler(part->parser, on_text);
        XML_SetStartDoctypeDeclHandler(part->parser, on_doctype);
    }
    char *piece = part->parser ? XML_GetBuffer(part->parser, PIECE) : NULL;
    size_t length;
    if (!piece)
        return EP_NO_MEMORY(error);
    if (!ep_part_unpack(part, piece, PIECE, &length, error))
        return false;
    *ended = length == 0;
    if (XML_ParseBuffer(part->parser, (int)length, *ended) != XML_STATUS_OK && !part->fault)
        part->fault = XML_ErrorString(XML_GetErrorCode(part->parser));
    XML_Index position = XML_GetCurrentByteIndex(part->parser);
    part->parsed = position >= 0 ? (uint64_t)position : part->parsed;
    if (!part->fault && (uint32_t)(part->unpacked - part->parsed) > MOST_TAG_BYTES)
        part->fault = "a tag is too long";
    return !part->fault || EP_DAMAGED(error, part->fault);
}

void ep_part_close(ep_part *part)
{
    if (part->archive)
        unzClose(part->archive);
    XML_ParserFree(part->parser);
    *part = (ep_part){0};
}

bool ep_part_parse_whole(ep_part part, const char *archive, const char *name, uint64_t limit, ep_error *error)
{
    bool read = ep_part_open(&part, archive, name, limit, error), ended = false;
    while (read && !ended)
        read = ep_part_parse(&part, &ended, error);
    ep_part_close(&part);
    return read;
}
