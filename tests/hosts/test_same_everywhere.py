"""The same bytes from any compiler, CPU, thread count and floating-point mode of the host."""

from pathlib import Path

import pytest
from fuzz.scripts import SEEDS, play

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
    [("address", "baseline"), ("address", ""), ("thread", ""), ("aarch64", "")],
    ids=["clang-baseline", "clang-widest", "clang-thread-sanitizer", "gcc-aarch64"],
)
def test_other_builds_give_the_same_bytes(player, scenes, random_cases, name, instruction_set):
    settings = {"SWGL_ISA": instruction_set, "SWGL_THREADS": "3"}
    assert play(player(name), scenes, "--hostile", **settings) == recorded(), ADVICE
    expected = play(player("installed"), random_cases + SEEDS)
    assert play(player(name), random_cases + SEEDS, **settings) == expected
