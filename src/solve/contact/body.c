/* Along a chip that lies flat on the tool, stress dies away by a factor of about ten in each chip
 * thickness. The tilt is decided by what is left of it at the far end of the contact, which in one
 * region would drown in the error made near the edge. So a long contact is cut into short regions,
 * each of which errs only in proportion to its own stress. */
#include "solve/contact/body.h"

#include "core/maths.h"

#define FREE_CHIP 2.5    /* kept beyond the last load; the stress there has fallen to 3e-5 */
#define JOINT_MARGIN 1.0 /* from a joint to the nearest corner */
#define LONGEST_REGION 3.0
#define LONGEST_ELEMENT 0.75 /* along the chip */
#define JOINT_ELEMENT 0.5    /* with only one across a joint, long contacts converge erratically */

/* Where the chip becomes a strip with two sides. */
static double strip_start(const cm_body *body)
{
    return fmax(0, cm_dot(body->root, body->along));
}

cm_body cm_body_of(double thickening, double length, double rake)
{
    double uncut = 1 / thickening;
    cm_body body = {.along = sind(rake) - I * cosd(rake),
                    .root = (uncut * sind(rake) - 1) / cosd(rake) - I * uncut,
                    .length = length};
    body.tip = fmax(length, strip_start(&body)) + FREE_CHIP;
    body.first_joint = strip_start(&body) + JOINT_MARGIN;
    double span = length - JOINT_MARGIN - body.first_joint;
    if (span > 0) {
        int between = span < JOINT_MARGIN / 2 ? 0 : (int)ceil(span / LONGEST_REGION);
        body.joints = between + 1;
        body.joint_spacing = between ? span / between : 0;
    }
    return body;
}

static double complex on_face(const cm_body *body, double distance)
{
    return body->along * distance;
}

static double complex on_back(const cm_body *body, double distance)
{
    return body->along * (distance - I);
}

static double joint_distance(const cm_body *body, int joint)
{
    return body->first_joint + (joint - 1) * body->joint_spacing;
}

/* Adds the part of a region's loop that runs up the back of the chip, across it and down its face.
 */
static void add_chip(const cm_body *body, cm_mesh *mesh, double complex back, double complex face)
{
    if (mesh->region < body->joints) {
        double top = joint_distance(body, mesh->region + 1);
        cm_mesh_add_side(mesh, CM_SIDE_FREE, back, on_back(body, top), LONGEST_ELEMENT);
        cm_mesh_add_side(mesh, CM_SIDE_JOINT, on_back(body, top), on_face(body, top),
                         JOINT_ELEMENT);
        cm_mesh_add_side(mesh, CM_SIDE_PUNCH, on_face(body, top), face, LONGEST_ELEMENT);
        return;
    }
    double complex separation = mesh->corners[CM_CORNER_SEPARATION].at;
    cm_mesh_add_side(mesh, CM_SIDE_FREE, back, on_back(body, body->tip), LONGEST_ELEMENT);
    cm_mesh_add_side(mesh, CM_SIDE_FREE, on_back(body, body->tip), on_face(body, body->tip), 1);
    cm_mesh_add_side(mesh, CM_SIDE_FREE, on_face(body, body->tip), separation, LONGEST_ELEMENT);
    cm_mesh_add_side(mesh, CM_SIDE_PUNCH, separation, face, LONGEST_ELEMENT);
}

void cm_body_mesh(const cm_body *body, cm_mesh *mesh)
{
    /* Displacement grows from the edge about as the cube root of distance, and from the other two
     * about as the square root. */
    mesh->corners[CM_CORNER_EDGE] = (cm_corner){0, 3, 1e-6};
    mesh->corners[CM_CORNER_ROOT] = (cm_corner){body->root, 3, 1e-4};
    mesh->corners[CM_CORNER_SEPARATION] = (cm_corner){on_face(body, body->length), 2, 1e-3};
    mesh->corner_count = CM_MOST_CORNERS;

    for (mesh->region = body->joints; mesh->region > 0; mesh->region--) {
        double bottom = joint_distance(body, mesh->region);
        add_chip(body, mesh, on_back(body, bottom), on_face(body, bottom));
        cm_mesh_add_side(mesh, CM_SIDE_JOINT, on_face(body, bottom), on_back(body, bottom),
                         JOINT_ELEMENT);
    }
    double margin = 4 * cabs(body->root);
    cm_mesh_add_side(mesh, CM_SIDE_FREE, body->root - margin, body->root, INFINITY);
    add_chip(body, mesh, body->root, 0);
    cm_mesh_add_side(mesh, CM_SIDE_FREE, 0, margin, INFINITY);
    cm_mesh_close_half_plane(mesh, body->root - margin, margin);
    cm_mesh_bond_joints(mesh);
}

bool cm_body_contains(const cm_body *body, double complex point, double slack)
{
    double beyond_face = cm_dot(point, I * body->along);
    bool in_tool = beyond_face > slack && cimag(point) < -slack;
    bool behind_chip = beyond_face < -1 - slack && cimag(point) < cimag(body->root) - slack;
    return !in_tool && !behind_chip;
}

int cm_body_region(const cm_body *body, double complex point)
{
    if (fabs(cm_dot(point, I * body->along) + 0.5) > 0.5 + 1e-6)
        return 0;
    double distance = cm_dot(point, body->along);
    if (distance > body->tip)
        return -1;
    int region = 0;
    while (region < body->joints && distance > joint_distance(body, region + 1))
        region++;
    return region;
}
