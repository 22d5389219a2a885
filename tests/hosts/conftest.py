import functools
import os
import subprocess
from pathlib import Path

import pytest
from fuzz.scripts import compile_player, write_random_cases
from gl.conftest import in_new_process, window  # noqa: F401

from . import builds
from .scenes import write_scenes


@pytest.fixture(scope="session")
def build():
    """build(name): the installed libraries, or one of builds.VARIANTS."""
    return functools.cache(
        lambda name: builds.installed() if name == "installed" else builds.build(name)
    )


@pytest.fixture(scope="session")
def player(build, tmp_path_factory):
    """player(name): the command that plays scripts on a build."""
    return functools.cache(lambda name: compile_player(build(name), tmp_path_factory.mktemp(name)))


@pytest.fixture(scope="session")
def trial(build, tmp_path_factory):
    """Run trials.c, with three workers, and return what it printed."""

    @functools.cache
    def program(name, interface):
        source, choice = Path(__file__).with_name("trials.c"), f"-DTHROUGH_{interface.upper()}"
        return build(name).compile(tmp_path_factory.mktemp(name) / "trials", source, choice)

    def trial(*arguments, on="installed", through="swgl"):
        command, environment = (
            [*program(on, through), *map(str, arguments)],
            os.environ | {"SWGL_THREADS": "4"},
        )
        done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
        assert done.returncode == 0, f"{arguments}: {done.returncode}\n{done.stderr}"
        return done.stdout

    return trial


@pytest.fixture
def fuzz_briefly():
    """fuzz_briefly(command, runs) tries the same inputs each time, however long each takes."""

    def fuzz_briefly(command, runs):
        options = [f"-runs={runs}", "-seed=1", "-reload=0", "-entropic_scale_per_exec_time=0"]
        environment = os.environ | {"SWGL_THREADS": "1"}
        done = subprocess.run([*command, *options], env=environment, capture_output=True)
        log = done.stderr.decode(errors="replace")
        assert done.returncode == 0, log[-5000:]
        assert f"Done {runs} runs" in log and "\tNEW " in log

    return fuzz_briefly


@pytest.fixture(scope="session")
def scenes(tmp_path_factory):
    return write_scenes(tmp_path_factory.mktemp("scenes"))


@pytest.fixture(scope="session")
def random_cases(tmp_path_factory):
    return write_random_cases(tmp_path_factory.mktemp("cases"), 140)
