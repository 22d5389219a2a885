from pipeline.fragment_state cimport FragmentState
from pipeline.rasterizer_state cimport RasterizerState
from state.context.context cimport Context


# Also lays out the vertices, and tells `shading` where its values lie in them.
cdef extern void describe_raster(
    Context* gl, FragmentState* fragment, RasterizerState* raster
) noexcept nogil
