"""A plugin for pytest with the fixtures that moderngl's tests use. Its sdist leaves them out."""

import moderngl
import numpy as np
import pytest


def new_context():
    context = moderngl.create_context(standalone=True, backend="egl")
    target = context.simple_framebuffer((100, 100))
    target.use()  # transform feedback needs one too
    yield context
    context.release()


ctx_static = pytest.fixture(new_context, scope="module", name="ctx_static")
ctx_new = pytest.fixture(new_context, name="ctx_new")


@pytest.fixture
def ctx(request):
    """Tests that keep objects for a whole module share its context."""
    is_shared = "ctx_static" in request.fixturenames
    return request.getfixturevalue("ctx_static" if is_shared else "ctx_new")


@pytest.fixture
def color_prog(ctx):
    return ctx.program(
        "#version 330\nin vec2 in_vert; void main() { gl_Position = vec4(in_vert, 0, 1); }",
        "#version 330\nuniform vec4 color; out vec4 result; void main() { result = color; }",
    )


@pytest.fixture
def ndc_quad(ctx):
    return ctx.buffer(np.array([(x, y) for x in (-1, 1) for y in (1, -1)], "f4"))
