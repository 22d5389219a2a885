"""Each toolkit's window is swgl's, however swgl was chosen."""

import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

import swgl

WINDOWS = """
    import sys
    import glfw, pygame
    from OpenGL import GL, GLUT

    def check():
        GL.glClearColor(0, 1, 0, 1); GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        pixel = bytes(GL.glReadPixels(0, 0, 1, 1, GL.GL_RGB, GL.GL_UNSIGNED_BYTE))
        print("\\nLOG", (GL.glGetString(GL.GL_VENDOR), pixel))

    def test_windows():
        GLUT.glutInit(); GLUT.glutCreateWindow(b"w"); check()
        pygame.display.init(); pygame.display.set_mode((8, 8), pygame.OPENGL | pygame.DOUBLEBUF)
        check(); pygame.display.flip(); pygame.quit()
        glfw.init(); glfw.make_context_current(glfw.create_window(8, 8, "w", None, None))
        check(); glfw.terminate()

    if __name__ == "__main__":
        test_windows()
"""
OSMESA = """
    import os
    os.environ["PYOPENGL_PLATFORM"] = "osmesa"
    import multiprocessing
    from OpenGL import GL, osmesa

    def check():
        pixel = (GL.GLubyte * 4)()
        context = osmesa.OSMesaCreateContext(osmesa.OSMESA_RGBA, None)
        osmesa.OSMesaMakeCurrent(context, pixel, GL.GL_UNSIGNED_BYTE, 1, 1)
        print("LOG", GL.glGetString(GL.GL_VENDOR), flush=True)

    if __name__ == "__main__":
        check()
        multiprocessing.get_context("spawn").Process(target=check).start()
"""
GREEN = [(b"swgl", b"\0\xff\0")] * 3
RUN = "import runpy; runpy.run_path('program.py', run_name='__main__')"
CHILD = "import subprocess, sys; subprocess.run([sys.executable, 'program.py'])"
# Python's arguments, and variables.
WAYS = {
    "variable": (["program.py"], {"PYOPENGL_PLATFORM": "swgl"}),
    "install": (["-c", f"import swgl; swgl.install(); {RUN}"], {}),
    "install after the toolkits": (["-c", f"import glfw, pygame, swgl; swgl.install(); {RUN}"], {}),
    "os.environ": (["-c", f"import os; os.environ['PYOPENGL_PLATFORM'] = 'swgl'; {RUN}"], {}),
    "child": (["-c", f"import swgl; swgl.install(); {CHILD}"], {}),
    "pytest": (["-m", "pytest", "--swgl", "-s", "program.py"], {}),
    "run": (["-m", "swgl", "run", "program.py"], {}),
    "exec": (["-m", "swgl", "exec", sys.executable, "program.py"], {}),
}


@pytest.mark.parametrize("way", WAYS)
def test_every_toolkit_draws_with_swgl(shop, way):
    shop.write(WINDOWS)
    arguments, variables = WAYS[way]
    result = shop.python(*arguments, **variables)
    assert result.log == GREEN, result.stdout + result.stderr


def test_with_a_screen_pygame_keeps_its_own_window_and_shows_swgls_frames(shop, display):
    source = """
        window(); fill(1, 2, 3); pygame.display.flip()
        log(pygame.display.get_driver(), glGetString(GL_VENDOR))
        from PIL import ImageGrab
        log(ImageGrab.grab().getpixel((960, 600)))  # SDL puts its window in the middle
    """
    result = shop.python(shop.write(source, "pygame"), DISPLAY=display, PYOPENGL_PLATFORM="swgl")
    assert result.log == [("x11", b"swgl"), (1, 2, 3)], result.stderr


@pytest.mark.parametrize("way", ["variable", "child", "run", "exec"])
def test_a_script_that_names_osmesa_gets_swgl_and_so_do_its_children(shop, way):
    shop.write(OSMESA)
    arguments, variables = WAYS[way]
    result = shop.python(*arguments, **variables)
    assert result.log == [b"swgl", b"swgl"], result.stderr


@pytest.mark.parametrize("way", ["child", "run", "exec"])
def test_an_installation_whose_pth_file_python_does_not_read(shop, tmp_path, way):
    """As after `pip install --target`: a bare environment, with the packages on PYTHONPATH."""
    target = tmp_path / "target"
    shutil.copytree(Path(swgl.__file__).parent, target / "swgl")
    for built in Path(swgl.library_path()).parent.glob("*.so"):
        shutil.copy(built, target / "swgl")
    assert shop.python("-m", "venv", "--without-pip", tmp_path / "bare").status == 0
    shop.interpreter = str(tmp_path / "bare/bin/python")
    shop.write(WINDOWS)
    arguments = [shop.interpreter if word == sys.executable else word for word in WAYS[way][0]]
    result = shop.python(*arguments, PYTHONPATH=f"{target}:{Path(np.__file__).parents[1]}")
    assert result.log == GREEN, result.stderr


def test_moderngl_finds_a_windows_context(shop):
    pytest.importorskip("moderngl")
    source = """
        import moderngl
        window()
        moderngl.create_context().clear(1, 0, 1)
        pygame.display.flip()
    """
    assert shop.run("pygame", source).colors == [(255, 0, 255)]
