"""Sampler objects (OpenGL 3.3, section 3.8.2)."""

from GL.gl cimport *
from pipeline.limits cimport COMBINED_TEXTURE_UNITS
from runtime.memory cimport hand_over, release
from state.context.context cimport DRAW_STATE, Context, flush_and_mark_dirty
from state.context.guards cimport require, require_value
from state.context.values cimport Answer, Values
from state.objects.names cimport delete_names, drop_binding, find_named, generate_names
from state.objects.objects cimport SamplerObject
from state.textures.sampler_parameters cimport get_sampler_parameter, set_sampler_parameter
from state.textures.textures cimport note_texture_change, start_sampler_parameters


cdef SamplerObject* find_sampler(Context* gl, GLuint name) noexcept nogil:
    """A reference for the caller to release, or NULL after an error."""
    cdef SamplerObject* sampler = <SamplerObject*>find_named(&gl.shared.samplers, name)
    if require(gl, sampler != NULL, "there is no such sampler object") and (
        not sampler.named.is_used
    ):
        sampler.named.is_used = True
        start_sampler_parameters(&sampler.parameters)
    return sampler


cdef extern void generate_samplers(Context* gl, int count, GLuint* names) noexcept nogil:
    """glGenSamplers."""
    generate_names(gl, &gl.shared.samplers, count, names)


cdef void unbind_sampler(Context* gl, void* sampler) noexcept nogil:
    cdef int unit
    flush_and_mark_dirty(gl, DRAW_STATE)
    for unit in range(COMBINED_TEXTURE_UNITS):
        drop_binding(&gl.image_units[unit].sampler, sampler)


cdef extern void delete_samplers(Context* gl, int count, const GLuint* names) noexcept nogil:
    """glDeleteSamplers."""
    delete_names(gl, &gl.shared.samplers, count, names, unbind_sampler)


cdef extern bint is_sampler(Context* gl, GLuint name) noexcept nogil:
    """glIsSampler. Unlike other objects, a sampler exists before it is first bound."""
    cdef void* sampler = find_named(&gl.shared.samplers, name)
    release(sampler)
    return sampler != NULL


cdef extern void bind_sampler(Context* gl, GLuint unit, GLuint name) noexcept nogil:
    """glBindSampler."""
    if not require_value(gl, unit < COMBINED_TEXTURE_UNITS, "there is no texture unit %g", unit):
        return
    cdef SamplerObject* sampler = find_sampler(gl, name) if name else NULL
    if sampler != NULL or name == 0:
        flush_and_mark_dirty(gl, DRAW_STATE)
        hand_over(&gl.image_units[unit].sampler, sampler)


cdef void change_sampler(
    Context* gl, GLuint object, GLenum name, Values values, bint as_integers
) noexcept nogil:
    cdef SamplerObject* sampler = find_sampler(gl, object)
    if sampler != NULL:
        note_texture_change(gl)
        set_sampler_parameter(gl, &sampler.parameters, name, values, as_integers)
        release(sampler)


cdef void query_sampler(
    Context* gl, GLuint object, GLenum name, Answer* answer, bint as_integers
) noexcept nogil:
    cdef SamplerObject* sampler = find_sampler(gl, object)
    if sampler != NULL:
        get_sampler_parameter(gl, &sampler.parameters, name, answer, as_integers)
        release(sampler)


cdef extern void sampler_parameter(
    Context* gl, GLuint sampler, GLenum name, Values values
) noexcept nogil:
    """glSamplerParameter*."""
    change_sampler(gl, sampler, name, values, False)


cdef extern void sampler_integer_parameter(
    Context* gl, GLuint sampler, GLenum name, Values values
) noexcept nogil:
    """glSamplerParameterI*."""
    change_sampler(gl, sampler, name, values, True)


cdef extern void query_sampler_parameter(
    Context* gl, GLuint sampler, GLenum name, Answer* answer
) noexcept nogil:
    """glGetSamplerParameter*."""
    query_sampler(gl, sampler, name, answer, False)


cdef extern void query_sampler_integer_parameter(
    Context* gl, GLuint sampler, GLenum name, Answer* answer
) noexcept nogil:
    """glGetSamplerParameterI*."""
    query_sampler(gl, sampler, name, answer, True)
