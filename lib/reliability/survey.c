#include "reliability/survey.h"

#include "base/memory.h"

enum { RANDOM_RAYS = 24, MOST_SADDLES = 3, FARTHEST = 37 };

/* A point is negligible when its density is below this share of the nearest one's. */
#define NEGLIGIBLE 1e-6

static double reach(const ep_survey *survey)
{
    return fmin(FARTHEST, sqrt(survey->nearest * survey->nearest - 2 * log(NEGLIGIBLE)));
}

static bool is_new(const ep_survey *survey, const double *u, double apart, bool among_critical)
{
    size_t n = survey->event->space->n;
    double square = ep_dot(u, u, n);
    for (const ep_edge_point *point = survey->points; point < survey->points + survey->count; point++)
        if ((point->is_critical || !among_critical) &&
            square + point->distance * point->distance - 2 * ep_dot(u, point->u, n) < apart * apart &&
            sqrt(square) > point->distance - 0.01)
            return false;
    return sqrt(square) < reach(survey);
}

/* When there is no room, the farthest gives way. */
static void add_point(ep_survey *survey, ep_edge_point *point)
{
    size_t place = survey->count < EP_MOST_POINTS ? survey->count++ : 0;
    point->distance = sqrt(ep_dot(point->u, point->u, survey->event->space->n));
    for (size_t i = 0; place < survey->count - 1 && i < survey->count; i++)
        if (survey->points[i].distance > survey->points[place].distance)
            place = i;
    survey->points[place] = *point;
    survey->nearest = fmin(survey->nearest, point->distance);
}

static ep_edge_point point_at(const ep_survey *survey, const double *u)
{
    ep_edge_point point = {.is_critical = false};
    memcpy(point.u, u, survey->event->space->n * sizeof *u);
    return point;
}

void ep_survey_mark(ep_survey *survey, const double *u)
{
    ep_edge_point point = point_at(survey, u);
    if (is_new(survey, u, 0.7, false))
        add_point(survey, &point);
}

/* False if the search found no part of the edge. */
static bool search(ep_survey *survey, const double *start, int saddles)
{
    ep_edge_point point = point_at(survey, start);
    if (survey->spent > survey->budget)
        return false;
    ep_descent outcome = ep_descend(survey->event, survey->probe, point.u, &survey->spent);
    if (outcome == EP_STALLED)
        ep_survey_mark(survey, point.u);
    if (outcome != EP_ARRIVED || !is_new(survey, point.u, 0.2, true))
        return outcome != EP_LOST;
    survey->lacks_memory |= !ep_examine(survey->event, survey->probe, &point, &survey->spent);
    if (point.is_critical) {
        add_point(survey, &point);
        return true;
    }
    for (int side = -1; side <= 1 && point.axis_count && saddles < MOST_SADDLES; side += 2) {
        double aside[EP_MOST_VARIABLES] = {0};
        for (size_t i = 0; i < survey->event->space->n; i++)
            aside[i] = point.u[i] + side * 0.5 * point.axes[0][i];
        search(survey, aside, saddles + 1);
    }
    ep_survey_mark(survey, point.u);
    return true;
}

void ep_survey_from(ep_survey *survey, const double *start)
{
    search(survey, start, 0);
}

static double response_along(ep_survey *survey, const double *direction, double length, double *u)
{
    for (size_t i = 0; i < survey->event->space->n; i++)
        u[i] = length * direction[i];
    survey->spent++;
    return ep_response(survey->event, survey->probe, u);
}

static bool is_across(ep_survey *survey, const double *direction, double length, double *u)
{
    return (response_along(survey, direction, length, u) < survey->event->level) != survey->origin_inside;
}

static void follow_ray(ep_survey *survey, const double *direction)
{
    double u[EP_MOST_VARIABLES] = {0}, length = 0.5;
    while (length < reach(survey) && survey->spent < survey->budget &&
           !is_across(survey, direction, length, u))
        length += fmax(0.5, length / 16);
    if (length >= reach(survey) || survey->spent >= survey->budget)
        return;
    for (int halving = 2; halving < 12; halving++)
        if (is_across(survey, direction, length - ldexp(1, -halving), u))
            length -= ldexp(1, -halving);
    response_along(survey, direction, length, u);
    if (!search(survey, u, 0))
        ep_survey_mark(survey, u);
}

static void follow_rays(ep_survey *survey, gsl_rng *generator)
{
    size_t n = survey->event->space->n;
    for (size_t ray = 0; ray < 2 * n + (n > 1 ? RANDOM_RAYS : 0); ray++) {
        double direction[EP_MOST_VARIABLES] = {0};
        if (ray < 2 * n)
            direction[ray / 2] = ray % 2 ? -1 : 1;
        else
            ep_draw_normals(generator, n, direction);
        double length = sqrt(ep_dot(direction, direction, n));
        for (size_t i = 0; i < n; i++)
            direction[i] /= length;
        follow_ray(survey, direction);
    }
}

/* Finds the critical point of a variant of the model, and goes on from just beyond it in the true one. */
static void search_by_variant(ep_survey *survey, const ep_model *variant, double level, const double *start)
{
    ep_space space = *survey->event->space;
    ep_event event = *survey->event;
    ep_probe probe = *survey->probe;
    ep_edge_point point = point_at(survey, start);
    double beyond[EP_MOST_VARIABLES];
    space.model = variant;
    event.space = probe.space = &space;
    event.level = level;
    if (ep_descend(&event, &probe, point.u, &survey->spent) == EP_LOST ||
        !is_new(survey, point.u, 0.2, false))
        return;
    bool across = is_across(survey, point.u, 1.001, beyond);
    search(survey, beyond, 0);
    if (across)
        ep_survey_mark(survey, point.u);
}

static bool is_choice(const ep_node *node)
{
    return node->operation == EP_MIN || node->operation == EP_MAX;
}

/* A branch that is not the least at the means may be so in the tail. In the variant, every min and max that
   `operand` leads to takes its side. */
static void search_through(ep_survey *survey, size_t operand, ep_node *nodes, bool *follows,
                           const double *start)
{
    const ep_model *model = survey->event->space->model;
    ep_model variant = *model;
    variant.nodes = nodes;
    for (size_t i = 0; i < model->node_count; i++) {
        ep_node *node = &nodes[i];
        *node = model->nodes[i];
        follows[i] = i == operand || (ep_is_operation(node) && (follows[node->left] || follows[node->right]));
        if (is_choice(node) && follows[node->left] != follows[node->right])
            node->left = node->right = follows[node->left] ? node->left : node->right;
    }
    survey->spent++;
    search_by_variant(survey, &variant, survey->event->level, start);
}

/* No slope leads to where a divisor changes its sign, or a root loses its value. */
static void search_towards_zero(ep_survey *survey, size_t operand, const double *start)
{
    ep_model variant = *survey->event->space->model;
    variant.root = operand;
    variant.node_count = operand + 1;
    search_by_variant(survey, &variant, 0, start);
}

static void search_by_structure(ep_survey *survey, const double *start)
{
    const ep_model *model = survey->event->space->model;
    ep_node *nodes = ep_allocate(model->node_count, sizeof *nodes);
    bool *follows = ep_allocate_zeros(model->node_count, sizeof *follows);
    survey->lacks_memory |= !nodes || !follows;
    for (size_t i = model->node_count; i-- > 0 && nodes && follows && survey->spent < survey->budget;) {
        const ep_node *node = &model->nodes[i];
        if (is_choice(node) && !is_choice(&model->nodes[node->left]))
            search_through(survey, node->left, nodes, follows, start);
        if (is_choice(node) && !is_choice(&model->nodes[node->right]))
            search_through(survey, node->right, nodes, follows, start);
        if (node->operation == EP_DIVIDE)
            search_towards_zero(survey, node->right, start);
        if (node->operation == EP_POWER || (node->operation == EP_CALL && node->function->singular_at_zero))
            search_towards_zero(survey, node->left, start);
    }
    free(nodes);
    free(follows);
}

void ep_survey_event(ep_survey *survey, gsl_rng *generator)
{
    double start[EP_MOST_VARIABLES] = {0}, budget = survey->budget;
    survey->nearest = INFINITY;
    survey->origin_inside = ep_response(survey->event, survey->probe, start) < survey->event->level;
    /* A little aside, since a formula often has no slope at the means. */
    ep_draw_normals(generator, survey->event->space->n, start);
    for (size_t i = 0; i < survey->event->space->n; i++)
        start[i] /= 1000;
    search(survey, start, 0);
    survey->budget = 0.4 * budget;
    search_by_structure(survey, start);
    survey->budget = 0.8 * budget;
    follow_rays(survey, generator);
    survey->budget = budget;
}

const ep_edge_point *ep_critical_point(const ep_survey *survey)
{
    const ep_edge_point *best = NULL;
    for (const ep_edge_point *point = survey->points; point < survey->points + survey->count; point++)
        if (point->is_critical && point->distance < (best ? best->distance - 1e-6 : survey->nearest + 0.1))
            best = point;
    return best;
}
