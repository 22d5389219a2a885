"""Holding a test's frames against the baselines beside it."""

import os
import re
import subprocess
import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import pytest

from swgl._context import Context, current_context
from swgl._output import StrPath, save_image
from swgl._surface import Pixels, Surface
from swgl.compare.difference import Difference, compare_images
from swgl.compare.pictures import Picture, as_image, as_pixels
from swgl.compare.report import Case, write_report

_HOW_TO_RECORD = "run pytest with --swgl-update"
_EVIDENCE = ("expected.png", "actual.png", "difference.png", "report.html")


def file_stem(*names: str) -> str:
    """Map names to a file name that no other names map to, even where letter case is ignored."""
    joined = ".".join(names)
    if len(joined) <= 100 and all(re.fullmatch("[a-z0-9_]+", name) for name in names):
        return joined
    readable = "-".join(re.findall("[A-Za-z0-9_]+", joined))[:80]
    return f"{readable}-{sha256(ascii(names).encode()).hexdigest()[:12]}"


class Snapshot:
    """What the swgl_snapshot fixture gives a test."""

    def __init__(self, test: pytest.Item) -> None:
        self._test = test
        self._taken: list[str] = []

    def __call__(
        self,
        frame: Picture | None = None,
        name: str | None = None,
        *,
        alpha: bool = False,
        tolerance: int = 0,
        edges: bool = False,
        max_pixels: int = 0,
    ) -> None:
        """Fail unless `frame`, by default the current context's, is as its baseline.

        `name` tells one test's snapshots apart; without it they are numbered. Alpha counts only
        with `alpha`. The other options are those of `swgl.compare_images`.
        """
        __tracebackhide__ = True
        actual = _frame_pixels(frame, alpha)
        stem = self._next_stem(name)
        module = self._test.path
        baseline = module.parent / "snapshots" / module.stem / f"{stem}.png"
        evidence = self._evidence_folder(stem)
        _remove_evidence(evidence)
        if self._test.config.getoption("swgl_update"):
            return _record(actual, baseline)
        try:
            expected = _frame_pixels(baseline, alpha)
        except FileNotFoundError:
            problem = f"there is no baseline {baseline}\nTo record it, {_HOW_TO_RECORD}."
        except (OSError, ValueError) as error:
            problem = f"the baseline {error}\nTo record it anew, {_HOW_TO_RECORD}."
        else:
            difference = compare_images(
                expected, actual, tolerance=tolerance, edges=edges, max_pixels=max_pixels
            )
            if difference.same:
                return None
            self._leave_report(difference, baseline, evidence)
            problem = (
                f"the frame differs from its baseline: {difference}\n"
                f"If the change is meant, {_HOW_TO_RECORD}.\n"
                f"baseline: {baseline}\nreport: {evidence / 'report.html'}"
            )
        _save(actual, evidence / "actual.png")
        pytest.fail(f"{problem}\nactual: {evidence / 'actual.png'}")

    def script(
        self, path: StrPath, *arguments: object, name: str | None = None, **options: Any
    ) -> None:
        """Snapshot the last frame of `swgl run PATH ARGUMENTS`.

        A relative path starts at the test's folder, or else at the working directory.
        """
        __tracebackhide__ = True
        beside = self._test.path.parent / path
        with TemporaryDirectory() as scratch:
            frame = Path(scratch, "frame.png")
            words = ["-o", frame, beside if beside.exists() else path, *arguments]
            command = [sys.executable, "-m", "swgl", "run", *map(str, words)]
            status = subprocess.run(command, stdin=subprocess.DEVNULL).returncode
            if status or not frame.exists():
                ending = f"ended with status {status}" if status else "drew no frame"
                pytest.fail(f"`swgl run {os.fspath(path)}` {ending}: see the captured output")
            self(frame, name, **options)

    def _next_stem(self, name: str | None) -> str:
        label = str(len(self._taken) + 1 if name is None else name)
        if label in self._taken:
            raise ValueError(f"this test already took a snapshot named {label!r}")
        self._taken.append(label)
        # Not the node ID, which pytest-xdist adds to.
        classes = [node.name for node in self._test.listchain() if isinstance(node, pytest.Class)]
        test = "::".join([*classes, self._test.name])
        return file_stem(test) if label == "1" else file_stem(test, label)

    def _evidence_folder(self, stem: str) -> Path:
        config = self._test.config
        chosen = config.getoption("swgl_failures")
        root = (
            config.invocation_params.dir / chosen if chosen else config.rootpath / "swgl-failures"
        )
        module = Path(os.path.relpath(self._test.path, config.rootpath)).with_suffix("")
        return Path(root, file_stem(*module.parts), stem)

    def _leave_report(self, difference: Difference, baseline: Path, folder: Path) -> None:
        _save(difference.expected, folder / "expected.png")
        save_image(difference.heat_map(), folder / "difference.png")
        facts = {"baseline": str(baseline), "to accept the change": _HOW_TO_RECORD}
        cases = [Case(baseline.name, difference)]
        write_report(folder / "report.html", self._test.nodeid, cases, facts=facts)


def _frame_pixels(frame: Picture | None, alpha: bool) -> Pixels:
    if frame is None:
        frame = current_context()
    if frame is None:
        raise ValueError("no context is current: use the swgl_context fixture, or pass a frame")
    pixels = frame.read() if isinstance(frame, Context | Surface) else as_pixels(frame)
    if not alpha:
        pixels[..., 3] = 255
    return pixels


def _record(pixels: Pixels, baseline: Path) -> None:
    """Leave a baseline that is right alone, so that version control sees no change."""
    with suppress(OSError, ValueError):
        if not compare_images(baseline, pixels, edges=False).differing:
            return
    _save(pixels, baseline)


def _save(pixels: Pixels, path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    save_image(as_image(pixels), path)


def _remove_evidence(folder: Path) -> None:
    """Remove what an earlier failure left, so that no stale report is taken for today's."""
    with suppress(OSError):
        for name in _EVIDENCE:
            (folder / name).unlink(missing_ok=True)
        folder.rmdir()
