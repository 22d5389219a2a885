"""The pixels that a context draws into."""

import operator
import os
import threading
import weakref
from ctypes import c_void_p
from typing import NoReturn, TypedDict, TypeVar

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from swgl._library import MAX_SURFACE_SIZE, Attribute, Buffer, attribute_list, library
from swgl._output import StrPath, png_bytes, save_image

Pixels = NDArray[np.uint8]
Scalar = TypeVar("Scalar", bound=np.generic)


class SurfaceOptions(TypedDict, total=False):
    alpha: bool
    depth: int
    stencil: int
    accum: int
    samples: int
    double_buffer: bool
    color_index: bool
    srgb: bool


def in_range(name: str, value: int, least: int, most: int) -> int:
    try:
        value = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} must be an integer, not {value!r}") from None
    if not least <= value <= most:
        raise ValueError(f"{name} must be from {least} to {most}, not {value}")
    return value


def _destroy(handle: c_void_p, front: list[Pixels]) -> None:
    """Holds the front buffer, so that even a collected cycle frees it only after the surface."""
    library().swglDestroySurface(handle)


class Surface:
    """A framebuffer whose front colour buffer is a NumPy array.

    `depth`, `stencil` and `accum` are sizes in bits and `samples` is a count. Each is rounded
    up to what swgl has, and 0 means none. With `color_index`, pixels are indices into `palette`.
    With `srgb`, enabling GL_FRAMEBUFFER_SRGB makes drawing encode its colours as sRGB.
    """

    def __init__(
        self,
        width: int,
        height: int,
        *,
        alpha: bool = True,
        depth: int = 24,
        stencil: int = 8,
        accum: int = 0,
        samples: int = 0,
        double_buffer: bool = False,
        color_index: bool = False,
        srgb: bool = False,
    ) -> None:
        attributes = {
            Attribute.ALPHA_BITS: 8 if alpha else 0,
            Attribute.DEPTH_BITS: in_range("depth", depth, 0, 32),
            Attribute.STENCIL_BITS: in_range("stencil", stencil, 0, 8),
            Attribute.ACCUM_BITS: in_range("accum", accum, 0, 16),
            Attribute.SAMPLES: in_range("samples", samples, 0, 4),
            Attribute.DOUBLE_BUFFER: bool(double_buffer),
            Attribute.COLOR_INDEX: bool(color_index),
            Attribute.SRGB: bool(srgb),
        }
        self._alpha = bool(alpha)
        self._color_index = bool(color_index)
        self._palette = np.arange(256, dtype=np.uint8).repeat(3).reshape(256, 3)
        self._front: list[Pixels] = []
        self._locks: dict[int, threading.RLock] = {}
        self._pointer = c_void_p()
        library().swglCreateSurface(attribute_list(attributes), self._pointer)
        self._finalizer = weakref.finalize(self, _destroy, self._pointer, self._front)
        self._finalizer.atexit = False  # other exit handlers may still draw
        self.resize(width, height)

    @property
    def _handle(self) -> c_void_p:
        if self.closed:
            raise ValueError("the surface is closed")
        return self._pointer

    @property
    def _lock(self) -> "threading.RLock":
        """Keeps a resize or close from coming between sizing an array and filling it.

        Each process has its own, for a fork may find it held by a thread that the child lacks.
        """
        return self._locks.setdefault(os.getpid(), threading.RLock())

    @property
    def width(self) -> int:
        return int(self._front[0].shape[1])

    @property
    def height(self) -> int:
        return int(self._front[0].shape[0])

    @property
    def closed(self) -> bool:
        return not self._finalizer.alive

    @property
    def pixels(self) -> Pixels:
        """The front buffer itself, (height, width, 4) with the top row first.

        It is whole after glFinish, glFlush or swap_buffers. A resize leaves it behind.
        """
        return self._front[0].view()  # a view cannot reallocate the memory

    @property
    def palette(self) -> Pixels:
        """The RGB colour of each index, (256, 3), to be changed in place. Greys at first."""
        return self._palette

    def resize(self, width: int, height: int) -> None:
        """Give the surface a new size and zeroed buffers. As in a window, the viewport stays."""
        width = in_range("width", width, 1, MAX_SURFACE_SIZE)
        height = in_range("height", height, 1, MAX_SURFACE_SIZE)
        with self._lock:
            handle = self._handle
            if not self._front or (width, height) != (self.width, self.height):
                front = np.zeros((height, width, 4), np.uint8)
                library().swglSetSurfacePixels(handle, front.ctypes.data, width, height)
                self._front[:] = [front]

    def swap_buffers(self) -> None:
        """Finish drawing, then copy the back buffer, if there is one, to the front."""
        with self._lock:
            library().swglSwapBuffers(self._handle)

    def _copy(self, buffer: Buffer, dtype: type[Scalar], *channels: int) -> NDArray[Scalar]:
        with self._lock:
            copy = np.empty((self.height, self.width, *channels), dtype)
            library().swglReadSurface(self._handle, buffer, copy.ctypes.data)
        return copy

    def read(self, *, back: bool = False) -> Pixels:
        """Copy the front or back colours: (height, width, 4) RGBA, top row first."""
        colors = self._copy(Buffer.BACK if back else Buffer.FRONT, np.uint8, 4)
        if self._color_index:
            colors[..., :3] = self._palette[colors[..., 0]]
        if self._color_index or not self._alpha:
            colors[..., 3] = 255
        return colors

    def read_depth(self) -> NDArray[np.float32]:
        """Copy the depth buffer: (height, width) from 0 to 1, top row first."""
        return self._copy(Buffer.DEPTH, np.float32)

    def read_stencil(self) -> Pixels:
        """Copy the stencil buffer: (height, width), top row first."""
        return self._copy(Buffer.STENCIL, np.uint8)

    def image(self, *, alpha: bool = False) -> Image.Image:
        """Copy the front buffer to a Pillow image: opaque, as a window is, unless `alpha`."""
        return Image.fromarray(self.read()).convert("RGBA" if alpha else "RGB")

    def save(self, path: StrPath, *, alpha: bool = False) -> None:
        """Write `image()` to a file, in the format that its suffix names."""
        save_image(self.image(alpha=alpha), path)

    def close(self) -> None:
        """Free the buffers. A context that draws on them stops being current."""
        with self._lock:
            self._finalizer()

    def _repr_png_(self) -> bytes | None:
        return None if self.closed else png_bytes(self.image())

    def __repr__(self) -> str:
        return f"<swgl.Surface {self.width}x{self.height}{', closed' * self.closed}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a surface cannot be copied or pickled; what read() returns can")
