/* What a column's heading says: a name, perhaps a unit, and perhaps a quantity that we know. */
#ifndef CM_IO_HEADING_H
#define CM_IO_HEADING_H

#include "io/text.h"
#include "io/units.h"

/* What else a table holds, which settles the meaning of a symbol such as t. */
enum {
    CM_BESIDE_KNOWN = 1 << 0, /* any quantity named by more than one letter */
    CM_BESIDE_RUSSIAN = 1 << 1,
    CM_BESIDE_RAKE = 1 << 2,
    CM_BESIDE_SPEED = 1 << 3,
    CM_BESIDE_FEED = 1 << 4,
    CM_BESIDE_THICKNESS = 1 << 5,
    CM_BESIDE_WEAR = 1 << 6,
    CM_BESIDE_CUTTING_FORCE = 1 << 7,
    CM_BESIDE_THRUST_FORCE = 1 << 8,
    CM_BESIDE_RADIAL_FORCE = 1 << 9,
    CM_BESIDE_DEPTH = 1 << 10,
    CM_BESIDE_CHANNEL = 1 << 11,
    CM_BESIDE_STRESS = 1 << 12,
    CM_BESIDE_CAPITAL_T = 1 << 13,
};

/* Of two columns that could be one quantity, the more surely named is. */
typedef enum { CM_UNNAMED, CM_BY_SYMBOL, CM_BY_WORDS, CM_BY_OWN_NAME, CM_BY_USER } cm_certainty;

typedef struct {
    const char *quantity; /* its name in a frame; NULL for none */
    cm_dimension dimension;
    cm_certainty certainty;
    bool unit_fits;
    const char *doubt; /* what else the name can mean, if the user should hear of it */
} cm_meaning;

typedef struct {
    cm_span name, unit;
} cm_heading;

cm_heading cm_heading_split(cm_span text);

/* The meaning of a name in this unit, beside those things. If the unit fits none of the name's
 * meanings, the first of them. */
cm_meaning cm_heading_meaning(cm_heading heading, unsigned beside);

/* The meaning of one of the library's own names, spelled exactly. */
cm_meaning cm_quantity_meaning(const char *name);

/* What a column tells the others. */
unsigned cm_heading_context(cm_heading heading, const cm_meaning *meaning);

/* Whether a name is Fx, Fy or Fz: a force, in a direction that only the user knows. */
bool cm_is_channel(cm_span name);

/* Whether a heading names a quantity or a channel, in some company. */
bool cm_heading_is_known(cm_span text);

/* Whether a unit is one of an amplifier's signal or of a sensor, and of no quantity here. */
bool cm_is_instrument_unit(cm_span unit);

/* A unit without the brackets around it. */
cm_span cm_unit_unwrap(cm_span unit);

/* As cm_unit_find, and also for a unit spelled as in an identifier: "m_min", "mm_per_rev". */
bool cm_heading_unit(cm_span unit, cm_dimension dimension, cm_conversion *conversion);

#endif
