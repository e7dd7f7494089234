/* libFuzzer: any text as a model, which is then propagated, written and read again. */
#include "formula/moments.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    gsl_set_error_handler_off();
    char *text = ep_view_copy((ep_view){(const char *)bytes, size});
    ep_model model = {0};
    ep_propagation result;
    ep_error error;
    if (text && ep_model_parse(&model, text, "model", &error)) {
        for (size_t i = 0; i < model.variable_count; i++) {
            ep_symbol *symbol = &model.symbols[model.variables[i]];
            if (!symbol->has_law)
                *symbol = (ep_symbol){
                    .node = symbol->node, .has_law = true, .law = {&ep_normal, (double)i, 0.1, NAN}};
        }
        ep_space space;
        ep_text line = {0};
        ep_model again;
        if (ep_space_open(&space, &model, &error) &&
            ep_propagate(&space, &space, size % 2 ? 1 : 4, 0, &result, &error) &&
            !ep_law_is_sound(&result.fit.law))
            abort();
        ep_write_model(&model, &line);
        if (!ep_model_parse(&again, ep_text_string(&line), "line", &error))
            abort();
        ep_model_free(&again);
        ep_text_free(&line);
        ep_space_free(&space);
    }
    ep_model_free(&model);
    free(text);
    return 0;
}
