/* Numbers to and from text, whatever the process's locale. */
#ifndef CM_IO_NUMBER_H
#define CM_IO_NUMBER_H

#include <stddef.h>

enum { CM_NUMBER_SIZE = 40 };

/* Reads a decimal number, correctly rounded, from the start of [text, end). Returns the first byte
 * after it, or NULL where there is none. One too large for a double reads as an infinity. */
const char *cm_number_parse(const char *text, const char *end, char decimal_mark, double *value);

/* Writes value as %g does, to 1 to 17 significant digits, and returns the length. With digits 0 it
 * writes as few as read back to the same double. NaN is "nan". */
size_t cm_number_format(char text[CM_NUMBER_SIZE], double value, int digits);

#endif
