#include "write/prose.h"

void ep_page_line(ep_page *page, const char *before, const char *words)
{
    ep_text_add(page->text, before);
    ep_translate(ep_view_of(words), page->language, page->text);
    ep_text_add(page->text, "\n");
    page->lines++;
}

void ep_page_title(ep_page *page, const char *subject)
{
    ep_page_line(page, "",
                 *subject ? EP_SAY(ABOUT, EP_SAY(CALCULATION_NOTE), subject) : EP_SAY(CALCULATION_NOTE));
}

void ep_page_caveats(ep_page *page, ep_phrase frame, const ep_note *note)
{
    ep_label line;
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);)
        ep_page_line(page, "  ", ep_pack(&line, (int)frame, ep_label_of_view(caveat.phrase).text));
    if (note->left_out)
        EP_ITEM(page, MORE_REMARKS, (double)note->left_out);
}
