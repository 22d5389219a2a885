"""Random numbers that repeat in every run, with a stream of its own for each process.

A process is known by its lineage: "" for the program, "/2" for the second child that it starts,
"/2/1" for that child's first. The lineage and the run's seed together start its generators.
"""

import functools
import multiprocessing.util
import os
import random
import subprocess
from collections.abc import Callable
from contextlib import suppress
from hashlib import sha256
from itertools import count
from pathlib import Path
from typing import Any

import numpy.random

from swgl.headless.program.repeatable import is_for_realist
from swgl.headless.shared.options import LINEAGE_VARIABLE, SETTINGS_VARIABLE


class _Streams:
    def __init__(self, seed: int, folder: Path) -> None:
        self._seed = seed
        self._seed_numpy = numpy.random.seed
        self._program_seeded_numpy = False
        self._begin(_claim(os.environ.get(LINEAGE_VARIABLE, ""), folder))

    def _begin(self, lineage: str) -> None:
        self._lineage = self._youngest = lineage
        self._births = count(1)
        self._entropy = random.Random(f"entropy {self._seed}{lineage}")
        random.seed(self.entropy(128) if lineage else self._seed)
        # Under `python` too, a forked child goes on from a seed that the program chose.
        if not self._program_seeded_numpy:
            self._seed_numpy([self.entropy(32) for _ in range(4)] if lineage else self._seed)

    def entropy(self, bits: int) -> int:
        return self._entropy.getrandbits(bits)

    def seed_numpy(self, seed: Any = None) -> None:
        self._program_seeded_numpy = seed is not None
        self._seed_numpy(seed)

    def name_next_child(self) -> str:
        self._youngest = f"{self._lineage}/{next(self._births)}"
        return self._youngest

    def begin_after_fork(self) -> None:
        self._begin(self._youngest)


def _claim(lineage: str, folder: Path) -> str:
    """Tell apart processes that were given one lineage, such as a shell's commands."""
    with suppress(FileNotFoundError):  # the run has just ended
        while True:
            try:
                (folder / sha256(lineage.encode()).hexdigest()).touch(exist_ok=False)
                break
            except FileExistsError:
                lineage += "+"
    return lineage


def _naming_the_child(start: Callable[..., Any], streams: _Streams) -> Callable[..., Any]:
    @functools.wraps(start)
    def name_and_start(*arguments: Any, **named: Any) -> Any:
        lineage = os.environ[LINEAGE_VARIABLE] = streams.name_next_child()
        if SETTINGS_VARIABLE in (named.get("env") or ()):
            is_nested_run = named["env"].get(LINEAGE_VARIABLE) == ""
            named["env"] = {**named["env"], LINEAGE_VARIABLE: "" if is_nested_run else lineage}
        return start(*arguments, **named)

    return name_and_start


def use_seed(seed: int, folder: Path) -> None:
    """Seed the global generators, and stand in for the system's entropy where others ask for it.

    `folder` is one that all the run's processes share.
    """
    streams = _Streams(seed, folder)
    real_seed = random.Random.seed

    def seed_generator(self: random.Random, a: Any = None, version: int = 2) -> None:
        if a is None and not is_for_realist(2):  # past Random.__init__
            a = streams.entropy(128)
        real_seed(self, a, version)

    random.Random.seed = seed_generator  # type: ignore[method-assign]
    random.seed = vars(random)["_inst"].seed
    vars(numpy.random)["seed"] = streams.seed_numpy
    vars(numpy.random.bit_generator)["randbits"] = streams.entropy

    os.environ.pop(LINEAGE_VARIABLE, None)
    os.register_at_fork(before=streams.name_next_child, after_in_child=streams.begin_after_fork)
    starters = (
        (subprocess.Popen, "__init__"),
        (multiprocessing.util, "spawnv_passfds"),
        (os, "system"),
    )
    for owner, name in starters:
        setattr(owner, name, _naming_the_child(getattr(owner, name), streams))
