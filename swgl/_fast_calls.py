"""Putting compiled stand-ins (cython_core/calls) behind the names of OpenGL.GL."""

import os
import sys
from functools import partial
from importlib.machinery import EXTENSION_SUFFIXES
from importlib.util import module_from_spec, spec_from_file_location
from types import ModuleType
from typing import Any

from swgl._installation import built_file
from swgl._library import library

# PyOpenGL's own names that choose a command by their arguments.
_OVERLOADS = {
    "glVertex": ("3d", "2d", "4d", "3dv", "2dv", "4dv"),
    "glRasterPos": ("2d", "3d", "4d", "2dv", "3dv", "4dv"),
    "glColor": ("3d", "4d", "3fv", "4fv"),
    "glMaterial": ("fv",),
}
# Each of these gives PyOpenGL work to do on every call.
_WATCHFUL_FLAGS = ("FULL_LOGGING", "ERROR_LOGGING", "CONTEXT_CHECKING", "FORWARD_COMPATIBLE_ONLY")


def speed_up(gl: ModuleType) -> None:
    from OpenGL import _configflags as flags
    from OpenGL.raw.GL._errors import _error_checker as checker

    if not _is_wanted(flags, checker):
        return
    compiled = _load_extension()
    address_of = library().swglGetProcAddress
    originals = dict(vars(gl))
    errors, notices = None, {}
    if flags.ERROR_CHECKING:
        error_for = partial(_error_for, originals)
        errors = compiled.ErrorCheck(checker, address_of(b"glGetError"), error_for)
        notices = {"glBegin": checker.onBegin, "glEnd": checker.onEnd}
    commands = {
        name: command
        for name, command in compiled.commands(address_of).items()
        if not (flags.ERROR_ON_COPY and command.takes_array)
    }
    stand_ins = {}
    for name in [*commands, *_OVERLOADS]:
        variants = (name + suffix for suffix in _OVERLOADS.get(name, [""]))
        fitting = tuple(commands[variant] for variant in variants if variant in commands)
        original = originals[name]
        stand_ins[id(original)] = compiled.StandIn(original, fitting, errors, notices.get(name))
    # By identity, so that aliases such as glRotate follow.
    for name, original in originals.items():
        if id(original) in stand_ins:
            setattr(gl, name, stand_ins[id(original)])


def _is_wanted(flags: ModuleType, checker: object) -> bool:
    dispatch = sys.modules.get("OpenGL.dispatch")
    has_own_compiled_calls = dispatch is not None and dispatch.active() == "c"
    is_known = hasattr(checker, "doChecks") or hasattr(checker, "_currentChecker")
    return (
        os.environ.get("SWGL_FAST_CALLS") != "0"
        and not any(getattr(flags, flag) for flag in _WATCHFUL_FLAGS)
        and not has_own_compiled_calls
        and (is_known or not flags.ERROR_CHECKING)
    )


def _load_extension() -> ModuleType:
    """Not by `import`, which would look only in a checkout's folder where that comes first."""
    spec = spec_from_file_location("swgl._calls", built_file(f"_calls{EXTENSION_SUFFIXES[0]}"))
    assert spec and spec.loader
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def _error_for(
    originals: dict[str, Any], code: int, name: str, arguments: tuple[object, ...]
) -> object:
    """The GLError that PyOpenGL's own function would have raised."""
    from OpenGL import error, wrapper

    function = originals[name]
    wrapped = arguments if isinstance(function, wrapper.Wrapper) else None
    operation = getattr(function, "wrappedOperation", function)
    return error.GLError(
        code, None, cArguments=arguments, baseOperation=operation, pyArgs=wrapped, cArgs=wrapped
    )
