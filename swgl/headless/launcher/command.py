"""`swgl run`."""

import argparse
import json
import re
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from swgl._library import MAX_SURFACE_SIZE
from swgl._pixel_history import describe_history
from swgl.headless.launcher.launch import Frame, Run, pixel_observer
from swgl.headless.launcher.recording import Recording, open_recording
from swgl.headless.shared.options import ALL_FRAMES, Options, RunParser, UsageError


def main(arguments: list[str]) -> int:
    parser = RunParser(
        "swgl run", "Run a GLUT, pygame, glfw, pyglet or Qt program without a screen."
    )
    parser.add_argument("--explain", action="store_true", help="say where a frame's work went")
    parser.add_argument(
        "--pixel", type=_pixel, metavar="X,Y", help="list the last frame's draws at this pixel"
    )
    parser.set_defaults(json=False)
    # Without --pixel, a --json is the program's own.
    if any(word.partition("=")[0] in ("--pixel", "-h", "--help") for word in arguments):
        parser.add_argument("--json", action="store_true", help="print --pixel's list as JSON")
    program, options, parsed = parser.parse_run(arguments)
    output = sys.stderr.buffer if parsed.json else None
    try:
        recording = None if parsed.output is None else open_recording(parsed.output, options)
        with Run(program, options, _observers(parsed), output) as run, passing_signals_to(run):
            last = _record(run, options, recording)
    except UsageError as error:
        parser.error(str(error))
    except OSError as error:
        parser.exit(1, f"{parser.prog}: {error}\n")
    explanation = last.facts["explanation"] if last and parsed.explain else ""
    for report in run.shader_errors if run.status or parsed.explain else []:
        if report.splitlines()[0] not in explanation:
            print(f"{parser.prog}: {report}", file=sys.stderr)
    if last and parsed.explain:
        print(f"Frame {last.number}:\n{explanation}", file=sys.stderr)
    if last and parsed.pixel:
        _print_history(parser, last, parsed.json)
    if news := run.failure or run.stop:
        print(f"{parser.prog}: {news}", file=sys.stderr)
    elif not run.status and not last and (recording or parsed.explain or parsed.pixel):
        parser.exit(1, f"{parser.prog}: there is no picture, as {run.why_no_frame}\n")
    return run.status


def _pixel(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"\s*(\d{1,5})\s*,\s*(\d{1,5})\s*", text)
    if not match or max(map(int, match.groups())) >= MAX_SURFACE_SIZE:
        raise argparse.ArgumentTypeError(f"{text!r} is not a pixel such as 320,240")
    return int(match[1]), int(match[2])


def _observers(parsed: argparse.Namespace) -> dict[str, dict[str, object]]:
    observers = pixel_observer(*parsed.pixel) if parsed.pixel else {}
    observers["swgl.headless.program.shader_errors"] = {}
    if parsed.explain:
        observers["swgl.headless.program.explain"] = {}
    return observers


def _print_history(parser: RunParser, frame: Frame, as_json: bool) -> None:
    history, (width, height) = frame.facts["pixel_history"], frame.image.size
    if history["x"] >= width or history["y"] >= height:
        parser.error(f"--pixel {history['x']},{history['y']} is outside the {width}x{height} frame")
    if as_json:
        print(json.dumps({"frame": frame.number, **history}))
    else:
        print(f"Frame {frame.number}. {describe_history(history)}", file=sys.stderr)


@contextmanager
def passing_signals_to(run: Run) -> Iterator[None]:
    before = {
        number: signal.signal(number, lambda number, frame: run.interrupt(number))
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
        if signal.getsignal(number) != signal.SIG_IGN
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def with_progress(run: Run, options: Options) -> Iterator[Frame]:
    """Hand on the frames, with a bar if the run is long and there is a terminal."""
    total = None if options.frames == ALL_FRAMES else options.last_frame
    if total == 1 or not sys.stderr.isatty():
        return run.frames()
    from tqdm import tqdm  # slow to import

    return iter(tqdm(run.frames(), total=total, unit="frame", delay=0.5, leave=False))


def _record(run: Run, options: Options, recording: Recording | None) -> Frame | None:
    last = None
    for last in with_progress(run, options):
        if recording and last.number > options.skip:
            recording.add(last)
    if recording:
        if last and last.number <= options.skip:  # the window would still be showing it
            recording.add(last)
        recording.finish()
    return last
