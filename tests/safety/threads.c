/* Many Lua states on many threads, each with the whole workload. All must get the results that one
 * state got alone, and ThreadSanitizer must see them share nothing. */
#include "workload.h"

#include <cutmech.h>
#include <lualib.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { THREADS = 8, STATES_EACH = 3, MOST_PARTS = 64 };

typedef struct {
    int parts;
    lua_Integer digests[MOST_PARTS];
} results;

typedef struct {
    int number;
    results found[STATES_EACH];
} worker;

static pthread_barrier_t start;

static results run_state(int first_part, int module_threads)
{
    lua_State *L = luaL_newstate();
    luaL_openlibs(L);
    must(L, cutmech_open(L, 0));
    lua_getfield(L, 1, "threads");
    lua_pushinteger(L, module_threads);
    must(L, lua_pcall(L, 1, 0, 0));

    results found = {.parts = workload_load(L)};
    if (found.parts > MOST_PARTS)
        abort();
    for (int i = 0; i < found.parts; i++) {
        int part = (first_part + i) % found.parts;
        found.digests[part] = workload_run(L, part + 1);
    }
    lua_close(L);
    return found;
}

/* The first states run the same parts at once, the later ones different parts. Every other thread
 * also lets the module start threads of its own. */
static void *work(void *context)
{
    worker *self = context;
    pthread_barrier_wait(&start);
    for (int i = 0; i < STATES_EACH; i++)
        self->found[i] = run_state(i * self->number, 1 + self->number % 2);
    return NULL;
}

static int count_differences(const results *found, const results *alone)
{
    int differences = 0;
    for (int part = 0; part < alone->parts; part++)
        if (found->digests[part] != alone->digests[part]) {
            printf("part %d of the workload gave another result on a thread\n", part + 1);
            differences++;
        }
    return differences;
}

int main(void)
{
    static worker workers[THREADS];
    pthread_t threads[THREADS];
    pthread_barrier_init(&start, NULL, THREADS);
    for (int i = 0; i < THREADS; i++) {
        workers[i].number = i;
        if (pthread_create(&threads[i], NULL, work, &workers[i]) != 0)
            abort();
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);

    /* Run last, so that anything set up on first use was set up in a race. */
    results alone = run_state(0, 1);
    int failed = 0;
    for (int i = 0; i < THREADS; i++)
        for (int state = 0; state < STATES_EACH; state++)
            failed += count_differences(&workers[i].found[state], &alone) > 0;
    printf("%d passed, %d failed\n", THREADS * STATES_EACH - failed, failed);
    return failed > 0 || alone.parts == 0;
}
