"""Judges swgl's replay of a case by Mesa's, and shrinks a case that fails."""

from contextlib import ExitStack
from typing import NamedTuple

import numpy as np
from gl.binding import gl

from .case import as_text
from .mesa_differences import HIDDEN_EXTENSIONS, excuse, without_lists
from .replay import Renderer

MESA = "libOSMesa.so.8"
NUDGES = (1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)
PICTURES = ("color", "depth", "stencil")


def mesa(driver):
    """Mesa, admitting as far as it can to no more than swgl has."""
    return Renderer(
        MESA,
        GALLIUM_DRIVER=driver,
        GALLIVM_PERF="no_rho_approx,no_quad_lod,no_aos_sampling,nopt",
        DRAW_USE_LLVM="0" if driver == "softpipe" else "1",
        LP_NUM_THREADS="0",
        MESA_SHADER_CACHE_DISABLE="true",
        MESA_GL_VERSION_OVERRIDE="1.5",
        MESA_EXTENSION_OVERRIDE=" ".join("-" + name for name in HIDDEN_EXTENSIONS),
    )


class Difference(NamedTuple):
    label: str
    text: str

    @property
    def kind(self):
        return self.label.split(" #")[0]


def outside(observation, references):
    """Which values lie beyond what the references gave, with room for the steps between them."""
    if not isinstance(observation.values, np.ndarray) and observation in references:
        return np.False_
    ours = np.asarray(observation.values, float)
    theirs = np.array([np.asarray(reference.values, float) for reference in references])
    if theirs.shape[1:] != ours.shape:
        return np.True_
    low, high = theirs.min(axis=0), theirs.max(axis=0)
    room = observation.tolerance + (high - low) / 2 * (observation.tolerance > 0)
    return (ours < low - room) | (ours > high + room) | (np.isnan(ours) != np.isnan(low))


def describe(label, observation, references, wrong):
    if np.size(observation.values) <= 16:
        return f"{label}: swgl {observation.values}, Mesa {references[0].values}"
    first = tuple(int(index) for index in np.argwhere(wrong)[0][:2])
    ours, theirs = observation.values, np.array([np.asarray(r.values)[first] for r in references])
    return (
        f"{label}: {wrong.sum()} of {wrong.size} values; at {list(first)} swgl "
        f"{np.asarray(ours)[first]}, Mesa {theirs.min(axis=0)} to {theirs.max(axis=0)}"
    )


class Judge(ExitStack):
    def __init__(self):
        super().__init__()
        self.ours = self.enter_context(Renderer(gl.path))
        self.softpipe = self.enter_context(mesa("softpipe"))
        self.llvmpipe = self.enter_context(mesa("llvmpipe"))

    def difference(self, case, calls, wanted=""):
        """The first unexplained difference whose label starts with `wanted`, or None.

        Both of Mesa's rasterizers are heard, then both again with the case's numbers nudged: a
        value that such a nudge changes is one that rounding decides.
        """
        size = case.width, case.height
        ours = self.ours.replay(size, numbered := list(enumerate(calls)))
        if "no picture" not in case.facts:
            numbered = list(without_lists(numbered))
        if ours is None:
            return Difference("crash", "swgl crashed or hung")
        judges = [self.llvmpipe] if "multisampled" in case.facts else [self.softpipe, self.llvmpipe]
        trials = [(judge, 0) for judge in judges] + [(j, n) for j in judges for n in NUDGES]
        doubts = {label: [] for label in ours if label.startswith(wanted)}
        if "no picture" in case.facts:
            doubts, trials = {k: [] for k in doubts if k not in PICTURES}, trials[:1]
        self.trials = 0
        for judge, nudge in trials:
            theirs = judge.replay(size, numbered, nudge, any(k.startswith("GL_") for k in doubts))
            self.trials += 1
            for label, references in list(doubts.items()):
                if theirs and label not in theirs:
                    del doubts[label]
                elif theirs:
                    references.append(theirs[label])
                    if not outside(ours[label], references).any() or excuse(
                        case, calls, label, ours[label].values, theirs[label].values
                    ):
                        del doubts[label]
            if not doubts:
                return None
        for label, references in doubts.items():
            if references:
                wrong = outside(ours[label], references)
                return Difference(label, describe(label, ours[label], references, wrong))
        return None

    def report(self, case, difference):
        calls = shrunk(case.calls, lambda calls: self.difference(case, calls, difference.kind))
        text = self.difference(case, calls, difference.kind).text
        return f"case {case.seed}, {case.width}x{case.height}: {text}\n{as_text(calls)}"


def shrunk(calls, fails):
    """Drop ever shorter runs of calls for as long as the rest still fails."""
    run = len(calls)
    while run := run // 2:
        for start in reversed(range(0, len(calls), run)):
            if fails(fewer := calls[:start] + calls[start + run :]):
                calls = fewer
    return calls
