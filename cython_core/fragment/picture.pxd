from fragment.batch cimport Block, Weights, screen_weights
from fragment.planes cimport Planes
from fragment.shading cimport Picture
from runtime.lanes cimport *
from runtime.vectors cimport clamp


cdef inline vint picture_words(
    const Picture* picture, const Planes* planes, int plane, const Block* block
) noexcept nogil:
    """A picture's primitive has its column and row for weights."""
    cdef Weights position = screen_weights(block)
    cdef vint column = truncated(clamp(position.second, 0, picture.width - 1))
    cdef vint row = truncated(clamp(position.third, 0, picture.height - 1))
    return gather(planes.words + plane * planes.step, row * isplat(<int>planes.stride) + column)
