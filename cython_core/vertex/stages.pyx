"""The order of the vertex stages. Positions come first, so that what is culled is never lit."""

from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memcpy, memset

from pipeline.counters cimport LOOPS_CUT_OFF, PRIMITIVES_GENERATED
from pipeline.draw cimport Draw, VertexProgram
from pipeline.shaders cimport ShaderResources
from pipeline.vertex_layout cimport LARGEST_VERTEX, PRIMITIVE_ID, VERTEX_COLOR
from raster.bins cimport Binner
from runtime.lanes cimport *
from runtime.memory cimport reset_arena, take
from vertex.batch cimport (
    USER_PLANE_SHIFT, VIEW_AND_USER_PLANES, VertexBatch, move_provoking_corners, primitive_id,
    record_of, start_batch, vector_count,
)
from vertex.culling cimport cull_primitives
from vertex.fixed_function cimport project_vertices, shade_vertices
from vertex.geometry_shaders cimport run_geometry_stage
from vertex.setup cimport allocate_records, set_up_primitives
from vertex.shaders cimport OTHER_ROWS, POSITIONS, OutputRecords, lay_out_records, run_vertex_shader
from vertex.transform_feedback cimport capture_primitives


cdef inline void need_all_vertices(VertexBatch* batch) noexcept nogil:
    memset(batch.needed, True, vector_count(batch))


cdef inline void mark_corners(VertexBatch* batch, int count, int corners) noexcept nogil:
    cdef int corner, i
    for i in range(count):
        for corner in range(corners):
            batch.needed[batch.corners[corners * batch.survivors[i] + corner] // LANES] = True


cdef void need_survivors_vertices(VertexBatch* batch, int count) noexcept nogil:
    if count == batch.count:
        need_all_vertices(batch)
        return
    memset(batch.needed, False, vector_count(batch))
    if batch.corner_count == 3:
        mark_corners(batch, count, 3)
    else:
        mark_corners(batch, count, batch.corner_count)


cdef int run_fixed_stages(Binner* binner, VertexBatch* batch) noexcept nogil:
    """Returns how many primitives survive, as do the two functions for shaders."""
    project_vertices(batch)
    cdef int count = cull_primitives(binner, batch), i
    if batch.record_size > VERTEX_COLOR:
        need_survivors_vertices(batch, count)
        for i in range(vector_count(batch)):
            if batch.needed[i]:
                shade_vertices(batch, i * LANES)
    return count


cdef inline void shade(
    Binner* binner, VertexScratch* scratch, const ShaderResources* shader, int parts,
    OutputRecords* records,
) noexcept nogil:
    if not run_vertex_shader(&scratch.batch, shader, scratch.registers, parts, records):
        binner.counts[LOOPS_CUT_OFF] += 1


cdef int run_programmed_stages(Binner* binner, VertexScratch* scratch) noexcept nogil:
    """Computing positions twice pays only where most is culled, which the last batch foretells."""
    cdef VertexBatch* batch = &scratch.batch
    cdef const VertexProgram* program = batch.draw.program
    cdef bint only_positions = batch.record_size == VERTEX_COLOR
    cdef bint positions_first = program.position != NULL and (batch.mostly_culled or only_positions)
    need_all_vertices(batch)
    if positions_first:
        shade(binner, scratch, program.position, POSITIONS, NULL)
    else:
        shade(binner, scratch, program.vertex, POSITIONS | OTHER_ROWS, NULL)
    cdef int count = cull_primitives(binner, batch)
    if positions_first and not only_positions:
        need_survivors_vertices(batch, count)
        shade(binner, scratch, program.vertex, OTHER_ROWS, NULL)
    batch.mostly_culled = 3 * count < batch.count
    return count


cdef int run_with_transform_feedback(Binner* binner, VertexScratch* scratch) noexcept nogil:
    cdef VertexBatch* batch = &scratch.batch
    cdef const Draw* draw = batch.draw
    cdef OutputRecords records
    lay_out_records(&records, draw.program.vertex.code)
    records.words = <uint32_t*>take(
        &scratch.temporary, 4 * vector_count(batch) * LANES * records.stride
    )
    if records.words == NULL:
        return 0
    need_all_vertices(batch)
    cdef int parts = 0 if draw.raster.discards else POSITIONS | OTHER_ROWS
    shade(binner, scratch, draw.program.vertex, parts, &records)
    if draw.raster.first_vertex_provokes:
        move_provoking_corners(batch, 0)
    cdef int64_t earlier = <int64_t>draw.first_instance * draw.instance_primitives + batch.first
    capture_primitives(batch, &records, NULL, earlier)
    return 0 if draw.raster.discards else cull_primitives(binner, batch)


cdef void store_primitive_ids(const VertexBatch* batch, int count) noexcept nogil:
    cdef int place = batch.draw.raster.layout.extras + PRIMITIVE_ID, number, corner, i
    cdef uint32_t slot
    for i in range(count):
        number = batch.survivors[i]
        for corner in range(batch.corner_count):
            slot = batch.corners[number * batch.corner_count + corner]
            (<int*>record_of(batch, slot))[place] = primitive_id(batch, number)


cdef void run_without_geometry_shader(Binner* binner, VertexScratch* scratch) noexcept nogil:
    cdef VertexBatch* batch = &scratch.batch
    cdef int count
    binner.counts[PRIMITIVES_GENERATED] += batch.count
    if batch.draw.raster.discards and batch.draw.transform_feedback == NULL:
        return
    if not allocate_records(binner, batch):
        return
    if batch.draw.program == NULL:
        count = run_fixed_stages(binner, batch)
    elif batch.draw.transform_feedback == NULL:
        count = run_programmed_stages(binner, scratch)
    else:
        count = run_with_transform_feedback(binner, scratch)
    if batch.draw.raster.needs_primitive_id:
        store_primitive_ids(batch, count)
    set_up_primitives(binner, batch, count)


cdef extern void bin_primitives(
    Binner* binner, VertexScratch* scratch, const Draw* draw, int first, int count
) noexcept nogil:
    cdef VertexBatch* batch = &scratch.batch
    binner.raster = draw.raster
    start_batch(batch, draw, first, count)
    if draw.program == NULL or draw.program.geometry == NULL:
        run_without_geometry_shader(binner, scratch)
    else:
        if draw.raster.first_vertex_provokes:
            move_provoking_corners(batch, 0)
        need_all_vertices(batch)
        run_geometry_stage(binner, batch, &scratch.emitted, scratch.registers, &scratch.temporary)
    if scratch.temporary.size or scratch.temporary.failed:
        binner.arena.failed |= scratch.temporary.failed
        reset_arena(&scratch.temporary)


cdef extern bint shade_constant_vertex(
    VertexScratch* scratch, const Draw* draw, float* record
) noexcept nogil:
    cdef VertexBatch* batch = &scratch.batch
    cdef float records[LANES * LARGEST_VERTEX]
    cdef int i
    batch.draw, batch.records, batch.record_size = draw, records, draw.raster.layout.size
    batch.slot_count, batch.outcodes[0] = 1, 0
    if draw.program == NULL:
        shade_vertices(batch, 0)
    else:
        store_lanes(batch.vertices, isplat(0))
        store_lanes(batch.instances, isplat(0))
        need_all_vertices(batch)
        run_vertex_shader(
            batch, draw.program.vertex, scratch.registers, POSITIONS | OTHER_ROWS, NULL
        )
    memcpy(record, records, batch.record_size * sizeof(float))
    for i in range(4):
        record[i] = batch.clip[i][0]
    return (batch.outcodes[0] & VIEW_AND_USER_PLANES) >> USER_PLANE_SHIFT == 0
