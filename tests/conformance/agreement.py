"""When what swgl gave agrees with what Mesa's replays of the same case gave."""

from typing import NamedTuple

import numpy as np
from gl.binding import GL
from numpy.lib.stride_tricks import sliding_window_view

from .mesa_differences import is_excused, repaired
from .replay import Observation

PICTURES = ("color", "depth", "stencil")
OUTLINES = {"GL_LINES", "GL_LINE_STRIP", "GL_LINE_LOOP", "GL_LINE", "GL_POINT"}
DOT_PRODUCTS, SCALES = {"GL_DOT3_RGB", "GL_DOT3_RGBA"}, GL.all("RGB_SCALE ALPHA_SCALE")
NO_ERROR = Observation(GL.NO_ERROR)
STRAY_PIXELS = 4  # of a picture, where an edge or a texel's border runs through a pixel's centre


class Difference(NamedTuple):
    label: str
    text: str
    places: frozenset = frozenset()  # the pixels, or the other indices, that are wrong

    @property
    def kind(self):
        return self.label.split(" #")[0]

    def is_like(self, other):
        """A shorter case that fails in other places most likely fails for another reason."""
        return 2 * len(self.places & other.places) >= len(other.places)


CRASH = Difference("crash", "swgl crashed or hung")
NO_VERDICT = Difference("no verdict", "Mesa crashed in every replay")


def outside(observation, references):
    """Which values lie beyond what the references gave, with room for the steps between them."""
    if not isinstance(observation.values, np.ndarray) and observation in references:
        return np.False_
    with np.errstate(invalid="ignore"):  # random bits can be a signalling NaN
        ours = np.asarray(observation.values, float)
        theirs = np.array([np.asarray(reference.values, float) for reference in references])
    if theirs.shape[1:] != ours.shape:
        return np.True_
    low, high = theirs.min(axis=0), theirs.max(axis=0)
    room = observation.tolerance + (high - low) / 2 * (observation.tolerance > 0)
    return (ours < low - room) | (ours > high + room) | (np.isnan(ours) != np.isnan(low))


def within_a_pixel(values, others, tolerance):
    """Which values lie in the range that `others` have in the nine pixels around."""
    padded = np.pad(np.atleast_3d(others).astype(float), [(1, 1), (1, 1), (0, 0)], "edge")
    around = sliding_window_view(padded, (3, 3), axis=(0, 1))
    low, high = around.min(axis=(3, 4)), around.max(axis=(3, 4))
    room = tolerance + (high - low) / 8  # a gradient goes on for one more pixel
    return (low - room <= np.atleast_3d(values)) & (np.atleast_3d(values) <= high + room)


def only_moved(observation, reference):
    """Whether an edge just moved by a pixel. It must hold both ways, or a lost point would pass."""
    ours, theirs, tolerance = observation.values, reference.values, observation.tolerance
    return within_a_pixel(ours, theirs, tolerance) & within_a_pixel(theirs, ours, tolerance)


class Latitude(NamedTuple):
    """What the specification leaves open in one case."""

    fragments: int  # section 3.4.1 lets each end of a line differ by a column of them
    levels: int  # a combiner magnifies the rounding of its inputs

    @classmethod
    def of(cls, calls):
        names = [getattr(word, "name", "") for call in calls for word in call[1:4]]
        widths = [round(call[1]) for call in calls if call[0] == "LineWidth"]
        scales = [call[3] for call in calls if call[0] == "TexEnvf" and call[2] in SCALES]
        return cls(
            0 if OUTLINES.isdisjoint(names) else 2 * max([1, *widths]),
            max([1, *scales]) * (1 if DOT_PRODUCTS.isdisjoint(names) else 6) - 1,
        )


def agrees(label, observation, references, latitude):
    more = {"color": latitude.levels, "glGetQueryObjectuiv": latitude.fragments}
    observation = observation._replace(
        tolerance=observation.tolerance + more.get(label.split()[0], 0)
    )
    wrong = outside(observation, references)
    is_depths = np.ndim(observation.values) == 2 and observation.values.dtype.kind == "f"
    if not wrong.any() or not (label in PICTURES or is_depths):
        return not wrong.any()
    wrong = np.atleast_3d(wrong)
    if wrong.any(axis=2).sum() > STRAY_PIXELS + latitude.fragments:
        return False
    for reference in references:
        wrong = wrong & ~only_moved(observation, reference)
    return not wrong.any()


def describe(label, observation, references):
    if np.size(observation.values) <= 16:
        return Difference(label, f"{label}: swgl {observation.values}, Mesa {references[0].values}")
    wrong = outside(observation, references)
    places = [tuple(place[:2]) for place in np.argwhere(wrong).tolist()]
    ours = np.asarray(observation.values)[places[0]]
    theirs = np.array([np.asarray(reference.values)[places[0]] for reference in references])
    text = (
        f"{label}: {wrong.sum()} of {wrong.size} values; at {list(places[0])} "
        f"swgl {ours}, Mesa {theirs.min(axis=0)} to {theirs.max(axis=0)}"
    )
    return Difference(label, text, frozenset(places))


def first_difference(calls, ours, replays, wanted):
    """Takes no more of `replays` than it needs. One that crashed has no say."""
    doubts = {label: [] for label in ours if label.startswith(wanted)}
    latitude, is_judged = Latitude.of(calls.values()), False
    for theirs in filter(None, replays):
        is_judged = True
        for label, references in list(doubts.items()):
            # Mesa is spared some calls, such as glCallList. They must give no error.
            reference = theirs.get(label, NO_ERROR) if " error #" in label else theirs[label]
            values = repaired(label, ours[label].values, reference.values)
            references.append(reference._replace(values=values))
            if agrees(label, ours[label], references, latitude) or is_excused(
                calls, label, ours[label].values, values
            ):
                del doubts[label]
        if not doubts:
            return None
    if not is_judged:
        return NO_VERDICT
    label, references = next(iter(doubts.items()))
    return describe(label, ours[label], references)
