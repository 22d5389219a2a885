# Vectors of colours and depths, and the words that store them.

from formats.encoding cimport Encoding, is_opaque
from runtime.lanes cimport *
from runtime.vectors cimport *


cdef inline vint depth_words_in_range(vfloat z, float scale) noexcept nogil:
    return rounded(z * splat(scale)) if scale else bits_of(z)


cdef inline vint depth_words(vfloat z, float scale) noexcept nogil:
    return depth_words_in_range(clamp(z, 0, 1), scale)


cdef inline Vec4 unpack_color(vint words) noexcept nogil:
    return scale4(
        vec4(
            to_float(byte_of(words, 0)), to_float(byte_of(words, 1)),
            to_float(byte_of(words, 2)), to_float(byte_of(words, 3)),
        ),
        splat(1 / 255.0),
    )


cdef inline vint pack_color(Vec4 color) noexcept nogil:
    color = scale4(color, splat(255))
    return pack_bytes(rounded(color.x), rounded(color.y), rounded(color.z), rounded(color.w))


cdef inline vint padding_of(const Encoding* encoding) noexcept nogil:
    """RGB8 has an alpha of 1 there, which a client may see."""
    return isplat(255 << 24 if is_opaque(encoding) else 0)


cdef inline vint index_words(vfloat index) noexcept nogil:
    return rounded(clamp(index, -1e9, 1e9))
