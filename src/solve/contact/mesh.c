#include "solve/contact/mesh.h"

#include <stdbool.h>
#include <stddef.h>

#include "core/maths.h"

#define ZONE_SHARE 0.3     /* of the way from a corner to its nearest neighbour that is graded */
#define LAYER_RATIO 2.5    /* of t, from one end of a graded element to the other */
#define MARCHING_STEP 0.05 /* of an element, when measuring a side in elements */
#define FAR_AWAY 1e6
enum {
    FAR_POWER = 6
}; /* displacement there grows as the logarithm, for which any high power does */

typedef struct {
    cm_side_kind kind;
    double complex anchor, direction;
    int power;
} ray;

static void add_element(cm_mesh *mesh, const ray *on, double from, double to)
{
    if (mesh->elements)
        mesh->elements[mesh->count] = (cm_element){.anchor = on->anchor,
                                                   .direction = on->direction,
                                                   .from = from,
                                                   .to = to,
                                                   .power = on->power,
                                                   .kind = on->kind,
                                                   .region = mesh->region};
    mesh->count++;
}

/* Elements between two distances from the anchor, in a progression that is gentle at the `rim`,
 * where the field still has every power of distance in it, and steepens towards the `extreme`. */
static void add_layers(cm_mesh *mesh, const ray *on, double rim, double extreme, bool from_rim)
{
    double first = pow(rim, 1.0 / on->power);
    double growth = log(extreme / rim) / on->power;
    int count = (int)ceil(mesh->density * fabs(growth) / log(LAYER_RATIO));
    for (int i = 0; i < count; i++) {
        double ends[2];
        for (int end = 0; end < 2; end++) {
            double share = (double)(from_rim ? i + end : count - i - end) / count;
            ends[end] = first * exp(growth * share * (1 + 2 * share) / 3);
        }
        add_element(mesh, on, ends[0], ends[1]);
    }
}

static const cm_corner *corner_at(const cm_mesh *mesh, double complex point)
{
    for (int i = 0; i < mesh->corner_count; i++)
        if (mesh->corners[i].at == point)
            return &mesh->corners[i];
    return NULL;
}

/* The distance to the nearest corner other than the point itself, or `limit` if that is less. */
static double clearance(const cm_mesh *mesh, double complex point, double limit)
{
    for (int i = 0; i < mesh->corner_count; i++)
        if (mesh->corners[i].at != point)
            limit = fmin(limit, cabs(mesh->corners[i].at - point));
    return limit;
}

static double graded_zone(const cm_mesh *mesh, const cm_corner *corner)
{
    return corner ? ZONE_SHARE * clearance(mesh, corner->at, 1) : 0;
}

double cm_mesh_innermost(const cm_mesh *mesh, const cm_corner *corner)
{
    return graded_zone(mesh, corner) * corner->depth / pow(mesh->density, 2 * corner->power);
}

/* Walks from `start` towards `*end`, and stops there or after `elements` elements of the size that
 * suits each place. Returns the elements passed, and leaves in `*end` where it stopped. */
static double march(const cm_mesh *mesh, const ray *on, double longest, double start, double *end,
                    double elements)
{
    double passed = 0;
    while (passed < elements && start < *end) {
        double size = clearance(mesh, on->anchor + on->direction * start, longest) / mesh->density;
        double step = fmin(MARCHING_STEP, fmin(elements - passed, (*end - start) / size));
        start += step * size;
        passed += step;
    }
    *end = start;
    return passed;
}

static void add_plain_elements(cm_mesh *mesh, const ray *on, double longest, double start,
                               double end)
{
    double stop = end;
    double total = march(mesh, on, longest, start, &stop, INFINITY);
    int count = (int)ceil(total * 0.999); /* rounding must not add an element */
    for (int i = 1; i <= count; i++) {
        stop = end;
        if (i < count)
            march(mesh, on, longest, start, &stop, total / count);
        ray own = {on->kind, on->anchor + on->direction * start, on->direction, 1};
        add_element(mesh, &own, 0, stop - start);
        start = stop;
    }
}

void cm_mesh_add_side(cm_mesh *mesh, cm_side_kind kind, double complex start, double complex end,
                      double longest)
{
    double length = cabs(end - start);
    double complex direction = (end - start) / length;
    const cm_corner *first = corner_at(mesh, start);
    const cm_corner *last = corner_at(mesh, end);

    if (first) {
        ray out = {kind, start, direction, first->power};
        double innermost = cm_mesh_innermost(mesh, first);
        add_element(mesh, &out, 0, pow(innermost, 1.0 / out.power));
        add_layers(mesh, &out, graded_zone(mesh, first), innermost, false);
    }
    add_plain_elements(mesh, &(ray){kind, start, direction, 1}, longest, graded_zone(mesh, first),
                       length - graded_zone(mesh, last));
    if (last) {
        ray back = {kind, end, -direction, last->power};
        double innermost = cm_mesh_innermost(mesh, last);
        add_layers(mesh, &back, graded_zone(mesh, last), innermost, true);
        add_element(mesh, &back, pow(innermost, 1.0 / back.power), 0);
    }
}

void cm_mesh_close_half_plane(cm_mesh *mesh, double complex left, double complex right)
{
    double near = creal(right - left) / 2;
    double far = near * FAR_AWAY;
    double complex apex = I * far;
    add_layers(mesh, &(ray){CM_SIDE_FREE, right - near, 1, FAR_POWER}, near, far, true);
    cm_mesh_add_side(mesh, CM_SIDE_CLAMPED, right - near + far, apex, 2 * far);
    cm_mesh_add_side(mesh, CM_SIDE_CLAMPED, apex, left + near - far, 2 * far);
    add_layers(mesh, &(ray){CM_SIDE_FREE, left + near, -1, FAR_POWER}, near, far, false);
}

static double complex middle(const cm_element *element)
{
    return cm_position(cm_element_place(element, 0.5));
}

void cm_mesh_bond_joints(cm_mesh *mesh)
{
    for (int i = 0; mesh->elements && i < mesh->count; i++) {
        cm_element *element = &mesh->elements[i];
        double nearest = INFINITY;
        for (int j = 0; element->kind == CM_SIDE_JOINT && j < mesh->count; j++) {
            double distance = cabs(middle(&mesh->elements[j]) - middle(element));
            if (j != i && distance < nearest) {
                nearest = distance;
                element->twin = j;
            }
        }
    }
}
