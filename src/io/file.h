/* Files by path. Each function returns 0 or an errno value. */
#ifndef CM_IO_FILE_H
#define CM_IO_FILE_H

#include "io/text.h"

typedef struct {
    int descriptor; /* -1 once closed */
    uint64_t size;  /* 0 for a pipe, whose size nobody knows */
} cm_file;

/* Opens a file or a pipe for reading. A device, which may never end, gives ENODEV. */
int cm_file_open(cm_file *file, const char *path);

/* Reads until *length reaches size or the file ends. */
int cm_file_read(const cm_file *file, char *bytes, size_t size, size_t *length);

void cm_file_close(cm_file *file);

/* Leaves at the path either all of the bytes or what was there before. */
int cm_file_replace(const char *path, cm_span bytes);

#endif
