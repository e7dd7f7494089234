#include "recording/recording.h"

#include "base/memory.h"
#include "recording/curves.h"
#include "recording/properties.h"

#include <math.h>

enum { OUTLINE_STRETCHES = 300 };

/* After a clock began again, a rise of less than this share of the peak before is the machine's return, not a
   specimen. */
#define RETURN_STROKE 0.02

/* The least and the greatest of each stretch, in their order, so that no spike is lost. */
static bool take_outline(const ep_point *points, size_t count, ep_outline *outline)
{
    size_t stretch = 1 + count / OUTLINE_STRETCHES;
    outline->points = ep_allocate(2 * (size_t)OUTLINE_STRETCHES + 2, sizeof *points);
    for (size_t from = 0; outline->points && from < count; from += stretch) {
        size_t least = from, greatest = from;
        for (size_t i = from; i < from + stretch && i < count; i++) {
            if (isnan(points[i].along))
                continue;
            least = points[i].value < points[least].value || isnan(points[least].along) ? i : least;
            greatest =
                points[i].value > points[greatest].value || isnan(points[greatest].along) ? i : greatest;
        }
        outline->points[outline->count++] = points[least < greatest ? least : greatest];
        outline->points[outline->count++] = points[least < greatest ? greatest : least];
    }
    return outline->points != NULL;
}

static bool take_outlines(const ep_curve *curve, bool has_strain, ep_recording *recording)
{
    const ep_tensile *tensile = &recording->tensile;
    const ep_point *points = curve->points;
    size_t count = curve->peak.points, elastic = 0;
    recording->top = points[curve->peak.index];
    if (has_strain && tensile->line.modulus > 0) {
        recording->window[0] = points[tensile->line.first];
        recording->window[1] = points[tensile->line.last];
        double reach = isnan(tensile->proof.along) ? 3 * recording->strength / tensile->line.modulus
                                                   : 2 * tensile->proof.along;
        for (bool past = false; elastic < count && !past; elastic++)
            past = points[elastic].along > reach;
    }
    return take_outline(points, count, &recording->whole) &&
           take_outline(points, elastic, &recording->elastic);
}

static bool take_names(const ep_curves *curves, const ep_curve *curve, ep_recording *recording)
{
    const ep_input *input = curves->input;
    const ep_table *table = &input->table;
    recording->name = strdup(input->sheet_count > 1 ? table->source.name : ep_input_name(input, input->file));
    bool kept = recording->name != NULL;
    for (int role = 0; role < EP_CLOCK; role++) {
        if (curve->track->columns[role] == EP_NO_COLUMN)
            continue;
        /* A later track may leave its names and units to the first. */
        const ep_column *column = &table->columns[curve->track->columns[role]],
                        *first = &table->columns[curves->tracks->columns[role]];
        const char *unit = ep_column_unit(*ep_column_unit(column) ? column : first);
        recording->units[role] = strdup(unit);
        recording->labels[role] = strdup(ep_label_with_unit(first->name, unit).text);
        kept = kept && recording->units[role] && recording->labels[role];
    }
    return kept;
}

static void doubt_peak(const ep_curves *curves, const ep_curve *curve, ep_recording *recording)
{
    ep_table *table = &curves->input->table;
    ep_phrase doubt = ep_peak_doubt(&curve->peak);
    if (doubt == EP_SAY_VERBATIM && !curves->request->oscillation)
        doubt = ep_strength_doubt(&curve->peak, curve->track->columns[EP_CLOCK] != EP_NO_COLUMN);
    if (curves->request->columns[EP_VALUE] && doubt != EP_SAY_VERBATIM)
        ep_table_doubt(table, curve->peak.line, EP_SAY_CHOSEN(doubt));
    recording->note = curves->input->doubts;
    ep_note_move(&recording->note, &table->doubts);
    if (curve->follows != SIZE_MAX)
        EP_NOTE(&recording->note, CLOCK_BEGINS_AGAIN);
}

static bool conclude(const ep_curves *curves, ep_curve *curve, ep_recording *recording, ep_error *error)
{
    const ep_recording_request *request = curves->request;
    bool has_strain = request->columns[EP_DEFORMATION] != NULL;
    *recording = (ep_recording){.entries = curve->entries,
                                .points = (double)curve->peak.points,
                                .peak = curve->peak.peak,
                                .at = curve->peak.at};
    curve->entries = (ep_text){0};
    if (!take_names(curves, curve, recording))
        return EP_NO_MEMORY(error);
    doubt_peak(curves, curve, recording);
    const ep_note said = recording->note;
    if ((request->area || has_strain) &&
        !ep_find_properties(recording, request, curve->points, curve->peak.points, error)) {
        ep_prefix_error(error, "%s", recording->name);
        return false;
    }
    ep_note grave = ep_note_select(&recording->note, EP_GRAVE, &said);
    if (!ep_note_is_empty(&grave))
        ep_table_tell(&curves->input->table, curves->input->reporter, 0, ep_note_in_english(&grave).text);
    if (request->keeps_outline && !take_outlines(curve, has_strain, recording))
        return EP_NO_MEMORY(error);
    return !request->oscillation ||
           ep_find_oscillation(curve->points, curve->peak.points, &recording->oscillation, &recording->note,
                               error) ||
           ep_note_excuse(&recording->note, error);
}

/* Titles serve only if they tell the curves apart. */
static bool give_titles(const ep_curves *curves, const size_t *kept, ep_recording *recordings, size_t count)
{
    ep_dictionary titles = {0};
    bool given = true;
    for (size_t i = 0; given && i < count; i++)
        given = ep_dictionary_add(&titles, ep_view_of(ep_text_string(&curves->items[kept[i]].title)),
                                  &(uint32_t){0});
    for (size_t i = 0; given && i < count; i++) {
        const char *own = ep_text_string(&curves->items[kept[i]].title);
        ep_label number = ep_label_of("%zu", i + 1);
        recordings[i].title = strdup(titles.count == count && *own
                                         ? own
                                         : ep_join(titles.count > 1 ? own : "", ", ", number.text).text);
        given = recordings[i].title != NULL;
    }
    ep_dictionary_free(&titles);
    return given;
}

static bool take_curves(const ep_curves *curves, ep_recordings *read, ep_error *error)
{
    size_t first = read->count, *kept = ep_allocate(curves->count, sizeof *kept);
    /* Most files have one, and there may be very many files. */
    ep_recording *items = reallocarray(read->items, first + curves->count, sizeof *items);
    read->items = items ? items : read->items;
    bool done = (kept && items) || EP_NO_MEMORY(error);
    for (size_t i = 0; done && i < curves->count; i++) {
        ep_curve *curve = &curves->items[i];
        if (curve->follows != SIZE_MAX && curve->peak.peak - fabs(curve->peak.first) <
                                              RETURN_STROKE * curves->items[curve->follows].peak.peak) {
            read->items[read->count - 1].points +=
                kept[read->count - first - 1] == curve->follows ? (double)curve->peak.points : 0;
            curve->peak.peak = curves->items[curve->follows].peak.peak; /* for one that follows it in turn */
            continue;
        }
        kept[read->count - first] = i;
        done = conclude(curves, curve, &read->items[read->count++], error);
    }
    if (done && (read->count > first + 1 || curves->request->by.count))
        done = give_titles(curves, kept, read->items + first, read->count - first) || EP_NO_MEMORY(error);
    free(kept);
    return done;
}

static void keep_warning(void *warnings, const char *message)
{
    ep_text_add_view(warnings, (ep_view){message, strlen(message) + 1});
}

static bool read_table(ep_input *input, const ep_recording_request *request, ep_recordings *read)
{
    ep_curves curves = {.request = request, .input = input};
    bool done = ep_read_curves(&curves, &read->error) && take_curves(&curves, read, &read->error);
    input->doubts = (ep_note){0};
    ep_curves_free(&curves);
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
    own.options.expected_name = request->columns[EP_VALUE];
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
        for (int role = 0; role < EP_CLOCK; role++) {
            free(recording->labels[role]);
            free(recording->units[role]);
        }
        free(recording->name);
        free(recording->title);
        free(recording->whole.points);
        free(recording->elastic.points);
        ep_text_free(&recording->entries);
    }
    free(read->items);
    ep_text_free(&read->warnings);
}
