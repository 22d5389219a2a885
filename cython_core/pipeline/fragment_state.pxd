# The snapshot of state that fragments are shaded and tested by.

from libc.stdint cimport uint32_t

from formats.storage cimport Storage
from pipeline.blending cimport OutputState
from pipeline.limits cimport SUBPIXELS, TEXTURE_UNITS
from pipeline.pixel_watch cimport PixelWatch
from pipeline.render_target cimport RenderTarget
from pipeline.shaders cimport (
    BY_SHADE_MODEL, FLAT, SLOT_BACK_COLOR, SLOT_COLOR, SLOT_PRIMITIVE_ID, Port, ShaderResources,
)
from pipeline.texture_stages cimport TextureStage
from pipeline.vertex_layout cimport VertexLayout
from runtime.box cimport Box


cdef enum:
    # A comparison is the set of outcomes that pass it.
    IF_LESS = 1
    IF_EQUAL = 2
    IF_GREATER = 4
    ALWAYS = 7

cdef enum FogMode:
    NO_FOG
    LINEAR_FOG
    EXP_FOG
    EXP2_FOG

cdef struct Fog:
    # Section 3.10.
    FogMode mode
    int coordinate  # where it lies in a vertex
    bint from_depth
    float scale, end
    float color[4]

cdef enum StencilOp:
    KEEP
    SET_ZERO
    SET_REFERENCE
    INCREMENT
    DECREMENT
    INVERT
    INCREMENT_WRAP
    DECREMENT_WRAP

cdef struct Stencil:
    # The stencil test of one face.
    int test, reference, test_mask, write_mask
    StencilOp on_fail, on_depth_fail, on_pass

cdef struct PixelRectangle:
    # What glDrawPixels' fragments take in place of the raster position's values.
    Storage color, depth, stencil
    int width, height

cdef struct FragmentState:
    # What happens to a fragment between the rasterizer and the framebuffer.
    const RenderTarget* target
    const PixelRectangle* rectangle
    bint sample_positions  # samples lie apart, rather than all at the pixel's centre
    bint mirrored_samples  # as in Mesa, a window's pattern is a framebuffer object's upside down
    bint flat

    const ShaderResources* shader  # NULL for the fixed stages
    const VertexLayout* layout
    bint shader_writes_depth  # only with a shader, like the next two
    bint point_origin_on_top
    float framebuffer_height

    int secondary  # where the colour to add lies in a vertex; 0 for none
    float min_color, max_color  # of what the fixed stages compute
    bint clamps_primary  # the colour that they start from, to [0, 1]
    Fog fog
    bint has_smooth_primitives
    const uint32_t* polygon_stipple
    bint line_stipple
    int line_pattern

    bint counting
    PixelWatch* watch  # or NULL; only when counting
    bint general  # take no fast path, so that tests can hold those against the general one
    bint counts_samples
    Box scissor  # applied here only when counting; otherwise primitives are cut to it
    bint alpha_to_coverage, alpha_to_one
    int sample_mask
    int alpha_test
    float alpha_reference
    float alpha_scale  # the largest fixed-point alpha; 0 for floats
    bint stencil_enabled
    Stencil stencil[2]  # front, back
    bint depth_enabled, depth_writes
    int depth_test
    bint clamps_depth
    float depth_range[2]  # the lesser end first

    bint writes_color
    bint overwrites_bytes  # each colour buffer has a plain write, which ignores what is there
    OutputState output

    int stage_count
    TextureStage stages[TEXTURE_UNITS]  # last, so that a snapshot can leave out the unused ones


cdef inline int sample_x(int sample) noexcept nogil:
    """In subpixels from the pixel's corner: the usual rotated grid of 6, 14, 2, 10 sixteenths."""
    return (0xA2E6 >> 4 * sample & 15) * (SUBPIXELS // 16)


cdef inline int sample_height(int sample, bint mirrored) noexcept nogil:
    return (14 - 4 * sample if mirrored else 2 + 4 * sample) * (SUBPIXELS // 16)


cdef inline int sample_y(const FragmentState* state, int sample) noexcept nogil:
    return sample_height(sample, state.mirrored_samples)


cdef inline bint is_flat(const FragmentState* state, const Port* port) noexcept nogil:
    if port.slot == SLOT_PRIMITIVE_ID or port.interpolation == FLAT:
        return True
    return state.flat and port.interpolation == BY_SHADE_MODEL and (
        SLOT_COLOR <= port.slot < SLOT_BACK_COLOR
    )


cdef inline bint reads_centroids(const FragmentState* state) noexcept nogil:
    cdef int i
    if state.shader != NULL and state.sample_positions:
        for i in range(state.shader.code.input_count):
            if state.shader.code.inputs[i].centroid:
                return True
    return False


cdef inline bint writes_stencil(const FragmentState* state) noexcept nogil:
    return state.stencil[0].write_mask | state.stencil[1].write_mask


cdef inline bint has_special_depths(const FragmentState* state) noexcept nogil:
    """Whether a fragment's depth may differ from its primitive's."""
    return state.rectangle != NULL or state.shader_writes_depth or state.clamps_depth


cdef inline bint tests_after_shading(const FragmentState* state) noexcept nogil:
    """Whether shading decides which fragments the depth and stencil tests see, or their depths."""
    if state.shader != NULL and (state.shader.code.discards or state.shader_writes_depth):
        return True
    return state.alpha_test != ALWAYS or state.alpha_to_coverage


cdef inline bint needs_shading(const FragmentState* state) noexcept nogil:
    return state.writes_color or tests_after_shading(state)


cdef inline int shading_cost(const FragmentState* state) noexcept nogil:
    """Roughly, in additions."""
    return 40 + (80 + state.shader.code.cost if state.shader != NULL else 80 * state.stage_count)


cdef inline size_t used_size(const FragmentState* state) noexcept nogil:
    return <char*>&state.stages[state.stage_count] - <char*>state


cdef inline bint shader_stores_bytes(const FragmentState* state) noexcept nogil:
    """Whether no later stage looks at a shader's colours, which it then packs into their `x`."""
    return state.shader != NULL and state.overwrites_bytes and not (
        state.alpha_test != ALWAYS or state.alpha_to_coverage or state.alpha_to_one
        or state.has_smooth_primitives or state.target.indexed
    )


cdef inline bint stores_plain_colors(const FragmentState* state) noexcept nogil:
    """Whether a fast path may store a fragment's colour as it is, if the depth test lets it."""
    return state.overwrites_bytes and not (
        state.general or state.counts_samples or state.stage_count
        or state.secondary or state.fog.mode != NO_FOG or state.target.samples > 1
        or state.alpha_test != ALWAYS or state.stencil_enabled
        or state.shader != NULL or state.clamps_depth
    )
