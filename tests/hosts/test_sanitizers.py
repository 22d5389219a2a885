"""The fuzzer and its findings, and the other tests again under ASan and UBSan."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from fuzz.__main__ import command as fuzzer_command
from fuzz.scripts import FINDINGS, SEEDS, play, write_random_cases

import swgl

from . import builds

SANITIZED_TESTS = [
    "tests/gl",
    "tests/glsl",
    "tests/glu",
    "tests/driver/test_egl.py",
    "tests/hosts/test_bad_input.py",
]
# They examine the libraries' files, or link plain programs to them.
UNFIT = ["tests/gl/test_library.py", "tests/glu/test_hosts.py"]
# The sanitizers' stack frames are many times larger than real ones.
SMALL_STACK = "before_a_small_stack_overflows"


@pytest.mark.parametrize("on", ["installed", pytest.param("address", marks=pytest.mark.slow)])
def test_what_the_fuzzer_found_now_has_a_defined_result(player, on):
    narrow = play(player(on), FINDINGS, SWGL_ISA="baseline", SWGL_THREADS="1")
    assert play(player(on), FINDINGS, "--hostile", SWGL_THREADS="1", MALLOC_PERTURB_="7") == narrow


@pytest.mark.slow
def test_any_allocation_may_fail(player, tmp_path):
    """No crash and no leak, whether one fails or all from then on."""
    for seed in SEEDS:
        for refused in 1, 9999:
            paths = [tmp_path / f"{seed.stem}-{granted}.txt" for granted in [*range(90), 9999]]
            for path in paths:
                granted = path.stem.split("-")[1]
                path.write_text(f"hostFailAllocations {granted} {refused}\n{seed.read_text()}")
            hashes = list(play(player("address"), paths, SWGL_THREADS="1").values())
            assert hashes[-1] == play(player("address"), [seed])[seed.stem]


@pytest.mark.slow
@pytest.mark.parametrize("refused", ["1", "9999"])
def test_a_frame_with_shaders_reports_any_failed_allocation_and_recovers(build, tmp_path, refused):
    source = Path(__file__).with_name("short_of_memory.c")
    command = build("address").compile(tmp_path / "program", source, "-Wno-unused-function")
    environment = os.environ | {"SWGL_THREADS": "1"}
    done = subprocess.run([*command, refused], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr[-5000:]
    assert int(done.stdout) > 30


@pytest.mark.slow
def test_the_fuzzer_runs_its_corpus_and_mutates(fuzz_briefly, tmp_path):
    write_random_cases(tmp_path / "corpus", 50, widest=40)
    fuzz_briefly(fuzzer_command(tmp_path), 500)


@pytest.mark.slow
def test_the_other_tests_pass_under_the_sanitizers(build, tmp_path):
    for folder in {Path(swgl.__file__).parent, build("installed").folder}:
        shutil.copytree(folder, tmp_path / "swgl", dirs_exist_ok=True)
    for library in build("address").folder.glob("*.so"):
        shutil.copy(library, tmp_path / "swgl")
    environment = os.environ | {
        "PYTHONPATH": str(tmp_path),
        "LD_PRELOAD": str(builds.address_sanitizer_runtime()),
        "ASAN_OPTIONS": "detect_leaks=0:allocator_may_return_null=1",  # Python itself leaks
    }
    script = "import pytest, swgl; print(swgl.library_path()); raise SystemExit(pytest.main())"
    options = ["-q", "--capture=sys", "-k", f"not {SMALL_STACK}", *SANITIZED_TESTS]
    command = [sys.executable, "-c", script, *options, *(f"--ignore={name}" for name in UNFIT)]
    done = subprocess.run(command, cwd=builds.ROOT, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-5000:] + done.stderr[-5000:]
    assert done.stdout.startswith(str(tmp_path))
