"""Making and freeing contexts, with the initial state that table.txt does not give."""

from libc.stdint cimport UINT32_MAX
from libc.string cimport memset

from GL.gl cimport *
from pipeline.attributes cimport (
    AMBIENT, COLOR_INDEXES, DIFFUSE, EMISSION, FRONT_MATERIAL, GENERIC, MATERIAL_PARTS, POSITION,
    SPECULAR,
)
from pipeline.limits cimport GENERIC_ATTRIBUTES, LIGHTS
from runtime.memory cimport assign_shared, new_shared, release, retain
from runtime.scalars cimport copy4, set4
from schedule.queue cimport free_queue, start_queue
from state.context.context cimport (
    ALL_STATE, MATRIX_STACKS, QUERY_KINDS, Context, Stack, release_client_state, top_of,
)
from state.context.groups cimport MAP_TARGETS, LightSource, State
from state.context.no_context cimport note_context_made
from state.context.surface cimport Surface, new_surface
from state.context.table cimport set_initial_state
from state.fixed_function.algebra cimport diagonal
from state.fixed_function.evaluators cimport start_evaluators
from state.framebuffers.framebuffers cimport finalize_framebuffer
from state.framebuffers.renderbuffers cimport finalize_renderbuffer
from state.framebuffers.views cimport release_view
from state.lists.lists cimport finalize_list
from state.objects.buffers cimport finalize_buffer, release_buffer_bindings
from state.objects.names cimport free_names, start_names
from state.objects.objects cimport (
    Buffer, Framebuffer, List, Named, Query, Renderbuffer, SamplerObject, Shared, Texture,
    VertexArray,
)
from state.programs.handles cimport start_handles
from state.programs.programs cimport release_current_program
from state.textures.textures cimport finalize_texture
from state.textures.units cimport release_texture_units, start_texture_units
from state.vertices.arrays cimport finalize_vertex_array, start_vertex_array


cdef void finalize_shared(void* block) noexcept nogil:
    cdef Shared* shared = <Shared*>block
    free_names(&shared.lists)
    free_names(&shared.textures)
    free_names(&shared.samplers)
    free_names(&shared.buffers)
    free_names(&shared.programs)
    free_names(&shared.syncs)
    free_names(&shared.renderbuffers)
    free_names(&shared.framebuffers)


cdef Shared* new_share_group() noexcept nogil:
    cdef Shared* shared = <Shared*>new_shared(sizeof(Shared), finalize_shared)
    if shared != NULL:
        start_names(&shared.lists, sizeof(List), finalize_list)
        start_names(&shared.textures, sizeof(Texture), finalize_texture)
        start_names(&shared.samplers, sizeof(SamplerObject), NULL)
        start_names(&shared.buffers, sizeof(Buffer), finalize_buffer)
        start_handles(&shared.programs)
        start_names(&shared.syncs, sizeof(Named), NULL)
        start_names(&shared.renderbuffers, sizeof(Renderbuffer), finalize_renderbuffer)
        start_names(&shared.framebuffers, sizeof(Framebuffer), finalize_framebuffer)
    return shared


cdef void release_stack(Stack* stack) noexcept nogil:
    cdef int i
    for i in range(stack.depth):
        release(stack.saved[i])


cdef void finalize_context(void* block) noexcept nogil:
    cdef Context* gl = <Context*>block
    cdef int i
    free_queue(&gl.queue)
    release_view(&gl.draw_view)
    release_view(&gl.read_view)
    release_stack(&gl.attribute_stack)
    release_stack(&gl.client_stack)
    release_client_state(&gl.client)
    release_texture_units(gl)
    for i in range(2 * MAP_TARGETS):
        release(gl.maps[i & 1][i >> 1].points)
    free_names(&gl.queries)
    free_names(&gl.vertex_arrays)
    release(gl.recorder.list)
    for i in range(QUERY_KINDS):
        release(gl.active_queries[i])
    release(gl.condition)
    release_buffer_bindings(gl)
    release_current_program(gl)
    release(gl.debug_output.store)
    release(gl.history)
    release(gl.renderbuffer)
    release(gl.draw_framebuffer)
    release(gl.read_framebuffer)
    release(gl.default_framebuffer)
    release(gl.default_vertex_array)
    release(gl.own_surface)
    release(gl.record)
    release(gl.shared)


cdef bint make_default_objects(Context* gl) noexcept nogil:
    if not start_texture_units(gl):
        return False
    gl.default_framebuffer = <Framebuffer*>new_shared(sizeof(Framebuffer), NULL)
    gl.default_vertex_array = <VertexArray*>new_shared(sizeof(VertexArray), finalize_vertex_array)
    if gl.default_framebuffer == NULL or gl.default_vertex_array == NULL:
        return False
    start_vertex_array(gl.default_vertex_array)
    assign_shared(&gl.client.vertex_array, gl.default_vertex_array)
    assign_shared(&gl.draw_framebuffer, gl.default_framebuffer)
    assign_shared(&gl.read_framebuffer, gl.default_framebuffer)
    return True


cdef void start_lighting(State* state) noexcept nogil:
    """Table 2.10."""
    cdef LightSource* light
    cdef int material, brightness, i
    for i in range(2):
        material = FRONT_MATERIAL + i * MATERIAL_PARTS
        state.current[material + EMISSION][3] = state.current[material + SPECULAR][3] = 1
        set4(state.current[material + AMBIENT], 0.2, 0.2, 0.2, 1)
        set4(state.current[material + DIFFUSE], 0.8, 0.8, 0.8, 1)
        set4(state.current[material + COLOR_INDEXES], 0, 1, 1, 0)
    for i in range(LIGHTS):
        light, brightness = &state.lighting.lights[i], i == 0
        light.colors[0][3] = light.position[2] = light.attenuation[0] = 1
        set4(light.colors[1], brightness, brightness, brightness, 1)
        copy4(light.colors[2], light.colors[1])
        light.spot_direction[2], light.spot_cutoff = -1, 180


cdef extern Context* new_context(const ContextConfig* config, const Context* share) noexcept nogil:
    cdef Context* gl = <Context*>new_shared(sizeof(Context), finalize_context)
    cdef int i
    if gl == NULL:
        return NULL
    gl.shared = new_share_group() if share == NULL else <Shared*>retain(share.shared)
    gl.own_surface = new_surface()
    if gl.shared == NULL or gl.own_surface == NULL or not (
        make_default_objects(gl) and start_queue(&gl.queue)
    ):
        release(gl)
        return NULL
    note_context_made()
    gl.version, gl.core, gl.debug = config.version, config.core, config.debug
    gl.forward_compatible, gl.indexed = config.forward_compatible, config.indexed
    gl.debug_output.enabled = config.debug
    gl.own_surface.front_is_back = True
    gl.max_color, gl.state.pixel.transfer.maps = 1, gl.pixel_maps
    start_names(&gl.queries, sizeof(Query), NULL)
    start_names(&gl.vertex_arrays, sizeof(VertexArray), finalize_vertex_array)
    set_initial_state(gl)
    start_lighting(&gl.state)
    start_evaluators(gl)
    gl.state.current[POSITION][3], gl.state.multisample.mask_value = 1, UINT32_MAX
    for i in range(GENERIC_ATTRIBUTES):
        gl.state.current[GENERIC + i][3] = 1
    memset(gl.state.polygon_stipple, 255, sizeof(gl.state.polygon_stipple))
    for i in range(MATRIX_STACKS):
        top_of(gl, i)[0] = diagonal(1, 1, 1)
    return gl


cdef inline GLenum initial_buffer(const Surface* surface) noexcept nogil:
    return GL_BACK if surface.double_buffered else GL_FRONT


cdef extern void attach_surface(Context* gl) noexcept nogil:
    cdef const Surface* surface = gl.surface
    gl.dirty = ALL_STATE
    if surface.front != NULL and not gl.has_had_surface:
        gl.has_had_surface = True
        gl.state.viewport.box[2] = gl.state.scissor.box[2] = surface.width
        gl.state.viewport.box[3] = gl.state.scissor.box[3] = surface.height
        gl.default_framebuffer.draw_buffers[0] = initial_buffer(surface)
        gl.default_framebuffer.read_buffer = initial_buffer(gl.read_surface)
