"""One way to reach Qt's classes, whichever binding the program uses."""

import sys
from ctypes import CFUNCTYPE, c_void_p
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from swgl.headless.qt.rebinding import address_in, loaded_path

BINDINGS = ("PyQt5", "PyQt6", "PySide6")


class Qt:
    def __init__(self, name: str) -> None:
        self.name = name
        self.core: Any = import_module(f"{name}.QtCore")
        self.gui: Any = import_module(f"{name}.QtGui")
        self.widgets: Any = import_module(f"{name}.QtWidgets")
        self.major = int(self.core.qVersion().partition(".")[0])
        self.names = self.core.Qt
        self.events = self.core.QEvent.Type
        self._is_pyside = name == "PySide6"
        self._pointers = import_module("shiboken6" if self._is_pyside else f"{name}.sip")

    @staticmethod
    @cache
    def of(name: str) -> "Qt":
        return Qt(name)

    def library(self, module: str) -> str | None:
        """Return the path of a library such as Core, if it is loaded."""
        return loaded_path(f"libQt{self.major}{module}.so.{self.major}")

    def function(self, module: str, name: str, parameters: int = 1) -> Any:
        """Return a C++ function of a library, which takes and returns pointers."""
        return CFUNCTYPE(c_void_p, *[c_void_p] * parameters)(address_in(self.library(module), name))

    def offscreen_plugin(self) -> Path | None:
        folders = self.core.QCoreApplication.libraryPaths()
        paths = (Path(folder, "platforms", "libqoffscreen.so") for folder in folders)
        return next(filter(Path.is_file, paths), None)

    def is_a(self, item: object, class_name: str) -> bool:
        """Test for an OpenGL class. They moved between modules, which need not be imported."""
        for module in ("QtGui", "QtWidgets", "QtOpenGL", "QtOpenGLWidgets"):
            kind = getattr(sys.modules.get(f"{self.name}.{module}"), class_name, None)
            if kind:
                return isinstance(item, kind)
        return False

    def wrap(self, address: int, kind: type) -> Any:
        pointers = self._pointers
        return (pointers.wrapInstance if self._is_pyside else pointers.wrapinstance)(address, kind)

    def address(self, item: object) -> int:
        pointers = self._pointers
        found = (
            pointers.getCppPointer(item)[0] if self._is_pyside else pointers.unwrapinstance(item)
        )
        return int(found)

    def is_alive(self, item: object) -> bool:
        pointers = self._pointers
        return bool(pointers.isValid(item) if self._is_pyside else not pointers.isdeleted(item))
