from glsl.linker.state cimport Linker, StageLink


cdef extern void build_stage(Linker* linker, StageLink* stage) noexcept nogil
