/* The most that is read. docs/files.md states these. */
#ifndef CM_IO_LIMITS_H
#define CM_IO_LIMITS_H

#include <stdint.h>

enum { CM_LARGEST_FILE_GIB = 8, CM_LONGEST_LINE = 1 << 20, CM_MOST_COLUMNS = 4096 };

#define CM_LARGEST_FILE ((uint64_t)CM_LARGEST_FILE_GIB << 30)

#endif
