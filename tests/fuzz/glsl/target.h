#include <stddef.h>
#include <stdint.h>

enum { RAN, REFUSED, RAN_OUT_OF_MEMORY };

/* If it is not negative, one allocation of the next compile or link fails, after this many. */
extern long allocations_before_failure;

int run_shaders(const char *text, size_t size);
