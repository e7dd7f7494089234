/* A zip archive, over libzip, whose parts are found however their names are spelled. */
#ifndef EP_WORKBOOK_ARCHIVE_H
#define EP_WORKBOOK_ARCHIVE_H

#include "base/text.h"

typedef struct ep_archive ep_archive;
typedef struct zip_file ep_packed;

/* NULL on failure. */
ep_archive *ep_archive_open(const char *path, ep_error *error);

/* Takes NULL too. Close its parts first. */
void ep_archive_close(ep_archive *archive);

/* The plain form of a name: in lower case, parted by single slashes, without "." and "..". */
ep_label ep_plain_part_name(const char *name);

bool ep_has_part(const ep_archive *archive, const char *name);

/* Opens a part, and gives the size that it declares. NULL on failure, as when that is above `limit`. */
ep_packed *ep_packed_open(const ep_archive *archive, const char *name, uint64_t limit, uint64_t *size,
                          ep_error *error);

/* How many bytes were unpacked: 0 at the end, and negative if the part is damaged. */
int64_t ep_packed_read(const ep_archive *archive, ep_packed *packed, char *bytes, size_t room);

void ep_packed_close(const ep_archive *archive, ep_packed *packed);

#endif
