# One compilation or one link: its memory, its log, and its way out.
#
# The first error, or failed allocation, jumps straight back to `run_job`. No caller checks for
# failure, and nothing leaks, because all memory comes from the job's arenas.

from libc.stdint cimport int64_t

from glsl.compiler cimport Compilation, Outcome
from glsl.ir.program cimport ShaderIR
from glsl.language.limits cimport MAX_NESTING
from runtime.memory cimport Arena, Finalizer


cdef extern from "<setjmp.h>" nogil:
    ctypedef struct jmp_buf:
        pass
    int setjmp(jmp_buf state)
    void longjmp(jmp_buf state, int value)

cdef struct Position:
    # A place in the source. Line 0 stands for nowhere in particular.
    int source, line, column

cdef struct Job

ctypedef void (*Work)(Job* job) noexcept nogil

cdef struct Job:
    # All that a compilation or a link owns, so that it can end anywhere.
    Work work
    const void* request
    void* product  # a shared block, which is released unless the job succeeds
    Arena arena
    Arena scratch  # for the IR, which is soon thrown away
    char* log
    size_t log_length, log_capacity
    int depth, max_depth  # of recursion
    bint needs_deep_stack
    int64_t lowered_scalars
    ShaderIR* constants  # folds constant expressions; NULL before the first
    Outcome outcome
    jmp_buf exit

cdef struct Pointers:
    # A list that grows in a job's arena. All zeros is an empty one.
    void** items
    int count, capacity


cdef extern Compilation run_job(Work work, const void* request) noexcept nogil
cdef extern void* new_product(Job* job, size_t size, Finalizer finalize) noexcept nogil
cdef extern void run_out_of_memory(Job* job) noexcept nogil
cdef extern void reject(Job* job, Position at, const char* format, ...) noexcept nogil
cdef extern void warn_at(Job* job, Position at, const char* format, ...) noexcept nogil
cdef extern void* allocate(Job* job, size_t size) noexcept nogil
cdef extern void* grow_array(
    Job* job, const void* items, int* capacity, size_t item_size
) noexcept nogil
cdef extern void append_pointer(Job* job, Pointers* pointers, const void* item) noexcept nogil
cdef extern const char* format_text(Job* job, const char* format, ...) noexcept nogil


cdef inline Position nowhere() noexcept nogil:
    return Position(0, 0, 0)


cdef inline void descend(Job* job, Position at) noexcept nogil:
    """Every recursion whose depth the source decides passes through here and through `ascend`."""
    job.depth += 1
    if job.depth > job.max_depth:
        job.needs_deep_stack = job.max_depth < MAX_NESTING
        reject(job, at, "the shader is nested more than %d levels deep", MAX_NESTING)


cdef inline void ascend(Job* job) noexcept nogil:
    job.depth -= 1


cdef inline const char* either(bint first, const char* one, const char* other) noexcept nogil:
    """Chooses a word for a message. Cython would make Python strings of a conditional there."""
    return one if first else other
