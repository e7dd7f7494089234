#include "base/library.h"

#include <dlfcn.h>
#include <string.h>

bool ep_load_library(const char *file, const char *const *names, void *functions, ep_error *error)
{
    void *library = dlopen(file, RTLD_NOW);
    for (size_t i = 0; names[i]; i++) {
        void *function = library ? dlsym(library, names[i]) : NULL;
        if (!function)
            return EP_FAIL(error, EP_SYSTEM, "this needs the library %s; install it", file);
        memcpy((char *)functions + i * sizeof function, (const void *)&function, sizeof function);
    }
    return true;
}
