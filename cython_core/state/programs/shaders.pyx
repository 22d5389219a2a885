"""Shader objects and their source (OpenGL 3.3, section 2.11.1)."""

from libc.stdlib cimport malloc
from libc.string cimport memchr, memcpy, strlen

from GL.gl cimport *
from runtime.memory cimport release
from state.context.context cimport Context
from state.context.guards cimport (
    fail, fail_enum, require, require_memory, require_pointer, require_size,
)
from state.context.texts cimport give_text, replace_text
from state.objects.objects cimport name_of
from state.programs.handles cimport Handle, Shader, find_shader, new_handle


cdef enum:
    # The shader types of OpenGL 4, which a program that was granted such a context may ask for.
    TESS_EVALUATION_SHADER = 0x8E87
    TESS_CONTROL_SHADER = 0x8E88
    COMPUTE_SHADER = 0x91B9


cdef bint require_shader_type(Context* gl, GLenum type) noexcept nogil:
    if type in (GL_VERTEX_SHADER, GL_GEOMETRY_SHADER, GL_FRAGMENT_SHADER):
        return True
    if type == COMPUTE_SHADER:
        fail(gl, GL_INVALID_ENUM, "compute shaders need OpenGL 4.3, and swgl is OpenGL 3.3", 0)
    elif type in (TESS_CONTROL_SHADER, TESS_EVALUATION_SHADER):
        fail(gl, GL_INVALID_ENUM, "tessellation shaders need OpenGL 4.0, and swgl is OpenGL 3.3", 0)
    else:
        fail_enum(gl, "type of shader", type)
    return False


cdef extern GLuint create_shader(Context* gl, GLenum type) noexcept nogil:
    """glCreateShader."""
    cdef const Handle* shader = new_handle(gl, type) if require_shader_type(gl, type) else NULL
    cdef GLuint name = name_of(shader)
    release(shader)
    return name


cdef size_t length_of_string(const char* const* strings, const int* lengths, int i) noexcept nogil:
    """A NUL ends a string early: many programs count it in the length."""
    if lengths == NULL or lengths[i] < 0:
        return strlen(strings[i])
    cdef const char* end = <const char*>memchr(strings[i], 0, lengths[i])
    return end - strings[i] if end != NULL else lengths[i]


cdef char* join_strings(
    Context* gl, int count, const char* const* strings, const int* lengths
) noexcept nogil:
    """NULL after an error."""
    cdef size_t total = 0, length
    cdef int i
    for i in range(count):
        if not require(gl, strings[i] != NULL, "one of the strings is NULL"):
            return NULL
        total += length_of_string(strings, lengths, i)
    cdef char* joined = <char*>malloc(total + 1)
    if not require_memory(gl, joined != NULL):
        return NULL
    total = 0
    for i in range(count):
        length = length_of_string(strings, lengths, i)
        memcpy(joined + total, strings[i], length)
        total += length
    joined[total] = 0
    return joined


cdef extern void shader_source(
    Context* gl, GLuint name, int count, const char* const* strings, const int* lengths
) noexcept nogil:
    """glShaderSource."""
    cdef Shader* shader = find_shader(gl, name)
    cdef char* source = NULL
    if shader != NULL and require_size(gl, count) and (count == 0 or require_pointer(gl, strings)):
        source = join_strings(gl, count, strings, lengths)
    if source != NULL:
        replace_text(&shader.source, source)
    release(shader)


cdef extern void get_shader_source(
    Context* gl, GLuint name, int capacity, int* length, char* out
) noexcept nogil:
    """glGetShaderSource."""
    cdef const Shader* shader = find_shader(gl, name)
    if shader != NULL and require_size(gl, capacity):
        give_text(shader.source, capacity, length, out)
    release(shader)
