"""Geometry shaders (OpenGL 3.3, section 2.12).

Each lane runs one input primitive, and has room for all the vertices that it may emit. Afterwards
the lanes' strips are gathered in order into batches, which go on as a vertex shader's would.
"""

from libc.stdint cimport uint8_t, uint32_t
from libc.string cimport memset

from pipeline.counters cimport LOOPS_CUT_OFF, PRIMITIVES_GENERATED
from pipeline.draw cimport TransformFeedback, VertexProgram
from pipeline.mesh cimport Topology
from pipeline.shaders cimport VERTEX_SLOTS, Port, ShaderCode
from raster.bins cimport Binner
from runtime.lanes cimport *
from runtime.memory cimport Arena, take
from shader.interpreter cimport SHADER_LANES, SHADER_VECTORS, Invocations, Register, run_shader
from vertex.assembly cimport assemble, corners_of, primitives_in
from vertex.batch cimport (
    BATCH_PRIMITIVES, VertexBatch, move_provoking_corners, primitive_id, vector_count,
)
from vertex.culling cimport cull_primitives
from vertex.setup cimport allocate_records, set_up_primitives
from vertex.shaders cimport (
    OTHER_ROWS, POSITIONS, OutputRecords, ShaderOutputs, lay_out_records, run_vertex_shader,
    store_outputs,
)
from vertex.transform_feedback cimport capture_primitives


cdef struct Emitted:
    # The vertices of one run of the shader. Lane n has the records from n * max_vertices on.
    OutputRecords records
    uint8_t* starts_strip  # by record
    int max_vertices
    int counts[SHADER_LANES]
    bint strip_is_open[SHADER_LANES]


cdef void emit_vertex(Invocations* invocations, const vint* mask) noexcept nogil:
    cdef Emitted* emitted = <Emitted*>invocations.user_data
    cdef const ShaderCode* code = invocations.resources.code
    cdef uint32_t* words
    cdef int record, port, i
    for i in range(invocations.vectors * LANES):
        if not (<const int*>mask)[i] or emitted.counts[i] == emitted.max_vertices:
            continue
        record = i * emitted.max_vertices + emitted.counts[i]
        words = emitted.records.words + record * emitted.records.stride
        for port in range(code.output_count):
            words[port] = (<uint32_t*>&invocations.registers[code.outputs[port].register_number])[i]
        emitted.starts_strip[record] = not emitted.strip_is_open[i]
        emitted.strip_is_open[i] = True
        emitted.counts[i] += 1


cdef void end_primitive(Invocations* invocations, const vint* mask) noexcept nogil:
    cdef Emitted* emitted = <Emitted*>invocations.user_data
    cdef int i
    for i in range(invocations.vectors * LANES):
        emitted.strip_is_open[i] &= not (<const int*>mask)[i]


cdef inline uint32_t input_of(
    const VertexBatch* batch, const OutputRecords* vertices, const Port* port, int primitive
) noexcept nogil:
    if port.slot >= VERTEX_SLOTS:
        return primitive_id(batch, primitive)
    cdef int place = vertices.places[port.slot]
    cdef uint32_t slot = batch.corners[primitive * batch.corner_count + port.vertex]
    return vertices.words[slot * vertices.stride + place] if place >= 0 else 0


cdef void load_inputs(
    const VertexBatch* batch, const OutputRecords* vertices, int first, int count,
    Invocations* invocations,
) noexcept nogil:
    cdef const ShaderCode* code = invocations.resources.code
    cdef Port port
    cdef uint32_t* lanes
    cdef int number, i
    for number in range(code.input_count):
        port = code.inputs[number]
        lanes = <uint32_t*>&invocations.registers[port.register_number]
        for i in range(invocations.vectors * LANES):
            lanes[i] = input_of(batch, vertices, &port, first + min(i, count - 1))
    for i in range(invocations.vectors):
        invocations.live[i] = iless(lane_numbers() + isplat(i * LANES), isplat(count))


cdef void store_emitted(
    VertexBatch* batch, const OutputRecords* records, Register* registers
) noexcept nogil:
    """Make shaded vertices of the records that `batch.vertices` numbers."""
    cdef const ShaderCode* code = batch.draw.program.geometry.code
    cdef ShaderOutputs outputs
    cdef vint offsets
    cdef int slot = 0, port, i
    memset(outputs.columns, 0, sizeof(outputs.columns))
    for port in range(code.output_count):
        outputs.columns[code.outputs[port].slot] = registers[port].vectors
    store_lanes(&batch.vertices[batch.slot_count], isplat(batch.vertices[0]))
    while slot < batch.slot_count:
        outputs.vectors = min(vector_count(batch) - slot // LANES, SHADER_VECTORS)
        for i in range(outputs.vectors):
            outputs.starts[i] = slot
            offsets = load_lanes(&batch.vertices[slot]) * isplat(records.stride)
            for port in range(code.output_count):
                registers[port].vectors[i] = from_bits(gather(records.words + port, offsets))
            slot += LANES
        store_outputs(batch, &outputs, POSITIONS | OTHER_ROWS)


cdef void draw_emitted(
    Binner* binner, VertexBatch* batch, const OutputRecords* records, Register* registers
) noexcept nogil:
    cdef TransformFeedback* feedback = batch.draw.transform_feedback
    binner.counts[PRIMITIVES_GENERATED] += batch.count
    if feedback != NULL:
        if batch.draw.raster.first_vertex_provokes:
            move_provoking_corners(batch, 0)
        capture_primitives(batch, records, batch.vertices, feedback.generated)
        feedback.generated += batch.count
    if batch.count and not batch.draw.raster.discards and allocate_records(binner, batch):
        store_emitted(batch, records, registers)
        set_up_primitives(binner, batch, cull_primitives(binner, batch))
    batch.count = batch.slot_count = 0


cdef void add_strip(VertexBatch* batch, int first_record, int length) noexcept nogil:
    cdef Topology topology = batch.draw.program.output_topology
    cdef int count = primitives_in(topology, length), i
    cdef uint32_t* corners = batch.corners + batch.count * batch.corner_count
    if count == 0:
        return
    assemble(topology, length, 0, count, corners, batch.marks + batch.count)
    for i in range(count * batch.corner_count):
        corners[i] += batch.slot_count
    for i in range(length):
        batch.vertices[batch.slot_count + i] = first_record + i
    batch.count += count
    batch.slot_count += length


cdef void draw_strips(
    Binner* binner, VertexBatch* batch, const Emitted* emitted, int lanes, Register* registers
) noexcept nogil:
    cdef int start, stop, end, i
    for i in range(lanes):
        if batch.count + emitted.counts[i] > BATCH_PRIMITIVES:
            draw_emitted(binner, batch, &emitted.records, registers)
        start = i * emitted.max_vertices
        end = start + emitted.counts[i]
        while start < end:
            stop = start + 1
            while stop < end and not emitted.starts_strip[stop]:
                stop += 1
            add_strip(batch, start, stop - start)
            start = stop
    draw_emitted(binner, batch, &emitted.records, registers)


cdef extern void run_geometry_stage(
    Binner* binner, VertexBatch* input, VertexBatch* output, Register* registers, Arena* temporary
) noexcept nogil:
    cdef const VertexProgram* program = input.draw.program
    cdef size_t most_records = min(input.count, SHADER_LANES) * program.max_vertices
    cdef OutputRecords vertices
    cdef Emitted emitted
    lay_out_records(&vertices, program.vertex.code)
    lay_out_records(&emitted.records, program.geometry.code)
    vertices.words = <uint32_t*>take(temporary, 4 * vector_count(input) * LANES * vertices.stride)
    emitted.records.words = <uint32_t*>take(temporary, 4 * most_records * emitted.records.stride)
    emitted.starts_strip = <uint8_t*>take(temporary, most_records)
    emitted.max_vertices = program.max_vertices
    if temporary.failed:
        return

    cdef Invocations invocations
    invocations.stopped_early = not run_vertex_shader(
        input, program.vertex, registers, 0, &vertices
    )
    invocations.resources, invocations.registers = program.geometry, registers
    invocations.emit_vertex, invocations.end_primitive = emit_vertex, end_primitive
    invocations.user_data = &emitted
    output.draw, output.corner_count = input.draw, corners_of(program.output_topology)
    output.count = output.slot_count = 0
    cdef int first = 0, count
    while first < input.count:
        count = min(input.count - first, SHADER_LANES)
        invocations.vectors = (count + LANES - 1) // LANES
        memset(emitted.counts, 0, sizeof(emitted.counts))
        memset(emitted.strip_is_open, 0, sizeof(emitted.strip_is_open))
        load_inputs(input, &vertices, first, count, &invocations)
        run_shader(&invocations)
        draw_strips(binner, output, &emitted, count, registers)
        first += count
    binner.counts[LOOPS_CUT_OFF] += invocations.stopped_early
