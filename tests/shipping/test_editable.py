"""`pip install -e .`, tried on a tiny stand-in for the checkout that has the same build backend."""

import os
import shutil
import subprocess
import sys
import zipfile
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COPIED = ["pyproject.toml", "README.md", "LICENSE", "swgl.pth", "swgl/_installation.py"]
MESON_BUILD = """
project('swgl', 'c', version: '9.8.7')
folder = import('python').find_installation(pure: false).get_install_dir() / 'swgl'
shared_library('swgl', 'answer.c', install: true, install_dir: folder)
"""
PROGRAM = """
import ctypes, site, sys
site.addsitedir(sys.argv[1])
from swgl._installation import library_path
print(ctypes.CDLL(library_path()).answer())
"""

pytestmark = pytest.mark.skipif(not find_spec("mesonpy"), reason="needs meson-python")


@pytest.fixture
def checkout(tmp_path):
    folder = tmp_path / "a checkout"
    shutil.copytree(ROOT / "tools/editable", folder / "tools/editable")
    (folder / "swgl").mkdir()
    for name in COPIED:
        shutil.copy(ROOT / name, folder / name)
    (folder / "swgl/__init__.py").touch()
    (folder / "swgl/LICENSE").touch()
    (folder / "meson.build").write_text(MESON_BUILD)
    return folder


@pytest.fixture
def site(checkout, tmp_path):
    """A folder into which the editable wheel has been unpacked."""
    code = f"import build_backend; build_backend.build_editable({str(tmp_path)!r})"
    subprocess.run([sys.executable, "-c", code], cwd=checkout / "tools/editable", check=True)
    zipfile.ZipFile(tmp_path / "swgl-9.8.7-py3-none-any.whl").extractall(tmp_path / "site")
    return tmp_path / "site"


def test_it_has_the_hook_the_command_and_the_build_tools(site):
    assert (site / "swgl.pth").read_text() == (ROOT / "swgl.pth").read_text()
    assert "swgl = swgl.cli:main" in (site / "swgl-9.8.7.dist-info/entry_points.txt").read_text()
    assert "Requires-Dist: ninja" in (site / "swgl-9.8.7.dist-info/METADATA").read_text()


def test_an_import_builds_what_has_changed(checkout, site):
    def imported(source=None):
        if source:
            (checkout / "answer.c").write_text(source)
        # -S leaves out the real swgl, and the build's own processes keep their tools.
        command = [sys.executable, "-S", "-c", PROGRAM, site]
        variables = {k: v for k, v in os.environ.items() if k != "PYOPENGL_PLATFORM"}
        return subprocess.run(command, cwd=site, env=variables, capture_output=True, text=True)

    assert imported("int answer(void) { return 1; }").stdout == "1\n"
    unchanged = imported()
    assert (unchanged.stdout, unchanged.stderr) == ("1\n", "")
    broken = imported("int answer(void) { return misspelt; }")
    assert "ImportError: swgl does not build" in broken.stderr and "misspelt" in broken.stderr
    assert imported("int answer(void) { return 2; }").stdout == "2\n"
