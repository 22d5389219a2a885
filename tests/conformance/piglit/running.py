"""Runs piglit's tests on a library, and judges those that skip themselves."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from ..comparison import MESA
from .profiles import PiglitTest, find_piglit
from .selection import by_kind, extensions_of

LONGEST_SECONDS = 300
PASS, NOT_APPLICABLE = "pass", "not applicable"
SAMPLE_STEP = 40  # a sample has one test of each kind, and one more for every so many
ASK_FOR_VERSION = """
import ctypes, sys
create = ctypes.CDLL(sys.argv[1]).OSMesaCreateContextAttribs
create.restype = ctypes.c_void_p
major_key, minor_key = 0x36, 0x37
major, minor = map(int, sys.argv[2].split("."))
print(bool(create((ctypes.c_int * 5)(major_key, major, minor_key, minor, 0), None)))
"""


class Outcome(NamedTuple):
    test: PiglitTest
    result: str  # one of piglit's, "crash", "timeout" or NOT_APPLICABLE
    output: str

    @property
    def is_failure(self):
        return self.result not in (PASS, NOT_APPLICABLE)

    def describe(self, with_output):
        return f"{self.result}: {self.test}" + f"\n{self.output[-1000:]}" * with_output


class Runner:
    """Gives the tests contexts of one version, through a stand-in for the waffle library."""

    def __init__(self, library, version, folder):
        self.library, self.version, self.piglit = library, version, find_piglit()
        self.extensions = extensions_of(version)
        shim, source = Path(folder, "waffle.so"), Path(__file__).with_name("waffle_on_osmesa.c")
        subprocess.run(["cc", "-shared", "-fPIC", source, "-o", shim, "-ldl"], check=True)
        self.environment = {
            **os.environ,
            "LD_PRELOAD": f"{os.environ.get('LD_PRELOAD', '')} {shim}",
            "ONLY_EXTENSIONS": " ".join(sorted(self.extensions)),
            "SWGL_GL_VERSION": version,
            "MESA_GL_VERSION_OVERRIDE": version,
            "MESA_GLSL_VERSION_OVERRIDE": "330",
            "MESA_SHADER_CACHE_DISABLE": "true",
            "PIGLIT_PLATFORM": "surfaceless_egl",
            "PIGLIT_NO_WINDOW": "1",
            "PIGLIT_SOURCE_DIR": str(self.piglit),
        }

    def is_version_granted(self):
        command = [sys.executable, "-c", ASK_FOR_VERSION, self.library, self.version]
        return subprocess.check_output(command, env=self.environment, text=True) == "True\n"

    def execute(self, test, library):
        program, *words = test.command
        arguments = [self.piglit / w if re.match("(generated_)?tests/", w) else w for w in words]
        arguments += ["-auto"] * (program != "glslparsertest")
        try:
            with TemporaryDirectory() as folder:
                done = subprocess.run(
                    [self.piglit / "bin" / program, *arguments],
                    env=self.environment | {"OSMESA_LIBRARY": library}, cwd=folder,
                    stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace",
                    timeout=LONGEST_SECONDS,
                )  # fmt: skip
        except subprocess.TimeoutExpired:
            return Outcome(test, "timeout", "")
        results = re.findall(r'PIGLIT: {"result": "(\w+)"', done.stdout)
        has_crashed = done.returncode < 0 or not results
        return Outcome(test, "crash" if has_crashed else results[-1], done.stdout)

    def is_skip_deserved(self, outcome):
        """Whether the test needs something that a context of this version does not advertise.

        Many do not say what they need. Then Mesa, cut down to the same version and extensions,
        must skip them too.
        """
        if need := re.search(r"^Test requires (GL_\w+)$", outcome.output, re.M):
            return need[1] not in self.extensions
        if need := re.search(r"^Test requires GL version (\d\.?\d?)$", outcome.output, re.M):
            return float(need[1]) > float(self.version)
        return self.library == MESA or self.execute(outcome.test, MESA).result == "skip"

    def run(self, test):
        outcome = self.execute(test, self.library)
        if outcome.result == "skip" and self.is_skip_deserved(outcome):
            return outcome._replace(result=NOT_APPLICABLE)
        return outcome

    def run_some_of(self, tests):
        """Tests that do not apply are no part of the share, so they cannot hide their kind."""
        outcomes, wanted = [], 1 + len(tests) // SAMPLE_STEP
        for test in tests:
            outcomes.append(self.run(test))
            wanted -= outcomes[-1].result != NOT_APPLICABLE
            if not wanted:
                break
        return outcomes

    def run_all(self, tests, is_sampled, jobs):
        """Yields the outcomes as they come."""
        with ThreadPoolExecutor(jobs) as pool:
            if is_sampled:
                yield from chain.from_iterable(pool.map(self.run_some_of, by_kind(tests)))
            else:
                yield from pool.map(self.run, tests)
