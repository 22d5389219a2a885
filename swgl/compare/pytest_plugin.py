"""swgl's fixtures for pytest.

pytest loads this in every project where swgl is installed, so until a setting or a fixture asks
for more it imports nothing but pytest.
"""

from __future__ import annotations

import os
import shlex
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

import swgl

if TYPE_CHECKING:
    from swgl.compare.snapshot import Snapshot

_FAILURES = "--swgl-failures"
_INSTALL_HELP = "point PyOpenGL at swgl before conftest.py and the test modules are imported"
_DRIVER_HELP = "as --swgl, and also make swgl the libGL and libEGL that other libraries load"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("swgl", _INSTALL_HELP, type="bool", default=False)
    parser.addini("swgl_driver", _DRIVER_HELP, type="bool", default=False)
    group = parser.getgroup("swgl")
    group.addoption("--swgl", action="store_true", help=_INSTALL_HELP)
    group.addoption("--swgl-driver", action="store_true", help=_DRIVER_HELP)
    group.addoption("--swgl-update", action="store_true", help="record snapshots as baselines")
    group.addoption(
        _FAILURES,
        metavar="DIR",
        help="where failed snapshots leave images and a report (default: ROOTDIR/swgl-failures)",
    )


def _with_folder_attached(words: Sequence[str], start: Path) -> list[str]:
    """Spell `--swgl-failures DIR` as one word, if DIR is a folder outside `start`."""
    result: list[str] = []
    for word in words:
        folder = Path(os.path.abspath(start / word))
        if (
            result[-1:] == [_FAILURES]
            and os.path.isdir(folder)
            and not folder.is_relative_to(start)
        ):
            result[-1] += f"={word}"
        else:
            result.append(word)
    return result


def _start_again_if_misread(config: pytest.Config) -> None:
    """pytest looks for its configuration before it knows a plugin's options.

    So it takes the folder for a test path, and misses the project's own configuration.
    """
    given = config.invocation_params
    words, added = list(given.args), os.environ.get("PYTEST_ADDOPTS", "")
    mended, mended_added = (
        _with_folder_attached(w, given.dir) for w in (words, shlex.split(added))
    )
    if (mended, mended_added) != (words, shlex.split(added)):
        os.environ["PYTEST_ADDOPTS"] = shlex.join(mended_added)
        raise SystemExit(pytest.main(mended, given.plugins))


@pytest.hookimpl(hookwrapper=True, tryfirst=True)  # before pytest captures the output
def pytest_load_initial_conftests(early_config: pytest.Config) -> Iterator[None]:
    _start_again_if_misread(early_config)
    options = early_config.known_args_namespace
    driver = options.swgl_driver or early_config.getini("swgl_driver")
    if driver or options.swgl or early_config.getini("swgl"):
        try:
            swgl.install(driver=driver)
        except RuntimeError as error:  # another plugin imported PyOpenGL, or loaded a libGL
            raise pytest.UsageError(str(error)) from None
    yield


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "swgl(width, height, **options): swgl.Context's arguments for swgl_context"
    )


@pytest.fixture
def swgl_context(request: pytest.FixtureRequest) -> Iterator[swgl.Context]:
    """A fresh current context: 256x256, or as @pytest.mark.swgl(width, height, ...) says."""
    try:
        swgl.install()
    except RuntimeError:
        raise pytest.fail.Exception(
            "PyOpenGL was imported before swgl was installed: "
            "set `swgl = true` in pytest's configuration, or pass --swgl",
            pytrace=False,
        ) from None
    marker = request.node.get_closest_marker("swgl") or pytest.mark.swgl.mark
    context = _new_context(*marker.args, **marker.kwargs)
    with context:
        yield context
        from swgl._pyopengl import close_open_primitive

        close_open_primitive()
    context.close()


def _new_context(width: int = 256, height: int = 256, **options: Any) -> swgl.Context:
    return swgl.Context(width, height, **options)


@pytest.fixture
def swgl_snapshot(request: pytest.FixtureRequest) -> Snapshot:
    """Call it to hold a frame against its baseline, or its script() to hold a whole script."""
    from swgl.compare.snapshot import Snapshot

    return Snapshot(request.node)
