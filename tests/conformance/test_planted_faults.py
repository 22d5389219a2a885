"""The comparison with Mesa catches small faults. Each is planted in swgl's side alone."""

from functools import partial

import numpy as np
import pytest
from gl.binding import GL

from .agreement import NO_VERDICT
from .calls import SLACK, Array, Noise, Out, Rough
from .case import Case
from .comparison import are_too_many
from .replay import Observation

SIZE = 40, 32
IN_PIXELS = [("Ortho", 0, SIZE[0], 0, SIZE[1], 0, -1), ("ClearColor", 0, 0, 0.25, 1)]
IN_PIXELS += [("Clear", GL.COLOR_BUFFER_BIT), ("Enable", GL.DEPTH_TEST)]


def vertex(x, y, z=0.5):
    """As blurred as those of the random cases, whose unit is half the window."""
    return "Vertex3f", Rough(x, 20 * SLACK), Rough(y, 16 * SLACK), Rough(z, SLACK / 2)


def primitive(mode, *calls):
    return [("Begin", mode), *calls, ("End",)]


DOTS = [vertex(3.5 + 5 * step, 4.5 + 3 * step) for step in range(7)]
POINTS = primitive(GL.POINTS, *DOTS)
THIN_LINE = primitive(GL.LINES, vertex(8.3, 28.4), vertex(32.3, 29.4))
WIDE_LINES = primitive(GL.LINES, vertex(2.3, 3.4), vertex(37.3, 9.4), vertex(4.3, 20.4), DOTS[6])
LINES = [*THIN_LINE, ("LineWidth", 4), *WIDE_LINES]
TRIANGLE = primitive(GL.TRIANGLES, vertex(3.2, 2.3), vertex(30.1, 5.2), vertex(12.3, 22.6))
SHIFTED = primitive(GL.TRIANGLES, vertex(4.2, 2.3), vertex(31.1, 5.2), vertex(13.3, 22.6))
SECOND_QUAD = [vertex(22, 4), vertex(36, 4), vertex(36, 20), ("Color3f", 0, 1, 0), vertex(22, 20)]
QUADS = primitive(
    GL.QUADS, vertex(2, 4), vertex(18, 4), vertex(18, 20), vertex(2, 20), *SECOND_QUAD
)
STENCILLED = [("Enable", GL.STENCIL_TEST), ("StencilOp", GL.INCR, GL.INCR, GL.INCR), *TRIANGLE]
COUNTED = [("BeginQuery", GL.SAMPLES_PASSED, 1), *POINTS, ("EndQuery", GL.SAMPLES_PASSED)]
COUNTED += [("GetQueryObjectuiv", 1, GL.QUERY_RESULT, Out("u4", 1, tolerance=3))]
LISTED = [("NewList", 1, GL.COMPILE), *TRIANGLE, ("EndList",), ("CallList", 1)]
FEEDBACK = [("FeedbackBuffer", 40, GL["3D"], Out("f4", 40, tolerance=0.004))]
FEEDBACK += [("RenderMode", GL.FEEDBACK), *POINTS, ("RenderMode", GL.RENDER)]
SELECTION = [("SelectBuffer", 8, Out("u4", 8, tolerance=2**18)), ("RenderMode", GL.SELECT)]
SELECTION += [("PushName", 1 << 24), *TRIANGLE, ("RenderMode", GL.RENDER)]
READ = [*TRIANGLE, ("ReadPixels", 8, 8, 4, 4, GL.RGBA, GL.UNSIGNED_BYTE, Out("u1", 64, 3))]
TEXELS = Noise("u1", 16 * 16 * 4, seed=1).make()


def image(texels):
    data = Array("u1", texels.tolist())
    return "TexImage2D", GL.TEXTURE_2D, 0, GL.RGBA8, 16, 16, 0, GL.RGBA, GL.UNSIGNED_BYTE, data


def with_a_texel_shifted():
    texels = TEXELS.reshape(16, 16, 4).copy()
    texels[5, 6] = texels[5, 7]
    return image(texels.ravel())


FETCHED = [
    image(TEXELS),
    ("GetTexImage", GL.TEXTURE_2D, 0, GL.RGBA, GL.UNSIGNED_BYTE, Out("u1", TEXELS.size, 3)),
]
TEXTURED = [
    image(TEXELS),
    ("TexParameteri", GL.TEXTURE_2D, GL.TEXTURE_MIN_FILTER, GL.NEAREST),
    ("TexParameteri", GL.TEXTURE_2D, GL.TEXTURE_MAG_FILTER, GL.NEAREST),
    ("Enable", GL.TEXTURE_2D),
    *primitive(
        GL.TRIANGLES,
        *[("TexCoord2f", 0, 0), vertex(0, 0), ("TexCoord2f", 1, 0), vertex(48, 0)],
        *[("TexCoord2f", 0, 1), vertex(0, 48)],
    ),
]
BAD_ENUM = [("Hint", GL.FOG_HINT, GL.LINEAR)]
BAD_SIZE = [("TexImage2D", GL.TEXTURE_2D, 0, GL.RGB, -1, 1, 0, GL.RGB, GL.UNSIGNED_BYTE, None)]
GOOD_CALL = [("Fogf", GL.FOG_DENSITY, 0.5)]


def replacing(old, new=()):
    """A fault by which swgl acts as if a run of calls were another."""

    def replay(true_replay, size, numbered, **options):
        calls = [call for _, call in numbered]
        start = next(place for place in range(len(calls)) if calls[place:][: len(old)] == old)
        numbered = [
            *numbered[:start],
            *((start, call) for call in new),
            *numbered[start + len(old) :],
        ]
        return true_replay(size, numbered, **options)

    return replay


def adding(amount, label, place=...):
    """A fault by which one thing that swgl gives back is wrong by that much."""

    def replay(true_replay, *arguments, **options):
        seen = true_replay(*arguments, **options)
        key = next(key for key in seen if key.startswith(label))
        values = np.array(seen[key].values)
        values[place] = values[place].astype(float) + amount
        return seen | {key: seen[key]._replace(values=values if values.ndim else int(values))}

    return replay


# The calls, the fault, and the start of the label by which it must be reported.
PICTURE_FAULTS = {
    "a lost point": (POINTS, replacing(DOTS[2:3]), "color"),
    "four lost points": (POINTS, replacing(DOTS[:4]), "color"),
    "a lost point beside lines": (POINTS + LINES, replacing(DOTS[3:4]), "color"),
    "a lost thin line among wide ones": (LINES, replacing(THIN_LINE), "color"),
    "lines a pixel too thin": (LINES, replacing([("LineWidth", 4)], [("LineWidth", 3)]), "color"),
    "a shifted triangle beside lines": (TRIANGLE + LINES, replacing(TRIANGLE, SHIFTED), "color"),
    "a hole in a triangle": (TRIANGLE, adding(-255, "color", (10, 14, 0)), "color"),
    "a lost quad": (QUADS, replacing(SECOND_QUAD), "color"),
    "a flat quad of another corner's colour": (
        [("ShadeModel", GL.FLAT), *QUADS], replacing([("Color3f", 0, 1, 0)]), "color"
    ),
    "a shifted texel": (TEXTURED, replacing([image(TEXELS)], [with_a_texel_shifted()]), "color"),
    "a shifted texel read back": (
        FETCHED, replacing([image(TEXELS)], [with_a_texel_shifted()]), "glGetTexImage"
    ),
    "a pixel four levels off": (TRIANGLE, adding(4, "color", (30, 38, 1)), "color"),
    "a wrong depth": (TRIANGLE, adding(0.005, "depth", (10, 14)), "depth"),
    "a wrong stencil value": (STENCILLED, adding(1, "stencil", (10, 14)), "stencil"),
    "a wrong byte read back": (READ, adding(-8, "glReadPixels output", 5), "glReadPixels"),
    "a wrong count of samples": (COUNTED, adding(4, "glGetQueryObjectuiv output"), "glGetQuery"),
    "an error from a list": (LISTED, adding(GL.INVALID_VALUE, "glCallList error"), "glCallList"),
    "a point lost from feedback": (FEEDBACK, replacing(DOTS[6:]), "glRenderMode result"),
    "feedback off by a fraction": (FEEDBACK, adding(0.2, "glFeedbackBuffer output", 1), "glFeed"),
    "a wrong name in a hit": (SELECTION, adding(1 << 24, "glSelectBuffer output", 3), "glSelect"),
    "a crash": (POINTS, lambda *arguments: None, "crash"),
}  # fmt: skip
STATE_FAULTS = {
    "a wrong error for an enum": (BAD_ENUM, adding(1, "glHint error"), "glHint"),
    "INVALID_ENUM for a size": (BAD_SIZE, adding(-1, "glTexImage2D error"), "glTexImage2D"),
    "INVALID_OPERATION for a size": (BAD_SIZE, adding(1, "glTexImage2D error"), "glTexImage2D"),
    "a lost error": (BAD_ENUM, adding(-GL.INVALID_ENUM, "glHint error"), "glHint"),
    "an error for a good call": (GOOD_CALL, adding(GL.INVALID_VALUE, "glFogf error"), "glFogf"),
    "a wrong state value": (GOOD_CALL, adding(0.001, "GL_FOG_DENSITY"), "GL_FOG_DENSITY"),
}
FAULTS = PICTURE_FAULTS | STATE_FAULTS


def case_of(calls, has_picture):
    case = Case(0, for_mesa=True)
    case.width, case.height = SIZE
    case.calls = IN_PIXELS + calls if has_picture else calls
    case.facts = set() if has_picture else {"no picture"}
    return case


@pytest.mark.parametrize("name", FAULTS)
def test_a_planted_fault_is_caught(judge, monkeypatch, name):
    calls, fault, label = FAULTS[name]
    case, true_replay = case_of(calls, name in PICTURE_FAULTS), judge.ours.replay
    assert judge.difference(case, case.calls) is None
    monkeypatch.setattr(judge.ours, "replay", partial(fault, true_replay))
    difference = judge.difference(case, case.calls)
    assert difference and difference.label.startswith(label)


def test_either_error_will_do_for_a_call_with_two_faults(judge, monkeypatch):
    call = "TexImage2D", GL.TEXTURE_2D, 0, GL.RGB, -1, 1, 0, GL.LINES, GL.UNSIGNED_BYTE, None
    case, label = case_of([call], has_picture=False), "glTexImage2D error #0"
    seen = judge.ours.replay(SIZE, [(0, call)], with_state=True)
    for error in GL.all("INVALID_ENUM INVALID_VALUE INVALID_OPERATION"):
        seen[label] = seen[label]._replace(values=error)
        monkeypatch.setattr(judge.ours, "replay", lambda *arguments, **options: seen)
        assert bool(judge.difference(case, case.calls)) == (error == GL.INVALID_OPERATION)


def test_swgl_may_take_or_refuse_what_a_later_version_added(judge, monkeypatch):
    call = "BlendFunc", GL.ONE, GL.SRC_ALPHA_SATURATE  # a destination factor since OpenGL 3.3
    case, true_replay = case_of([call], has_picture=False), judge.ours.replay
    for error in GL.all("NO_ERROR INVALID_ENUM INVALID_VALUE"):

        def replay(size, numbered, with_state, error=error):
            seen = true_replay(size, [], with_state=with_state)
            return seen | {f"glBlendFunc error #{n}": Observation(error) for n, _ in numbered}

        monkeypatch.setattr(judge.ours, "replay", replay)
        assert bool(judge.difference(case, case.calls)) == (error == GL.INVALID_VALUE)


@pytest.mark.parametrize("has_picture", [True, False])
def test_a_case_that_crashes_mesa_does_not_agree(judge, monkeypatch, has_picture):
    for renderer in judge.softpipe, judge.llvmpipe:
        monkeypatch.setattr(renderer, "replay", lambda *arguments, **options: None)
    case = case_of(GOOD_CALL, has_picture)
    assert judge.difference(case, case.calls) == NO_VERDICT


def test_mesa_may_crash_only_in_a_few_cases():
    assert are_too_many(1, cases=2) and are_too_many(2, cases=40) and are_too_many(30, cases=1000)
    assert not are_too_many(1, cases=40)
