/* A calculation note: headings, and items under them. */
#ifndef EP_WRITE_PROSE_H
#define EP_WRITE_PROSE_H

#include "base/note.h"

typedef struct {
    ep_text *text;
    ep_language language;
    size_t lines;
} ep_page;

/* Appends `before`, then the words in the page's language. */
void ep_page_line(ep_page *page, const char *before, const char *words);

#define EP_HEADING(page, ...) ep_page_line(page, "\n", EP_SAY(__VA_ARGS__))
#define EP_ITEM(page, ...) ep_page_line(page, "  ", EP_SAY(__VA_ARGS__))

/* The first line, with the subject if there is one. */
void ep_page_title(ep_page *page, const char *subject);

/* An item for each caveat, as the figure of the phrase `frame`. */
void ep_page_caveats(ep_page *page, ep_phrase frame, const ep_note *note);

#endif
