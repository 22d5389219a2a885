/* What Cython cannot say: atomics, bit counts, CPU detection and thread-local storage. */
#ifndef SWGL_MACHINE_H
#define SWGL_MACHINE_H

static inline int atomic_add(int *p, int n) { return __atomic_add_fetch(p, n, __ATOMIC_SEQ_CST); }
static inline int atomic_read(const int *p) { return __atomic_load_n(p, __ATOMIC_SEQ_CST); }
static inline void atomic_write(int *p, int n) { __atomic_store_n(p, n, __ATOMIC_SEQ_CST); }
static inline void atomic_write_relaxed(int *p, int n) { __atomic_store_n(p, n, __ATOMIC_RELAXED); }

static inline int atomic_replace(int *p, int expected, int n)
{
    return __atomic_compare_exchange_n(p, &expected, n, 0, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST);
}

static inline void prefetch_far(const void *p) { __builtin_prefetch(p, 0, 2); }

#if defined(__x86_64__)
static inline void spin_pause(void) { __builtin_ia32_pause(); }
static inline int cpu_has_avx2(void) { return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2"); }
static inline int cpu_has_avx512(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl");
}
#else
static inline void spin_pause(void) { __asm__ volatile("yield"); }
static inline int cpu_has_avx2(void) { return 0; }
static inline int cpu_has_avx512(void) { return 0; }
#endif

typedef void (*Hook)(void);

/* Weak, so that every module's copy is the same variable. */
__attribute__((weak, visibility("hidden"), tls_model("initial-exec"))) __thread void *thread_context;
__attribute__((weak, visibility("hidden"), tls_model("initial-exec"))) __thread const char *thread_failure;

#endif
