from glsl.linker.state cimport Linker


cdef extern void link_feedback(Linker* linker) noexcept nogil
