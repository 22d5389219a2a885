"""The library as a file and in a process: its links, its exports and its messages."""

import re
import subprocess
from pathlib import Path

import numpy as np

import swgl

from .binding import COMMANDS, OSMESA_FUNCTIONS, PROTOTYPES, ROOT, gl


def output(*command, **options):
    return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout


def test_a_c_program_needs_only_the_headers_and_the_library(tmp_path):
    (tmp_path / "libswgl.so").symlink_to(gl.path)
    flags = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror", "-I" + swgl.get_include()]
    link = [f"-L{tmp_path}", "-lswgl", f"-Wl,-rpath,{tmp_path}"]
    output("cc", *flags, Path(__file__).with_name("program.c"), *link, "-o", tmp_path / "program")
    assert "python" not in output("ldd", tmp_path / "program").replace(str(tmp_path), "")
    assert output(tmp_path / "program", env={}) == "30 60 255 255\n10 40 0 0\n"


def test_it_links_only_the_c_library():
    needed = re.findall(r"\(NEEDED\).*\[(.*)\.so", output("readelf", "--dynamic", gl.path))
    # Before glibc 2.34, threads were a file of their own.
    assert {n for n in needed if not n.startswith("ld-")} - {"libm", "libpthread"} == {"libc"}
    assert "Py" not in output("nm", "--dynamic", "--undefined-only", gl.path)


def test_it_exports_the_api_and_nothing_else():
    exported = output("nm", "--dynamic", "--defined-only", "--format=just-symbols", gl.path)
    own = re.findall(r"(swgl[A-Z]\w+)\(", (ROOT / "include/swgl.h").read_text())
    assert set(exported.split()) == {*COMMANDS, *OSMESA_FUNCTIONS, *own}


def test_a_call_with_no_context_does_nothing():
    gl.OSMesaMakeCurrent(None, None, 0, 0, 0)
    memory = np.full(256, 7, "u1")
    for name, (_, *parameters) in PROTOTYPES.items():
        arguments = [memory if parameter.is_pointer else 1 for parameter in parameters]
        assert not getattr(gl, name[2:])(*arguments), name
    gl.OSMesaPixelStore(0x10, 1)
    gl.OSMesaColorClamp(False)
    assert (memory == 7).all()


def test_drawing_with_no_context_warns_once_and_names_the_cause(in_new_process):
    errors = in_new_process("gl.GetString(GL.VERSION); gl.Begin(0); gl.Clear(0)")
    assert errors.count("\n") == 1 and "glBegin did nothing" in errors and "swgl run" in errors


MISTAKES = """
pixels = np.zeros(4, "u1")
gl.OSMesaMakeCurrent(gl.OSMesaCreateContext(GL.RGBA, None), pixels, GL.UNSIGNED_BYTE, 1, 1)
gl.LineWidth(-2.5)
gl.Enable(0x1234)
gl.PopMatrix()
gl.Begin(GL.POINTS)
gl.Bitmap(0, 0, 0, 0, 0, 0, None)
"""


def test_swgl_debug_prints_each_error_with_its_call_and_cause(in_new_process):
    lines = in_new_process(MISTAKES, SWGL_DEBUG="1").splitlines()
    expected = [
        ("glLineWidth", "GL_INVALID_VALUE", "-2.5"),
        ("glEnable", "GL_INVALID_ENUM", "0x1234"),
        ("glPopMatrix", "GL_STACK_UNDERFLOW", "pushed"),
        ("glBitmap", "GL_INVALID_OPERATION", "glBegin"),
    ]
    for line, words in zip(lines, expected, strict=True):
        assert all(word in line for word in words), line


def test_errors_are_silent_otherwise(in_new_process):
    assert in_new_process(MISTAKES, SWGL_DEBUG="") == ""
