"""Installing for real: the sdist, and a wheel made from it alone.

SWGL_TEST_WHEEL names a wheel to try instead. SWGL_TEST_PYTHONS names the interpreters that try it,
in place of this one.
"""

import io
import os
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest
from hosts.builds import ROOT, TOOLS
from PIL import Image

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout"),
]
PYTHONS = os.environ.get("SWGL_TEST_PYTHONS", "").split() or [sys.executable]


def run(*command, cwd):
    environment = {k: v for k, v in TOOLS.items() if not k.startswith(("PYOPENGL", "PYTEST"))}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def dynamic_tags(library):
    from elftools.elf.elffile import ELFFile  # auditwheel brings it

    return ELFFile(io.BytesIO(library)).get_section_by_name(".dynamic").iter_tags()


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "-o", folder, ROOT, cwd=folder)
    return next(folder.glob("swgl-*.tar.gz"))


@pytest.fixture(scope="module")
def wheel(request, tmp_path_factory):
    """A wheel that auditwheel has tagged."""
    if given := os.environ.get("SWGL_TEST_WHEEL"):
        return Path(given).absolute()
    folder, sdist = tmp_path_factory.mktemp("wheel"), request.getfixturevalue("sdist")
    run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", "built", sdist, cwd=folder)
    run(sys.executable, "-m", "auditwheel", "repair", "-w", ".", *folder.glob("*/*"), cwd=folder)
    (repaired,) = folder.glob("swgl-*manylinux*.whl")
    return repaired


@pytest.fixture(scope="module", params=PYTHONS, ids=os.path.basename)
def home(request, wheel, tmp_path_factory):
    """A new environment that has the wheel, and the examples' toolkits."""
    home = tmp_path_factory.mktemp("environment") / "a new one"
    run(request.param, "-m", "venv", home, cwd=home.parent)
    run(home / "bin/pip", "install", "--no-compile", wheel, "glfw", "PySide6-Essentials", cwd=home)
    return home


def test_the_sdist_is_the_whole_checkout(sdist):
    with tarfile.open(sdist) as archive:
        names = {str(Path(*Path(member.name).parts[1:])) for member in archive if member.isfile()}
    committed = run("git", "ls-tree", "-r", "--name-only", "HEAD", cwd=ROOT).splitlines()
    assert names == {*committed, "PKG-INFO"}


def test_the_wheel_is_small_typed_and_bundles_nothing(wheel):
    assert "-abi3-" in wheel.name
    names = zipfile.ZipFile(wheel).namelist()
    assert {"swgl.pth", "swgl/py.typed", "swgl/include/GL/gl.h"} <= set(names)
    assert not [name for name in names if name.endswith((".pyc", ".pyx", ".c"))]
    assert not [name for name in names if name.startswith("swgl.libs/lib")]
    assert wheel.stat().st_size < 5_000_000


def test_its_libraries_look_in_no_folder_of_the_machine_that_built_it(wheel):
    with zipfile.ZipFile(wheel) as archive:
        libraries = [archive.read(name) for name in archive.namelist() if ".so" in name]
    tags = [tag for data in libraries for tag in dynamic_tags(data)]
    paths = [getattr(tag, name, "") for tag in tags for name in ("rpath", "runpath")]
    folders = set(filter(None, ":".join(paths).split(":")))
    assert folders
    assert [folder for folder in folders if not folder.startswith("$ORIGIN")] == []


@pytest.mark.parametrize("example", ["teapot", "shadows", "knot"])
def test_the_wheel_works_far_from_the_checkout(home, example):
    assert str(home) in run(home / "bin/swgl", "info", cwd=home)
    assert run(home / "bin/swgl", "exec", home / "bin/swgl", "info", cwd=home).count("(swgl)") == 6
    script = ROOT / f"examples/{example}.py"
    run(home / "bin/swgl", "run", script, "--timeout", "0", "-o", "scene.png", cwd=home)
    assert len(Image.open(home / "scene.png").getcolors(2**24)) > 500


def test_a_user_s_type_checker_sees_the_types(home):
    (home / "user.py").write_text("import swgl\nreveal_type(swgl.Context(1, 1).width)\n")
    options = ["--strict", "--python-executable", home / "bin/python", "user.py"]
    assert re.search(
        r'is "(builtins\.)?int"', run(sys.executable, "-m", "mypy", *options, cwd=home)
    )
