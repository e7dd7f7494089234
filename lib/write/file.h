/* Whole texts to and from files. */
#ifndef EP_WRITE_FILE_H
#define EP_WRITE_FILE_H

#include "base/text.h"

/* Appends all that a descriptor has to give. On failure errno says why. */
bool ep_read_all(int descriptor, ep_text *text);

/* A file in memory that holds the text, to be read from its start and closed; -1 on failure. */
int ep_file_in_memory(const ep_text *text);

/* Writes a file. On any failure an older one of that name stays as it was. */
bool ep_replace_file(const char *path, const ep_text *bytes, ep_error *error);

#endif
