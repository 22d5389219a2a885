/* Linked into the builds of builds.py, so that a program can make their allocations fail. */
#include <stddef.h>

__attribute__((weak)) int refuses_allocation(size_t size);
void *__real_malloc(size_t size), *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

static int refused(size_t size) { return refuses_allocation && refuses_allocation(size); }

void *__wrap_malloc(size_t size) { return refused(size) ? NULL : __real_malloc(size); }
void *__wrap_realloc(void *old, size_t size) { return refused(size) ? NULL : __real_realloc(old, size); }
void *__wrap_calloc(size_t count, size_t size) { return refused(count * size) ? NULL : __real_calloc(count, size); }
