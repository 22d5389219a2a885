"""Run piglit's tests on swgl, or on the library that SWGL_TEST_LIBRARY names."""

import argparse
import os
import sys
from collections import Counter
from tempfile import TemporaryDirectory

from gl.binding import gl

from .profiles import HOW_TO_INSTALL, find_piglit
from .running import Runner
from .selection import VERSIONS, selected


def parse_arguments():
    parser = argparse.ArgumentParser("python -m conformance.piglit", description=__doc__)
    parser.add_argument("words", nargs="*", help="run tests with any of these in name or command")
    parser.add_argument("--gl", choices=VERSIONS, default=VERSIONS[-1], help="the version")
    parser.add_argument("--sample", action="store_true", help="run some of each kind, as CI does")
    parser.add_argument("--list", action="store_true", help="only print the tests")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("-v", action="store_true", help="show what failing tests print")
    return parser.parse_args()


def main():
    arguments = parse_arguments()
    if not find_piglit():
        return HOW_TO_INSTALL
    words = arguments.words or [""]
    tests = selected(arguments.gl, arguments.sample)
    tests = [test for test in tests if any(word in str(test) for word in words)]
    if not tests:
        return f"no test of OpenGL {arguments.gl} has any of those words"
    if arguments.list:
        return print(*tests, sep="\n")
    results, has_failed = Counter(), False
    with TemporaryDirectory() as folder:
        runner = Runner(gl.path, arguments.gl, folder)
        if not runner.is_version_granted():
            return f"{gl.path} gives no OpenGL {arguments.gl} context"
        for outcome in runner.run_all(tests, arguments.sample, arguments.jobs):
            results[outcome.result] += 1
            if outcome.is_failure:
                has_failed = True
                print(outcome.describe(with_output=arguments.v), flush=True)
            if sys.stderr.isatty():
                print(results.total(), "tests", end="\r", file=sys.stderr)
    print(", ".join(f"{result}: {count}" for result, count in results.most_common()))
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
