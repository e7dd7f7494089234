/* Finds what parts the cells. */
#ifndef EP_TABLE_DELIMITER_H
#define EP_TABLE_DELIMITER_H

#include "table/options.h"
#include "table/splitter.h"

/* Sets the splitter up from the first `limit` bytes of the window, and moves `start` past a "sep=" line.
   Fails where two readings are equally good. */
bool ep_find_delimiter(ep_splitter *splitter, ep_source *source, size_t limit, const ep_read_options *options,
                       ep_cursor *start, ep_error *error);

#endif
