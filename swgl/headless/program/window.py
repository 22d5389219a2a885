"""A window, whichever toolkit opened it."""

from __future__ import annotations

from swgl._library import MAX_SURFACE_SIZE
from swgl._surface import Pixels
from swgl.headless.program.canvas import Canvas, PixelFormat, Renderer
from swgl.headless.shared.options import Size


def _possible(size: Size) -> Size:
    width, height = (min(max(int(side), 1), MAX_SURFACE_SIZE) for side in size)
    return width, height


class Window:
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
        self._calls_presented = 0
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
    def has_new_drawing(self) -> bool:
        return self.canvas.drawing_calls() != self._calls_presented

    def resize(self, size: Size) -> None:
        before, self.size = self.size, _possible(size)
        if self.size != before:
            self.canvas.resize(*self.size)

    def present(self) -> None:
        self.canvas.swap_buffers()
        self.was_presented = True
        self._calls_presented = self.canvas.drawing_calls()

    def picture(self) -> Pixels:
        """Return what a screen would show, sub-windows included."""
        picture = self.canvas.read()
        for child in self.children:
            if child.shown:
                x, y = child.position
                covered = picture[max(y, 0) :, max(x, 0) :]
                cover = child.picture()[max(-y, 0) :, max(-x, 0) :]
                rows, columns = map(min, covered.shape[:2], cover.shape[:2])
                covered[:rows, :columns] = cover[:rows, :columns]
        return picture
