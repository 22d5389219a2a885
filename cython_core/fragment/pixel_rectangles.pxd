from formats.storage cimport Storage
from fragment.batch cimport Barycentrics, Block, screen_barycentrics
from pipeline.fragment_state cimport PixelRectangle
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline vint rectangle_offsets(
    const PixelRectangle* rectangle, const Storage* storage, const Block* block
) noexcept nogil:
    """A picture's primitive has its column and row for weights."""
    cdef Barycentrics position = screen_barycentrics(block)
    cdef vint column = truncated(clamp(position.second, 0, rectangle.width - 1))
    cdef vint row = truncated(clamp(position.third, 0, rectangle.height - 1))
    return row * isplat(<int>storage.stride) + column


cdef inline vint rectangle_words(
    const PixelRectangle* rectangle, const Storage* storage, int plane, const Block* block
) noexcept nogil:
    return gather(storage.words, rectangle_offsets(rectangle, storage, block))
