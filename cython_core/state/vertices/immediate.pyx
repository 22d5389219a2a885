"""Batching the vertices between glBegin and glEnd (OpenGL 1.5, section 2.6).

A batch is one indexed mesh, however many runs went into it. It has a row for each vertex of only
those attributes that changed while it was gathered.
"""

from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memcpy, memmove

from pipeline.attributes cimport ATTRIBUTES, POSITION, AttributeSet, attribute_bit
from pipeline.mesh cimport (
    POLYGON, QUAD_STRIP, SEPARATE_QUADS, TRIANGLE_STRIP, Mesh, Stream, Topology, float_stream,
)
from runtime.float_mode cimport enter_float_mode, leave_float_mode
from runtime.machine cimport lowest_bit64
from runtime.scalars cimport copy4, set4
from state.context.context cimport CURRENT_STATE, Context, Immediate, Run
from state.context.guards cimport outside_begin, require
from state.lists.recording cimport is_replaying
from state.programs.programs cimport current_executable
from state.snapshots.drawing cimport can_draw_primitives, copy_to_queue, prepare_to_draw
from state.snapshots.runs cimport draw_runs
from vertex.assembly cimport assemble, corners_of, id_of, primitives_in, separate_topology


cdef enum:
    # A run that fills the batch holds back its last primitives, which glEnd may yet change, and
    # takes the vertices that they need along.
    HELD_BACK = 2
    TAKEN_ALONG = 20
    AT_ONCE = 128


cdef void draw_batch(Context* gl) noexcept nogil:
    cdef Immediate* batch = &gl.immediate
    if batch.primitives == 0 or not prepare_to_draw(gl):
        return
    cdef Stream streams[ATTRIBUTES]
    cdef AttributeSet per_vertex = batch.per_vertex | attribute_bit(POSITION)
    cdef int count = 0
    cdef Mesh mesh
    mesh.topology, mesh.count = separate_topology(batch.corners), batch.primitives * batch.corners
    mesh.indices, mesh.index_size = <char*>copy_to_queue(gl, batch.indices, 2 * mesh.count), 2
    mesh.marks = <uint8_t*>copy_to_queue(gl, batch.marks, batch.primitives)
    mesh.primitive_ids = NULL
    if current_executable(gl) != NULL:
        mesh.primitive_ids = <int*>copy_to_queue(gl, batch.primitive_ids, 4 * batch.primitives)
    mesh.first, mesh.last_vertex, mesh.attributes = 0, batch.count - 1, per_vertex
    mesh.flips_diagonals = batch.corners == 3 and not batch.from_list
    while per_vertex:
        streams[count] = float_stream(
            copy_to_queue(gl, batch.rows[lowest_bit64(per_vertex)], 16 * batch.count), 16
        )
        count += 1
        per_vertex &= per_vertex - 1
    mesh.streams = <Stream*>copy_to_queue(gl, streams, count * sizeof(Stream))
    draw_runs(gl, &mesh)


cdef extern void flush_vertices(Context* gl) noexcept nogil:
    cdef Immediate* batch = &gl.immediate
    if batch.inside and batch.count > batch.run.first_slot:
        wrap_batch(gl)
        return
    draw_batch(gl)
    if batch.per_vertex:
        gl.dirty |= CURRENT_STATE
    batch.count = batch.primitives = batch.per_vertex = batch.run.first_slot = batch.run.offset = 0


cdef extern void make_per_vertex(Context* gl, int attribute) noexcept nogil:
    """`attribute` is about to change, so the vertices so far need its present value."""
    cdef Immediate* batch = &gl.immediate
    cdef int i
    gl.dirty |= CURRENT_STATE
    if batch.count:
        batch.per_vertex |= attribute_bit(attribute)
        for i in range(batch.count):
            copy4(batch.rows[attribute][i], gl.state.current[attribute])


cdef extern void set_current_position(
    Context* gl, float x, float y, float z, float w
) noexcept nogil:
    gl.dirty |= CURRENT_STATE
    set4(gl.state.current[POSITION], x, y, z, w)


cdef void assemble_primitives(Immediate* batch, int count) noexcept nogil:
    """The next ones of the run."""
    cdef Run* run = &batch.run
    cdef uint32_t places[6 * AT_ONCE]
    cdef uint16_t* out = batch.indices + batch.primitives * batch.corners
    cdef int offset = run.offset, first_slot = run.first_slot, i
    assemble(
        run.topology, batch.count - offset, run.assembled, count, places,
        batch.marks + batch.primitives,
    )
    for i in range(count * batch.corners):
        out[i] = places[i] + offset if places[i] else first_slot


cdef void repeat_pair(Immediate* batch, int count, uint16_t step) noexcept nogil:
    """In strips and quads, each two triangles are the two before with other vertices."""
    cdef uint16_t* out = batch.indices + 3 * batch.primitives
    cdef uint8_t* marks = batch.marks + batch.primitives
    cdef uint16_t pair[8]  # the two spare ones make it a vector
    cdef int n, i
    memcpy(pair, out, sizeof(pair))
    for n in range(1, (count + 1) // 2):
        for i in range(8):
            out[6 * n + i] = pair[i] + <uint16_t>(n * step)
        memcpy(marks + 2 * n, marks, 2)


cdef void assemble_run(Context* gl, int held_back) noexcept nogil:
    cdef Immediate* batch = &gl.immediate
    cdef Run* run = &batch.run
    cdef int stop = primitives_in(run.topology, batch.count - run.offset) - held_back, count, i
    while run.assembled < stop:
        count = min(stop - run.assembled, AT_ONCE)
        if count > 2 and run.topology in (TRIANGLE_STRIP, QUAD_STRIP, SEPARATE_QUADS):
            assemble_primitives(batch, 2)
            repeat_pair(batch, count, 4 if run.topology == SEPARATE_QUADS else 2)
        else:
            assemble_primitives(batch, count)
        for i in range(count if current_executable(gl) != NULL else 0):
            batch.primitive_ids[batch.primitives + i] = id_of(run.topology, run.assembled + i)
        run.assembled += count
        batch.primitives += count


cdef extern void wrap_batch(Context* gl) noexcept nogil:
    """Draw a full batch, and go on with the run in an empty one."""
    cdef Immediate* batch = &gl.immediate
    cdef Run* run = &batch.run
    cdef unsigned float_mode = enter_float_mode()
    assemble_run(gl, HELD_BACK)
    draw_batch(gl)
    leave_float_mode(float_mode)

    cdef int kept = min(batch.count - run.first_slot - 1, TAKEN_ALONG), attribute
    for attribute in range(ATTRIBUTES):
        if (batch.per_vertex | attribute_bit(POSITION)) >> attribute & 1:
            copy4(batch.rows[attribute][0], batch.rows[attribute][run.first_slot])
            memmove(batch.rows[attribute][1], batch.rows[attribute][batch.count - kept], 16 * kept)
    run.first_slot, run.offset = 0, run.offset - (batch.count - kept - 1)
    batch.count, batch.primitives = kept + 1, 0


cdef extern void begin_run(Context* gl, Topology topology) noexcept nogil:
    cdef Immediate* batch = &gl.immediate
    if not outside_begin(gl) or not can_draw_primitives(gl, topology):
        return
    if batch.corners != corners_of(topology) or batch.from_list != is_replaying(gl):
        flush_vertices(gl)
    batch.inside, batch.corners, batch.from_list = True, corners_of(topology), is_replaying(gl)
    batch.run.topology, batch.run.assembled = topology, 0
    batch.run.first_slot = batch.run.offset = batch.count


cdef extern void end_run(Context* gl) noexcept nogil:
    if require(gl, gl.immediate.inside, "there was no glBegin"):
        gl.immediate.inside = False
        assemble_run(gl, 0)


cdef extern void rectangle(
    Context* gl, float left, float bottom, float right, float top
) noexcept nogil:
    """glRect* (section 2.10)."""
    begin_run(gl, POLYGON)
    if gl.immediate.inside:
        add_vertex(gl, left, bottom, 0, 1)
        add_vertex(gl, right, bottom, 0, 1)
        add_vertex(gl, right, top, 0, 1)
        add_vertex(gl, left, top, 0, 1)
        end_run(gl)
