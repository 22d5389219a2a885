# Filtered texels go straight to the channels that show them.

from formats.encoding cimport CONSTANT_ONE, CONSTANT_ZERO
from pipeline.samplers cimport TextureBinding
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef enum Merge:
    # How a filtered texel enters the result of its lookup.
    OVERWRITE  # it is the only one
    SELECT_LANES  # in the lanes whose share is not zero
    ADD_SHARES  # at most two of a lane's are not zero, so their order is no matter

cdef struct Planes:
    # Four arrays with a vector for each lookup: of channels, or of the fields of a texel.
    vfloat* first[4]  # NULL where one is not wanted
    ptrdiff_t stride  # in vectors


cdef inline Planes planes_of(Vec4* texels) noexcept nogil:
    cdef Planes planes
    cdef int i
    planes.stride = 4
    for i in range(4):
        planes.first[i] = &texels.x + i
    return planes


cdef inline void fill_plane(
    const Planes* planes, int plane, int count, vfloat value
) noexcept nogil:
    cdef vfloat* first = planes.first[plane]
    cdef ptrdiff_t stride = planes.stride, i
    for i in range(count if first != NULL else 0):
        first[i * stride] = value


cdef inline Planes fields_behind(
    const TextureBinding* binding, const Planes* channels
) noexcept nogil:
    """Each field goes to one of the channels that the swizzle takes from it."""
    cdef Planes fields
    cdef int channel
    fields.first[0] = fields.first[1] = fields.first[2] = fields.first[3] = NULL
    fields.stride = channels.stride
    for channel in range(4):
        if channels.first[channel] != NULL and binding.swizzle[channel] < CONSTANT_ZERO:
            fields.first[binding.swizzle[channel]] = channels.first[channel]
    return fields


cdef inline void complete_channels(
    const TextureBinding* binding, const Planes* channels, const Planes* fields, int count
) noexcept nogil:
    """Fills in the constants, and the channels that repeat another."""
    cdef vfloat one = from_bits(isplat(1)) if binding.is_integer else splat(1)
    cdef ptrdiff_t stride = channels.stride, i
    cdef vfloat* plane
    cdef const vfloat* field
    cdef int channel, source
    for channel in range(4):
        plane, source = channels.first[channel], binding.swizzle[channel]
        if source >= CONSTANT_ZERO:
            fill_plane(channels, channel, count, one if source == CONSTANT_ONE else splat(0))
        elif plane != NULL and plane != fields.first[source]:
            field = fields.first[source]
            for i in range(count):
                plane[i * stride] = field[i * stride]


cdef inline void merge_field(
    Merge merge, vfloat* plane, ptrdiff_t at, vfloat field, vfloat share, bint finite
) noexcept nogil:
    if plane == NULL:
        return
    if merge == ADD_SHARES:
        field = plane[at] + field * share
    if merge == SELECT_LANES or (merge == ADD_SHARES and not finite):
        field = choose(less(splat(0), share), field, plane[at])
    plane[at] = field


cdef inline void merge_fields(
    Merge merge, const Planes* planes, int lookup, Vec4 texel, vfloat share, int fields, bint finite
) noexcept nogil:
    cdef ptrdiff_t at = lookup * planes.stride
    merge_field(merge, planes.first[0], at, texel.x, share, finite)
    if fields > 1:
        merge_field(merge, planes.first[1], at, texel.y, share, finite)
    if fields > 2:
        merge_field(merge, planes.first[2], at, texel.z, share, finite)
        merge_field(merge, planes.first[3], at, texel.w, share, finite)


cdef inline void merge_texel(
    Merge merge, const Planes* planes, int lookup, Vec4 texel, const vfloat* share, int fields,
    bint finite,
) noexcept nogil:
    """`share` is not read for OVERWRITE."""
    if merge == OVERWRITE:
        merge_fields(OVERWRITE, planes, lookup, texel, splat(1), fields, finite)
    elif merge == ADD_SHARES:
        merge_fields(ADD_SHARES, planes, lookup, texel, share[0], fields, finite)
    else:
        merge_fields(SELECT_LANES, planes, lookup, texel, share[0], fields, finite)
