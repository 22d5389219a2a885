"""Putting stand-ins in place of a toolkit's functions."""

from collections.abc import Callable
from typing import Any


def ignored(result: object = None) -> Callable[..., Any]:
    """Make a function for what means nothing without a screen."""
    return lambda *arguments, **named: result


def replace(
    module: Any,
    stand_in: object,
    *names: str,
    through: Callable[[str, Any], object] = lambda name, method: method,
) -> None:
    """Give a module the stand-in's methods, named or else all public, that its version has."""
    for name in names or dir(stand_in):
        if not name.startswith("_") and name in vars(module):
            setattr(module, name, through(name, getattr(stand_in, name)))
