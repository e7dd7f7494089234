#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

#define FORMAT_INTO(buffer, format)                                                                          \
    do {                                                                                                     \
        va_list arguments;                                                                                   \
        va_start(arguments, format);                                                                         \
        vsnprintf(buffer, sizeof(buffer), format, arguments);                                                \
        va_end(arguments);                                                                                   \
    } while (0)

void ep_set_error(ep_error *error, ep_fault fault, const char *format, ...)
{
    error->fault = fault;
    FORMAT_INTO(error->message, format);
}

void ep_prefix_error(ep_error *error, const char *format, ...)
{
    char prefix[EP_MESSAGE_SIZE];
    ep_error inner = *error;
    FORMAT_INTO(prefix, format);
    ep_set_error(error, inner.fault, "%s: %s", prefix, inner.message);
}

void ep_report(const ep_reporter *reporter, const char *format, ...)
{
    if (!reporter || !reporter->say)
        return;
    char message[2 * EP_MESSAGE_SIZE];
    FORMAT_INTO(message, format);
    reporter->say(reporter->context, message);
}

void ep_report_progress(const ep_reporter *reporter, const char *unit, size_t done)
{
    if (!reporter || !reporter->progress)
        return;
    atomic_store(&reporter->progress->unit, unit);
    atomic_store(&reporter->progress->done, done);
}
