/* Standard output and standard error. */
#include "cli/session.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { USUAL_WIDTH = 100, NARROWEST = 30, WIDEST = 1000 };

bool ep_on_terminal(void)
{
    return isatty(STDOUT_FILENO);
}

size_t ep_terminal_width(void)
{
    struct winsize window = {0};
    const char *columns = getenv("COLUMNS");
    long width = columns ? strtol(columns, NULL, 10) : 0;
    if (width <= 0)
        width = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : USUAL_WIDTH;
    return (size_t)fmin(WIDEST, fmax(NARROWEST, (double)width));
}

void ep_flush(void)
{
    fflush(stdout); /* a failure stays in the stream, and ep_finish_output finds it */
}

void ep_say(void *session, const char *message)
{
    ep_text line = {0};
    ep_translate(ep_view_of(message), ((const ep_session *)session)->figure.language, &line);
    ep_ticker_hold(session);
    fprintf(stderr, "%s: %s\n", ((const ep_session *)session)->tool->name,
            line.failed ? "out of memory" : ep_text_string(&line));
    ep_ticker_resume(session);
    ep_text_free(&line);
}

static bool refuse_write(ep_output *output, ep_error *error)
{
    output->reader_gone |= output->outlives_reader && errno == EPIPE;
    return output->reader_gone || EP_FAIL(error, EP_SYSTEM, "cannot write the results: %s",
                                          errno ? strerror(errno) : "an earlier write failed");
}

static bool write_view(ep_session *session, ep_view bytes, ep_error *error)
{
    if (!bytes.length || session->output.reader_gone)
        return true;
    ep_ticker_hold(session);
    bool written =
        fwrite(bytes.start, 1, bytes.length, stdout) == bytes.length || refuse_write(&session->output, error);
    ep_ticker_resume(session);
    return written;
}

bool ep_emit_bytes(ep_session *session, const ep_text *bytes, ep_error *error)
{
    return bytes->failed ? EP_NO_MEMORY(error)
                         : write_view(session, (ep_view){bytes->bytes, bytes->length}, error);
}

void ep_set_columns(ep_session *session, const ep_groups *groups, const char *names, size_t keys)
{
    ep_columns *columns = &session->output.columns;
    if (groups)
        ep_add_group_columns(columns, groups);
    columns->keys = columns->names.count + keys;
    ep_add_columns(columns, names);
}

bool ep_emit(ep_session *session, ep_rows *rows, ep_error *error)
{
    ep_output *output = &session->output;
    if (rows->text.failed || output->columns.failed)
        return EP_NO_MEMORY(error);
    if (!rows->text.length)
        return true;
    ep_view cells = {rows->text.bytes, rows->text.length};
    ep_text before = {0};
    ep_format format = output->columns.format;
    if (format == EP_TABLE && output->streaming)
        ep_lay_out_stream(&output->columns, cells, !output->started, &before);
    else if (format == EP_TABLE)
        ep_text_add_view(&output->pending, cells);
    else if (format == EP_CSV && !output->started)
        ep_write_csv_header(&output->columns, &before);
    else if (!output->started)
        rows->text.bytes[0] = '[';
    output->started = true;
    bool written =
        ep_emit_bytes(session, &before, error) && (format == EP_TABLE || write_view(session, cells, error));
    ep_text_free(&before);
    rows->text.length = 0;
    return written;
}

static bool is_broken_pipe(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    return poll(&output, 1, 0) > 0 && output.revents & POLLERR;
}

static bool may_embolden(void)
{
    const char *no_color = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return ep_on_terminal() && !(no_color && *no_color) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool ep_finish_output(ep_session *session, bool complete, ep_error *error)
{
    ep_output *output = &session->output;
    ep_text rest = {.failed = output->pending.failed || output->answers.failed};
    if (complete && output->pending.length)
        ep_lay_out_table(&output->columns, (ep_view){output->pending.bytes, output->pending.length},
                         ep_terminal_width(), may_embolden(), &rest);
    if (rest.length && output->answers.length)
        ep_text_format(&rest, "\n%s", output->answers.bytes);
    if (output->columns.format == EP_JSON && (output->started || complete))
        ep_text_add(&rest, output->started ? "\n]\n" : "[]\n");
    bool written = ep_emit_bytes(session, &rest, error);
    errno = ferror(stdout) && output->outlives_reader && is_broken_pipe() ? EPIPE : 0;
    written = written && ((fflush(stdout) == 0 && !ferror(stdout)) || refuse_write(output, error));
    ep_text_free(&rest);
    ep_text_free(&output->pending);
    ep_text_free(&output->answers);
    ep_columns_free(&output->columns);
    return written;
}
