"""Clearing (OpenGL 3.3, section 4.2.3)."""

from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from formats.encoding cimport Encoding, all_ones, mask_of_channels
from formats.formats cimport depth_scale_of
from formats.storage cimport move_to_layer
from GL.gl cimport *
from pipeline.blending cimport ALL_CHANNELS
from pipeline.counters cimport CLEARS
from pipeline.limits cimport DRAW_BUFFERS
from pipeline.primitives cimport CLEAR, Clear
from pixels.image cimport Image, depth_word, index_word, prefault_image
from pixels.kernels cimport kernels
from runtime.box cimport area_of, is_empty, overlap
from runtime.numbers cimport FLOAT32, INT32, NumberType, read_number
from runtime.scalars cimport limit, saturate, set4
from runtime.settings cimport settings
from schedule.queue cimport enqueue_prebuilt, last_clear_of
from state.context.context cimport Context, View, flush_pending_vertices
from state.context.groups cimport ColorState
from state.context.guards cimport require_enum, require_pointer, require_value
from state.context.values cimport clamp_color
from state.framebuffers.clamping cimport surface_color_limit
from state.framebuffers.color_state cimport writable_channels
from state.objects.queries cimport passes_condition
from state.snapshots.drawing cimport can_draw, copy_to_queue, prepare_to_queue
from state.snapshots.fragment cimport scissored_box


cdef enum:
    EVERY_BIT = -1


cdef extern void clear_color(Context* gl, float r, float g, float b, float a) noexcept nogil:
    """glClearColor."""
    set4(gl.state.color.clear, r, g, b, a)


cdef extern void clear_color_integers(Context* gl, int r, int g, int b, int a) noexcept nogil:
    """glClearColorIiEXT, glClearColorIuiEXT. The floats keep the integers' bits."""
    cdef int* color = <int*>gl.state.color.clear
    color[0], color[1], color[2], color[3] = r, g, b, a


cdef extern void clear_index(Context* gl, float index) noexcept nogil:
    """glClearIndex."""
    gl.state.color.clear_index = index


cdef extern void clear_depth(Context* gl, double depth) noexcept nogil:
    """glClearDepth."""
    gl.state.depth.clear = saturate(depth)


cdef extern void clear_stencil(Context* gl, int value) noexcept nogil:
    """glClearStencil."""
    gl.state.stencil.clear = value


cdef extern void clear_accum(Context* gl, float r, float g, float b, float a) noexcept nogil:
    """glClearAccum."""
    cdef float* clear = gl.state.accumulation_clear
    set4(clear, limit(r, -1, 1), limit(g, -1, 1), limit(b, -1, 1), limit(a, -1, 1))


cdef void repeat_pixel(uint32_t* words, int size) noexcept nogil:
    cdef int i
    if size < 4:
        words[0] = (words[0] & all_ones(8 * size)) * (0x01010101U if size == 1 else 0x00010001U)
    for i in range(max(size // 4, 1), 4):
        words[i] = words[i - max(size // 4, 1)]


cdef void queue_layer(Context* gl, const Clear* clear) noexcept nogil:
    """It takes the place of an earlier clear that it would wholly overwrite."""
    cdef Clear* queued = last_clear_of(&gl.queue, clear.storage.words)
    if queued != NULL and clear.unmasked and settings().fast_paths and (
        area_of(overlap(queued.primitive.box, clear.primitive.box)) == area_of(queued.primitive.box)
    ):
        queued[0] = clear[0]
        return
    queued = <Clear*>copy_to_queue(gl, clear, sizeof(Clear))
    if queued != NULL:
        enqueue_prebuilt(&gl.queue, &queued.primitive)


cdef void queue_clear(Context* gl, const Image* image, Clear* clear) noexcept nogil:
    """Of every layer. `clear` has one pixel and its mask so far."""
    cdef const uint32_t* mask = clear.mask
    cdef int layer
    repeat_pixel(clear.pattern, image.storage.encoding.size)
    repeat_pixel(clear.mask, image.storage.encoding.size)
    clear.primitive.box = scissored_box(gl)
    if mask[0] | mask[1] | mask[2] | mask[3] == 0 or is_empty(clear.primitive.box):
        return
    clear.primitive.state, clear.primitive.flags = NULL, CLEAR
    clear.samples = image.shape.samples
    clear.unmasked = ~(mask[0] & mask[1] & mask[2] & mask[3]) == 0
    if clear.pattern[0]:  # new memory needs no clearing to zero
        prefault_image(<Image*>image)
    for layer in range(image.shape.size[2]):
        clear.storage = image.storage
        move_to_layer(&clear.storage, layer)
        queue_layer(gl, clear)


cdef void clear_words(Context* gl, const Image* image, uint32_t word, uint32_t mask) noexcept nogil:
    cdef Clear clear
    clear.pattern[0], clear.mask[0] = word, mask
    queue_clear(gl, image, &clear)


cdef void clear_colors(
    Context* gl, const Image* image, const float* color, int channels
) noexcept nogil:
    cdef Encoding encoding = image.storage.encoding
    cdef Clear clear
    encoding.srgb = encoding.srgb and gl.state.color.srgb
    kernels().encode_color(&encoding, color, clear.pattern)
    mask_of_channels(&encoding, channels, clear.mask)
    if channels:
        queue_clear(gl, image, &clear)


cdef void clear_color_buffers(Context* gl) noexcept nogil:
    cdef const ColorState* state = &gl.state.color
    cdef const View* view = &gl.draw_view
    cdef float color[4]
    cdef int i
    memcpy(color, state.clear, sizeof(color))
    if surface_color_limit(gl):
        clamp_color(color)
    for i in range(view.color_count):
        if gl.indexed:
            clear_words(gl, view.color[i], index_word(state.clear_index), state.index_mask & 255)
        else:
            clear_colors(gl, view.color[i], color, writable_channels(gl, i))


cdef void clear_depth_buffer(Context* gl, double depth) noexcept nogil:
    cdef const Image* image = gl.draw_view.depth
    if image != NULL and gl.state.depth.write_mask:
        clear_words(gl, image, depth_word(depth, depth_scale_of(&image.format)), EVERY_BIT)


cdef void clear_stencil_buffer(Context* gl, int value) noexcept nogil:
    cdef int mask = gl.state.stencil.faces[0].write_mask & 255
    if gl.draw_view.stencil != NULL:
        clear_words(gl, gl.draw_view.stencil, value & 255, EVERY_BIT if mask == 255 else mask)


cdef bint begin_clear(Context* gl) noexcept nogil:
    """Whether a clear with valid arguments has any effect."""
    if not can_draw(gl):
        return False
    flush_pending_vertices(gl)
    if gl.render_mode != GL_RENDER or gl.state.discards_primitives or not (
        passes_condition(gl) and prepare_to_queue(gl)
    ):
        return False
    gl.queue.counts[CLEARS] += gl.queue.counting
    return True


cdef extern void clear_buffers(Context* gl, GLbitfield mask) noexcept nogil:
    """glClear."""
    cdef GLbitfield known = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT
    known |= 0 if gl.core else GL_ACCUM_BUFFER_BIT
    if not (
        require_value(gl, not mask & ~known, "mask %g has unknown bits", mask) and begin_clear(gl)
    ):
        return
    if mask & GL_COLOR_BUFFER_BIT:
        clear_color_buffers(gl)
    if mask & GL_DEPTH_BUFFER_BIT:
        clear_depth_buffer(gl, gl.state.depth.clear)
    if mask & GL_STENCIL_BUFFER_BIT:
        clear_stencil_buffer(gl, gl.state.stencil.clear)
    if mask & GL_ACCUM_BUFFER_BIT and gl.draw_view.accumulation != NULL:
        clear_colors(gl, gl.draw_view.accumulation, gl.state.accumulation_clear, ALL_CHANNELS)


cdef bint require_buffer_number(Context* gl, GLenum buffer, int number) noexcept nogil:
    cdef int count = <int>DRAW_BUFFERS if buffer == GL_COLOR else 1
    return require_value(gl, 0 <= number < count, "there is no such buffer as number %g", number)


cdef extern void clear_buffer(
    Context* gl, GLenum buffer, int number, const void* values, NumberType type
) noexcept nogil:
    """glClearBuffer*."""
    cdef const View* view = &gl.draw_view
    cdef bint takes_type = buffer == GL_COLOR or (
        (buffer == GL_DEPTH and type == FLOAT32) or (buffer == GL_STENCIL and type == INT32)
    )
    cdef int i
    if not (
        require_enum(gl, takes_type, "buffer", buffer) and require_buffer_number(gl, buffer, number)
        and require_pointer(gl, values) and begin_clear(gl)
    ):
        return
    if buffer == GL_DEPTH:
        clear_depth_buffer(gl, read_number(values, FLOAT32))
    elif buffer == GL_STENCIL:
        clear_stencil_buffer(gl, <int>read_number(values, INT32))
    for i in range(view.color_count if buffer == GL_COLOR and not gl.indexed else 0):
        if view.draw_buffer_of[i] == number:
            clear_colors(gl, view.color[i], <const float*>values, writable_channels(gl, i))


cdef extern void clear_depth_and_stencil(
    Context* gl, GLenum buffer, int number, float depth, int stencil
) noexcept nogil:
    """glClearBufferfi."""
    if (
        require_enum(gl, buffer == GL_DEPTH_STENCIL, "buffer", buffer)
        and require_buffer_number(gl, buffer, number) and begin_clear(gl)
    ):
        clear_depth_buffer(gl, depth)
        clear_stencil_buffer(gl, stencil)
