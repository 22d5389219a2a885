"""PyOpenGL's demos and the examples: the picture of a real window, and the same bytes each run."""

import ctypes.util
import hashlib
import importlib.util
import shutil
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageFilter

HERE = Path(__file__).parent
DEMOS = (HERE / "demos.txt").read_text().splitlines()
EXAMPLES = ["teapot.py", "maze.py", "ripples.py", "shadows.py"]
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


def sixty_frames(shop, script, folder):
    """Return the first frame, and a hash of each."""
    folder.mkdir()
    keys = script.with_suffix(".input")
    options = ["--frames", 60, "-o", folder / "%02d.ppm", *["--input", keys] * keys.exists()]
    result = shop.swgl("run", script.name, *options)
    assert result.status == 0, result.stderr
    frames = sorted(folder.iterdir())
    first = Image.open(frames[0]).convert("RGB")
    hashes = [hashlib.sha256(path.read_bytes()).digest() for path in frames]
    shutil.rmtree(folder)
    return first, hashes


def in_a_real_window(shop, script, display, path):
    window = {"DISPLAY": display, "SDL_AUDIODRIVER": "dummy"}
    result = shop.python(HERE / "on_screen.py", script.name, path, **window)
    assert result.status == 0, result.stderr
    return Image.open(path).convert("RGB")


@pytest.mark.skipif(not ctypes.util.find_library("glut"), reason="needs freeglut")
def test_a_program_starts_as_in_a_window_and_repeats_exactly(shop, script, display, tmp_path):
    with ThreadPoolExecutor() as pool:
        window = pool.submit(in_a_real_window, shop, script, display, tmp_path / "window.png")
        runs = pool.map(partial(sixty_frames, shop, script), [tmp_path / "a", tmp_path / "b"])
        (ours, hashes), (_, hashes_again) = runs
    assert hashes == hashes_again
    theirs = window.result()
    assert ours.size == theirs.size
    area = theirs.width * theirs.height
    drawn = area - max(theirs.getcolors(area))[0]
    assert (strays(ours, theirs) | strays(theirs, ours)).sum() <= MOST_DIFFERENT * max(drawn, 1)
