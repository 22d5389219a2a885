"""`swgl compare SCRIPT`: one program on swgl and on the system's OpenGL."""

import argparse
import json
import os
import pickle
import sys
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import IO, Any

from swgl.compare.options import (
    DIFFERENT,
    SAME,
    add_comparison_options,
    compare_with_options,
    give_up,
)
from swgl.compare.outcome import Outcome
from swgl.compare.sides import BackendUnavailable, CannotCompare, Side, first_parting_call
from swgl.compare.system import BACKENDS
from swgl.headless.launcher.command import with_progress
from swgl.headless.launcher.launch import Frame
from swgl.headless.launcher.recording import check_writable, open_recording
from swgl.headless.shared.options import Options, RunParser

_WHAT_TO_INSTALL = (
    "install Mesa's: `apt-get install libegl1 libgl1 libgl1-mesa-dri` on Debian and Ubuntu, "
    "`dnf install mesa-libEGL mesa-libGL mesa-dri-drivers` on Fedora"
)
_INTERRUPTED = 130


def _parser() -> RunParser:
    parser = RunParser(
        "swgl compare",
        "Run a program on swgl and on the system's OpenGL, and compare the frames. "
        "`swgl compare A.png B.png` compares two image files.",
    )
    parser.add_argument(
        "--backend",
        choices=BACKENDS,
        type=str.lower,
        help="how to reach the system's OpenGL (default: the first of these that works)",
    )
    parser.add_argument("--library", metavar="FILE", help="a libEGL, libOSMesa or libGL to use")
    add_comparison_options(parser)
    return parser


def main(arguments: list[str]) -> int:
    program, options, parsed = _parser().parse_run(arguments)
    try:
        if parsed.report:
            check_writable(str(parsed.report))
        outcome = _compare(program, options, parsed)
        if parsed.report:
            outcome.write_report(parsed.report)
    except (CannotCompare, OSError, ValueError) as error:
        sys.stderr.write(getattr(error, "output", ""))
        return give_up(error, parsed)
    except KeyboardInterrupt:
        return _INTERRUPTED
    print(json.dumps(outcome.as_dict()) if parsed.json else outcome)
    return SAME if outcome.same else DIFFERENT


def _compare(program: list[str], options: Options, parsed: argparse.Namespace) -> Outcome:
    """The sides run one after the other, so that neither slows the other."""
    recording = None if parsed.output is None else open_recording(parsed.output, options)
    with tempfile.TemporaryFile() as spool:
        system, facts = _run_on_system(program, options, parsed, spool)
        ours = Side("swgl", program, options, {"multisample": "lacks_samples" not in facts})
        outcome = Outcome(" ".join(program), str(system.probe["backend"]), facts)
        with ours.running() as run:
            for theirs, own in zip_longest(_unspool(spool), with_progress(run, options)):
                outcome.count(theirs, own)
                if theirs and own and (own.number > options.skip or own.number == facts["count"]):
                    if recording:
                        recording.add(own)
                    outcome.add(theirs, own, compare_with_options(theirs.image, own.image, parsed))
    if recording:
        recording.finish()
    if first := outcome.first_different:
        outcome.parting = first_parting_call(
            (system, ours),
            first.number,
            first.drawing_calls,
            lambda theirs, own: compare_with_options(theirs, own, parsed).same,
        )
        outcome.pixel_history = ours.pixel_history(first.number, outcome.worst_pixel)
    return outcome


def _run_on_system(
    program: list[str], options: Options, parsed: argparse.Namespace, spool: IO[bytes]
) -> tuple[Side, dict[str, Any]]:
    """Spool the frames of the first back end that works. Return it, and the last frame's facts."""
    library = parsed.library
    if library and os.path.exists(library):
        library = os.path.abspath(library)
    reasons = []
    for backend in [parsed.backend] if parsed.backend else BACKENDS:
        side = Side("the system's GL", program, options, {"backend": backend, "library": library})
        spool.seek(0)
        spool.truncate()
        try:
            with side.running() as run:
                for frame in with_progress(run, options):
                    pickle.dump(frame, spool)
        except BackendUnavailable as error:
            reasons.append(f"{backend}: {error}")
            continue
        if "renderer" not in frame.facts:
            raise CannotCompare("the program's window does not use OpenGL")
        if "swgl" in frame.facts["renderer"].lower():
            raise CannotCompare(f"the system's GL, through {backend}, is swgl itself")
        return side, frame.facts | {"count": run.count}
    advice = "" if library else f"; {_WHAT_TO_INSTALL}"
    raise CannotCompare(f"no system OpenGL can run the program ({'; '.join(reasons)}){advice}")


def _unspool(spool: IO[bytes]) -> Iterator[Frame]:
    spool.seek(0)
    with suppress(EOFError):
        while True:
            yield pickle.load(spool)
