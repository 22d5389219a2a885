"""Judges swgl's replay of a case by Mesa's, and shrinks a case that fails."""

from contextlib import ExitStack
from functools import cached_property, partial
from itertools import islice

from gl.binding import gl

from .agreement import CRASH, NO_VERDICT, first_difference
from .calls import as_text
from .equivalent_calls import calls_for_mesa, with_its_whole_effect, without_lists
from .mesa_differences import HIDDEN_EXTENSIONS, is_excused, is_raster_position_on_the_rim
from .replay import Renderer
from .shrinking import shrunk

MESA = "libOSMesa.so.8"
NUDGES = (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6)


def mesa(driver, version="1.5"):
    """Mesa, admitting as far as it can to no more than that version of OpenGL."""
    hidden = HIDDEN_EXTENSIONS.split() if version == "1.5" else []
    return Renderer(
        MESA,
        GALLIUM_DRIVER=driver,
        GALLIVM_PERF="no_rho_approx,no_quad_lod,no_aos_sampling,nopt",
        DRAW_USE_LLVM="0" if driver == "softpipe" else "1",
        LP_NUM_THREADS="0",
        MESA_SHADER_CACHE_DISABLE="true",
        MESA_GL_VERSION_OVERRIDE=version if version == "1.5" else version + "COMPAT",
        MESA_EXTENSION_OVERRIDE=" ".join("-" + name for name in hidden),
    )


def are_too_many(unjudged, cases):
    """Mesa crashes now and then. If it does so often, little has been compared."""
    return unjudged > (cases + 40) // 50


def number_in(label):
    return int(label.split("#")[1])


class Judge(ExitStack):
    def __init__(self):
        super().__init__()
        self.ours = self.enter_context(Renderer(gl.path, SWGL_GL_VERSION="1.5"))
        self.softpipe = self.enter_context(mesa("softpipe"))
        self.llvmpipe = self.enter_context(mesa("llvmpipe"))

    @cached_property
    def later_mesa(self):
        """swgl also takes what later versions added, whichever version it reports."""
        return self.enter_context(mesa("softpipe", "3.3"))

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
        """The first unexplained difference whose label starts with `wanted`, or None.

        It is NO_VERDICT if Mesa gave nothing to compare with.
        """
        size, numbered = (case.width, case.height), list(enumerate(calls))
        if "no picture" in case.facts:
            return self.difference_in_state(size, numbered, wanted)
        if not (ours := self.ours.replay(size, numbered)):
            return CRASH if CRASH.label.startswith(wanted) else None
        numbered = list(calls_for_mesa(numbered))
        replays = (renderer.replay(size, numbered, nudge) for renderer, nudge in self.trials(case))
        references = islice(filter(None, replays), most_trials)
        return first_difference(dict(enumerate(calls)), ours, references, wanted)

    def difference_in_state(self, size, numbered, wanted):
        """Errors first. Then Mesa gets only the calls that worked, as no other may have effects."""
        calls = dict(numbered)
        if not (ours := self.ours.replay(size, numbered, with_state=True)):
            return CRASH if CRASH.label.startswith(wanted) else None
        if not (theirs := self.softpipe.replay(size, numbered)):
            return NO_VERDICT
        refused = set()
        for label in (label for label in theirs if " error #" in label):
            number, errors = number_in(label), (ours[label].values, theirs[label].values)
            if errors[0] != errors[1] and not is_excused(calls, label, *errors):
                if refused:  # one of them may have had an effect
                    accepted = [pair for pair in numbered if pair[0] not in refused]
                    return self.difference_in_state(size, accepted, wanted)
                later = errors[1] and self.later_mesa.replay(size, numbered)
                if not later or later[label].values != errors[0]:
                    return first_difference(calls, {label: ours[label]}, [theirs], wanted)
            if any(errors) and not all(errors):
                del calls[number]
                return self.difference_in_state(size, list(calls.items()), wanted)
            refused |= {number} if any(errors) else set()
        accepted = [(number, call) for number, call in numbered if number not in refused]
        accepted = [
            (number, each) for number, call in accepted for each in with_its_whole_effect(call)
        ]
        theirs = self.softpipe.replay(size, accepted, with_state=True)
        if is_raster_position_on_the_rim(ours):
            ours = {label: seen for label, seen in ours.items() if "CURRENT_RASTER" not in label}
        ours = {
            label: seen
            for label, seen in ours.items()
            if "#" not in label or number_in(label) not in refused
        }
        return first_difference(calls, ours, [theirs], wanted)

    def report(self, case, difference):
        """Shrinking is quick with one trial, but may pass on to what the others explain."""

        def fails(calls, trials=None):
            found = self.difference(case, calls, difference.kind, trials)
            return found not in (None, NO_VERDICT) and found.is_like(difference) and found.text

        plain = [call for _, call in without_lists(enumerate(case.calls))]
        calls = shrunk(plain if fails(plain, 1) else case.calls, partial(fails, trials=1), fails)
        found = self.difference(case, calls, difference.kind)
        return f"case {case.seed}, {case.width}x{case.height}: {found.text}\n{as_text(calls)}"
