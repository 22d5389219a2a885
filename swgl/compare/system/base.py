"""What the system's back ends have in common."""

from __future__ import annotations

import ctypes
import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from ctypes import c_char_p, c_int, c_void_p
from typing import Any, ClassVar, NoReturn

import numpy as np

from swgl._surface import Pixels
from swgl.headless.program import gl
from swgl.headless.program.canvas import PixelFormat, typed
from swgl.headless.program.reading import read_framebuffer
from swgl.headless.program.session import session

_DRAW_BUFFER = 0x0C01


def give_way(reason: object) -> NoReturn:
    """End the run, as this back end cannot serve the program and another might."""
    session.report("unavailable", reason=str(reason))
    os._exit(1)


def load(*names: str, mode: int = ctypes.RTLD_LOCAL) -> ctypes.CDLL:
    for name in names:
        try:
            return ctypes.CDLL(name, mode)
        except OSError as error:
            reason = error
    give_way(reason)


def integers(*values: int) -> ctypes.Array[c_int]:
    return (c_int * len(values))(*values)


def nearest_config(
    configs: Sequence[Any], sizes_of: Callable[[Any], Sequence[int]], pixels: PixelFormat
) -> Any:
    """Choose by the sizes of red, alpha, depth, stencil and accumulation, and the samples.

    A buffer too many would change the picture, as one too few would.
    """
    wanted = (8, 8 * pixels.alpha, pixels.depth, pixels.stencil, pixels.accum, pixels.samples)

    def distance(config: Any) -> tuple[int, int]:
        pairs = list(zip(sizes_of(config), wanted, strict=True))
        return sum(bool(a) != bool(b) for a, b in pairs), sum(abs(a - b) for a, b in pairs)

    usable = [config for config in configs if sizes_of(config)[0] == 8]
    if not usable:
        give_way("it has no 8-bit RGB configuration for OpenGL")
    config = min(usable, key=distance)
    if pixels.accum and not sizes_of(config)[4]:
        give_way("it has no accumulation buffer")
    return config


class Backend(ABC):
    """A `Renderer`. Its drawables have one colour buffer, which a swap copies."""

    libraries: ClassVar[tuple[str, ...]]
    loader: ClassVar[str]  # the function that finds GL functions

    def __init__(self, library: ctypes.CDLL) -> None:
        self.library = library
        self.gl = library  # exports the GL functions
        self.current: SystemCanvas | None = None
        self.lookup = typed(library, self.loader, c_void_p, c_char_p)

    def address(self, name: bytes) -> int | None:
        found: int | None = self.lookup(name)
        return found

    def open(self, width: int, height: int, pixels: PixelFormat, share: Any) -> SystemCanvas:
        if pixels.color_index:
            give_way("it has no colour-index windows")
        return SystemCanvas(self, width, height, pixels, share)

    @abstractmethod
    def choose_config(self, pixels: PixelFormat) -> Any: ...

    @abstractmethod
    def create_context(self, config: Any, share: int | None, core: bool) -> int | None:
        """Without `core`, ask for no version: drivers then give their highest."""

    @abstractmethod
    def create_drawable(self, config: Any, width: int, height: int) -> Any: ...

    @abstractmethod
    def bind(self, context: int | None, drawable: Any) -> bool: ...

    @abstractmethod
    def destroy_context(self, context: int) -> None: ...

    @abstractmethod
    def destroy_drawable(self, drawable: Any) -> None: ...


class SystemCanvas:
    def __init__(
        self,
        backend: Backend,
        width: int,
        height: int,
        pixels: PixelFormat,
        share: SystemCanvas | None,
    ) -> None:
        self._backend = backend
        self._double_buffer = pixels.double_buffer
        self._config = backend.choose_config(pixels)
        self._is_core = pixels.profile.core
        context = backend.create_context(
            self._config, share.context if share else None, self._is_core
        )
        if not context:
            give_way("it gives no OpenGL context")
        self.context: int = context
        self.calls = 0  # which the probe counts
        self._drawable: Any = None
        self.resize(width, height)
        with self.borrowed():
            self.color_buffer = gl.integer(_DRAW_BUFFER)

    def make_current(self) -> None:
        if not self._backend.bind(self.context, self._drawable):
            give_way("it cannot draw on a window of this size and format")
        self._backend.current = self

    def release(self) -> None:
        if self._backend.current is self:
            self._backend.bind(None, None)
            self._backend.current = None

    @contextmanager
    def borrowed(self) -> Iterator[None]:
        """Be current for a while."""
        before = self._backend.current
        if before is not self:
            self.make_current()
        yield
        if before is None:
            self.release()
        elif before is not self:
            before.make_current()

    def resize(self, width: int, height: int) -> None:
        old, self._drawable = (
            self._drawable,
            self._backend.create_drawable(self._config, width, height),
        )
        self._front: Pixels = np.zeros((height, width, 4), np.uint8)
        if self._backend.current is self:
            self.make_current()
        if old is not None:
            self._backend.destroy_drawable(old)

    def swap_buffers(self) -> None:
        if self._double_buffer:
            self._front = self.read(back=True)

    def read(self, *, back: bool = False) -> Pixels:
        if self._double_buffer and not back:
            return self._front.copy()
        height, width, _ = self._front.shape
        with self.borrowed():
            return read_framebuffer(0, (width, height), self._is_core, self.color_buffer)

    def drawing_calls(self) -> int:
        return self.calls

    def close(self) -> None:
        self.release()
        self._backend.destroy_context(self.context)
        self._backend.destroy_drawable(self._drawable)
