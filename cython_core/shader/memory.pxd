# The instructions that index uniform buffers and arrays. opcodes.txt has their contracts.

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from pipeline.shaders cimport UniformBuffer
from shader.bytecode cimport TABLE_BUFFER
from shader.machine cimport Machine


cdef inline UniformBuffer buffer_of(const Machine* machine, int number) noexcept nogil:
    if number != TABLE_BUFFER:
        return machine.resources.buffers[number]
    return UniformBuffer(<const char*>machine.bytecode.table, 4 * machine.bytecode.table_size)


cdef inline uint32_t read_uniform(
    UniformBuffer buffer, uint32_t offset, uint32_t more, uint32_t extent
) noexcept nogil:
    cdef size_t place = <size_t>offset + more
    cdef uint32_t word = 0
    if more < extent and place + 4 <= buffer.size:
        memcpy(&word, buffer.data + place, 4)
    return word


cdef extern void copy_uniforms(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void gather_uniforms(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void clear_array(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void load_element(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void gather_element(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void store_element(const Machine* machine, const uint32_t* at) noexcept nogil
cdef extern void scatter_element(const Machine* machine, const uint32_t* at) noexcept nogil


cdef inline void load_uniform_word(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef uint32_t* scalars = machine.scalars
    scalars[at[1]] = read_uniform(buffer_of(machine, at[2]), at[3], scalars[at[4]], at[5])
