#include "report/chapter.h"

ep_html *ep_begin_cells(const ep_author *author, ep_part part)
{
    ep_html *rows = &author->chapter->parts[part];
    bool first = !rows->text.length;
    ep_html_markup(rows, "<tr>");
    if (*author->chapter->label)
        ep_html_element(rows, "th", first ? author->chapter->label : "");
    return rows;
}

void ep_end_cells(ep_html *rows)
{
    ep_html_markup(rows, "</tr>\n");
}

static void add_remark(const ep_author *author, ep_part part, ep_flag flag, const char *phrase)
{
    ep_text *text = &author->chapter->parts[part].text;
    ep_text_format(text, "%c%s", (int)flag + 1, phrase);
    text->length += !text->failed;
}

void ep_remark(const ep_author *author, ep_part part, const char *phrase)
{
    add_remark(author, part, EP_FLAG_NO_FLAG, phrase);
}

void ep_remark_note(const ep_author *author, ep_part part, const char *subject, const ep_note *note)
{
    for (ep_caveat caveat = {0}; ep_note_next(note, &caveat);) {
        ep_label words = ep_label_of_view(caveat.phrase);
        add_remark(author, part, caveat.flag, *subject ? EP_SAY(ABOUT, subject, words.text) : words.text);
    }
    if (note->left_out)
        add_remark(author, part, ep_note_is_grave(note) ? EP_FLAG_SUSPECT_INPUT : EP_FLAG_NO_FLAG,
                   EP_SAY(MORE_REMARKS, (double)note->left_out));
}

ep_figure ep_begin_figure(const ep_author *author)
{
    return (ep_figure){.language = author->dossier->style.language,
                       .small = author->dossier->sources->count > 1};
}

bool ep_add_figure(const ep_author *author, ep_part part, ep_figure *figure, const char *caption,
                   ep_error *error)
{
    const char *label = author->chapter->label;
    return ep_html_figure(&author->chapter->parts[part], figure, author->index * EP_PARTS + part,
                          *label ? EP_SAY(ABOUT, label, caption) : caption, error);
}

static ep_label value_words(const ep_specimens *specimens, size_t row)
{
    double low = specimens->low[row], high = ep_specimen_high(specimens, row),
           count = ep_specimen_count(specimens, row);
    const char *value = low == high   ? EP_SAY(AS_READ, "", low)
                        : isinf(high) ? EP_SAY(AS_READ, "> ", low)
                        : isinf(low)  ? EP_SAY(AS_READ, "< ", high)
                                      : EP_SAY(CLASS_AS_READ, low, high);
    return ep_join(count == 1 ? "" : ep_number_words(count).text, " × ", value);
}

static void list_specimens(const ep_author *author)
{
    const ep_specimens *specimens = &author->strength->specimens;
    const uint32_t *kinds = specimens->batch ? specimens->batch : specimens->mode;
    ep_html *list = &author->chapter->parts[EP_SPECIMEN_LISTS];
    ep_html_markup(list, "<div class=\"specimens\">");
    if (*author->chapter->label)
        ep_html_element(list, "h4", author->chapter->label);
    ep_html_markup(list, "<ul>");
    for (size_t row = 0; row < specimens->size; row++) {
        ep_html_markup(list, "<li>");
        ep_html_element(list, "span",
                        ep_join(ep_specimen_place(specimens, row, true).text, " · ",
                                ep_join(kinds ? ep_batch_label(specimens, kinds[row]) : "", " · ",
                                        specimens->sizes ? EP_SAY(AS_READ, "", specimens->sizes[row]) : "")
                                    .text)
                            .text);
        ep_html_element(list, "b", value_words(specimens, row).text);
        ep_html_markup(list, "</li>");
    }
    ep_html_markup(list, "</ul></div>\n");
}

static bool write_parts(const ep_author *author, const ep_note *doubts, ep_error *error)
{
    const ep_sources *sources = author->dossier->sources;
    if (!ep_write_limits(author, doubts, error))
        return false;
    if (sources->campaign && sources->campaign->size <= EP_MOST_LISTED)
        list_specimens(author);
    if (sources->campaign && !sources->campaign->sizes)
        return ep_write_campaign(author, error) && ep_write_laws(author, error);
    if (sources->of_fatigue) {
        ep_write_sn_models(author);
        return true;
    }
    const char *why = sources->campaign ? EP_SAY(SIZES_DIFFER) : EP_SAY(WITHOUT_SPECIMENS);
    ep_remark(author, EP_SCATTER_REMARKS, why);
    ep_remark(author, EP_TAIL_REMARKS, why);
    return true;
}

bool ep_write_chapter(const ep_dossier *dossier, size_t index, const ep_note *doubts, ep_workspace *workspace,
                      ep_chapter_outcome *outcome, ep_error *error)
{
    const ep_sources *sources = dossier->sources;
    ep_labelled_strength loaded;
    ep_load_strength(&loaded, sources, index);
    ep_author author = {dossier,   index,  &dossier->chapters[index], &loaded.strength, &loaded,
                        workspace, outcome};
    *outcome = (ep_chapter_outcome){.group = loaded.group};
    ep_label label = sources->campaign ? ep_group_title(sources->groups, loaded.group)
                                       : ep_strength_title(sources, &loaded);
    bool has_labels = sources->count > 1 || sources->groups->column_count;
    author.chapter->label = strdup(!has_labels ? "" : *label.text ? label.text : "–");
    bool done = author.chapter->label ? write_parts(&author, doubts, error) : EP_NO_MEMORY(error);
    ep_analysis_free(&loaded.strength.analysis);
    return done;
}
