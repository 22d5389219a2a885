"""Random shaders give the same results whatever compiles them, and however they are run."""

from ctypes.util import find_library

import numpy as np
import pytest

from .execution import run, run_elsewhere
from .random_shaders import random_job


def seed_ranges(quick, slow):
    return [range(quick), pytest.param(range(quick, slow), marks=pytest.mark.slow)]


def assert_same(seeds, jobs, others):
    wrong = [
        (seed, job)
        for seed, job, other in zip(seeds, jobs, others, strict=True)
        if not np.array_equal(run(job), other)
    ]
    assert not wrong, f"seeds {[seed for seed, _ in wrong]}; the first:\n{wrong[0][1].source}"


@pytest.mark.parametrize("seeds", seed_ranges(60, 1000), ids=str)
def test_the_passes_change_no_result(seeds):
    jobs = [random_job(seed) for seed in seeds]
    assert_same(seeds, jobs, run_elsewhere(jobs, SWGL_DEBUG="unoptimized"))


@pytest.mark.skipif(not find_library("OSMesa"), reason="needs Mesa's libOSMesa")
@pytest.mark.parametrize("seeds", seed_ranges(8, 200), ids=str)
def test_mesa_agrees(seeds):
    jobs = [random_job(seed) for seed in seeds]
    assert_same(seeds, jobs, run_elsewhere(jobs, SWGL_TEST_LIBRARY=find_library("OSMesa")))


@pytest.mark.parametrize("seeds", seed_ranges(60, 1000), ids=str)
def test_what_is_undefined_depends_on_neither_the_cpu_nor_the_batch(seeds):
    jobs = [random_job(seed, is_wild=True) for seed in seeds]
    in_strips = [job._replace(strip_width=6) if job.stage == "fragment" else job for job in jobs]
    assert_same(seeds, jobs, run_elsewhere(in_strips, SWGL_ISA="baseline", SWGL_THREADS="1"))
