"""When what swgl gave agrees with what Mesa's replays of the same case gave."""

from typing import NamedTuple

import numpy as np
from gl.binding import GL
from numpy.lib.stride_tricks import sliding_window_view

from .mesa_differences import is_excused, repaired

PICTURES = ("color", "depth", "stencil")
OUTLINES = {"GL_LINES", "GL_LINE_STRIP", "GL_LINE_LOOP", "GL_LINE", "GL_POINT"}
DOT_PRODUCTS, SCALES = {"GL_DOT3_RGB", "GL_DOT3_RGBA"}, GL.all("RGB_SCALE ALPHA_SCALE")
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
    low, high = around.min(axis=(3, 4)) - tolerance, around.max(axis=(3, 4)) + tolerance
    return (low <= np.atleast_3d(values)) & (np.atleast_3d(values) <= high)


def only_moved(observation, reference):
    """Lines may move by a pixel. It must hold both ways, or a missing one would pass."""
    ours, theirs, tolerance = observation.values, reference.values, observation.tolerance
    return within_a_pixel(ours, theirs, tolerance) & within_a_pixel(theirs, ours, tolerance)


class Latitude(NamedTuple):
    """What the specification leaves open in one case."""

    fragments: int  # section 3.4.1 lets a line's ends differ by a column of them
    levels: int  # a combiner magnifies the rounding of its inputs

    @classmethod
    def of(cls, calls):
        names = [getattr(word, "name", "") for call in calls for word in call[1:4]]
        widths = [round(call[1]) for call in calls if call[0] == "LineWidth"]
        scales = [call[3] for call in calls if call[0] == "TexEnvf" and call[2] in SCALES]
        return cls(
            STRAY_PIXELS * min(sum(map(names.count, OUTLINES)), 2) * max([1, *widths]),
            max([1, *scales]) * (1 if DOT_PRODUCTS.isdisjoint(names) else 6) - 1,
        )


def agrees(label, observation, references, latitude):
    more = {"color": latitude.levels, "glGetQueryObjectuiv": latitude.fragments}
    observation = observation._replace(
        tolerance=observation.tolerance + more.get(label.split()[0], 0)
    )
    wrong, strays = outside(observation, references), STRAY_PIXELS + latitude.fragments
    is_depths = np.ndim(observation.values) == 2 and observation.values.dtype.kind == "f"
    if label not in PICTURES and not is_depths:
        return wrong.sum() <= strays * label.startswith("glReadPixels output")
    wrong = np.atleast_3d(wrong)
    for reference in references if latitude.fragments and wrong.any() else ():
        wrong = wrong & ~only_moved(observation, reference)
    return wrong.any(axis=2).sum() <= strays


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
    latitude = Latitude.of(calls.values())
    for theirs in filter(None, replays):
        for label, references in list(doubts.items()):
            if label in theirs:
                values = repaired(label, ours[label].values, theirs[label].values)
                references.append(theirs[label]._replace(values=values))
            if (
                not references
                or agrees(label, ours[label], references, latitude)
                or is_excused(calls, label, ours[label].values, references[-1].values)
            ):
                del doubts[label]
        if not doubts:
            return None
    for label, references in doubts.items():
        if references:
            return describe(label, ours[label], references)
    return None
