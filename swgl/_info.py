"""`swgl info`."""

import argparse
import ctypes
import os
import sys

import swgl
from swgl._library import library
from swgl._startup.swgl_driver import LIBRARIES

_RTLD_DI_LINKMAP = 2


class _LinkMap(ctypes.Structure):
    _fields_ = (("base", ctypes.c_void_p), ("path", ctypes.c_char_p))


def _resolve(name: str) -> str:
    """Say which file the dynamic loader finds under a name."""
    try:
        loaded = ctypes.CDLL(name)
    except OSError:
        return "not found"
    entry = ctypes.POINTER(_LinkMap)()
    dlinfo = ctypes.CDLL("libdl.so.2").dlinfo
    dlinfo(ctypes.c_void_p(loaded._handle), _RTLD_DI_LINKMAP, ctypes.byref(entry))
    owner = "swgl" if hasattr(loaded, "swglGetProcAddress") else "not swgl"
    return f"{os.fsdecode(entry.contents.path)} ({owner})"


def main(arguments: list[str]) -> int:
    argparse.ArgumentParser(
        prog="swgl info", description="Print what swgl would use in this environment."
    ).parse_args(arguments)
    try:
        path = swgl.library_path()
        facts = {
            "version": swgl.__version__,
            "instruction set": library().swglGetInstructionSet().decode(),
            "threads": library().swglGetThreadCount(),
            "library": path,
            "headers": swgl.get_include(),
            **{name: _resolve(name) for name in LIBRARIES.values()},
        }
    except (ImportError, OSError) as error:
        print(f"swgl info: {error}", file=sys.stderr)
        return 1
    for name, value in facts.items():
        print(f"{name + ':':17}{value}")
    if not str(facts["libGL.so.1"]).endswith("(swgl)"):
        print("To make them swgl's for a program, start it with `swgl exec`.", file=sys.stderr)
    return 0
