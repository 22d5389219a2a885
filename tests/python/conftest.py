import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import swgl

# What `pip install` needs for each PyOpenGL that swgl supports, besides the installed one.
PYOPENGLS = {
    "installed": [],
    "3.1.10": ["PyOpenGL==3.1.10"],
    "3.1.10-accelerate": ["PyOpenGL==3.1.10", "PyOpenGL-accelerate==3.1.10"],
    "3.1.0": ["PyOpenGL==3.1.0"],
}


@pytest.fixture
def run(tmp_path):
    """Run a command as a user would: in an empty folder, with swgl installed but not chosen."""

    def run(*command, status=0, cwd=tmp_path, **variables):
        environment = {
            k: v for k, v in os.environ.items() if not k.startswith(("PYOPENGL", "PYTEST"))
        }
        environment["PATH"] = f"{Path(sys.executable).parent}:{environment['PATH']}"
        environment["XDG_CACHE_HOME"] = str(tmp_path / "cache")
        done = subprocess.run(
            list(map(str, command)),
            cwd=cwd,
            env=environment | {name: str(value) for name, value in variables.items()},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=900,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    return run


@pytest.fixture
def python(run):
    """Run code in a new interpreter, and return what it printed."""

    def python(code, **options):
        return run(sys.executable, "-c", textwrap.dedent(code), **options).stdout.strip()

    return python


@pytest.fixture(params=PYOPENGLS)
def any_pyopengl(request, fetched):
    """A PYTHONPATH that selects each PyOpenGL in turn."""
    return fetched(*PYOPENGLS[request.param])


@pytest.fixture
def compile_c(run, tmp_path):
    """Build a C program against swgl's headers, and return its path."""

    def compile_c(source, *libraries):
        (tmp_path / "program.c").write_text(textwrap.dedent(source))
        flags = ["-std=c99", "-Wall", "-Werror", f"-I{swgl.get_include()}"]
        run("cc", *flags, "program.c", "-o", "program", *libraries)
        return tmp_path / "program"

    return compile_c
