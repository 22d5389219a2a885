"""MuJoCo's renderer at its default quality, unchanged, with swgl standing in as libOSMesa.so."""

import statistics
import sys
import time
from importlib.util import find_spec
from itertools import product
from pathlib import Path

import numpy as np
from measuring import RACE_COLUMNS, Bench, Figures, Side, race

MODELS = ["humanoid", "ant", "pusher"]
SIZES = [(84, 84), (640, 480)]
ROUNDS = 3
TOLERANCE, MOST_DIFFERENT = 16, 0.03


def measure(picture: str, model_path: str, width: int, height: int) -> Figures:
    import mujoco

    model = mujoco.MjModel.from_xml_path(model_path)
    data = mujoco.MjData(model)
    times = []
    with mujoco.Renderer(model, height, width) as renderer:
        for _ in range(9):
            mujoco.mj_step(model, data, 5)
            renderer.update_scene(data, camera=0 if model.ncam else -1)
            began = time.perf_counter()
            pixels = renderer.render()
            times.append(time.perf_counter() - began)
        samples = renderer._mjr_context.offSamples
    np.save(picture, pixels)
    return {"frame": min(times[1:]), "samples": samples}


def run(bench: Bench) -> None:
    gymnasium = find_spec("gymnasium")
    if not gymnasium or not gymnasium.origin:
        sys.exit("MuJoCo's models need `pip install -r benchmarks/requirements.txt`")
    assets = Path(gymnasium.origin).parent / "envs/mujoco/assets"
    (bench.scratch / "libOSMesa.so").symlink_to(bench.library)
    bench.table("MuJoCo", ["model", *RACE_COLUMNS])
    ratios = bench.ratios["MuJoCo"] = {}
    for model, (width, height) in product(MODELS, SIZES):
        name, arguments = f"{model} {width}x{height}", [str(assets / f"{model}.xml"), width, height]
        choice = {"MUJOCO_GL": "osmesa", "PYOPENGL_PLATFORM": "osmesa"}
        ours, theirs = (
            Side(measure, arguments, choice | {"LD_LIBRARY_PATH": search})
            for search in (str(bench.scratch), "")
        )
        result = race(ours, theirs, ROUNDS, TOLERANCE, bench.scratch)
        ratios[name] = result.ratio
        bench.row(name, *result.cells())
        bench.require(result.differing <= MOST_DIFFERENT, f"{name}: the same picture")
        bench.require(result.ours["samples"] == result.theirs["samples"], f"{name}: its samples")
    mean = statistics.geometric_mean(ratios.values())
    print(f"\nGeometric mean: {mean:.2f}x.")
    bench.require(mean >= 6, "MuJoCo: at least 6x")
