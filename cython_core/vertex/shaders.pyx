"""Vertex shaders (OpenGL 3.3, section 2.11)."""

from libc.stdint cimport uint32_t
from libc.string cimport memset

from pipeline.attributes cimport GENERIC, POSITION
from pipeline.fragment_state cimport FragmentState
from pipeline.limits cimport CLIP_PLANES, TEXTURE_UNITS
from pipeline.shaders cimport (
    SLOT_ATTRIBUTES, SLOT_BACK_COLOR, SLOT_CLIP_DISTANCES, SLOT_CLIP_VERTEX, SLOT_COLOR,
    SLOT_FOG_COORDINATE, SLOT_POSITION, SLOT_TEXTURE_COORDINATES, SLOT_VARYINGS, SLOT_VERTEX_ID,
    Port, ShaderCode, ShaderResources,
)
from pipeline.vertex_layout cimport VertexLayout
from pipeline.vertex_state cimport VertexState
from runtime.lanes cimport *
from runtime.vectors cimport *
from shader.interpreter cimport SHADER_VECTORS, Invocations, Register, run_shader
from vertex.batch cimport VertexBatch, store_row, vector_count
from vertex.fetch cimport fetch
from vertex.projection cimport note_outcodes, plane_outcode, project, test_clip_planes
from vertex.watch cimport trace_vertices


cdef const Port* load_attribute(
    const VertexBatch* batch, const ShaderOutputs* group, const Port* port, const Port* end,
    Register* registers,
) noexcept nogil:
    """Fill the registers of the ports that share an attribute with `port`. Returns the next."""
    cdef int row = (port.slot - SLOT_ATTRIBUTES) // 4, i
    cdef int attribute = POSITION if row == GENERIC else row
    cdef Register unused
    cdef vfloat* columns[4]
    cdef Vec4 value
    columns[0] = columns[1] = columns[2] = columns[3] = &unused.vectors[0]
    while port < end and (port.slot - SLOT_ATTRIBUTES) // 4 == row:
        columns[(port.slot - SLOT_ATTRIBUTES) % 4] = registers[port.register_number].vectors
        port += 1
    for i in range(group.vectors):
        value = fetch(batch, attribute, group.starts[i])
        columns[0][i], columns[1][i] = value.x, value.y
        columns[2][i], columns[3][i] = value.z, value.w
    return port


cdef extern void load_inputs(
    const VertexBatch* batch, const ShaderCode* code, const ShaderOutputs* group,
    Register* registers,
) noexcept nogil:
    cdef const Port* port = code.inputs
    cdef const Port* end = port + code.input_count
    cdef const uint32_t* ids
    cdef int i
    while port < end and port.slot < SLOT_ATTRIBUTES:
        ids = &batch.vertices[0] if port.slot == SLOT_VERTEX_ID else &batch.instances[0]
        for i in range(group.vectors):
            registers[port.register_number].vectors[i] = from_bits(
                load_lanes(ids + group.starts[i])
            )
        port += 1
    while port < end:
        port = load_attribute(batch, group, port, end, registers)


cdef inline vfloat output_of(
    const ShaderOutputs* outputs, int slot, int vector, float otherwise
) noexcept nogil:
    cdef const vfloat* column = outputs.columns[slot]
    return column[vector] if column != NULL else splat(otherwise)


cdef inline Vec4 output_row(const ShaderOutputs* outputs, int slot, int vector) noexcept nogil:
    """What is not written is that of (0, 0, 0, 1), or 0 among a shader's own varyings."""
    return vec4(
        output_of(outputs, slot, vector, 0), output_of(outputs, slot + 1, vector, 0),
        output_of(outputs, slot + 2, vector, 0),
        output_of(outputs, slot + 3, vector, slot < SLOT_VARYINGS and slot != SLOT_FOG_COORDINATE),
    )


cdef vint test_user_planes(
    VertexBatch* batch, const ShaderOutputs* outputs, int vector
) noexcept nogil:
    """As in Mesa, a shader with neither distances nor a clip vertex is clipped by its position."""
    cdef const VertexState* state = batch.draw.vertex
    cdef int slot = outputs.starts[vector], i
    cdef bint has_clip_vertex = outputs.columns[SLOT_CLIP_VERTEX] != NULL
    cdef vint outcode = isplat(0)
    cdef vfloat distance
    if not state.has_clip_distances:
        return test_clip_planes(batch, slot, output_row(
            outputs, SLOT_CLIP_VERTEX if has_clip_vertex else SLOT_POSITION, vector
        ))
    for i in range(state.plane_count):
        distance = output_of(outputs, SLOT_CLIP_DISTANCES + state.plane_numbers[i], vector, 0)
        store_lanes(&batch.clip_inputs[i][slot], bits_of(distance))
        outcode |= plane_outcode(distance, i)
    return outcode


cdef void store_positions(VertexBatch* batch, const ShaderOutputs* outputs) noexcept nogil:
    cdef bint has_planes = batch.draw.vertex.plane_count != 0
    cdef vint outcode = isplat(0), any_outcode = isplat(0)
    cdef int i
    for i in range(outputs.vectors):
        if has_planes:
            outcode = test_user_planes(batch, outputs, i)
        any_outcode |= project(
            batch, outputs.starts[i], output_row(outputs, SLOT_POSITION, i), outcode
        )
    note_outcodes(batch, any_outcode)


cdef void copy_rows(
    const VertexBatch* batch, const ShaderOutputs* outputs, int slot, int place, int count
) noexcept nogil:
    """Nothing happens if `place` is 0."""
    cdef int row, i
    for row in range(count if place else 0):
        for i in range(outputs.vectors):
            store_row(
                batch, outputs.starts[i], place + 4 * row, output_row(outputs, slot + 4 * row, i)
            )


cdef void copy_color(
    const VertexBatch* batch, const ShaderOutputs* outputs, int slot, int place, bint keeps_alpha
) noexcept nogil:
    cdef Vec4 color
    cdef int i
    for i in range(outputs.vectors):
        color = output_row(outputs, slot, i)
        if batch.draw.vertex.clamps_colors:
            color = clamp4(color, 0, 1)
        if not keeps_alpha:
            color.w = splat(0)
        store_row(batch, outputs.starts[i], place, color)


cdef void store_other_rows(const VertexBatch* batch, const ShaderOutputs* outputs) noexcept nogil:
    cdef const VertexLayout* layout = &batch.draw.raster.layout
    cdef const FragmentState* fragment = batch.draw.raster.fragment
    cdef bint has_fragment_shader = fragment != NULL and fragment.shader != NULL
    cdef int side, slot, place, unit
    for side in range(2 if layout.back_side else 1 if layout.color else 0):
        slot, place = SLOT_BACK_COLOR if side else SLOT_COLOR, side * layout.back_side
        copy_color(batch, outputs, slot, layout.color + place, True)
        if layout.secondary:
            copy_color(batch, outputs, slot + 4, layout.secondary + place, has_fragment_shader)
    copy_rows(batch, outputs, SLOT_FOG_COORDINATE, layout.extras, 1)
    copy_rows(batch, outputs, SLOT_CLIP_DISTANCES, layout.clip_distances, CLIP_PLANES // 4)
    for unit in range(TEXTURE_UNITS):
        copy_rows(batch, outputs, SLOT_TEXTURE_COORDINATES + 4 * unit, layout.coordinates[unit], 1)
    copy_rows(batch, outputs, SLOT_VARYINGS, layout.varyings, (layout.size - layout.varyings) // 4)


cdef extern void store_outputs(
    VertexBatch* batch, const ShaderOutputs* outputs, int parts
) noexcept nogil:
    if parts & POSITIONS:
        store_positions(batch, outputs)
    if parts & OTHER_ROWS:
        store_other_rows(batch, outputs)


cdef void store_records(
    OutputRecords* records, const ShaderCode* code, const ShaderOutputs* outputs
) noexcept nogil:
    cdef const uint32_t* column
    cdef uint32_t* words
    cdef int port, vector, i
    for port in range(code.output_count):
        column = <const uint32_t*>outputs.columns[code.outputs[port].slot]
        for vector in range(outputs.vectors):
            words = records.words + outputs.starts[vector] * records.stride + port
            for i in range(LANES):
                words[i * records.stride] = column[vector * LANES + i]


cdef extern bint run_vertex_shader(
    VertexBatch* batch, const ShaderResources* shader, Register* registers, int parts,
    OutputRecords* records,
) noexcept nogil:
    cdef const ShaderCode* code = shader.code
    cdef int total = vector_count(batch), vector = 0, i
    cdef const FragmentState* fragment = batch.draw.raster.fragment
    cdef ShaderOutputs outputs
    cdef Invocations invocations
    memset(outputs.columns, 0, sizeof(outputs.columns))
    for i in range(code.output_count):
        outputs.columns[code.outputs[i].slot] = registers[code.outputs[i].register_number].vectors
    invocations.resources, invocations.registers = shader, registers
    invocations.stopped_early = False
    while vector < total:
        outputs.vectors = 0
        while vector < total and outputs.vectors < SHADER_VECTORS:
            outputs.starts[outputs.vectors] = vector * LANES
            invocations.live[outputs.vectors] = isplat(-1)
            outputs.vectors += batch.needed[vector]
            vector += 1
        if outputs.vectors == 0:
            break
        invocations.vectors = outputs.vectors
        load_inputs(batch, code, &outputs, registers)
        run_shader(&invocations)
        if fragment != NULL and fragment.watch != NULL:
            trace_vertices(fragment.watch, batch, &outputs, &invocations)
        store_outputs(batch, &outputs, parts)
        if records != NULL:
            store_records(records, code, &outputs)
    return not invocations.stopped_early
