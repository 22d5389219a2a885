"""The X11 and GLX functions that Qt's offscreen platform calls, with no X server behind them.

That platform gives each context one X window, which it resizes to whatever the context is made
current on. So each context is one `Window` of swgl's, and one number names them both.
"""

import atexit
import ctypes
import threading
from collections.abc import Callable
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_int, c_ulong, c_void_p
from itertools import count
from typing import Any

from swgl._versions import FIRST_WITH_PROFILES, highest, why_refused
from swgl.headless.program import gl, limits
from swgl.headless.program.canvas import PixelFormat, Profile
from swgl.headless.program.session import session
from swgl.headless.program.window import Window
from swgl.headless.qt.binding import Qt
from swgl.headless.qt.rebinding import address_in, address_of_callback, rebind
from swgl.headless.shared.options import Size

# QSurfaceFormat::renderableType. Asking it of a new context's format is the platform's first step.
_FIRST_QUESTION = "_ZNK14QSurfaceFormat14renderableTypeEv"
_SCREENS_OFFSET = 232  # in Xlib's Display, which its macros read
_NEED_NO_ANSWER = (
    *("XInitThreads", "XCloseDisplay", "XFree", "XSync"),
    *("XCreateColormap", "XFreeColormap", "XDestroyWindow"),
)
_DOUBLEBUFFER, _RED, _GREEN, _BLUE, _ALPHA, _DEPTH, _STENCIL = 5, 8, 9, 10, 11, 12, 13
_SAMPLE_BUFFERS, _SAMPLES, _SRGB_CAPABLE = 100000, 100001, 0x20B2


class _VisualInfo(ctypes.Structure):
    _fields_ = (
        ("visual", c_void_p),
        ("identifier", c_ulong),
        *((name, c_int) for name in ("screen", "depth", "kind")),
        *((name, c_ulong) for name in ("red_mask", "green_mask", "blue_mask")),
        *((name, c_int) for name in ("colormap_size", "bits_per_rgb")),
    )


class _ThisThread(threading.local):
    pixels: PixelFormat | None = None  # of the context that is being made; None if it is refused
    newest = 0
    current = 0


class Glx:
    def __init__(self, qt: Qt, plugin: str) -> None:
        self._qt = qt
        self._windows: dict[int, Window] = {}
        self._sizes: dict[int, Size] = {}
        self._used: set[int] = set()  # the contexts that have been current
        self._numbers = count(1)
        self._thread = _ThisThread()
        self._screen = ctypes.create_string_buffer(256)
        self._display = ctypes.create_string_buffer(4096)
        c_void_p.from_buffer(self._display, _SCREENS_OFFSET).value = ctypes.addressof(self._screen)
        self._configs = (c_void_p * 1)(1)
        self._visual = _VisualInfo(None, 1, 0, 32, 4, 0xFF0000, 0xFF00, 0xFF, 256, 8)
        gui = qt.library("Gui")
        assert gui
        self._real_question = CFUNCTYPE(c_int, c_void_p)(address_in(gui, _FIRST_QUESTION))

        harmless = address_in(None, "getpid")  # takes anything, and is never 0
        answers = {name: address_of_callback(call) for name, call in self._answers().items()}
        functions = answers | dict.fromkeys(_NEED_NO_ANSWER, harmless)
        # Unlike any other platform, it would reset the viewport whenever a context is made current.
        self.is_used = "glXMakeCurrent" in rebind(plugin, functions | {"glViewport": harmless})
        rebind(gui, functions)  # Qt 6 keeps the choice of configurations there
        # Qt destroys some contexts after Python has gone.
        late = dict.fromkeys(("XResizeWindow", "glXMakeCurrent", "glXDestroyContext"), harmless)
        atexit.register(rebind, plugin, late)

    def _answers(self) -> dict[str, object]:
        def function(call: Callable[..., Any], *parameters: Any) -> object:
            return CFUNCTYPE(c_void_p, *parameters)(call)

        any_, out = c_void_p, POINTER(c_int)
        return {
            _FIRST_QUESTION: function(self._note_format, any_),
            "XOpenDisplay": function(lambda: ctypes.addressof(self._display)),
            "XCreateWindow": function(lambda: self._thread.newest),
            "XResizeWindow": function(self._resize, any_, c_ulong, c_int, c_int),
            "glXChooseFBConfig": function(self._choose_config, any_, c_int, any_, out),
            "glXGetVisualFromFBConfig": function(lambda: ctypes.addressof(self._visual)),
            "glXGetFBConfigAttrib": function(self._describe, any_, any_, c_int, out),
            "glXCreateNewContext": function(self._create, any_, any_, c_int, any_),
            "glXDestroyContext": function(self._destroy, any_, any_),
            "glXMakeCurrent": function(self._make_current, any_, c_ulong, any_),
            "glXGetCurrentContext": function(lambda: self._thread.current),
            "glXGetCurrentDrawable": function(lambda: self._thread.current),
            "glXGetProcAddressARB": function(session.renderer.address, c_char_p),
        }

    def _note_format(self, address: int) -> int:
        """The platform would neither pass on the version and profile, nor report what it got."""
        kind = self._qt.gui.QSurfaceFormat
        wishes = self._qt.wrap(address, kind)
        version = wishes.majorVersion(), wishes.minorVersion()
        is_es = wishes.renderableType() == kind.RenderableType.OpenGLES
        if lack := limits.OPENGL_ES if is_es else why_refused(version):
            limits.refuse(lack)
            self._thread.pixels = None
            return int(self._real_question(address))
        profiles = kind.OpenGLContextProfile
        is_core = wishes.profile() == profiles.CoreProfile and version >= FIRST_WITH_PROFILES
        self._thread.pixels = PixelFormat(
            alpha=wishes.alphaBufferSize() > 0,
            depth=24 if wishes.depthBufferSize() or wishes.stencilBufferSize() > 0 else 0,
            stencil=8 if wishes.stencilBufferSize() else 0,
            accum=0,
            samples=4 if wishes.samples() > 1 else 0,
            double_buffer=True,
            profile=Profile(is_core, debug=wishes.testOption(kind.FormatOption.DebugContext)),
        )
        wishes.setVersion(*highest())
        if not is_core:
            has_profiles = highest() >= FIRST_WITH_PROFILES
            wishes.setProfile(profiles.CompatibilityProfile if has_profiles else profiles.NoProfile)
            wishes.setOption(kind.FormatOption.DeprecatedFunctions)
        return int(self._real_question(address))

    def _choose_config(self, display: int, screen: int, wishes: int, found: Any) -> int:
        found[0] = 1
        return ctypes.addressof(self._configs)

    def _describe(self, display: int, config: int, name: int, value: Any) -> int:
        facts = dict.fromkeys((_RED, _GREEN, _BLUE), 8) | {_DOUBLEBUFFER: 1, _SRGB_CAPABLE: 1}
        if pixels := self._thread.pixels:
            facts |= {_ALPHA: 8 * pixels.alpha, _DEPTH: pixels.depth, _STENCIL: pixels.stencil}
            facts |= {_SAMPLE_BUFFERS: pixels.samples > 0, _SAMPLES: pixels.samples}
        value[0] = facts.get(name, 0)
        return 0

    def _create(self, display: int, config: int, kind: int, share: int) -> int:
        thread = self._thread
        thread.newest = next(self._numbers)
        if not thread.pixels:
            return 0
        window = session.open((1, 1), thread.pixels, share=self._windows.get(share), shown=False)
        self._windows[thread.newest] = window
        return thread.newest

    def _destroy(self, display: int, context: int) -> None:
        self._sizes.pop(context, None)
        if window := self._windows.pop(context, None):
            session.close(window)

    def _resize(self, display: int, drawable: int, width: int, height: int) -> None:
        self._sizes[drawable] = width, height

    def _make_current(self, display: int, drawable: int, context: int) -> int:
        window = self._windows.get(context)
        if window and context in self._sizes:
            window.resize(self._sizes[context])
        session.make_current(window)
        if window and context not in self._used:
            self._used.add(context)
            for name in "glViewport", "glScissor":
                gl.function(name)(0, 0, *window.size)
        self._thread.current = context
        return True
