from libc.string cimport strlen

from GL.gl cimport *
from glsl.linked_program cimport LinkedProgram, Resource, Resources
from state.context.context cimport Context
from state.context.guards cimport require_value
from state.context.values cimport Answer
from state.programs.handles cimport Program


# What the queries of a program read. One that is not linked has no variables. Never NULL.
cdef extern const LinkedProgram* linked_or_empty(const Program* program) noexcept nogil
# Finds "name" or "name[element]", and returns its place among the resources, or -1.
cdef extern int find_resource(
    const Resources* resources, const char* name, int* element
) noexcept nogil
cdef extern void give_program_parameter(
    Context* gl, const Program* program, GLenum name, Answer* answer
) noexcept nogil


cdef inline const char* array_suffix(const Resource* resource) noexcept nogil:
    """Queries name an array of uniforms by its first element."""
    if resource.length:
        return "[0]"
    return ""


cdef inline int size_of_name(const Resource* resource) noexcept nogil:
    return strlen(resource.name) + strlen(array_suffix(resource)) + 1


cdef inline bint require_index(Context* gl, GLuint index, int count) noexcept nogil:
    return require_value(
        gl, index < <GLuint>count, "the program has nothing active at index %.0f", index
    )
