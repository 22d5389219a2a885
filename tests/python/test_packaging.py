"""Installing for real. One build serves all: a wheel, made from the sdist alone."""

import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).parents[2]
SCENE = ROOT / "examples/teapot.py"


@pytest.mark.slow
@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
@pytest.mark.skipif(
    not (find_spec("build") and find_spec("auditwheel")), reason="needs build and auditwheel"
)
def test_a_wheel_from_the_sdist_works_far_from_the_checkout(run, tmp_path):
    run(sys.executable, "-m", "build", "--outdir", "built", ROOT)
    run(sys.executable, "-m", "auditwheel", "repair", "-w", ".", *tmp_path.glob("built/*.whl"))
    (wheel,) = tmp_path.glob("swgl-*manylinux*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert {"swgl.pth", "swgl/py.typed", "swgl/include/GL/gl.h"} <= set(names)
    assert not [name for name in names if name.startswith("swgl.libs/lib")]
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
