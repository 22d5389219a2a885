"""`swgl compare` inside the program's process: the choice of renderer, and its drawing calls."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from types import ModuleType
from typing import Any

import swgl
from swgl._call_sites import program_stack
from swgl._imports import on_import
from swgl._surface import Pixels
from swgl.compare.system import open_backend
from swgl.compare.system.base import SystemCanvas
from swgl.headless.program import gl
from swgl.headless.program.canvas import Canvas, PixelFormat, Swgl
from swgl.headless.program.session import Observer, session
from swgl.headless.program.window import Window

_DRAWING = re.compile(
    r"""gl(Clear|End|CallLists?|Bitmap|CopyPixels|Accum|EvalMesh\d|Rect\w+|BlitFramebuffer
        |(Multi)?Draw(Arrays|Elements|RangeElements|Pixels)\w*|ClearBuffer(f|u?i)[vi])
    |glu(Sphere|Cylinder|(Partial)?Disk|End(Surface|Curve|Polygon)|TessEndPolygon)
    |glut((Solid|Wire)\w+|(Bitmap|Stroke)(Character|String))""",
    re.VERBOSE,
)
_MODULES = (
    *("OpenGL.GL", "OpenGL.GLU", "OpenGL.GLUT"),
    *("pyglet.gl.gl", "pyglet.gl.gl_compat", "pyglet.gl.glu"),
)
_RENDERER, _VERSION, _SAMPLES = 0x1F01, 0x1F02, 0x80A9
_WINDOW_BUFFERS = (0x0400, 0x0402, 0x0404, 0x0405, 0x0406, 0x0408)  # front and back, by any name
_COMPILE = 0x1300


def observe(
    backend: str | None = None,
    library: str | None = None,
    multisample: bool = True,
    frame: int = 0,
    calls: Sequence[int] = (),
) -> Observer:
    """Draw with a back end, or else swgl. Send the picture after each of a frame's `calls`."""
    if backend:
        _use_system(backend, library)
    elif not multisample:
        session.renderer = _SwglWithoutSamples()
    probe = _Probe(frame, calls)
    for name in _MODULES:
        on_import(name, probe.watch)
    return probe


class _SwglWithoutSamples(Swgl):
    def open(self, width: int, height: int, pixels: PixelFormat, share: Any) -> Canvas:
        return super().open(width, height, replace(pixels, samples=0), share)


def _use_system(name: str, library: str | None) -> None:
    session.renderer = open_backend(name, library)

    def choose_platform(module: ModuleType, execute: Callable[[], None]) -> None:
        from OpenGL.plugins import PlatformPlugin

        # Of two platforms with one name, PyOpenGL takes the first.
        PlatformPlugin("swgl", "swgl.compare.system.platform.Platform")
        execute()

    on_import("OpenGL.platform", choose_platform)
    vars(swgl)["install"] = lambda: None  # the program may call it


class _Probe(Observer):
    def __init__(self, frame: int, calls: Sequence[int]) -> None:
        self._frame, self._wanted = frame, set(calls)
        self._calls = 0  # in this frame
        self._ignoring = False  # inside another drawing call, or a list that is only compiled
        self._begun_at: list[tuple[str, int]] = []
        self._facts: dict[str, object] = {}

    def opened(self, window: Window) -> None:
        window.canvas.make_current()
        self._facts |= {"renderer": gl.string(_RENDERER), "version": gl.string(_VERSION)}
        if window.pixels.samples and not gl.integer(_SAMPLES):
            self._facts["lacks_samples"] = True
        window.canvas.release()
        if session.current:
            session.current.make_current()

    def frame_facts(self, picture: Pixels) -> dict[str, object]:
        calls, self._calls = self._calls, 0
        return self._facts | {"calls": calls}

    def watch(self, module: ModuleType, execute: Callable[[], None]) -> None:
        execute()
        special: dict[str, Callable[..., Any]] = {
            "glBegin": self._begin,
            "glNewList": self._new_list,
            "glEndList": self._end_list,
            "glDrawBuffer": _choose_buffer,
            "glReadBuffer": _choose_buffer,
        }
        for name, function in list(vars(module).items()):
            if (name in special or _DRAWING.fullmatch(name)) and function:
                setattr(module, name, _Wrapper(name, function, special.get(name, self._draw)))

    def _is_tracing(self) -> bool:
        return session.frames + 1 == self._frame

    def _begin(self, name: str, function: Any, *arguments: Any, **named: Any) -> Any:
        if self._is_tracing() and self._calls + 1 in self._wanted:
            self._begun_at = program_stack()
        return function(*arguments, **named)

    def _new_list(self, name: str, function: Any, list: int, mode: int) -> None:
        function(list, mode)
        self._ignoring = mode == _COMPILE

    def _end_list(self, name: str, function: Any) -> None:
        self._ignoring = False
        function()

    def _draw(self, name: str, function: Any, *arguments: Any, **named: Any) -> Any:
        window = session.current
        if self._ignoring or not window:
            return function(*arguments, **named)
        self._ignoring = True
        try:
            result = function(*arguments, **named)
        finally:
            self._ignoring = False
        self._calls += 1
        if isinstance(window.canvas, SystemCanvas):
            window.canvas.calls += 1
        if self._is_tracing() and self._calls in self._wanted:
            picture = session.read_view()
            if picture is None:
                picture = window.canvas.read(back=window.pixels.double_buffer)
            session.report(
                "call",
                picture.tobytes(),
                size=picture.shape[1::-1],
                number=self._calls,
                name=name,
                stack=program_stack(),
                begun_at=self._begun_at if name == "glEnd" else [],
            )
        return result


class _Wrapper:
    """Like the function that it wraps, it does not become a method in a class."""

    def __init__(self, name: str, function: Any, handler: Callable[..., Any]) -> None:
        self._name, self._function, self._handler = name, function, handler

    def __call__(self, *arguments: Any, **named: Any) -> Any:
        return self._handler(self._name, self._function, *arguments, **named)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._function, name)


def _choose_buffer(name: str, function: Any, buffer: int) -> None:
    canvas = session.current.canvas if session.current else None
    if isinstance(canvas, SystemCanvas) and buffer in _WINDOW_BUFFERS:
        buffer = canvas.color_buffer
    function(buffer)
