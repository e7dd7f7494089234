/* How the library reports: a failure is `false` and an ep_error, a warning goes to an ep_reporter. */
#ifndef EP_BASE_ERROR_H
#define EP_BASE_ERROR_H

#include <float.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

_Static_assert(FLT_EVAL_METHOD != 2, "doubles must be computed as doubles; on x86, give -msse2 -mfpmath=sse");

#define EP_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))

typedef enum {
    EP_BAD_DATA,  /* the input is wrong or ambiguous */
    EP_BAD_CALL,  /* the options are wrong */
    EP_NO_RESULT, /* this figure cannot be computed; others may be */
    EP_SYSTEM     /* memory, files, processes */
} ep_fault;

enum { EP_MESSAGE_SIZE = 1024 };

typedef struct {
    ep_fault fault;
    char message[EP_MESSAGE_SIZE]; /* it may hold phrases, for ep_translate */
} ep_error;

/* How far a long job has come. One thread writes, another may read. */
typedef struct {
    _Atomic(const char *) unit;
    atomic_size_t done;
} ep_progress;

/* Where warnings go. Any member may be NULL. */
typedef struct {
    void (*say)(void *context, const char *message);
    void *context;
    ep_progress *progress;
} ep_reporter;

/* Fills `error`. The arguments must not point into it. */
void ep_set_error(ep_error *error, ep_fault fault, const char *format, ...) EP_PRINTF(3);

/* For `return EP_FAIL(...)`. A macro, so that analysers see the `false`. */
#define EP_FAIL(...) (ep_set_error(__VA_ARGS__), false)
#define EP_NO_MEMORY(error) EP_FAIL(error, EP_SYSTEM, "out of memory")

/* Puts "PREFIX: " before the message. */
void ep_prefix_error(ep_error *error, const char *format, ...) EP_PRINTF(2);

/* Hands one warning to the reporter. */
void ep_report(const ep_reporter *reporter, const char *format, ...) EP_PRINTF(2);

/* Records that `done` of `unit` (a static string) are done. */
void ep_report_progress(const ep_reporter *reporter, const char *unit, size_t done);

#endif
