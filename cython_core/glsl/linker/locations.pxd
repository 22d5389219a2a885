from glsl.linker.state cimport Linker, StageLink


cdef extern void link_attributes(Linker* linker, StageLink* stage) noexcept nogil
cdef extern void link_fragment_outputs(Linker* linker, StageLink* stage) noexcept nogil
