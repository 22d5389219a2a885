"""piglit, the Mesa project's test suite, run unmodified on the library.

piglit/tests.txt is a sample of what Mesa passes when it admits only to OpenGL 1.5 and swgl's
extensions, and further_tests.txt has the others that apply (docs/conformance.md).
A test that piglit skips fails here.
"""

import os
import re
import shlex
import subprocess
from pathlib import Path

import pytest
from gl.binding import EXTENSIONS, gl

HERE = Path(__file__).with_name("piglit")
LINES = [line for path in sorted(HERE.glob("*tests.txt")) for line in path.read_text().splitlines()]
PIGLIT = next(Path("/usr/lib").glob("*/piglit"), None)


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    if PIGLIT is None:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("needs piglit: apt-get install --no-install-recommends piglit")
    shim = tmp_path_factory.mktemp("piglit") / "waffle.so"
    source = HERE / "waffle_on_osmesa.c"
    subprocess.run(["cc", "-shared", "-fPIC", source, "-o", shim, "-ldl"], check=True)
    return {
        **os.environ,
        "LD_PRELOAD": f"{os.environ.get('LD_PRELOAD', '')} {shim}",
        "OSMESA_LIBRARY": gl.path,
        "ONLY_EXTENSIONS": " ".join(EXTENSIONS),
        "MESA_GL_VERSION_OVERRIDE": "1.5",
        "PIGLIT_PLATFORM": "surfaceless_egl",
        "PIGLIT_NO_WINDOW": "1",
        "PIGLIT_SOURCE_DIR": str(PIGLIT),
    }


@pytest.mark.slow
@pytest.mark.parametrize("line", LINES)
def test_piglit(line, environment, tmp_path):
    name, *arguments = shlex.split(line)
    if not (program := PIGLIT / "bin" / name).exists():
        pytest.skip("this version of piglit has no such test")
    done = subprocess.run(
        [program, *arguments, "-auto"], env=environment, cwd=tmp_path,
        capture_output=True, text=True, errors="replace", timeout=120,
    )  # fmt: skip
    results = re.findall(r'PIGLIT: {"result": "(\w+)"', done.stdout)
    assert done.returncode >= 0 and results[-1:] == ["pass"], (done.stdout + done.stderr)[-3000:]
