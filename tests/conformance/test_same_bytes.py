"""Neither the instruction set, the threads nor a fast path changes a bit of any result."""

import platform
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pytest
from gl.binding import gl

from .calls import as_text
from .random_cases import make_case, seeds_by_kind
from .replay import Renderer
from .shrinking import shrunk

QUICK_SEEDS = seeds_by_kind(range(20))
NEEDED_FLAGS = {
    "baseline": set(),
    "avx2": {"avx2"},
    "avx512": {"avx512f", "avx512bw", "avx512dq", "avx512vl"},
}
FLAGS = set(Path("/proc/cpuinfo").read_text().split()) if platform.machine() == "x86_64" else set()
SETTINGS = [
    {"SWGL_ISA": name, "SWGL_THREADS": threads, "SWGL_DEBUG": ""}
    for name, flags in NEEDED_FLAGS.items()
    for threads in ("1", "2", "7")
    if flags <= FLAGS
]


@pytest.fixture(scope="module")
def renderers():
    """The first has every fast path turned off."""
    settings = [SETTINGS[0] | {"SWGL_DEBUG": "general"}, *SETTINGS]
    with ExitStack() as stack:
        yield [(each, stack.enter_context(Renderer(gl.path, **each))) for each in settings]


def replayed(renderer, case, calls):
    seen = renderer.replay((case.width, case.height), list(enumerate(calls)))
    assert seen, f"case {case.seed} crashed"
    return {label: np.asarray(observation.values).tobytes() for label, observation in seen.items()}


@pytest.mark.parametrize("kind", QUICK_SEEDS)
def test_every_setting_gives_the_same_bytes(renderers, kind):
    assert_same_bytes(renderers, QUICK_SEEDS[kind][:2])


@pytest.mark.slow
@pytest.mark.parametrize("kind", QUICK_SEEDS)
@pytest.mark.parametrize("first", range(20, 160, 20))
def test_and_so_it_does_in_more_cases(renderers, first, kind):
    assert_same_bytes(renderers, seeds_by_kind(range(first, first + 20))[kind])


def assert_same_bytes(renderers, seeds):
    (_, general), *others = renderers
    for case in (make_case(seed, for_mesa=False) for seed in seeds):
        expected = replayed(general, case, case.calls)
        for setting, renderer in others:
            if replayed(renderer, case, case.calls) != expected:

                def differs(calls, case=case, renderer=renderer):
                    return replayed(renderer, case, calls) != replayed(general, case, calls)

                pytest.fail(f"case {case.seed}, {setting}:\n{as_text(shrunk(case.calls, differs))}")
