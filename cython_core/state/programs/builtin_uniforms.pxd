from libc.stdint cimport uint32_t

from glsl.linked_program cimport LinkedProgram
from state.context.context cimport Context


# Writes gl_ModelViewMatrix and the others that the program reads into a copy of its default block.
cdef extern void fill_state_uniforms(
    Context* gl, const LinkedProgram* linked, uint32_t* words
) noexcept nogil
