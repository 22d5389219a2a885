ctypedef void (*Task)(void* work, int worker) noexcept nogil
ctypedef void (*RowTask)(void* work, int first, int stop) noexcept nogil

# Runs `task` here as worker 0, and on those of `threads` - 1 others that wake before it returns.
# So a task takes pieces of the work until none is left.
cdef extern void run_on_workers(Task task, void* work, int threads) noexcept nogil

# Shares out rows 0 to `rows`, unless there are too few pixels to gain.
cdef extern void run_on_rows(RowTask task, void* work, int rows, int width) noexcept nogil
