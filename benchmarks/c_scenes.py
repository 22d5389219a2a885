"""The scenes of the C files here, on swgl and on llvmpipe."""

import ctypes
import os
import re
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
from measuring import RACE_COLUMNS, Bench, Figures, Race, Side, race

SIZES = {
    "lists": (800, 600), "small": (84, 84), "mesh": (1280, 720), "immediate": (800, 600),
    "states": (800, 600), "corridor": (1280, 720), "sprites": (1280, 720), "text": (800, 600),
    "points": (1280, 720), "lines": (1280, 720), "pixels": (1280, 720),
}  # fmt: skip
SOURCE = Path(__file__).with_name("techniques.c")  # which includes scenes.c
SHADERS = SOURCE.with_name("shaders.c")
SHADER_TECHNIQUES = SOURCE.with_name("shader_techniques.c")  # which includes shaders.c
SHADER_PASSES = SOURCE.with_name("shader_passes.c")  # which includes shader_techniques.c
LLVMPIPE = "libOSMesa.so.8"
GL_RGBA, GL_UNSIGNED_BYTE = 0x1908, 0x1401
ROUNDS, SECONDS_A_ROUND = 4, 0.3
# Implementations may differ along edges and in rounding, and nowhere else.
TOLERANCE, MOST_DIFFERENT = 8, 0.01
# The specification lets thin lines fall one pixel aside.
MOST_DIFFERENT_IN = {"lines": 0.05}


def measure(picture: str, library: str, scenes: str, name: str, width: int, height: int) -> Figures:
    pixels = np.zeros((height, width, 4), np.uint8)
    start = time.perf_counter()
    gl = ctypes.CDLL(library, os.RTLD_GLOBAL)
    code = ctypes.CDLL(scenes)
    gl.OSMesaCreateContextExt.restype = ctypes.c_void_p
    context = ctypes.c_void_p(gl.OSMesaCreateContextExt(GL_RGBA, 24, 8, 0, None))
    if not gl.OSMesaMakeCurrent(context, pixels.ctypes, GL_UNSIGNED_BYTE, width, height) & 0xFF:
        sys.exit("OSMesaMakeCurrent failed")
    code[f"{name}_setup"](width, height)
    draw = code[f"{name}_frame"]

    def frame(n: int) -> float:
        began = time.perf_counter()
        draw(n)
        gl.glFinish()
        return time.perf_counter() - began

    frame(0)
    first = time.perf_counter() - start
    times: list[float] = []
    while len(times) < 5 or sum(times) < SECONDS_A_ROUND:
        times.append(frame(1 + len(times) % 5))
    frame(7)
    np.save(picture, pixels)
    if error := gl.glGetError():
        sys.exit(f"GL error {error:#x}")
    (peak,) = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
    return {"frame": min(times), "first": first, "megabytes": int(peak) / 1024}


def scenes_in(source: Path) -> list[str]:
    return re.findall(r"^(?:[A-Z]+\(|void )(\w+)(?:,|_setup)", source.read_text(), re.M)


def scene(
    bench: Bench,
    library: str,
    name: str,
    size: tuple[int, int] | None = None,
    source: Path = SOURCE,
) -> Side:
    built = bench.scratch / f"{source.stem}.so"
    if not built.exists():
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, "-o", built, "-lm"], check=True)
    return Side(measure, [library, str(built), name, *(size or SIZES[name])])


def race_scene(bench: Bench, name: str, size: tuple[int, int], source: Path = SOURCE) -> Race:
    ours, theirs = (scene(bench, side, name, size, source) for side in (bench.library, LLVMPIPE))
    result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
    most_different = MOST_DIFFERENT_IN.get(name, MOST_DIFFERENT)
    bench.require(result.differing <= most_different, f"{name}: the same picture")
    return result


def compare_start_and_speed(
    bench: Bench, title: str, sizes: dict[str, tuple[int, int]], source: Path, sooner: int
) -> dict[str, float]:
    """Returns the ratios. The first frame must come `sooner` times as soon as llvmpipe's."""
    columns = ["scene", *RACE_COLUMNS, "first frame, ms", "peak memory, MB"]
    bench.table(title[0].upper() + title[1:], columns)
    ratios = bench.ratios[title] = {}
    for name, size in sizes.items():
        result = race_scene(bench, name, size, source)
        ratios[name] = result.ratio
        firsts = [side["first"] * 1e3 for side in (result.ours, result.theirs)]
        peaks = [side["megabytes"] for side in (result.ours, result.theirs)]
        bench.row(name, *result.cells(), *(f"{a:.0f} / {b:.0f}" for a, b in (firsts, peaks)))
        is_soon = firsts[0] <= firsts[1] / sooner
        bench.require(is_soon, f"{name}: a first frame in 1/{sooner} of the time")
        bench.require(peaks[0] < peaks[1], f"{name}: less memory")
    print("\nThe last two columns give swgl / llvmpipe.")
    return ratios


def compare_speed(bench: Bench, title: str, source: Path) -> dict[str, float]:
    bench.table(title, ["scene", *RACE_COLUMNS])
    ratios = {}
    for name in scenes_in(source):
        result = race_scene(bench, name, (1280, 720), source)
        ratios[name] = result.ratio
        bench.row(name, *result.cells())
    return ratios


def run(bench: Bench) -> None:
    ratios = compare_start_and_speed(bench, "scenes in C", SIZES, SOURCE, sooner=3)
    bench.sum_up("scenes in C", ratios, least_mean=4.5, least=2)


def techniques(bench: Bench) -> None:
    ratios = compare_speed(bench, "Other techniques", SOURCE)
    bench.sum_up("other techniques", ratios, least_mean=2.6, least=1.5)


def shaders(bench: Bench) -> None:
    sizes = dict.fromkeys(scenes_in(SHADERS), (1280, 720))
    ratios = compare_start_and_speed(bench, "shaders", sizes, SHADER_TECHNIQUES, sooner=5)
    bench.sum_up("shaders", ratios, least_mean=2, least=1)


def shader_techniques(bench: Bench) -> None:
    ratios = compare_speed(bench, "Other kinds of shader", SHADER_TECHNIQUES)
    ratios |= compare_speed(bench, "Passes of a renderer", SHADER_PASSES)
    bench.sum_up("other kinds of shader", ratios, least_mean=1, least=1)
