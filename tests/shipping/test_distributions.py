"""Installing for real: a wheel from the checkout's git URL, and the sdist.

SWGL_TEST_PYTHONS names more interpreters, each of which builds its own wheel from the sdist.
"""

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
PYTHONS = os.environ.get("SWGL_TEST_PYTHONS", "").split()


def run(*command, cwd):
    environment = {k: v for k, v in TOOLS.items() if not k.startswith(("PYOPENGL", "PYTEST"))}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sdist(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    run(sys.executable, "-m", "build", "--sdist", "--no-isolation", "-o", folder, ROOT, cwd=folder)
    return next(folder.glob("swgl-*.tar.gz"))


@pytest.fixture(scope="module", params=["git", *PYTHONS])
def installed(request, tmp_path_factory):
    """A wheel, and the new environment that built it and now has it."""
    from_git, home = request.param == "git", tmp_path_factory.mktemp("a new environment")
    source = f"git+{ROOT.as_uri()}" if from_git else request.getfixturevalue("sdist")
    run(sys.executable if from_git else request.param, "-m", "venv", home, cwd=home)
    run(home / "bin/pip", "wheel", "--no-deps", source, cwd=home)
    (wheel,) = home.glob("swgl-*.whl")
    run(home / "bin/pip", "install", "--no-compile", wheel, cwd=home)
    return wheel, home


def test_the_sdist_is_the_whole_checkout(sdist):
    with tarfile.open(sdist) as archive:
        names = {str(Path(*Path(member.name).parts[1:])) for member in archive if member.isfile()}
    committed = run("git", "ls-tree", "-r", "--name-only", "HEAD", cwd=ROOT).splitlines()
    assert names == {*committed, "PKG-INFO"}


def test_the_wheel_is_small_and_typed(installed):
    wheel, _ = installed
    names = zipfile.ZipFile(wheel).namelist()
    assert {"swgl.pth", "swgl/py.typed", "swgl/include/GL/gl.h"} <= set(names)
    assert not [name for name in names if name.endswith((".pyc", ".pyx", ".c"))]
    assert wheel.stat().st_size < 5_000_000


def test_auditwheel_finds_a_manylinux_wheel_with_nothing_to_bundle(installed):
    wheel, home = installed
    report = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel, cwd=home).split())
    assert 'consistent with the following platform tag: "manylinux_' in report, report


def test_the_wheel_works_far_from_the_checkout(installed):
    _, home = installed
    assert str(home) in run(home / "bin/swgl", "info", cwd=home)
    run(home / "bin/swgl", "run", ROOT / "examples/teapot.py", "-o", "scene.png", cwd=home)
    assert len(Image.open(home / "scene.png").getcolors(2**24)) > 500


def test_a_user_s_type_checker_sees_the_types(installed):
    _, home = installed
    (home / "user.py").write_text("import swgl\nreveal_type(swgl.Context(1, 1).width)\n")
    options = ["--strict", "--python-executable", home / "bin/python", "user.py"]
    assert re.search(
        r'is "(builtins\.)?int"', run(sys.executable, "-m", "mypy", *options, cwd=home)
    )
