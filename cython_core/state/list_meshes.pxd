from state.context cimport *


# Rewrites the list being compiled, with meshes in place of its vertices.
cdef extern void compile_meshes(Context* gl) noexcept nogil
