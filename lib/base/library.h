/* Shared libraries that few runs need are loaded when one does, so that the others start no slower. */
#ifndef EP_BASE_LIBRARY_H
#define EP_BASE_LIBRARY_H

#include "base/error.h"

/* Loads a library for good, and fills a struct of pointers to functions from `names`, which end in NULL. */
bool ep_load_library(const char *file, const char *const *names, void *functions, ep_error *error);

#endif
