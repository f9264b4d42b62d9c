/* The headers of a LabVIEW measurement file (.lvm): one for the file, and one before each segment.
 */
#ifndef CM_IO_TABLE_LVM_H
#define CM_IO_TABLE_LVM_H

#include "io/record.h"

typedef struct {
    bool present;
    char separator, decimal;
    bool implied_time; /* X_Columns is No: a row's time follows from X0 and Delta_X */
    bool timed;        /* X_Dimension is Time */
    bool uneven;       /* the channels differ in Delta_X */
    bool in_special;   /* between ***Start_Special*** and its end */
    double start, step;
    size_t row; /* since start */
} cm_lvm;

/* What the first line of a text says: whether it is such a file, and its separator. */
cm_lvm cm_lvm_detect(cm_span text);

/* Takes in a record that belongs to a header. False for a row or for the line of headings. */
bool cm_lvm_take(cm_lvm *lvm, const cm_record *record);

bool cm_lvm_is_headings(const cm_record *record);
bool cm_lvm_is_units(const cm_record *record);

/* The time of the next row. */
double cm_lvm_next_time(cm_lvm *lvm);

#endif
