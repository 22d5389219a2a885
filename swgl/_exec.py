"""`swgl exec`: any program, with swgl where it looks for the system's OpenGL."""

import argparse
import os
import re
import signal
import sys
from itertools import takewhile
from pathlib import Path

from swgl import _driver
from swgl._children import variables_in_place_of_pth
from swgl._installation import library_path
from swgl._links import folder_of_links
from swgl._pyopengl import STANDING_IN

# ctypes.util.find_library answers with a library's own name, so that must be found too.
_OSMESA_NAMES = ("libOSMesa.so", "libOSMesa.so.8", "libOSMesa.so.6", "libswgl.so")
_CANNOT_RUN, _NOT_FOUND = 126, 127  # as in a shell


def _as_osmesa() -> dict[str, str]:
    """Links, so that the gl* functions are in libOSMesa itself, and come before libGL's."""
    links = folder_of_links(dict.fromkeys(_OSMESA_NAMES, Path(library_path())))
    environment = _driver.without_driver(os.environ)
    search = filter(None, [str(links), environment.get("LD_LIBRARY_PATH")])
    return {
        **environment,
        **variables_in_place_of_pth(),
        "LD_LIBRARY_PATH": ":".join(search),
        "PYOPENGL_PLATFORM": "osmesa",  # not swgl, which another environment's Python may lack
        STANDING_IN: "1",
    }


def _is_python_without_startup(command: list[str]) -> bool:
    options = takewhile(lambda word: re.fullmatch("-[A-Za-z]+", word), command[1:])
    return Path(command[0]).name.startswith("python") and bool(set("".join(options)) & set("EIS"))


def _as_driver(command: list[str]) -> dict[str, str]:
    # Without swgl's start-up code, only this platform of PyOpenGL's sees every kind of context.
    platform = {"PYOPENGL_PLATFORM": "osmesa"} if _is_python_without_startup(command) else {}
    return {**platform, **os.environ, **_driver.variables(), **_driver.toolkit_settings()}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="swgl exec",
        usage="%(prog)s [-h] [--only osmesa] COMMAND [ARGUMENT ...]",
        description="Run a program, C or Python, with swgl as its OpenGL, EGL, GLX and OSMesa.",
    )
    parser.add_argument(
        "--only", choices=["osmesa"], help="replace libOSMesa alone, and leave a GPU usable"
    )
    parser.add_argument("command", nargs=argparse.REMAINDER, help=argparse.SUPPRESS)
    chosen = parser.parse_args(arguments)
    command = chosen.command
    if command[:1] == ["--"]:
        del command[0]
    if not command or not command[0]:
        parser.error("name a command to run")
    environment = _as_osmesa() if chosen.only else _as_driver(command)
    environment.setdefault("MUJOCO_GL", "osmesa")
    for number in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores these, and exec would keep that
        signal.signal(number, signal.SIG_DFL)
    try:
        os.execvpe(command[0], command, environment)
    except OSError as error:
        hint = f" (try `swgl exec python {command[0]}`)" if command[0].endswith(".py") else ""
        print(f"swgl exec: {command[0]}: {error.strerror}{hint}", file=sys.stderr)
        return _NOT_FOUND if isinstance(error, FileNotFoundError) else _CANNOT_RUN
