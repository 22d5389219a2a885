from fragment.shading cimport Shading
from state.context cimport *


cdef extern void describe_textures(Context* gl, Shading* shading) noexcept nogil
