#include "base/workspace.h"

#include "base/memory.h"

/* Its bytes are the key of an answer, so it must have no padding. */
typedef struct {
    uint64_t function;  // cppcheck-suppress unusedStructMember
    double question[3]; // cppcheck-suppress unusedStructMember
} memo_key;

static bool look_up(const ep_workspace *workspace, const memo_key *key, void *answer, size_t size)
{
    uint32_t number;
    if (!ep_dictionary_find(&workspace->questions, (ep_view){(const char *)key, sizeof *key}, &number))
        return false;
    memcpy(answer, workspace->answers.bytes + workspace->starts[number], size);
    return true;
}

/* Without memory to keep it, the answer is only computed again. */
static void keep(ep_workspace *workspace, const memo_key *key, const void *answer, size_t size)
{
    uint32_t number;
    size_t start = workspace->answers.length;
    ep_text_add_view(&workspace->answers, (ep_view){answer, size});
    if (!workspace->answers.failed &&
        EP_RESERVE(workspace->starts, workspace->capacity, workspace->questions.count + 1) &&
        ep_dictionary_add(&workspace->questions, (ep_view){(const char *)key, sizeof *key}, &number))
        workspace->starts[number] = start;
}

double ep_remembered(ep_workspace *workspace, ep_constant *constant, double n, double first, double second)
{
    memo_key key = {(uintptr_t)constant, {n, first, second}};
    double answer;
    if (look_up(workspace, &key, &answer, sizeof answer))
        return answer;
    answer = constant(n, first, second);
    keep(workspace, &key, &answer, sizeof answer);
    return answer;
}

bool ep_recall(ep_workspace *workspace, ep_computation *compute, const double question[3], void *answer,
               size_t size)
{
    memo_key key = {(uintptr_t)compute, {question[0], question[1], question[2]}};
    if (look_up(workspace, &key, answer, size))
        return true;
    if (!compute(workspace, question, answer))
        return false;
    keep(workspace, &key, answer, size);
    return true;
}

void ep_workspace_free(ep_workspace *workspace)
{
    ep_dictionary_free(&workspace->questions);
    ep_text_free(&workspace->answers);
    free(workspace->starts);
    workspace->starts = NULL;
    workspace->capacity = 0;
}
