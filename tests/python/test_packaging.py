"""Installing for real. One build serves all: a wheel, made from the checkout's git URL."""

import sys
import zipfile
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).parents[2]
SCENE = ROOT / "examples/teapot.py"


@pytest.mark.slow
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_wheel_from_the_git_url_works_far_from_the_checkout(run, tmp_path):
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", f"git+{ROOT.as_uri()}")
    (wheel,) = tmp_path.glob("swgl-*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"swgl.pth", "swgl/py.typed", "swgl/include/GL/gl.h"} <= set(names)
    assert not [name for name in names if name.endswith((".pyc", ".pyx", ".c"))]
    assert wheel.stat().st_size < 5_000_000

    home = tmp_path / "a new environment"
    run(sys.executable, "-m", "venv", home)
    run(home / "bin/python", "-m", "pip", "install", "--no-compile", wheel)
    assert str(home) in run(home / "bin/swgl", "info").stdout
    run(home / "bin/swgl", "run", SCENE, "-o", "scene.png")
    assert len(Image.open(tmp_path / "scene.png").getcolors(2**24)) > 500
    for library in home.rglob("libswgl*.so"):
        needed = {
            line.split()[0].split(".so")[0] for line in run("ldd", library).stdout.splitlines()
        }
        assert {name for name in needed if name.startswith("lib")} <= {"libc", "libm", "libswgl"}
