/* The floor under bench_arrays.lua: three arrays read and three written, with next to no
 * arithmetic, on huge pages as the module's are. Prints the least seconds for one pass. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

enum { ARRAYS = 6, HUGE_PAGE = 2 << 20, STAGGER = 40 };

int main(int argc, char **argv)
{
    size_t count = argc > 1 ? strtoul(argv[1], NULL, 10) : 1;
    size_t pitch = count + STAGGER;
    size_t bytes = (ARRAYS * pitch * sizeof(double) / HUGE_PAGE + 1) * HUGE_PAGE;
    double *all = aligned_alloc(HUGE_PAGE, bytes);
    if (!all)
        return 1;
    madvise(all, bytes, MADV_HUGEPAGE);
    for (size_t i = 0; i < ARRAYS * pitch; i++)
        all[i] = (double)(i % 31);

    double best = 1e9;
    for (int pass = 0; pass < 30; pass++) {
        clock_t start = clock();
#pragma omp simd
        for (size_t i = 0; i < count; i++) {
            all[3 * pitch + i] = all[i] + 1;
            all[4 * pitch + i] = all[pitch + i] + 1;
            all[5 * pitch + i] = all[2 * pitch + i] + 1;
        }
        double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
        best = seconds < best ? seconds : best;
    }
    printf("%g %g\n", best, all[5 * pitch]);
    free(all);
    return 0;
}
