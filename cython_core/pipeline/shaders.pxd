# A compiled shader, as the pipeline sees it: what it reads and writes, and what it runs with.

from libc.stdint cimport uint8_t, uint16_t, uint32_t

from pipeline.attributes cimport FRONT_MATERIAL
from pipeline.limits cimport (
    CLIP_PLANES, DRAW_BUFFERS, STAGE_UNIFORM_BLOCKS, TEXTURE_UNITS, VARYING_COMPONENTS,
)


cdef enum Stage:
    VERTEX_STAGE
    GEOMETRY_STAGE
    FRAGMENT_STAGE
    STAGES

cdef enum:
    # A slot names one scalar that passes between a shader and the pipeline.
    # These travel with a vertex:
    SLOT_POSITION = 0  # a fragment shader reads gl_FragCoord here, with GL's default conventions
    SLOT_COLOR = 4  # a fragment shader reads the colours of its own side in this slot and the next
    SLOT_SECONDARY_COLOR = 8
    SLOT_BACK_COLOR = 12
    SLOT_BACK_SECONDARY_COLOR = 16
    SLOT_FOG_COORDINATE = 20
    SLOT_POINT_SIZE = 21
    SLOT_LAYER = 22
    SLOT_PRIMITIVE_ID = 23
    SLOT_CLIP_VERTEX = 24
    SLOT_CLIP_DISTANCES = 28
    SLOT_TEXTURE_COORDINATES = SLOT_CLIP_DISTANCES + CLIP_PLANES
    SLOT_VARYINGS = SLOT_TEXTURE_COORDINATES + 4 * TEXTURE_UNITS  # numbered by the linker, from 0
    VERTEX_SLOTS = SLOT_VARYINGS + VARYING_COMPONENTS
    # The pipeline makes these:
    SLOT_VERTEX_ID = VERTEX_SLOTS
    SLOT_INSTANCE_ID
    SLOT_PRIMITIVE_ID_IN
    SLOT_FRONT_FACING  # all bits set if true
    SLOT_POINT_COORDINATES
    SLOT_FRAMEBUFFER_HEIGHT = SLOT_POINT_COORDINATES + 2  # a float, for origin_upper_left
    # Four for each attribute of attributes.pxd:
    SLOT_ATTRIBUTES = SLOT_FRAMEBUFFER_HEIGHT + 2
    # A fragment shader's results: four for each draw buffer, and the second source of blending.
    SLOT_DRAW_BUFFERS = SLOT_ATTRIBUTES + 4 * FRONT_MATERIAL
    SLOT_SECOND_SOURCE = SLOT_DRAW_BUFFERS + 4 * DRAW_BUFFERS
    SLOT_DEPTH = SLOT_SECOND_SOURCE + 4
    SLOTS

cdef enum Interpolation:
    BY_SHADE_MODEL  # a built-in colour with no qualifier
    PERSPECTIVE
    SCREEN_LINEAR
    FLAT

cdef struct Port:
    # Ties a slot to the register that holds it.
    uint16_t slot
    uint16_t register_number
    uint8_t interpolation  # of a fragment shader's input
    uint8_t centroid
    uint8_t vertex  # of a geometry shader's input primitive

cdef struct ShaderCode:
    # One stage of a linked program. It does not depend on the instruction set.
    Stage stage
    int register_count, scalar_count
    int input_count, output_count
    const Port* inputs  # only those that it reads, in the order of their slots
    const Port* outputs  # only those that it writes, likewise
    bint discards
    bint uses_derivatives  # or a level of detail from them: it needs whole quads
    bint indexes_default_block  # run_shader reads buffers[0], as compute_scalars always may
    int cost  # of an invocation, roughly, in additions
    const void* bytecode

cdef struct Capture:
    # One scalar that transform feedback records, from the last stage before the rasterizer.
    int buffer
    int offset  # in bytes, from the start of the vertex
    int slot  # which the shader's outputs lack if it never writes the scalar
    bint is_float

cdef struct UniformBuffer:
    # A read beyond its end gives zero.
    const char* data
    size_t size

cdef struct ShaderResources:
    # All that one stage reads during a draw, apart from its inputs.
    const ShaderCode* code
    const uint32_t* scalars  # what is the same for every invocation, computed once
    UniformBuffer buffers[1 + STAGE_UNIFORM_BLOCKS]  # the default block comes first
    const void* const* textures  # a TextureBinding for each of the stage's samplers


cdef inline bint has_port(const Port* ports, int count, int slot, int size) noexcept nogil:
    """Whether any is for one of the `size` slots from `slot` on."""
    cdef int i
    for i in range(count):
        if slot <= ports[i].slot < slot + size:
            return True
    return False


cdef inline bint reads_slots(const ShaderCode* code, int slot, int size) noexcept nogil:
    return code != NULL and has_port(code.inputs, code.input_count, slot, size)


cdef inline bint writes_slots(const ShaderCode* code, int slot, int size) noexcept nogil:
    return code != NULL and has_port(code.outputs, code.output_count, slot, size)
