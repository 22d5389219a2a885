"""GL's state as the built-in uniforms of GLSL show it (GLSL 3.30, section 7.4)."""

from libc.math cimport sqrt
from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, StateUniform
from glsl.state_uniforms cimport (
    INVERSE_FORM, MATRIX_FORMS, STATE_CLIP_PLANE, STATE_DEPTH_RANGE, STATE_EYE_PLANE, STATE_FOG,
    STATE_LIGHT_MODEL, STATE_LIGHT_MODEL_PRODUCT, STATE_LIGHT_PRODUCT, STATE_LIGHT_SOURCE,
    STATE_MATERIAL, STATE_MODELVIEW, STATE_MODELVIEW_PROJECTION, STATE_NORMAL_MATRIX,
    STATE_NORMAL_SCALE, STATE_OBJECT_PLANE, STATE_POINT, STATE_TEXTURE_ENVIRONMENT_COLOR,
    STATE_TEXTURE_MATRIX, TRANSPOSE_FORM,
)
from pipeline.attributes cimport (
    AMBIENT, COLOR, DIFFUSE, EMISSION, FRONT_MATERIAL, MATERIAL_PARTS, SHININESS,
)
from runtime.exact_math cimport cos_degrees
from runtime.scalars cimport copy4, set4
from state.context.context cimport MODELVIEW, PROJECTION, TEXTURE_MATRICES, Context, top_of
from state.context.groups cimport FogState, LightSource, PointState, State
from state.context.values cimport Matrix
from state.fixed_function.algebra cimport inverse_transpose, narrow_matrix, product, transpose
from state.fixed_function.lighting cimport attributes_following_color


cdef enum:
    LIGHT_SOURCE_FLOATS = 29
    LIGHT_COLORS = 3  # ambient, diffuse and specular, in the order of a material's parts


cdef Matrix base_matrix(Context* gl, int state, int unit) noexcept nogil:
    if state == STATE_MODELVIEW_PROJECTION:
        return product(top_of(gl, PROJECTION), top_of(gl, MODELVIEW))
    if state == STATE_TEXTURE_MATRIX:
        return top_of(gl, TEXTURE_MATRICES + unit)[0]
    return top_of(gl, MODELVIEW if state == STATE_MODELVIEW else PROJECTION)[0]


cdef void write_matrix(Context* gl, int state, int unit, float* out) noexcept nogil:
    cdef int form = state % MATRIX_FORMS
    cdef Matrix matrix = base_matrix(gl, state - form, unit)
    if form & INVERSE_FORM:
        matrix = inverse_transpose(&matrix)
        form ^= TRANSPOSE_FORM
    if form & TRANSPOSE_FORM:
        matrix = transpose(matrix)
    narrow_matrix(&matrix, out)


cdef void write_normal_matrix(Context* gl, float* out) noexcept nogil:
    cdef Matrix matrix = inverse_transpose(top_of(gl, MODELVIEW))
    cdef int i
    for i in range(9):
        out[i] = matrix.m[i // 3 * 4 + i % 3]


cdef double inverse_length(double x, double y, double z) noexcept nogil:
    """1 for a vector of no length."""
    cdef double squared = x * x + y * y + z * z
    return 1 / sqrt(squared) if squared > 0 else 1


cdef double normal_scale(Context* gl) noexcept nogil:
    """The factor of GL_RESCALE_NORMAL."""
    cdef Matrix matrix = inverse_transpose(top_of(gl, MODELVIEW))
    return inverse_length(matrix.m[8], matrix.m[9], matrix.m[10])


cdef void write_light_source(const LightSource* light, float* out) noexcept nogil:
    cdef const float* position = light.position
    cdef double scale = inverse_length(position[0], position[1], position[2])
    cdef double x = position[0] * scale, y = position[1] * scale, z = position[2] * scale + 1
    scale = inverse_length(x, y, z)
    memcpy(out, light.colors, sizeof(light.colors))
    copy4(out + 12, position)
    set4(out + 16, x * scale, y * scale, z * scale, 1)
    memcpy(out + 20, light.spot_direction, sizeof(light.spot_direction))
    out[23], out[24] = light.spot_exponent, light.spot_cutoff
    out[25] = cos_degrees(light.spot_cutoff)
    memcpy(out + 26, light.attenuation, sizeof(light.attenuation))


cdef const float* material_part(const State* state, int side, int part) noexcept nogil:
    cdef int attribute = FRONT_MATERIAL + side * MATERIAL_PARTS + part
    cdef bint follows_color = attributes_following_color(&state.lighting) >> attribute & 1
    return state.current[COLOR if follows_color else attribute]


cdef void write_material(const State* state, int side, float* out) noexcept nogil:
    cdef int part
    for part in range(SHININESS):
        copy4(out + 4 * part, material_part(state, side, part))
    out[4 * SHININESS] = material_part(state, side, SHININESS)[0]


cdef void write_scene_color(const State* state, int side, float* out) noexcept nogil:
    """Its alpha is that of a lit vertex."""
    cdef const float* emission = material_part(state, side, EMISSION)
    cdef const float* ambient = material_part(state, side, AMBIENT)
    cdef int i
    for i in range(3):
        out[i] = emission[i] + ambient[i] * state.lighting.ambient[i]
    out[3] = material_part(state, side, DIFFUSE)[3]


cdef void write_light_product(const State* state, int side, int light, float* out) noexcept nogil:
    """Each product keeps the material's alpha."""
    cdef const float* material
    cdef int color, i
    for color in range(LIGHT_COLORS):
        material = material_part(state, side, AMBIENT + color)
        for i in range(3):
            out[4 * color + i] = material[i] * state.lighting.lights[light].colors[color][i]
        out[4 * color + 3] = material[3]


cdef void write_fog(const FogState* fog, float* out) noexcept nogil:
    cdef float span = fog.end - fog.start
    copy4(out, fog.color)
    set4(out + 4, fog.density, fog.start, fog.end, 1 / span if span != 0 else 1e30)


cdef void write_element(Context* gl, int which, int i, float* out) noexcept nogil:
    """Element `i` of the array that starts at `out`. Any other uniform is element 0."""
    cdef const State* state = &gl.state
    cdef const PointState* point = &state.point
    cdef const double* numbers
    if which < STATE_NORMAL_MATRIX:
        write_matrix(gl, which, i, out + 16 * i)
    elif which == STATE_NORMAL_MATRIX:
        write_normal_matrix(gl, out)
    elif which == STATE_NORMAL_SCALE:
        out[0] = normal_scale(gl)
    elif which == STATE_DEPTH_RANGE:
        numbers = state.viewport.depth_range
        out[0], out[1], out[2] = numbers[0], numbers[1], numbers[1] - numbers[0]
    elif which == STATE_CLIP_PLANE:
        numbers = state.transform.planes[i]
        set4(out + 4 * i, numbers[0], numbers[1], numbers[2], numbers[3])
    elif which == STATE_POINT:
        set4(out, point.size, point.smallest, point.largest, point.fade_threshold)
        memcpy(out + 4, point.attenuation, sizeof(point.attenuation))
    elif which == STATE_LIGHT_SOURCE:
        write_light_source(&state.lighting.lights[i], out + LIGHT_SOURCE_FLOATS * i)
    elif which == STATE_LIGHT_MODEL:
        copy4(out, state.lighting.ambient)
    elif which == STATE_TEXTURE_ENVIRONMENT_COLOR:
        copy4(out + 4 * i, state.texture.units[i].color)
    elif which == STATE_FOG:
        write_fog(&state.fog, out)
    elif which < STATE_LIGHT_MODEL_PRODUCT:
        write_material(state, which - STATE_MATERIAL, out)
    elif which < STATE_LIGHT_PRODUCT:
        write_scene_color(state, which - STATE_LIGHT_MODEL_PRODUCT, out)
    elif which < STATE_EYE_PLANE:
        write_light_product(state, which - STATE_LIGHT_PRODUCT, i, out + 4 * LIGHT_COLORS * i)
    elif which < STATE_OBJECT_PLANE:
        copy4(out + 4 * i, state.texture.generators[i][which - STATE_EYE_PLANE].eye_plane)
    else:
        copy4(out + 4 * i, state.texture.generators[i][which - STATE_OBJECT_PLANE].object_plane)


cdef extern void fill_state_uniforms(
    Context* gl, const LinkedProgram* linked, uint32_t* words
) noexcept nogil:
    cdef const StateUniform* uniform
    cdef int i, element
    for i in range(linked.state_uniform_count):
        uniform = &linked.state_uniforms[i]
        for element in range(uniform.length):
            write_element(gl, uniform.state, element, <float*>(words + uniform.word))
