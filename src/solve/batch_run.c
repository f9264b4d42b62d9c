/* Evaluating a batch, block by block and on several threads if asked. */
#include "solve/batch.h"
#include "solve/block.h"

#include <stdint.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* One thread's view of the block in hand, and its share of the counts. */
typedef struct {
    const cm_batch *batch;
    size_t first, size;
    double *at[CM_MAX_SLOTS];
    cm_slot_id moving[CM_MAX_SLOTS]; /* the slots that differ from block to block */
    cm_slot_id inputs[CM_MAX_SLOTS];
    size_t moving_count, input_count;
    cm_watch watches[CM_MAX_WATCHES];
    bool early[CM_MAX_WATCHES];
    size_t unsolved, missing;
} worker;

/* The helpers below are inlined into one copy of run_block for each vector width. */
CM_INLINE void place(worker *work, cm_slot_id id)
{
    const cm_slot *slot = &work->batch->slots[id];
    if (slot->kind == CM_CONSTANT) {
        fill(slot->kept + work->first, slot->value, work->size);
    } else if (slot->kind == CM_INPUT && slot->buffer < 0 && !slot->kept) {
        work->at[id] = (double *)slot->values + work->first; /* inputs are only read */
    } else {
        if (slot->kept)
            work->at[id] = slot->kept + work->first;
        if (slot->kind != CM_COMPUTED)
            spread_axis(work->at[id], slot, slot->stride, work->first, work->size);
    }
}

CM_INLINE size_t count_nan(const double *values, size_t size)
{
    size_t count = 0;
#pragma omp simd reduction(+ : count)
    for (size_t i = 0; i < size; i++)
        count += isnan(values[i]) ? 1 : 0;
    return count;
}

CM_INLINE bool is_outside(double value, double low, double high)
{
    return (value < low) | (value > high);
}

/* Most blocks are in range, and their extremes show it at a third of the cost of counting. */
CM_INLINE bool is_block_inside(const double *values, double low, double high)
{
    enum { LANES = 16 };
    double least[LANES], most[LANES];
    fill(least, low, LANES);
    fill(most, high, LANES);
#pragma GCC unroll 16
    for (size_t i = 0; i < CM_BLOCK; i += LANES) {
#pragma omp simd
        for (size_t lane = 0; lane < LANES; lane++) {
            double value = values[i + lane];
            least[lane] = value < least[lane] ? value : least[lane];
            most[lane] = value > most[lane] ? value : most[lane];
        }
    }
    size_t moved = 0;
#pragma omp simd reduction(+ : moved)
    for (size_t lane = 0; lane < LANES; lane++)
        moved += ((least[lane] < low) | (most[lane] > high)) ? 1 : 0;
    return moved == 0;
}

CM_INLINE void watch_range(const worker *work, cm_watch *watch)
{
    const double *values = work->at[watch->slot];
    double low = watch->low, high = watch->high;
    size_t count = 0, size = work->size;
    if (watch->kind == CM_WATCH_OUTSIDE && size == CM_BLOCK && is_block_inside(values, low, high))
        return;
#pragma omp simd reduction(+ : count)
    for (size_t i = 0; i < size; i++)
        count += is_outside(values[i], low, high) ? 1 : 0;
    if (watch->kind == CM_WATCH_INSIDE)
        count = size - count - count_nan(values, size);
    if (count > 0 && watch->count == 0) {
        size_t i = 0;
        while (!cm_watch_sees(watch, values[i]))
            i++;
        watch->first = work->first + i;
        watch->value = values[i];
    }
    watch->count += count;
}

static bool is_overwritten(const cm_batch *batch, const cm_slot *input)
{
    for (size_t id = 0; input->kind == CM_INPUT && id < batch->slot_count; id++)
        if (batch->slots[id].kept == input->values)
            return true;
    return false;
}

/* Values are watched after the steps have drawn them into the cache, unless a step overwrites them.
 */
CM_INLINE void watch_ranges(worker *work, bool early)
{
    for (size_t w = 0; w < work->batch->watch_count; w++) {
        cm_watch *watch = &work->watches[w];
        if (watch->kind != CM_WATCH_GAPS && !watch->settled && work->early[w] == early)
            watch_range(work, watch);
    }
}

static void run_solver(const worker *work, const cm_step *step)
{
    const cm_formula *formula = step->formula;
    for (size_t i = 0; i < work->size; i++) {
        double arguments[CM_MAX_ARGUMENTS], results[CM_MAX_RESULTS];
        for (size_t k = 0; k < formula->argument_count; k++)
            arguments[k] = work->at[step->in[k]][i];
        formula->point(formula, arguments, results);
        for (size_t k = 0; k < formula->result_count; k++)
            work->at[step->out[k]][i] = results[k];
    }
}

static void run_step(const worker *work, const cm_step *step)
{
    const cm_formula *formula = step->formula;
    if (!step->loop) {
        run_solver(work, step);
        return;
    }
    const double *in[CM_MAX_ARGUMENTS];
    double *out[CM_MAX_RESULTS];
    for (size_t k = 0; k < formula->argument_count; k++)
        in[k] = work->at[step->in[k]];
    for (size_t k = 0; k < formula->result_count; k++)
        out[k] = work->at[step->out[k]];
    step->loop(formula, work->size, in, out);
}

static void give_up_point(worker *work, size_t i)
{
    size_t point = work->first + i;
    bool missing = false;
    for (size_t k = 0; k < work->input_count; k++) {
        const cm_slot *input = &work->batch->slots[work->inputs[k]];
        missing = missing || isnan(input->values[point / input->stride % input->length]);
    }
    for (size_t m = 0; m < work->moving_count; m++) {
        const cm_slot *slot = &work->batch->slots[work->moving[m]];
        if (slot->kept)
            slot->kept[point] = NAN;
    }
    work->missing += missing;
    work->unsolved += !missing;
}

CM_INLINE void settle_unsolved(worker *work)
{
    const cm_batch *batch = work->batch;
    const double *decisive = work->at[batch->decisive];
    size_t given_up = count_nan(decisive, work->size);
    for (size_t i = 0; given_up > 0 && i < work->size; i++)
        if (isnan(decisive[i]))
            give_up_point(work, i);
    for (size_t w = 0; w < batch->watch_count; w++) {
        cm_watch *watch = &work->watches[w];
        if (watch->kind == CM_WATCH_GAPS)
            watch->count +=
                count_nan(batch->slots[watch->slot].kept + work->first, work->size) - given_up;
    }
}

CM_INLINE void run_block(worker *work)
{
    for (size_t m = 0; m < work->moving_count; m++)
        place(work, work->moving[m]);
    watch_ranges(work, true);
    for (size_t s = 0; s < work->batch->step_count; s++)
        run_step(work, &work->batch->steps[s]);
    watch_ranges(work, false);
    if (work->batch->has_decisive)
        settle_unsolved(work);
}

CM_TARGET_baseline static void run_block_baseline(worker *work)
{
    run_block(work);
}

CM_TARGET_avx2 static void run_block_avx2(worker *work)
{
    run_block(work);
}

CM_TARGET_avx512 static void run_block_avx512(worker *work)
{
    run_block(work);
}

static void start_worker(worker *work, const cm_batch *batch, double *space)
{
    enum { CACHE_LINE = 64 };
    space += (CACHE_LINE - (uintptr_t)space % CACHE_LINE) / sizeof *space;
    work->batch = batch;
    work->moving_count = work->input_count = work->unsolved = work->missing = 0;
    for (size_t id = 0; id < batch->slot_count; id++) {
        const cm_slot *slot = &batch->slots[id];
        if (slot->buffer >= 0) {
            work->at[id] = space + (size_t)slot->buffer * CM_BLOCK;
            if (slot->kind == CM_CONSTANT)
                fill(work->at[id], slot->value,
                     batch->points < CM_BLOCK ? batch->points : CM_BLOCK);
        }
        if (slot->live && slot->kind == CM_INPUT)
            work->inputs[work->input_count++] = (cm_slot_id)id;
        if (slot->kept || (slot->in_block && slot->kind != CM_CONSTANT))
            work->moving[work->moving_count++] = (cm_slot_id)id;
    }
    for (size_t w = 0; w < batch->watch_count; w++) {
        const cm_watch *watch = &batch->watches[w];
        work->watches[w] =
            (cm_watch){watch->kind, watch->slot, watch->low, watch->high, watch->settled};
        work->early[w] = is_overwritten(batch, &batch->slots[watch->slot]);
    }
}

static void add_counts(cm_batch *batch, const worker *work)
{
    batch->unsolved += work->unsolved;
    batch->missing += work->missing;
    for (size_t w = 0; w < batch->watch_count; w++) {
        cm_watch *total = &batch->watches[w];
        const cm_watch *part = &work->watches[w];
        if (part->count > 0 && (total->count == 0 || part->first < total->first)) {
            total->first = part->first;
            total->value = part->value;
        }
        total->count += part->count;
    }
}

/* Runs the blocks of one of `shares` equal parts of [first, end). */
static void run_share(worker *work, const cm_batch *batch, size_t first, size_t end,
                      double *workspace, size_t share, size_t shares)
{
    static void (*const run[CM_WIDTH_COUNT])(worker *) = {run_block_baseline, run_block_avx2,
                                                          run_block_avx512};
    start_worker(work, batch, workspace + share * (batch->buffer_count + 1) * CM_BLOCK);
    size_t blocks = (end - first + CM_BLOCK - 1) / CM_BLOCK;
    for (size_t block = blocks * share / shares; block < blocks * (share + 1) / shares; block++) {
        work->first = first + block * CM_BLOCK;
        work->size = end - work->first < CM_BLOCK ? end - work->first : CM_BLOCK;
        run[batch->width](work);
    }
}

void cm_batch_run(cm_batch *batch, size_t first, size_t end, void *workspace, int threads)
{
#ifdef _OPENMP
    enum { WORTH_SHARING = 64 * CM_BLOCK };
    if (threads > 1 && end - first > (batch->iterative ? CM_BLOCK : WORTH_SHARING)) {
#pragma omp parallel num_threads(threads)
        {
            worker work;
            run_share(&work, batch, first, end, workspace, (size_t)omp_get_thread_num(),
                      (size_t)omp_get_num_threads());
#pragma omp critical(cm_batch_counts)
            add_counts(batch, &work);
        }
        return;
    }
#else
    (void)threads;
#endif
    worker work;
    run_share(&work, batch, first, end, workspace, 0, 1);
    add_counts(batch, &work);
}
