"""The instructions that ask the sampler. opcodes.txt has their contracts."""

from libc.stdint cimport uint32_t
from libc.string cimport memset

from pipeline.samplers cimport TextureBinding
from runtime.lanes cimport *
from runtime.lanes_shading cimport quad_left, quad_lower, quad_right, quad_upper
from sampler.requests cimport TEXTURE_SIZE, RequestKind, TextureRequest, serve_texture_request
from shader.bytecode cimport IGNORE_NEIGHBOURS, REPLACE_NEIGHBOURS, RUNNING_MASK
from shader.interpreter cimport SHADER_VECTORS, Register
from shader.machine cimport Machine, bits_at, floats_at, whole_quads, whole_rows


cdef void copy_filled(
    const Machine* machine, vfloat* result, const vfloat* values, const vint* masks
) noexcept nogil:
    cdef const vint* running = bits_at(machine, RUNNING_MASK)
    cdef vint mask, rows
    cdef vfloat value, other
    cdef int v
    for v in range(machine.span.count):
        mask, value = masks[v] & running[v], values[v]
        other = choose(bits_of(quad_left(from_bits(mask))), quad_left(value), quad_right(value))
        rows, value = whole_rows(mask), choose(mask, value, other)
        other = choose(bits_of(quad_lower(from_bits(rows))), quad_lower(value), quad_upper(value))
        result[v] = choose(rows, value, other)


cdef extern void fill_quads(const Machine* machine, const uint32_t* at) noexcept nogil:
    copy_filled(
        machine, floats_at(machine, at[1]), floats_at(machine, at[2]), bits_at(machine, at[3])
    )


cdef inline bint needs_derivatives(const void* texture) noexcept nogil:
    cdef const TextureBinding* binding = <const TextureBinding*>texture
    return binding.view != NULL and binding.sampler.needs_lod


cdef extern void sample(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef const uint32_t* coordinates = at + 9
    cdef const uint32_t* by_x = at + 14
    cdef const uint32_t* by_y = at + 17
    cdef const uint32_t* offsets = at + 20
    cdef vint widened[SHADER_VECTORS]
    cdef Register filled[3]
    cdef const void* texture = machine.resources.textures[at[6]]
    cdef TextureRequest request
    cdef int i
    request.kind, request.vectors = <RequestKind>at[5], machine.span.count
    request.wanted = bits_at(machine, at[7])
    if at[8] != <uint32_t>IGNORE_NEIGHBOURS:
        for i in range(request.vectors):
            widened[i] = whole_quads(request.wanted[i])
        request.wanted = widened
    for i in range(4):
        request.results[i] = floats_at(machine, at[1 + i])
    for i in range(3):
        request.coordinates[i] = floats_at(machine, coordinates[i])
        request.by_x[i] = floats_at(machine, by_x[i])
        request.by_y[i] = floats_at(machine, by_y[i])
        request.offset[i] = offsets[i]
    request.reference = floats_at(machine, at[12])
    request.level = floats_at(machine, at[13])
    if at[8] == <uint32_t>REPLACE_NEIGHBOURS and needs_derivatives(texture):
        for i in range(3):
            if request.coordinates[i] != NULL:
                copy_filled(
                    machine, filled[i].vectors, request.coordinates[i], bits_at(machine, at[7])
                )
                request.coordinates[i] = filled[i].vectors
    serve_texture_request(texture, &request)


cdef extern void measure_texture(const Machine* machine, const uint32_t* at) noexcept nogil:
    cdef vint wanted = isplat(-1)
    cdef vfloat level = from_bits(isplat(machine.scalars[at[3]])), size = splat(0)
    cdef TextureRequest request
    memset(&request, 0, sizeof(request))
    request.kind, request.vectors, request.wanted, request.level = TEXTURE_SIZE, 1, &wanted, &level
    request.results[at[4]] = &size
    serve_texture_request(machine.resources.textures[at[2]], &request)
    machine.scalars[at[1]] = lane(bits_of(size), 0)
