# Cube maps (OpenGL 1.5, section 3.8.6). Faces are numbered +x, -x, +y, -y, +z, -z.

from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.coordinates cimport Coordinates, slope_of_quotient


cdef inline vint face_of(Vec4 direction) noexcept nogil:
    cdef vfloat x = vabs(direction.x), y = vabs(direction.y), z = vabs(direction.z)
    cdef vint along_z = at_most(vmax(x, y), z), along_y = at_most(x, y)
    cdef vfloat major = choose(along_z, direction.z, choose(along_y, direction.y, direction.x))
    cdef vint positive_face = ichoose(along_z, isplat(4), along_y & 2)
    return positive_face + (less(major, splat(0)) & 1)


cdef inline Vec4 on_face(Vec4 v, vint face) noexcept nogil:
    """Table 3.19: sc, tc and ma, the last turned to point outwards."""
    cdef vint along_x = iless(face, isplat(2)), along_z = iless(isplat(3), face)
    cdef vfloat sign = from_bits(bits_of(splat(1)) | (face << 31))
    return vec4(
        choose(along_x, -sign * v.z, choose(along_z, sign * v.x, v.x)),
        choose(along_x | along_z, -v.y, sign * v.z),
        sign * choose(along_x, v.x, choose(along_z, v.z, v.y)),
        splat(0),
    )


cdef inline vint project_to_face(Coordinates* coordinates) noexcept nogil:
    """Turns a direction into s and t, with their derivatives, and returns the face."""
    cdef vint face = face_of(coordinates.place)
    cdef Vec4 place = on_face(coordinates.place, face)
    cdef Vec4 by_x = on_face(coordinates.by_x, face), by_y = on_face(coordinates.by_y, face)
    cdef vfloat inverse = splat(0.5) / place.z  # of twice the major axis
    place = scale4(place, inverse)
    coordinates.by_x = slope_of_quotient(by_x, place, by_x.z + by_x.z, inverse)
    coordinates.by_y = slope_of_quotient(by_y, place, by_y.z + by_y.z, inverse)
    coordinates.place = add4(place, broadcast(splat(0.5)))
    return face
