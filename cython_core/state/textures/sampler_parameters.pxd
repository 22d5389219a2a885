from GL.gl cimport *
from state.context.context cimport Context
from state.context.values cimport Answer, Values
from state.objects.objects cimport SamplerParameters


# These two set the error for a name that is no sampler parameter. `as_integers` is for the commands
# with an I, which neither scale nor convert a border colour.
cdef extern void set_sampler_parameter(
    Context* gl, SamplerParameters* sampler, GLenum name, Values values, bint as_integers
) noexcept nogil
cdef extern void get_sampler_parameter(
    Context* gl, SamplerParameters* sampler, GLenum name, Answer* answer, bint as_integers
) noexcept nogil


cdef inline bint uses_mipmaps(const SamplerParameters* sampler) noexcept nogil:
    return sampler.min_filter >= GL_NEAREST_MIPMAP_NEAREST


cdef inline bint suits_rectangles(const SamplerParameters* sampler, int axes) noexcept nogil:
    """ARB_texture_rectangle."""
    cdef int axis
    for axis in range(axes):
        if sampler.wrap[axis] in (GL_REPEAT, GL_MIRRORED_REPEAT):
            return False
    return not uses_mipmaps(sampler)
