"""Fuzz the C libraries under ASan and UBSan. What goes wrong is left in build/fuzz/found."""

import argparse
import os
import shutil
import sys

from hosts import builds

from .scripts import FINDINGS, SEEDS, compile_player, write_random_cases


def command(folder, *options):
    """Builds the fuzzer and its first corpus in `folder`."""
    corpus, found = folder / "corpus", folder / "found"
    found.mkdir(parents=True, exist_ok=True)
    if not corpus.exists():
        write_random_cases(corpus, 500, widest=40)  # small ones run ten times as often
    for path in SEEDS + FINDINGS:
        shutil.copy(path, corpus)
    # Only the libraries' coverage is to guide it.
    flags = ["-fsanitize=fuzzer", "-fno-sanitize-coverage=inline-8bit-counters,pc-table,trace-cmp"]
    fuzzer = compile_player(builds.build("address"), folder, "fuzzer.c", *flags)
    usual = ["-max_len=16000", "-timeout=60", "-print_funcs=0"]
    usual += ["-entropic=1", "-entropic_scale_per_exec_time=1"]  # prefer quick scripts
    return [*fuzzer, *usual, f"-artifact_prefix={found}/", *options, corpus]


if __name__ == "__main__":
    parser = argparse.ArgumentParser("python -m fuzz", description=__doc__)
    parser.epilog = "Other options, such as -fork=2, go to libFuzzer."
    parser.add_argument("--minutes", type=float, default=20)
    arguments, others = parser.parse_known_args()
    words = command(
        builds.ROOT / "build/fuzz", f"-max_total_time={arguments.minutes * 60:.0f}", *others
    )
    sys.stdout.flush()
    os.execv(words[0], words)
