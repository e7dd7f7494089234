/* One part of a zip archive, unpacked and parsed as XML a piece at a time. No entity is ever fetched. */
#ifndef EP_WORKBOOK_PART_H
#define EP_WORKBOOK_PART_H

#include "workbook/archive.h"

typedef struct ep_part ep_part;

/* Elements' names come without their prefix. */
typedef void ep_start_handler(ep_part *part, const char *element, const char **attributes);
typedef void ep_end_handler(ep_part *part, const char *element);

/* Starts as {0} with any of the first three members. */
struct ep_part {
    ep_start_handler *on_start;
    ep_end_handler *on_end;
    void *context;     /* the handlers' own */
    ep_text *text;     /* while a handler has set it, character data is appended there */
    const char *fault; /* a handler sets it to stop */
    size_t skipped;    /* a handler sets it to `depth`, to hear nothing more of that element */
    size_t depth;

    const ep_archive *archive;
    ep_packed *packed;
    struct XML_ParserStruct *parser;
    uint64_t size, unpacked, parsed; /* the last is `unpacked` at the latest tag or text */
};

/* Fails for a part that unpacks to more than `limit` bytes. Call ep_part_close whatever the outcome. */
bool ep_part_open(ep_part *part, const ep_archive *archive, const char *name, uint64_t limit,
                  ep_error *error);

/* Unpacks the next bytes; `*length` is 0 at the end. */
bool ep_part_unpack(ep_part *part, char *bytes, size_t room, size_t *length, ep_error *error);

/* Parses the next piece, or sets `ended`. */
bool ep_part_parse(ep_part *part, bool *ended, ep_error *error);

/* From a handler: ends the current call of ep_part_parse; the next goes on from here. */
void ep_part_pause(ep_part *part);

/* Leaves {0}. */
void ep_part_close(ep_part *part);

/* Opens, parses and closes it. */
bool ep_part_parse_whole(ep_part part, const ep_archive *archive, const char *name, uint64_t limit,
                         ep_error *error);

/* The value of an attribute by its name without prefix; "" if there is none. */
const char *ep_attribute(const char **attributes, const char *name);

static inline bool ep_is_named(const char *text, const char *name)
{
    return text[0] == name[0] && strcmp(text, name) == 0;
}

#endif
