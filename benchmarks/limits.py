"""How swgl scales with its work, and how near its fill-bound scenes are to memory's speed."""

import os
import timeit
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
from c_scenes import SIZES, scene
from measuring import Bench, fastest

ROUNDS = 3
HD = 1280, 720
TENFOLD = {
    "triangles, 2 to 20 million": [("two_million", HD), ("twenty_million", HD)],
    "pixels, 0.23 to 2.3 million": [("corridor", (640, 360)), ("corridor", (2024, 1138))],
}
PEAK_NOISE = 1  # MB by which two runs of one scene differ
# What a frame must read and write in the framebuffer and the caller's images, clears aside.
BYTES_A_FRAME = {
    "corridor": 1280 * 720 * (4 + 4 + 4),  # read depth; write depth and colour
    "sprites": 3000 * 48 * 48 * (4 + 4),  # read and write colour
    "pixels": 1280 * 720 * (3 + 4 + 4 + 4),  # copy an RGB image in, and the frame out
}


def scaling(bench: Bench) -> None:
    bench.table("Scaling", ["ten times the", "ms", "time grows", "peak memory, MB"])
    for work, scenes in TENFOLD.items():
        sides = [scene(bench, bench.library, name, size) for name, size in scenes]
        less, more = fastest(sides, ROUNDS, bench.scratch)
        growth = more["frame"] / less["frame"]
        bench.row(
            work,
            f"{less['frame'] * 1e3:.1f} to {more['frame'] * 1e3:.1f}",
            f"{growth:.1f}x",
            f"{less['megabytes']:.0f} to {more['megabytes']:.0f}",
        )
        bench.require(growth <= 11, f"{work}: at most 11 times the time")
        if work.startswith("triangles"):
            is_flat = more["megabytes"] <= less["megabytes"] + PEAK_NOISE
            bench.require(is_flat, f"{work}: no more memory")


def cores(bench: Bench) -> None:
    """Amdahl's law, solved for the serial share. Waiting for memory counts as serial too."""
    count = len(os.sched_getaffinity(0))
    columns = ["scene", "1 thread, ms", f"{count} threads, ms", "serial share"]
    bench.table("More cores", [*columns, "projected on 8", "projected on 32"])
    for name in SIZES if count > 1 else []:
        side = scene(bench, bench.library, name)
        sides = [replace(side, variables={"SWGL_THREADS": str(n)}) for n in (1, count)]
        alone, shared = (figures["frame"] for figures in fastest(sides, ROUNDS, bench.scratch))
        serial = float(np.clip((shared / alone - 1 / count) / (1 - 1 / count), 0, 1))
        projections = (f"{1 / (serial + (1 - serial) / n):.1f}x" for n in (8, 32))
        bench.row(name, f"{alone * 1e3:.2f}", f"{shared * 1e3:.2f}", f"{serial:.0%}", *projections)


def memory_speed() -> float:
    """Bytes read and written a second, when every core copies far more than a cache holds."""
    cores = len(os.sched_getaffinity(0))
    source, target = np.ones((2, cores, 2**29 // cores), np.uint8)
    with ThreadPoolExecutor(cores) as pool:
        times = timeit.repeat(lambda: list(pool.map(np.copyto, target, source)), number=1)
    return float(2 * source.nbytes / min(times))


def bandwidth(bench: Bench) -> None:
    most = memory_speed()
    bench.table("Memory bandwidth", ["scene", "GB/s", f"of a plain copy's {most / 1e9:.1f} GB/s"])
    for name, size in BYTES_A_FRAME.items():
        (figures,) = fastest([scene(bench, bench.library, name)], ROUNDS, bench.scratch)
        speed = size / figures["frame"]
        bench.row(name, f"{speed / 1e9:.1f}", f"{speed / most:.0%}")
