# A context. Every module of state/ starts from here.

from libc.stdint cimport int64_t, uint8_t, uint16_t

from GL.gl cimport *
from pipeline.attributes cimport ATTRIBUTES, AttributeSet
from pipeline.draw cimport VertexProgram
from pipeline.feedback cimport Feedback, Hit, ResultBuffer
from pipeline.limits cimport (
    COMBINED_TEXTURE_UNITS, DRAW_BUFFERS, FEEDBACK_BUFFERS, TEXTURE_UNITS, UNIFORM_BUFFER_BINDINGS,
)
from pipeline.mesh cimport Topology
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.render_target cimport RenderTarget
from pipeline.shaders cimport STAGES, ShaderResources
from pipeline.vertex_state cimport Lighting, Transform, VertexState
from pixels.image cimport Image
from pixels.layout cimport PixelStore
from pixels.transfer cimport PIXEL_MAPS, PixelMap
from runtime.machine cimport thread_context
from runtime.memory cimport release
from schedule.queue cimport Queue
from state.context.groups cimport MAP_TARGETS, State, TextureUnit
from state.context.surface cimport Surface
from state.context.values cimport Matrix
from state.objects.objects cimport (
    TEXTURE_TARGETS, Buffer, BufferRange, Framebuffer, List, Names, Query, Renderbuffer,
    SamplerObject, Shared, Texture, VertexArray,
)


cdef enum:
    MATRIX_STACK_DEPTH = 32
    ATTRIBUTE_STACK_DEPTH = 16
    NAME_STACK_DEPTH = 64
    LIST_NESTING = 64
    MAX_EVALUATOR_ORDER = 30
    MAX_ANISOTROPY = 16
    MAX_3D_SIZE = 2048
    MAX_LAYERS = 2048
    MAX_BUFFER_TEXELS = 1 << 27
    BATCH_VERTICES = 2048
    UNIFORM_BUFFER_ALIGNMENT = 16
    MAX_LABEL_LENGTH = 256
    DEBUG_MESSAGE_LENGTH = 4096
    DEBUG_LOG_LENGTH = 64
    DEBUG_GROUP_DEPTH = 64

cdef enum:
    # The parts of the snapshot that a change of state makes dirty.
    CURRENT_STATE = 1
    MATRIX_STATE = 2
    LIGHT_STATE = 4
    DRAW_STATE = 8
    TARGET_STATE = 16
    UNIFORM_STATE = 32
    ALL_STATE = 63

cdef enum:
    MODELVIEW
    PROJECTION
    TEXTURE_MATRICES
    NO_MATRIX_STACK = TEXTURE_MATRICES + TEXTURE_UNITS  # takes the changes that are refused
    MATRIX_STACKS

cdef enum:
    # The buffer targets that are not client state.
    COPY_READ_TARGET
    COPY_WRITE_TARGET
    TEXTURE_BUFFER_TARGET
    UNIFORM_TARGET
    TRANSFORM_FEEDBACK_TARGET
    BUFFER_TARGETS

cdef enum:
    # One query of each kind can be active.
    OCCLUSION_QUERY
    GENERATED_QUERY
    WRITTEN_QUERY
    TIMER_QUERY
    QUERY_KINDS

cdef struct MatrixStack:
    int top
    Matrix matrices[MATRIX_STACK_DEPTH]

cdef struct View:
    # The images that a framebuffer's draw buffers, or its read buffer, stand for.
    GLenum status
    int width, height, samples
    int layers  # 0 unless it is layered; only then may an image have more than one
    bint is_fixed_point, has_integers  # all of its colours are; some are integers
    int color_count
    int draw_buffer_of[DRAW_BUFFERS]
    Image* color[DRAW_BUFFERS]  # with no gaps
    Image* depth
    Image* stencil
    Image* accumulation

cdef struct Snapshot:
    # All of it lies in the queue's arena.
    const float* constants
    const Transform* transform
    const Lighting* lighting
    const ShaderResources* shaders[<int>STAGES]  # NULL for a fixed stage
    const VertexProgram* program  # NULL without a vertex shader
    const VertexState* vertex
    const RasterizerState* raster
    const RenderTarget* target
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
    AttributeSet per_vertex  # the attributes besides the position that have rows
    Run run
    uint16_t indices[4 * BATCH_VERTICES]
    uint8_t marks[BATCH_VERTICES]
    int primitive_ids[BATCH_VERTICES]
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
    bint restarts
    GLuint restart_index

cdef struct EvaluatorMap:
    int orders[2]
    float domain[4]
    float* points  # a shared block; NULL stands for the initial point

cdef struct Selection:
    ResultBuffer report
    int hits, depth
    Hit hit
    GLuint names[NAME_STACK_DEPTH]

cdef struct Stack:
    int depth
    void* saved[ATTRIBUTE_STACK_DEPTH]

cdef struct ImageUnit:
    # The objects that are bound to a texture unit.
    Texture* bound[TEXTURE_TARGETS]
    SamplerObject* sampler  # NULL leaves each texture its own parameters

cdef struct TransformFeedbackState:
    # All but the buffers means nothing unless it is active.
    bint active
    GLenum primitive_mode
    const void* program  # in use at glBeginTransformFeedback; it stays in use until the end
    int64_t vertices  # recorded since then
    BufferRange buffers[FEEDBACK_BUFFERS]

ctypedef void (*TextCallback)(const char* text, void* user_data) noexcept nogil

cdef struct DebugOutput:
    # KHR_debug's state, and swglSetMessageCallback's.
    TextCallback host_callback
    void* host_data
    bint enabled, synchronous
    GLDEBUGPROC callback
    const void* user_data
    int groups  # that have been pushed
    int logged, next_length  # the messages in the log, and the size of the oldest
    void* store  # see debug/messages.pyx; a shared block, made when it is first needed

cdef struct Owner:
    # The thread that has a context current. Only frontends/binding.pyx looks at this.
    void** variable  # its `thread_context`, or NULL
    int forks
    bint is_pinned

cdef struct Context:
    const char* call  # for error messages
    GLenum error
    int dirty
    int is_destroyed  # atomic
    int version  # that it reports: 15 for OpenGL 1.5
    bint core, forward_compatible  # the profile decides what it refuses
    bint debug  # it was asked for as a debug context
    bint indexed, has_had_surface
    float max_color  # by OSMesaColorClamp
    Recorder recorder
    State state
    ClientState client
    Snapshot snapshot
    size_t orphaned_bytes  # that only the queue keeps alive
    int seen_changes

    Owner owner
    int interface  # which front end made it
    void* record  # a shared block of that front end's
    Surface* surface  # that it draws on; never NULL while it is current
    Surface* read_surface
    Surface* own_surface  # stands in for a missing one. It has no pixels, except in OSMesa
    Framebuffer* draw_framebuffer
    Framebuffer* read_framebuffer
    Renderbuffer* renderbuffer
    View draw_view, read_view

    Shared* shared
    Names queries, vertex_arrays
    Query* active_queries[QUERY_KINDS]
    Query* condition  # NULL outside conditional rendering
    bint condition_fails
    void* program  # these two: see programs/programs.pxd
    void* executable
    Buffer* buffers[BUFFER_TARGETS]
    BufferRange uniform_buffers[UNIFORM_BUFFER_BINDINGS]
    TransformFeedbackState transform_feedback
    DebugOutput debug_output
    void* history  # see debug/history.pxd; NULL unless a pixel is watched
    Framebuffer* default_framebuffer
    VertexArray* default_vertex_array
    Texture* default_textures[TEXTURE_TARGETS]
    Texture* proxies[TEXTURE_TARGETS]
    ImageUnit image_units[COMBINED_TEXTURE_UNITS]
    int highest_unit  # that has been active: those above it have the default textures

    GLenum render_mode, feedback_type
    Feedback feedback
    Selection selection
    Stack attribute_stack, client_stack
    EvaluatorMap maps[2][MAP_TARGETS]
    Queue queue
    PixelMap pixel_maps[PIXEL_MAPS]
    MatrixStack stacks[MATRIX_STACKS]
    Immediate immediate


cdef extern from * nogil:
    """
    #define read_pointer(slot) __atomic_load_n(slot, __ATOMIC_RELAXED)
    """
    void* read_pointer(void** slot)

cdef extern void flush_vertices(Context* gl) noexcept nogil


cdef inline Context* current_context() noexcept nogil:
    return <Context*>read_pointer(&thread_context)  # another thread may take it over


cdef inline void flush_pending_vertices(Context* gl) noexcept nogil:
    if gl.immediate.count:
        flush_vertices(gl)


cdef inline void flush_and_mark_dirty(Context* gl, int parts) noexcept nogil:
    """Call before changing state that drawing depends on."""
    flush_pending_vertices(gl)
    gl.dirty |= parts


cdef inline TextureUnit* active_unit(Context* gl) noexcept nogil:
    return &gl.state.texture.units[gl.state.texture.active]


cdef inline ImageUnit* active_image_unit(Context* gl) noexcept nogil:
    return &gl.image_units[gl.state.texture.active]


cdef inline Matrix* top_of(Context* gl, int stack) noexcept nogil:
    return &gl.stacks[stack].matrices[gl.stacks[stack].top]


cdef inline void release_client_state(ClientState* client) noexcept nogil:
    release(client.pixel_buffers[0])
    release(client.pixel_buffers[1])
    release(client.vertex_array)
    release(client.array_buffer)
