from state.context.context cimport Context


# Rewrites the list being compiled, with meshes in place of its vertices.
cdef extern void compile_meshes(Context* gl) noexcept nogil
