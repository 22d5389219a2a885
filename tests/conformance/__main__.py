"""Compare swgl with Mesa on random cases, and print each failure as a few GL calls."""

import argparse
import sys

from .comparison import Judge
from .random_cases import make_case


def main():
    parser = argparse.ArgumentParser("conformance", description=__doc__)
    parser.add_argument("--cases", type=int, default=10_000)
    parser.add_argument("--first", type=int, default=0, help="the seed of the first case")
    arguments = parser.parse_args()
    failures = 0
    with Judge() as judge:
        for seed in range(arguments.first, arguments.first + arguments.cases):
            case = make_case(seed, for_mesa=True)
            if difference := judge.difference(case, case.calls):
                failures += 1
                print(judge.report(case, difference), end="\n\n", flush=True)
            if sys.stderr.isatty():
                print(
                    f"{seed - arguments.first + 1} of {arguments.cases}", end="\r", file=sys.stderr
                )
    print(f"{failures} of {arguments.cases} cases differ")
    return bool(failures)


if __name__ == "__main__":
    sys.exit(main())
