# Cube maps (OpenGL 1.5, section 3.8.6). Faces are numbered +x, -x, +y, -y, +z, -z.

from pipeline.samplers cimport Level, Sampler
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.texels cimport Lookup


cdef inline vint face_of(Vec4 direction) noexcept nogil:
    cdef vfloat x = vabs(direction.x), y = vabs(direction.y), z = vabs(direction.z)
    cdef vint along_z = at_most(vmax(x, y), z), along_y = at_most(x, y)
    cdef vfloat major = choose(along_z, direction.z, choose(along_y, direction.y, direction.x))
    return ichoose(along_z, isplat(4), along_y & 2) - less(major, splat(0))


cdef inline Vec4 on_face(Vec4 v, vint face) noexcept nogil:
    """Table 3.19: sc, tc and ma, the last turned to point outwards."""
    cdef vint along_x = iless(face, isplat(2)), along_z = iless(isplat(3), face)
    cdef vfloat sign = from_bits(bits_of(splat(1)) | face << 31)
    return vec4(
        choose(along_x, -sign * v.z, choose(along_z, sign * v.x, v.x)),
        choose(along_x | along_z, -v.y, sign * v.z),
        sign * choose(along_x, v.x, choose(along_z, v.z, v.y)),
        splat(0),
    )


# Bilinear filtering that reads on into the neighbouring faces. `faces` are one level's six.
cdef extern Vec4 filter_across_seams(
    const Sampler* sampler, const Level* faces, int face, const Lookup* lookup, vint wanted
) noexcept nogil
