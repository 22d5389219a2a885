# The executables that linking makes, and the one that a context draws with.

from libc.stdint cimport uint32_t

from glsl.linked_program cimport LinkedProgram
from pipeline.limits cimport UNIFORM_BUFFER_BINDINGS
from state.context.context cimport Context


cdef struct Executable:
    # A linked program with the values that the application gives it. It is a shared block, so a
    # context goes on drawing with it after a later link of its program has failed.
    const LinkedProgram* linked
    uint32_t* words  # the default block, without the built-in uniforms
    unsigned version  # goes up whenever a word changes
    int block_bindings[UNIFORM_BUFFER_BINDINGS]  # for each of LinkedProgram.blocks


# With the initial values. NULL if there is no memory.
cdef extern Executable* new_executable(const LinkedProgram* linked) noexcept nogil
# Whether samplers of different types name the same texture unit, which makes drawing an error.
cdef extern bint samplers_conflict(const Executable* executable) noexcept nogil
cdef extern void release_current_program(Context* gl) noexcept nogil


cdef inline Executable* current_executable(const Context* gl) noexcept nogil:
    """NULL unless a program is in use."""
    return <Executable*>gl.executable
