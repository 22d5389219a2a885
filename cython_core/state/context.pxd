# A context, and the guards that commands begin with. Every module of state/ starts from here.

from libc.stdint cimport int64_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memcmp, memcpy, memmove, memset

from fragment.planes cimport MAX_SIZE, SAMPLES, TEXTURE_LEVELS, TEXTURE_UNITS
from fragment.shading cimport Target
from GL.gl cimport *
from pixels.image cimport Image
from pixels.layout cimport PixelStore
from pixels.transfer cimport PIXEL_MAPS, PixelMap
from raster.rules cimport RasterRules
from runtime.memory cimport assign_shared, hand_over, new_shared, release, retain
from schedule.queue cimport Queue
from state.groups cimport *
from state.objects cimport *
from state.surface cimport Surface
from state.values cimport *
from vertex.draw cimport Lighting, Transform, VertexRules
from vertex.mesh cimport *


cdef enum:
    MATRIX_STACK_DEPTH = 32
    ATTRIBUTE_STACK_DEPTH = 16
    NAME_STACK_DEPTH = 64
    LIST_NESTING = 64
    MAX_EVALUATOR_ORDER = 30
    MAX_LOD_BIAS = 16
    MAX_ANISOTROPY = 16
    MAX_3D_SIZE = 2048
    BATCH_VERTICES = 2048

cdef enum:
    # The parts of the snapshot that a change of state makes stale.
    CURRENT_STATE = 1
    MATRIX_STATE = 2
    LIGHT_STATE = 4
    DRAW_STATE = 8
    TARGET_STATE = 16
    ALL_STATE = 31

cdef enum:
    MODELVIEW
    PROJECTION
    TEXTURE_MATRICES
    MATRIX_STACKS = TEXTURE_MATRICES + TEXTURE_UNITS

cdef struct MatrixStack:
    int top
    Matrix matrices[MATRIX_STACK_DEPTH]

cdef struct View:
    # The images that a framebuffer's draw buffer, or its read buffer, stands for.
    GLenum status
    int width, height, samples
    int color_count
    Image* color[2]
    Image* depth
    Image* stencil
    Image* accumulation

cdef struct Snapshot:
    # All of it lies in the queue's arena.
    const float* constants
    const Transform* transform
    const Lighting* lighting
    const VertexRules* vertex
    const RasterRules* raster
    const Target* target
    const float* raster_vertex
    bint has_incomplete_texture

cdef struct Run:
    # The vertices between glBegin and glEnd.
    Topology topology
    int assembled  # primitives
    int first_slot, offset  # in the batch; all but the first lie at their number + offset

cdef struct Immediate:
    # Vertices gather here, across glEnd, until state changes.
    bint inside  # glBegin and glEnd
    bint from_list
    int count, primitives, corners
    uint32_t varying  # the attributes besides the position that have rows
    Run run
    uint16_t indices[3 * BATCH_VERTICES]
    uint8_t marks[BATCH_VERTICES]
    float rows[ATTRIBUTES][BATCH_VERTICES + 4][4]  # the 4 keep attributes in different cache sets

cdef struct Recorder:
    List* list  # NULL unless one is being compiled
    GLenum mode
    bint failed
    int nesting, overflows  # of the lists being called

cdef struct ClientState:
    PixelStore stores[2]  # unpack, pack
    Buffer* pixel_buffers[2]
    VertexArray* vertex_array
    Buffer* array_buffer
    int active_texture
    int locked[2]

cdef struct EvaluatorMap:
    int orders[2]
    float domain[4]
    float* points  # a shared block; NULL stands for the initial point

cdef struct Report:
    # What feedback or selection writes to.
    void* buffer
    int size
    int64_t written
    bint is_set

cdef struct Selection:
    Report report
    int hits, depth
    bint has_hit
    float nearest, farthest
    GLuint names[NAME_STACK_DEPTH]

cdef struct Stack:
    int depth
    void* saved[ATTRIBUTE_STACK_DEPTH]

cdef struct Context:
    const char* call  # for error messages
    GLenum error
    int stale
    int is_current, is_destroyed  # atomic
    bint indexed, has_been_current
    float color_ceiling
    Recorder recorder
    State state
    ClientState client
    Snapshot snapshot
    size_t orphaned_bytes  # that only the queue keeps alive
    int seen_changes

    Surface* surface
    Surface* own_surface  # an OSMesa context's
    Framebuffer* draw_framebuffer
    Framebuffer* read_framebuffer
    Renderbuffer* renderbuffer
    View draw_view, read_view

    Shared* shared
    Names queries, vertex_arrays
    Query* query
    Framebuffer* default_framebuffer
    VertexArray* default_vertex_array
    Texture* default_textures[TEXTURE_TARGETS]
    Texture* proxies[TEXTURE_TARGETS]

    GLenum render_mode, feedback_type
    Report feedback
    Selection selection
    Stack attribute_stack, client_stack
    EvaluatorMap maps[2][MAP_TARGETS]
    Queue queue
    PixelMap pixel_maps[PIXEL_MAPS]
    MatrixStack stacks[MATRIX_STACKS]
    Immediate immediate


# `cause` is a format with room for `number`.
cdef extern void fail(Context* gl, GLenum error, const char* cause, double number) noexcept nogil
cdef extern void fail_enum(Context* gl, const char* parameter, GLenum value) noexcept nogil
cdef extern void flush_vertices(Context* gl) noexcept nogil


cdef inline bint require(Context* gl, bint condition, const char* otherwise) noexcept nogil:
    if not condition:
        fail(gl, GL_INVALID_OPERATION, otherwise, 0)
    return condition


cdef inline bint require_enum(
    Context* gl, bint condition, const char* parameter, GLenum value
) noexcept nogil:
    if not condition:
        fail_enum(gl, parameter, value)
    return condition


cdef inline bint require_value(
    Context* gl, bint condition, const char* otherwise, double number
) noexcept nogil:
    if not condition:
        fail(gl, GL_INVALID_VALUE, otherwise, number)
    return condition


cdef inline bint require_size(Context* gl, int64_t size) noexcept nogil:
    return require_value(gl, size >= 0, "a size, count or offset of %g is negative", size)


cdef inline bint require_pointer(Context* gl, const void* pointer) noexcept nogil:
    return require_value(gl, pointer != NULL, "a pointer is NULL", 0)


cdef inline bint require_memory(Context* gl, bint granted) noexcept nogil:
    if not granted:
        fail(gl, GL_OUT_OF_MEMORY, "there is not enough memory", 0)
    return granted


cdef inline bint require_room(Context* gl, int depth, int limit) noexcept nogil:
    if depth == limit:
        fail(gl, GL_STACK_OVERFLOW, "the stack holds no more than %g entries", limit)
    return depth < limit


cdef inline bint require_pushed(Context* gl, int depth) noexcept nogil:
    if depth == 0:
        fail(gl, GL_STACK_UNDERFLOW, "nothing has been pushed", 0)
    return depth > 0


cdef inline bint require_face(Context* gl, GLenum face) noexcept nogil:
    return require_enum(gl, face in (GL_FRONT, GL_BACK, GL_FRONT_AND_BACK), "face", face)


cdef inline bint require_comparison(Context* gl, GLenum function) noexcept nogil:
    return require_enum(gl, GL_NEVER <= function <= GL_ALWAYS, "function", function)


cdef inline bint outside_begin(Context* gl) noexcept nogil:
    return require(gl, not gl.immediate.inside, "called between glBegin and glEnd")


cdef inline void touch(Context* gl, int parts) noexcept nogil:
    """Call before changing state that drawing depends on."""
    if gl.immediate.count:
        flush_vertices(gl)
    gl.stale |= parts


cdef inline TextureUnit* active_unit(Context* gl) noexcept nogil:
    return &gl.state.texture.units[gl.state.texture.active]


cdef inline Matrix* top_of(Context* gl, int stack) noexcept nogil:
    return &gl.stacks[stack].matrices[gl.stacks[stack].top]


cdef inline void release_client_state(ClientState* client) noexcept nogil:
    release(client.pixel_buffers[0])
    release(client.pixel_buffers[1])
    release(client.vertex_array)
    release(client.array_buffer)
