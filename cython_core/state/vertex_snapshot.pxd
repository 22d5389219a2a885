from state.context cimport *
from vertex.draw cimport Viewport


cdef extern void describe_transform(Context* gl, Transform* transform) noexcept nogil
cdef extern void describe_lighting(Context* gl, Lighting* lighting) noexcept nogil
cdef extern void describe_viewport(Context* gl, Viewport* viewport) noexcept nogil
# For vertices with the layout that `raster` has.
cdef extern void describe_vertices(
    Context* gl, const RasterRules* raster, VertexRules* rules
) noexcept nogil
