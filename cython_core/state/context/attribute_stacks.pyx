"""Saving and restoring state (OpenGL 1.5, section 6.1.15)."""

from libc.string cimport memcpy

from GL.gl cimport *
from pipeline.attributes cimport FRONT_MATERIAL, MATERIAL_PARTS
from pipeline.limits cimport DRAW_BUFFERS
from runtime.memory cimport Finalizer, assign_shared, new_shared, release, retain
from runtime.scalars cimport copy4
from state.context.context cimport (
    ALL_STATE, ATTRIBUTE_STACK_DEPTH, ClientState, Context, Stack, flush_and_mark_dirty,
    release_client_state,
)
from state.context.groups cimport State
from state.context.guards cimport require_memory, require_pushed, require_room
from state.context.table cimport copy_capabilities
from state.fixed_function.lighting cimport settle_color_material
from state.framebuffers.color_buffers cimport check_buffer, restore_draw_buffers
from state.objects.names cimport find_named
from state.objects.objects cimport ARRAYS, Names, VertexArray, name_of
from state.textures.units cimport SavedTextures, restore_textures, save_textures
from state.vertices.arrays cimport finalize_vertex_array


cdef struct Saved:
    GLbitfield mask
    State state
    GLenum draw_buffers[DRAW_BUFFERS]
    GLenum read_buffer
    SavedTextures* textures

cdef struct SavedClient:
    GLbitfield mask
    ClientState client
    VertexArray arrays


cdef void* push(Context* gl, Stack* stack, size_t size, Finalizer finalize) noexcept nogil:
    if not require_room(gl, stack.depth, ATTRIBUTE_STACK_DEPTH):
        return NULL
    cdef void* saved = new_shared(size, finalize)
    if require_memory(gl, saved != NULL):
        stack.saved[stack.depth] = saved
        stack.depth += 1
    return saved


cdef void* pop(Context* gl, Stack* stack) noexcept nogil:
    if not require_pushed(gl, stack.depth):
        return NULL
    stack.depth -= 1
    return stack.saved[stack.depth]


cdef void* unless_deleted(Names* names, void* object) noexcept nogil:
    cdef void* found = find_named(names, name_of(object))
    release(found)
    return object if found == object else NULL


cdef void finalize_saved(void* block) noexcept nogil:
    release((<Saved*>block).textures)


cdef extern void push_attributes(Context* gl, GLbitfield mask) noexcept nogil:
    """glPushAttrib."""
    cdef Saved* saved = <Saved*>push(gl, &gl.attribute_stack, sizeof(Saved), finalize_saved)
    if saved == NULL:
        return
    settle_color_material(gl)
    saved.mask, saved.state = mask, gl.state
    memcpy(saved.draw_buffers, gl.draw_framebuffer.draw_buffers, sizeof(saved.draw_buffers))
    saved.read_buffer = gl.read_framebuffer.read_buffer
    if mask & GL_TEXTURE_BIT:
        saved.textures = save_textures(gl)


cdef void restore_plain_groups(State* state, const State* saved, GLbitfield mask) noexcept nogil:
    if mask & GL_CURRENT_BIT:
        memcpy(state.current, saved.current, FRONT_MATERIAL * sizeof(state.current[0]))
        state.raster = saved.raster
    if mask & GL_LIGHTING_BIT:
        memcpy(
            state.current[FRONT_MATERIAL], saved.current[FRONT_MATERIAL],
            2 * MATERIAL_PARTS * sizeof(state.current[0]),
        )
        state.lighting = saved.lighting
    if mask & GL_TRANSFORM_BIT:
        state.transform = saved.transform
    if mask & GL_VIEWPORT_BIT:
        state.viewport = saved.viewport
    if mask & GL_POINT_BIT:
        state.point = saved.point
    if mask & GL_LINE_BIT:
        state.line = saved.line
    if mask & GL_POLYGON_BIT:
        state.polygon = saved.polygon
    if mask & GL_POLYGON_STIPPLE_BIT:
        memcpy(state.polygon_stipple, saved.polygon_stipple, sizeof(state.polygon_stipple))
    if mask & GL_MULTISAMPLE_BIT:
        state.multisample = saved.multisample
    if mask & GL_FOG_BIT:
        state.fog = saved.fog
    if mask & GL_SCISSOR_BIT:
        state.scissor = saved.scissor
    if mask & GL_STENCIL_BUFFER_BIT:
        state.stencil = saved.stencil
    if mask & GL_DEPTH_BUFFER_BIT:
        state.depth = saved.depth
    if mask & GL_COLOR_BUFFER_BIT:
        state.color = saved.color
    if mask & GL_ACCUM_BUFFER_BIT:
        copy4(state.accumulation_clear, saved.accumulation_clear)
    if mask & GL_PIXEL_MODE_BIT:
        state.pixel = saved.pixel
    if mask & GL_EVAL_BIT:
        state.evaluator = saved.evaluator
    if mask & GL_HINT_BIT:
        state.hint = saved.hint
    if mask & GL_LIST_BIT:
        state.list_base = saved.list_base
    if mask & GL_ENABLE_BIT:
        copy_capabilities(state, saved)
        memcpy(state.color.blend, saved.color.blend, sizeof(state.color.blend))
        state.lighting.clamp_colors = saved.lighting.clamp_colors
        state.color.clamp_fragments = saved.color.clamp_fragments
        state.color.clamp_reads = saved.color.clamp_reads


cdef void keep_ungrouped(State* saved, const State* state) noexcept nogil:
    """These values are in no attribute group, though they lie in one or are capabilities."""
    saved.texture.seamless = state.texture.seamless
    saved.discards_primitives = state.discards_primitives
    saved.multisample.masks = state.multisample.masks
    saved.multisample.mask_value = state.multisample.mask_value


cdef extern void pop_attributes(Context* gl) noexcept nogil:
    """glPopAttrib. A buffer is not chosen again if the framebuffer bound by now has none such."""
    cdef Saved* saved = <Saved*>pop(gl, &gl.attribute_stack)
    if saved == NULL:
        return
    settle_color_material(gl)
    flush_and_mark_dirty(gl, ALL_STATE)
    keep_ungrouped(&saved.state, &gl.state)
    restore_plain_groups(&gl.state, &saved.state, saved.mask)
    if saved.mask & GL_TEXTURE_BIT:
        gl.state.texture = saved.state.texture
        restore_textures(gl, saved.textures)
    if saved.mask & GL_COLOR_BUFFER_BIT:
        restore_draw_buffers(gl, saved.draw_buffers)
    if saved.mask & GL_PIXEL_MODE_BIT and not check_buffer(
        gl, gl.read_framebuffer, saved.read_buffer
    ):
        gl.read_framebuffer.read_buffer = saved.read_buffer
    release(saved)


cdef void finalize_saved_client(void* block) noexcept nogil:
    release_client_state(&(<SavedClient*>block).client)
    finalize_vertex_array(&(<SavedClient*>block).arrays)


cdef extern void push_client_attributes(Context* gl, GLbitfield mask) noexcept nogil:
    """glPushClientAttrib."""
    cdef SavedClient* saved = <SavedClient*>push(
        gl, &gl.client_stack, sizeof(SavedClient), finalize_saved_client
    )
    cdef int i
    if saved == NULL:
        return
    saved.mask, saved.client, saved.arrays = mask, gl.client, gl.client.vertex_array[0]
    retain(saved.client.vertex_array)
    retain(saved.client.array_buffer)
    retain(saved.arrays.elements)
    for i in range(2):
        retain(saved.client.pixel_buffers[i])
    for i in range(ARRAYS):
        retain(saved.arrays.arrays[i].buffer)


cdef void restore_arrays(Context* gl, SavedClient* saved) noexcept nogil:
    cdef VertexArray* object = saved.client.vertex_array
    cdef Names* buffers = &gl.shared.buffers
    cdef int i
    gl.client.active_texture = saved.client.active_texture
    gl.client.restarts, gl.client.restart_index = saved.client.restarts, saved.client.restart_index
    memcpy(gl.client.locked, saved.client.locked, sizeof(gl.client.locked))
    assign_shared(&gl.client.array_buffer, unless_deleted(buffers, saved.client.array_buffer))
    if object.named.name and unless_deleted(&gl.vertex_arrays, object) == NULL:
        return
    assign_shared(&gl.client.vertex_array, object)
    assign_shared(&object.elements, unless_deleted(buffers, saved.arrays.elements))
    for i in range(ARRAYS):
        object.arrays[i], saved.arrays.arrays[i] = saved.arrays.arrays[i], object.arrays[i]


cdef extern void pop_client_attributes(Context* gl) noexcept nogil:
    """glPopClientAttrib."""
    cdef SavedClient* saved = <SavedClient*>pop(gl, &gl.client_stack)
    cdef int i
    if saved == NULL:
        return
    for i in range(2 if saved.mask & GL_CLIENT_PIXEL_STORE_BIT else 0):
        gl.client.stores[i] = saved.client.stores[i]
        assign_shared(
            &gl.client.pixel_buffers[i],
            unless_deleted(&gl.shared.buffers, saved.client.pixel_buffers[i]),
        )
    if saved.mask & GL_CLIENT_VERTEX_ARRAY_BIT:
        restore_arrays(gl, saved)
    release(saved)
