/* libFuzzer: any text as a model, which is then propagated. */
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
                *symbol = (ep_symbol){symbol->node, true, {&ep_normal, (double)i, 0.1, NAN}};
        }
        if (ep_propagate(&model, size % 2 ? 1 : 4, &result, &error) &&
            !(isfinite(result.fit.mean) && result.fit.sd > 0))
            abort();
    }
    ep_model_free(&model);
    free(text);
    return 0;
}
