#include "write/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

static bool write_all(int descriptor, const ep_text *text)
{
    for (size_t done = 0; done < text->length;) {
        ssize_t written = write(descriptor, text->bytes + done, text->length - done);
        if (written < 0 && errno != EINTR)
            return false;
        done += written < 0 ? 0 : (size_t)written;
    }
    return true;
}

bool ep_read_all(int descriptor, ep_text *text)
{
    for (char *room; (room = ep_text_room(text, CHUNK));) {
        ssize_t got = read(descriptor, room, CHUNK);
        text->length += got < 0 ? 0 : (size_t)got;
        text->bytes[text->length] = '\0';
        if (got == 0 || (got < 0 && errno != EINTR))
            return got == 0;
    }
    return false;
}

int ep_file_in_memory(const ep_text *text)
{
    int descriptor = memfd_create("text", MFD_CLOEXEC);
    if (descriptor < 0 || (write_all(descriptor, text) && lseek(descriptor, 0, SEEK_SET) == 0))
        return descriptor;
    close(descriptor);
    return -1;
}

static bool write_file(const char *path, int flags, const ep_text *bytes)
{
    int descriptor = open(path, O_WRONLY | O_CLOEXEC | flags, 0666);
    if (descriptor < 0)
        return false;
    bool written = write_all(descriptor, bytes);
    return close(descriptor) == 0 && written;
}

/* Writes beside the file and renames, unless it is a device or a pipe. */
bool ep_replace_file(const char *path, const ep_text *bytes, ep_error *error)
{
    struct stat old;
    bool exists = stat(path, &old) == 0, in_place = exists && !S_ISREG(old.st_mode);
    char *resolved = realpath(path, NULL);
    ep_text temporary = {0};
    ep_text_format(&temporary, "%s.%ld.part", resolved ? resolved : path, (long)getpid());
    bool written = in_place ? write_file(path, 0, bytes)
                            : !temporary.failed && (!exists || access(path, W_OK) == 0) &&
                                  write_file(temporary.bytes, O_CREAT | O_EXCL, bytes) &&
                                  (!exists || chmod(temporary.bytes, old.st_mode & 0777) == 0) &&
                                  rename(temporary.bytes, resolved ? resolved : path) == 0;
    if (!written)
        ep_set_error(error, EP_SYSTEM, "%s: cannot write: %s", path, strerror(errno));
    if (!written && !in_place && !temporary.failed)
        unlink(temporary.bytes);
    free(resolved);
    ep_text_free(&temporary);
    return written;
}
