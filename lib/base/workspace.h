/* What one thread brings to a computation: its settings, and a cache of costly constants. */
#ifndef EP_BASE_WORKSPACE_H
#define EP_BASE_WORKSPACE_H

#include "base/dictionary.h"

/* Starts as {0}: one thread, seed 0. */
typedef struct {
    unsigned threads;
    unsigned long seed;
    ep_dictionary questions;
    size_t *starts, capacity; /* of each question's answer */
    ep_text answers;
} ep_workspace;

/* A function of nothing but its arguments, so that remembering it changes no result. NaN on failure. */
typedef double ep_constant(double n, double first, double second);

/* The constant's value, computed once per workspace. */
double ep_remembered(ep_workspace *workspace, ep_constant *constant, double n, double first, double second);

/* The same for an answer of any type, to a question of three numbers. False on failure. */
typedef bool ep_computation(ep_workspace *workspace, const double *question, void *answer);

/* The computation's answer of `size` bytes, computed once per workspace. */
bool ep_recall(ep_workspace *workspace, ep_computation *compute, const double question[3], void *answer,
               size_t size);

/* Frees what was remembered. */
void ep_workspace_free(ep_workspace *workspace);

#endif
