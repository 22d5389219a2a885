"""Decoding and blending the texels of footprints (OpenGL 1.5, section 3.8.8).

Each common type of texel has its own copy of the loop. The commonest have more, which also fetch.
"""

from formats.codec cimport Words, no_words
from pipeline.comparison cimport comparison_of
from pipeline.samplers cimport (
    BYTE_TEXELS, DEPTH_TEXELS, FLOAT_TEXELS, HALF_TEXELS, OTHER_TEXELS, PACKED_FLOAT_TEXELS,
    SHADOW_TEXELS, SHORT_TEXELS, SRGB_TEXELS, TEN_BIT_TEXELS, TexelType, TextureBinding,
)
from runtime.lanes cimport *
from runtime.lanes_shading cimport opaque
from runtime.vectors cimport *
from sampler.footprints cimport Corners, Footprints, gather_footprint, gather_from_offsets
from sampler.groups cimport Group, Members, take_member
from sampler.interpolation cimport filter_bytes, mix_floats, mix_texels
from sampler.results cimport Planes, store_texel
from sampler.texels cimport (
    DepthTest, TexelKey, decode_srgb_bytes, decode_texels, is_finite, reference_word, stores_border,
)


cdef struct Filter:
    # What stays the same throughout a loop.
    const TextureBinding* binding
    const Footprints* footprints
    TexelKey key
    int texel_count
    bint shows_border
    DepthTest test


cdef inline Vec4 decode_corner(
    const Filter* filter, const Corners* corners, int corner
) noexcept nogil:
    cdef Words words = no_words()
    cdef int word
    cdef Vec4 texel
    if filter.key.type == SRGB_TEXELS:
        texel = decode_srgb_bytes(&corners.words[0][corner])
    else:
        for word in range((filter.key.size + 3) // 4):
            words.w[word] = corners.words[word][corner]
        texel = decode_texels(filter.binding, filter.key, &words, &filter.test)
    if filter.shows_border:
        return choose4(corners.outside[corner], splat4(filter.binding.sampler.border_fields), texel)
    return texel


cdef inline Vec4 filter_corners(
    const Filter* filter, const Corners* corners, ptrdiff_t i
) noexcept nogil:
    """Shadow texels are compared before they are filtered, which softens a shadow's edge."""
    if filter.texel_count == 1:
        return decode_corner(filter, corners, 0)
    cdef vint across = filter.footprints.weights[0][i], up = filter.footprints.weights[1][i]
    cdef const vint* words = corners.words[0]
    cdef bint finite = is_finite(filter.key.type)
    if filter.key.type == BYTE_TEXELS:
        return filter_bytes(words, words + filter.texel_count - 2, filter.key.fields, across, up)
    cdef Vec4 lower = decode_corner(filter, corners, 0)
    lower = mix_texels(lower, decode_corner(filter, corners, 1), across, finite)
    if filter.texel_count == 2:
        return lower
    cdef Vec4 upper = decode_corner(filter, corners, 2)
    upper = mix_texels(upper, decode_corner(filter, corners, 3), across, finite)
    return mix_texels(lower, upper, up, finite)


cdef inline void filter_members(
    const Group* group, const Footprints* footprints, const Planes* filtered, TexelKey key,
    int texel_count, bint fetches, const char* texels,
) noexcept nogil:
    cdef ptrdiff_t row_bytes = <ptrdiff_t>group.level.row_stride * key.size
    cdef const char* next_row = opaque(<char*>texels + row_bytes) if fetches else NULL
    cdef bint adjacent = fetches and footprints.adjacent
    cdef ptrdiff_t i
    cdef Members members = footprints.members
    cdef Planes planes = filtered[0]
    cdef Filter filter
    cdef Corners fetched
    cdef Vec4 texel
    filter.binding, filter.footprints = group.binding, footprints
    filter.key, filter.texel_count = key, texel_count
    filter.shows_border = not (fetches or stores_border(key.type)) and footprints.shows_border
    if key.type == SHADOW_TEXELS:
        filter.test.comparison = comparison_of(group.binding.sampler.shadow_test)
    while members:
        i = take_member(&members)
        if key.type == SHADOW_TEXELS:
            filter.test.reference = reference_word(filter.binding.view, group.lookups.reference[i])
        if fetches:
            gather_footprint(
                texels, next_row, &footprints.offsets[i], key.size, texel_count, adjacent, &fetched
            )
            texel = filter_corners(&filter, &fetched, i)
        else:
            texel = filter_corners(&filter, &footprints.corners[i], i)
        store_texel(&planes, i, texel, key.fields)


cdef inline void filter_all(
    const Group* group, const Footprints* footprints, const Planes* filtered, TexelType type,
    int fields, int size,
) noexcept nogil:
    filter_members(
        group, footprints, filtered, TexelKey(type, fields, size), footprints.texel_count, False,
        NULL,
    )


cdef inline void filter_by_fields(
    const Group* group, const Footprints* footprints, const Planes* filtered, TexelType type,
    int field_size,
) noexcept nogil:
    cdef int size = group.binding.view.encoding.size
    if size == field_size:
        filter_all(group, footprints, filtered, type, 1, field_size)
    elif size == 2 * field_size:
        filter_all(group, footprints, filtered, type, 2, 2 * field_size)
    else:
        filter_all(group, footprints, filtered, type, 4, 4 * field_size)


cdef extern void filter_gathered(
    const Group* group, const Footprints* footprints, const Planes* filtered
) noexcept nogil:
    cdef TexelType type = group.binding.texel_type
    if type == OTHER_TEXELS:
        filter_all(group, footprints, filtered, OTHER_TEXELS, 4, 16)
    elif type == BYTE_TEXELS:
        filter_by_fields(group, footprints, filtered, BYTE_TEXELS, 1)
    elif type == SHORT_TEXELS:
        filter_by_fields(group, footprints, filtered, SHORT_TEXELS, 2)
    elif type == HALF_TEXELS:
        filter_by_fields(group, footprints, filtered, HALF_TEXELS, 2)
    elif type == FLOAT_TEXELS:
        filter_by_fields(group, footprints, filtered, FLOAT_TEXELS, 4)
    elif type == SRGB_TEXELS:
        filter_all(group, footprints, filtered, SRGB_TEXELS, 4, 4)
    elif type == TEN_BIT_TEXELS:
        filter_all(group, footprints, filtered, TEN_BIT_TEXELS, 4, 4)
    elif type == PACKED_FLOAT_TEXELS:
        filter_all(group, footprints, filtered, PACKED_FLOAT_TEXELS, 4, 4)
    elif type == DEPTH_TEXELS:
        filter_all(group, footprints, filtered, DEPTH_TEXELS, 1, 4)
    else:
        filter_all(group, footprints, filtered, SHADOW_TEXELS, 1, 4)


cdef inline void fetch_and_filter(
    const Group* group, const Footprints* footprints, const char* texels, const Planes* filtered,
    TexelKey key,
) noexcept nogil:
    if footprints.texel_count == 1:
        filter_members(group, footprints, filtered, key, 1, True, texels)
    else:
        filter_members(group, footprints, filtered, key, 4, True, texels)


cdef extern void filter_at_offsets(
    const Group* group, Footprints* footprints, const char* texels, const Planes* filtered
) noexcept nogil:
    cdef TexelType type = group.binding.texel_type if footprints.texel_count != 2 else OTHER_TEXELS
    cdef int size = group.binding.view.encoding.size
    cdef const Planes* wanted = group.results
    cdef bint only_first = wanted.of[1] == wanted.of[2] == wanted.of[3] == NULL
    if type == BYTE_TEXELS and size == 4 and only_first:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(BYTE_TEXELS, 1, 4))
    elif type == FLOAT_TEXELS and size == 16 and only_first:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(FLOAT_TEXELS, 1, 16))
    elif type == BYTE_TEXELS and size == 4:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(BYTE_TEXELS, 4, 4))
    elif type == BYTE_TEXELS and size == 1:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(BYTE_TEXELS, 1, 1))
    elif type == HALF_TEXELS and size == 8:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(HALF_TEXELS, 4, 8))
    elif type == FLOAT_TEXELS and size == 16:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(FLOAT_TEXELS, 4, 16))
    elif type == FLOAT_TEXELS and size == 4:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(FLOAT_TEXELS, 1, 4))
    elif type == DEPTH_TEXELS:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(DEPTH_TEXELS, 1, 4))
    elif type == SHADOW_TEXELS:
        fetch_and_filter(group, footprints, texels, filtered, TexelKey(SHADOW_TEXELS, 1, 4))
    else:
        gather_from_offsets(footprints, texels, size, group.level.row_stride)
        filter_gathered(group, footprints, filtered)


cdef extern void add_back_slice(
    const Group* group, const Footprints* footprints, const Planes* back
) noexcept nogil:
    cdef vfloat* front
    cdef const vfloat* behind
    cdef Members members
    cdef ptrdiff_t i
    cdef int field
    for field in range(4):
        front, behind = group.texels.of[field], back.of[field]
        members = footprints.members if group.results.of[field] != NULL else 0
        while members:
            i = take_member(&members)
            front[i] = mix_floats(front[i], behind[i], footprints.weights[2][i], False)
