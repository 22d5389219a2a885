"""What was drawn at one pixel, as data and in words."""

import json
from collections.abc import Iterator, Mapping
from typing import Any

from swgl._call_sites import describe_place, program_stack

Record = dict[str, Any]

_FATES = {
    "stippled": "left out by the stipple",
    "failed_scissor": "failed the scissor test",
    "discarded": "discarded by the shader",
    "failed_sample_coverage": "lost all its samples to the sample mask or coverage",
    "failed_alpha": "failed the alpha test",
    "failed_stencil": "failed the stencil test",
    "failed_depth": "failed the depth test",
    "masked": "passed, but no colour is written",
    "written": "written",
}
_FRAGMENTS_SHOWN = 8  # of one command
_ELEMENTS_SHOWN = 4  # of an array


class PixelHistory:
    """What `Context.pixel_history` recorded. `draws` has the data, and `str` puts it in words."""

    def __init__(self, x: int, y: int) -> None:
        self.x, self.y = x, y
        self.draws: list[Record] = []
        self.note: str | None = None

    def _add(self, text: str) -> None:
        file, line = next(iter(program_stack()), (None, None))
        self.draws.append({"file": file, "line": line, **json.loads(text)})

    def _keep_pictures_of(self, width: int, height: int) -> None:
        """In a shadow map, say, these coordinates mean another place. It may be all there is."""
        if kept := [draw for draw in self.draws if draw["size"] == [width, height]]:
            self.draws = kept
        elif self.draws:
            self.note = "x and y count within each framebuffer, as none has the picture's size"

    def as_dict(self) -> Record:
        """Return the history, ready for JSON."""
        return {"x": self.x, "y": self.y, "draws": self.draws, "note": self.note}

    def __str__(self) -> str:
        return describe_history(self.as_dict())

    __repr__ = __str__


def describe_history(history: Record) -> str:
    title = f"Pixel ({history['x']}, {history['y']})"
    if history["note"]:
        title += f", where {history['note']}"
    if not history["draws"]:
        return f"{title}: nothing was drawn or cleared there"
    lines = [line for draw in history["draws"] for line in _draw_lines(draw)]
    return "\n".join([f"{title}:", *lines])


def _draw_lines(draw: Record) -> Iterator[str]:
    parts = [draw["command"]]
    if draw["file"]:
        parts[0] += f" at {describe_place(draw['file'], draw['line'])}"
    if "program" in draw:
        parts.append(_object("program", draw["program"]))
    if "framebuffer" in draw:
        parts.append(
            "{} ({}x{})".format(_object("framebuffer", draw["framebuffer"]), *draw["size"])
        )
    yield "  " + ", ".join(parts)
    shown = draw["fragments"][:_FRAGMENTS_SHOWN]
    for fragment in shown:
        yield from _fragment_lines(fragment)
    if hidden := draw["fragment_count"] - len(shown):
        yield f"    and {hidden:,} more fragments"
    if hidden or not shown:
        yield from (f"    {change}" for change in _changes(draw) or ["no change"])
    yield from (f"    uniform {line}" for line in _variables(draw.get("uniforms", {})))


def _fragment_lines(fragment: Record) -> Iterator[str]:
    primitive = fragment["primitive"]
    if "primitive_id" in fragment:
        primitive += f" {fragment['primitive_id']}"
    if not fragment.get("front_facing", True):
        primitive += ", back-facing"
    if "samples" in fragment:
        primitive += f", {fragment['samples']} of the samples"
    yield f"    {primitive}: {_FATES[fragment['fate']]}{_evidence(fragment)}"
    yield from (f"      in {line}" for line in _variables(fragment.get("inputs", {})))
    yield from (f"      out {line}" for line in _variables(fragment.get("outputs", {})))
    if origin := fragment.get("non_finite"):
        made = "a NaN" if origin["is_nan"] else "an infinity"
        source = f": {origin['source'].strip()}" if "source" in origin else ""
        place = f"line {origin['line']} of the {origin['stage']} shader"
        yield f"      {place} first made {made}{source}"
    if "color" in fragment:
        yield f"      fragment color {_value(fragment['color'])}"
    yield from (f"      {change}" for change in _changes(fragment))


def _evidence(fragment: Record) -> str:
    before = fragment["before"]
    if fragment["fate"] == "failed_depth" and "depth" in before:
        return f", with {_value(fragment['depth'])} against {_value(before['depth'])}"
    if fragment["fate"] == "failed_stencil" and "stencil" in before:
        return f", where the buffer holds {before['stencil']}"
    return ""


def _changes(record: Record) -> list[str]:
    before, after = record["before"], record["after"]
    return [
        f"{buffer} buffer {_value(before[buffer])} -> {_value(value)}"
        for buffer, value in after.items()
        if before.get(buffer, value) != value
    ]


def _object(kind: str, named: Record) -> str:
    return f"{kind} {named['name']}" + (f' "{named["label"]}"' if "label" in named else "")


def _variables(values: Mapping[str, Any]) -> Iterator[str]:
    for name, value in values.items():
        if isinstance(value, dict):  # a uniform block
            yield from (f"{line} (in {name})" for line in _variables(value))
        else:
            yield f"{name} = {_value(value)}"


def _value(value: object) -> str:
    if isinstance(value, list):
        more = ["..."] * (len(value) > _ELEMENTS_SHOWN)
        return f"({', '.join([*map(_value, value[:_ELEMENTS_SHOWN]), *more])})"
    if value is None:
        return "_"
    if isinstance(value, float):
        return f"{value:.6g}"
    return str(value).lower()
