# The state that glPushAttrib saves: a struct for each attribute group (OpenGL 1.5, section 6.2).

from libc.stdint cimport uint32_t

from GL.gl cimport *
from pipeline.attributes cimport ATTRIBUTES
from pipeline.limits cimport (
    CLIP_PLANES, COMBINED_TEXTURE_UNITS, DRAW_BUFFERS, LIGHTS, TEXTURE_UNITS,
)
from pixels.transfer cimport Transfer
from state.objects.objects cimport FIXED_TARGETS


cdef enum:
    MAP_TARGETS = 9

cdef struct RasterPosition:
    double window[4]
    bint valid
    float distance, index
    float color[4]
    float secondary_color[4]
    float coordinates[TEXTURE_UNITS][4]

cdef struct TransformState:
    GLenum matrix_mode, clip_origin, clip_depth
    bint normalize, rescale_normal, depth_clamp
    bint plane_enabled[CLIP_PLANES]
    double planes[CLIP_PLANES][4]

cdef struct ViewportState:
    int box[4]
    double depth_range[2]

cdef struct LightSource:
    bint enabled
    float colors[3][4]  # ambient, diffuse, specular
    float position[4]
    float spot_direction[3]
    float spot_exponent, spot_cutoff
    float attenuation[3]

cdef struct LightingState:
    bint enabled, color_material, local_viewer, two_sided
    GLenum shade_model, color_material_face, color_material_parameter, color_control
    GLenum provoking_vertex
    GLenum clamp_colors
    float ambient[4]
    LightSource lights[LIGHTS]

cdef struct PointState:
    bint smooth, sprite
    GLenum sprite_origin
    float size, smallest, largest, fade_threshold
    float attenuation[3]
    bint replaces_coordinates[TEXTURE_UNITS]

cdef struct LineState:
    bint smooth, stipple
    float width
    int stipple_pattern, stipple_repeat

cdef struct PolygonState:
    bint cull, smooth, stipple
    GLenum cull_face, front_face
    GLenum modes[2]
    bint offsets[3]  # for points, lines and filled polygons
    float offset_factor, offset_units

cdef struct MultisampleState:
    bint enabled, alpha_to_coverage, alpha_to_one, coverage, coverage_invert
    float coverage_value
    bint masks
    GLbitfield mask_value

cdef struct Generator:
    bint enabled
    GLenum mode
    float object_plane[4]
    float eye_plane[4]

cdef struct CombinerState:
    GLenum function
    GLenum sources[3]
    GLenum operands[3]
    float scale

cdef struct TextureUnit:
    # A unit's enables and its environment. What is bound to it is in its ImageUnit.
    bint enabled[FIXED_TARGETS]
    GLenum mode
    float color[4]
    float lod_bias
    CombinerState combiners[2]  # colour, alpha

cdef struct TextureState:
    # Every unit keeps an environment, but the fixed pipeline uses only the first TEXTURE_UNITS.
    int active
    bint seamless
    Generator generators[TEXTURE_UNITS][4]
    TextureUnit units[COMBINED_TEXTURE_UNITS]

cdef struct FogState:
    bint enabled, color_sum
    GLenum mode, source
    float color[4]
    float index, density, start, end

cdef struct ScissorState:
    bint enabled
    int box[4]

cdef struct StencilFace:
    GLenum function, on_fail, on_depth_fail, on_pass
    int reference, value_mask, write_mask

cdef struct StencilState:
    bint enabled
    StencilFace faces[2]  # front, back
    int clear

cdef struct DepthState:
    bint enabled, write_mask
    GLenum function
    double clear

cdef struct ColorState:
    bint alpha_test, dither, index_logic_op, color_logic_op, srgb
    bint blend[DRAW_BUFFERS]
    GLenum clamp_fragments, clamp_reads
    GLenum alpha_function, logic_op
    float alpha_reference
    GLenum blend_source[2]  # colour, alpha
    GLenum blend_destination[2]
    GLenum blend_equation[2]
    float blend_color[4]
    bint write_mask[DRAW_BUFFERS][4]
    int index_mask
    float clear[4]
    float clear_index

cdef struct PixelState:
    Transfer transfer
    float zoom[2]

cdef struct Grid:
    int segments
    float start, end

cdef struct EvaluatorState:
    bint auto_normal
    bint enabled[2][MAP_TARGETS]
    Grid grids[3]  # the one-dimensional grid, then both axes of the other

cdef struct HintState:
    GLenum perspective, point, line, polygon, fog, mipmap, compression, derivative

cdef struct State:
    float current[ATTRIBUTES][4]  # the materials too
    RasterPosition raster
    TransformState transform
    ViewportState viewport
    LightingState lighting
    PointState point
    LineState line
    PolygonState polygon
    uint32_t polygon_stipple[32]  # bit x of word y
    MultisampleState multisample
    TextureState texture
    FogState fog
    ScissorState scissor
    StencilState stencil
    DepthState depth
    ColorState color
    float accumulation_clear[4]
    PixelState pixel
    EvaluatorState evaluator
    HintState hint
    GLuint list_base
    bint shader_point_size, shader_two_sided, discards_primitives


cdef inline bint attenuates(const float* coefficients) noexcept nogil:
    return coefficients[0] != 1 or coefficients[1] != 0 or coefficients[2] != 0


cdef inline bint adds_secondary_color(const State* state) noexcept nogil:
    """Section 3.9."""
    if state.lighting.enabled:
        return state.lighting.color_control == GL_SEPARATE_SPECULAR_COLOR
    return state.fog.color_sum
