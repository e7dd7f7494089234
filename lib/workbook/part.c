#include "workbook/part.h"

#include "workbook/format.h"

#include <expat.h>

enum { PIECE = 1 << 16, MOST_DEPTH = 256, MOST_TAG_BYTES = 4 << 20 };

bool ep_part_open(ep_part *part, const ep_archive *archive, const char *name, uint64_t limit, ep_error *error)
{
    part->archive = archive;
    part->packed = ep_packed_open(archive, name, limit, &part->size, error);
    return part->packed != NULL;
}

bool ep_part_unpack(ep_part *part, char *bytes, size_t room, size_t *length, ep_error *error)
{
    int64_t got = ep_packed_read(part->archive, part->packed, bytes, room);
    *length = got > 0 ? (size_t)got : 0;
    part->unpacked += *length;
    return (got >= 0 && part->unpacked <= part->size) || EP_DAMAGED(error, "a part fails its checksum");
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
    part->parsed = part->unpacked;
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
    part->parsed = part->unpacked;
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

static bool is_in_state(const ep_part *part, enum XML_Parsing state)
{
    XML_ParsingStatus status;
    XML_GetParsingStatus(part->parser, &status);
    return status.parsing == state;
}

static bool parse_more(ep_part *part, enum XML_Status *outcome, ep_error *error)
{
    char *piece = XML_GetBuffer(part->parser, PIECE);
    size_t length;
    if (!piece)
        return EP_NO_MEMORY(error);
    if (!ep_part_unpack(part, piece, PIECE, &length, error))
        return false;
    *outcome = XML_ParseBuffer(part->parser, (int)length, length == 0);
    return true;
}

bool ep_part_parse(ep_part *part, bool *ended, ep_error *error)
{
    if (!part->parser && (part->parser = XML_ParserCreate(NULL))) {
        XML_SetUserData(part->parser, part);
        XML_SetElementHandler(part->parser, on_start, on_end);
        XML_SetCharacterDataHandler(part->parser, on_text);
        XML_SetStartDoctypeDeclHandler(part->parser, on_doctype);
    }
    enum XML_Status outcome = XML_STATUS_OK;
    if (!part->parser)
        return EP_NO_MEMORY(error);
    if (is_in_state(part, XML_SUSPENDED))
        outcome = XML_ResumeParser(part->parser);
    else if (!parse_more(part, &outcome, error))
        return false;
    if (outcome == XML_STATUS_ERROR && !part->fault)
        part->fault = XML_ErrorString(XML_GetErrorCode(part->parser));

    if (!part->fault && part->unpacked - part->parsed > MOST_TAG_BYTES)
        part->fault = "a tag is too long";
    *ended = !part->fault && is_in_state(part, XML_FINISHED);
    return !part->fault || EP_DAMAGED(error, part->fault);
}

void ep_part_pause(ep_part *part)
{
    XML_StopParser(part->parser, XML_TRUE);
}

void ep_part_close(ep_part *part)
{
    if (part->packed)
        ep_packed_close(part->archive, part->packed);
    XML_ParserFree(part->parser);
    *part = (ep_part){0};
}

bool ep_part_parse_whole(ep_part part, const ep_archive *archive, const char *name, uint64_t limit,
                         ep_error *error)
{
    bool read = ep_part_open(&part, archive, name, limit, error), ended = false;
    while (read && !ended)
        read = ep_part_parse(&part, &ended, error);
    ep_part_close(&part);
    return read;
}
