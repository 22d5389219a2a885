from GL.gl cimport *
from pipeline.attributes cimport AttributeSet
from state.context.context cimport Context
from state.context.groups cimport LightingState


# A bit for each attribute that glMaterial would set; 0 if `name` is none of its parameters.
cdef extern AttributeSet material_attributes(GLenum face, GLenum name) noexcept nogil

# Drawing reads the current colour in place of the materials that follow it. This copies it to
# them, for when they are read or may stop following.
cdef extern void settle_color_material(Context* gl) noexcept nogil


cdef inline AttributeSet attributes_following_color(const LightingState* lighting) noexcept nogil:
    if not lighting.color_material:
        return 0
    return material_attributes(lighting.color_material_face, lighting.color_material_parameter)
