from schedule.queue cimport Queue


cdef enum:
    DRAW_COST = 8  # starting a draw takes about as long as this many primitives

cdef extern bint prepare_worker(Queue* queue, int number) noexcept nogil
# False if something was lost for lack of memory.
cdef extern bint draw_in_rounds(Queue* queue) noexcept nogil
