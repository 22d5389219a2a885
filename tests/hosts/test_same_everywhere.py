"""The same bytes from any compiler, CPU, thread count and floating-point mode of the host."""

import os
import subprocess
from pathlib import Path

import pytest
from fuzz.scripts import SEEDS, play

from .builds import VARIANTS
from .scenes import recorded

FLAGS = Path("/proc/cpuinfo").read_text().split()
NEEDED_FLAG = {"baseline": "processor", "avx2": "avx2", "avx512": "avx512vl"}
INSTRUCTION_SETS = [name for name, flag in NEEDED_FLAG.items() if flag in FLAGS]
ADVICE = "If pixels are meant to change, see 'The same bytes' in docs/contributing.md."


@pytest.mark.parametrize("threads", ["1", "3"])
@pytest.mark.parametrize("instruction_set", INSTRUCTION_SETS)
def test_the_scenes_have_their_recorded_hashes(player, scenes, instruction_set, threads):
    hashes = play(player("installed"), scenes, SWGL_ISA=instruction_set, SWGL_THREADS=threads)
    assert hashes == recorded(), ADVICE
    assert len(set(hashes.values())) == len(scenes)


@pytest.mark.parametrize("mode", ["general", "unoptimized"])
def test_fast_paths_and_the_compiler_s_passes_change_nothing(player, scenes, mode):
    assert play(player("installed"), scenes, SWGL_DEBUG=mode) == recorded()


def test_the_shaders_of_the_scenes_and_seeds_link(player, scenes):
    """A script whose program does not link would still have a hash."""
    command = [*player("installed"), *scenes, *SEEDS]
    done = subprocess.run(command, env=os.environ | {"SWGL_DEBUG": "1"}, capture_output=True)
    assert done.returncode == 0 and b"GL_INVALID_OPERATION" in done.stderr
    assert b"glUseProgram" not in done.stderr


def test_the_host_s_floating_point_mode_changes_nothing(player, scenes, random_cases):
    """It rounds upwards, flushes to zero and traps every exception, and gets its mode back."""
    command, scripts = player("installed"), scenes + random_cases + SEEDS
    assert play(command, scripts, "--hostile", SWGL_THREADS="3") == play(command, scripts)


def test_what_memory_held_before_changes_nothing(player, scenes, random_cases):
    """glibc fills what malloc returns and what free takes."""
    command, scripts = player("installed"), scenes + random_cases + SEEDS
    assert play(command, scripts, MALLOC_PERTURB_="1") == play(
        command, scripts, MALLOC_PERTURB_="190"
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "instruction_set"),
    [("address", "baseline"), *((name, "") for name in VARIANTS)],
    ids=["address-baseline", *VARIANTS],
)
def test_other_builds_give_the_same_bytes(player, scenes, random_cases, name, instruction_set):
    settings = {"SWGL_ISA": instruction_set, "SWGL_THREADS": "3"}
    assert play(player(name), scenes, "--hostile", **settings) == recorded(), ADVICE
    expected = play(player("installed"), random_cases + SEEDS)
    assert play(player(name), random_cases + SEEDS, **settings) == expected
