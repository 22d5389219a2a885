"""`swgl run`."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from swgl.headless.launcher.launch import Frame, Run
from swgl.headless.launcher.recording import Recording, open_recording
from swgl.headless.shared.options import ALL_FRAMES, Options, RunParser, UsageError


def main(arguments: list[str]) -> int:
    parser = RunParser(
        "swgl run", "Run a GLUT, pygame, glfw, pyglet or Qt program without a screen."
    )
    parser.add_argument("--explain", action="store_true", help="say where a frame's work went")
    program, options, parsed = parser.parse_run(arguments)
    observers: dict[str, dict[str, object]] = (
        {"swgl.headless.program.explain": {}} if parsed.explain else {}
    )
    try:
        recording = None if parsed.output is None else open_recording(parsed.output, options)
        with Run(program, options, observers) as run, passing_signals_to(run):
            last = _record(run, options, recording)
    except UsageError as error:
        parser.error(str(error))
    except OSError as error:
        parser.exit(1, f"{parser.prog}: {error}\n")
    if last and parsed.explain:
        print(f"Frame {last.number}:\n{last.facts['explanation']}", file=sys.stderr)
    if news := run.failure or run.stop:
        print(f"{parser.prog}: {news}", file=sys.stderr)
    elif not run.status and not last and (recording or parsed.explain):
        parser.exit(1, f"{parser.prog}: there is no picture, as {run.why_no_frame}\n")
    return run.status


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
