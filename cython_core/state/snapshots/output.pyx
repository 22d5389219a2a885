"""The draw framebuffer and the colour buffers' state, as a fragment's last stage takes them."""

from libc.string cimport memset

from formats.encoding cimport (
    SINT, UINT, UNORM, Encoding, FieldType, is_floating, is_integer, is_rgba8,
)
from formats.formats cimport depth_scale_of
from GL.gl cimport *
from pipeline.blending cimport (
    ALL_CHANNELS, BLEND, BY_CONSTANT_COLOR, BY_SECOND_ALPHA, BY_SECOND_COLOR, BY_SOURCE_COLOR,
    DIFFERENCE, LOGIC_OP, MAXIMUM, MINIMUM, OVERWRITE, REVERSE_DIFFERENCE, SECOND_SOURCE, SUM,
    Blend, BlendTerm, BufferWrite, OutputState, WriteOperation, has_second_source,
)
from pipeline.fragment_state cimport ALWAYS, FragmentState
from pipeline.render_target cimport RenderTarget
from pipeline.shaders cimport FRAGMENT_STAGE, SLOT_DRAW_BUFFERS, ShaderCode, writes_slots
from pixels.image cimport prefault_image
from runtime.scalars cimport copy4
from state.context.context cimport Context, View
from state.context.groups cimport ColorState
from state.context.guards cimport require
from state.framebuffers.clamping cimport (
    clamps_fragment_colors, clamps_vertex_colors, surface_color_limit,
)
from state.framebuffers.color_state cimport writable_channels
from state.programs.programs cimport current_executable
from state.snapshots.shaders cimport shader_of


cdef extern void describe_target(Context* gl, RenderTarget* target) noexcept nogil:
    cdef const View* view = &gl.draw_view
    cdef int i
    memset(target, 0, sizeof(RenderTarget))
    target.color_count, target.samples, target.indexed = view.color_count, view.samples, gl.indexed
    for i in range(view.color_count):
        prefault_image(view.color[i])
        target.color[i] = view.color[i].storage
    target.depth_scale = (1 << 24) - 1
    if view.depth != NULL:
        target.depth, target.depth_scale = view.depth.storage, depth_scale_of(&view.depth.format)
    if view.stencil != NULL:
        target.stencil = view.stencil.storage


cdef int factor_of(GLenum factor) noexcept nogil:
    if factor in (GL_SRC1_COLOR, GL_ONE_MINUS_SRC1_COLOR):
        return <int>BY_SECOND_COLOR + (factor == GL_ONE_MINUS_SRC1_COLOR)
    if factor in (GL_SRC1_ALPHA, GL_ONE_MINUS_SRC1_ALPHA):
        return <int>BY_SECOND_ALPHA + (factor == GL_ONE_MINUS_SRC1_ALPHA)
    if factor >= GL_CONSTANT_COLOR:
        return <int>BY_CONSTANT_COLOR + factor - GL_CONSTANT_COLOR
    return <int>BY_SOURCE_COLOR + factor - GL_SRC_COLOR if factor >= GL_SRC_COLOR else factor


cdef BlendTerm blend_term_of(const ColorState* state, int part) noexcept nogil:
    cdef GLenum equation = state.blend_equation[part]
    cdef BlendTerm term = BlendTerm(
        SUM, factor_of(state.blend_source[part]), factor_of(state.blend_destination[part])
    )
    if equation in (GL_MIN, GL_MAX):
        term.equation = MINIMUM if equation == GL_MIN else MAXIMUM
    elif equation != GL_FUNC_ADD:
        term.equation = DIFFERENCE if equation == GL_FUNC_SUBTRACT else REVERSE_DIFFERENCE
    return term


cdef void describe_blend(const ColorState* state, Blend* blend) noexcept nogil:
    blend.color, blend.alpha = blend_term_of(state, 0), blend_term_of(state, 1)
    copy4(blend.constant, state.blend_color)


cdef WriteOperation operation_in(Context* gl, int buffer) noexcept nogil:
    cdef const ColorState* state = &gl.state.color
    cdef const Encoding* encoding = &gl.draw_view.color[buffer].storage.encoding
    if state.index_logic_op if gl.indexed else state.color_logic_op:
        return OVERWRITE if is_floating(encoding) or (encoding.srgb and state.srgb) else LOGIC_OP
    cdef bint blends = state.blend[gl.draw_view.draw_buffer_of[buffer]]
    return BLEND if blends and not is_integer(encoding) else OVERWRITE


cdef void describe_write(
    Context* gl, const ShaderCode* shader, int buffer, BufferWrite* write
) noexcept nogil:
    """A buffer that the shader does not write keeps its pixels."""
    write.operation, write.channels = operation_in(gl, buffer), writable_channels(gl, buffer)
    if shader == NULL:
        return
    if not current_executable(gl).linked.broadcasts_color:
        write.output = gl.draw_view.draw_buffer_of[buffer]
    if not writes_slots(shader, SLOT_DRAW_BUFFERS + 4 * write.output, 4):
        write.channels = 0


cdef int clamped_outputs_of(Context* gl, const FragmentState* fragment) noexcept nogil:
    """Those that must be clamped, and those that only go where they would be anyway."""
    cdef bint must_clamp = clamps_fragment_colors(gl)
    cdef int outputs = -1, i
    cdef FieldType type
    for i in range(gl.draw_view.color_count):
        type = gl.draw_view.color[i].storage.encoding.type
        if type in (UINT, SINT) or (type != UNORM and not must_clamp):
            outputs &= ~(1 << fragment.output.writes[i].output | 1 << <int>SECOND_SOURCE)
    return outputs


cdef extern void describe_output(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const ColorState* state = &gl.state.color
    cdef const ShaderCode* shader = shader_of(gl, FRAGMENT_STAGE)
    cdef OutputState* output = &fragment.output
    cdef const Encoding* encoding
    cdef BufferWrite* write
    cdef int i
    describe_blend(state, &output.blend)
    output.converts_srgb, output.logic_op = state.srgb, state.logic_op - GL_CLEAR
    output.index_mask = state.index_mask & 255
    output.used_outputs = fragment.alpha_test != ALWAYS or fragment.alpha_to_coverage
    for i in range(gl.draw_view.color_count):
        write = &output.writes[i]
        describe_write(gl, shader, i, write)
        if write.channels:
            fragment.writes_color = True
            output.used_outputs |= 1 << write.output
        if is_integer(&gl.draw_view.color[i].storage.encoding):
            output.integer_outputs |= 1 << write.output
        if write.operation == BLEND and has_second_source(&output.blend):
            output.used_outputs |= 1 << <int>SECOND_SOURCE

    fragment.min_color, fragment.max_color = 0, 1
    if shader != NULL:
        output.clamped_outputs = clamped_outputs_of(gl, fragment)
    elif surface_color_limit(gl):
        fragment.max_color = output.float_limit = surface_color_limit(gl)
    elif not clamps_fragment_colors(gl):
        fragment.min_color, fragment.max_color = -3e38, 3e38
    fragment.clamps_primary = not gl.indexed and (
        fragment.min_color == 0 or clamps_vertex_colors(gl)
    )
    cdef int within_range = output.clamped_outputs if shader != NULL else fragment.max_color == 1
    cdef bint has_one_source = not output.used_outputs >> <int>SECOND_SOURCE
    for i in range(gl.draw_view.color_count if has_one_source and not fragment.general else 0):
        write, encoding = &output.writes[i], &gl.draw_view.color[i].storage.encoding
        write.is_plain = (
            write.channels == ALL_CHANNELS and within_range >> write.output & 1
            and is_rgba8(encoding) and not (encoding.srgb and state.srgb)
        )
        fragment.overwrites_bytes = (
            write.is_plain and write.operation == OVERWRITE
            and (i == 0 or fragment.overwrites_bytes)
        )


cdef extern bint require_writable_colors(Context* gl) noexcept nogil:
    cdef const View* view = &gl.draw_view
    cdef Blend blend
    cdef int last = view.color_count - 1, i
    if view.has_integers and not gl.core and not require(
        gl, shader_of(gl, FRAGMENT_STAGE) != NULL, "an integer buffer needs a fragment shader"
    ):
        return False
    if last < 0 or view.draw_buffer_of[last] == 0:
        return True
    describe_blend(&gl.state.color, &blend)
    for i in range(view.color_count if has_second_source(&blend) else 0):
        if gl.state.color.blend[view.draw_buffer_of[i]]:
            return require(gl, False, "blending with two sources works with one draw buffer only")
    return True
