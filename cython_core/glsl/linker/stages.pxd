from glsl.linker.state cimport Linker, StageLink


cdef extern void gather_shaders(Linker* linker) noexcept nogil
cdef extern void merge_stage(Linker* linker, StageLink* stage) noexcept nogil
