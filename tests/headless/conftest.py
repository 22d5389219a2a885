import ast
import os
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from textwrap import dedent

import numpy as np
import pytest
from PIL import Image

# Each test program starts with one of these, and logs values for the test to read back.
COMMON = """\
import sys, time
from OpenGL.GL import *
def log(*values): print("LOG", repr(values if len(values) > 1 else values[0]), flush=True)
def fill(*rgb): glClearColor(*[level / 255 for level in rgb], 0); glClear(GL_COLOR_BUFFER_BIT)
"""
PRELUDES = {
    None: "",
    "gl": COMMON,
    "glut": COMMON
    + """\
from OpenGL.GLUT import *
def window(mode=GLUT_DOUBLE):
    glutInit(); glutInitDisplayMode(mode); glutInitWindowSize(32, 24)
    return glutCreateWindow("title")
""",
    "pygame": COMMON
    + """\
import pygame
pygame.init()
def window(flags=pygame.DOUBLEBUF): return pygame.display.set_mode((32, 24), pygame.OPENGL | flags)
""",
    "glfw": COMMON
    + """\
import glfw
glfw.init()
def window():
    handle = glfw.create_window(32, 24, "title", None, None)
    glfw.make_context_current(handle)
    return handle
""",
}


@dataclass
class Result:
    status: int
    stdout: str
    stderr: str
    folder: Path

    @property
    def log(self):
        lines = [line[4:] for line in self.stdout.splitlines() if line.startswith("LOG ")]
        return [ast.literal_eval(line) for line in lines]

    @property
    def frames(self):
        return [np.array(Image.open(path)) for path in sorted(self.folder.glob("frame-*.png"))]

    @property
    def colors(self):
        return [tuple(frame[0, 0].tolist()) for frame in self.frames]


def heed_interrupts():
    """Tests that run in a shell's background inherit an ignored SIGINT."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


class Workshop:
    """A folder, with a space in its name, in which to write programs and run them."""

    def __init__(self, folder):
        self.folder = folder
        self.interpreter = sys.executable
        self.environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("DISPLAY", "WAYLAND_DISPLAY", "PYOPENGL", "SDL_"))
        }

    def write(self, source, toolkit=None, name="program.py"):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True, parents=True)
        path.write_text(PRELUDES[toolkit] + dedent(source))
        return path

    def start(self, *arguments, interruptible=False, **variables):
        return subprocess.Popen(
            [self.interpreter, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=heed_interrupts if interruptible else None,
        )

    def python(self, *arguments, **variables):
        with self.start(*arguments, **variables) as process:
            try:
                stdout, stderr = process.communicate(timeout=300)
            finally:
                process.kill()
        return Result(process.returncode, stdout, stderr, self.folder)

    def swgl(self, *arguments, **variables):
        return self.python("-m", "swgl", *arguments, **variables)

    def run(self, toolkit, source, *options, frames=1, input=None, status=0):
        """Run a program, saving each frame, and check its exit status."""
        self.write(source, toolkit)
        if input:
            options += ("--input", self.write(input, name="keys.txt").name)
        result = self.swgl(
            "run", "program.py", "--frames", frames, "-o", "frame-%03d.png", *options
        )
        assert result.status == status, result.stderr
        return result


@pytest.fixture
def shop(tmp_path):
    folder = tmp_path / "my programs"
    folder.mkdir()
    return Workshop(folder)


@pytest.fixture
def beside(shop, display):
    """Return a program's logs on swgl, and with the real toolkit in a real window."""

    def beside(toolkit, source):
        path = shop.write(source, toolkit)
        ours = shop.python(path, PYOPENGL_PLATFORM="swgl")
        theirs = shop.python(path, DISPLAY=display, SDL_AUDIODRIVER="dummy")
        for result in ours, theirs:
            assert (result.status, bool(result.log)) == (0, True), result.stderr
        return ours.log, theirs.log

    return beside


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="session")
def display():
    """The name of an X display of the test's own."""
    if not shutil.which("Xvfb"):
        pytest.skip("needs Xvfb")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1920x1200x24", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield f":{server.stdout.readline().strip()}"
        server.terminate()
