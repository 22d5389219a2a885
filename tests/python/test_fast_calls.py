"""The compiled stand-ins, held against PyOpenGL's own functions."""

import copy
import ctypes
import json
import pickle
import sys
import threading
from pathlib import Path

import numpy as np
import pytest
from fast_call_trial import Subclass, bind_buffers, use_program
from OpenGL import GL, error

TRIAL = Path(__file__).with_name("fast_call_trial.py")
COMPILED = [name for name, value in vars(GL).items() if type(value).__name__ == "StandIn"]
SAMPLE = [
    "glBegin", "glEnd", "glVertex", "glVertex3f", "glVertex3fv", "glColor", "glColor3ub",
    "glColor4ubv", "glMaterial", "glMaterialfv", "glPopMatrix", "glRotate", "glMultMatrixd",
    "glBitmap", "glBindTexture", "glRasterPos2i", "glUniform1i", "glUniform3fv", "glUniform2iv",
    "glUniformMatrix4fv", "glGetUniformLocation", "glBindVertexArray", "glBufferSubData",
    "glVertexAttribPointer", "glVertexAttribIPointer", "glVertexPointer", "glDrawElements",
    "glDrawRangeElements", "glDrawElementsInstanced",
]  # fmt: skip


def assert_same_as_pyopengl(run, names, **variables):
    variables["PYOPENGL_PLATFORM"] = "swgl"
    ours, theirs = (
        json.loads(run(sys.executable, TRIAL, *names, SWGL_FAST_CALLS=on, **variables).stdout)
        for on in (1, 0)
    )
    for name in names:
        assert ours[name] == theirs[name], name


def python_calls_made_by(function, *arguments):
    calls = []
    sys.setprofile(lambda frame, event, _: event == "call" and calls.append(frame.f_code.co_name))
    try:
        function(*arguments)
    finally:
        sys.setprofile(None)
    return calls


def test_every_stand_in_behaves_as_its_original(run):
    assert set(SAMPLE) <= set(COMPILED)
    assert_same_as_pyopengl(run, COMPILED)


def test_they_do_so_in_every_pyopengl(run, any_pyopengl):
    assert_same_as_pyopengl(run, SAMPLE, PYTHONPATH=any_pyopengl)


@pytest.mark.parametrize("setting", ["ERROR_CHECKING=0", "ERROR_ON_COPY=1"])
def test_they_do_so_under_pyopengl_s_flags(run, setting):
    flag, value = setting.split("=")
    assert_same_as_pyopengl(run, SAMPLE, **{f"PYOPENGL_{flag}": value})


@pytest.mark.parametrize(
    ("prelude", "compiled"),
    [
        ("OpenGL.ERROR_CHECKING = False", True),
        ("os.environ['SWGL_FAST_CALLS'] = '0'", False),
        ("OpenGL.CONTEXT_CHECKING = True", False),
        ("OpenGL.FULL_LOGGING = True", False),
        ("OpenGL.ERROR_LOGGING = True", False),
        ("OpenGL.FORWARD_COMPATIBLE_ONLY = True", False),
    ],
)
def test_what_turns_them_off(python, prelude, compiled):
    code = f"import os, OpenGL; {prelude}; from OpenGL import GL; print(type(GL.glRectf).__name__)"
    assert (python(code, PYOPENGL_PLATFORM="swgl") == "StandIn") == compiled


@pytest.mark.parametrize(
    "call",
    [
        (GL.glColor3f, 1, 0.5, np.float32(0)),
        (GL.glColor, (1, 0.5, 0)),
        (GL.glNormal3fv, np.ones(3)),
        (GL.glMaterialfv, GL.GL_FRONT, GL.GL_DIFFUSE, [1, 1, 1, 1]),
        (GL.glMultMatrixf, np.eye(4)),
        (GL.glRotate, 90, 0, 0, 1),
        (GL.glBindTexture, GL.GL_TEXTURE_2D, np.uint32(1)),
        (GL.glBitmap, 8, 1, 0, 0, 8, 0, b"\xff"),
        (GL.glUniform3f, -1, 1, 2, 3),
        (GL.glUniform3fv, -1, 1, [1, 2, 3]),
        (GL.glUniformMatrix4fv, -1, 1, GL.GL_FALSE, np.eye(4).T),
        (GL.glUniformMatrix2fv, -1, 1, False, ctypes.pointer(ctypes.c_float())),
        (GL.glVertexAttribPointer, 0, 3, GL.GL_FLOAT, False, 0, ctypes.c_void_p(12)),
        (GL.glDrawElements, GL.GL_POINTS, 0, GL.GL_UNSIGNED_INT, None),
        (GL.glBindVertexArray, 0),
        (GL.glUniformMatrix4fv, -1, 1, False, np.eye(4, dtype=int).view(Subclass)),
        (GL.glUniformMatrix4fv, -1, 1, False, np.eye(4).tolist()),
        (GL.glLoadMatrixf, np.eye(4).T),
        (GL.glMaterialfv, GL.GL_FRONT, GL.GL_DIFFUSE, (ctypes.c_float * 4)()),
        (GL.glMaterialfv, GL.GL_FRONT, GL.GL_SHININESS, 50),
        (GL.glVertexPointer, 2, GL.GL_FLOAT, 0, np.zeros((3, 2), np.float32)),
        (GL.glDrawElements, GL.GL_POINTS, 3, GL.GL_UNSIGNED_SHORT, np.zeros(3, np.uint16)),
        (GL.glBufferData, GL.GL_ARRAY_BUFFER, 16, None, GL.GL_STREAM_DRAW),
        (GL.glBufferData, GL.GL_ARRAY_BUFFER, np.zeros(4), GL.GL_STREAM_DRAW),
        (GL.glBufferSubData, GL.GL_ARRAY_BUFFER, 0, np.zeros(4)),
    ],
)
def test_the_plain_case_runs_no_python(context, call):
    use_program("float")
    bind_buffers()
    if call[0] in (GL.glVertexPointer, GL.glDrawElements) and call[-1] is not None:
        GL.glBindBuffer(GL.GL_ARRAY_BUFFER, 0)
        GL.glBindBuffer(GL.GL_ELEMENT_ARRAY_BUFFER, 0)
    assert python_calls_made_by(*call) == []


def test_an_error_between_begin_and_end_waits_for_the_end(context):
    GL.glBegin(mode=GL.GL_POINTS)  # a keyword takes PyOpenGL's path
    GL.glVertex2f(0, 0)
    GL.glPushMatrix()
    with pytest.raises(error.GLError, match="baseOperation = glEnd") as raised:
        GL.glEnd()
    assert raised.value.err == GL.GL_INVALID_OPERATION


def test_a_long_call_lets_other_threads_run(context):
    GL.glNewList(1, GL.GL_COMPILE)
    for _ in range(200):
        GL.glRectf(-1, -1, 1, 1)
    GL.glEndList()
    go, ran = threading.Event(), []
    other = threading.Thread(target=lambda: ran.append(go.wait()))
    other.start()
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so that only a release of the GIL hands it over
    try:
        go.set()
        for _ in range(10_000):
            if not ran:
                GL.glCallList(1)
        assert ran
    finally:
        sys.setswitchinterval(interval)
        other.join()


@pytest.mark.parametrize("name", ["glColor", "glVertex3f", "glBegin", "glRotate"])
def test_a_compiled_call_is_copied_and_pickled_as_a_function_is(name):
    function = getattr(GL, name)
    assert copy.deepcopy([function])[0] is pickle.loads(pickle.dumps(function)) is function
