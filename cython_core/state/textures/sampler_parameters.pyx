"""The parameters that textures and sampler objects both have (OpenGL 3.3, table 6.18)."""

from libc.stdint cimport int64_t
from libc.string cimport memcpy

from GL.gl cimport *
from state.context.context cimport MAX_ANISOTROPY, Context
from state.context.guards cimport require_enum, require_value
from state.context.values cimport Answer, Values, as_enum, give, take_color
from state.framebuffers.clamping cimport give_clampable_color
from state.objects.objects cimport SamplerParameters


cdef GLenum* find_choice(SamplerParameters* sampler, GLenum name) noexcept nogil:
    if name in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER):
        return &sampler.min_filter if name == GL_TEXTURE_MIN_FILTER else &sampler.mag_filter
    if name in (GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R):
        return &sampler.wrap[2 if name == GL_TEXTURE_WRAP_R else name - GL_TEXTURE_WRAP_S]
    if name == GL_TEXTURE_COMPARE_MODE:
        return &sampler.compare_mode
    return &sampler.compare_function if name == GL_TEXTURE_COMPARE_FUNC else NULL


cdef float* find_number(SamplerParameters* sampler, GLenum name) noexcept nogil:
    if name in (GL_TEXTURE_MIN_LOD, GL_TEXTURE_MAX_LOD):
        return &sampler.min_lod if name == GL_TEXTURE_MIN_LOD else &sampler.max_lod
    if name == GL_TEXTURE_LOD_BIAS:
        return &sampler.lod_bias
    return &sampler.max_anisotropy if name == GL_TEXTURE_MAX_ANISOTROPY_EXT else NULL


cdef bint is_allowed(const Context* gl, GLenum name, GLenum choice) noexcept nogil:
    if name in (GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER):
        return choice in (GL_NEAREST, GL_LINEAR) or (
            name == GL_TEXTURE_MIN_FILTER
            and GL_NEAREST_MIPMAP_NEAREST <= choice <= GL_LINEAR_MIPMAP_LINEAR
        )
    if name == GL_TEXTURE_COMPARE_MODE:
        return choice in (GL_NONE, GL_COMPARE_REF_TO_TEXTURE)
    if name == GL_TEXTURE_COMPARE_FUNC:
        return GL_NEVER <= choice <= GL_ALWAYS
    if choice == GL_CLAMP:
        return not gl.core
    return choice in (GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE, GL_CLAMP_TO_BORDER)


cdef extern void set_sampler_parameter(
    Context* gl, SamplerParameters* sampler, GLenum name, Values values, bint as_integers
) noexcept nogil:
    cdef double value = values.v[0]
    cdef int i
    if find_choice(sampler, name) != NULL:
        if require_enum(gl, is_allowed(gl, name, as_enum(values)), "value", as_enum(values)):
            find_choice(sampler, name)[0] = as_enum(values)
    elif name == GL_TEXTURE_MAX_ANISOTROPY_EXT:
        if require_value(gl, value >= 1, "anisotropy %g is less than 1", value):
            sampler.max_anisotropy = min(value, MAX_ANISOTROPY)
    elif find_number(sampler, name) != NULL:
        find_number(sampler, name)[0] = value
    elif not require_enum(gl, name == GL_TEXTURE_BORDER_COLOR, "parameter", name):
        return
    elif as_integers:
        for i in range(4):
            sampler.border_color.naturals[i] = <unsigned><int64_t>values.v[i]
    else:
        take_color(sampler.border_color.floats, values)


cdef extern void get_sampler_parameter(
    Context* gl, SamplerParameters* sampler, GLenum name, Answer* answer, bint as_integers
) noexcept nogil:
    if find_choice(sampler, name) != NULL:
        give(answer, find_choice(sampler, name)[0])
    elif find_number(sampler, name) != NULL:
        give(answer, find_number(sampler, name)[0])
    elif not require_enum(gl, name == GL_TEXTURE_BORDER_COLOR, "parameter", name):
        return
    elif as_integers:
        memcpy(answer.next, &sampler.border_color, sizeof(sampler.border_color))
    else:
        give_clampable_color(gl, answer, sampler.border_color.floats)
