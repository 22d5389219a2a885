from glsl.linker.state cimport Linker


cdef extern void lay_out_default_block(Linker* linker) noexcept nogil
cdef extern void link_default_block(Linker* linker) noexcept nogil
