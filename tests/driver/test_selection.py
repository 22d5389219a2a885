"""Choosing swgl as the driver, and the libraries' names."""

import ctypes
import ctypes.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import swgl
from swgl import _driver

from .binding import EGL, GLX, commands_of, egl, glx

NAMES = {"GL": 1, "EGL": 1, "GLX": 0, "OpenGL": 0, "GLU": 1, "OSMesa": 8}
FILES = [f"lib{name}.so{end}" for name, number in NAMES.items() for end in ("", f".{number}")]
# As Python's libraries do it. It makes one context, and asks every library about it.
USE_EVERY_NAME = f"""
import ctypes, ctypes.util
egl = ctypes.CDLL(ctypes.util.find_library("EGL"))
egl.eglGetDisplay.restype = egl.eglCreateContext.restype = ctypes.c_void_p
display = ctypes.c_void_p(egl.eglGetDisplay(None))
egl.eglInitialize(display, None, None)
egl.eglBindAPI({EGL.OPENGL_API:d})
context = ctypes.c_void_p(egl.eglCreateContext(display, None, None, None))
egl.eglMakeCurrent(display, None, None, context)
ctypes.CDLL("libGLU.so.1").gluOrtho2D(*map(ctypes.c_double, (0, 4, 0, 4)))
for name in {FILES} + [ctypes.util.find_library(name) for name in {list(NAMES)}]:
    matrix = (ctypes.c_float * 16)()
    ctypes.CDLL(name).glGetFloatv(0x0BA6, matrix)
    assert matrix[0] == 0.5, name
files = {{line for line in open("/proc/self/maps") if "GL" in line or "Mesa" in line}}
assert all("swgl/lib/" in file for file in files), files
"""
PYOPENGL_ON_EGL = """
from OpenGL import EGL, GL, platform
display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
EGL.eglInitialize(display, None, None)
EGL.eglBindAPI(EGL.EGL_OPENGL_API)
context = EGL.eglCreateContext(display, EGL.EGLConfig(), EGL.EGL_NO_CONTEXT, None)
EGL.eglMakeCurrent(display, EGL.EGL_NO_SURFACE, EGL.EGL_NO_SURFACE, context)
GL.glVertexPointer(2, GL.GL_FLOAT, 0, b"12345678")  # PyOpenGL files this under the context
print(GL.glGetString(GL.GL_RENDERER).decode(), __import__("os").environ.get("PYOPENGL_PLATFORM"))
"""
LINKED_PROGRAM = """
    #define EGL_NO_X11
    #include <EGL/egl.h>
    #include <GL/glu.h>
    #include <stdio.h>

    int main(void) {
        EGLDisplay display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
        float matrix[16];
        eglInitialize(display, NULL, NULL);
        eglBindAPI(EGL_OPENGL_API);
        eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, NULL));
        gluOrtho2D(0, 4, 0, 4);
        glGetFloatv(GL_MODELVIEW_MATRIX, matrix);
        printf("%s %g", glGetString(GL_RENDERER), matrix[0]);
    }
"""
needs_system_gl = pytest.mark.skipif(not ctypes.util.find_library("EGL"), reason="needs libegl1")


def starter(way, folder, code):
    """The command that runs the code with swgl as the driver."""
    script = folder / "test_it.py"
    script.write_text(code + "\ndef test_nothing_failed(): pass\n")
    run_it = f"import runpy, swgl; swgl.install(driver=True); runpy.run_path({str(script)!r})"
    child = f"import subprocess, sys, swgl; swgl.install(driver=True); sys.exit(subprocess.call([sys.executable, {str(script)!r}]))"  # noqa: E501
    return {
        "exec": ["swgl", "exec", sys.executable, script],
        "run": ["swgl", "run", script],
        "install": [sys.executable, "-c", run_it],
        "child": [sys.executable, "-c", child],
        "pytest": [sys.executable, "-m", "pytest", "--swgl-driver", script],
    }[way]


@pytest.fixture
def other_python(run, tmp_path):
    """That of an environment without swgl."""
    run(sys.executable, "-m", "venv", "--without-pip", "other")
    return tmp_path / "other/bin/python"


@pytest.fixture
def linked_program(compile_c):
    if not Path("/usr/include/EGL/egl.h").exists():
        pytest.skip("needs libegl-dev")
    return compile_c(LINKED_PROGRAM, "-Wl,-z,now", "-l:libGLU.so.1", "-lEGL", "-l:libGL.so.1")


@pytest.mark.parametrize("way", ["exec", "run", "install", "child", "pytest"])
def test_every_name_leads_to_one_context(run, tmp_path, way):
    run(*starter(way, tmp_path, USE_EVERY_NAME))


def test_the_libraries_export_all_that_is_advertised(x):
    display = egl.GetDisplay(None)
    egl.Initialize(display, None, None)
    egl_names = b" ".join(egl.QueryString(each, EGL.EXTENSIONS) for each in (None, display))
    glx_names = glx.GetClientString(x.display, GLX.EXTENSIONS)
    for name, registry, extensions in [
        ("libEGL.so.1", "egl", egl_names),
        ("libGL.so.1", "glx", glx_names),
    ]:
        listing = subprocess.check_output(["nm", "-D", _driver.folder() / name], text=True)
        assert commands_of(registry, extensions.decode().split()) <= set(listing.split())


def test_the_library_itself_takes_no_name_from_the_system_s():
    library = ctypes.CDLL(swgl.library_path())
    assert not hasattr(library, "eglGetDisplay") and not hasattr(library, "glXCreateContext")


def test_a_linked_program_gets_swgl(run, linked_program):
    assert run("swgl", "exec", linked_program).stdout == "swgl 0.5"


@needs_system_gl
def test_a_program_that_is_linked_to_a_later_command_starts_and_is_told(run, compile_c):
    source = """
        #include <GL/osmesa.h>
        #include <dlfcn.h>
        #include <stdio.h>

        void glDispatchCompute(int, int, int);

        int main(void) {
            char pixel[4];
            void *library = dlopen("libGL.so.1", RTLD_NOW);
            OSMesaMakeCurrent(OSMesaCreateContext(GL_RGBA, 0), pixel, GL_UNSIGNED_BYTE, 1, 1);
            glDispatchCompute(1, 1, 1);
            printf("%x %d", glGetError(), !!dlsym(library, "glDispatchCompute"));
        }
    """
    libraries = "-Wl,-z,now", "-l:libGL.so.1", "-l:libOSMesa.so.8", "-ldl"
    done = run("swgl", "exec", compile_c(source, *libraries))
    assert done.stdout == "502 0" and "glDispatchCompute did nothing" in done.stderr


def test_a_machine_with_no_gl_no_compiler_and_no_home(run, linked_program, other_python, tmp_path):
    """In a mount namespace, with empty files over those."""
    if not shutil.which("unshare") or subprocess.call(["unshare", "-rm", "true"]):
        pytest.skip("needs user namespaces")
    patterns = "libGL*", "libEGL*", "libOpenGL*", "libOSMesa*", "libX11*", "libxcb.*"
    hidden = {f.resolve() for pattern in patterns for f in Path("/usr/lib").glob(f"*/{pattern}")}
    tools = (shutil.which(name, path="/usr/bin:/sbin") for name in ("cc", "gcc", "ld", "ldconfig"))
    hidden |= {Path(tool).resolve() for tool in tools if tool}
    script = f"""
        for file in {" ".join(map(str, hidden))}; do mount --bind /dev/null $file; done
        ! {linked_program} 2>/dev/null || exit 1
        {other_python} -c 'import ctypes.util; assert not ctypes.util.find_library("EGL")'
        swgl exec {other_python} -c "$1"
        {sys.executable} -c "import swgl; swgl.install(driver=True); $2" "$1"
        swgl exec {linked_program}
    """
    command = ["unshare", "-rm", "sh", "-ec", script, "sh", USE_EVERY_NAME]
    command.append("import sys; exec(sys.argv[1])")
    nowhere = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "TMPDIR"], "/nonexistent")
    assert run(*command, **nowhere).stdout == "swgl 0.5"


@pytest.mark.parametrize("way", ["exec", "run", "install"])
def test_the_user_s_platform_stays_and_works(run, tmp_path, way):
    done = run(*starter(way, tmp_path, PYOPENGL_ON_EGL), PYOPENGL_PLATFORM="egl")
    assert done.stdout == "swgl egl\n"


def test_any_pyopengl_sees_egl_in_a_python_without_swgl(run, other_python, any_pyopengl):
    path = f"{any_pyopengl}:{Path(np.__file__).parents[1]}"
    done = run("swgl", "exec", other_python, "-c", PYOPENGL_ON_EGL, PYTHONPATH=path)
    assert done.stdout == "swgl None\n"


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "eglfs offscreen 1 osmesa"),
        ({"QT_QPA_PLATFORM": "vnc", "MUJOCO_GL": "egl"}, "vnc offscreen 1 egl"),
        ({"DISPLAY": ":9"}, "osmesa"),
        ({"DISPLAY": ":9", "WAYLAND_DISPLAY": "w"}, "xcb x11 osmesa"),
    ],
)
def test_toolkits_get_what_they_lack(run, given, expected):
    script = "echo $QT_QPA_PLATFORM $SDL_VIDEODRIVER $PYGLET_HEADLESS $MUJOCO_GL"
    assert run("swgl", "exec", "sh", "-c", script, **given).stdout.strip() == expected


def test_moderngl_gets_egl_without_a_display(run, other_python, tmp_path):
    (tmp_path / "glcontext.py").write_text(
        "default_backend = lambda: 'x11'.format\nget_backend_by_name = lambda name: name.format"
    )
    code = "import glcontext; print(glcontext.default_backend()(mode='standalone'))"
    command = "swgl", "exec", other_python, "-c", code
    assert (run(*command).stdout, run(*command, DISPLAY=":9").stdout) == ("egl\n", "x11\n")


@pytest.mark.parametrize("is_driver", [False, True])
def test_moderngl_detects_one_context_after_another(python, is_driver):
    pytest.importorskip("moderngl")
    assert python(f"""
        import pytest, swgl
        swgl.install(driver={is_driver})
        import moderngl
        found = []
        for red in 0.2, 0.4, 1:
            with swgl.Context(1, 1, version="3.3") as context:
                found.append(moderngl.create_context())
                with found[-1]:
                    found[-1].clear(red)
                print(context.read()[0, 0, 0], end=" ")
        with pytest.raises(RuntimeError, match="make this context current"), found[-1]:
            pass
    """) == "51 102 255"  # fmt: skip


def test_moderngl_detects_a_context_of_egl_again(run, other_python):
    site = Path(pytest.importorskip("moderngl").__file__).parents[1]
    code = """if True:
        import moderngl
        owner = moderngl.create_context(standalone=True)
        owner.line_width = 3
        print(moderngl.create_context().line_width)
    """
    assert run("swgl", "exec", other_python, "-c", code, PYTHONPATH=site).stdout == "3.0\n"


@needs_system_gl
def test_install_says_so_if_it_comes_too_late(python):
    shown = python("""
        import ctypes, os, swgl
        ctypes.CDLL("libEGL.so.1")
        before = dict(os.environ)
        try:
            swgl.install(driver=True)
        except RuntimeError as error:
            print(error, before == dict(os.environ))
    """)
    assert "libEGL.so.1 is already loaded" in shown and shown.endswith("`swgl exec` True")


@needs_system_gl
@pytest.mark.parametrize(
    ("start", "ours"),
    [
        ("", set()),
        ("swgl exec", {f"lib{name}.so.{number}" for name, number in NAMES.items()}),
        ("swgl exec --only osmesa", {"libOSMesa.so.8"}),
        ("swgl exec swgl exec --only osmesa", {"libOSMesa.so.8"}),
    ],
)
def test_info_says_whose_each_library_is(run, start, ours):
    lines = run(*start.split(), "swgl", "info").stdout.splitlines()
    assert {line.split(":")[0] for line in lines if line.endswith("(swgl)")} == ours


def test_a_folder_that_the_search_path_cannot_spell(tmp_path, monkeypatch):
    odd = tmp_path / "a:b"
    odd.symlink_to(_driver.folder())
    monkeypatch.setattr(_driver, "folder", lambda: odd)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    code = "import ctypes; ctypes.CDLL('libGL.so.1').swglGetProcAddress"
    subprocess.run([sys.executable, "-c", code], env=os.environ | _driver.variables(), check=True)
