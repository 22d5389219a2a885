"""Time swgl beside Mesa's llvmpipe, and print the figures as Markdown.

Needs Debian's libosmesa6 and libgl-dev, and `pip install -r benchmarks/requirements.txt`. A run of
all parts redraws docs/performance.svg. The exit status is 1 if a target was missed.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import c_scenes
import compile_time
import limits
import mujoco_models
import pixel_operations
import python_frame
import python_shaders
import random_states
from measuring import Bench

import swgl

PARTS = {
    "scenes": c_scenes.run,
    "techniques": c_scenes.techniques,
    "pixels": pixel_operations.run,
    "compiling": compile_time.run,
    "shaders": c_scenes.shaders,
    "shader-techniques": c_scenes.shader_techniques,
    "pyopengl": python_frame.run,
    "pyopengl-shaders": python_shaders.run,
    "mujoco": mujoco_models.run,
    "random": random_states.run,
    "cores": limits.cores,
    "scaling": limits.scaling,
    "bandwidth": limits.bandwidth,
}
CHART = Path(__file__).parents[1] / "docs/performance.svg"


def describe_machine() -> None:
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = models[0] if models else platform.machine()
    cores = len(os.sched_getaffinity(0))
    print(f"{processor}, {cores} cores, Python {platform.python_version()}", flush=True)
    subprocess.run([sys.executable, "-m", "swgl", "info"], check=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    chosen = parser.parse_args().parts
    if unknown := set(chosen) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    if not chosen:
        import chart  # now, so that a missing matplotlib costs no run
    describe_machine()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(swgl.library_path(), Path(scratch))
        for part in dict.fromkeys(chosen or PARTS):
            PARTS[part](bench)
    if not chosen:
        chart.draw(bench.ratios, CHART)
    print("\nTargets missed:", "; ".join(bench.missed) or "none")
    return int(bool(bench.missed))


if __name__ == "__main__":
    sys.exit(main())
