"""A search for slow paths: seeded combinations of state, format and primitive size.

Every combination draws one vertex buffer, so the time is the library's and not Python's.
"""

import statistics
import time
from pathlib import Path
from random import Random

import numpy as np
from measuring import Bench, Figures, Side

CASES, ROUNDS, LISTED = 300, 2, 10
WIDTH, HEIGHT = 640, 480
SECONDS_A_CASE = 0.03

# A choice that is repeated comes up more often. An empty one leaves the state as it starts.
CHOICES = {
    "shape": [
        *["triangles 3", "triangles 10", "triangles 40", "triangles 150", "triangles 600"] * 3,
        *["lines 8", "lines 150", "wide_lines 40", "points 1", "points 4", "points 20"],
    ],
    "target": [
        *["RGBA8"] * 8,
        *["RGB8", "SRGB8_ALPHA8", "RGBA16F", "RGBA32F", "RGBA16", "RG16F", "R8", "R32F"],
        *["RGB10_A2", "R11F_G11F_B10F"],
    ],
    "samples": ["", "", "", "", "multisampled"],
    "depth": ["", "", "DEPTH24_STENCIL8", "DEPTH24_STENCIL8", "DEPTH32F_STENCIL8"],
    "stencil": [*[""] * 6, "stencil_count", "stencil_test", "stencil_two_sided"],
    "output": [*[""] * 6, "blend", "blend", "add", "multiply", "separate", "max", "xor", "mask"],
    "stages": ["", "", "lighting", "fog", "shader", "shader", "lit_shader"],
    "texture": [
        *["", "RGBA8"] * 6,
        *["RGB8", "LUMINANCE8", "R8", "SRGB8_ALPHA8", "RGBA16", "RGBA16F", "RGBA32F", "R32F"],
    ],
    "dimensions": [*["2D"] * 6, "1D", "3D", "CUBE_MAP"],
    "filter": ["NEAREST", "LINEAR", "LINEAR", "LINEAR_MIPMAP_LINEAR", "NEAREST_MIPMAP_LINEAR"],
    "wrap": ["REPEAT", "REPEAT", "CLAMP_TO_EDGE", "CLAMP_TO_BORDER", "MIRRORED_REPEAT"],
    "extra": [
        *[""] * 8,
        *["ALPHA_TEST", "CULL_FACE", "CLIP_PLANE0", "SCISSOR_TEST", "POLYGON_STIPPLE"],
        *["POLYGON_OFFSET_FILL", "DEPTH_CLAMP", "flat", "wireframe"],
    ],
}
ONLY_WITH_A_TEXTURE = ("dimensions", "filter", "wrap")
Case = dict[str, str]


def choose(seed: int) -> Case:
    random = Random(seed)
    case = {topic: random.choice(options) for topic, options in CHOICES.items()}
    return case if case["texture"] else case | dict.fromkeys(ONLY_WITH_A_TEXTURE, "")


def describe(case: Case) -> str:
    names = {"target": "into {}", "texture": "from {}"}
    return ", ".join(names.get(topic, "{}").format(word) for topic, word in case.items() if word)


def time_case(seed: int) -> tuple[float, np.ndarray]:
    import random_scene
    from OpenGL import GL, osmesa

    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 0, 0, 0, None)
    window = np.zeros((HEIGHT, WIDTH, 4), np.uint8)
    osmesa.OSMesaMakeCurrent(context, window, GL.GL_UNSIGNED_BYTE, WIDTH, HEIGHT)
    scene = random_scene.Scene(choose(seed), seed, WIDTH, HEIGHT)
    scene.draw()  # llvmpipe compiles now
    times: list[float] = []
    while len(times) < 3 or sum(times) < SECONDS_A_CASE:
        began = time.perf_counter()
        scene.draw()
        times.append(time.perf_counter() - began)
    scene.show()
    osmesa.OSMesaDestroyContext(context)
    return min(times), window.reshape(HEIGHT // 16, 16, WIDTH // 16, 16, 4).mean(axis=(1, 3))


def measure(picture: str, seeds: list[int]) -> Figures:
    """The pictures are kept small, as means of 16 by 16 pixels."""
    times, thumbnails = zip(*map(time_case, seeds), strict=True)
    np.save(picture, np.array(thumbnails, np.float32))
    return dict(zip(map(str, seeds), times, strict=True))


def ratios_of(seeds: list[int], scratch: Path) -> tuple[dict[int, float], list[int]]:
    """Also the seeds whose pictures differ."""
    pictures = {name: scratch / f"{name}.npy" for name in ("swgl", "osmesa")}
    rounds = [
        [
            Side(measure, [seeds], {"PYOPENGL_PLATFORM": name}).run(pictures[name])
            for name in pictures
        ]
        for _ in range(ROUNDS)
    ]
    ours, theirs = zip(*rounds, strict=True)
    ratios = {
        seed: min(run[str(seed)] for run in theirs) / min(run[str(seed)] for run in ours)
        for seed in seeds
    }
    errors = np.abs(np.load(pictures["swgl"]) - np.load(pictures["osmesa"])).mean(axis=(1, 2, 3))
    return ratios, [seed for seed, error in zip(seeds, errors, strict=True) if error > 8]


def run(bench: Bench) -> None:
    ratios, differing = ratios_of(list(range(CASES)), bench.scratch)
    bench.table(f"The slowest of {CASES} random states", ["seed", "ratio", "state"])
    for seed in sorted(ratios, key=ratios.__getitem__)[:LISTED]:
        bench.row(str(seed), f"{ratios[seed]:.2f}x", describe(choose(seed)))
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios.values()):.2f}x.")
    print("Seeds whose pictures differ:", ", ".join(map(str, differing)) or "none")
    bench.require(min(ratios.values()) >= 1, "random states: none under 1x")
