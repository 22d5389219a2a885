"""GLUT in Python, behind PyOpenGL's own OpenGL.GLUT, which keeps its constants and other names.

Where GLUT leaves a choice, this makes freeglut's.
"""

import sys
from importlib import import_module
from types import ModuleType

_TOPICS = ("windows", "callbacks", "loop", "menus", "queries", "text", "shapes")


def fill(module: ModuleType) -> None:
    """Put the functions and fonts in OpenGL.GLUT or OpenGL.raw.GLUT, and in its submodules."""
    names: dict[str, object] = {"HAVE_FREEGLUT": True}
    for topic in _TOPICS:
        offered = vars(import_module(f"{__name__}.{topic}"))
        names |= {name: offered[name] for name in offered if name.startswith(("glut", "fg"))}
        names |= offered.get("NAMES", {})
    for name, loaded in list(sys.modules.items()):
        if name == module.__name__ or name.startswith(f"{module.__name__}."):
            vars(loaded).update({key: names[key] for key in names if key in vars(loaded)})
