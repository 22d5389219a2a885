"""What the benchmarks share: a process for each side, and the check that both drew the same."""

import json
import os
import statistics
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

Figures = dict[str, float]


@dataclass(frozen=True)
class Side:
    """A call of `measure`, which is the top-level function of that name in a module here."""

    measure: Callable[..., Figures]
    arguments: Sequence[object]
    variables: Mapping[str, str] = field(default_factory=dict)

    def run(self, picture: Path) -> Figures:
        """Measure in a fresh process, with Mesa's disk cache off as in a fresh CI job."""
        module = self.measure.__module__
        request = json.dumps([module, str(picture), *self.arguments])
        done = subprocess.run(
            [sys.executable, __file__, request],
            env={**os.environ, "MESA_SHADER_CACHE_DISABLE": "true", **self.variables},
            cwd=picture.parent,
            capture_output=True,
            text=True,
        )
        if done.returncode:
            sys.exit(f"{module} {self.arguments} failed ({done.returncode}): {done.stderr[-400:]}")
        figures: Figures = json.loads(done.stdout.splitlines()[-1])
        return figures


@dataclass(frozen=True)
class Race:
    ours: Figures
    theirs: Figures
    differing: float  # the share of pixels beyond the tolerance

    @property
    def ratio(self) -> float:
        return self.theirs["frame"] / self.ours["frame"]

    def cells(self) -> list[str]:
        times = (f"{side['frame'] * 1e3:.2f}" for side in (self.ours, self.theirs))
        return [*times, f"{self.ratio:.2f}x", f"{self.differing:.2%}"]


RACE_COLUMNS = ["swgl, ms", "llvmpipe, ms", "ratio", "pixels differing"]


def fastest(sides: Sequence[Side], rounds: int, scratch: Path) -> list[Figures]:
    """Run the sides in turn. Each one's fastest round counts: noise only adds time."""
    results = [
        [side.run(scratch / f"{index}.npy") for index, side in enumerate(sides)]
        for _ in range(rounds)
    ]
    return [min(runs, key=lambda run: run["frame"]) for runs in zip(*results, strict=True)]


def race(ours: Side, theirs: Side, rounds: int, tolerance: int, scratch: Path) -> Race:
    first, second = fastest([ours, theirs], rounds, scratch)
    error = np.abs(np.load(scratch / "0.npy").astype(int) - np.load(scratch / "1.npy")).max(axis=2)
    return Race(first, second, float((error > tolerance).mean()))


@dataclass
class Bench:
    """Prints Markdown as the figures come, and gathers ratios and missed targets."""

    library: str
    scratch: Path
    ratios: dict[str, dict[str, float]] = field(default_factory=dict)
    missed: list[str] = field(default_factory=list)

    def table(self, title: str, columns: Sequence[str]) -> None:
        print(f"\n## {title}\n")
        self.row(*columns)
        self.row("---", *["--:"] * (len(columns) - 1))

    def row(self, *cells: str) -> None:
        print("|", " | ".join(cells), "|", flush=True)

    def sum_up(self, title: str, ratios: dict[str, float], least_mean: float, least: float) -> None:
        mean = statistics.geometric_mean(ratios.values())
        slowest = min(ratios, key=ratios.__getitem__)
        print(f"\nGeometric mean: {mean:.2f}x. Lowest: {slowest}, {ratios[slowest]:.2f}x.")
        self.require(mean >= least_mean, f"{title}: a mean of {least_mean}x")
        for name, ratio in ratios.items():
            self.require(ratio >= least, f"{name}: at least {least}x")

    def require(self, met: bool, target: str) -> None:
        if not met:
            self.missed.append(target)


def _measure_here(module: str, *arguments: Any) -> None:
    print(json.dumps(__import__(module).measure(*arguments)))


if __name__ == "__main__":
    _measure_here(*json.loads(sys.argv[1]))
