"""Unmodified libraries draw the same picture under `swgl exec` as on Mesa.

Each line of libraries/trials.txt names a program, its list of packages, who gets an X server, and
settings. With SWGL_TEST_LIBRARIES=1, every trial runs, in environments that have those packages
and no swgl; they take 2 GB in pytest's cache. Otherwise a trial runs if this environment has its
library.
"""

import ast
import os
import re
import subprocess
import sys
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

import pytest
from PIL import Image

import swgl

pytestmark = pytest.mark.slow
FOLDER = Path(__file__).with_name("libraries")
TRIALS = [line.split() for line in (FOLDER / "trials.txt").read_text().splitlines()[1:]]
PART_OF_MESA = re.compile(r"file=\S*(_dri\.so|libgallium|lib(EGL|GLX)_mesa|libglapi|libLLVM)")
# The current versions of these libraries are not what the legacy trials are written for.
ONLY_LEGACY_VERSION = ("pyglet1", "trimesh", "pyqtgraph13")


def python_with(requirements, cache):
    text = requirements.read_text()
    home = cache.mkdir(f"libraries-{sha256(text.encode()).hexdigest()[:8]}")
    if not (home / "ready").exists():
        subprocess.run([sys.executable, "-m", "venv", home], check=True)
        install = [home / "bin/pip", "install", "-q", "--no-compile"]
        subprocess.run([*install, "-r", requirements], check=True)
        for name in re.findall("# without its dependencies: (.*)", text):
            subprocess.run([*install, "--no-deps", name], check=True)
        (home / "ready").touch()
    return home / "bin/python"


def is_installed(program):
    """Whether this environment has all that the program imports."""
    names = set()
    for node in ast.walk(ast.parse(program.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            modules = (
                [node.module] if isinstance(node, ast.ImportFrom) else [n.name for n in node.names]
            )
            names |= {module.partition(".")[0] for module in modules}
    return all((FOLDER / f"{name}.py").exists() or find_spec(name) for name in names)


@pytest.mark.parametrize("trial", TRIALS, ids=lambda trial: trial[0])
def test_a_library_draws_what_it_draws_on_mesa(trial, run, x_display, tmp_path, request):
    name, script, packages, with_display, *settings = trial
    python, program = sys.executable, FOLDER / f"{script}.py"
    if os.environ.get("SWGL_TEST_LIBRARIES"):
        python = python_with(FOLDER / f"{packages}.txt", request.config.cache)
    elif name.startswith(ONLY_LEGACY_VERSION) or not is_installed(program):
        pytest.skip("needs SWGL_TEST_LIBRARIES=1")
    variables = dict(setting.split("=") for setting in settings) | {"SDL_AUDIODRIVER": "dummy"}
    for_mesa = variables | ({"DISPLAY": x_display} if with_display != "none" else {})
    for_swgl = variables | ({"DISPLAY": x_display} if with_display == "both" else {})
    run(python, program, "mesa.png", **for_mesa)
    tracing = {"LD_DEBUG": "files", "LD_DEBUG_OUTPUT": tmp_path / "loaded"}
    run("swgl", "exec", python, program, "swgl.png", **for_swgl, **tracing)

    assert not PART_OF_MESA.search("".join(log.read_text() for log in tmp_path.glob("loaded.*")))
    theirs, ours = (
        Image.open(tmp_path / f"{side}.png").convert("RGB") for side in ("mesa", "swgl")
    )
    pixels = theirs.width * theirs.height
    drawn = pixels - max(theirs.getcolors(pixels))[0]
    assert drawn > 1000
    assert swgl.compare_images(theirs, ours, tolerance=12).real <= 0.02 * drawn
