"""Replays cases on one library, in a process of its own, and returns all that can be observed."""

import ctypes
import gc
import os
import pickle
import random
import signal
import subprocess
import sys
from typing import NamedTuple

import numpy as np
from gl.binding import GL, OSMESA, PROTOTYPES, ROOT, Library
from gl.state import snapshot

from .calls import Array, Noise, Out, Rough
from .scope import STATES

COLOR_TOLERANCE, DEPTH_TOLERANCE = 3, 2e-4
LONGEST_SECONDS = 60
REPLAYS_A_PROCESS = 200
GOES_ON = 75  # an exit status


class Observation(NamedTuple):
    values: np.ndarray
    tolerance: float = 0


class Renderer:
    def __init__(self, path, **variables):
        self.process = subprocess.Popen(
            [sys.executable, "-m", __name__, path],
            cwd=ROOT / "tests",
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"} | variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.process.__exit__(*exception)

    def replay(self, size, calls, nudge=0, with_state=False):
        """Observations by label; None after a crash. Nudges n and -n go in opposite directions.

        They hold what the calls return and then either all state or the window's buffers.
        `calls` are pairs of a number, which goes into the labels, and a call.
        """
        pickle.dump((size, calls, nudge, with_state), self.process.stdin)
        self.process.stdin.flush()
        seen = pickle.load(self.process.stdout)
        return seen and {label: Observation(*parts) for label, parts in seen.items()}


def realized(argument, parameter, nudge):
    if isinstance(argument, Rough):
        return argument + argument.slack * nudge()
    if isinstance(argument, Noise):
        return argument.make()
    if isinstance(argument, Out):
        return np.full(argument.count, 77, argument.dtype)
    if isinstance(argument, list):
        argument = Array(parameter.dtype, argument)
    if isinstance(argument, Array):
        values = [realized(value, parameter, nudge) for value in argument.values]
        return np.array(np.rint(values) if argument.dtype == "i1" else values, argument.dtype)
    return argument


def decoded(memory, fields):
    """A packed type's fields, cut to their high 8 bits."""
    if not fields:
        return memory
    shifts = np.cumsum([0, *fields[:-1]])
    parts = memory.astype("i8")[:, None] >> shifts & (1 << np.array(fields)) - 1
    return parts >> np.maximum(np.array(fields) - 8, 0)


def run_calls(gl, calls, nudge, kept):
    dice, outputs, inside = random.Random(abs(nudge)), [], False
    for number, (command, *arguments) in calls:
        result, *parameters = PROTOTYPES["gl" + command]
        values = [
            realized(argument, parameter, lambda: np.sign(nudge) * dice.choice((-1, -0.4, 0.4, 1)))
            for argument, parameter in zip(arguments, parameters, strict=True)
        ]
        kept.append(values)
        returned = getattr(gl, command)(*values)
        if command == "GetString":
            yield f"glGetString result #{number}", ctypes.string_at(returned), 0
        elif result.dtype is not None:
            yield (
                f"gl{command} result #{number}",
                bool(returned) if result.is_pointer else returned,
                0,
            )
        outputs += [
            (f"gl{command} output #{number}", memory, out)
            for out, memory in zip(arguments, values, strict=True)
            if isinstance(out, Out)
        ]
        inside = command == "Begin" or (inside and command != "End")
        if not inside:
            yield f"gl{command} error #{number}", gl.GetError(), 0
    # A shortened case may leave these open.
    gl.End()
    gl.EndList()
    gl.RenderMode(GL.RENDER)
    for label, memory, out in outputs:
        yield label, decoded(memory, out.fields), out.tolerance


def read_state(gl):
    everything = snapshot(gl)
    for label, values in ((state.label, everything[state.label]) for state in STATES):
        is_address = "POINTER" in label and values[0] > 2**20
        yield label, -1 if is_address else values, 1e-4 * max(map(abs, [1, *values]))


def read_buffers(gl, width, height):
    for state in STATES:
        if any("PIXEL" in group.name for group in state.groups):
            command, *arguments = state.changes[0]
            if command != "PixelZoom":
                getattr(gl, command)(*arguments[:-1], *state.initial)
    gl.BindFramebufferEXT(GL.FRAMEBUFFER, 0)
    gl.ReadBuffer(GL.FRONT)
    for label, format, type, memory, tolerance in (
        ("color", GL.RGBA, GL.UNSIGNED_BYTE, np.zeros((height, width, 4), "u1"), COLOR_TOLERANCE),
        ("depth", GL.DEPTH_COMPONENT, GL.FLOAT, np.zeros((height, width), "f4"), DEPTH_TOLERANCE),
        ("stencil", GL.STENCIL_INDEX, GL.UNSIGNED_INT, np.zeros((height, width), "u4"), 0),
    ):
        gl.ReadPixels(0, 0, width, height, format, type, memory)
        yield label, memory, tolerance


def observe(gl, size, calls, nudge, with_state):
    context = gl.OSMesaCreateContextExt(OSMESA.RGBA, 24, 8, 16, None)
    pixels = np.zeros((*size[::-1], 4), "u1")
    assert gl.OSMesaMakeCurrent(context, pixels, GL.UNSIGNED_BYTE, *size)
    gl.Clear(
        GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT | GL.ACCUM_BUFFER_BIT
    )
    kept = []  # the memory that GL may still point at
    seen = list(run_calls(gl, calls, nudge, kept))
    seen += read_state(gl) if with_state else read_buffers(gl, *size)
    gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    gl.OSMesaDestroyContext(context)
    return {label: (values, tolerance) for label, values, tolerance in seen}


def answer(observations):
    sys.stdout.buffer.write(pickle.dumps(observations))
    sys.stdout.flush()


def serve_some(gl):
    """Returns whether more requests may come. Mesa leaks, so one process serves only so many."""
    for _ in range(REPLAYS_A_PROCESS):
        if not sys.stdin.buffer.peek():
            return False
        signal.alarm(LONGEST_SECONDS)
        answer(observe(gl, *pickle.load(sys.stdin.buffer)))
        signal.alarm(0)
    return True


def serve(path):
    """The replays run in a fork, so that a crash ends only one of them."""
    gl = Library(path)
    gc.freeze()  # or each fork would copy the pages that a collection visits
    status = GOES_ON
    while status == GOES_ON or status < 0:
        if not (child := os.fork()):
            sys.exit(GOES_ON if serve_some(gl) else 0)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        if status < 0:
            answer(None)
    return status


if __name__ == "__main__":
    sys.exit(serve(sys.argv[1]))
