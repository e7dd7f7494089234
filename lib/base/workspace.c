#include "base/workspace.h"

#include "base/memory.h"

typedef struct {
    uintptr_t function;
    double question[3];
} memo_key;

static ep_view key_for(memo_key *key, uintptr_t function, const double question[3])
{
    memset(key, 0, sizeof *key);
    key->function = function;
    memcpy(key->question, question, sizeof key->question);
    return (ep_view){(const char *)key, sizeof *key};
}

static bool look_up(const ep_workspace *workspace, ep_view key, void *answer, size_t size)
{
    uint32_t number;
    if (!ep_dictionary_find(&workspace->questions, key, &number))
        return false;
    memcpy(answer, workspace->answers.bytes + workspace->starts[number], size);
    return true;
}

/* Without memory to keep it, the answer is only computed again. */
static void keep(ep_workspace *workspace, ep_view key, const void *answer, size_t size)
{
    uint32_t number;
    size_t start = workspace->answers.length;
    ep_text_add_view(&workspace->answers, (ep_view){answer, size});
    if (!workspace->answers.failed &&
        EP_RESERVE(workspace->starts, workspace->capacity, workspace->questions.count + 1) &&
        ep_dictionary_add(&workspace->questions, key, &number))
        workspace->starts[number] = start;
}

double ep_remembered(ep_workspace *workspace, ep_constant *constant, double n, double first, double second)
{
    memo_key bytes;
    ep_view key = key_for(&bytes, (uintptr_t)constant, (const double[]){n, first, second});
    double answer;
    if (look_up(workspace, key, &answer, sizeof answer))
        return answer;
    answer = constant(n, first, second);
    keep(workspace, key, &answer, sizeof answer);
    return answer;
}

bool ep_recall(ep_workspace *workspace, ep_oracle *oracle, const double question[3], void *answer,
               size_t size)
{
    memo_key bytes;
    ep_view key = key_for(&bytes, (uintptr_t)oracle, question);
    if (look_up(workspace, key, answer, size))
        return true;
    if (!oracle(workspace, question, answer))
        return false;
    keep(workspace, key, answer, size);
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
