#include "plot/gnuplot.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

bool ep_picture_of(const char *path, ep_picture *picture, ep_error *error)
{
    static const char *const endings[] = {[EP_SVG] = ".svg", [EP_PNG] = ".png", [EP_PDF] = ".pdf"};
    const char *ending = strrchr(path, '.');
    for (int kind = EP_SVG; ending && kind <= EP_PDF; kind++)
        if (ep_view_among(ep_view_of(ending), endings[kind])) {
            *picture = (ep_picture)kind;
            return true;
        }
    return EP_FAIL(error, EP_BAD_CALL, "'%.200s': a picture's name must end in .svg, .png or .pdf", path);
}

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

static bool read_all(int descriptor, ep_text *text)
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

/* -d skips the user's start-up files; given as a file, the script stops at its first error. */
static int spawn(const int streams[3], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    for (int i = 0; i < 3 && !failure; i++)
        failure = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    if (!failure)
        failure = posix_spawnp(child, "gnuplot", &actions, NULL,
                               (char *[]){(char[]){"gnuplot"}, (char[]){"-d"}, (char[]){"/dev/stdin"}, NULL},
                               environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool report_failure(int messages, ep_error *error)
{
    ep_text said = {0};
    if (lseek(messages, 0, SEEK_SET) == 0)
        read_all(messages, &said);
    while (said.length && said.bytes[said.length - 1] == '\n')
        said.bytes[--said.length] = '\0';
    const char *last = strrchr(ep_text_string(&said), '\n');
    const char *reason = last ? last + 1 : ep_text_string(&said);
    ep_set_error(error, EP_SYSTEM, "gnuplot could not draw the picture: %s",
                 *reason ? reason : "it gave no reason");
    ep_text_free(&said);
    return false;
}

/* The script and the messages are in files, so that neither side can block the other. */
static bool run(int script, int messages, ep_text *bytes, ep_error *error)
{
    int output[2], status = 0;
    pid_t child = 0;
    if (pipe2(output, O_CLOEXEC) != 0)
        return EP_FAIL(error, EP_SYSTEM, "cannot start gnuplot: %s", strerror(errno));
    int failure = spawn((const int[]){script, output[1], messages}, &child);
    close(output[1]);
    bool complete = !failure && read_all(output[0], bytes);
    close(output[0]);
    if (failure == ENOENT)
        return EP_FAIL(error, EP_SYSTEM,
                       "pictures need gnuplot, which is not installed; on Debian or Ubuntu: sudo apt install "
                       "gnuplot-nox");
    if (failure)
        return EP_FAIL(error, EP_SYSTEM, "cannot start gnuplot: %s", strerror(failure));
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return (complete && status == 0 && bytes->length > 0) || report_failure(messages, error);
}

bool ep_figure_render(const ep_figure *figure, ep_picture picture, ep_text *bytes, ep_error *error)
{
    ep_text script = {0};
    FILE *input = tmpfile(), *messages = tmpfile();
    bool rendered = ep_figure_script(figure, picture, &script, error);
    if (rendered &&
        !(input && messages && write_all(fileno(input), &script) && lseek(fileno(input), 0, SEEK_SET) == 0))
        rendered = EP_FAIL(error, EP_SYSTEM, "cannot write a temporary file: %s", strerror(errno));
    rendered = rendered && run(fileno(input), fileno(messages), bytes, error);
    if (input)
        fclose(input);
    if (messages)
        fclose(messages);
    ep_text_free(&script);
    return rendered;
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
static bool replace_file(const char *path, const ep_text *bytes, ep_error *error)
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

bool ep_figure_save(const ep_figure *figure, const char *path, ep_error *error)
{
    ep_text bytes = {0};
    ep_picture picture;
    bool saved = ep_picture_of(path, &picture, error) && ep_figure_render(figure, picture, &bytes, error) &&
                 replace_file(path, &bytes, error);
    ep_text_free(&bytes);
    return saved;
}
