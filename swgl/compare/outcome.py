"""What comparing a program found: as text, as JSON and as a page."""

from dataclasses import dataclass
from typing import Any

from swgl._call_sites import describe_place
from swgl._output import StrPath
from swgl._pixel_history import describe_history
from swgl.compare.difference import Difference
from swgl.compare.report import Case, write_report
from swgl.headless.launcher.launch import Frame
from swgl.headless.shared.channel import Message

_SIDES = ("system", "swgl")
_FRAMES_IN_A_REPORT = 8  # of those that differ, and again of those that do not


@dataclass(frozen=True)
class FrameResult:
    number: int
    figures: dict[str, Any]
    seconds: tuple[float, float]
    drawing_calls: tuple[int, int]

    @property
    def times(self) -> str:
        return "{:.1f} ms on the system's GL, {:.1f} ms on swgl".format(
            *(1000 * seconds for seconds in self.seconds)
        )


class Outcome:
    """Pairs in here have the system's GL first and swgl second."""

    def __init__(self, program: str, backend: str, system_facts: Message) -> None:
        self.parting: tuple[Message, Message] | None = None
        self.pixel_history: Message | None = None  # on swgl, of the first different frame
        self._program, self._backend = program, backend
        self._facts = [system_facts, {}]
        self._frame_counts = [0, 0]
        self._frames: list[FrameResult] = []
        self._kept: list[tuple[FrameResult, Difference]] = []

    def count(self, *frames: Frame | None) -> None:
        for side, frame in enumerate(frames):
            if frame:
                self._facts[side], self._frame_counts[side] = frame.facts, frame.number

    def add(self, theirs: Frame, own: Frame, difference: Difference) -> None:
        seconds, calls = ((theirs.facts[fact], own.facts[fact]) for fact in ("seconds", "calls"))
        result = FrameResult(own.number, difference.as_dict(), seconds, calls)
        self._frames.append(result)
        if sum(kept.same == difference.same for _, kept in self._kept) < _FRAMES_IN_A_REPORT:
            self._kept.append((result, difference))

    @property
    def first_different(self) -> FrameResult | None:
        return next((frame for frame in self._frames if not frame.figures["same"]), None)

    @property
    def worst_pixel(self) -> tuple[int, int]:
        """Of the first different frame."""
        return next(kept for frame, kept in self._kept if not kept.same)._worst_pixel

    @property
    def same(self) -> bool:
        return not self.first_different and len(set(self._frame_counts)) == 1

    def _renderers(self) -> dict[str, str]:
        system, own = (
            f"{facts.get('renderer')}, OpenGL {facts.get('version')}" for facts in self._facts
        )
        return {"system GL": f"{system}, through {self._backend}", "swgl": own}

    def _notes(self) -> list[str]:
        notes = []
        if "lacks_samples" in self._facts[0]:
            notes.append(f"Neither side multisamples, as {self._backend} cannot.")
        if len(set(self._frame_counts)) > 1:
            text = "The program drew {} frames on the system's GL and {} on swgl."
            notes.append(text.format(*self._frame_counts))
        return notes

    def _culprit(self) -> Message | None:
        """swgl's account of the call, unless the program made it only on the other side."""
        return (
            max(reversed(self.parting), key=lambda call: call["number"]) if self.parting else None
        )

    def _parting_lines(self) -> list[str]:
        culprit = self._culprit()
        if not culprit or not self.parting:
            return ["No one drawing call accounts for it."]
        lines = [f"The pictures part at drawing call {culprit['number']}: {_describe(culprit)}"]
        lines += [f"  called from {describe_place(*place)}" for place in culprit["stack"][1:4]]
        theirs = self.parting[0]
        if theirs["number"] == culprit["number"] and _describe(theirs) != _describe(culprit):
            lines.append(f"On the system's GL that call is {_describe(theirs)}")
        return lines

    def _history_lines(self) -> list[str]:
        if not self.pixel_history:
            return []
        return [f"The history of the worst pixel on swgl. {describe_history(self.pixel_history)}"]

    def __str__(self) -> str:
        lines = [f"{side + ':':11}{name}" for side, name in self._renderers().items()]
        row = "{:>5} {:>10} {:>9} {:>7} {:>7} {:>14} {:>10} {:>8}"
        heads = "frame", "differing", "rounding", "edge", "real", "largest error"
        lines += ["", row.format(*heads, "system ms", "swgl ms")]
        for frame in self._frames:
            figures = [frame.figures[head.replace(" ", "_")] for head in heads[1:]]
            times = [f"{1000 * seconds:.1f}" for seconds in frame.seconds]
            lines.append(row.format(frame.number, *figures, *times))
        lines += ["", *self._notes()]
        for frame, difference in self._kept:
            if frame is self.first_different:
                lines += [f"Frame {frame.number}: {difference}", *self._parting_lines()]
                lines += self._history_lines()
        return "\n".join([*lines, "same" if self.same else "different"])

    def as_dict(self) -> dict[str, object]:
        sides = {
            side: {"renderer": facts.get("renderer"), "version": facts.get("version"), "frames": n}
            for side, facts, n in zip(_SIDES, self._facts, self._frame_counts, strict=True)
        }
        sides["system"]["backend"] = self._backend
        frames = [
            {
                "frame": frame.number,
                **frame.figures,
                "seconds": dict(zip(_SIDES, frame.seconds, strict=True)),
            }
            for frame in self._frames
        ]
        first, culprit, call = self.first_different, self._culprit(), None
        if first and culprit:
            file, line = culprit["stack"][0]
            call = {"frame": first.number, "number": culprit["number"], "name": culprit["name"]}
            call |= {"file": file, "line": line, "stack": culprit["stack"]}
            call["begin_line"] = culprit["begun_at"][0][1] if culprit["begun_at"] else None
        findings = {"call": call, "pixel_history": self.pixel_history, "notes": self._notes()}
        return {"same": self.same, **sides, "frames": frames, **findings}

    def write_report(self, path: StrPath) -> None:
        cases = []
        for frame, difference in self._kept:
            notes = [frame.times]
            if frame is self.first_different:
                notes = [*self._parting_lines(), *self._history_lines(), *notes]
            cases.append(Case(f"frame {frame.number}", difference, notes))
        different = sum(not frame.figures["same"] for frame in self._frames)
        summary = f"{len(self._frames)} compared, {different} different, {len(cases)} shown"
        facts = self._renderers() | {"frames": " ".join([f"{summary}.", *self._notes()])}
        title = f"swgl compare {self._program}"
        write_report(path, title, cases, sides=("system GL", "swgl"), facts=facts)


def _describe(call: Message) -> str:
    text = f"{call['name']} at {describe_place(*call['stack'][0])}"
    return (
        f"{text} (glBegin at {describe_place(*call['begun_at'][0])})" if call["begun_at"] else text
    )
