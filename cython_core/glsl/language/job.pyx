"""The memory, the log and the exits of a compilation or a link."""

from libc.stdint cimport uint8_t
from libc.stdio cimport snprintf
from libc.stdlib cimport free
from libc.string cimport memcpy, memset, strlen

from glsl.compiler cimport EXHAUSTED, REJECTED, SUCCEEDED, Compilation
from glsl.language.limits cimport (
    DEEP_STACK_BYTES, MAX_JOB_BYTES, MAX_LOG_BYTES, MAX_NESTING, SHALLOW_NESTING,
)
from runtime.memory cimport Finalizer, free_arena, hand_over, new_shared, reserve, take
from runtime.stacks cimport run_on_large_stack


cdef extern from "<stdarg.h>" nogil:
    ctypedef struct va_list:
        pass
    void va_start(va_list arguments, const char* last)
    void va_end(va_list arguments)

cdef extern from "<stdio.h>" nogil:
    int vsnprintf(char* text, size_t size, const char* format, va_list arguments)

cdef enum:
    MESSAGE_BYTES = 1024


cdef void* attempt(void* data) noexcept nogil:
    cdef Job* job = <Job*>data
    if setjmp(job.exit) == 0:
        job.work(job)
    free_arena(&job.arena)
    free_arena(&job.scratch)
    if job.outcome != SUCCEEDED:
        hand_over(&job.product, NULL)
    return NULL


cdef void start_job(Job* job, Work work, const void* request, int max_depth) noexcept nogil:
    memset(job, 0, sizeof(Job))
    job.work, job.request, job.max_depth = work, request, max_depth


cdef extern Compilation run_job(Work work, const void* request) noexcept nogil:
    """The caller's stack may be small, so a job that goes deep starts again on another."""
    cdef Job job
    start_job(&job, work, request, SHALLOW_NESTING)
    attempt(&job)
    if job.needs_deep_stack:
        free(job.log)
        start_job(&job, work, request, MAX_NESTING)
        if not run_on_large_stack(attempt, &job, DEEP_STACK_BYTES):
            job.outcome = EXHAUSTED
    return Compilation(job.outcome, job.product, job.log)


cdef extern void* new_product(Job* job, size_t size, Finalizer finalize) noexcept nogil:
    job.product = new_shared(size, finalize)
    if job.product == NULL:
        run_out_of_memory(job)
    return job.product


cdef extern void run_out_of_memory(Job* job) noexcept nogil:
    """Never returns."""
    job.outcome = EXHAUSTED
    longjmp(job.exit, 1)


cdef void write_log(Job* job, Position at, const char* kind, const char* message) noexcept nogil:
    cdef size_t room = strlen(message) + 64
    if not reserve(&job.log, &job.log_capacity, job.log_length + room, 1):
        run_out_of_memory(job)
    cdef char* end = job.log + job.log_length
    if at.line:
        job.log_length += snprintf(
            end, room, "%d:%d(%d): %s: %s\n", at.source, at.line, at.column, kind, message
        )
    else:
        job.log_length += snprintf(end, room, "%s: %s\n", kind, message)
    while end[0]:  # programs decode the log as text, whatever bytes the source had
        if <uint8_t>end[0] > 126:
            end[0] = c'?'
        end += 1


cdef extern void reject(Job* job, Position at, const char* format, ...) noexcept nogil:
    """Logs an error, and never returns."""
    cdef char message[MESSAGE_BYTES]
    cdef va_list arguments
    va_start(arguments, format)
    vsnprintf(message, sizeof(message), format, arguments)
    va_end(arguments)
    write_log(job, at, "error", message)
    job.outcome = REJECTED
    longjmp(job.exit, 1)


cdef extern void warn_at(Job* job, Position at, const char* format, ...) noexcept nogil:
    cdef char message[MESSAGE_BYTES]
    cdef va_list arguments
    va_start(arguments, format)
    vsnprintf(message, sizeof(message), format, arguments)
    va_end(arguments)
    if job.log_length < MAX_LOG_BYTES:
        write_log(job, at, "warning", message)


cdef extern void* allocate(Job* job, size_t size) noexcept nogil:
    """Zeroed memory in the job's arena."""
    if job.arena.size + size > MAX_JOB_BYTES:
        reject(job, nowhere(), "the shader needs more than %d MiB to compile", MAX_JOB_BYTES >> 20)
    cdef void* memory = take(&job.arena, size)
    if memory == NULL:
        run_out_of_memory(job)
    return memset(memory, 0, size)


cdef extern void* grow_array(
    Job* job, const void* items, int* capacity, size_t item_size
) noexcept nogil:
    """A copy of a full array, with more room."""
    cdef int count = capacity[0]
    capacity[0] = max(4, 2 * count)
    cdef void* grown = allocate(job, capacity[0] * item_size)
    return memcpy(grown, items, count * item_size) if count else grown


cdef extern void append_pointer(Job* job, Pointers* pointers, const void* item) noexcept nogil:
    if pointers.count == pointers.capacity:
        pointers.items = <void**>grow_array(job, pointers.items, &pointers.capacity, sizeof(void*))
    pointers.items[pointers.count] = <void*>item
    pointers.count += 1


cdef extern const char* format_text(Job* job, const char* format, ...) noexcept nogil:
    """Like sprintf, into the job's arena."""
    cdef va_list arguments
    va_start(arguments, format)
    cdef size_t size = vsnprintf(NULL, 0, format, arguments) + 1
    va_end(arguments)
    cdef char* text = <char*>allocate(job, size)
    va_start(arguments, format)
    vsnprintf(text, size, format, arguments)
    va_end(arguments)
    return text
