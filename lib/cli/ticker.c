/* The line that shows the progress of a long run on a terminal. */
#include "cli/session.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

enum { QUIET_SECONDS = 2 };

struct ep_ticker {
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t stopped;
    bool stopping, shown;
};

static void *tick(void *argument)
{
    ep_session *session = argument;
    struct ep_ticker *ticker = session->ticker;
    struct timespec next;
    clock_gettime(CLOCK_REALTIME, &next);
    pthread_mutex_lock(&ticker->lock);
    for (int seconds = 1; !ticker->stopping; seconds++) {
        next.tv_sec++;
        while (!ticker->stopping && pthread_cond_timedwait(&ticker->stopped, &ticker->lock, &next) == 0) {
        }
        /* A tool that has read nothing yet waits on an earlier one in the pipe, which has the line. */
        const char *unit = atomic_load(&session->progress.unit);
        if (ticker->stopping || seconds < QUIET_SECONDS || !unit)
            continue;
        if (*unit)
            fprintf(stderr, "\r%s: %zu %s, %d s\033[K", session->tool->name,
                    atomic_load(&session->progress.done), unit, seconds);
        else
            fprintf(stderr, "\r%s: computing, %d s\033[K", session->tool->name, seconds);
        ticker->shown = true;
    }
    pthread_mutex_unlock(&ticker->lock);
    return NULL;
}

void ep_ticker_start(ep_session *session)
{
    session->ticker = isatty(STDERR_FILENO) ? malloc(sizeof *session->ticker) : NULL;
    if (!session->ticker)
        return;
    *session->ticker =
        (struct ep_ticker){.lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};
    if (pthread_create(&session->ticker->thread, NULL, tick, session) == 0)
        return;
    free(session->ticker);
    session->ticker = NULL;
}

void ep_ticker_hold(ep_session *session)
{
    if (!session->ticker)
        return;
    pthread_mutex_lock(&session->ticker->lock);
    if (session->ticker->shown)
        fputs("\r\033[K", stderr);
    session->ticker->shown = false;
}

void ep_ticker_resume(ep_session *session)
{
    if (session->ticker)
        pthread_mutex_unlock(&session->ticker->lock);
}

void ep_ticker_stop(ep_session *session)
{
    struct ep_ticker *ticker = session->ticker;
    if (!ticker)
        return;
    ep_ticker_hold(session);
    ticker->stopping = true;
    pthread_cond_signal(&ticker->stopped);
    ep_ticker_resume(session);
    pthread_join(ticker->thread, NULL);
    free(ticker);
    session->ticker = NULL;
}
