"""Lights, the light model and materials (OpenGL 1.5, sections 2.14.2 to 2.14.7)."""

from GL.gl cimport *
from pipeline.attributes cimport (
    AMBIENT, BACK_MATERIAL, COLOR, COLOR_INDEXES, DIFFUSE, EMISSION, FRONT_MATERIAL, SHININESS,
    SPECULAR, AttributeSet,
)
from runtime.machine cimport lowest_bit64
from runtime.scalars cimport copy4
from state.context.context cimport (
    CURRENT_STATE, DRAW_STATE, LIGHT_STATE, MODELVIEW, Context, flush_and_mark_dirty, top_of,
)
from state.context.groups cimport LightingState, LightSource
from state.context.guards cimport require_enum, require_face, require_value
from state.context.values cimport (
    Answer, Values, as_enum, give_color, give_numbers, length_of, take_color, take_numbers,
)
from state.fixed_function.algebra cimport apply_matrix


cdef extern AttributeSet material_attributes(GLenum face, GLenum name) noexcept nogil:
    cdef AttributeSet parts = (
        (name == GL_EMISSION) << EMISSION
        | (name in (GL_AMBIENT, GL_AMBIENT_AND_DIFFUSE)) << AMBIENT
        | (name in (GL_DIFFUSE, GL_AMBIENT_AND_DIFFUSE)) << DIFFUSE
        | (name == GL_SPECULAR) << SPECULAR | (name == GL_SHININESS) << SHININESS
        | (name == GL_COLOR_INDEXES) << COLOR_INDEXES
    )
    return (
        (parts << FRONT_MATERIAL if face != GL_BACK else 0)
        | (parts << BACK_MATERIAL if face != GL_FRONT else 0)
    )


cdef extern void settle_color_material(Context* gl) noexcept nogil:
    cdef AttributeSet attributes = attributes_following_color(&gl.state.lighting)
    flush_and_mark_dirty(gl, CURRENT_STATE | LIGHT_STATE)
    while attributes:
        copy4(gl.state.current[lowest_bit64(attributes)], gl.state.current[COLOR])
        attributes &= attributes - 1


cdef extern void color_material(Context* gl, GLenum face, GLenum mode) noexcept nogil:
    """glColorMaterial."""
    cdef bint is_color = material_attributes(face, mode) != 0 and length_of(mode) == 4
    if require_face(gl, face) and require_enum(gl, is_color, "mode", mode):
        settle_color_material(gl)
        gl.state.lighting.color_material_face = face
        gl.state.lighting.color_material_parameter = mode


cdef extern void get_material(Context* gl, GLenum face, GLenum name, Answer* answer) noexcept nogil:
    """glGetMaterial*."""
    cdef AttributeSet attribute = material_attributes(face, name)
    if not require_enum(gl, face in (GL_FRONT, GL_BACK), "face", face) or not require_enum(
        gl, attribute != 0 and name != GL_AMBIENT_AND_DIFFUSE, "parameter", name
    ):
        return
    settle_color_material(gl)
    if length_of(name) == 4:
        give_color(answer, gl.state.current[lowest_bit64(attribute)])
    else:
        give_numbers(answer, gl.state.current[lowest_bit64(attribute)], length_of(name))


cdef float* light_parameter(Context* gl, GLenum light, GLenum name) noexcept nogil:
    if not require_enum(gl, GL_LIGHT0 <= light <= GL_LIGHT7, "light", light) or not require_enum(
        gl, GL_AMBIENT <= name <= GL_QUADRATIC_ATTENUATION, "parameter", name
    ):
        return NULL
    cdef LightSource* source = &gl.state.lighting.lights[light - GL_LIGHT0]
    if name <= GL_SPECULAR:
        return source.colors[name - GL_AMBIENT]
    if name == GL_POSITION:
        return source.position
    if name == GL_SPOT_DIRECTION:
        return source.spot_direction
    if name == GL_SPOT_EXPONENT:
        return &source.spot_exponent
    if name == GL_SPOT_CUTOFF:
        return &source.spot_cutoff
    return &source.attenuation[name - GL_CONSTANT_ATTENUATION]


cdef bint is_in_range(GLenum name, double value) noexcept nogil:
    """Table 2.10."""
    if name == GL_SPOT_EXPONENT:
        return 0 <= value <= 128
    if name == GL_SPOT_CUTOFF:
        return 0 <= value <= 90 or value == 180
    return name < GL_CONSTANT_ATTENUATION or value >= 0


cdef extern void set_light(Context* gl, GLenum light, GLenum name, Values values) noexcept nogil:
    """glLight*."""
    cdef float* stored = light_parameter(gl, light, name)
    if stored == NULL or not require_value(
        gl, is_in_range(name, values.v[0]), "%g is out of range", values.v[0]
    ):
        return
    flush_and_mark_dirty(gl, LIGHT_STATE | DRAW_STATE)
    if name in (GL_POSITION, GL_SPOT_DIRECTION):
        apply_matrix(top_of(gl, MODELVIEW), values.v, values.v)
    if name <= GL_SPECULAR:
        take_color(stored, values)
    else:
        take_numbers(stored, values, length_of(name))


cdef extern void get_light(Context* gl, GLenum light, GLenum name, Answer* answer) noexcept nogil:
    """glGetLight*."""
    cdef const float* stored = light_parameter(gl, light, name)
    if stored != NULL and name <= GL_SPECULAR:
        give_color(answer, stored)
    elif stored != NULL:
        give_numbers(answer, stored, length_of(name))


cdef extern void light_model(Context* gl, GLenum name, Values values) noexcept nogil:
    """glLightModel*."""
    cdef LightingState* lighting = &gl.state.lighting
    cdef GLenum control = as_enum(values)
    flush_and_mark_dirty(gl, LIGHT_STATE | DRAW_STATE)
    if name == GL_LIGHT_MODEL_AMBIENT:
        take_color(lighting.ambient, values)
    elif name == GL_LIGHT_MODEL_LOCAL_VIEWER:
        lighting.local_viewer = values.v[0] != 0
    elif name == GL_LIGHT_MODEL_TWO_SIDE:
        lighting.two_sided = values.v[0] != 0
    elif require_enum(gl, name == GL_LIGHT_MODEL_COLOR_CONTROL, "parameter", name) and require_enum(
        gl, control in (GL_SINGLE_COLOR, GL_SEPARATE_SPECULAR_COLOR), "colour control", control
    ):
        lighting.color_control = control


cdef extern void shade_model(Context* gl, GLenum mode) noexcept nogil:
    """glShadeModel."""
    if require_enum(gl, mode in (GL_FLAT, GL_SMOOTH), "mode", mode) and (
        mode != gl.state.lighting.shade_model
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.lighting.shade_model = mode


cdef extern void provoking_vertex(Context* gl, GLenum mode) noexcept nogil:
    """glProvokingVertex (OpenGL 3.3, section 2.19)."""
    if require_enum(
        gl, mode in (GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION), "convention", mode
    ):
        flush_and_mark_dirty(gl, DRAW_STATE)
        gl.state.lighting.provoking_vertex = mode
