"""OpenGL 3.3 on the CPU.

Importing the package changes nothing in the process, unless PYOPENGL_PLATFORM names swgl. Names
load on first use, so that the start-up hook and the pytest plugin do not pay for NumPy.

PYTEST_DONT_REWRITE: or pytest warns that the start-up hook has imported its plugin's package.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from swgl._context import Context as Context
    from swgl._context import current_context as current_context
    from swgl._installation import get_include as get_include
    from swgl._installation import library_path as library_path
    from swgl._pyopengl import install as install
    from swgl._surface import Surface as Surface
    from swgl.compare.difference import compare_images as compare_images

    __version__: str

_HOMES = {
    "Context": "_context",
    "Surface": "_surface",
    "compare_images": "compare.difference",
    "current_context": "_context",
    "get_include": "_installation",
    "install": "_pyopengl",
    "library_path": "_installation",
}
__all__ = [*_HOMES]


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("importlib.metadata").version("swgl")
    if name not in _HOMES:
        raise AttributeError(f"module 'swgl' has no attribute {name!r}")
    return getattr(import_module(f"swgl.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*globals(), *_HOMES]


if os.environ.get("PYOPENGL_PLATFORM") == "swgl":  # Python does not always read swgl.pth
    import_module("swgl._pyopengl").offer()
