# How a fragment's colour meets the stored one (OpenGL 1.5, sections 4.1.8 and 4.1.10).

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

cdef enum BlendEquation:
    SUM
    DIFFERENCE
    REVERSE_DIFFERENCE
    MINIMUM
    MAXIMUM

cdef struct BlendTerm:
    BlendEquation equation
    int source, destination

cdef enum Output:
    OVERWRITE
    BLEND
    LOGIC_OP
