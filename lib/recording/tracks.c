#include "recording/tracks.h"

#include "base/memory.h"

#define TIMES                                                                                                \
    "t|time|test time|total time|elapsed time|temps|zeit|prufzeit|laufzeit|tiempo|no|no.|point|index"
#define TRAVELS                                                                                              \
    "travel|extension|displacement|crosshead|stroke|position|traverse|deplacement|course|weg|strain|"        \
    "dehnung|elongation"

/* Without its unit, and without the ".1" by which pandas tells equal names apart. */
static ep_view bare_name(const ep_column *column)
{
    ep_view name = ep_view_of(column->name), unit;
    const char *point = memrchr(name.start, '.', name.length);
    if (point && point[1] && !point[1 + strspn(point + 1, "0123456789")])
        name.length = (size_t)(point - name.start);
    return ep_split_unit(name, &unit);
}

/* The same quantity in another unit is no other curve. */
static bool is_twin(const ep_column *one, const ep_column *other)
{
    ep_view a = ep_view_of(one->unit), b = ep_view_of(other->unit);
    return one->named && other->named && ep_same_folded(bare_name(one), bare_name(other)) &&
           (ep_same_unit(a, b) || (!a.length && ep_is_unit(b)) || (!b.length && ep_is_unit(a)));
}

/* Where only the first curve's columns have names, the others' follow at that period; else 0. */
static size_t unnamed_period(const ep_table *table)
{
    size_t period = table->layout.header ? table->layout.header->row.count : 0;
    for (size_t i = period; i < table->width; i++)
        if (!ep_column_is_numeric(&table->columns[i]))
            return 0;
    return period > 1 && period < table->width && table->width % period == 0 ? period : 0;
}

/* Lists a column and its twins. */
static size_t list_twins(const ep_table *table, size_t column, size_t *twins)
{
    size_t count = 0, period = unnamed_period(table);
    for (size_t i = 0; i < table->width; i++)
        if (i == column ||
            (period ? column < period && i % period == column
                    : is_twin(&table->columns[column], &table->columns[i]) && table->columns[i].seen.numbers))
            twins[count++] = i;
    return count;
}

/* A name may bring the unit that its column lacks. A number means that column alone. */
static bool find_twins(const ep_table *table, const char *name, size_t *twins, size_t *count, ep_error *error)
{
    ep_view unit;
    ep_label bare = ep_label_of_view(ep_split_unit(ep_view_of(name), &unit));
    size_t column;
    bool found = ep_table_find(table, name, &column, error), alike = true;
    if (!found && unit.length && ep_table_find(table, bare.text, &column, &(ep_error){0}))
        found = !ep_is_unit(ep_view_of(table->columns[column].unit)) ||
                ep_same_unit(unit, ep_view_of(table->columns[column].unit));
    for (size_t i = table->width, later = EP_NO_COLUMN; !found && i-- > 0;)
        if (ep_answers_to(ep_view_of(table->columns[i].name), ep_view_of(name))) {
            alike &= later == EP_NO_COLUMN || is_twin(&table->columns[i], &table->columns[later]);
            column = later = i;
        } else if (i == 0 && later == EP_NO_COLUMN) {
            return false;
        }
    if (!alike)
        return false;
    twins[0] = column;
    *count = bare.text[strspn(bare.text, "0123456789")] ? list_twins(table, column, twins) : 1;
    return true;
}

static size_t find_clock(const ep_table *table, const ep_track *track)
{
    size_t first = track->strip.first, end = track->strip.width ? first + track->strip.width : table->width,
           travel = EP_NO_COLUMN;
    for (size_t i = first; i < end && i < table->width; i++) {
        const ep_column *column = &table->columns[i];
        if (i == track->columns[EP_VALUE] || !ep_column_is_numeric(column))
            continue;
        if (ep_view_among(ep_view_of(ep_fold(bare_name(column)).text), TIMES) ||
            ep_view_among(ep_view_of(column->unit), "s|sec"))
            return i;
        travel = travel == EP_NO_COLUMN && ep_mentions(column->name, TRAVELS) ? i : travel;
    }
    size_t own = track->columns[track->columns[EP_ALONG] != EP_NO_COLUMN ? EP_ALONG : EP_DEFORMATION];
    return own != EP_NO_COLUMN ? own : travel;
}

static void place_strip(const ep_table *table, ep_track *track, size_t first_column, size_t period)
{
    const ep_preview_row *names = table->layout.more_names;
    size_t column = track->columns[EP_VALUE];
    track->strip = (ep_strip){column - first_column % period, period};
    for (size_t i = 0; names && i < 2 * period - 1 && !track->title.length; i++)
        if (i >= period || i <= column) /* to the left, then to the right */
            track->title = ep_row_cell(&names->row, i < period ? column - i : column + i + 1 - period);
}

static bool fill_tracks(const ep_table *table, const char *const names[EP_CLOCK], size_t *twins,
                        ep_track *tracks, size_t *count, ep_error *error)
{
    for (int role = 0; role < EP_CLOCK; role++) {
        size_t found = 1;
        twins[0] = EP_NO_COLUMN;
        if (names[role] && !find_twins(table, names[role], twins, &found, error))
            return false;
        *count = role == EP_VALUE ? found : *count;
        if (found != *count && found > 1)
            return EP_FAIL(error, EP_BAD_CALL, "%s: '%s' names %zu columns, for %zu curve%s; give its number",
                           table->source.name, names[role], found, *count, *count == 1 ? "" : "s");
        for (size_t k = 0; k < *count; k++)
            tracks[k].columns[role] = twins[found > 1 ? k : 0];
    }
    return true;
}

bool ep_find_tracks(const ep_table *table, const char *const names[EP_CLOCK], ep_track **tracks,
                    size_t *count, ep_error *error)
{
    size_t *twins = ep_allocate(table->width + 1, sizeof *twins);
    ep_track *all = *tracks = ep_allocate_zeros(table->width + 1, sizeof *all);
    *count = 0;
    bool found = twins && all ? fill_tracks(table, names, twins, all, count, error) : EP_NO_MEMORY(error);
    for (size_t k = 0; found && k < *count; k++) {
        all[k].title = ep_view_of("");
        if (*count > 1)
            place_strip(table, &all[k], all[0].columns[EP_VALUE],
                        all[1].columns[EP_VALUE] - all[0].columns[EP_VALUE]);
        all[k].columns[EP_CLOCK] = find_clock(table, &all[k]);
    }
    free(twins);
    return found;
}
