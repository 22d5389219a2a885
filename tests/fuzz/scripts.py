"""Writing scripts (see script.h), and the programs that play them."""

import itertools
import os
import subprocess
from pathlib import Path

import numpy as np
from conformance.calls import Array, Noise, Out
from conformance.random_cases import make_case
from gl.binding import PROTOTYPES

from .write_commands import source

HERE = Path(__file__).parent
SEEDS = sorted(HERE.glob("seeds/*.txt"))
FINDINGS = sorted(HERE.glob("findings/*.txt"))
PLAYER_SOURCES = "player.c", "memory.c", "sizes.c", "host.c", "egl.c"
LONGEST_NOISE = 61
# What a random case may draw on. The first is the context that every script starts with.
WINDOWS = [
    "hostOSMesaMakeCurrent 0 GL_UNSIGNED_BYTE {size}\nglViewport 0 0 {size}\nglScissor 0 0 {size}",
    "hostOSMesaCreateContext 0 GL_RGB 32 8 16 -1\nhostOSMesaMakeCurrent 0 GL_FLOAT {size}",
    *(
        f"hostCreateContext 1 {indexed} 0\nhostCreateSurface 1 {indexed} {attributes}\n"
        "hostSetSurfacePixels 1 {size}\nhostMakeCurrent 1 1"
        for indexed, attributes in [(0, "0 8 24 8 16 4"), (0, "1 0 16 0 0 0"), (1, "0 8 24 8 0 0")]
    ),
]


def word(value, dtype=None):
    if isinstance(value, Noise):
        value = value._replace(count=min(value.count, LONGEST_NOISE)).make()
    elif isinstance(value, Out):
        value = np.zeros(1, value.dtype)
    elif isinstance(value, Array):
        value = np.array(value.values, value.dtype)
    elif isinstance(value, list | tuple):
        value = np.array(value, dtype)
    if isinstance(value, np.ndarray):
        return f"{value.dtype.str[1:]}[{','.join(map(str, value.flat))}]"
    return getattr(value, "name", "") or str(+(value or 0))


def line(command, *arguments):
    parameters = PROTOTYPES.get(command, [None] * (len(arguments) + 1))[1:]
    pairs = zip(arguments, parameters, strict=True)
    return " ".join([command, *(word(value, p and p.dtype) for value, p in pairs)]) + "\n"


def write_random_cases(folder, count, widest=999):
    """The conformance tests' random cases, on every kind of surface. Returns their paths."""
    folder.mkdir(parents=True, exist_ok=True)
    cases = (make_case(seed, for_mesa=False) for seed in itertools.count())
    paths = [folder / f"case-{number}.txt" for number in range(count)]
    for path, case in zip(paths, (case for case in cases if case.width <= widest), strict=False):
        window = WINDOWS[max(0, case.seed % 7 - 2)].format(size=f"{case.width} {case.height}")
        calls = (line(f"gl{name}", *arguments) for name, *arguments in case.calls)
        path.write_text(f"{window}\n{''.join(calls)}hostSwapBuffers 1\n")
    return paths


def compile_player(build, folder, main="play_files.c", *flags):
    """Returns its command."""
    (folder / "commands.c").write_text(source())
    sources = [HERE / name for name in (main, *PLAYER_SOURCES)]
    arguments = [*flags, f"-I{HERE}", *sources, folder / "commands.c"]
    return build.compile(folder / Path(main).stem, *arguments)


def play(player, paths, *options, **variables):
    """Each script's hash, by its name."""
    command, environment = [*player, *options, *paths], os.environ | variables
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)
    hashes = done.stdout.split()
    assert done.returncode == 0, f"{paths[len(hashes) :][:1]}: {done.returncode}\n{done.stderr}"
    return dict(zip((path.stem for path in paths), hashes, strict=True))
