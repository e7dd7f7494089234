/* A whole campaign on one page. It lays out what the other folders compute, and computes nothing itself. */
#ifndef EP_REPORT_DOSSIER_H
#define EP_REPORT_DOSSIER_H

#include "plot/campaign_plots.h"
#include "record/sources.h"
#include "report/html.h"

/* Beyond them, pictures and the list of specimens are left out. */
enum { EP_MOST_PICTURED = 24, EP_MOST_LISTED = 400 };

/* What a group adds to the page, in the page's order. */
typedef enum {
    EP_HEADLINE,
    EP_RESULT_ROWS,
    EP_MEANINGS,
    EP_CAVEATS,
    EP_PAPERS,
    EP_PAPER_REMARKS,
    EP_SCATTER_ROWS,
    EP_BATCH_ROWS,
    EP_SCATTER_REMARKS,
    EP_SERIES_FIGURES,
    EP_MEAN_ROWS,
    EP_MEAN_REMARKS,
    EP_MEAN_FIGURES,
    EP_LAW_ROWS,
    EP_SN_ROWS,
    EP_METHOD_ROWS,
    EP_LAW_REMARKS,
    EP_TAIL_ROWS,
    EP_TAIL_REMARKS,
    EP_TAIL_FIGURES,
    EP_WORKINGS,
    EP_SPECIMEN_LISTS,
    EP_PARTS
} ep_part;

/* The parts of caveats and remarks hold no HTML, but for each its flag plus one and its terminated phrase. */
typedef struct {
    char *label;
    ep_group_limit result; /* at the first level */
    ep_html parts[EP_PARTS];
} ep_chapter;

/* Starts as {0} with the members above the gap. */
typedef struct {
    const ep_sources *sources;
    const ep_request *levels; /* they must ask to explain */
    size_t level_count;
    bool best_only, every_working;
    ep_figure style; /* the title, the label and the language */
    ep_names fields; /* NAME=TEXT */

    ep_chapter *chapters;
    ep_html comparison;
    ep_html files, account, commands; /* see report/evidence.h */
    size_t account_lines;
} ep_dossier;

/* Makes room for the sources' groups. Call ep_dossier_free whatever the outcome. */
bool ep_begin_dossier(ep_dossier *dossier, ep_error *error);

/* What a group's result comes to. */
typedef struct {
    size_t group;
    bool has_result;
    ep_note caveats;
} ep_chapter_outcome;

/* Writes the chapter of one source, given the doubts about its input. Threads may share the dossier. */
bool ep_write_chapter(const ep_dossier *dossier, size_t index, const ep_note *doubts, ep_workspace *workspace,
                      ep_chapter_outcome *outcome, ep_error *error);

/* Once all chapters are written: draws the groups side by side, and appends the page. */
bool ep_compare_groups(ep_dossier *dossier, ep_error *error);
void ep_write_dossier(const ep_dossier *dossier, ep_html *page);

void ep_dossier_free(ep_dossier *dossier);

#endif
