"""Indexing uniform buffers and arrays. No index, in any lane, leads outside them."""

from libc.stdint cimport INT32_MAX, int64_t, uint32_t
from libc.string cimport memcpy

from pipeline.shaders cimport UniformBuffer
from runtime.lanes cimport *
from runtime.lanes_shading cimport uless
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_LANES
from shader.machine cimport Machine, bits_at, floats_at


cdef extern void copy_uniforms(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef UniformBuffer buffer = buffer_of(machine, at[2])
    cdef uint32_t* results = machine.scalars + at[1]
    cdef uint32_t offset = at[3], count = at[4], i
    if offset + 4 * <size_t>count <= buffer.size:
        memcpy(results, buffer.data + offset, 4 * count)
    else:
        for i in range(count):
            results[i] = read_uniform(buffer, offset + 4 * i, 0, 4)


cdef inline vfloat spread_word(const char* place) noexcept nogil:
    cdef int word
    memcpy(&word, place, 4)
    return from_bits(isplat(word))


cdef inline Vec4 read_rows(const char* start, const vint* more) noexcept nogil:
    """Four words for each lane. Neighbours often want the same ones, as of a bone or a material."""
    cdef const uint32_t* each = <const uint32_t*>more
    cdef const float* rows[LANES]
    cdef const char* row = start + each[0]
    cdef int i
    if every_lane(iequal(more[0], isplat(each[0]))):
        return vec4(
            spread_word(row), spread_word(row + 4), spread_word(row + 8), spread_word(row + 12)
        )
    for i in range(LANES):
        rows[i] = <const float*>(start + each[i])
    return load4(rows)


cdef extern void gather_uniforms(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef UniformBuffer buffer = buffer_of(machine, at[5])
    cdef uint32_t offset = at[6]
    cdef const vint* more = bits_at(machine, at[7])
    cdef const uint32_t* extents = at + 8
    cdef vfloat* results[4]
    cdef int64_t safe_extent = min(<int64_t>buffer.size - offset - 15, INT32_MAX)
    cdef int v, word, i
    for word in range(4):
        results[word] = floats_at(machine, at[1 + word])
        if results[word] != NULL:
            safe_extent = min(safe_extent, <int64_t>extents[word])
    cdef vint safe = isplat(<int>max(safe_extent, 0))
    cdef Vec4 row
    cdef vfloat* words = <vfloat*>&row
    for v in range(machine.span.count):
        if every_lane(uless(more[v], safe)):
            row = read_rows(buffer.data + offset, &more[v])
        else:
            for word in range(4):
                for i in range(LANES):
                    (<uint32_t*>&words[word])[i] = read_uniform(
                        buffer, offset + 4 * word, (<const uint32_t*>&more[v])[i], extents[word]
                    )
        for word in range(4):
            if results[word] != NULL:
                results[word][v] = words[word]


cdef inline vint* element_of(
    const Machine* machine, const uint32_t* array, uint32_t more
) noexcept nogil:
    """`array` leads to the operands first, size and offset. NULL if it has no such element."""
    cdef uint32_t index = array[2] + more
    return bits_at(machine, array[0] + index) if index < array[1] else NULL


cdef extern void clear_array(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef const vint* mask = bits_at(machine, at[3])
    cdef vint* element
    cdef uint32_t number
    cdef int v
    for number in range(at[1], at[1] + at[2]):
        element = bits_at(machine, number)
        for v in range(machine.span.count):
            element[v] = element[v] & ~mask[v]


cdef extern void load_element(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* result = bits_at(machine, at[1])
    cdef const vint* element = element_of(machine, at + 2, machine.scalars[at[5]])
    cdef int v
    for v in range(machine.span.count):
        result[v] = element[v] if element != NULL else isplat(0)


cdef extern void gather_element(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* result = bits_at(machine, at[1])
    cdef const uint32_t* first = <const uint32_t*>bits_at(machine, at[2])
    cdef const vint* more = bits_at(machine, at[5])
    cdef vint index, inside
    cdef int v
    for v in range(machine.span.count):
        index = more[v] + isplat(at[4])
        inside = uless(index, isplat(at[3]))
        result[v] = inside & gather(
            first + v * LANES, (index & inside) * <int>SHADER_LANES + lane_numbers()
        )


cdef extern void store_element(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint* element = element_of(machine, at + 1, machine.scalars[at[4]])
    cdef const vint* value = bits_at(machine, at[5])
    cdef const vint* mask = bits_at(machine, at[6])
    cdef int v
    if element != NULL:
        for v in range(machine.span.count):
            element[v] = ichoose(mask[v], value[v], element[v])


cdef extern void scatter_element(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef const uint32_t* more = <const uint32_t*>bits_at(machine, at[4])
    cdef const uint32_t* value = <const uint32_t*>bits_at(machine, at[5])
    cdef const uint32_t* mask = <const uint32_t*>bits_at(machine, at[6])
    cdef uint32_t* element
    cdef int i
    for i in range(machine.span.count * LANES):
        element = <uint32_t*>element_of(machine, at + 1, more[i])
        if mask[i] and element != NULL:
            element[i] = value[i]
