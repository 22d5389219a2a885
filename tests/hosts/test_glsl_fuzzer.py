"""The fuzzer of GLSL, its seeds and its findings."""

import os
import shutil
import subprocess

import pytest
from fuzz.glsl.__main__ import command as fuzzer_command
from fuzz.glsl.corpus import FINDINGS, HERE, SEEDS, compile_target


def play(build, folder, *arguments):
    """For each file: whether it linked, and how many allocations were made to fail."""
    command = [*compile_target(build, folder, "play_files.c"), *arguments]
    environment = os.environ | {"SWGL_THREADS": "1"}
    done = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr[-5000:]
    return [(words[0], int(words[1])) for words in map(str.split, done.stdout.splitlines())]


@pytest.mark.parametrize("on", ["installed", pytest.param("address", marks=pytest.mark.slow)])
def test_the_seeds_link_and_the_findings_do_no_harm(build, on, tmp_path):
    results = play(build(on), tmp_path, *SEEDS, *FINDINGS)
    assert results[: len(SEEDS)] == [("linked", 0)] * len(SEEDS)
    assert len(results) == len(SEEDS + FINDINGS)


@pytest.mark.slow
def test_any_allocation_of_a_compile_or_a_link_may_fail(build, tmp_path):
    """Each gives GL_OUT_OF_MEMORY and leaks nothing, and the same source links afterwards."""
    for status, failures in play(build("address"), tmp_path, "--failing", *SEEDS):
        assert status == "linked" and failures > 15


@pytest.mark.slow
def test_the_fuzzer_runs_its_seeds_and_mutates(fuzz_briefly, tmp_path):
    corpus = shutil.copytree(HERE / "seeds", tmp_path / "corpus")
    fuzz_briefly(fuzzer_command(tmp_path, corpus), 1000)
