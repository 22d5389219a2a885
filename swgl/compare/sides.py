"""Running a program on one renderer, and finding the call at which two renderers part."""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from PIL import Image

from swgl.headless.launcher.launch import Run, image_of, pixel_observer
from swgl.headless.shared.channel import Message
from swgl.headless.shared.options import Options

_CALLS_IN_A_PASS = 32
_OUTPUT_TO_SHOW = 4000  # bytes, from the end


class CannotCompare(Exception):
    def __init__(self, reason: str, output: str = "") -> None:
        super().__init__(reason)
        self.output = output


class BackendUnavailable(CannotCompare):
    pass


@dataclass
class Side:
    name: str
    program: list[str]
    options: Options
    probe: dict[str, object] = field(default_factory=dict)  # arguments for probe.observe

    @contextmanager
    def running(
        self, options: Options | None = None, pixel: tuple[int, int] | None = None, **probe: object
    ) -> Iterator[Run]:
        """Run the program. If it fails, raise CannotCompare with what it printed."""
        observers = {"swgl.compare.probe": self.probe | probe}
        if pixel:
            observers |= pixel_observer(*pixel)
        with tempfile.TemporaryFile() as output:
            driver = not self.probe.get("backend")
            with Run(self.program, options or self.options, observers, output, driver) as run:
                yield run
            if run.unavailable:
                raise BackendUnavailable(run.unavailable)
            if run.status or not run.count:
                output.seek(max(output.tell() - _OUTPUT_TO_SHOW, 0))
                ended = f"the program ended with status {run.status}"
                reason = run.failure or (ended if run.status else run.why_no_frame)
                text = output.read().decode(errors="replace")
                raise CannotCompare(f"on {self.name}, {reason}", text)

    def pictures_after(self, frame: int, calls: list[int]) -> dict[int, Message]:
        with self.running(
            replace(self.options, skip=0, frames=frame), None, frame=frame, calls=calls
        ) as run:
            return {sent["number"]: sent for sent in run.messages() if sent["kind"] == "call"}

    def pixel_history(self, frame: int, pixel: tuple[int, int]) -> Message:
        with self.running(replace(self.options, skip=0, frames=frame), pixel) as run:
            histories: list[Message] = [sent.facts["pixel_history"] for sent in run.frames()]
        return histories[-1]


def first_parting_call(
    sides: tuple[Side, Side],
    frame: int,
    call_counts: tuple[int, int],
    same: Callable[[Image.Image, Image.Image], bool],
) -> tuple[Message, Message] | None:
    """Return each side's account of the first drawing call that leaves the pictures different.

    Reading the picture after each of thousands of calls would be slow. So each pass runs the
    program again, and looks after evenly spread calls in the stretch that the last pass left.
    """
    agreed, parted = 0, max(call_counts)
    while min(call_counts):
        step = -(-(parted - agreed) // _CALLS_IN_A_PASS)
        numbers = [*range(agreed + step, parted, step), parted]
        # A side that made fewer calls stays at its last.
        first, second = (
            _by_number(side, frame, numbers, count)
            for side, count in zip(sides, call_counts, strict=True)
        )
        for number in numbers:
            pair = first[number], second[number]
            if not same(*map(image_of, pair)):
                break
            agreed = number
        else:
            return None
        if step == 1:
            return pair
        parted = number
    return None


def _by_number(side: Side, frame: int, numbers: list[int], count: int) -> dict[int, Message]:
    sent = side.pictures_after(frame, [min(number, count) for number in numbers])
    if not all(min(number, count) in sent for number in numbers):
        raise CannotCompare(f"on {side.name}, the program does not draw the same way each time")
    return {number: dict(sent[min(number, count)]) for number in numbers}
