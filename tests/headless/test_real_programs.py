"""PyOpenGL's demos and the examples: the picture of a real window, and the same bytes each run."""

import ctypes.util
import hashlib
import importlib.util
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageFilter

HERE = Path(__file__).parent
DEMOS = (HERE / "demos.txt").read_text().splitlines()
EXAMPLES = ["teapot.py", "maze.py", "ripples.py"]
TOLERANCE, MOST_DIFFERENT = 12, 0.02

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("name", DEMOS + EXAMPLES)]


@pytest.fixture(scope="module")
def programs(tmp_path_factory, examples):
    """A copy, as some of the demos write files."""
    demos = importlib.util.find_spec("OpenGL_Demo")
    if not demos:
        pytest.skip("needs PyOpenGL-Demo")
    folder = tmp_path_factory.mktemp("programs")
    for source in (Path(demos.origin).parent, examples):
        shutil.copytree(source, folder, dirs_exist_ok=True)
    return folder


@pytest.fixture
def script(programs, name, shop):
    shop.folder = (programs / name).parent
    return programs / name


def strays(picture, other):
    """Pixels outside the range of the other picture's 3x3 neighbourhood."""
    low = np.asarray(other.filter(ImageFilter.MinFilter(3)), int) - TOLERANCE
    high = np.asarray(other.filter(ImageFilter.MaxFilter(3)), int) + TOLERANCE
    pixels = np.asarray(picture, int)
    return ((pixels < low) | (pixels > high)).any(axis=2)


@pytest.mark.skipif(not ctypes.util.find_library("glut"), reason="needs freeglut")
def test_the_first_frame_is_what_a_real_window_shows(shop, script, display, tmp_path):
    paths = tmp_path / "swgl.png", tmp_path / "window.png"
    window = {"DISPLAY": display, "SDL_AUDIODRIVER": "dummy"}
    for result in (
        shop.swgl("run", script.name, "-o", paths[0]),
        shop.python(HERE / "on_screen.py", script.name, paths[1], **window),
    ):
        assert result.status == 0, result.stderr
    ours, theirs = (Image.open(path).convert("RGB") for path in paths)
    assert ours.size == theirs.size
    area = theirs.width * theirs.height
    drawn = area - max(theirs.getcolors(area))[0]
    assert (strays(ours, theirs) | strays(theirs, ours)).sum() <= MOST_DIFFERENT * max(drawn, 1)


def test_sixty_frames_repeat_exactly(shop, script, tmp_path):
    keys = script.with_suffix(".input")
    options = ["--frames", 60, "-o", tmp_path / "%02d.ppm", *["--input", keys] * keys.exists()]
    runs = []
    for _ in range(2):
        result = shop.swgl("run", script.name, *options)
        assert result.status == 0, result.stderr
        frames = sorted(tmp_path.glob("*.ppm"))
        runs.append([hashlib.sha256(path.read_bytes()).digest() for path in frames])
        for path in frames:
            path.unlink()
    assert runs[0] == runs[1] != []
