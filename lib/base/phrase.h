/* Words that wait for their language. A phrase is a row of base/phrases, where all translations live. It is
   packed with its figures into a string, which may stand within any other until ep_translate unpacks it. */
#ifndef EP_BASE_PHRASE_H
#define EP_BASE_PHRASE_H

#include "base/text.h"

typedef enum { EP_ENGLISH, EP_FRENCH, EP_LANGUAGES } ep_language;

/* In the order of ep_language. */
#define EP_LANGUAGE_NAMES "en|fr"

/* A grave caveat fails --strict, and is a warning. A plain one may be a warning; a quiet one never is. */
typedef enum { EP_QUIET, EP_PLAIN, EP_GRAVE } ep_gravity;

typedef enum {
    EP_FLAG_NO_FLAG,
#define FLAG(name, code, gravity) EP_FLAG_##name,
#include "base/phrases/flags.def"
#undef FLAG
    EP_FLAGS
} ep_flag;

#define CAVEAT(name, flag, english, french) PHRASE(name, english, french)
typedef enum {
#define PHRASE(name, english, french) EP_SAY_##name,
#include "base/phrases/all.def"
#undef PHRASE
    EP_PHRASES
} ep_phrase;

/* These only let the compiler check the figures that a phrase is given. */
#define PHRASE(name, english, french) static const char ep_wording_##name[] = english;
#include "base/phrases/all.def"
#undef PHRASE
#undef CAVEAT
int ep_check_figures(const char *wording, ...) EP_PRINTF(1);

/* A phrase by its name, with its figures, as a string that lasts to the end of the block. */
#define EP_SAY(...) EP_PACK_CHECKED(__VA_ARGS__)
#define EP_PACK_CHECKED(...)                                                                                 \
    ((void)sizeof(ep_check_figures(ep_wording_##__VA_ARGS__)),                                               \
     (const char *)ep_pack(&(ep_label){""}, EP_SAY_##__VA_ARGS__))

/* Packs a phrase into `label` and returns its text. A figure that does not fit ends in "…". */
char *ep_pack(ep_label *label, int phrase, ...);

/* The same for a phrase that has no figure and is chosen at run time. */
#define EP_SAY_CHOSEN(phrase) ((const char *)ep_pack(&(ep_label){""}, (int)(phrase)))

/* The length of the packed phrase that starts the text, and its number; 0 if none does. */
size_t ep_packed_length(ep_view text, ep_phrase *phrase);

/* A figure of a packed phrase, from 0; it must have that many. */
ep_view ep_packed_figure(ep_view packed, int index);

/* Appends the text with its phrases in that language, and French figures with a decimal comma. The result is
   printable. */
void ep_translate(ep_view text, ep_language language, ep_text *out);

/* Packs the caveat that starts a stored note, in whichever language, and moves `text` to the end of it. What
   is no known caveat is taken as it stands, up to the next "; ". Returns the caveat's flag. */
ep_flag ep_recognise(ep_view *text, ep_label *packed);

/* A phrase's row of the table. */
const char *ep_wording(ep_phrase phrase, ep_language language);
ep_flag ep_phrase_flag(ep_phrase phrase);

#endif
