"""The scenes of scenes.c and techniques.c, on swgl and on llvmpipe."""

import ctypes
import os
import re
import statistics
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


def scene(bench: Bench, library: str, name: str, size: tuple[int, int] | None = None) -> Side:
    built = bench.scratch / "scenes.so"
    if not built.exists():
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", SOURCE, "-o", built, "-lm"], check=True)
    return Side(measure, [library, str(built), name, *(size or SIZES[name])])


def race_scene(bench: Bench, name: str, size: tuple[int, int]) -> Race:
    ours, theirs = (scene(bench, library, name, size) for library in (bench.library, LLVMPIPE))
    result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
    most_different = MOST_DIFFERENT_IN.get(name, MOST_DIFFERENT)
    bench.require(result.differing <= most_different, f"{name}: the same picture")
    bench.require(result.ratio >= 1, f"{name}: at least 1x")
    return result


def run(bench: Bench) -> None:
    bench.table("Scenes in C", ["scene", *RACE_COLUMNS, "first frame, ms", "peak memory, MB"])
    ratios = bench.ratios["scenes in C"] = {}
    for name, size in SIZES.items():
        result = race_scene(bench, name, size)
        ratios[name] = result.ratio
        firsts = [side["first"] * 1e3 for side in (result.ours, result.theirs)]
        peaks = [side["megabytes"] for side in (result.ours, result.theirs)]
        bench.row(name, *result.cells(), *(f"{a:.0f} / {b:.0f}" for a, b in (firsts, peaks)))
        bench.require(firsts[0] <= firsts[1] / 3, f"{name}: a first frame in a third of the time")
        bench.require(peaks[0] < peaks[1], f"{name}: less memory")
    mean = statistics.geometric_mean(ratios.values())
    target = 2.5 if os.environ.get("SWGL_ISA") == "avx2" else 3
    print(f"\nGeometric mean: {mean:.2f}x. The last two columns give swgl / llvmpipe.")
    bench.require(mean >= target, f"scenes in C: at least {target}x")


def techniques(bench: Bench) -> None:
    bench.table("Other techniques", ["scene", *RACE_COLUMNS])
    ratios = []
    for name in re.findall(r"^(?:VARIANT\(|void )(\w+)(?:,|_setup)", SOURCE.read_text(), re.M):
        result = race_scene(bench, name, (1280, 720))
        ratios.append(result.ratio)
        bench.row(name, *result.cells())
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.2f}x.")
