"""Naming what a syntax tree holds."""

from libc.stdio cimport snprintf
from libc.string cimport strlen

from glsl.language.job cimport Job, allocate, either
from glsl.language.types cimport type_name


cdef extern const char* signature_of(Job* job, const Function* function) noexcept nogil:
    """Its name and the types of its parameters, which identify it among shaders."""
    cdef size_t size = function.name.length + 3
    cdef const char** types = <const char**>allocate(job, function.parameters.count * sizeof(char*))
    cdef int i
    for i in range(function.parameters.count):
        types[i] = type_name(job, variable_at(&function.parameters, i).type)
        size += strlen(types[i]) + 2
    cdef char* text = <char*>allocate(job, size)
    cdef size_t length = snprintf(text, size, "%s(", function.name.text)
    for i in range(function.parameters.count):
        length += snprintf(text + length, size - length, "%s%s", either(i, ", ", ""), types[i])
    text[length] = c')'
    return text
