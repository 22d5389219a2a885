"""What GLSL and GL call each sampler type."""

from GL.gl cimport *
from glsl.language.job cimport Job, either, format_text


cdef struct ShapeNames:
    # The names that go with one shape. A type is 0 if there is none.
    const char* suffix
    GLenum target, float_type, shadow_type


cdef ShapeNames names_of(int shape) noexcept nogil:
    if shape == SHAPE_1D:
        return ShapeNames("1D", GL_TEXTURE_1D, GL_SAMPLER_1D, GL_SAMPLER_1D_SHADOW)
    if shape == SHAPE_2D:
        return ShapeNames("2D", GL_TEXTURE_2D, GL_SAMPLER_2D, GL_SAMPLER_2D_SHADOW)
    if shape == SHAPE_3D:
        return ShapeNames("3D", GL_TEXTURE_3D, GL_SAMPLER_3D, 0)
    if shape == SHAPE_CUBE:
        return ShapeNames("Cube", GL_TEXTURE_CUBE_MAP, GL_SAMPLER_CUBE, GL_SAMPLER_CUBE_SHADOW)
    if shape == SHAPE_RECTANGLE:
        return ShapeNames(
            "2DRect", GL_TEXTURE_RECTANGLE, GL_SAMPLER_2D_RECT, GL_SAMPLER_2D_RECT_SHADOW
        )
    if shape == SHAPE_1D_ARRAY:
        return ShapeNames(
            "1DArray", GL_TEXTURE_1D_ARRAY, GL_SAMPLER_1D_ARRAY, GL_SAMPLER_1D_ARRAY_SHADOW
        )
    if shape == SHAPE_2D_ARRAY:
        return ShapeNames(
            "2DArray", GL_TEXTURE_2D_ARRAY, GL_SAMPLER_2D_ARRAY, GL_SAMPLER_2D_ARRAY_SHADOW
        )
    if shape == SHAPE_BUFFER:
        return ShapeNames("Buffer", GL_TEXTURE_BUFFER, GL_SAMPLER_BUFFER, 0)
    if shape == SHAPE_MULTISAMPLE:
        return ShapeNames("2DMS", GL_TEXTURE_2D_MULTISAMPLE, GL_SAMPLER_2D_MULTISAMPLE, 0)
    return ShapeNames(
        "2DMSArray", GL_TEXTURE_2D_MULTISAMPLE_ARRAY, GL_SAMPLER_2D_MULTISAMPLE_ARRAY, 0
    )


cdef extern GLenum sampler_gl_type(int sampler) noexcept nogil:
    """0 if there is no such type."""
    cdef int shape = shape_of_sampler(sampler), flavor = flavor_of_sampler(sampler)
    if flavor == SHADOW_FLAVOR:
        return names_of(shape).shadow_type
    if flavor == FLOAT_FLAVOR or shape >= SHAPE_MULTISAMPLE:
        return names_of(shape).float_type + flavor // INT_FLAVOR
    return shape + (GL_INT_SAMPLER_1D if flavor == INT_FLAVOR else GL_UNSIGNED_INT_SAMPLER_1D)


cdef extern GLenum sampler_gl_target(int sampler) noexcept nogil:
    return names_of(shape_of_sampler(sampler)).target


cdef extern const char* sampler_name(Job* job, int sampler) noexcept nogil:
    cdef int flavor = flavor_of_sampler(sampler)
    return format_text(
        job, "%ssampler%s%s",
        either(flavor == INT_FLAVOR, "i", either(flavor == UINT_FLAVOR, "u", "")),
        names_of(shape_of_sampler(sampler)).suffix, either(flavor == SHADOW_FLAVOR, "Shadow", ""),
    )
