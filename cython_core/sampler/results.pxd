# Filtered texels go straight to the channels that show them.

from libc.string cimport memcpy

from formats.encoding cimport CONSTANT_ONE, CONSTANT_ZERO
from pipeline.samplers cimport TextureBinding
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.planes cimport PlaneArrays


cdef struct Planes:
    # Four arrays with a vector for each lookup: of channels, or of the fields of a texel.
    vfloat* of[4]  # NULL where one is not wanted


cdef inline Planes planes_in(PlaneArrays* arrays) noexcept nogil:
    cdef Planes planes
    cdef int i
    for i in range(4):
        planes.of[i] = arrays.of[i]
    return planes


cdef inline Vec4 load_texel(const Planes* planes, ptrdiff_t lookup) noexcept nogil:
    return vec4(
        planes.of[0][lookup], planes.of[1][lookup], planes.of[2][lookup], planes.of[3][lookup]
    )


cdef inline void store_texel(
    const Planes* planes, ptrdiff_t lookup, Vec4 texel, int fields
) noexcept nogil:
    """No plane may be NULL."""
    planes.of[0][lookup] = texel.x
    if fields > 1:
        planes.of[1][lookup] = texel.y
    if fields > 2:
        planes.of[2][lookup], planes.of[3][lookup] = texel.z, texel.w


cdef inline void fill_plane(vfloat* plane, int count, vfloat value) noexcept nogil:
    cdef int i
    for i in range(count if plane != NULL else 0):
        plane[i] = pinned(value)  # or it would become a call of memset


cdef inline void fill_planes(const Planes* planes, int count, float value) noexcept nogil:
    cdef int i
    for i in range(4):
        fill_plane(planes.of[i], count, splat(value))


cdef inline Planes fields_behind(
    const TextureBinding* binding, const Planes* channels
) noexcept nogil:
    """Each field goes to one of the channels that the swizzle takes from it."""
    cdef Planes fields
    cdef int channel
    fields.of[0] = fields.of[1] = fields.of[2] = fields.of[3] = NULL
    for channel in range(4):
        if channels.of[channel] != NULL and binding.swizzle[channel] < CONSTANT_ZERO:
            fields.of[binding.swizzle[channel]] = channels.of[channel]
    return fields


cdef inline void complete_channels(
    const TextureBinding* binding, const Planes* channels, const Planes* fields, int count
) noexcept nogil:
    """Fills in the constants, and the channels that repeat another."""
    cdef vfloat one = from_bits(isplat(1)) if binding.is_integer else splat(1)
    cdef vfloat* plane
    cdef int channel, source
    for channel in range(4):
        plane, source = channels.of[channel], binding.swizzle[channel]
        if source >= CONSTANT_ZERO:
            fill_plane(plane, count, one if source == CONSTANT_ONE else splat(0))
        elif plane != NULL and plane != fields.of[source]:
            memcpy(plane, fields.of[source], count * sizeof(vfloat))
