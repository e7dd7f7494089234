#include "recording/recording.h"

#include "base/memory.h"
#include "campaign/row_reader.h"
#include "recording/peak.h"
#include "recording/title_block.h"

enum { OUTLINE_STRETCHES = 300 };

typedef struct {
    const ep_recording_request *request;
    ep_recording *recording;
    size_t columns[2];
    ep_peak peak;
    ep_point *points; /* only if they are needed */
    size_t capacity;
} reader;

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    const char *names[] = {state->request->column, state->request->along};
    for (int i = 0; i < 2; i++) {
        state->columns[i] = EP_NO_COLUMN;
        if (names[i] && !ep_table_find(table, names[i], &state->columns[i], error))
            return false;
    }
    return ep_read_title_block(table, &state->recording->entries, error);
}

static bool read_point(ep_table *table, void *context, ep_error *error)
{
    reader *state = context;
    size_t count = state->peak.points;
    double values[] = {0, (double)count + 1};
    bool complete = true;
    if (!ep_read_numbers(table, state->columns, 2, values, &complete, error))
        return false;
    if (!complete)
        return true;
    ep_peak_add(&state->peak, values[0], values[1], table->row.line);
    if (!state->request->oscillation && !state->request->keeps_outline)
        return true;
    if (!EP_RESERVE(state->points, state->capacity, count + 1))
        return EP_NO_MEMORY(error);
    state->points[count] = (ep_point){.along = values[1], .value = values[0]};
    return true;
}

/* The least and the greatest of each stretch, in their order, so that no spike is lost. */
static bool take_outline(const reader *state, ep_recording *recording)
{
    const ep_point *points = state->points;
    size_t count = state->peak.points, stretch = 1 + count / OUTLINE_STRETCHES;
    recording->top = points[state->peak.index];
    recording->outline = ep_allocate(2 * (size_t)OUTLINE_STRETCHES + 2, sizeof *points);
    for (size_t from = 0; recording->outline && from < count; from += stretch) {
        size_t least = from, greatest = from;
        for (size_t i = from; i < from + stretch && i < count; i++) {
            least = points[i].value < points[least].value ? i : least;
            greatest = points[i].value > points[greatest].value ? i : greatest;
        }
        recording->outline[recording->outline_count++] = points[least < greatest ? least : greatest];
        recording->outline[recording->outline_count++] = points[least < greatest ? greatest : least];
    }
    return recording->outline != NULL;
}

static bool conclude(reader *state, ep_input *input, ep_error *error)
{
    ep_recording *recording = state->recording;
    ep_table *table = &input->table;
    const ep_recording_request *request = state->request;
    if (!state->peak.points)
        return EP_FAIL(error, EP_BAD_DATA, "%s: no curve", table->source.name);
    recording->name = strdup(input->sheet_count > 1 ? table->source.name : ep_input_name(input, input->file));
    bool kept = recording->name != NULL;
    for (int i = 0; i < 2 && state->columns[i] != EP_NO_COLUMN; i++) {
        const ep_column *column = &table->columns[state->columns[i]];
        recording->units[i] = strdup(ep_column_unit(column));
        recording->labels[i] = strdup(ep_label_with_unit(column->name, ep_column_unit(column)).text);
        kept = kept && recording->units[i] && recording->labels[i];
    }
    if (!kept || (request->keeps_outline && !take_outline(state, recording)))
        return EP_NO_MEMORY(error);
    recording->points = (double)state->peak.points;
    recording->peak = state->peak.peak;
    recording->at = state->peak.at;
    if (request->column && ep_peak_doubt(&state->peak) != EP_SAY_VERBATIM)
        ep_table_doubt(table, state->peak.line, EP_SAY_CHOSEN(ep_peak_doubt(&state->peak)));
    ep_note_move(&recording->note, &input->doubts);
    ep_note_move(&recording->note, &table->doubts);
    return !request->oscillation ||
           ep_find_oscillation(state->points, state->peak.points, &recording->oscillation, &recording->note,
                               error) ||
           ep_note_excuse(&recording->note, error);
}

static void keep_warning(void *warnings, const char *message)
{
    ep_text_add_view(warnings, (ep_view){message, strlen(message) + 1});
}

static bool read_table(ep_input *input, const ep_recording_request *request, ep_recordings *read)
{
    /* Most files have one, and there may be very many files. */
    ep_recording *items = reallocarray(read->items, read->count + 1, sizeof *items);
    if (!items)
        return EP_NO_MEMORY(&read->error);
    read->items = items;
    reader state = {.request = request, .recording = &read->items[read->count++]};
    *state.recording = (ep_recording){0};
    bool done = ep_input_read_table(input, bind_columns, read_point, &state, &read->error) &&
                conclude(&state, input, &read->error);
    free(state.points);
    return done;
}

void ep_read_recordings(const ep_input *input, size_t file, const ep_recording_request *request,
                        ep_recordings *read)
{
    ep_reporter reporter = {.say = keep_warning, .context = &read->warnings};
    ep_input own = {.paths = input->path_count ? &input->paths[file] : NULL,
                    .path_count = input->path_count > 0,
                    .options = input->options,
                    .reporter = &reporter};
    own.options.expected_name = request->column;
    own.options.wants_curve = true;
    do
        read->failed = !read_table(&own, request, read);
    while (!read->failed && ep_input_advance(&own));
    ep_input_close(&own);
}

void ep_recordings_free(ep_recordings *read)
{
    for (size_t i = 0; i < read->count; i++) {
        ep_recording *recording = &read->items[i];
        void *blocks[] = {recording->name,     recording->labels[0], recording->labels[1],
                          recording->units[0], recording->units[1],  recording->outline};
        for (size_t k = 0; k < EP_COUNT(blocks); k++)
            free(blocks[k]);
        ep_text_free(&recording->entries);
    }
    free(read->items);
    ep_text_free(&read->warnings);
}
