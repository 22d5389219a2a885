"""`swgl compare`: the options that all its forms share, and the form that takes two images."""

import argparse
import json
import sys
from pathlib import Path

from PIL import Image

from swgl.compare.difference import DEFAULT_TOLERANCE, Difference, compare_images
from swgl.compare.pictures import Picture
from swgl.compare.report import Case, write_report

SAME, DIFFERENT, COULD_NOT_COMPARE = 0, 1, 2


def add_comparison_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "comparison", "Exit status: 0 the same within tolerance, 1 different, 2 could not compare."
    )
    group.add_argument(
        "--tolerance",
        type=int,
        default=DEFAULT_TOLERANCE,
        metavar="N",
        help="the largest error in a channel, of 255, that is rounding (default %(default)s)",
    )
    group.add_argument(
        "--no-edges",
        dest="edges",
        action="store_false",
        help="count an edge that moved by a pixel as a real difference",
    )
    group.add_argument(
        "--max-pixels",
        type=int,
        default=0,
        metavar="N",
        help="how many pixels may really differ (default %(default)s)",
    )
    group.add_argument("--json", action="store_true", help="print the result as JSON")
    group.add_argument("--report", type=Path, metavar="FILE.html", help="write a page to look at")


def compare_with_options(
    expected: Picture, actual: Picture, options: argparse.Namespace
) -> Difference:
    return compare_images(
        expected,
        actual,
        tolerance=options.tolerance,
        edges=options.edges,
        max_pixels=options.max_pixels,
    )


def give_up(reason: object, options: argparse.Namespace) -> int:
    """Say why nothing could be compared, and return the exit status for that."""
    print(f"swgl compare: {reason}", file=sys.stderr)
    if options.json:
        print(json.dumps({"same": None, "error": str(reason)}))
    return COULD_NOT_COMPARE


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
    from swgl.compare import script  # which builds on this module

    return script.main(arguments)
