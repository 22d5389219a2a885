"""Fetching texels from memory. Each size of texel has its own copy of each loop."""

from formats.codec cimport Words
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.groups cimport Members, take_member


cdef inline void gather_members(
    Footprints* footprints, const char* texels, int size, int row_stride, bint adjacent
) noexcept nogil:
    cdef const char* next_row = texels + <ptrdiff_t>row_stride * size
    cdef Members members = footprints.members
    cdef int texel_count = footprints.texel_count
    cdef ptrdiff_t i
    while members:
        i = take_member(&members)
        gather_footprint(
            texels, next_row, &footprints.offsets[i], size, texel_count, adjacent,
            &footprints.corners[i],
        )


cdef extern void gather_from_offsets(
    Footprints* footprints, const char* texels, int size, int row_stride
) noexcept nogil:
    footprints.shows_border = False
    if size == 4 and footprints.adjacent:
        gather_members(footprints, texels, 4, row_stride, True)
    elif size == 4:
        gather_members(footprints, texels, 4, row_stride, False)
    elif size == 8 and footprints.adjacent:
        gather_members(footprints, texels, 8, row_stride, True)
    elif size == 8:
        gather_members(footprints, texels, 8, row_stride, False)
    elif size == 16:
        gather_members(footprints, texels, 16, row_stride, False)
    elif size == 2:
        gather_members(footprints, texels, 2, row_stride, False)
    else:
        gather_members(footprints, texels, 1, row_stride, False)


cdef inline void gather_corners(
    Footprints* footprints, const char* texels, int size
) noexcept nogil:
    cdef Members members = footprints.members
    cdef Corners* corners
    cdef Words words
    cdef int corner
    while members:
        corners = &footprints.corners[take_member(&members)]
        for corner in range(footprints.texel_count):
            words = gather_texels(texels, &corners.words[0][corner], size, False)
            store_corner(corners, corner, &words, size)


cdef extern void gather_each_corner(
    Footprints* footprints, const char* texels, int size
) noexcept nogil:
    if size == 4:
        gather_corners(footprints, texels, 4)
    elif size == 8:
        gather_corners(footprints, texels, 8)
    elif size == 16:
        gather_corners(footprints, texels, 16)
    elif size == 2:
        gather_corners(footprints, texels, 2)
    else:
        gather_corners(footprints, texels, 1)
