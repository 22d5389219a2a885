"""Pointing PyOpenGL at swgl, each case in a process of its own."""

import sys
from pathlib import Path

import pytest

import swgl

CHECKOUT = Path(__file__).parents[2]

DRAW_THROUGH_OSMESA = """
import numpy
from OpenGL import GL, GLU, osmesa

pixels = numpy.zeros((1, 2, 4), numpy.uint8)
context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 8, 0, None)
assert osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, 2, 1)
assert osmesa.OSMesaGetCurrentContext().address == context.address
GLU.gluOrtho2D(0, 2, 0, 1)
GL.glEnableClientState(GL.GL_VERTEX_ARRAY)
GL.glVertexPointer(2, GL.GL_FLOAT, 0, [[0, 0], [1, 0], [1, 1], [0, 1]])
GL.glDrawArrays(GL.GL_QUADS, 0, 4)
GL.glFinish()
assert pixels[0, :, 0].tolist() == [255, 0]
loaded = open("/proc/self/maps").read()
assert not any(name in loaded for name in ("libOSMesa", "libGL.", "libGLU.", "libLLVM"))
print(GL.glGetString(GL.GL_VERSION).decode()[:3])
"""


def test_a_bare_import_changes_nothing(python):
    assert python("""
        import os, sys
        before = dict(os.environ), list(sys.meta_path)
        assert "swgl" not in sys.modules
        import swgl
        assert before == (dict(os.environ), sys.meta_path)
        print([name for name in ("OpenGL", "numpy", "ctypes") if name in sys.modules])
    """) == "[]"  # fmt: skip


def test_install_chooses_swgl(python, any_pyopengl):
    code = f"import swgl; swgl.install(); swgl.install(){DRAW_THROUGH_OSMESA}swgl.install()"
    assert python(code, PYTHONPATH=any_pyopengl, PYOPENGL_PLATFORM="egl") == "3.3"


def test_the_variable_chooses_swgl(python, any_pyopengl):
    assert python(DRAW_THROUGH_OSMESA, PYTHONPATH=any_pyopengl, PYOPENGL_PLATFORM="swgl") == "3.3"


def test_a_script_may_set_the_variable_itself(python):
    code = f"import os; os.environ['PYOPENGL_PLATFORM'] = 'swgl'{DRAW_THROUGH_OSMESA}"
    assert python(code) == "3.3"


def test_install_outweighs_a_later_change_of_the_variable(python):
    code = "import os, swgl; swgl.install(); os.environ['PYOPENGL_PLATFORM'] = 'osmesa'"
    assert python(code + DRAW_THROUGH_OSMESA) == "3.3"


def test_install_reaches_child_processes(python):
    child = f"subprocess.run([sys.executable, '-c', {DRAW_THROUGH_OSMESA!r}])"
    assert python(f"import subprocess, sys, swgl; swgl.install(); {child}") == "3.3"


def test_install_too_late_names_the_fix(run):
    done = run(sys.executable, "-c", "import OpenGL.platform, swgl; swgl.install()", status=1)
    assert "call swgl.install() before anything imports OpenGL.GL" in done.stderr


def test_what_swgl_lacks_is_undefined(python, any_pyopengl):
    assert python(
        """
        import swgl
        from OpenGL import GL, error
        from OpenGL.GL.ARB import framebuffer_object, vertex_program

        with swgl.Context(1, 1):
            assert framebuffer_object.glGenFramebuffers(1) and GL.glGenFramebuffers(1)
            for function, arguments in [
                (GL.glDispatchCompute, [1, 1, 1]),
                (GL.glMemoryBarrier, [0]),
                (GL.glResetHistogram, [0]),
                (vertex_program.glGenProgramsARB, [1]),
            ]:
                try:
                    function(*arguments)
                except error.NullFunctionError:
                    print(bool(function), end=" ")
        """,
        PYTHONPATH=any_pyopengl,
        PYOPENGL_PLATFORM="swgl",
    ) == "False False False False"  # fmt: skip


def test_the_checkout_may_shadow_the_installed_package(python):
    code = f"import swgl; swgl.install(){DRAW_THROUGH_OSMESA}print(swgl.__file__)"
    assert python(code, cwd=CHECKOUT).split("\n") == ["3.3", str(CHECKOUT / "swgl/__init__.py")]


def test_a_checkout_that_is_not_built_says_what_to_do(run):
    done = run(sys.executable, "-S", "-m", "swgl", "info", cwd=CHECKOUT, status=1)
    assert done.stderr.endswith("run `pip install .` at the checkout's root\n")
    assert done.stderr.count("\n") == 1


@pytest.mark.parametrize("command", [["swgl"], [sys.executable, "-m", "swgl"]])
def test_info(run, command, tmp_path):
    (tmp_path / "argparse.py").write_text("raise SystemExit('not the standard one')")
    lines = run(*command, "info", SWGL_ISA="baseline", SWGL_THREADS=3).stdout.splitlines()
    assert {key: value.strip() for key, value in (line.split(":", 1) for line in lines[:5])} == {
        "version": swgl.__version__,
        "instruction set": "baseline",
        "threads": "3",
        "library": swgl.library_path(),
        "headers": swgl.get_include(),
    }


@pytest.mark.parametrize("arguments", [[], ["draw"], ["info", "--verbose"], ["exec"]])
def test_a_wrong_command_line_gets_the_usage(run, arguments):
    assert run("swgl", *arguments, status=2).stderr.startswith("usage: swgl")


def test_pyopengl_sees_each_contexts_own_version(python, any_pyopengl):
    code = """
        import swgl
        from OpenGL import GL, extensions

        for options in {}, {"version": "3.3"}, {}:
            with swgl.Context(1, 1, **options):
                print(bool(extensions.hasGLExtension("GL_VERSION_GL_3_0")), end=" ")
    """
    assert python(code, PYTHONPATH=any_pyopengl, PYOPENGL_PLATFORM="swgl") == "False True False"


def test_errors_are_raised_in_every_context(python, any_pyopengl):
    code = """
        import swgl
        from OpenGL import GL, error
        for context in [swgl.Context(1, 1, version="3.3") for _ in range(3)]:
            with context:
                GL.glFrontFace(GL.GL_CW)
                try:
                    GL.glFrontFace(GL.GL_FOG)
                except error.GLError as raised:
                    print(raised.err, end=" ")
    """
    assert python(code, PYTHONPATH=any_pyopengl, PYOPENGL_PLATFORM="swgl") == "1280 1280 1280"
