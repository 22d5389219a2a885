from pipeline.mesh cimport Mesh
from state.context.context cimport Context


# As draw_mesh, for a mesh that was assembled from any number of glBegin's runs.
cdef extern void draw_runs(Context* gl, const Mesh* mesh) noexcept nogil
