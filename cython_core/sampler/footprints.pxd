from libc.stdint cimport uint32_t

from formats.codec cimport Words, gather_pixels, no_words
from runtime.lanes cimport *
from runtime.vectors cimport *
from sampler.groups cimport Members, take_member
from sampler.planes cimport MAX_LOOKUPS
from sampler.sampler_lanes cimport gather_adjacent_pairs, gather_adjacent_words, step_to_odd_lane


cdef struct Corners:
    # The texels of one vector of footprints: lower left, lower right, upper left, upper right.
    vint words[4][4]  # by word, and then by corner
    vint outside[4]  # where the border colour stands in

cdef struct Footprints:
    # What some members of a group read in one image, or in one slice of it.
    Members members
    int texel_count  # 1, 2 or 4. The corners that it leaves out have no weight
    bint shows_border  # whose colour no stored texel can stand for: `outside` then counts
    vint offsets[MAX_LOOKUPS]  # of the first corner, if the others follow from it
    bint adjacent  # each odd lane's offset is one more than that of the lane before
    vint weights[3][MAX_LOOKUPS]
    Corners corners[MAX_LOOKUPS]


# These fill in the corners: from `offsets`, or from the offset that each has in its first word.
cdef extern void gather_from_offsets(
    Footprints* footprints, const char* texels, int size, int row_stride
) noexcept nogil
cdef extern void gather_each_corner(
    Footprints* footprints, const char* texels, int size
) noexcept nogil


cdef inline bint are_adjacent(const Footprints* footprints) noexcept nogil:
    """Where they are not, the first member mostly shows it."""
    cdef Members members = footprints.members
    cdef vint steps
    while members:
        steps = step_to_odd_lane(footprints.offsets[take_member(&members)])
        if sign_bits(nonzero(steps ^ 1)) & 0x5555:
            return False
    return True


cdef inline Words gather_texels(
    const char* texels, const vint* offsets, int size, bint adjacent
) noexcept nogil:
    """If they are `adjacent`, each odd lane's offset is one more than that of the lane before."""
    cdef Words words = no_words()
    cdef vint next
    if size == 4 and adjacent:
        gather_adjacent_words(texels, offsets, words.w, &next)
    elif size == 4:  # gathering pairs is the quicker
        gather_pairs(<const uint32_t*>texels, offsets, words.w, &next)
    elif size == 8 and adjacent:
        gather_adjacent_pairs(texels, offsets, words.w)
    else:
        words = gather_pixels(texels, offsets[0], size)
    return words


cdef inline void gather_row(
    const char* texels, const vint* offsets, int size, bint adjacent, Words* left, Words* right
) noexcept nogil:
    """The texels at the offsets, and those to their right, which mostly come in the same load."""
    cdef const float* pairs[LANES]
    cdef Vec4 words
    cdef int i
    left[0] = right[0] = no_words()
    if size <= 2:
        left[0] = gather_pixels(texels, offsets[0], size)
        right.w[0] = shift_right(left.w[0], 8 * size)
    elif size == 4 and adjacent:
        gather_adjacent_words(texels, offsets, left.w, right.w)
    elif size == 4:
        gather_pairs(<const uint32_t*>texels, offsets, left.w, right.w)
    elif size == 8 and not adjacent:
        for i in range(LANES):
            pairs[i] = <const float*>texels + 2 * <ptrdiff_t>(<const int*>offsets)[i]
        words = load4(pairs)
        left.w[0], left.w[1] = bits_of(words.x), bits_of(words.y)
        right.w[0], right.w[1] = bits_of(words.z), bits_of(words.w)
    else:
        left[0] = gather_texels(texels, offsets, size, adjacent)
        right[0] = gather_texels(texels + size, offsets, size, adjacent)


cdef inline void store_corner(
    Corners* corners, int corner, const Words* words, int size
) noexcept nogil:
    cdef int word
    for word in range((size + 3) // 4):
        corners.words[word][corner] = words.w[word]


cdef inline void gather_footprint(
    const char* texels, const char* next_row, const vint* offsets, int size, int texel_count,
    bint adjacent, Corners* corners,
) noexcept nogil:
    cdef Words left, right, upper_left, upper_right
    if texel_count == 1:
        left = gather_texels(texels, offsets, size, adjacent)
    else:
        gather_row(texels, offsets, size, adjacent, &left, &right)
        if texel_count == 4:
            gather_row(next_row, offsets, size, adjacent, &upper_left, &upper_right)
            store_corner(corners, 2, &upper_left, size)
            store_corner(corners, 3, &upper_right, size)
        store_corner(corners, 1, &right, size)
    store_corner(corners, 0, &left, size)
