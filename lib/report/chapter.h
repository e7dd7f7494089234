/* What the writers of one group's parts share. */
#ifndef EP_REPORT_CHAPTER_H
#define EP_REPORT_CHAPTER_H

#include "report/dossier.h"

typedef struct {
    const ep_dossier *dossier;
    size_t index;
    ep_chapter *chapter;
    ep_strength *strength;
    const ep_labelled_strength *loaded;
    ep_workspace *workspace;
    ep_chapter_outcome *outcome;
} ep_author;

/* Begins a row of a part's table, with the group's label if groups have one; and ends it. */
ep_html *ep_begin_cells(const ep_author *author, ep_part part);
void ep_end_cells(ep_html *rows);

/* Adds a remark to a part; or each caveat of a note, behind its subject unless that is empty. */
void ep_remark(const ep_author *author, ep_part part, const char *phrase);
void ep_remark_note(const ep_author *author, ep_part part, const char *subject, const ep_note *note);

/* An empty figure of the size that suits the page; and its drawing into a part, which frees it. */
ep_figure ep_begin_figure(const ep_author *author);
bool ep_add_figure(const ep_author *author, ep_part part, ep_figure *figure, const char *caption,
                   ep_error *error);

/* Whether the page has room for each group's pictures. */
static inline bool ep_is_pictured(const ep_dossier *dossier)
{
    return dossier->sources->count <= EP_MOST_PICTURED;
}

/* The result with its caveats, the paper, each method's limit and the calculation. */
bool ep_write_limits(const ep_author *author, const ep_note *doubts, ep_error *error);

/* Prot's table, the batches and the running mean; the laws and the tail. For specimens of one size. */
bool ep_write_campaign(const ep_author *author, ep_error *error);
bool ep_write_laws(const ep_author *author, ep_error *error);

/* The S–N models, in place of those two. */
void ep_write_sn_models(const ep_author *author);

#endif
