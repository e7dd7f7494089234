#include "reliability/multistart.h"

#include "base/memory.h"

enum { RANDOM_RAYS = 24, SCOUTING_RAYS = 4000, MOST_SADDLES = 3 };

/* A point is negligible when its density is below this share of the nearest one's. */
#define NEGLIGIBLE 1e-6

static double reach(const ep_multistart *search)
{
    return fmin(EP_MOST_DISTANCE, sqrt(search->nearest * search->nearest - 2 * log(NEGLIGIBLE)));
}

static bool is_new(const ep_multistart *search, const double *u, double apart, bool among_critical)
{
    size_t n = search->event->space->n;
    double square = ep_dot(u, u, n);
    for (const ep_boundary_point *point = search->points; point < search->points + search->count; point++)
        if ((point->is_critical || !among_critical) &&
            square + point->distance * point->distance - 2 * ep_dot(u, point->u, n) < apart * apart &&
            sqrt(square) > point->distance - 0.01)
            return false;
    return sqrt(square) < reach(search);
}

/* When there is no room, the farthest gives way. */
static void add_point(ep_multistart *search, ep_boundary_point *point)
{
    size_t place = search->count < EP_MOST_POINTS ? search->count++ : 0;
    point->distance = ep_norm(point->u, search->event->space->n);
    for (size_t i = 0; place < search->count - 1 && i < search->count; i++)
        if (search->points[i].distance > search->points[place].distance)
            place = i;
    search->points[place] = *point;
    search->nearest = fmin(search->nearest, point->distance);
}

static ep_boundary_point point_at(const ep_multistart *search, const double *u)
{
    ep_boundary_point point = {.is_critical = false};
    memcpy(point.u, u, search->event->space->n * sizeof *u);
    return point;
}

void ep_multistart_mark(ep_multistart *search, const double *u)
{
    ep_boundary_point point = point_at(search, u);
    if (is_new(search, u, 0.7, false))
        add_point(search, &point);
}

/* False if the search found no part of the boundary. */
static bool descend_from(ep_multistart *search, const double *start, int saddles)
{
    ep_boundary_point point = point_at(search, start);
    if (search->spent > search->budget)
        return false;
    ep_descent outcome = ep_descend(search->event, search->probe, point.u, &search->spent);
    if (outcome == EP_STALLED)
        ep_multistart_mark(search, point.u);
    if (outcome != EP_ARRIVED || !is_new(search, point.u, 0.2, true))
        return outcome != EP_LOST;
    search->lacks_memory |= !ep_examine(search->event, search->probe, &point, &search->spent);
    if (point.is_critical) {
        add_point(search, &point);
        return true;
    }
    for (int side = -1; side <= 1 && point.axis_count && saddles < MOST_SADDLES; side += 2) {
        double aside[EP_MOST_VARIABLES] = {0};
        for (size_t i = 0; i < search->event->space->n; i++)
            aside[i] = point.u[i] + side * 0.5 * point.axes[0][i];
        descend_from(search, aside, saddles + 1);
    }
    ep_multistart_mark(search, point.u);
    return true;
}

void ep_multistart_from(ep_multistart *search, const double *start)
{
    descend_from(search, start, 0);
}

static double response_along(ep_multistart *search, const double *direction, double length, double *u)
{
    for (size_t i = 0; i < search->event->space->n; i++)
        u[i] = length * direction[i];
    search->spent++;
    return ep_response(search->event, search->probe, u);
}

static bool is_across(ep_multistart *search, const double *direction, double length, double *u)
{
    return (response_along(search, direction, length, u) < search->event->level) != search->origin_inside;
}

static void follow_ray(ep_multistart *search, const double *direction)
{
    double u[EP_MOST_VARIABLES] = {0}, length = 0.5;
    while (length < reach(search) && search->spent < search->budget &&
           !is_across(search, direction, length, u))
        length += fmax(0.5, length / 16);
    if (length >= reach(search) || search->spent >= search->budget)
        return;
    for (int halving = 2; halving < 12; halving++)
        if (is_across(search, direction, length - ldexp(1, -halving), u))
            length -= ldexp(1, -halving);
    response_along(search, direction, length, u);
    if (!descend_from(search, u, 0))
        ep_multistart_mark(search, u);
}

static void draw_direction(ep_multistart *search, double *direction)
{
    size_t n = search->event->space->n;
    ep_draw_normals(search->probe, direction);
    double length = ep_norm(direction, n);
    for (size_t i = 0; i < n; i++)
        direction[i] /= length;
}

static void follow_rays(ep_multistart *search)
{
    size_t n = search->event->space->n;
    for (size_t ray = 0; ray < 2 * n + (n > 1 ? RANDOM_RAYS : 0); ray++) {
        double direction[EP_MOST_VARIABLES] = {0};
        if (ray < 2 * n)
            direction[ray / 2] = ray % 2 ? -1 : 1;
        else
            draw_direction(search, direction);
        follow_ray(search, direction);
    }
}

void ep_multistart_scout(ep_multistart *search)
{
    double direction[EP_MOST_VARIABLES] = {0}, u[EP_MOST_VARIABLES] = {0};
    for (int ray = 0; ray < SCOUTING_RAYS && search->count && search->spent < search->budget; ray++) {
        draw_direction(search, direction);
        if (is_across(search, direction, 0.97 * search->nearest, u))
            follow_ray(search, direction);
    }
}

/* Finds the critical point of a variant of the model, and goes on from just beyond it in the true one. */
static void search_by_variant(ep_multistart *search, const ep_model *variant, double level,
                              const double *start)
{
    ep_space space = *search->event->space;
    ep_event event = *search->event;
    ep_probe probe = *search->probe;
    ep_boundary_point point = point_at(search, start);
    double beyond[EP_MOST_VARIABLES];
    space.model = variant;
    event.space = probe.space = &space;
    event.level = level;
    if (ep_descend(&event, &probe, point.u, &search->spent) == EP_LOST ||
        !is_new(search, point.u, 0.2, false))
        return;
    bool across = is_across(search, point.u, 1.001, beyond);
    descend_from(search, beyond, 0);
    if (across)
        ep_multistart_mark(search, point.u);
}

static bool is_choice(const ep_node *node)
{
    return node->operation == EP_MIN || node->operation == EP_MAX;
}

/* A branch that is not the least at the means may be so in the tail. In the variant, every min and max that
   `operand` leads to takes its side. */
static void search_through(ep_multistart *search, size_t operand, ep_node *nodes, bool *follows,
                           const double *start)
{
    const ep_model *model = search->event->space->model;
    ep_model variant = *model;
    variant.nodes = nodes;
    for (size_t i = 0; i < model->node_count; i++) {
        ep_node *node = &nodes[i];
        *node = model->nodes[i];
        follows[i] = i == operand || (ep_is_operation(node) && (follows[node->left] || follows[node->right]));
        if (is_choice(node) && follows[node->left] != follows[node->right])
            node->left = node->right = follows[node->left] ? node->left : node->right;
    }
    search->spent++;
    search_by_variant(search, &variant, search->event->level, start);
}

/* No slope leads to where a divisor changes its sign, or a root loses its value. */
static void search_towards_zero(ep_multistart *search, size_t operand, const double *start)
{
    ep_model variant = *search->event->space->model;
    variant.root = operand;
    variant.node_count = operand + 1;
    search_by_variant(search, &variant, 0, start);
}

static void search_by_structure(ep_multistart *search, const double *start)
{
    const ep_model *model = search->event->space->model;
    ep_node *nodes = ep_allocate(model->node_count, sizeof *nodes);
    bool *follows = ep_allocate_zeros(model->node_count, sizeof *follows);
    search->lacks_memory |= !nodes || !follows;
    for (size_t i = model->node_count; i-- > 0 && nodes && follows && search->spent < search->budget;) {
        const ep_node *node = &model->nodes[i];
        if (is_choice(node) && !is_choice(&model->nodes[node->left]))
            search_through(search, node->left, nodes, follows, start);
        if (is_choice(node) && !is_choice(&model->nodes[node->right]))
            search_through(search, node->right, nodes, follows, start);
        if (node->operation == EP_DIVIDE)
            search_towards_zero(search, node->right, start);
        if (node->operation == EP_POWER || (node->operation == EP_CALL && node->function->singular_at_zero))
            search_towards_zero(search, node->left, start);
    }
    free(nodes);
    free(follows);
}

void ep_multistart_run(ep_multistart *search)
{
    double start[EP_MOST_VARIABLES] = {0}, budget = search->budget;
    search->nearest = INFINITY;
    search->origin_inside = ep_response(search->event, search->probe, start) < search->event->level;
    /* A little aside, since a formula often has no slope at the means. */
    ep_draw_normals(search->probe, start);
    for (size_t i = 0; i < search->event->space->n; i++)
        start[i] /= 1000;
    descend_from(search, start, 0);
    search->budget = 0.4 * budget;
    search_by_structure(search, start);
    search->budget = 0.8 * budget;
    follow_rays(search);
    search->budget = budget;
}

const ep_boundary_point *ep_critical_point(const ep_multistart *search)
{
    const ep_boundary_point *best = NULL;
    for (const ep_boundary_point *point = search->points; point < search->points + search->count; point++)
        if (point->is_critical && point->distance < (best ? best->distance - 1e-6 : search->nearest + 0.1))
            best = point;
    return best;
}
