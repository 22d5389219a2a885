# Shader objects and program objects, which take their names from one pool.

from GL.gl cimport *
from glsl.compiler cimport NameBinding
from runtime.machine cimport atomic_add
from runtime.memory cimport retain
from state.context.context cimport Context
from state.context.guards cimport require
from state.objects.objects cimport Named, Names
from state.programs.programs cimport Executable


cdef struct Handle:
    # What the two kinds of object start with.
    Named named
    GLenum type  # GL_PROGRAM, or the type of a shader
    int users  # atomic: the programs that a shader is attached to, or the contexts that use one
    int is_deleted  # atomic. It keeps its name while it has users
    char* log

cdef struct Shader:
    Handle handle
    char* source
    const void* compiled  # NULL unless the last compile succeeded

cdef struct NameBindings:
    NameBinding* items
    size_t count, capacity

cdef struct Program:
    Handle handle
    Shader** shaders
    size_t shader_count, shader_capacity
    Executable* executable  # NULL unless the last link succeeded
    bint is_valid

    # These wait for the next link.
    NameBindings attribute_bindings, output_bindings
    char** captured_names  # one allocation, with the names behind the pointers
    int captured_count
    GLenum feedback_mode


cdef extern void start_handles(Names* names) noexcept nogil
# These three return a reference for the caller to release, or NULL after an error.
cdef extern Handle* new_handle(Context* gl, GLenum type) noexcept nogil
cdef extern Shader* find_shader(Context* gl, GLuint name) noexcept nogil
cdef extern Program* find_program(Context* gl, GLuint name) noexcept nogil
# Undoes `add_user`. A deleted object loses its name with its last user.
cdef extern void remove_user(Context* gl, Handle* handle) noexcept nogil


cdef inline GLenum kind_of(const Handle* handle) noexcept nogil:
    return GL_PROGRAM if handle.type == GL_PROGRAM else GL_SHADER


cdef inline void* add_user(Handle* handle) noexcept nogil:
    atomic_add(&handle.users, 1)
    return retain(handle)


cdef inline bint require_linked(Context* gl, const Program* program) noexcept nogil:
    """False, with no further error, for NULL."""
    return program != NULL and require(
        gl, program.executable != NULL, "the program has not been linked, or its link failed"
    )
