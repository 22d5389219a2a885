"""Forking, ending, running for long, and sharing a process with another GL."""

import ctypes.util
import subprocess
import sys
from pathlib import Path

import pytest

through_each_interface = pytest.mark.parametrize("interface", ["swgl", "egl"])


@through_each_interface
def test_both_sides_of_a_fork_go_on_drawing(trial, interface):
    trial("fork", through=interface)


@through_each_interface
def test_a_child_draws_though_other_threads_were_drawing(trial, interface):
    trial("fork_while_drawing", 40, through=interface)


def run_program(name, *arguments):
    command = [sys.executable, Path(__file__).with_name("programs") / name, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()


@pytest.mark.parametrize(
    "method", ["fork", "spawn", pytest.param("forkserver", marks=pytest.mark.slow)]
)
def test_multiprocessing_gives_the_parent_s_bytes(method):
    before, children, after = run_program("pool.py", method)
    assert before == children == after
    assert len(set(before.split())) == 4


def test_500_processes_all_end(trial):
    for number in range(500):
        trial("exit", number)


def test_processes_end_with_egl_in_use(trial):
    for number in range(25):
        trial("exit", number, through="egl")


@through_each_interface
def test_10_000_cycles_leave_memory_and_threads_flat(trial, interface):
    lines = trial("cycles", 10_000, through=interface).splitlines()
    early, late = ([*map(int, line.split())] for line in lines)
    heap, resident, threads = (after - before for before, after in zip(early, late, strict=True))
    assert heap < 9_000 * 16  # the smallest leak in each cycle would be twice this
    assert resident < 4 << 20
    assert threads == 0


@pytest.mark.skipif(not ctypes.util.find_library("EGL"), reason="needs the system's libEGL")
@pytest.mark.parametrize("scope", ["RTLD_LOCAL", "RTLD_GLOBAL"])
@pytest.mark.parametrize("first", ["swgl", "system"])
def test_the_system_s_gl_works_in_the_same_process(first, scope):
    ours, theirs = run_program("beside_egl.py", first, scope)
    assert "swgl" in ours and ours.endswith("[255, 0, 0, 255]")
    assert "swgl" not in theirs and theirs.endswith("[0, 0, 255, 255]")
