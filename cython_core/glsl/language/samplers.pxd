# A sampler type is a shape plus a flavour.

from GL.gl cimport *
from glsl.language.job cimport Job


cdef enum:
    # In the order of GL's names for integer samplers.
    SHAPE_1D
    SHAPE_2D
    SHAPE_3D
    SHAPE_CUBE
    SHAPE_RECTANGLE
    SHAPE_1D_ARRAY
    SHAPE_2D_ARRAY
    SHAPE_BUFFER
    SHAPE_MULTISAMPLE
    SHAPE_MULTISAMPLE_ARRAY
    SHAPES

cdef enum:
    FLOAT_FLAVOR = 0
    INT_FLAVOR = 16
    UINT_FLAVOR = 32
    SHADOW_FLAVOR = 48
    FLAVOR_MASK = 48


cdef extern GLenum sampler_gl_type(int sampler) noexcept nogil
cdef extern GLenum sampler_gl_target(int sampler) noexcept nogil
cdef extern const char* sampler_name(Job* job, int sampler) noexcept nogil


cdef inline int shape_of_sampler(int sampler) noexcept nogil:
    return sampler & ~FLAVOR_MASK


cdef inline int flavor_of_sampler(int sampler) noexcept nogil:
    return sampler & FLAVOR_MASK
