# The fragments of glDrawPixels. Their primitive has the column and row of a pixel for weights.

from formats.codec cimport fetch_pixels
from formats.encoding cimport is_opaque, is_rgba8
from formats.storage cimport Storage
from formats.words cimport unpack_color
from fragment.batch cimport Barycentrics, Block, block_columns, block_rows
from fragment.interpolation cimport screen_barycentrics
from pipeline.fragment_state cimport FragmentState, PixelRectangle
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline bint has_rectangle_colors(const FragmentState* state) noexcept nogil:
    return state.rectangle != NULL and state.rectangle.color.words != NULL


cdef inline vint rectangle_offsets(
    const PixelRectangle* rectangle, const Storage* storage, vfloat column, vfloat row
) noexcept nogil:
    cdef vint x = truncated(clamp(column, 0, rectangle.width - 1))
    cdef vint y = truncated(clamp(row, 0, rectangle.height - 1))
    return y * isplat(<int>storage.stride) + x


cdef inline vint rectangle_words(
    const PixelRectangle* rectangle, const Storage* storage, const Block* block
) noexcept nogil:
    cdef Barycentrics place = screen_barycentrics(block)
    return gather(storage.words, rectangle_offsets(rectangle, storage, place.second, place.third))


cdef inline Vec4 colors_at(const FragmentState* state, const vint* offsets) noexcept nogil:
    cdef const Storage* colors = &state.rectangle.color
    cdef int first = (<const int*>offsets)[0]
    cdef vint block = block_rows() * <int>colors.stride + block_columns(), words, following
    if state.target.indexed:
        return broadcast(to_float(gather(colors.words, offsets[0])))
    if not is_rgba8(&colors.encoding) or is_opaque(&colors.encoding):
        return fetch_pixels(&colors.encoding, colors.words, offsets[0])
    if every_lane(iequal(offsets[0] - isplat(first), block)):
        return unpack_color(load_block(colors.words + first, colors.stride))
    gather_pairs(colors.words, offsets, &words, &following)  # quicker than single words
    return unpack_color(words)


cdef inline Vec4 rectangle_color(const FragmentState* state, vfloat x, vfloat y) noexcept nogil:
    cdef vint offsets = rectangle_offsets(state.rectangle, &state.rectangle.color, x, y)
    return colors_at(state, &offsets)
