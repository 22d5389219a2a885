"""swgl's fixtures for pytest.

pytest loads this in every project where swgl is installed, so until a setting or a fixture asks
for more it imports nothing but pytest.
"""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import pytest

import swgl

if TYPE_CHECKING:
    from swgl.compare.snapshot import Snapshot

_INSTALL_HELP = "point PyOpenGL at swgl before conftest.py and the test modules are imported"


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("swgl", _INSTALL_HELP, type="bool", default=False)
    group = parser.getgroup("swgl")
    group.addoption("--swgl", action="store_true", help=_INSTALL_HELP)
    group.addoption("--swgl-update", action="store_true", help="record snapshots as baselines")
    group.addoption(
        "--swgl-failures",
        metavar="DIR",
        help="where failed snapshots leave images and a report (default: ROOTDIR/swgl-failures)",
    )


def pytest_load_initial_conftests(early_config: pytest.Config) -> None:
    if early_config.known_args_namespace.swgl or early_config.getini("swgl"):
        try:
            swgl.install()
        except RuntimeError as error:  # another plugin imported PyOpenGL
            raise pytest.UsageError(str(error)) from None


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
    context.close()
    # After a test that failed between glBegin and glEnd, PyOpenGL would check no more errors.
    if checker := getattr(sys.modules.get("OpenGL.raw.GL._errors"), "_error_checker", None):
        checker.onEnd()


def _new_context(width: int = 256, height: int = 256, **options: Any) -> swgl.Context:
    return swgl.Context(width, height, **options)


@pytest.fixture
def swgl_snapshot(request: pytest.FixtureRequest) -> Snapshot:
    """Call it to hold a frame against its baseline, or its script() to hold a whole script."""
    from swgl.compare.snapshot import Snapshot

    return Snapshot(request.node)
