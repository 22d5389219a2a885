"""Judges swgl's replay of a case by Mesa's, and shrinks a case that fails."""

import re
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

import numpy as np
from gl.binding import gl

from .calls import as_text
from .mesa_differences import HIDDEN_EXTENSIONS, is_excused, without_lists
from .replay import Renderer

MESA = "libOSMesa.so.8"
STRAY_PIXELS = 4  # of a picture, where an edge or a texel's border runs through a pixel's centre
NUDGES = (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)
LEANED_ON = re.compile("Begin|End|Bind|Buffer|MapGrid|Push|Pop|NewList|TexImage|Frame|Render")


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


CRASH = Difference("crash", "swgl crashed or hung")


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


def agrees(label, wrong):
    if label in ("color", "depth", "stencil"):
        return np.atleast_3d(wrong).any(axis=2).sum() <= STRAY_PIXELS
    return wrong.sum() <= STRAY_PIXELS * label.startswith("glReadPixels output")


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
        if "multisampled" in case.facts:
            return [(llvm, nudge) for nudge in NUDGES[:9]]
        first = [(soft, 0), (soft, 1), (soft, -1), (llvm, 0)]
        return first + [(soft, n) for n in NUDGES[3:]] + [(llvm, n) for n in NUDGES[1:5]]

    def difference(self, case, calls, wanted="", most_trials=None):
        """The first unexplained difference whose label starts with `wanted`, or None."""
        size, numbered = (case.width, case.height), list(enumerate(calls))
        if "no picture" in case.facts:
            return self.difference_in_state(size, numbered, wanted)
        if not (ours := self.ours.replay(size, numbered)):
            return CRASH if CRASH.label.startswith(wanted) else None
        numbered = list(without_lists(numbered))
        trials = self.trials(case)[:most_trials]
        references = (renderer.replay(size, numbered, nudge) for renderer, nudge in trials)
        return first_difference(dict(enumerate(calls)), ours, references, wanted)

    def difference_in_state(self, size, numbered, wanted):
        """Errors first. Then Mesa gets only the calls that worked, as no other may have effects."""
        calls = dict(numbered)
        if not (ours := self.ours.replay(size, numbered, with_state=True)):
            return CRASH if CRASH.label.startswith(wanted) else None
        theirs = self.softpipe.replay(size, numbered) or {}
        refused = set()
        for label in (label for label in theirs if " error #" in label):
            number, errors = int(label.split("#")[1]), (ours[label].values, theirs[label].values)
            if errors[0] != errors[1] and not is_excused(calls, label, *errors):
                return first_difference(calls, {label: ours[label]}, [theirs], wanted)
            if any(errors) and not all(errors):
                del calls[number]
                return self.difference_in_state(size, list(calls.items()), wanted)
            refused |= {number} if any(errors) else set()
        accepted = [(number, call) for number, call in numbered if number not in refused]
        theirs = self.softpipe.replay(size, accepted, with_state=True)
        return first_difference(calls, ours, [theirs], wanted)

    def report(self, case, difference):
        """Shrinking is quick with softpipe alone, but may then end at a fault of softpipe's."""
        for trials in (3, 4, None):
            fails = partial(self.difference, case, wanted=difference.kind, most_trials=trials)
            calls = shrunk(case.calls, fails)
            if found := self.difference(case, calls, difference.kind):
                break
        return f"case {case.seed}, {case.width}x{case.height}: {found.text}\n{as_text(calls)}"


def first_difference(calls, ours, replays, wanted):
    """Takes no more of `replays` than it needs. One that crashed has no say."""
    doubts = {label: [] for label in ours if label.startswith(wanted)}
    for theirs in filter(None, replays):
        for label, references in list(doubts.items()):
            references += [theirs[label]] if label in theirs else []
            if (
                not references
                or agrees(label, outside(ours[label], references))
                or is_excused(calls, label, ours[label].values, references[-1].values)
            ):
                del doubts[label]
        if not doubts:
            return None
    for label, references in doubts.items():
        if references:
            return Difference(label, describe(label, ours[label], references))
    return None


def shrunk(calls, fails):
    """Drop whole commands, then ever shorter runs of calls, for as long as the rest fails.

    Without a call that others lean on, a case could fail for a new reason. Such a call goes only
    if the failure stays just the same.
    """
    failure = fails(calls)

    def try_without(dropped):
        nonlocal calls, failure
        fewer = [call for place, call in enumerate(calls) if place not in dropped]
        found = dropped and fails(fewer)
        is_safe = not any(LEANED_ON.match(calls[place][0]) for place in dropped)
        if found and (is_safe or unnumbered(found) == unnumbered(failure)):
            calls, failure = fewer, found

    for command in dict.fromkeys(call[0] for call in calls):
        try_without({place for place, call in enumerate(calls) if call[0] == command})
    run = len(calls) // 2
    while run := run // 2:
        for start in reversed(range(0, len(calls), run)):
            try_without(range(len(calls))[start : start + run])
    return calls


def unnumbered(failure):
    return re.sub(r"#\d+", "", str(failure))
