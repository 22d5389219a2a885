"""Where pyglet finds the GL and GLU functions."""

from collections.abc import Callable, Sequence
from ctypes import CFUNCTYPE, c_void_p, cast
from functools import partial
from typing import Any

from pyglet.gl.lib import decorate_function, missing_function

from swgl.headless.program import gl
from swgl.headless.program.session import session


def _link(
    find: Callable[[str], int | None],
    name: str,
    restype: Any,
    argtypes: Sequence[Any],
    requires: str | None = None,
    suggestions: Sequence[str] | None = None,
) -> Any:
    address = find(name)
    if not address:
        return missing_function(name, requires, suggestions)
    function = CFUNCTYPE(restype, *argtypes)(address)
    vars(function)["__name__"] = name
    decorate_function(function, name)
    return function


NAMES = {
    "link_GL": partial(_link, lambda name: session.renderer.address(name.encode())),
    "link_GLU": partial(_link, lambda name: cast(getattr(gl.glu(), name, 0), c_void_p).value),
    "link_GLX": partial(_link, lambda name: None),
}
