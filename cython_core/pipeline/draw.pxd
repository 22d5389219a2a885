# A draw: a mesh, and the snapshots of state that it is to be drawn with. All of it is immutable.

from pipeline.mesh cimport Mesh
from pipeline.primitives cimport Primitive
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.vertex_state cimport Lighting, Transform, VertexState


cdef struct Prebuilt:
    # A clear, a bitmap or an image: a primitive that needs no set-up.
    Prebuilt* next
    const Primitive* primitive

cdef struct Draw:
    Draw* next
    int primitives
    Prebuilt* prebuilt  # if not NULL, these stand in for all that follows
    Mesh mesh
    const float* constants  # four floats for each attribute, of use where it has no stream
    const Transform* transform
    const Lighting* lighting  # NULL if it is off
    const VertexState* vertex
    const RasterizerState* raster
