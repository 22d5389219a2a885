"""GL state as the fragment stages take it."""

from libc.math cimport M_LOG2E
from libc.stdint cimport uint32_t
from libc.string cimport memset

from formats.encoding cimport UNORM, is_integer
from formats.storage cimport SAMPLES
from GL.gl cimport *
from pipeline.fragment_state cimport (
    ALWAYS, DECREMENT_WRAP, EXP2_FOG, EXP_FOG, INCREMENT_WRAP, INVERT, KEEP, LINEAR_FOG,
    SET_REFERENCE, SET_ZERO, Fog, FragmentState, Stencil, StencilOp, needs_shading,
)
from pipeline.shaders cimport FRAGMENT_STAGE, SLOT_DEPTH, writes_slots
from pixels.image cimport Image
from runtime.box cimport Box, box_at, overlap
from runtime.scalars cimport round_to_int, saturate
from runtime.settings cimport settings
from state.context.context cimport OCCLUSION_QUERY, Context, View
from state.context.groups cimport FogState, MultisampleState, State, StencilFace
from state.debug.history cimport pixel_watch
from state.framebuffers.clamping cimport (
    clamps_fragment_colors, copy_clampable_color, surface_color_limit,
)
from state.snapshots.drawing cimport copy_to_queue
from state.snapshots.output cimport describe_output
from state.snapshots.shaders cimport shader_of
from state.snapshots.texture_stages cimport describe_textures


cdef extern Box scissored_box(Context* gl) noexcept nogil:
    cdef const int* box = gl.state.scissor.box
    cdef Box whole = box_at(0, 0, gl.draw_view.width, gl.draw_view.height)
    if not gl.state.scissor.enabled:
        return whole
    return overlap(whole, box_at(box[0], box[1], box[2], box[3]))


cdef void describe_fog(Context* gl, Fog* fog) noexcept nogil:
    cdef const FogState* state = &gl.state.fog
    fog.from_depth, fog.end = state.source == GL_FRAGMENT_DEPTH, state.end
    copy_clampable_color(gl, fog.color, state.color)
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


cdef inline bint first_output_is_integer(const View* view) noexcept nogil:
    return view.has_integers and view.draw_buffer_of[0] == 0 and (
        is_integer(&view.color[0].storage.encoding)
    )


cdef void describe_alpha_test(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const Image* buffer = gl.draw_view.color[0]
    fragment.alpha_test = gl.state.color.alpha_function - GL_NEVER
    fragment.alpha_reference = gl.state.color.alpha_reference
    if buffer == NULL or buffer.storage.encoding.type == UNORM or surface_color_limit(gl):
        fragment.alpha_scale = 65535 if buffer and buffer.storage.encoding.widths[0] > 8 else 255
    if fragment.alpha_scale or clamps_fragment_colors(gl):
        fragment.alpha_reference = saturate(fragment.alpha_reference)


cdef void describe_depth(const State* state, FragmentState* fragment) noexcept nogil:
    cdef const double* ends = state.viewport.depth_range
    fragment.depth_enabled, fragment.depth_writes = True, state.depth.write_mask
    fragment.depth_test = state.depth.function - GL_NEVER
    # Every depth is clamped to [0, 1] anyway.
    fragment.clamps_depth = state.transform.depth_clamp and abs(ends[1] - ends[0]) < 1
    fragment.depth_range[0], fragment.depth_range[1] = min(ends[0], ends[1]), max(ends[0], ends[1])


cdef void describe_shader(Context* gl, FragmentState* fragment) noexcept nogil:
    fragment.shader = gl.snapshot.shaders[<int>FRAGMENT_STAGE]
    fragment.shader_writes_depth = writes_slots(shader_of(gl, FRAGMENT_STAGE), SLOT_DEPTH, 1)
    fragment.point_origin_on_top = gl.state.point.sprite_origin == GL_UPPER_LEFT
    fragment.framebuffer_height = gl.draw_view.height


cdef extern void describe_fragments(Context* gl, FragmentState* fragment) noexcept nogil:
    cdef const State* state = &gl.state
    memset(fragment, 0, <char*>fragment.stages - <char*>fragment)
    fragment.target = gl.snapshot.target
    fragment.flat = state.lighting.shade_model == GL_FLAT
    fragment.counting, fragment.watch = gl.queue.counting, pixel_watch(gl)
    fragment.counts_samples = gl.active_queries[OCCLUSION_QUERY] != NULL
    fragment.general = gl.queue.counting or not settings().fast_paths
    fragment.scissor = scissored_box(gl)
    fragment.line_stipple, fragment.line_pattern = state.line.stipple, state.line.stipple_pattern
    if state.polygon.stipple:
        fragment.polygon_stipple = <uint32_t*>copy_to_queue(
            gl, state.polygon_stipple, sizeof(state.polygon_stipple)
        )
    fragment.sample_mask, fragment.alpha_test = -1, ALWAYS
    if gl.draw_view.samples > 1 and state.multisample.enabled:
        describe_coverage(&state.multisample, fragment)
        fragment.mirrored_samples = gl.draw_framebuffer == gl.default_framebuffer
    if gl.indexed or first_output_is_integer(&gl.draw_view):
        fragment.alpha_to_coverage = fragment.alpha_to_one = False
    elif state.color.alpha_test:
        describe_alpha_test(gl, fragment)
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
