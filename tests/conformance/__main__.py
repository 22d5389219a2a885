"""Compare swgl with Mesa on random cases, and print each failure as a few GL calls."""

import argparse
import multiprocessing
import os
import sys
from functools import cache, partial

from .agreement import NO_VERDICT
from .comparison import Judge, are_too_many
from .random_cases import make_case

own_judge = cache(Judge)  # one for each process


def failure(seed, is_brief):
    case = make_case(seed, for_mesa=True)
    if (difference := own_judge().difference(case, case.calls)) in (None, NO_VERDICT):
        return difference
    if is_brief:
        return f"case {seed}, {case.kind.__name__}: {difference.text}"
    return own_judge().report(case, difference) + "\n"


def main():
    parser = argparse.ArgumentParser("conformance", description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", help="run just these cases")
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first case")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--brief", action="store_true", help="do not shrink the failures")
    arguments = parser.parse_args()
    seeds = arguments.seeds or range(arguments.first, arguments.first + arguments.cases)
    failures = unjudged = 0
    with multiprocessing.get_context("fork").Pool(arguments.jobs) as pool:
        texts = pool.imap(partial(failure, is_brief=arguments.brief), seeds)
        for done, text in enumerate(texts, 1):
            if text == NO_VERDICT:
                unjudged += 1
            elif text:
                failures += 1
                print(text, flush=True)
            if sys.stderr.isatty():
                print(f"{done} of {len(seeds)}", end="\r", file=sys.stderr)
    print(f"{failures} of {len(seeds)} cases differ, and Mesa crashed in {unjudged} others")
    return bool(failures) or are_too_many(unjudged, len(seeds))


if __name__ == "__main__":
    sys.exit(main())
