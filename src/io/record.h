/* Splits text into records and their cells. A record is a line, unless a quoted cell runs on. */
#ifndef CM_IO_RECORD_H
#define CM_IO_RECORD_H

#include "io/limits.h"
#include "io/text.h"

/* Besides a character, cells may be separated by any run of blanks, or by a run of two or more. */
enum { CM_BLANKS = ' ', CM_WIDE_BLANKS = '\v' };

typedef struct {
    cm_span text; /* without its quotes, or the blanks around it */
    bool quoted;
} cm_cell;

typedef struct {
    cm_span rest;
    size_t line; /* the number of the line that rest starts on */
} cm_cursor;

typedef struct {
    cm_span text; /* without its line end */
    size_t line;
    size_t count; /* of cells: at least one */
    cm_cell cells[CM_MOST_COLUMNS];
} cm_record;

typedef enum { CM_RECORD, CM_NO_RECORD, CM_LINE_TOO_LONG, CM_TOO_MANY_CELLS } cm_record_status;

/* A quote that is never properly closed is an ordinary character, as an inch mark is. With
 * '\0' for a separator the record is one line and one cell. */
cm_record_status cm_record_next(cm_cursor *cursor, char separator, cm_record *record);

/* A cell of the record, or an empty one beyond its end. */
static inline cm_cell cm_record_cell(const cm_record *record, size_t index)
{
    return index < record->count ? record->cells[index]
                                 : (cm_cell){{record->text.end, record->text.end}, false};
}

static inline bool cm_is_aligned(char separator)
{
    return separator == CM_BLANKS || separator == CM_WIDE_BLANKS;
}

/* Counts line ends of all three kinds. */
size_t cm_count_line_ends(cm_span text);

#endif
