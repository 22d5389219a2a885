"""The options and exit statuses that all forms of `swgl compare` share."""

import argparse
import json
import sys
from pathlib import Path

from swgl.compare.difference import DEFAULT_TOLERANCE, Difference, compare_images
from swgl.compare.pictures import Picture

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
