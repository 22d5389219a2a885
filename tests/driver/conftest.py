import pytest
from python.conftest import any_pyopengl, compile_c, python, run  # noqa: F401
from x_server import x_server

from .binding import XClient


@pytest.fixture(autouse=True)
def without_a_display(monkeypatch):
    for name in "DISPLAY", "WAYLAND_DISPLAY":
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(scope="session")
def x_display():
    with x_server() as name:
        yield name


@pytest.fixture
def x(x_display):
    client = XClient(x_display)
    yield client
    errors = client.take_errors()
    client.close()
    assert not errors
