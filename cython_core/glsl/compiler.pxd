# From GLSL source to a linked program. Neither step knows a context, or keeps its arguments.

from GL.gl cimport GLenum
from pipeline.shaders cimport Stage


cdef enum Outcome:
    SUCCEEDED
    REJECTED  # the log says why
    EXHAUSTED  # memory ran out

cdef struct Compilation:
    # What a compile or a link leaves. The caller owns both pointers, whatever the outcome.
    Outcome outcome
    void* product  # a shared block (runtime/memory.pxd) that never changes; NULL on failure
    char* log  # from malloc; NULL if it is empty

cdef struct NameBinding:
    # From glBindAttribLocation or glBindFragDataLocationIndexed.
    const char* name
    int location
    int index  # a fragment output's source in dual-source blending; 0 for an attribute

cdef struct LinkRequest:
    # The state of a program object that a link reads. No name is bound twice.
    int shader_count
    const void* const* shaders  # products of compile_glsl, in the order of attachment
    int attribute_binding_count, output_binding_count
    const NameBinding* attribute_bindings
    const NameBinding* output_bindings
    int captured_count
    const char* const* captured_names  # from glTransformFeedbackVaryings
    GLenum feedback_mode  # GL_INTERLEAVED_ATTRIBS or GL_SEPARATE_ATTRIBS
    bint core_context


# `source` is all of glShaderSource's strings, joined, each cut at its first NUL.
cdef extern Compilation compile_glsl(
    Stage stage, bint core_context, const char* source
) noexcept nogil
# The product is a LinkedProgram (linked_program.pxd), which does not need the shaders.
cdef extern Compilation link_glsl(const LinkRequest* request) noexcept nogil
