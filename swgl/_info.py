"""`swgl info`."""

import argparse
import sys

import swgl
from swgl._library import library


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
        }
    except (ImportError, OSError) as error:
        print(f"swgl info: {error}", file=sys.stderr)
        return 1
    for name, value in facts.items():
        print(f"{name + ':':17}{value}")
    return 0
