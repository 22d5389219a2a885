# The snapshot of state that fragments are shaded by, and the primitives that they come from.

from libc.stdint cimport uint8_t, uint32_t

from fragment.planes cimport TEXTURE_LEVELS, TEXTURE_UNITS, Planes
from runtime.box cimport Box


cdef enum:
    # A comparison is the set of outcomes that pass it.
    IF_LESS = 1
    IF_EQUAL = 2
    IF_GREATER = 4
    ALWAYS = 7

cdef enum Wrap:
    REPEAT
    MIRRORED_REPEAT
    CLAMP_TO_EDGE
    CLAMP
    CLAMP_TO_BORDER

cdef enum Mipmapping:
    ONE_LEVEL
    NEAREST_LEVEL
    TWO_LEVELS

cdef enum TexelType:
    BYTE_TEXELS
    SRGB_TEXELS
    FLOAT_TEXELS
    DEPTH_TEXELS

cdef struct Axis:
    Wrap wrap
    int size, border
    float scale  # from a coordinate to texels
    float fixed_scale, lowest, highest  # the same to 256ths of a texel, and the range of those

cdef struct Level:
    const uint32_t* words  # at the first texel inside the border
    Axis axes[3]
    int stride, slice_stride
    ptrdiff_t plane_step

cdef struct Sampler:
    int dimensions
    bint cube
    TexelType texel_type
    bint opaque, alpha_only
    float border_color[4]
    uint32_t border_word
    bint magnify_linear, minify_linear
    Mipmapping mipmapping
    float min_lod, max_lod, max_anisotropy
    float magnify_until  # the level of detail at which minification begins
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint shadow, clamps_reference
    int shadow_test
    const float* srgb_table
    int last_level
    Level levels[6 * TEXTURE_LEVELS]  # all faces of one level, then the next

cdef enum CombineFunction:
    REPLACE
    MODULATE
    ADD
    ADD_SIGNED
    INTERPOLATE
    SUBTRACT
    DOT3

cdef enum:
    # A combiner's sources. Those below are the texels of a unit.
    FROM_PREVIOUS = TEXTURE_UNITS
    FROM_PRIMARY
    FROM_CONSTANT

cdef struct Operand:
    uint8_t source
    uint8_t takes_alpha
    uint8_t inverted

cdef struct Combiner:
    CombineFunction function
    Operand operands[3]
    float scale

cdef struct TextureStage:
    const Sampler* sampler
    int unit
    int coordinates  # where they lie in a vertex
    float lod_bias
    bint seamless
    bint modulates  # no more than previous * texel, in all four channels
    Combiner color, alpha
    bint dot3_alpha
    float constant[4]

cdef enum FogMode:
    NO_FOG
    LINEAR_FOG
    EXP_FOG
    EXP2_FOG

cdef struct Fog:
    FogMode mode
    int coordinate  # where it lies in a vertex
    bint from_depth
    float scale, end
    float color[4]

cdef enum StencilAction:
    KEEP
    SET_ZERO
    SET_REFERENCE
    INCREMENT
    DECREMENT
    INVERT
    INCREMENT_WRAP
    DECREMENT_WRAP

cdef struct Stencil:
    bint enabled
    int test, reference, test_mask, write_mask
    StencilAction on_fail, on_depth_fail, on_pass

cdef enum BlendFactor:
    # Adding 1 gives one minus the factor.
    BY_ZERO = 0
    BY_ONE = 1
    BY_SOURCE_COLOR = 2
    BY_SOURCE_ALPHA = 4
    BY_DESTINATION_ALPHA = 6
    BY_DESTINATION_COLOR = 8
    BY_SATURATED_ALPHA = 10
    BY_CONSTANT_COLOR = 12
    BY_CONSTANT_ALPHA = 14

cdef enum BlendEquation:
    SUM
    DIFFERENCE
    REVERSE_DIFFERENCE
    MINIMUM
    MAXIMUM

cdef struct BlendTerm:
    BlendEquation equation
    int source, destination

cdef enum Output:
    OVERWRITE
    BLEND
    LOGIC_OP

cdef struct Target:
    Planes color[2]
    int color_count
    Planes depth, stencil
    int samples  # 1 or SAMPLES
    float depth_scale  # the largest fixed-point depth; 0 for floats
    bint opaque  # alpha reads and is stored as 1
    bint indexed
    int red_copies  # a luminance buffer repeats red in 2 more channels, an intensity one in 3

cdef struct Picture:
    # What glDrawPixels' fragments take in place of the raster position's values.
    Planes color, depth, stencil
    int width, height

cdef struct Shading:
    const Target* target
    const Picture* picture
    bint sample_positions  # samples lie apart, rather than all at the pixel's centre
    bint mirrored_samples  # as in Mesa, a window's pattern is a framebuffer object's upside down
    bint flat
    int secondary  # where the colour to add lies in a vertex; 0 for none
    float ceiling  # of colours
    Fog fog
    bint has_smooth_primitives
    const uint32_t* polygon_stipple
    bint line_stipple
    int line_pattern

    bint counting
    bint general  # take no fast path, so that tests can hold those against the general one
    bint counts_samples
    Box scissor  # applied here only when counting; otherwise primitives are cut to it
    bint alpha_to_coverage, alpha_to_one
    int sample_mask
    int alpha_test
    float alpha_reference
    Stencil stencil
    bint depth_enabled, depth_writes
    int depth_test

    Output output
    BlendTerm blend_color, blend_alpha
    float blend_constant[4]
    int logic_op  # a truth table
    uint32_t write_mask  # over the four bytes of a pixel

    int stage_count
    TextureStage stages[TEXTURE_UNITS]  # last, so that a snapshot can leave out the unused ones

cdef enum:
    # Every vertex begins with x, y, z and 1 / w in the window, and then its colour.
    INVERSE_W = 3
    VERTEX_COLOR = 4

    SUBPIXEL_BITS = 8
    SUBPIXELS = 1 << SUBPIXEL_BITS

cdef enum:
    # A primitive's traits: its shape, flags, and where its side's colours lie in a vertex.
    TRIANGLE = 0
    BAND = 1  # two sides of a quadrilateral; the box ends it
    QUADRILATERAL = 2
    RECTANGLE = 3  # the box
    DISC = 4  # around corner 0, with x[1] for radius
    BITMAP = 5
    CLEAR = 6
    SMALL_TRIANGLE = 7  # with edge functions in place of corners: see raster/triangles.pyx
    DOT = 8  # see raster/dots.pxd
    SHAPE_BITS = 15
    SMOOTH = 16
    POLYGON_STIPPLED = 32
    LINE_STIPPLED = 64
    SIDE_SHIFT = 8

cdef struct Primitive:
    # Set-up writes these in rows of four numbers.
    Box box
    float origin_x, origin_y, z
    int traits
    const Shading* shading
    const float* vertices[3]  # the last one provokes
    int x[4]  # corners in subpixels, counter-clockwise
    int y[4]
    float z_by_x, z_by_y
    float stipple_start, stipple_length  # in pattern bits, along the second vertex's weight
    # The weights of the second and third vertices are 0 at the origin, and have these slopes.
    float weight1_by_x, weight1_by_y, weight2_by_x, weight2_by_y

cdef enum Counter:
    # As swgl.h numbers them, then the occlusion query's.
    DRAWING_CALLS
    CLEARS
    PRIMITIVES
    PRIMITIVES_CLIPPED
    PRIMITIVES_CULLED
    PRIMITIVES_TOO_SMALL
    PRIMITIVES_INCOMPLETE_TEXTURE
    PRIMITIVES_WITHOUT_LIGHT
    INVALID_RASTER_POSITION
    FRAGMENTS
    FRAGMENTS_FAILED_SCISSOR
    FRAGMENTS_FAILED_ALPHA
    FRAGMENTS_FAILED_STENCIL
    FRAGMENTS_FAILED_DEPTH
    FRAGMENTS_MASKED
    FRAGMENTS_WRITTEN
    ERRORS
    SAMPLES_PASSED
    COUNTERS


cdef inline Axis axis_of(Wrap wrap, int size, int border, float scale) noexcept nogil:
    cdef float inset = 0 if wrap in (REPEAT, CLAMP) else -0.5 if wrap == CLAMP_TO_BORDER else 0.5
    return Axis(wrap, size, border, scale, 256 * scale, 256 * inset, 256 * (size - inset))


cdef inline int sample_x(int sample) noexcept nogil:
    """In subpixels from the pixel's corner: the usual rotated grid of 6, 14, 2, 10 sixteenths."""
    return (0xA2E6 >> 4 * sample & 15) * (SUBPIXELS // 16)


cdef inline int sample_y(const Shading* shading, int sample) noexcept nogil:
    return (14 - 4 * sample if shading.mirrored_samples else 2 + 4 * sample) * (SUBPIXELS // 16)


cdef inline bint uses_color(const Shading* shading) noexcept nogil:
    return shading.write_mask or shading.alpha_test != ALWAYS or shading.alpha_to_coverage


cdef inline bint stores_plain_colors(const Shading* shading) noexcept nogil:
    """Whether a fast path may store a fragment's colour as it is, if the depth test lets it."""
    return not (
        shading.general or shading.counts_samples or ~shading.write_mask or shading.stage_count
        or shading.secondary or shading.fog.mode != NO_FOG or shading.target.samples > 1
        or shading.alpha_test != ALWAYS or shading.stencil.enabled or shading.output != OVERWRITE
    )
