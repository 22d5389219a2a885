"""How far into the program's memory a GL call reaches (OpenGL 3.3, sections 3.7.4 and 4.3.2)."""

import math
from collections.abc import Sequence
from ctypes import CDLL, byref, c_int
from dataclasses import dataclass

COLOR_INDEX, BITMAP = 0x1900, 0x1A00
_COMPONENTS = {
    # Indices, depth, single channels, luminance, their integer forms, and depth with stencil.
    **dict.fromkeys((*range(0x1900, 0x1907), 0x1909, *range(0x8D94, 0x8D98), 0x8D9C, 0x84F9), 1),
    **dict.fromkeys((0x190A, 0x8227, 0x8228, 0x8D9D), 2),  # LUMINANCE_ALPHA and RG
    **dict.fromkeys((0x1907, 0x80E0, 0x8D98, 0x8D9A), 3),  # RGB and BGR
    **dict.fromkeys((0x1908, 0x80E1, 0x8D99, 0x8D9B, 0x8000), 4),  # RGBA, BGRA and ABGR
}
_BYTES_IN_A_COMPONENT = {
    **dict.fromkeys((0x1400, 0x1401), 1),
    **dict.fromkeys((0x1402, 0x1403, 0x140B), 2),
    **dict.fromkeys((0x1404, 0x1405, 0x1406), 4),
}
_BYTES_IN_A_PACKED_PIXEL = {
    **dict.fromkeys((0x8032, 0x8362), 1),
    **dict.fromkeys((0x8033, 0x8034, *range(0x8363, 0x8367)), 2),
    **dict.fromkeys((0x8035, 0x8036, 0x8367, 0x8368, 0x84FA, 0x8C3B, 0x8C3E), 4),
    0x8DAD: 8,
}
# The names of PixelStore's fields, in order.
_STORE_NAMES = {
    "UNPACK": (0x0CF5, 0x0CF2, 0x0CF4, 0x0CF3, 0x806E, 0x806D),
    "PACK": (0x0D05, 0x0D02, 0x0D04, 0x0D03, 0x806C, 0x806B),
}
_TEXTURE_SIDES = (0x1000, 0x1001, 0x8071)
_VOLUME_TARGETS = (0x806F, 0x8C1A)  # 3D textures and 2D arrays
_COMPRESSED, _COMPRESSED_IMAGE_SIZE = 0x86A1, 0x86A0


@dataclass(frozen=True)
class PixelStore:
    """glPixelStore's state for one direction."""

    alignment: int = 1
    row_length: int = 0
    skip_pixels: int = 0
    skip_rows: int = 0
    image_height: int = 0
    skip_images: int = 0

    def reach(self, sides: Sequence[int], format: int, type: int) -> int:
        """Return the offset past an image's last byte, or 0 where GL would refuse the image."""
        bits = _bits_in_a_pixel(format, type)
        if min(sides) <= 0 or not bits:
            return 0
        width, height, depth = (*sides, 1, 1)[:3]
        row = math.ceil((self.row_length or width) * bits / 8 / self.alignment) * self.alignment
        rows_before_last = self.skip_rows + height - 1
        if len(sides) == 3:
            rows_before_last += (self.skip_images + depth - 1) * (self.image_height or height)
        return rows_before_last * row + math.ceil((self.skip_pixels + width) * bits / 8)


def _bits_in_a_pixel(format: int, type: int) -> int:
    if type == BITMAP:
        return 1
    plain = _COMPONENTS.get(format, 0) * _BYTES_IN_A_COMPONENT.get(type, 0)
    return 8 * _BYTES_IN_A_PACKED_PIXEL.get(type, plain)


class Queries:
    """Asks the current context, past PyOpenGL's checks."""

    def __init__(self, gl: CDLL) -> None:
        self._integer, self._of_level = gl["glGetIntegerv"], gl["glGetTexLevelParameteriv"]

    def pixel_store(self, direction: str) -> PixelStore:
        values = [c_int(1), *(c_int() for _ in range(5))]
        for name, value in zip(_STORE_NAMES[direction], values, strict=True):
            self._integer(name, byref(value))
        return PixelStore(*(value.value for value in values))

    def _level(self, target: int, level: int, name: int) -> int:
        value = c_int()
        self._of_level(target, level, name, byref(value))
        return value.value

    def texture_sides(self, target: int, level: int) -> list[int]:
        names = _TEXTURE_SIDES if target in _VOLUME_TARGETS else _TEXTURE_SIDES[:2]
        return [self._level(target, level, name) for name in names]

    def compressed_size(self, target: int, level: int) -> int:
        is_compressed = self._level(target, level, _COMPRESSED)
        return is_compressed and self._level(target, level, _COMPRESSED_IMAGE_SIZE)
