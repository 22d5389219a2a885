"""`swgl compare`: choosing between its two forms, and the form that takes two images."""

import argparse
import json
from pathlib import Path

from PIL import Image

from swgl.compare import script
from swgl.compare.options import (
    DIFFERENT,
    SAME,
    add_comparison_options,
    compare_with_options,
    give_up,
)
from swgl.compare.report import Case, write_report


def _compare_files(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="swgl compare", description="Compare two image files.")
    parser.add_argument("expected")
    parser.add_argument("actual")
    add_comparison_options(parser)
    options = parser.parse_intermixed_args(arguments)
    sides = options.expected, options.actual
    try:
        difference = compare_with_options(*sides, options)
        if options.report:
            case = Case(Path(options.actual).name, difference)
            write_report(options.report, "swgl compare", [case], sides=sides)
    except (OSError, ValueError) as error:
        return give_up(error, options)
    verdict = "same" if difference.same else "different"
    print(json.dumps(difference.as_dict()) if options.json else f"{verdict}: {difference}")
    return SAME if difference.same else DIFFERENT


def _names_images(arguments: list[str]) -> bool:
    """Whether the first thing that is no comparison option is an image, and so not a script."""
    parser = argparse.ArgumentParser(prog="swgl compare", add_help=False, allow_abbrev=False)
    add_comparison_options(parser)
    own = arguments[: arguments.index("--")] if "--" in arguments else arguments
    rest = parser.parse_known_args(own)[1]
    return bool(rest) and Path(rest[0]).suffix.lower() in Image.registered_extensions()


def main(arguments: list[str]) -> int:
    if _names_images(arguments):
        return _compare_files(arguments)
    return script.main(arguments)
