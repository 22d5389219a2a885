"""What a Python needs, beyond the libraries' names, for swgl to be its driver.

Every Python that a program starts runs this, even an old one without swgl. So it uses no other
part of swgl and no recent syntax, and it imports nothing that the program has not asked for.
"""

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

VARIABLE = "_SWGL_DRIVER"  # the libraries' folder, once swgl is the driver
LIBRARIES = {
    "GL": "libGL.so.1",
    "EGL": "libEGL.so.1",
    "GLX": "libGLX.so.0",
    "OpenGL": "libOpenGL.so.0",
    "GLU": "libGLU.so.1",
    "OSMesa": "libOSMesa.so.8",
}


def _patch_find_library() -> None:
    """It asks only ldconfig and the C compiler, and a machine may have neither."""
    util: Any = sys.modules["ctypes.util"]  # not yet an attribute of ctypes, if just imported
    original = util.find_library

    def find_library(name: str) -> "str | None":
        return LIBRARIES.get(name) or original(name)

    util.find_library = find_library


def _widen_pyopengl() -> None:
    """Each of PyOpenGL's platforms knows one interface, but a toolkit may use another."""
    import ctypes

    module = sys.modules["OpenGL.platform"]
    platform = module.PLATFORM
    if type(platform).__module__.startswith("swgl."):
        return
    for name in "EGL", "GLX", "OSMesa":
        if not hasattr(type(platform), name):
            setattr(platform, name, ctypes.CDLL(LIBRARIES[name]))
    if type(platform).__name__ != "OSMesaPlatform":  # whose function knows every context
        current = ctypes.CDLL(LIBRARIES["GL"]).swglGetCurrentContext
        current.restype = ctypes.c_void_p
        for holder in platform, module:
            vars(holder).update(GetCurrentContext=current, CurrentContextIsValid=current)


class _DetectedContext:
    """What moderngl needs to know of the current context, which somebody else owns."""

    def __init__(self, function: "Callable[..., Any]") -> None:
        self._function, self._handle = function, function("swglGetCurrentContext")

    def load_opengl_function(self, name: str) -> int:
        return self._function("swglGetProcAddress", name.encode()) or 0

    def __enter__(self) -> None:
        if self._function("swglGetCurrentContext") != self._handle:
            raise RuntimeError("make this context current through its window or its swgl.Context")

    def __exit__(self, *exception: object) -> None:
        pass

    def release(self) -> None:
        pass


def let_glcontext_detect(glcontext: "Any", library_name: "Callable[[], str]") -> None:
    """From its second context on, moderngl asks glcontext, which detects only those of GLX."""
    import ctypes

    usual_backend = glcontext.default_backend

    def call(name: str, *arguments: bytes) -> "Any":
        function = ctypes.CDLL(library_name())[name]
        function.restype = ctypes.c_void_p
        return function(*arguments)

    def is_current_outside_glx() -> bool:
        address = call("swglGetProcAddress", b"glXGetCurrentContext")
        current_in_glx = ctypes.CFUNCTYPE(ctypes.c_void_p)(address)
        return bool(call("swglGetCurrentContext")) and not current_in_glx()

    def create(*arguments: "Any", **options: "Any") -> "Any":
        if options.get("mode") == "detect" and is_current_outside_glx():
            return _DetectedContext(call)
        return usual_backend()(*arguments, **options)

    glcontext.default_backend = lambda: create


def _adapt_glcontext() -> None:
    """moderngl's standalone contexts come from GLX unless the program asks for EGL."""
    glcontext: Any = sys.modules["glcontext"]
    if not os.environ.get("DISPLAY"):
        glcontext.default_backend = lambda: glcontext.get_backend_by_name("egl")
    let_glcontext_detect(glcontext, lambda: LIBRARIES["GL"])


def _keep_qt_window_sizes(binding: str) -> None:
    """Qt's eglfs platform stretches a window over the screen. Its widget is not to hear of it."""
    core, widgets = sys.modules[binding + ".QtCore"], sys.modules[binding + ".QtWidgets"]
    show = widgets.QWidget.show

    class SizeKeeper(core.QObject):  # type: ignore[name-defined, misc]
        def eventFilter(self, window: "Any", event: "Any") -> bool:
            return bool(event.type() == core.QEvent.Type.Resize)

    def show_at_own_size(widget: "Any") -> None:
        if widget.isWindow() and widgets.QApplication.platformName() == "eglfs":
            widget.winId()  # makes the window
            window = widget.windowHandle()
            if not window.findChild(SizeKeeper):
                window.installEventFilter(SizeKeeper(window))
        show(widget)

    if os.environ.get("QT_QPA_EGLFS_FB") == os.devnull:  # and not a real screen
        widgets.QWidget.show = show_at_own_size


_ACTIONS: "dict[str, Callable[[], None]]" = {
    "ctypes.util": _patch_find_library,
    "OpenGL.platform": _widen_pyopengl,
    "glcontext": _adapt_glcontext,
    "PyQt5.QtWidgets": lambda: _keep_qt_window_sizes("PyQt5"),
    "PyQt6.QtWidgets": lambda: _keep_qt_window_sizes("PyQt6"),
    "PySide2.QtWidgets": lambda: _keep_qt_window_sizes("PySide2"),
    "PySide6.QtWidgets": lambda: _keep_qt_window_sizes("PySide6"),
}


class _ActingLoader:
    """Loads a module as usual, and then takes its action."""

    def __init__(self, original: "Any") -> None:
        self._original = original

    def __getattr__(self, name: str) -> "Any":
        return getattr(self._original, name)

    def exec_module(self, module: "Any") -> None:
        module.__loader__ = module.__spec__.loader = self._original
        self._original.exec_module(module)
        _ACTIONS[module.__spec__.name]()


class _DriverFinder:
    def find_spec(self, name: str, path: "Any" = None, target: "Any" = None) -> "Any":
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :] if name in _ACTIONS else []:
            spec: Any = hasattr(finder, "find_spec") and finder.find_spec(name, path, target)
            if spec:
                spec.loader = _ActingLoader(spec.loader)
                return spec
        return None


def start() -> None:
    """Do nothing unless swgl is the driver, or if this has run before under either of its names."""
    if VARIABLE in os.environ and "_DriverFinder" not in [type(f).__name__ for f in sys.meta_path]:
        sys.meta_path.insert(0, _DriverFinder())
        for name, action in _ACTIONS.items():
            if name in sys.modules:
                action()
