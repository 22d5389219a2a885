"""GL state as the fragment stages take it."""

from libc.math cimport M_LOG2E
from libc.stdint cimport uint32_t
from libc.string cimport memset

from formats.encoding cimport is_opaque
from formats.formats cimport depth_scale_of
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pipeline.blending cimport (
    BLEND, BY_CONSTANT_COLOR, BY_SOURCE_COLOR, DIFFERENCE, LOGIC_OP, MAXIMUM, MINIMUM,
    REVERSE_DIFFERENCE, BlendTerm,
)
from pipeline.fragment_state cimport (
    ALWAYS, DECREMENT_WRAP, EXP2_FOG, EXP_FOG, INCREMENT_WRAP, INVERT, KEEP, LINEAR_FOG,
    SET_REFERENCE, SET_ZERO, Fog, FragmentState, Stencil, StencilOp, needs_shading,
)
from pipeline.render_target cimport RenderTarget
from pipeline.shaders cimport FRAGMENT_STAGE, SLOT_DEPTH, writes_slots
from runtime.box cimport Box, box_at, overlap
from runtime.scalars cimport copy4, round_to_int
from runtime.settings cimport settings
from state.context.context cimport OCCLUSION_QUERY, Context, View
from state.context.groups cimport ColorState, FogState, MultisampleState, State, StencilFace
from state.snapshots.drawing cimport copy_to_queue
from state.snapshots.shaders cimport shader_of
from state.snapshots.texture_stages cimport describe_textures


cdef extern void describe_target(Context* gl, RenderTarget* target) noexcept nogil:
    cdef const View* view = &gl.draw_view
    cdef int i
    memset(target, 0, sizeof(RenderTarget))
    target.color_count, target.samples, target.indexed = view.color_count, view.samples, gl.indexed
    for i in range(view.color_count):
        target.color[i] = view.color[i].storage
        target.opaque = is_opaque(&target.color[i].encoding) and not gl.indexed
    target.depth_scale = (1 << 24) - 1
    if view.depth != NULL:
        target.depth, target.depth_scale = view.depth.storage, depth_scale_of(&view.depth.format)
    if view.stencil != NULL:
        target.stencil = view.stencil.storage


cdef extern Box scissored_box(Context* gl) noexcept nogil:
    cdef const int* box = gl.state.scissor.box
    cdef Box whole = box_at(0, 0, gl.draw_view.width, gl.draw_view.height)
    if not gl.state.scissor.enabled:
        return whole
    return overlap(whole, box_at(box[0], box[1], box[2], box[3]))


cdef extern uint32_t color_write_mask(Context* gl) noexcept nogil:
    if gl.draw_view.color_count == 0:
        return 0
    if gl.indexed:
        return gl.state.color.index_mask & 255
    cdef const bint* writes = gl.state.color.write_mask
    cdef GLenum base = gl.draw_view.color[0].format.base
    cdef uint32_t mask = 0xFF * writes[0] | 0xFF00 * writes[1] | 0xFF0000 * writes[2]
    if base not in (GL_RGB, GL_RGBA):
        mask = 0xFFFFFF * (writes[0] and base != GL_ALPHA)
    if base in (GL_RGB, GL_LUMINANCE, GL_INTENSITY):  # their alpha only follows the rest
        return mask | 0xFF000000U if mask else 0
    return mask | 0xFF000000U * writes[3]


cdef void describe_fog(Context* gl, Fog* fog) noexcept nogil:
    cdef const FogState* state = &gl.state.fog
    fog.from_depth, fog.end = state.source == GL_FRAGMENT_DEPTH, state.end
    copy4(fog.color, state.color)
    if gl.indexed:
        fog.color[0] = state.index
    if state.mode == GL_LINEAR:
        fog.mode, fog.scale = LINEAR_FOG, 1 / (state.end - state.start or 1)
    elif state.mode == GL_EXP:
        fog.mode, fog.scale = EXP_FOG, -M_LOG2E * state.density
    else:
        fog.mode, fog.scale = EXP2_FOG, -M_LOG2E * state.density * state.density


cdef void describe_coverage(const MultisampleState* state, FragmentState* fragment) noexcept nogil:
    fragment.sample_positions = True
    fragment.alpha_to_coverage, fragment.alpha_to_one = state.alpha_to_coverage, state.alpha_to_one
    if state.coverage:
        fragment.sample_mask = (1 << round_to_int(state.coverage_value * SAMPLES)) - 1
        fragment.sample_mask ^= 15 * state.coverage_invert
    if state.masks:
        fragment.sample_mask &= state.mask_value


cdef StencilOp action_of(GLenum action) noexcept nogil:
    if GL_REPLACE <= action <= GL_DECR:
        return <StencilOp>(<int>SET_REFERENCE + action - GL_REPLACE)
    if action in (GL_INCR_WRAP, GL_DECR_WRAP):
        return INCREMENT_WRAP if action == GL_INCR_WRAP else DECREMENT_WRAP
    return KEEP if action == GL_KEEP else INVERT if action == GL_INVERT else SET_ZERO


cdef void describe_stencil(const StencilFace* state, Stencil* stencil) noexcept nogil:
    stencil.test = state.function - GL_NEVER
    stencil.reference, stencil.test_mask = min(max(state.reference, 0), 255), state.value_mask & 255
    stencil.on_fail, stencil.on_pass = action_of(state.on_fail), action_of(state.on_pass)
    stencil.on_depth_fail = action_of(state.on_depth_fail)
    if stencil.on_fail != KEEP or stencil.on_depth_fail != KEEP or stencil.on_pass != KEEP:
        stencil.write_mask = state.write_mask & 255


cdef int factor_of(GLenum factor) noexcept nogil:
    if factor >= GL_CONSTANT_COLOR:
        return <int>BY_CONSTANT_COLOR + factor - GL_CONSTANT_COLOR
    return <int>BY_SOURCE_COLOR + factor - GL_SRC_COLOR if factor >= GL_SRC_COLOR else factor


cdef void describe_blend_term(const ColorState* state, int part, BlendTerm* term) noexcept nogil:
    cdef GLenum equation = state.blend_equation[part]
    term.source = factor_of(state.blend_source[part])
    term.destination = factor_of(state.blend_destination[part])
    if equation in (GL_MIN, GL_MAX):
        term.equation = MINIMUM if equation == GL_MIN else MAXIMUM
    elif equation != GL_FUNC_ADD:
        term.equation = DIFFERENCE if equation == GL_FUNC_SUBTRACT else REVERSE_DIFFERENCE


cdef void describe_output(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const ColorState* state = &gl.state.color
    if state.index_logic_op if gl.indexed else state.color_logic_op:
        fragment.output, fragment.logic_op = LOGIC_OP, state.logic_op - GL_CLEAR
    elif state.blend and not gl.indexed:
        fragment.output = BLEND
        describe_blend_term(state, 0, &fragment.blend_color)
        describe_blend_term(state, 1, &fragment.blend_alpha)
        copy4(fragment.blend_constant, state.blend_color)


cdef void describe_depth(const State* state, FragmentState* fragment) noexcept nogil:
    cdef const double* ends = state.viewport.depth_range
    fragment.depth_enabled, fragment.depth_writes = True, state.depth.write_mask
    fragment.depth_test = state.depth.function - GL_NEVER
    fragment.clamps_depth = state.transform.depth_clamp
    fragment.depth_range[0], fragment.depth_range[1] = min(ends[0], ends[1]), max(ends[0], ends[1])


cdef void describe_shader(Context* gl, FragmentState* fragment) noexcept nogil:
    fragment.shader = gl.snapshot.shaders[<int>FRAGMENT_STAGE]
    fragment.shader_writes_depth = writes_slots(shader_of(gl, FRAGMENT_STAGE), SLOT_DEPTH, 1)
    fragment.point_origin_on_top = gl.state.point.sprite_origin == GL_UPPER_LEFT
    fragment.framebuffer_height = gl.draw_view.height


cdef extern void describe_fragments(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const State* state = &gl.state
    memset(fragment, 0, <char*>fragment.stages - <char*>fragment)
    fragment.target, fragment.max_color = gl.snapshot.target, gl.max_color
    fragment.flat = state.lighting.shade_model == GL_FLAT
    fragment.counting = gl.queue.counting
    fragment.counts_samples = gl.active_queries[OCCLUSION_QUERY] != NULL
    fragment.general = gl.queue.counting or not settings().fast_paths
    fragment.scissor, fragment.write_mask = scissored_box(gl), color_write_mask(gl)
    fragment.line_stipple, fragment.line_pattern = state.line.stipple, state.line.stipple_pattern
    if state.polygon.stipple:
        fragment.polygon_stipple = <uint32_t*>copy_to_queue(
            gl, state.polygon_stipple, sizeof(state.polygon_stipple)
        )
    fragment.sample_mask, fragment.alpha_test = -1, ALWAYS
    if gl.draw_view.samples > 1 and state.multisample.enabled:
        describe_coverage(&state.multisample, fragment)
        fragment.mirrored_samples = gl.draw_framebuffer == gl.default_framebuffer
    if state.color.alpha_test and not gl.indexed:
        fragment.alpha_test = state.color.alpha_function - GL_NEVER
        fragment.alpha_reference = state.color.alpha_reference
    if state.stencil.enabled and gl.draw_view.stencil != NULL:
        fragment.stencil_enabled = True
        describe_stencil(&state.stencil.faces[0], &fragment.stencil[0])
        describe_stencil(&state.stencil.faces[1], &fragment.stencil[1])
    if state.depth.enabled and gl.draw_view.depth != NULL:
        describe_depth(state, fragment)
    describe_output(gl, fragment)

    if shader_of(gl, FRAGMENT_STAGE) != NULL:
        describe_shader(gl, fragment)
    elif needs_shading(fragment):
        if state.fog.enabled:
            describe_fog(gl, &fragment.fog)
        if not gl.indexed:
            describe_textures(gl, fragment)
