"""A window, whichever toolkit opened it."""

from __future__ import annotations

import threading
from ctypes import CFUNCTYPE, byref, c_int

import numpy as np

from swgl._library import MAX_SURFACE_SIZE
from swgl._surface import Pixels
from swgl.headless.program.canvas import Canvas, PixelFormat, Renderer
from swgl.headless.shared.options import Size

_RENDER_MODE, _RENDER = 0x0C40, 0x1C00


def _possible(size: Size) -> Size:
    width, height = (min(max(int(side), 1), MAX_SURFACE_SIZE) for side in size)
    return width, height


def paste(source: Pixels | None, target: Pixels, x: int, y: int) -> None:
    """Cover part of a picture with as much of another as fits."""
    if source is not None:
        covered = target[max(y, 0) :, max(x, 0) :]
        cover = source[max(-y, 0) :, max(-x, 0) :]
        rows, columns = map(min, covered.shape[:2], cover.shape[:2])
        covered[:rows, :columns] = cover[:rows, :columns]


class Window:
    """Only the thread on which its context is current may touch the canvas."""

    def __init__(
        self,
        renderer: Renderer,
        size: Size,
        pixels: PixelFormat,
        share: Window | None = None,
        parent: Window | None = None,
    ) -> None:
        self.size = _possible(size)
        self.pixels = pixels.within_limits()
        self.canvas: Canvas = renderer.open(*self.size, self.pixels, share and share.canvas)
        self.parent = parent
        self.children: list[Window] = []  # the topmost last
        self.position = (0, 0)
        self.shown = True
        self.was_presented = False
        self._calls = self._calls_presented = 0
        self._get_integer = CFUNCTYPE(None)(renderer.address(b"glGetIntegerv") or 0)
        self._thread: threading.Thread | None = None
        self._canvas_size = self.size
        self._kept_picture: Pixels | None = None
        if parent:
            parent.children.append(self)

    @property
    def visible(self) -> bool:
        return self.shown and (self.parent is None or self.parent.visible)

    @property
    def origin(self) -> tuple[int, int]:
        """Where the top left corner is in the top-level window."""
        if not self.parent:
            return 0, 0
        left, top = self.parent.origin
        return left + self.position[0], top + self.position[1]

    def window_at(self, x: int, y: int) -> Window:
        """Return the innermost window at a point of the top-level window."""
        for child in reversed(self.children):
            (left, top), (width, height) = child.origin, child.size
            if child.shown and 0 <= x - left < width and 0 <= y - top < height:
                return child.window_at(x, y)
        return self

    @property
    def is_current_elsewhere(self) -> bool:
        thread = self._thread
        return bool(thread and thread is not threading.current_thread() and thread.is_alive())

    def make_current(self) -> None:
        self.canvas.make_current()
        self._thread = threading.current_thread()
        self._fit_canvas()

    def release(self) -> None:
        self.canvas.release()
        self._thread = None

    def is_picking(self) -> bool:
        """Return whether the context is in selection or feedback mode, and so draws nothing."""
        mode = c_int(_RENDER)
        if self._thread is threading.current_thread() and not self.pixels.profile.core:
            self._get_integer(_RENDER_MODE, byref(mode))
        return mode.value != _RENDER

    def drawing_calls(self) -> int:
        if not self.is_current_elsewhere:
            self._calls = self.canvas.drawing_calls()
        return self._calls

    @property
    def has_new_drawing(self) -> bool:
        return self.drawing_calls() != self._calls_presented

    def resize(self, size: Size) -> None:
        """If another thread is drawing, its buffers follow after its next swap."""
        self.size = _possible(size)
        if not self.is_current_elsewhere:
            self._fit_canvas()

    def _fit_canvas(self) -> None:
        if (size := self.size) != self._canvas_size:
            self.canvas.resize(*size)
            self._canvas_size = size
            self._kept_picture = None

    def present(self, keep_picture: bool = False) -> None:
        """Swap. With `keep_picture`, other threads can then have the picture too."""
        self.canvas.swap_buffers()
        self.was_presented = True
        self._calls_presented = self.drawing_calls()
        is_resized = self.size != self._canvas_size
        picture = self.canvas.read() if keep_picture or is_resized else None
        self._fit_canvas()
        self._kept_picture = picture

    def _front(self) -> Pixels:
        if self._kept_picture is not None:
            return self._kept_picture.copy()
        if self.is_current_elsewhere:
            return np.zeros((*self.size[::-1], 4), np.uint8)
        return self.canvas.read()

    def picture(self) -> Pixels:
        """Return what a screen would show, sub-windows included."""
        picture = self._front()
        for child in self.children:
            if child.shown:
                paste(child.picture(), picture, *child.position)
        return picture
