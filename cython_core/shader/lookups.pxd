from libc.stdint cimport uint32_t

from shader.machine cimport Machine


cdef extern void sample(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void measure_texture(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void fill_quads(const Machine* machine, const uint32_t* at) noexcept nogil
