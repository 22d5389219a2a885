# What a vertex is given with. Each attribute has four components of 32 bits.

from libc.stdint cimport uint64_t

from pipeline.limits cimport GENERIC_ATTRIBUTES, TEXTURE_UNITS


cdef enum:
    # The parts of a material.
    EMISSION
    AMBIENT
    DIFFUSE
    SPECULAR
    SHININESS
    COLOR_INDEXES
    MATERIAL_PARTS

cdef enum:
    POSITION
    NORMAL
    COLOR
    SECONDARY_COLOR
    FOG_COORDINATE
    COLOR_INDEX
    EDGE_FLAG
    TEXTURE_COORDINATES
    GENERIC = TEXTURE_COORDINATES + TEXTURE_UNITS
    FRONT_MATERIAL = GENERIC + GENERIC_ATTRIBUTES
    BACK_MATERIAL = FRONT_MATERIAL + MATERIAL_PARTS
    ATTRIBUTES = BACK_MATERIAL + MATERIAL_PARTS

ctypedef uint64_t AttributeSet  # a bit for each


cdef inline AttributeSet attribute_bit(int attribute) noexcept nogil:
    return <AttributeSet>1 << attribute
