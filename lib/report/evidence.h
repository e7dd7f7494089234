/* What a dossier rests on: its files, what the reader said of them, and the commands that give its parts. */
#ifndef EP_REPORT_EVIDENCE_H
#define EP_REPORT_EVIDENCE_H

#include "report/dossier.h"

/* For ep_input, with the dossier as context: records the SHA-256 of the very bytes that are then read. */
ep_file_visitor ep_hash_file;

/* For an ep_reporter, likewise: records a message of the reader. */
void ep_add_to_account(void *context, const char *message);

/* Appends a word to a command, quoted as a shell needs. */
void ep_add_word(ep_text *command, const char *word);

/* Records the command that gives a part. */
void ep_add_command(ep_dossier *dossier, const char *part, const ep_text *command);

#endif
