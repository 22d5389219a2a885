"""Judges swgl's replay of a case by Mesa's, and shrinks a case that fails."""

from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

import numpy as np
from gl.binding import gl

from .calls import as_text
from .mesa_differences import HIDDEN_EXTENSIONS, is_excused, without_lists
from .replay import Renderer

MESA = "libOSMesa.so.8"
NUDGES = (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)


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
        MESA_EXTENSION_OVERRIDE=" ".join("-" + name for name in HIDDEN_EXTENSIONS.split()),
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


def describe(label, observation, references):
    wrong = outside(observation, references)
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

    def trials(self, case):
        """Pairs of a renderer and a nudge, the cheapest and the most telling first.

        A value that Mesa's two rasterizers disagree on, or that a nudge of the case's numbers
        changes, is one that rounding decides.
        """
        soft, llvm = self.softpipe, self.llvmpipe
        if "no picture" in case.facts:
            return [(soft, 0)]
        if "multisampled" in case.facts:
            return [(llvm, nudge) for nudge in NUDGES[:9]]
        first = [(soft, 0), (soft, 1), (soft, -1), (llvm, 0)]
        return first + [(soft, n) for n in NUDGES[3:]] + [(llvm, n) for n in NUDGES[1:7]]

    def difference(self, case, calls, wanted="", most_trials=None):
        """The first unexplained difference whose label starts with `wanted`, or None."""
        size, about_state = (case.width, case.height), "no picture" in case.facts
        numbered = list(enumerate(calls))
        ours = self.ours.replay(size, numbered, with_state=about_state)
        if ours is None:
            return Difference("crash", "swgl crashed or hung")
        doubts = {label: [] for label in ours if label.startswith(wanted)}
        if not about_state:
            numbered = list(without_lists(numbered))
        for renderer, nudge in self.trials(case)[:most_trials]:
            if not (theirs := renderer.replay(size, numbered, nudge, with_state=about_state)):
                continue
            for label, references in list(doubts.items()):
                references += [theirs[label]] if label in theirs else []
                if (
                    not references
                    or not outside(ours[label], references).any()
                    or is_excused(calls, label, ours[label].values, references[-1].values)
                ):
                    del doubts[label]
            if not doubts:
                return None
        for label, references in doubts.items():
            if references:
                return Difference(label, describe(label, ours[label], references))
        return None

    def report(self, case, difference):
        """Shrinking is quick with softpipe alone, but may then end at a fault of softpipe's."""
        for most_trials in (3, 4, None):
            calls = shrunk(
                case.calls, partial(self.difference, case, wanted=difference.kind, most_trials=most_trials)
            )
            if found := self.difference(case, calls, difference.kind):
                return f"case {case.seed}, {case.width}x{case.height}: {found.text}\n{as_text(calls)}"
        raise AssertionError(f"case {case.seed} does not repeat")


def shrunk(calls, fails):
    """Drop whole commands, then ever shorter runs of calls, for as long as the rest fails."""
    for command in dict.fromkeys(call[0] for call in calls):
        if fails(fewer := [call for call in calls if call[0] != command]):
            calls = fewer
    run = len(calls) // 2
    while run := run // 2:
        for start in reversed(range(0, len(calls), run)):
            if fails(fewer := calls[:start] + calls[start + run :]):
                calls = fewer
    return calls
