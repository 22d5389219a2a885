"""GL state, and which context is current on each thread."""

from __future__ import annotations

import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import c_ulonglong, c_void_p
from typing import TYPE_CHECKING, NoReturn

from swgl._callbacks import Listeners
from swgl._explanation import Explanation
from swgl._library import (
    MAX_SURFACE_SIZE,
    Attribute,
    Counter,
    TextCallback,
    attribute_list,
    library,
)
from swgl._pixel_history import PixelHistory
from swgl._pyopengl import close_open_primitive, forget_extensions_of_others
from swgl._surface import Surface, in_range
from swgl._versions import parse_version

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from PIL import Image
    from typing_extensions import Unpack

    from swgl._output import StrPath
    from swgl._surface import Pixels, SurfaceOptions


class _ThreadState:
    """Keeps a thread's current context alive, and lets go of it when the thread ends."""

    def __init__(self) -> None:
        self.thread = threading.get_ident()
        self.context: Context | None = None
        # For each open `with` block, what was current before: a Context, or OSMesa's handles.
        self.outer: list[Context | tuple[c_void_p, c_void_p]] = []

    def __del__(self) -> None:
        # The library lets go too, but only after Thread.join has returned.
        if self.context and not sys.is_finalizing() and self.thread == threading.get_ident():
            library().swglMakeCurrent(None, None)


class _PerThread(threading.local):
    def __init__(self) -> None:
        self.state = _ThreadState()


_this_thread = _PerThread()


def current_context() -> Context | None:
    """Return the Context that is current on this thread, if any."""
    context = _this_thread.state.context
    handle = library().swglGetCurrentContext()
    return context if context and not context.closed and context._pointer.value == handle else None


def _bind_nothing() -> None:
    library().swglMakeCurrent(None, None)
    _this_thread.state.context = None


def _save_handles() -> tuple[c_void_p, c_void_p]:
    handles = c_void_p(), c_void_p()
    library().swglSaveCurrent(*handles)
    return handles


def _restore(outer: Context | tuple[c_void_p, c_void_p]) -> None:
    if not isinstance(outer, Context):
        library().swglRestoreCurrent(*outer)
        _this_thread.state.context = None
    elif outer.closed or outer.surface.closed:
        _bind_nothing()
    else:
        outer.make_current()


def _destroy(handle: c_void_p) -> list[object]:
    """Return the context's vertex arrays, which PyOpenGL kept alive under its address.

    They are taken out before another context can have that address.
    """
    stored = getattr(sys.modules.get("OpenGL.contextdata"), "STORAGES", ())
    arrays = [storage.pop(handle.value, None) for storage in stored]
    library().swglDestroyContext(handle)
    return arrays


class Context:
    """OpenGL state, and the surface that it draws into.

    `Context(width, height, **options)` makes a surface of its own with `Surface`'s options, and
    `Context(surface)` uses the one given. `share` names a context whose display lists, textures,
    buffers and renderbuffers this one has too.

    `version` is what the context reports, from "1.5" (the default) to "3.3". Later functions work
    whatever it is. With `core`, the version defaults to "3.3" and the fixed pipeline is refused.

    A `with` block makes it current, and afterwards restores what was current before.
    """

    def __init__(
        self,
        width: int | Surface,
        height: int | None = None,
        *,
        share: Context | None = None,
        version: str | None = None,
        core: bool = False,
        **options: Unpack[SurfaceOptions],
    ) -> None:
        if share is not None and not isinstance(share, Context):
            raise TypeError(f"share must be a swgl.Context, not {share!r}")
        attributes = self._attributes(version, core)
        if isinstance(width, Surface) and height is None and not options:
            self._surface, self._own_surface = width, None
        elif not isinstance(width, Surface) and height is not None:
            self._surface = self._own_surface = Surface(width, height, **options)
        else:
            raise TypeError("Context takes a width, a height and options, or else a Surface")
        self._kind = dict(attributes)
        attributes[Attribute.COLOR_INDEX] = self._surface._color_index
        self._counting_blocks = 0  # that are open
        self._message_listeners, self._pixel_listeners = Listeners(), Listeners()
        self._pointer = c_void_p()
        library().swglCreateContext(
            attribute_list(attributes), share and share._handle, self._pointer
        )
        self._finalizer = weakref.finalize(self, _destroy, self._pointer)
        self._finalizer.atexit = False  # other exit handlers may still draw

    def _attributes(self, version: str | None, core: bool) -> dict[Attribute, int]:
        attributes: dict[Attribute, int] = {Attribute.CORE_PROFILE: bool(core)}
        if version is not None:
            major, minor = parse_version(version, "version")
            attributes |= {Attribute.MAJOR_VERSION: major, Attribute.MINOR_VERSION: minor}
        return attributes

    @property
    def _handle(self) -> c_void_p:
        if self.closed:
            raise ValueError("the context is closed")
        return self._pointer

    @property
    def surface(self) -> Surface:
        return self._surface

    @property
    def width(self) -> int:
        return self._surface.width

    @property
    def height(self) -> int:
        return self._surface.height

    @property
    def closed(self) -> bool:
        return not self._finalizer.alive

    def make_current(self, surface: Surface | None = None) -> None:
        """Send this thread's GL calls to this context, which from now on draws on `surface`."""
        if surface is None:
            surface = self._surface
        elif not isinstance(surface, Surface):
            raise TypeError(f"surface must be a swgl.Surface, not {surface!r}")
        library().swglMakeCurrent(self._handle, surface._handle)
        self._surface = surface
        _this_thread.state.context = self
        forget_extensions_of_others(self._kind)

    def release(self) -> None:
        """Stop being current on this thread, so that another thread can take the context."""
        if current_context() is self:
            _bind_nothing()

    def __enter__(self) -> Context:
        outer = current_context() or _save_handles()
        try:
            self.make_current()
        except BaseException:
            _restore(outer)
            raise
        _this_thread.state.outer.append(outer)
        return self

    def __exit__(self, failure: type[BaseException] | None, *details: object) -> None:
        if failure and current_context() is self:
            close_open_primitive()
        _restore(_this_thread.state.outer.pop())

    def resize(self, width: int, height: int) -> None:
        """Resize the surface. As in a window, the viewport stays."""
        self._surface.resize(width, height)

    def swap_buffers(self) -> None:
        """Finish drawing, then copy the back buffer, if there is one, to the front."""
        self._surface.swap_buffers()

    def read(self, *, back: bool = False) -> Pixels:
        """Copy the front or back colours: (height, width, 4) RGBA, top row first."""
        return self._surface.read(back=back)

    def read_depth(self) -> NDArray[np.float32]:
        """Copy the depth buffer: (height, width) from 0 to 1, top row first."""
        return self._surface.read_depth()

    def read_stencil(self) -> Pixels:
        """Copy the stencil buffer: (height, width), top row first."""
        return self._surface.read_stencil()

    def image(self, *, alpha: bool = False) -> Image.Image:
        """Copy the front buffer to a Pillow image: opaque, as a window is, unless `alpha`."""
        return self._surface.image(alpha=alpha)

    def save(self, path: StrPath, *, alpha: bool = False) -> None:
        """Write `image()` to a file, in the format that its suffix names."""
        self._surface.save(path, alpha=alpha)

    @contextmanager
    def explain(self) -> Iterator[Explanation]:
        """Count where the drawing inside a `with` block goes: clipped, culled, failed, written.

        The explanation is filled in when the block ends.
        """
        explanation = Explanation()
        before = {counter: self._count(counter) for counter in Counter}
        with self._counting():
            self._hear_messages(explanation._add_message)
            try:
                yield explanation
            finally:
                if not self.closed:
                    for counter, count in before.items():
                        explanation.counts[counter.name.lower()] = self._count(counter) - count
                    self._hear_messages(explanation._add_message, stop=True)

    @contextmanager
    def pixel_history(self, x: int, y: int) -> Iterator[PixelHistory]:
        """Record each command inside a `with` block that draws at one pixel, and its fragments.

        `x` and `y` count from the top left corner, as in `read()[y, x]`.
        """
        x, y = in_range("x", x, 0, MAX_SURFACE_SIZE - 1), in_range("y", y, 0, MAX_SURFACE_SIZE - 1)
        if self._pixel_listeners:
            raise RuntimeError("a context records one pixel's history at a time")
        history = PixelHistory(x, y)
        with self._counting():
            self._pixel_listeners.append(history._add)
            try:
                library().swglWatchPixel(self._handle, x, y, *self._pixel_listeners.as_callback())
                yield history
            finally:
                self._pixel_listeners.clear()
                history._keep_pictures_of(self.width, self.height)
                if not self.closed:
                    library().swglWatchPixel(self._handle, 0, 0, TextCallback(), None)

    @contextmanager
    def _counting(self) -> Iterator[None]:
        library().swglSetCounting(self._handle, True)
        self._counting_blocks += 1
        try:
            yield
        finally:
            self._counting_blocks -= 1
            if not self.closed:
                library().swglSetCounting(self._handle, self._counting_blocks > 0)

    def _hear_messages(self, listener: Callable[[str], None], *, stop: bool = False) -> None:
        (self._message_listeners.remove if stop else self._message_listeners.append)(listener)
        library().swglSetMessageCallback(self._handle, *self._message_listeners.as_callback())

    def _count(self, counter: Counter) -> int:
        count = c_ulonglong()
        library().swglGetCount(self._handle, counter, count)
        return count.value

    def close(self) -> None:
        """Free the context, and the surface that it made. Garbage collection does the same."""
        self.release()
        if not self.closed:
            # Another thread may still draw from these. It keeps this object until it lets go.
            self._arrays = self._finalizer()
        if self._own_surface:
            self._own_surface.close()

    def _repr_png_(self) -> bytes | None:
        return self._surface._repr_png_()

    def __repr__(self) -> str:
        return f"<swgl.Context {self.width}x{self.height}{', closed' * self.closed}>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a context cannot be copied or pickled; make one in each process")
