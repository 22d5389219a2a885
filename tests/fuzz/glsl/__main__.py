"""Fuzz the GLSL compiler under ASan and UBSan. What goes wrong is left in build/fuzz-glsl/found."""

import argparse
import os
import sys

from hosts import builds

from .corpus import LONGEST, compile_target, write_corpus


def command(folder, *options):
    """Builds the fuzzer in `folder`. The options include its corpus."""
    (found := folder / "found").mkdir(parents=True, exist_ok=True)
    # Only the library's coverage is to guide it.
    flags = ["-fsanitize=fuzzer", "-fno-sanitize-coverage=inline-8bit-counters,pc-table,trace-cmp"]
    fuzzer = compile_target(builds.build("address"), folder, "fuzzer.c", *flags)
    usual = [f"-max_len={LONGEST}", "-timeout=60", "-print_funcs=0", "-cross_over=0"]
    usual += ["-entropic=1", "-entropic_scale_per_exec_time=1"]  # prefer quick shaders
    return [*fuzzer, *usual, f"-artifact_prefix={found}/", *options]


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m fuzz.glsl", description=__doc__)
    parser.epilog = "Other options, such as -fork=2, go to libFuzzer."
    parser.add_argument("--minutes", type=float, default=20)
    arguments, others = parser.parse_known_args()
    folder = builds.ROOT / "build/fuzz-glsl"
    write_corpus(folder / "corpus")
    time = f"-max_total_time={arguments.minutes * 60:.0f}"
    words = command(folder, time, *others, folder / "corpus")
    sys.stdout.flush()
    os.execv(words[0], words)
