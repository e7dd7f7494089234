#include "plot/gnuplot.h"

#include "base/memory.h"
#include "write/file.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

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

/* The environment without GNUTERM, whose terminal may not exist here; to free. */
static char **plain_environment(void)
{
    size_t count = 0, kept = 0;
    while (environ[count])
        count++;
    char **variables = (char **)ep_allocate_zeros(count + 1, sizeof *variables);
    for (size_t i = 0; variables && i < count; i++)
        if (strncmp(environ[i], "GNUTERM=", 8) != 0)
            variables[kept++] = environ[i];
    return variables;
}

/* -d skips the user's start-up files; given as a file, the script stops at its first error. */
static int spawn(const int streams[3], pid_t *child)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    char **variables = plain_environment();
    failure = variables ? 0 : ENOMEM;
    for (int i = 0; i < 3 && !failure; i++)
        failure = posix_spawn_file_actions_adddup2(&actions, streams[i], i);
    if (!failure)
        failure = posix_spawnp(child, "gnuplot", &actions, NULL,
                               (char *[]){(char[]){"gnuplot"}, (char[]){"-d"}, (char[]){"/dev/stdin"}, NULL},
                               variables);
    free((void *)variables);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

static bool report_failure(int messages, ep_error *error)
{
    ep_text said = {0};
    if (lseek(messages, 0, SEEK_SET) == 0)
        ep_read_all(messages, &said);
    while (said.length && said.bytes[said.length - 1] == '\n')
        said.bytes[--said.length] = '\0';
    const char *last = strrchr(ep_text_string(&said), '\n');
    const char *reason = last ? last + 1 : ep_text_string(&said);
    ep_set_error(error, EP_SYSTEM, "gnuplot could not draw the picture: %s",
                 *reason ? reason : "it gave no reason");
    ep_text_free(&said);
    return false;
}

/* The script and the messages are in files in memory, so that neither side can block the other. */
static bool run(int script, int messages, ep_text *bytes, ep_error *error)
{
    int output[2], status = 0;
    pid_t child = 0;
    if (pipe2(output, O_CLOEXEC) != 0)
        return EP_FAIL(error, EP_SYSTEM, "cannot start gnuplot: %s", strerror(errno));
    int failure = spawn((const int[]){script, output[1], messages}, &child);
    close(output[1]);
    bool complete = !failure && ep_read_all(output[0], bytes);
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
    if (!ep_figure_script(figure, picture, &script, error)) {
        ep_text_free(&script);
        return false;
    }
    int input = ep_file_in_memory(&script), messages = ep_file_in_memory(&(ep_text){0});
    bool rendered = input >= 0 && messages >= 0
                        ? run(input, messages, bytes, error)
                        : EP_FAIL(error, EP_SYSTEM, "cannot start gnuplot: %s", strerror(errno));
    if (input >= 0)
        close(input);
    if (messages >= 0)
        close(messages);
    ep_text_free(&script);
    return rendered;
}

bool ep_figure_save(const ep_figure *figure, const char *path, ep_error *error)
{
    ep_text bytes = {0};
    ep_picture picture;
    bool saved = ep_picture_of(path, &picture, error) && ep_figure_render(figure, picture, &bytes, error) &&
                 ep_replace_file(path, &bytes, error);
    ep_text_free(&bytes);
    return saved;
}
