"""The `swgl` command.

A subcommand is a module with `main(arguments: list[str]) -> int`, which parses its own arguments.
It is imported only when it is chosen.
"""

import argparse
import sys
from collections.abc import Sequence
from importlib import import_module

import swgl

_SUBCOMMANDS = {
    "run": (
        "swgl.headless.launcher.command",
        "run a GLUT, pygame, glfw, pyglet or Qt program without a screen",
    ),
    "compare": ("swgl.compare.cli", "compare two images, or a script with the system's GL"),
    "exec": ("swgl._exec", "run any program with swgl as the system's OpenGL"),
    "info": ("swgl._info", "print swgl's settings, and which OpenGL libraries are in use"),
}


def _parser() -> argparse.ArgumentParser:
    listing = "\n".join(f"  {name:9}{summary}" for name, (_, summary) in _SUBCOMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="swgl",
        usage="%(prog)s [-h] [--version] COMMAND ...",
        description=f"OpenGL 3.3 on the CPU.\n\ncommands:\n{listing}",
        epilog="`swgl COMMAND --help` describes a command.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    parser.add_argument("command", nargs="?", choices=_SUBCOMMANDS, help=argparse.SUPPRESS)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    parser = _parser()
    chosen = parser.parse_args(arguments[:1])
    if chosen.version:
        print(f"swgl {swgl.__version__}")
        return 0
    if not chosen.command:
        parser.print_help(sys.stderr)
        return 2
    module, _ = _SUBCOMMANDS[chosen.command]
    status: int = import_module(module).main(arguments[1:])
    return status
