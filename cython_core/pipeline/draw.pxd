# A draw: a mesh, and the snapshots of state that it is to be drawn with. All of it is immutable.

from libc.stdint cimport int64_t, uint32_t

from pipeline.limits cimport FEEDBACK_BUFFERS
from pipeline.mesh cimport Mesh, Topology
from pipeline.primitives cimport Primitive
from pipeline.rasterizer_state cimport RasterizerState
from pipeline.shaders cimport Capture, ShaderResources
from pipeline.vertex_state cimport Lighting, Transform, VertexState


cdef struct Prebuilt:
    # A clear, a bitmap or an image: a primitive that needs no set-up.
    Prebuilt* next
    const Primitive* primitive

cdef struct VertexProgram:
    # The shaders that stand in for the fixed vertex stages.
    const ShaderResources* vertex
    const ShaderResources* position  # the vertex shader cut down to that; NULL if it would not pay
    const ShaderResources* geometry  # or NULL
    Topology output_topology
    int max_vertices

cdef struct TransformFeedback:
    # Where one draw records its primitives (OpenGL 3.3, section 2.16).
    const Capture* captures
    int capture_count
    char* buffers[FEEDBACK_BUFFERS]
    int strides[FEEDBACK_BUFFERS]
    int64_t capacity  # in primitives
    int64_t generated  # by a geometry shader so far, whose draws therefore run in order

cdef struct Draw:
    # One entry of the queue.
    Draw* next
    int primitives  # of all its instances
    int weight  # of one primitive, where a plain triangle's is 1
    Prebuilt* prebuilt  # if not NULL, these stand in for all that follows
    Mesh mesh
    int instance_primitives
    uint32_t first_instance
    const float* constants  # four values for each attribute, of use where it has no stream
    const Transform* transform
    const Lighting* lighting  # NULL if it is off
    const VertexProgram* program  # NULL for the fixed stages
    TransformFeedback* transform_feedback  # or NULL
    const VertexState* vertex
    const RasterizerState* raster
