/* What kind of line a record is, as far as it shows by itself. */
#ifndef CM_IO_TABLE_LINE_H
#define CM_IO_TABLE_LINE_H

#include "io/record.h"

/* The length of the mark that makes the line at the cursor a comment, with the blanks before it; 0
 * if it is none. */
size_t cm_comment_mark(cm_cursor cursor, char separator);

/* Takes a line whole, whatever quotes and separators it holds. */
cm_record_status cm_line_next(cm_cursor *cursor, cm_record *record);

/* Only separators and blanks, or a rule of dashes. */
bool cm_line_is_blank(const cm_record *record);

/* As "Sampling rate [Hz]:,200". */
bool cm_line_is_setting(const cm_record *record);

/* How many cells there are up to the last that holds something. */
size_t cm_line_width(const cm_record *record);

/* Moves each cell of a space-aligned row under the heading that it stands under, and leaves the
 * others empty. False if that is not plain to see. */
bool cm_line_align(cm_record *record, const cm_record *headings);

#endif
