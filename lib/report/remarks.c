#include "report/remarks.h"

#include "base/memory.h"

enum { MOST_NAMED = 12 };

/* The chapters that make one remark. */
typedef struct {
    ep_text labels;
    size_t count, latest; /* `latest` is the last one's number plus one */
} holders;

typedef struct {
    ep_dictionary remarks; /* as the chapters hold them */
    holders *holders;
    size_t capacity;
    bool failed;
} gathering;

static void gather(const ep_dossier *dossier, ep_part part, gathering *all)
{
    for (size_t i = 0; i < dossier->sources->count && !all->failed; i++) {
        const ep_text *text = &dossier->chapters[i].parts[part].text;
        all->failed = text->failed;
        for (size_t at = 0; at < text->length && !all->failed; at += strlen(text->bytes + at) + 1) {
            size_t known = all->remarks.count;
            uint32_t number;
            all->failed = !EP_RESERVE(all->holders, all->capacity, known + 1) ||
                          !ep_dictionary_add(&all->remarks, ep_view_of(text->bytes + at), &number);
            if (all->failed)
                return;
            holders *own = &all->holders[number];
            if (number == known)
                *own = (holders){0};
            if (own->latest != i + 1 && own->count++ <= MOST_NAMED)
                ep_text_format(&own->labels, "%s%s", own->latest ? "; " : "",
                               own->count > MOST_NAMED ? "…" : dossier->chapters[i].label);
            own->latest = i + 1;
        }
    }
}

static void release(gathering *all, ep_html *page)
{
    for (size_t i = 0; i < all->remarks.count; i++) {
        all->failed |= all->holders[i].labels.failed;
        ep_text_free(&all->holders[i].labels);
    }
    page->text.failed |= all->failed;
    free(all->holders);
    ep_dictionary_free(&all->remarks);
}

static void add_remark(const ep_dossier *dossier, const gathering *all, size_t number, ep_html *page)
{
    const holders *own = &all->holders[number];
    const char *phrase = ep_dictionary_key(&all->remarks, number).start + 1;
    bool of_all = own->count == dossier->sources->count;
    ep_html_markup(page, "<p>");
    if (!of_all) {
        ep_html_element(page, "b", ep_text_string(&own->labels));
        ep_html_words(page, EP_SAY(ABOUT, "", ""));
    }
    ep_html_words(page, phrase);
    ep_html_markup(page, ".</p>\n");
}

void ep_gather_remarks(const ep_dossier *dossier, ep_part part, ep_html *page)
{
    gathering all = {0};
    gather(dossier, part, &all);
    ep_html_markup(page, all.remarks.count ? "<div class=\"remarks\">" : "");
    for (size_t i = 0; i < all.remarks.count; i++)
        add_remark(dossier, &all, i, page);
    ep_html_markup(page, all.remarks.count ? "</div>\n" : "");
    release(&all, page);
}

static void add_kind(const ep_dossier *dossier, const gathering *all, ep_flag flag, ep_html *page)
{
    static const ep_phrase advice[EP_FLAGS] = {
        [EP_FLAG_NO_FLAG] = EP_SAY_ON_ASIDE,
#define FLAG(name, code, gravity) [EP_FLAG_##name] = EP_SAY_ON_##name,
#include "base/phrases/flags.def"
#undef FLAG
    };
    bool grave = ep_flag_gravity(flag) == EP_GRAVE, begun = false;
    for (size_t i = 0; i < all->remarks.count; i++) {
        if (*ep_dictionary_key(&all->remarks, i).start != (char)(flag + 1))
            continue;
        if (!begun)
            ep_html_markup(page, grave ? "<div class=\"caveat grave\">" : "<div class=\"caveat\">");
        if (!begun && grave)
            ep_html_element(page, "h4", EP_SAY(GRAVE_CAVEAT));
        begun = true;
        add_remark(dossier, all, i, page);
    }
    if (!begun)
        return;
    ep_html_element(page, "p class=\"advice\"", EP_SAY_CHOSEN(advice[flag]));
    ep_html_markup(page, "</div>\n");
}

void ep_gather_caveats(const ep_dossier *dossier, ep_html *page)
{
    gathering all = {0};
    gather(dossier, EP_CAVEATS, &all);
    /* The grave flags begin at EP_FLAG_REJECTED in flags.def; the two before it have no code, and come
       last. */
    for (int i = 0; i < EP_FLAGS; i++)
        add_kind(dossier, &all, (ep_flag)((i + EP_FLAG_REJECTED) % EP_FLAGS), page);
    if (!all.remarks.count)
        ep_html_element(page, "p", EP_SAY(NO_CAVEAT));
    release(&all, page);
}
