"""Where in a program a GL call was made."""

import os
import sysconfig
import traceback

_OWN_FOLDER = os.path.dirname(__file__) + os.sep
_INSTALLED = (*(sysconfig.get_path(name) for name in ("stdlib", "purelib")), "<")


def program_stack() -> list[tuple[str, int]]:
    """Return files and lines, innermost first: the program's own, unless it is all installed."""
    stack = [
        (frame.f_code.co_filename, line)
        for frame, line in traceback.walk_stack(None)
        if not frame.f_code.co_filename.startswith(_OWN_FOLDER)
        and not str(frame.f_globals.get("__name__")).startswith("OpenGL.")
    ]
    return [place for place in stack if not place[0].startswith(_INSTALLED)] or stack


def describe_place(file: str, line: int) -> str:
    relative = os.path.relpath(file)
    return f"{file if relative.startswith(os.pardir) else relative}:{line}"
