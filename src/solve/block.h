/* Filling one block of a batch. */
#ifndef CM_SOLVE_BLOCK_H
#define CM_SOLVE_BLOCK_H

#include "solve/batch.h"

#include <string.h>

CM_INLINE void fill(double *to, double value, size_t size)
{
#pragma omp simd
    for (size_t i = 0; i < size; i++)
        to[i] = value;
}

/* Writes the values of an axis at `size` points from `first`, where each stands `stride` times. */
CM_INLINE void spread_axis(double *to, const cm_slot *axis, size_t stride, size_t first,
                           size_t size)
{
    size_t index = first / stride % axis->length;
    size_t run = stride == 1 ? axis->length - index : stride - first % stride;
    while (size > 0) {
        run = run < size ? run : size;
        if (stride == 1) {
            memcpy(to, axis->values + index, run * sizeof *to);
            index = 0;
        } else {
            fill(to, axis->values[index], run);
            index = index + 1 == axis->length ? 0 : index + 1;
        }
        to += run;
        size -= run;
        run = stride == 1 ? axis->length : stride;
    }
}

#endif
