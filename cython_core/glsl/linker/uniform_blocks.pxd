from glsl.linker.state cimport Linker


cdef extern void lay_out_uniform_blocks(Linker* linker) noexcept nogil
cdef extern void link_uniform_blocks(Linker* linker) noexcept nogil
