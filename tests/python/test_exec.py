"""`swgl exec`, and the largest client of OSMesa: MuJoCo."""

import signal
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np
import pytest

import swgl

LINKED_PROGRAM = """
    #include <GL/osmesa.h>
    #include <stdio.h>

    int main(void) {
        unsigned char pixel[4];
        OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_BGRA, NULL), pixel, GL_UNSIGNED_BYTE, 1, 1);
        glClearColor(1, 0, 0, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glFinish();
        printf("%.3s %d %d", glGetString(GL_VERSION), pixel[0], pixel[2]);
    }
"""
ASK_VERSION = """
import numpy
from OpenGL import GL, osmesa, platform
pixel = numpy.zeros(4, numpy.uint8)
context = osmesa.OSMesaCreateContext(GL.GL_RGBA, None)
osmesa.OSMesaMakeCurrent(context, pixel, GL.GL_UNSIGNED_BYTE, 1, 1)
print(GL.glGetString(GL.GL_VERSION).decode()[:3], type(platform.PLATFORM).__module__)
"""
MUJOCO_CLIENTS = Path(__file__).with_name("mujoco_clients.py")


def test_a_c_program_linked_to_mesa_gets_swgl(run, compile_c):
    if "/" not in run("cc", "-print-file-name=libOSMesa.so.8").stdout:
        pytest.skip("needs libosmesa6")
    program = compile_c(LINKED_PROGRAM, "-l:libOSMesa.so.8")
    assert not run(program).stdout.startswith("3.3")
    assert run("swgl", "exec", program).stdout == "3.3 0 255"


def test_osmesa_alone_is_the_library_itself(run):
    code = """if True:
        import ctypes, swgl
        names = "libOSMesa.so", "libOSMesa.so.8", swgl.library_path()
        print(len({ctypes.CDLL(name)._handle for name in names}))
    """
    assert run("swgl", "exec", "--only", "osmesa", sys.executable, "-c", code).stdout == "1\n"


def test_python_gets_swgl_s_platform(run):
    done = run("swgl", "exec", "--", sys.executable, "-c", ASK_VERSION, PYOPENGL_PLATFORM="egl")
    assert done.stdout == "3.3 swgl._platform\n"


def test_a_python_without_swgl_gets_it_as_osmesa(run, any_pyopengl):
    path = f"{any_pyopengl}:{Path(np.__file__).parents[1]}"
    done = run("swgl", "exec", sys.executable, "-S", "-c", ASK_VERSION, PYTHONPATH=path)
    assert done.stdout == "3.3 OpenGL.platform.osmesa\n"


def test_the_command_keeps_its_arguments_path_and_status(run):
    script = 'echo "$@" "${LD_LIBRARY_PATH#*:}"; exit 7'
    command = ["swgl", "exec", "sh", "-c", script, "sh", "--help", "--", "a b"]
    assert run(*command, status=7, LD_LIBRARY_PATH="/mine").stdout == "--help -- a b /mine\n"


def test_signals_are_as_in_a_shell(run):
    run("swgl", "exec", "sh", "-c", "kill -PIPE $$", status=-signal.SIGPIPE)


@pytest.mark.parametrize("cache", ["/dev/null/cache", "a:b"])
def test_an_unusable_cache_is_no_obstacle(run, cache, tmp_path):
    script = 'readlink "${LD_LIBRARY_PATH%%:*}/libOSMesa.so.8"'
    command = ["swgl", "exec", "--only", "osmesa", "sh", "-c", script]
    for _ in range(2):
        done = run(*command, XDG_CACHE_HOME=cache, TMPDIR=tmp_path)
        assert done.stdout.strip() == swgl.library_path()
    assert len(list(tmp_path.iterdir())) == 1


def test_a_command_that_cannot_run_is_one_line(run, tmp_path):
    (tmp_path / "train.py").touch()
    assert run("swgl", "exec", "no-such", status=127).stderr.count("\n") == 1
    assert "swgl exec python ./train.py" in run("swgl", "exec", "./train.py", status=126).stderr


needs_mujoco = pytest.mark.skipif(not find_spec("mujoco"), reason="needs mujoco")


@needs_mujoco
@pytest.mark.parametrize(
    "start",
    [
        [sys.executable, "-c", "import runpy, sys, swgl; swgl.install(); del sys.argv[0];"
         "runpy.run_path(sys.argv[0], run_name='__main__')"],
        ["env", "PYOPENGL_PLATFORM=swgl", sys.executable],
        ["swgl", "run"],
        ["swgl", "exec", sys.executable],
    ],
    ids=["install", "variable", "run", "exec"],
)  # fmt: skip
def test_mujoco_renders_without_mesa(run, start):
    assert run(*start, MUJOCO_CLIENTS, "renderer", MUJOCO_GL="osmesa").stdout == "swgl\n"


@needs_mujoco
@pytest.mark.parametrize("choice", [["-u", "MUJOCO_GL"], ["MUJOCO_GL=glfw"]], ids=" ".join)
def test_mujoco_needs_no_setting(run, choice):
    assert run("env", *choice, "swgl", "run", MUJOCO_CLIENTS, "renderer").stdout == "swgl\n"


@needs_mujoco
def test_mujoco_s_effects_look_as_on_mesa(run, tmp_path):
    if "/" not in run("cc", "-print-file-name=libOSMesa.so.8").stdout:
        pytest.skip("needs libosmesa6")
    pictures = {}
    for side, start in {"swgl": ["swgl", "exec"], "mesa": []}.items():
        done = run(*start, sys.executable, MUJOCO_CLIENTS, "effects", MUJOCO_GL="osmesa")
        assert done.stdout == f"{side}\n"
        pictures[side] = dict(np.load(tmp_path / "effects.npz"))
    for name, ours in pictures["swgl"].items():
        difference = swgl.compare_images(pictures["mesa"][name], ours, tolerance=16)
        assert difference.real <= 0.002 * ours[..., 0].size, f"{name}: {difference}"
        if name != "all":
            assert swgl.compare_images(pictures["swgl"]["all"], ours).real > 200, name


@needs_mujoco
@pytest.mark.parametrize(
    ("client", "start"),
    [("gymnasium", ["swgl", "exec", sys.executable]), ("dm_control", ["swgl", "run"])],
)
def test_pixel_observations(run, client, start):
    if not find_spec(client):
        pytest.skip(f"needs {client}")
    assert run(*start, MUJOCO_CLIENTS, client, MUJOCO_GL="osmesa").stdout == "swgl\n"
