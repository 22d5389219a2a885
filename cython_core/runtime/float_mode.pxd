cdef extern from "runtime/float_mode.h" nogil:
    # Every exported function that computes stands between these two.
    unsigned enter_float_mode()
    void leave_float_mode(unsigned saved)
    void use_only_from_here(...)
