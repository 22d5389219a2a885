# How a fragment's colours meet the stored ones (OpenGL 3.3, sections 4.1.8 to 4.2.2).

from libc.stdint cimport uint8_t, uint32_t

from pipeline.limits cimport DRAW_BUFFERS


cdef enum BlendFactor:
    # Adding 1 gives one minus the factor.
    BY_ZERO = 0
    BY_ONE = 1
    BY_SOURCE_COLOR = 2
    BY_SOURCE_ALPHA = 4
    BY_DESTINATION_ALPHA = 6
    BY_DESTINATION_COLOR = 8
    BY_SATURATED_ALPHA = 10
    BY_CONSTANT_COLOR = 12
    BY_CONSTANT_ALPHA = 14
    BY_SECOND_COLOR = 16
    BY_SECOND_ALPHA = 18

cdef enum BlendEquation:
    SUM
    DIFFERENCE
    REVERSE_DIFFERENCE
    MINIMUM
    MAXIMUM

cdef struct BlendTerm:
    # The equation and the two factors of either the colour or alpha.
    BlendEquation equation
    int source, destination

cdef struct Blend:
    # What all draw buffers that blend have in common.
    BlendTerm color, alpha
    float constant[4]

cdef enum WriteOperation:
    OVERWRITE
    BLEND
    LOGIC_OP

cdef enum:
    ALL_CHANNELS = 15
    SECOND_SOURCE = DRAW_BUFFERS  # as the number of a fragment's output

cdef struct BufferWrite:
    # What happens in one of the target's colour buffers.
    uint8_t operation
    uint8_t channels  # a bit for each that may change
    uint8_t output  # which of a fragment's colours it takes
    uint8_t is_plain  # all of a linear RGBA8 pixel, from one colour within [0, 1]

cdef struct OutputState:
    # The last stage of a fragment.
    BufferWrite writes[DRAW_BUFFERS]
    int used_outputs, integer_outputs, clamped_outputs  # a bit for each of a fragment's colours
    bint converts_srgb
    float float_limit  # if not 0, a float buffer holds only numbers from 0 to this
    Blend blend
    int logic_op  # a truth table
    uint32_t index_mask


cdef inline bint has_second_source(const Blend* blend) noexcept nogil:
    return max(
        blend.color.source, blend.color.destination, blend.alpha.source, blend.alpha.destination
    ) >= BY_SECOND_COLOR
