from libc.stdint cimport uint32_t

from shader.machine cimport Machine


cdef extern void emit_vertex_where(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void end_primitive_where(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void cut_off(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern bint discard(const Machine* machine, const uint32_t* at) noexcept nogil
