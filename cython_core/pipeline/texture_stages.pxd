# The fixed pipeline's texture functions (OpenGL 1.5, section 3.8.13).

from libc.stdint cimport uint8_t

from pipeline.limits cimport TEXTURE_UNITS
from pipeline.samplers cimport TextureBinding


cdef enum CombineFunction:
    REPLACE
    MODULATE
    ADD
    ADD_SIGNED
    INTERPOLATE
    SUBTRACT
    DOT3

cdef enum:
    # A combiner's sources. Those below are the texels of a unit.
    FROM_PREVIOUS = TEXTURE_UNITS
    FROM_PRIMARY
    FROM_CONSTANT

cdef struct Operand:
    # An argument of a combiner.
    uint8_t source
    uint8_t takes_alpha
    uint8_t inverted

cdef struct Combiner:
    # The function that gives a stage's colour, or its alpha.
    CombineFunction function
    Operand operands[3]
    float scale

cdef struct TextureStage:
    # One enabled texture unit: its lookup, and how the result is combined.
    TextureBinding texture
    int unit
    int coordinates  # where they lie in a vertex
    bint has_wide_texels  # they may lie outside [0, 1]. As in Mesa, only the result is clamped
    bint modulates  # no more than previous * texel, in all four channels
    Combiner color, alpha
    bint dot3_alpha
    float constant[4]
