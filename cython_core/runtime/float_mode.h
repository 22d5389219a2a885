/* The host may round otherwise, flush to zero or trap. swgl computes in the IEEE default mode. */
#ifndef SWGL_FLOAT_MODE_H
#define SWGL_FLOAT_MODE_H

#if defined(__x86_64__)
enum { DEFAULT_FLOAT_MODE = 0x1f80, FLOAT_STATUS_FLAGS = 0x3f };
static inline unsigned get_float_mode(void) { return __builtin_ia32_stmxcsr(); }
static inline void set_float_mode(unsigned mode) { __asm__ volatile("ldmxcsr %0" : : "m"(mode) : "memory"); }
#else
enum { DEFAULT_FLOAT_MODE = 0, FLOAT_STATUS_FLAGS = 0 };
static inline unsigned get_float_mode(void)
{
    unsigned long mode;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}
static inline void set_float_mode(unsigned long mode) { __asm__ volatile("msr fpcr, %0" : : "r"(mode) : "memory"); }
#endif

static inline int is_unusual_float_mode(unsigned mode)
{
    return __builtin_expect((mode & ~FLOAT_STATUS_FLAGS) != DEFAULT_FLOAT_MODE, 0);
}

static inline unsigned enter_float_mode(void)
{
    unsigned saved = get_float_mode();
    if (is_unusual_float_mode(saved))
        set_float_mode(DEFAULT_FLOAT_MODE);
    return saved;
}

/* Or the compiler would move arithmetic on an argument to before enter_float_mode. */
#define use_only_from_here(variable) __asm__ volatile("" : "+r"(variable))

static inline void leave_float_mode(unsigned saved)
{
    if (is_unusual_float_mode(saved))
        set_float_mode(saved);
}

#endif
