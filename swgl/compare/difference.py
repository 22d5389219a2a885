"""How two pictures differ, and which of the differences OpenGL allows."""

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from swgl._surface import Pixels, in_range
from swgl.compare.pictures import Picture, as_pixels

# Renderers round after filtering, after combining and after blending, each in their own way.
DEFAULT_TOLERANCE = 8

Mask = NDArray[np.bool_]


class _Kind(IntEnum):
    EQUAL = 0
    ROUNDING = 1
    EDGE = 2
    REAL = 3


_HEAT_COLORS = {_Kind.ROUNDING: (40, 110, 255), _Kind.EDGE: (255, 210, 0), _Kind.REAL: (255, 0, 0)}


@dataclass(frozen=True, eq=False)
class Difference:
    """What `compare_images` found. Positions are in pixels from the top left corner."""

    same: bool  # within what was allowed
    differing: int  # pixels: the sum of the next three
    rounding: int
    edge: int
    real: int
    largest_error: int  # in any channel, from 0 to 255
    box: tuple[int, int, int, int] | None  # left, top, right, bottom: just holds the real ones
    expected: Pixels = field(repr=False)
    actual: Pixels = field(repr=False)
    _errors: Pixels = field(repr=False)
    _kinds: Pixels = field(repr=False)

    def heat_map(self) -> Image.Image:
        """Show rounding in blue, edges in yellow and real differences in red, over a dim picture.

        The larger an error is, the brighter.
        """
        grey = _padded(self.expected, *self._kinds.shape)[..., :3].max(axis=2) // 5
        colors = np.dstack([grey] * 3)
        for kind, color in _HEAT_COLORS.items():
            where = self._kinds == kind
            brightness = 0.6 + 0.4 * self._errors[where] / max(self.largest_error, 1)
            colors[where] = brightness[:, None] * color
        return Image.fromarray(colors)

    def as_dict(self) -> dict[str, object]:
        """Return the figures, ready for JSON."""
        names = ("same", "differing", "rounding", "edge", "real", "largest_error", "box")
        sizes = {"expected_size": _size(self.expected), "actual_size": _size(self.actual)}
        return {name: getattr(self, name) for name in names} | sizes

    @property
    def _worst_pixel(self) -> tuple[int, int]:
        """The x and y of the largest error of the gravest kind."""
        gravity = self._kinds.astype(np.uint16) << 8 | self._errors
        y, x = divmod(int(gravity.argmax()), gravity.shape[1])
        return x, y

    def __bool__(self) -> bool:
        raise TypeError("a Difference is neither true nor false: test its .same")

    def __str__(self) -> str:
        if self.expected.shape != self.actual.shape:
            sizes = (*_size(self.expected), *_size(self.actual))
            return "the sizes differ: expected {}x{}, got {}x{}".format(*sizes)
        if not self.differing:
            return "identical"
        share = self.differing / self._kinds.size
        text = f"{self.differing:,} of {self._kinds.size:,} pixels differ ({share:.2%})"
        text += f", by up to {self.largest_error} of 255"
        if np.array_equal(self.expected[..., :3], self.actual[..., :3]):
            text += ", in alpha only"
        if self.rounding or self.edge:
            text += f": {self.rounding:,} by rounding, {self.edge:,} on edges, {self.real:,} really"
        if self.box:
            left, top, right, bottom = self.box
            x, y = self._worst_pixel
            wanted, got = (tuple(side[y, x].tolist()) for side in (self.expected, self.actual))
            text += f", within x {left}-{right - 1} and y {top}-{bottom - 1} from the top left"
            text += f"; at ({x}, {y}) expected {wanted}, got {got}"
        return text


def compare_images(
    expected: Picture,
    actual: Picture,
    *,
    tolerance: int = DEFAULT_TOLERANCE,
    edges: bool = True,
    max_pixels: int = 0,
) -> Difference:
    """Compare two pictures, allowing for what differs between two correct renderers.

    A pixel differs by rounding if no channel is more than `tolerance` off. With `edges`, it
    differs on an edge if moving an edge by up to a pixel explains it. Any other difference is
    real, and the pictures are the same if at most `max_pixels` are.
    """
    tolerance = in_range("tolerance", tolerance, 0, 255)
    max_pixels = in_range("max_pixels", max_pixels, 0, 2**31)
    pair = as_pixels(expected), as_pixels(actual)
    heights, widths, _ = zip(*(pixels.shape for pixels in pair), strict=True)
    first, second = (_padded(pixels, max(heights), max(widths)) for pixels in pair)
    errors = _distance(first, second)
    kinds = _classify(first, second, errors, tolerance, edges)
    kinds[min(heights) :] = kinds[:, min(widths) :] = _Kind.REAL
    rounding, edge, real = (int(np.count_nonzero(kinds == kind)) for kind in _HEAT_COLORS)
    return Difference(
        same=real <= max_pixels and pair[0].shape == pair[1].shape,
        differing=rounding + edge + real,
        rounding=rounding,
        edge=edge,
        real=real,
        largest_error=int(errors.max()),
        box=Image.fromarray(kinds == _Kind.REAL).getbbox(),
        expected=pair[0],
        actual=pair[1],
        _errors=errors,
        _kinds=kinds,
    )


def _classify(first: Pixels, second: Pixels, errors: Pixels, tolerance: int, edges: bool) -> Pixels:
    kinds = np.zeros_like(errors)
    kinds[errors > 0] = _Kind.ROUNDING
    beyond = errors > tolerance
    kinds[beyond] = _Kind.REAL
    if edges and beyond.any():
        explained = _moved_edges(first, second, errors, tolerance) | _specks(first, errors, beyond)
        kinds[beyond & explained] = _Kind.EDGE
    return kinds


def _moved_edges(first: Pixels, second: Pixels, errors: Pixels, tolerance: int) -> Mask:
    """Where a pixel has taken its neighbour's colour, or a mix.

    That must hold both ways, or a line that is missing would pass. Shading that goes on for one
    more pixel may overshoot, by little beside the jump. An edge is thin, unlike a shifted pattern.
    """
    overshoot = np.maximum(_beyond_neighbours(first, second), _beyond_neighbours(second, first))
    is_thin = _around(errors, np.minimum) <= tolerance
    return np.asarray(is_thin & (overshoot <= np.maximum(errors // 4, tolerance)))


def _specks(pixels: Pixels, errors: Pixels, beyond: Mask) -> Mask:
    """Where a sliver shows in a pixel or two, on an edge over half as strong as their error."""
    is_alone = _around(beyond.astype(np.uint8), np.add) <= 2
    lightest = _around(np.where(beyond[..., None], 0, pixels), np.maximum)
    darkest = _around(np.where(beyond[..., None], 255, pixels), np.minimum)
    return np.asarray(is_alone & (errors // 2 < _distance(lightest, darkest)))


def _beyond_neighbours(pixels: Pixels, other: Pixels) -> Pixels:
    """How far `pixels` lies outside the range of colours that `other` has within one pixel."""
    return _distance(pixels, pixels.clip(_around(other, np.minimum), _around(other, np.maximum)))


def _distance(first: Pixels, second: Pixels) -> Pixels:
    """The largest difference in any channel."""
    return np.asarray((np.maximum(first, second) - np.minimum(first, second)).max(axis=2))


def _around(values: Pixels, combine: np.ufunc) -> Pixels:
    """Combine each pixel with its eight neighbours."""
    for _ in ("down", "across"):
        padded = np.concatenate([values[:1], values, values[-1:]])
        values = combine(combine(padded[:-2], padded[2:]), values).swapaxes(0, 1)
    return values


def _padded(pixels: Pixels, height: int, width: int) -> Pixels:
    return np.pad(pixels, [(0, height - pixels.shape[0]), (0, width - pixels.shape[1]), (0, 0)])


def _size(pixels: Pixels) -> tuple[int, int]:
    return pixels.shape[1], pixels.shape[0]
