# The snapshots of state that vertices are transformed, lit and clipped by.

from libc.stdint cimport uint8_t

from pipeline.attributes cimport MATERIAL_PARTS
from pipeline.limits cimport CLIP_PLANES, LIGHTS, TEXTURE_UNITS


cdef struct Transform:
    # The matrices of section 2.11, column-major.
    float modelview[16]
    float to_clip[16]
    float normal[12]
    float normal_rescale

cdef struct Light:
    # One enabled light source, in eye space.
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
    # The light model, and the enabled lights.
    float ambient[4]
    bint local_viewer, separate_specular, needs_eye
    uint8_t attributes[2][MATERIAL_PARTS]  # the source of each part of each side's material
    int count
    Light lights[LIGHTS]  # last, so that a snapshot can leave out the unused ones

cdef enum TexGenMode:
    NOT_GENERATED
    OBJECT_LINEAR
    EYE_LINEAR
    SPHERE_MAP
    REFLECTION_MAP
    NORMAL_MAP

cdef struct TexGenState:
    # How one unit's texture coordinates are generated and transformed.
    int unit
    bint generates, has_matrix
    TexGenMode generation[4]
    float planes[4][4]
    float matrix[16]

cdef struct Viewport:
    # From clip space to the window.
    float scale[3]
    float centre[3]
    float guard[2]  # how many times wider and higher the guard band is
    float near  # clip z is at least this times w
    bint clamps_depth  # rather than clipping at the near and far planes

cdef struct VertexState:
    # What the vertex stages need besides matrices, lights and shaders.
    Viewport viewport
    int plane_count
    float clip_planes[CLIP_PLANES][4]
    uint8_t plane_numbers[CLIP_PLANES]  # the planes' places among a shader's clip distances
    bint has_clip_distances  # a shader computes them, and the planes go unused
    bint clamps_colors
    bint needs_eye, needs_normal, normalizes, rescales
    bint indexed, fog_from_depth
    float point_attenuation[3]
    int unit_count
    TexGenState units[TEXTURE_UNITS]  # last, like the lights
