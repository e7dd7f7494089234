#include "report/remarks.h"

#include "base/memory.h"
#include "eprouvette.h"
#include "report/calculation.h"
#include "table/words.h"

/* plots/dossier.html and plots/dossier_style.css */
extern const char ep_plot_dossier[], ep_plot_dossier_style[];

bool ep_begin_dossier(ep_dossier *dossier, ep_error *error)
{
    if (!(dossier->chapters = ep_allocate_zeros(dossier->sources->count, sizeof *dossier->chapters)))
        return EP_NO_MEMORY(error);
    for (size_t i = 0; i < dossier->sources->count; i++)
        for (int part = 0; part < EP_PARTS; part++)
            dossier->chapters[i].parts[part].language = dossier->style.language;
    return true;
}

static bool share_unit(const ep_sources *sources, ep_label *label)
{
    ep_labelled_strength loaded;
    for (size_t i = 0; i < sources->count; i++) {
        ep_load_strength(&loaded, sources, i);
        ep_label own = ep_label_with_unit(loaded.variable, loaded.unit);
        if (i && strcmp(own.text, label->text) != 0)
            return false;
        *label = own;
    }
    return true;
}

bool ep_compare_groups(ep_dossier *dossier, ep_error *error)
{
    const ep_sources *sources = dossier->sources;
    const ep_campaign *campaign = sources->campaign;
    ep_group_limit limits[EP_MOST_SERIES];
    ep_label variable;
    if (sources->count < 2 || sources->count > EP_MOST_SERIES || !share_unit(sources, &variable))
        return true;
    for (size_t i = 0; i < sources->count; i++)
        limits[i] = dossier->chapters[i].result;
    ep_figure figure = {.language = dossier->comparison.language = dossier->style.language};
    if (!ep_draw_group_limits(&figure, campaign && !campaign->high && !campaign->sizes ? campaign : NULL,
                              limits, sources->count, variable.text, error)) {
        ep_figure_free(&figure);
        return false;
    }
    return ep_html_figure(
        &dossier->comparison, &figure, sources->count * EP_PARTS,
        ep_join(EP_SAY(GROUPS_CAPTION), ", ",
                dossier->level_count > 1 ? ep_level_title(&dossier->levels->criterion).text : "")
            .text,
        error);
}

static void add_parts(const ep_dossier *dossier, ep_part part, const char *before, const char *after,
                      ep_html *page)
{
    for (const ep_chapter *own = dossier->chapters; own < dossier->chapters + dossier->sources->count;
         own++) {
        ep_html_markup(page, own->parts[part].text.length ? before : "");
        ep_html_append(page, &own->parts[part]);
        ep_html_markup(page, own->parts[part].text.length ? after : "");
    }
}

static void add_table(const ep_dossier *dossier, ep_part part, const char *caption, const char *columns,
                      ep_html *page)
{
    const ep_groups *groups = dossier->sources->groups;
    ep_label names = {""};
    for (size_t i = 0; i < groups->column_count; i++)
        names = ep_join(names.text, ", ", groups->names[i]);
    for (char *sign = names.text; (sign = strpbrk(sign, "|#"));)
        *sign = ' ';
    bool by_level = dossier->level_count > 1 && (part == EP_RESULT_ROWS || part == EP_METHOD_ROWS);
    ep_html bodies = {0};
    add_parts(dossier, part, "<tbody>", "</tbody>", &bodies);
    if (bodies.text.length || bodies.text.failed)
        ep_html_table(page, caption,
                      ep_label_of("%s%s%s%s%s", names.text, *dossier->chapters->label ? "|" : "",
                                  by_level ? EP_SAY(LEVEL) : "", by_level ? "|" : "", columns)
                          .text,
                      &bodies);
    ep_text_free(&bodies.text);
}

static void add_figures(const ep_dossier *dossier, ep_part part, ep_html *page)
{
    ep_html_markup(page, "<div class=\"figures\">");
    add_parts(dossier, part, "", "", page);
    ep_html_markup(page, "</div>\n");
}

static void add_fields(const ep_dossier *dossier, ep_html *page)
{
    for (size_t i = 0; i < dossier->fields.count; i++) {
        ep_view text = ep_view_of(dossier->fields.items[i]), name = ep_view_split(&text, '=');
        ep_html_markup(page, "<div>");
        ep_html_element(page, "dt", ep_label_of_view(name).text);
        ep_html_element(page, "dd", text.start ? text.start : "");
        ep_html_markup(page, "</div>");
    }
}

static void add_result(const ep_dossier *dossier, ep_html *page)
{
    const ep_campaign *campaign = dossier->sources->campaign;
    const ep_criterion *level = &dossier->levels->criterion;
    ep_label asked = ep_join(!campaign                      ? ""
                             : dossier->sources->of_fatigue ? ep_size_label(&campaign->heading).text
                                                            : ep_heading_label(&campaign->heading).text,
                             " · ", dossier->level_count > 1 ? "" : ep_level_title(level).text);
    asked = ep_join(asked.text, " · ", level->high_side ? EP_SAY(UPPER_LIMIT) : "");
    asked =
        ep_join(asked.text, " · ", campaign ? ep_at_words(dossier->sources, dossier->sources->at).text : "");
    asked = ep_join(asked.text, " · ", ep_level_terms(level).text);
    const ep_member *member = &level->member;
    if (member->size_ratio != 1 || member->load_chance != 1 || member->model_risk != 0)
        asked = ep_join(asked.text, " · ",
                        EP_SAY(FOR_MEMBER, member->size_ratio, member->load_chance, member->model_risk));
    ep_html_element(page, "h2", EP_SAY(RESULT_SECTION));
    ep_html_element(page, "p class=\"asked\"",
                    ep_join(asked.text, " · ", EP_SAY(GAMMA_IS, level->gamma)).text);
    add_parts(dossier, EP_HEADLINE, "", "", page);
    add_table(dossier, EP_RESULT_ROWS, "", EP_SAY(RESULT_COLUMNS), page);
    ep_html_markup(page, "<div class=\"meaning\">");
    ep_gather_remarks(dossier, EP_MEANINGS, page);
    bool is_open = !dossier->levels->names && !isnan(level->confidence);
    ep_html_element(page, "small",
                    ep_join(is_open ? EP_SAY(SAFEST_IS_USED) : "", " ", EP_SAY(ROUNDED_SAFELY)).text);
    ep_html_markup(page, "</div>\n");
    ep_html_element(page, "h3", EP_SAY(CAVEAT_SECTION));
    ep_gather_caveats(dossier, page);
    ep_html_append(page, &dossier->comparison);
}

static void add_paper(const ep_dossier *dossier, ep_html *page)
{
    ep_html_element(page, "h2", dossier->sources->of_fatigue ? EP_SAY(SN_SECTION) : EP_SAY(PAPER_SECTION));
    ep_gather_remarks(dossier, EP_PAPER_REMARKS, page);
    add_figures(dossier, EP_PAPERS, page);
}

static void add_campaign(const ep_dossier *dossier, ep_html *page)
{
    if (dossier->sources->of_fatigue)
        return;
    ep_html_element(page, "h2", EP_SAY(CAMPAIGN_SECTION));
    add_table(dossier, EP_SCATTER_ROWS, EP_SAY(SCATTER_CAPTION), EP_SAY(SCATTER_COLUMNS), page);
    add_table(dossier, EP_BATCH_ROWS, EP_SAY(BATCH_CAPTION), EP_SAY(BATCH_COLUMNS), page);
    ep_gather_remarks(dossier, EP_SCATTER_REMARKS, page);
    add_figures(dossier, EP_SERIES_FIGURES, page);
    add_table(dossier, EP_MEAN_ROWS, EP_SAY(STABILITY_CAPTION), EP_SAY(MEAN_COLUMNS), page);
    ep_gather_remarks(dossier, EP_MEAN_REMARKS, page);
    add_figures(dossier, EP_MEAN_FIGURES, page);
}

static void add_laws(const ep_dossier *dossier, ep_html *page)
{
    bool high = dossier->levels->criterion.high_side;
    ep_html_element(page, "h2", EP_SAY(LAW_SECTION));
    add_table(dossier, EP_LAW_ROWS, EP_SAY(LAW_CAPTION), EP_SAY(LAW_COLUMNS), page);
    add_table(dossier, EP_SN_ROWS, EP_SAY(SN_MODELS_CAPTION), EP_SAY(SN_COLUMNS), page);
    add_table(dossier, EP_METHOD_ROWS, EP_SAY(METHOD_CAPTION), EP_SAY(METHOD_COLUMNS), page);
    ep_gather_remarks(dossier, EP_LAW_REMARKS, page);
    add_table(dossier, EP_TAIL_ROWS, high ? EP_SAY(CEILING_CAPTION) : EP_SAY(FLOOR_CAPTION),
              EP_SAY(TAIL_COLUMNS, high ? "maximum" : "minimum"), page);
    ep_gather_remarks(dossier, EP_TAIL_REMARKS, page);
    add_figures(dossier, EP_TAIL_FIGURES, page);
}

static void add_calculation(const ep_dossier *dossier, ep_html *page)
{
    ep_html_element(page, "h2", EP_SAY(CALCULATION_SECTION));
    add_parts(dossier, EP_WORKINGS, "", "", page);
}

static void add_list(const char *title, const char *tag, const ep_html *items, ep_html *page)
{
    if (!items->text.length && !items->text.failed)
        return;
    ep_html_element(page, "h3", title);
    ep_text_format(&page->text, "<%s class=\"evidence\">", tag);
    ep_html_append(page, items);
    ep_text_format(&page->text, "</%s>\n", tag);
}

static void add_evidence(const ep_dossier *dossier, ep_html *page)
{
    const ep_campaign *campaign = dossier->sources->campaign;
    ep_html_element(page, "h2", EP_SAY(EVIDENCE_SECTION));
    ep_html_element(page, "p", EP_SAY(COMPUTED_BY, EPROUVETTE_VERSION));
    add_list(EP_SAY(FILES_SECTION), "dl", &dossier->files, page);
    add_list(EP_SAY(ACCOUNT_SECTION), "ul", &dossier->account, page);
    add_list(EP_SAY(COMMANDS_SECTION), "dl", &dossier->commands, page);
    if (!campaign)
        return;
    ep_html_element(page, "h3", EP_SAY(THE_SPECIMENS));
    ep_html_element(page, "p class=\"lead\"",
                    campaign->size > EP_MOST_LISTED ? EP_SAY(TOO_MANY_TO_LIST, (double)campaign->size)
                                                    : EP_SAY(AS_LISTED));
    add_parts(dossier, EP_SPECIMEN_LISTS, "", "", page);
}

static void add_title(const ep_dossier *dossier, ep_html *page)
{
    ep_html_words(page, dossier->style.title ? dossier->style.title : EP_SAY(DOSSIER_TITLE));
}

static void add_signatures(const ep_dossier *dossier, ep_html *page)
{
    (void)dossier;
    const char *roles[] = {EP_SAY(TESTED_BY), EP_SAY(CHECKED_BY), EP_SAY(APPROVED_BY)};
    for (size_t i = 0; i < EP_COUNT(roles); i++) {
        ep_html_markup(page, "<div>");
        ep_html_element(page, "b", roles[i]);
        ep_html_element(page, "small", EP_SAY(TO_SIGN));
        ep_html_markup(page, "</div>");
    }
}

static void fill(const ep_dossier *dossier, ep_view slot, ep_html *page)
{
    static const struct {
        const char *name;
        void (*add)(const ep_dossier *dossier, ep_html *page);
    } slots[] = {{"title", add_title},
                 {"fields", add_fields},
                 {"result", add_result},
                 {"paper", add_paper},
                 {"campaign", add_campaign},
                 {"laws", add_laws},
                 {"calculation", add_calculation},
                 {"evidence", add_evidence},
                 {"signatures", add_signatures}};
    for (size_t i = 0; i < EP_COUNT(slots); i++)
        if (ep_view_among(slot, slots[i].name))
            slots[i].add(dossier, page);
    if (ep_view_among(slot, "style"))
        ep_html_markup(page, ep_plot_dossier_style);
    if (ep_view_among(slot, "language"))
        ep_html_words(page, EP_SAY(LANGUAGE_CODE));
}

void ep_write_dossier(const ep_dossier *dossier, ep_html *page)
{
    for (ep_view rest = ep_view_of(ep_plot_dossier); rest.start;) {
        ep_text_add_view(&page->text, ep_view_split(&rest, '{'));
        if (rest.start)
            fill(dossier, ep_view_split(&rest, '}'), page);
    }
}

void ep_dossier_free(ep_dossier *dossier)
{
    for (size_t i = 0; dossier->chapters && i < dossier->sources->count; i++) {
        free(dossier->chapters[i].label);
        for (int part = 0; part < EP_PARTS; part++)
            ep_text_free(&dossier->chapters[i].parts[part].text);
    }
    free(dossier->chapters);
    ep_text_free(&dossier->comparison.text);
    ep_text_free(&dossier->files.text);
    ep_text_free(&dossier->account.text);
    ep_text_free(&dossier->commands.text);
}
