# A draw: a mesh, and the snapshots of state that it is to be drawn with. All of it is immutable.

from libc.stdint cimport uint8_t

from fragment.planes cimport TEXTURE_UNITS
from fragment.shading cimport Primitive
from raster.rules cimport RasterRules
from vertex.mesh cimport MATERIAL_PARTS, Mesh


cdef enum:
    LIGHTS = 8
    CLIP_PLANES = 6

cdef struct Transform:
    # Column-major.
    float modelview[16]
    float to_clip[16]
    float normal[12]
    float normal_rescale

cdef struct Light:
    float ambient[4]
    float diffuse[4]
    float specular[4]
    float position[4]  # with w = 1, or else a unit direction
    float halfway[4]  # between that direction and a distant viewer's
    float spot_direction[4]
    float spot_exponent, spot_cosine
    float attenuation[3]
    bint local, is_spot, attenuates

cdef struct Lighting:
    float ambient[4]
    bint local_viewer, separate_specular, needs_eye
    uint8_t attributes[2][MATERIAL_PARTS]  # the source of each part of each side's material
    int count
    Light lights[LIGHTS]  # last, so that a snapshot can leave out the unused ones

cdef enum Generation:
    NOT_GENERATED
    OBJECT_LINEAR
    EYE_LINEAR
    SPHERE_MAP
    REFLECTION_MAP
    NORMAL_MAP

cdef struct CoordinateRules:
    int unit
    bint generates, has_matrix
    Generation generation[4]
    float planes[4][4]
    float matrix[16]

cdef struct Viewport:
    float scale[3]
    float centre[3]
    float guard[2]  # how many times wider and higher the guard band is
    float near  # clip z is at least this times w

cdef struct VertexRules:
    Viewport viewport
    int plane_count
    float planes[CLIP_PLANES][4]
    bint needs_eye, needs_normal, normalizes, rescales
    bint indexed, fog_from_depth
    float point_attenuation[3]
    int unit_count
    CoordinateRules units[TEXTURE_UNITS]  # last, like the lights

cdef struct Ready:
    # A clear, a bitmap or an image: a primitive that needs no set-up.
    Ready* next
    const Primitive* primitive

cdef struct Draw:
    Draw* next
    int primitives
    Ready* ready  # if not NULL, these stand in for all that follows
    Mesh mesh
    const float* constants  # four floats for each attribute, of use where it has no stream
    const Transform* transform
    const Lighting* lighting  # NULL if it is off
    const VertexRules* rules
    const RasterRules* raster
