from pipeline.rasterizer_state cimport RasterizerState
from pipeline.vertex_state cimport Lighting, Transform, VertexState, Viewport
from state.context.context cimport Context


cdef extern void describe_transform(Context* gl, Transform* transform) noexcept nogil
cdef extern void describe_lighting(Context* gl, Lighting* lighting) noexcept nogil
cdef extern void describe_viewport(Context* gl, Viewport* viewport) noexcept nogil
# For vertices with the layout that `raster` has.
cdef extern void describe_vertices(
    Context* gl, const RasterizerState* raster, VertexState* vertex
) noexcept nogil
