#include "recording/curves.h"

#include "base/memory.h"
#include "campaign/row_reader.h"

#include <math.h>

/* A clock matters only where the load is low, so elsewhere it is read at every so many points. */
enum { CLOCK_STRIDE = 64 };

/* A specimen under less than this share of its peak is as good as unloaded. */
#define UNLOADED 0.25

static bool take_title(ep_table *table, const ep_preview_row *rows, size_t count, size_t lines, void *context,
                       ep_error *error)
{
    ep_curves *curves = context;
    ep_title title = {rows, count, lines};
    curves->titles++;
    curves->lone_text.length = 0;
    ep_text_add_view(&curves->lone_text, ep_lone_text(title));
    bool failed = curves->lone_text.failed;
    for (size_t k = 0; k < curves->track_count; k++) {
        if (curves->count)
            curves->entries[k].length = 0;
        ep_read_title_block(table, title, curves->tracks[k].strip, &curves->entries[k]);
        failed |= curves->entries[k].failed;
    }
    return !failed || EP_NO_MEMORY(error);
}

static bool bind_columns(ep_table *table, void *context, ep_error *error)
{
    ep_curves *curves = context;
    ep_title title = ep_first_title(table);
    if (!ep_find_tracks(table, curves->request->columns, &curves->tracks, &curves->track_count, error) ||
        !ep_groups_bind(&curves->groups, curves->input, curves->request->by, error))
        return false;
    if (!(curves->entries = ep_allocate_zeros(curves->track_count, sizeof *curves->entries)))
        return EP_NO_MEMORY(error);
    table->on_title = take_title;
    table->on_title_context = curves;
    /* Some curves end sooner than others, and a strain sooner than the load. */
    table->short_row_seen |=
        curves->track_count > 1 || curves->tracks->columns[EP_DEFORMATION] + 1 == table->width;
    table->labels.first_names_rows &= curves->track_count == 1;
    return take_title(table, title.rows, title.count, title.lines, curves, error);
}

/* A long table has a specimen's dimensions in columns of their own. */
static void add_dimensions(const ep_table *table, const ep_model *formula, ep_text *entries)
{
    for (size_t i = 0, column; formula && i < formula->variable_count; i++) {
        ep_entry entry;
        const char *name = ep_variable_name(formula, i);
        if (!ep_find_entry(entries, name, &entry) && ep_table_find(table, name, &column, &(ep_error){0}))
            ep_add_entry(table,
                         (ep_entry){ep_view_of(table->columns[column].name),
                                    ep_view_of(table->columns[column].unit),
                                    ep_row_cell(&table->row, column)},
                         entries);
    }
}

static ep_curve *begin_curve(ep_curves *curves, const ep_table *table, uint32_t group, size_t track,
                             size_t follows)
{
    const ep_groups *groups = &curves->groups;
    if (!EP_RESERVE(curves->items, curves->capacity, curves->count + 1))
        return NULL;
    curves->current[group * curves->track_count + track] = curves->count;
    ep_curve *curve = &curves->items[curves->count++];
    *curve = (ep_curve){.track = &curves->tracks[track], .clock = {NAN, NAN, 0}, .follows = follows};
    ep_label own =
        ep_join(ep_group_title(groups, group).text, ", ", ep_label_of_view(curve->track->title).text);
    ep_text_add(&curve->title, *own.text ? own.text : ep_text_string(&curves->lone_text));
    ep_text_add_view(&curve->entries,
                     (ep_view){ep_text_string(&curves->entries[track]), curves->entries[track].length});
    for (size_t i = 0; groups->column_count > 1 && i < groups->column_count; i++)
        ep_add_entry(table,
                     (ep_entry){ep_view_of(groups->names[i]), ep_view_of(""),
                                ep_input_cell(curves->input, groups->columns[i])},
                     &curve->entries);
    add_dimensions(table, curves->request->area, &curve->entries);
    add_dimensions(table, curves->request->gauge, &curve->entries);
    return curve->title.failed || curve->entries.failed ? NULL : curve;
}

/* After a title, a curve goes on if its clock keeps its pace; or if it does not go back, and the load stays
   on. */
static bool goes_on(const ep_curve *curve, double value, double clock)
{
    const ep_peak *peak = &curve->peak;
    double last = ep_recent_value(peak, 0), run = curve->clock.last - curve->clock.first;
    double pace = (clock - curve->clock.last) / (double)(peak->points - curve->clock.point) /
                  (run / (double)curve->clock.point);
    if (pace > 0 && pace < 3)
        return true;
    return !(pace < 0) && fabs(last) > UNLOADED * peak->peak && fabs(value - last) < UNLOADED * peak->peak;
}

static bool is_unloaded(const ep_peak *peak, double value)
{
    return fabs(value) < UNLOADED * peak->peak || fabs(value - peak->first) < UNLOADED / 2 * peak->peak;
}

static bool begins_again(const ep_curve *curve, double value, double clock)
{
    double run = curve->clock.last - curve->clock.first;
    return curve->peak.points >= 3 && is_unloaded(&curve->peak, value) && run != 0 &&
           (curve->clock.last - clock) / run > 0.6;
}

/* NaN for a cell that is no number. */
static double read_clock(ep_table *table, size_t column)
{
    ep_number number;
    ep_error ignored;
    return column != EP_NO_COLUMN && ep_column_read(&table->columns[column], ep_row_cell(&table->row, column),
                                                    &table->marks, &number, &ignored) == EP_CELL_NUMBER
               ? number.value
               : NAN;
}

/* The curve to which the current row's value belongs; NULL when memory is short. */
static ep_curve *find_curve(ep_curves *curves, ep_table *table, uint32_t group, size_t track, double value)
{
    size_t index = curves->current[group * curves->track_count + track];
    ep_curve *curve = index < curves->count ? &curves->items[index] : NULL;
    bool has_title = curve && curve->titles != curves->titles;
    if (curve && !has_title && curve->peak.points > CLOCK_STRIDE && curve->peak.points % CLOCK_STRIDE &&
        !is_unloaded(&curve->peak, value))
        return curve;
    double clock = read_clock(table, curves->tracks[track].columns[EP_CLOCK]);
    if (!curve || (has_title ? !goes_on(curve, value, clock)
                             : !curves->request->oscillation && begins_again(curve, value, clock)))
        curve = begin_curve(curves, table, group, track, has_title ? SIZE_MAX : index);
    if (!curve)
        return NULL;
    curve->titles = curves->titles;
    if (!isnan(clock)) {
        curve->clock.first = isnan(curve->clock.first) ? clock : curve->clock.first;
        curve->clock.last = clock;
        curve->clock.point = curve->peak.points;
    }
    return curve;
}

static bool read_point(ep_curves *curves, ep_table *table, uint32_t group, size_t track, ep_error *error)
{
    const ep_recording_request *request = curves->request;
    const size_t *columns = curves->tracks[track].columns;
    double values[] = {0, NAN};
    bool complete = true;
    if (curves->track_count > 1 && ep_is_missing(ep_row_cell(&table->row, columns[EP_VALUE])))
        return true;
    if (!ep_read_numbers(table, columns, EP_COUNT(values), values, &complete, error))
        return false;
    if (!complete)
        return true;
    ep_curve *curve = find_curve(curves, table, group, track, values[EP_VALUE]);
    if (!curve)
        return EP_NO_MEMORY(error);
    size_t count = curve->peak.points;
    ep_number along = {.value = columns[EP_ALONG] == EP_NO_COLUMN ? (double)count + 1 : values[EP_ALONG]};
    ep_peak_add(&curve->peak, values[EP_VALUE], along.value, table->row.line);
    if (columns[EP_DEFORMATION] != EP_NO_COLUMN) { /* its cells end where the extensometer is taken off */
        ep_cell_status status = ep_view_among(ep_row_cell(&table->row, columns[EP_DEFORMATION]), "nan")
                                    ? EP_CELL_MISSING
                                    : ep_table_number(table, columns[EP_DEFORMATION], &along, error);
        if (status == EP_CELL_FAILED)
            return false;
        along.value = status == EP_CELL_NUMBER ? along.value : NAN;
    } else if (!request->oscillation && !request->keeps_outline) {
        return true;
    }
    if (!EP_RESERVE(curve->points, curve->capacity, count + 1))
        return EP_NO_MEMORY(error);
    curve->points[count] = (ep_point){.along = along.value, .value = values[EP_VALUE]};
    return true;
}

static bool read_row(ep_table *table, void *context, ep_error *error)
{
    ep_curves *curves = context;
    uint32_t group;
    if (!ep_groups_find(&curves->groups, table, &group, error))
        return false;
    size_t needed = (group + 1) * curves->track_count;
    if (needed > curves->current_count && !EP_RESERVE(curves->current, curves->current_capacity, needed))
        return EP_NO_MEMORY(error);
    while (curves->current_count < needed)
        curves->current[curves->current_count++] = SIZE_MAX;
    for (size_t track = 0; track < curves->track_count; track++)
        if (!read_point(curves, table, group, track, error))
            return false;
    return true;
}

bool ep_read_curves(ep_curves *curves, ep_error *error)
{
    if (!ep_input_read_table(curves->input, bind_columns, read_row, curves, error))
        return false;
    if (curves->groups.column_count)
        ep_doubt_lookalikes(&curves->groups.labels, 0, EP_SAY(A_CURVE), curves->input);
    return curves->count || EP_FAIL(error, EP_BAD_DATA, "%s: no curve", curves->input->table.source.name);
}

void ep_curves_free(ep_curves *curves)
{
    for (size_t i = 0; i < curves->count; i++) {
        ep_text_free(&curves->items[i].title);
        ep_text_free(&curves->items[i].entries);
        free(curves->items[i].points);
    }
    for (size_t k = 0; curves->entries && k < curves->track_count; k++)
        ep_text_free(&curves->entries[k]);
    ep_text_free(&curves->lone_text);
    ep_groups_free(&curves->groups);
    free(curves->entries);
    free(curves->current);
    free(curves->items);
    free(curves->tracks);
}
