"""Turning a display list's vertices into indexed meshes.

A stretch of operations becomes one mesh if it holds only attributes and whole runs, of primitives
with the same number of corners. An attribute that changes within it must also be set before its
first vertex: otherwise those vertices depend on the state in which the list is called.
"""

from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport calloc, free
from libc.string cimport memcmp, memcpy, memset

from pipeline.attributes cimport ATTRIBUTES, POSITION, AttributeSet, attribute_bit
from pipeline.mesh cimport POINTS, Mesh, Stream, Topology, float_stream
from runtime.machine cimport count_bits64, lowest_bit64
from runtime.memory cimport PADDING
from runtime.scalars cimport copy4
from runtime.settings cimport settings
from schedule.queue cimport keep_until_drawn
from state.context.context cimport Context, flush_pending_vertices
from state.context.guards cimport outside_begin
from state.lists.recording cimport Operation, new_list_data, record
from state.objects.objects cimport List
from state.snapshots.drawing cimport can_draw_primitives, prepare_to_draw
from state.snapshots.runs cimport draw_runs
from state.vertices.attributes cimport (
    VertexOperation, record_attribute, replay_attribute, replay_begin, replay_end,
)
from vertex.assembly cimport assemble, corners_of, id_of, primitives_in, separate_topology


cdef enum:
    MOST_VERTICES = 1 << 24

cdef struct Stretch:
    const VertexOperation* first
    int length  # in operations
    int corners, vertices, primitives, longest_run
    AttributeSet given, per_vertex  # the attributes set before the first vertex, and after it

cdef struct MeshOperation:
    Operation operation
    Mesh mesh  # its streams start the block that holds all its data

cdef struct Builder:
    AttributeSet per_vertex
    size_t stride
    char* rows
    uint32_t count
    uint32_t* table  # of row numbers + 1, by hash
    uint32_t table_mask
    float current[ATTRIBUTES][4]


cdef void replay_mesh(Context* gl, const void* operation) noexcept nogil:
    cdef const Mesh* mesh = &(<MeshOperation*>operation).mesh
    gl.call = "glBegin"
    if outside_begin(gl) and can_draw_primitives(gl, mesh.topology):
        flush_pending_vertices(gl)
        if prepare_to_draw(gl):
            keep_until_drawn(&gl.queue, mesh.streams)
            draw_runs(gl, mesh)


cdef Stretch measure_stretch(const char* start, const char* end, const char** stop) noexcept nogil:
    """The longest from `start` on. `stop` is set to the operation that ended the search."""
    cdef const VertexOperation* step = <VertexOperation*>start
    cdef Stretch whole, trial
    cdef int run = -1, topology = 0
    memset(&trial, 0, sizeof(trial))
    trial.first = step
    whole = trial
    while <char*>step < end and trial.vertices < MOST_VERTICES:
        if step.operation.replay == replay_begin and run < 0:
            if trial.corners not in (0, corners_of(<Topology>step.which)):
                break
            run, topology, trial.corners = 0, step.which, corners_of(<Topology>step.which)
        elif step.operation.replay == replay_end and run >= 0:
            trial.primitives += primitives_in(<Topology>topology, run)
            trial.length, trial.longest_run = step - trial.first + 1, max(trial.longest_run, run)
            whole, run = trial, -1
        elif step.operation.replay != replay_attribute or step.which == POSITION and run < 0:
            break
        elif step.which == POSITION:
            run, trial.vertices = run + 1, trial.vertices + 1
        elif trial.vertices == 0:
            trial.given |= attribute_bit(step.which)
        elif trial.given >> step.which & 1:
            trial.per_vertex |= attribute_bit(step.which)
        else:
            break
        step += 1
    stop[0] = <char*>step
    return whole


cdef uint32_t add_row(Builder* builder) noexcept nogil:
    """Returns the number of a row with the current values: an earlier one, if there is one."""
    cdef char* row = builder.rows + builder.count * builder.stride
    cdef AttributeSet per_vertex = builder.per_vertex
    cdef uint32_t hash = 0
    cdef size_t i = 0
    while per_vertex:
        memcpy(row + 16 * i, builder.current[lowest_bit64(per_vertex)], 16)
        i, per_vertex = i + 1, per_vertex & per_vertex - 1
    for i in range(builder.stride // 4):
        hash = (hash ^ hash >> 15 ^ (<uint32_t*>row)[i]) * 0x9E3779B1U
    cdef uint32_t key = hash ^ hash >> 16
    while builder.table[key & builder.table_mask]:
        i = builder.table[key & builder.table_mask] - 1
        if memcmp(builder.rows + i * builder.stride, row, builder.stride) == 0:
            return i
        key += 1
    builder.count += 1
    builder.table[key & builder.table_mask] = builder.count
    return builder.count - 1


cdef void build(
    Builder* builder, const Stretch* stretch, uint32_t* run, uint32_t* indices, int* ids,
    uint8_t* marks,
) noexcept nogil:
    cdef const VertexOperation* step
    cdef Topology topology = POINTS
    cdef int length = 0, count, i, n
    for n in range(stretch.length):
        step = &stretch.first[n]
        if step.operation.replay == replay_begin:
            topology, length = <Topology>step.which, 0
        elif step.operation.replay == replay_end:
            count = primitives_in(topology, length)
            assemble(topology, length, 0, count, indices, marks)
            for i in range(count * stretch.corners):
                indices[i] = run[indices[i]]
            for i in range(count):
                ids[i] = id_of(topology, i)
            indices, ids, marks = indices + count * stretch.corners, ids + count, marks + count
        else:
            copy4(builder.current[step.which], step.value)
            if step.which == POSITION:
                run[length] = add_row(builder)
                length += 1


cdef void record_attributes(Context* gl, Builder* builder, AttributeSet attributes) noexcept nogil:
    while attributes:
        record_attribute(gl, lowest_bit64(attributes), builder.current[lowest_bit64(attributes)])
        attributes &= attributes - 1


cdef void record_mesh(Context* gl, const Stretch* stretch, Builder* builder) noexcept nogil:
    cdef size_t count = count_bits64(builder.per_vertex)
    cdef size_t corners = stretch.corners * stretch.primitives
    cdef Stream* streams = <Stream*>new_list_data(
        gl, count * sizeof(Stream) + PADDING + 4 * corners + 5 * <size_t>stretch.primitives
        + stretch.vertices * builder.stride,
    )
    if streams == NULL:
        return
    # The rows come last, so that the room that duplicates leave over is never touched.
    cdef uint32_t* indices = <uint32_t*>(streams + count)
    cdef int* ids = <int*>(indices + corners)
    cdef uint8_t* marks = <uint8_t*>(ids + stretch.primitives)
    cdef size_t i
    builder.rows = <char*>((<size_t>marks + stretch.primitives | PADDING - 1) + 1)
    build(builder, stretch, builder.table + builder.table_mask + 1, indices, ids, marks)
    for i in range(count):
        streams[i] = float_stream(builder.rows + 16 * i, builder.stride)

    record_attributes(gl, builder, stretch.given)  # with the values that the stretch leaves
    cdef MeshOperation* saved = <MeshOperation*>record(gl, replay_mesh, sizeof(MeshOperation))
    if saved != NULL:
        saved.mesh.topology, saved.mesh.count = separate_topology(stretch.corners), corners
        saved.mesh.indices, saved.mesh.index_size, saved.mesh.marks = <char*>indices, 4, marks
        saved.mesh.primitive_ids, saved.mesh.flips_diagonals = ids, False
        saved.mesh.first, saved.mesh.last_vertex = 0, builder.count - 1
        saved.mesh.attributes, saved.mesh.streams = builder.per_vertex, streams


cdef void compile_stretch(Context* gl, const Stretch* stretch) noexcept nogil:
    cdef Builder builder
    builder.per_vertex, builder.count, builder.table_mask = (
        stretch.per_vertex | attribute_bit(POSITION), 0, 15
    )
    builder.stride = 16 * count_bits64(builder.per_vertex)
    while builder.table_mask < 2 * <uint32_t>stretch.vertices:
        builder.table_mask = 2 * builder.table_mask + 1
    builder.table = <uint32_t*>calloc(builder.table_mask + 1 + stretch.longest_run, 4)
    if builder.table == NULL:
        gl.recorder.failed = True
    else:
        record_mesh(gl, stretch, &builder)
    free(builder.table)


cdef const char* copy_operation(Context* gl, const char* at) noexcept nogil:
    cdef const Operation* operation = <Operation*>at
    cdef void* copy = record(gl, operation.replay, operation.size)
    if copy != NULL:
        memcpy(copy, operation, operation.size)
    return at + operation.size


cdef extern void compile_meshes(Context* gl) noexcept nogil:
    cdef List* list = gl.recorder.list
    if not settings().fast_paths or list.size == 0:
        return
    cdef char* old = list.operations
    cdef const char* at = old
    cdef const char* end = old + list.size
    cdef const char* stop
    cdef Stretch stretch
    list.operations, list.size, list.capacity = NULL, 0, 0
    while at < end and not gl.recorder.failed:
        stretch = measure_stretch(at, end, &stop)
        if stretch.primitives:
            compile_stretch(gl, &stretch)
            at = <char*>(stretch.first + stretch.length)
            continue
        at = copy_operation(gl, at)
        while at < stop:
            at = copy_operation(gl, at)
    free(old)
