"""One HTML page that shows differences, and needs no other file."""

from base64 import b64encode
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from string import Template

from PIL import Image

from swgl._output import StrPath, png_bytes, replacing
from swgl.compare.difference import Difference
from swgl.compare.pictures import as_image


@dataclass(frozen=True)
class Case:
    """One pair of pictures. Each note is a line of text under the figures."""

    name: str
    difference: Difference
    notes: Sequence[str] = ()


class _Html(str):
    """Text that is markup already."""


def write_report(
    path: StrPath,
    title: str,
    cases: Sequence[Case],
    *,
    sides: tuple[str, str] = ("expected", "actual"),
    facts: Mapping[str, str] | None = None,
) -> None:
    """Write the page. `sides` names each case's two pictures, and `facts` heads the page."""
    failed = [case for case in cases if not case.difference.same]
    opened = (failed or cases)[:1]
    page = _fill(
        _asset("page.html"),
        title=title,
        verdict=f"{len(failed)} of {len(cases)} different",
        facts=_join(
            [_fill("<dt>$k</dt><dd>$v</dd>", k=key, v=fact) for key, fact in (facts or {}).items()]
        ),
        cases=_join([_case(case, sides, is_open=case in opened) for case in cases]),
        style=_asset("style.css"),
        script=_asset("viewer.js"),
    )
    with replacing(path) as file:
        file.write(page.encode(errors="backslashreplace"))  # file names need not be Unicode


def _case(case: Case, sides: tuple[str, str], is_open: bool) -> _Html:
    difference = case.difference
    x, y = difference._worst_pixel
    return _fill(
        _asset("case.html"),
        name=case.name,
        verdict="same" if difference.same else "different",
        open="open" if is_open else "",
        summary=difference,
        notes=_join([_fill("<p class=note>$note</p>", note=note) for note in case.notes]),
        first_name=sides[0],
        second_name=sides[1],
        first=_data_url(as_image(difference.expected)),
        second=_data_url(as_image(difference.actual)),
        heat=_data_url(difference.heat_map()),
        x=x,
        y=y,
    )


def _fill(template: str, **values: object) -> _Html:
    safe = {k: v if isinstance(v, _Html) else escape(str(v)) for k, v in values.items()}
    return _Html(Template(template).substitute(safe))


def _join(parts: Sequence[_Html]) -> _Html:
    return _Html("\n".join(parts))


def _asset(name: str) -> _Html:
    return _Html((Path(__file__).with_name("report_assets") / name).read_text(encoding="utf-8"))


def _data_url(image: Image.Image) -> str:
    return f"data:image/png;base64,{b64encode(png_bytes(image)).decode()}"
