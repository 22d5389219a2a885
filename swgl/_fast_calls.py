"""Putting compiled stand-ins (cython_core/calls) behind the names of OpenGL.GL."""

import os
import sys
from functools import partial
from types import ModuleType
from typing import Any

from swgl._extensions import load_extension
from swgl._library import library

# PyOpenGL's own names that choose a command by their arguments.
_OVERLOADS = {
    "glVertex": ("3d", "2d", "4d", "3dv", "2dv", "4dv"),
    "glRasterPos": ("2d", "3d", "4d", "2dv", "3dv", "4dv"),
    "glColor": ("3d", "4d", "3fv", "4fv"),
    "glMaterial": ("fv",),
}
_FIXED_ARRAYS = {
    "glVertexPointer": "VERTEX",
    "glColorPointer": "COLOR",
    "glNormalPointer": "NORMAL",
    "glTexCoordPointer": "TEXTURE_COORD",
}
# Each of these gives PyOpenGL work to do on every call.
_WATCHFUL_FLAGS = ("FULL_LOGGING", "ERROR_LOGGING", "CONTEXT_CHECKING", "FORWARD_COMPATIBLE_ONLY")


def speed_up(gl: ModuleType) -> None:
    from OpenGL import _configflags as flags
    from OpenGL.raw.GL._errors import _error_checker as checker

    if not _is_wanted(flags, checker):
        return
    compiled = load_extension("_calls")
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
        if name in originals and not (flags.ERROR_ON_COPY and command.takes_array)
    }
    for name, command in commands.items():
        if command.takes_offset:
            command.habits = _pointer_habits(compiled, name)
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


def _pointer_habits(compiled: ModuleType, name: str) -> object:
    """Describe what PyOpenGL's function does with an array, or an offset into a buffer."""
    from OpenGL import arrays, contextdata
    from OpenGL.raw.GL.VERSION import GL_1_1

    habits = compiled.PointerHabits()
    knows_offsets = hasattr(arrays.arraydatatype, "buffer_offset")
    habits.takes_integers = knows_offsets and name != "glVertexAttribIPointer"
    if name in _FIXED_ARRAYS or name in ("glDrawElements", "glDrawRangeElements"):
        habits.returns_it = True
        habits.types = frozenset(arrays.GL_CONSTANT_TO_ARRAY_TYPE)
    if name in _FIXED_ARRAYS:
        habits.key = getattr(GL_1_1, f"GL_{_FIXED_ARRAYS[name]}_ARRAY_POINTER")
    if name in _FIXED_ARRAYS or name == "glVertexAttribPointer":
        habits.stored = contextdata.storedPointers
    return habits


def _error_for(
    originals: dict[str, Any], code: int, result: object, name: str, arguments: tuple[object, ...]
) -> object:
    """The GLError that PyOpenGL's own function would have raised."""
    from OpenGL import error, lazywrapper, wrapper

    function = originals[name]
    if isinstance(function, lazywrapper._LazyWrapper):
        function = function.wrappedOperation
    wrapped = arguments if isinstance(function, wrapper.Wrapper) else None
    operation = getattr(function, "wrappedOperation", function)
    return error.GLError(
        code, result, cArguments=arguments, baseOperation=operation, pyArgs=wrapped, cArgs=wrapped
    )
